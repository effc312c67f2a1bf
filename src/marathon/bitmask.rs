//! The best pairing of a few stops, by dynamic programming over subsets.
//!
//! The highest stop of a set must be paired with one of the others, so
//!
//! ```text
//! best(S) = max over s in S of  length(highest, s) + best(S without those two)
//! ```
//!
//! Each step removes the highest stop, so after `p` steps only the lowest `n - p` can be left. For 20
//! stops that leaves 10,946 sets of the 2^20. Those of one size are the first bitmasks with that many
//! bits, so a set's rank among them indexes a table with no gaps.

use super::matrix::{Length, Matrix};

/// The most stops that a [`Set`] holds, with room to step past the last set.
const MAX_STOPS: usize = 30;

/// Stops, as a bitmask.
type Set = u32;

/// The largest total length over all ways to pair up the stops, of which there is an even number.
pub(super) fn best_pairing<T: Length>(lengths: &Matrix<T>) -> u64 {
    let stops = lengths.size();
    let choose = binomials();
    let mut best = vec![0];
    for size in (2..=stops).step_by(2) {
        let candidates = stops - (stops - size) / 2;
        let sets =
            std::iter::successors(Some((1 << size) - 1), |&set| Some(next_of_same_size(set)));
        best = sets
            .take(choose[candidates][size])
            .map(|set| best_of(set, lengths, &best, &choose))
            .collect();
    }
    best[0]
}

/// The best pairing of `set`, given that of each set with two stops fewer, by rank.
///
/// A set's rank is the sum of `choose[stop][place]` over its stops, with places counted from 1.
fn best_of<T: Length>(set: Set, lengths: &Matrix<T>, smaller: &[u64], choose: &Binomials) -> u64 {
    let highest = set.ilog2() as usize;
    let (row, others) = (lengths.row(highest), set ^ 1 << highest);
    // Taking a partner out keeps the places of the stops below it and lowers those above it by one.
    let mut rank: usize = members(others)
        .enumerate()
        .skip(1)
        .map(|(place, stop)| choose[stop][place])
        .sum();
    let mut previous = others.trailing_zeros() as usize;
    let mut best = row[previous].into() + smaller[rank];
    for (place, partner) in members(others).enumerate().skip(1) {
        rank = rank + choose[previous][place] - choose[partner][place];
        best = best.max(row[partner].into() + smaller[rank]);
        previous = partner;
    }
    best
}

/// The stops of a set, lowest first.
fn members(mut set: Set) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = set.trailing_zeros() as usize;
        set &= set.checked_sub(1)?;
        Some(lowest)
    })
}

/// The next larger number with as many bits set.
fn next_of_same_size(set: Set) -> Set {
    let carried = set + (1 << set.trailing_zeros());
    carried | (set ^ carried) >> 2 >> set.trailing_zeros()
}

type Binomials = [[usize; MAX_STOPS + 1]; MAX_STOPS + 1];

fn binomials() -> Binomials {
    let mut choose = [[0; MAX_STOPS + 1]; MAX_STOPS + 1];
    for items in 0..=MAX_STOPS {
        choose[items][0] = 1;
        for taken in 1..=items {
            choose[items][taken] = choose[items - 1][taken - 1] + choose[items - 1][taken];
        }
    }
    choose
}
