//! Graphs built against a kind of wrong solution.
//!
//! Lengths within a factor of two obey the triangle inequality, so a complete graph can hold any
//! matching problem: `decoy` and `blossoms` draw one between half the longest length and all of it.

use super::draft::Draft;
use super::shapes;
use crate::marathon::setter::instance::MAX_LENGTH;

/// A path, and other roads, `m` in all, each a little longer than the stretch that it skips.
/// Shortest paths have the most roads possible, however dense the graph: Bellman-Ford needs all its
/// rounds, and a road that is lost changes the answer.
pub(super) fn detours(draft: &mut Draft) -> Result<(), String> {
    shapes::path(draft)?;
    let mut along = vec![0];
    for road in &draft.roads {
        along.push(along[road.from] + road.length);
    }
    for (from, to) in draft.missing_pairs()? {
        let extra = draft.random.within(&(1..=(to - from).min(9) as u64));
        draft.road(from, to, (along[to] - along[from] + extra).min(MAX_LENGTH));
    }
    Ok(())
}

/// A chain of triangles whose long side halves each time, then a band. A search that takes the long
/// side first, as a depth-first one or a max-heap does, improves the band 2^30 times.
pub(super) fn halving(draft: &mut Draft) -> Result<(), String> {
    let (mut corner, mut long_side) = (0, *draft.lengths.end());
    while corner + 2 < draft.junctions && long_side > 2 {
        draft.road(corner, corner + 2, long_side);
        draft.road(corner, corner + 1, 1);
        draft.road(corner + 1, corner + 2, 1);
        (corner, long_side) = (corner + 2, long_side / 2 + 1);
    }
    for (from, to) in draft
        .pairs()
        .filter(|&(from, to)| from >= corner && to - from <= 3)
    {
        draft.join(from, to);
    }
    Ok(())
}

/// One best pairing, (0 1) (2 3) ..., that local search is led away from.
///
/// An even junction has a good road to its partner and better ones to every junction before it; all
/// other roads are bad. The planted pairing is the only one with no bad road, and wins by a hair
/// over the many that buy better roads with one bad one. It is far from all of those.
pub(super) fn decoy(draft: &mut Draft) -> Result<(), String> {
    let pairs = draft.junctions.div_ceil(2) as u64;
    let bad = draft.lengths.end().div_ceil(2);
    let bonus = (draft.lengths.end() - bad).saturating_sub(1) / pairs;
    if bonus == 0 {
        return Err(format!(
            "`decoy` needs lengths up to {} or more",
            2 * pairs + 2
        ));
    }
    let good = bad + bonus * (pairs - 1) + 1;
    for (from, to) in draft.pairs() {
        let length = match to % 2 {
            0 => good + bonus,
            _ if from + 1 == to => good,
            _ => bad,
        };
        draft.road(from, to, length);
    }
    Ok(())
}

/// Groups of `group` junctions, groups of such groups, and so on. Roads are longer the smaller the
/// group that holds both ends, and odd groups can't pair up inside, so blossoms nest deeply and
/// the assignment relaxation is far too high. `noise` is the random part, in percent.
pub(super) fn blossoms(draft: &mut Draft) -> Result<(), String> {
    let group = draft.options.count("group", 2..=99)?.unwrap_or(3);
    let noise = draft.options.number("noise", 0..=100)?.unwrap_or(20);
    let shortest = draft.lengths.end().div_ceil(2);
    let room = draft.lengths.end() - shortest;
    let noise = room * noise / 100;
    let levels = (draft.junctions - 1).ilog(group).max(1);
    for (from, to) in draft.pairs() {
        let shared = (1..=levels).filter(|&level| from / group.pow(level) == to / group.pow(level));
        let planted = (room - noise) * shared.count() as u64 / u64::from(levels);
        let length = shortest + planted + draft.random.within(&(0..=noise));
        draft.road(from, to, length);
    }
    Ok(())
}
