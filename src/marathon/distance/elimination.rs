//! All distances in a sparse graph, by eliminating junctions as Gaussian elimination does unknowns.
//!
//! Removing a junction keeps all other distances if each two of its neighbours get a shortcut through
//! it. Junctions with few neighbours are removed until a dense core is left, which Floyd–Warshall
//! solves. They then come back in reverse order: any path from a returning junction starts with one of
//! the neighbours it had, whose distances are known by then. A tree costs O(N²) this way.

use super::floyd;
use crate::marathon::graph::Adjacency;
use crate::marathon::matrix::{Length, Matrix};
use crate::marathon::simd::Simd;

/// Elimination stops once every junction is next to more than one in this many of those left.
const CORE_SPARSENESS: usize = 6;

/// The distances between all junctions, and the row that each junction has among them.
pub(super) fn all_pairs<T: Length>(simd: Simd, adjacency: &Adjacency) -> (Matrix<T>, Vec<usize>) {
    let junctions = adjacency.junctions();
    let Plan { row_of, removed } = simd.run(
        #[inline(always)]
        || Plan::new(adjacency),
    );
    let core = junctions - removed.len();

    let mut matrix = Matrix::unconnected(junctions);
    for from in 0..junctions {
        for (to, length) in adjacency.exits(from) {
            matrix.shorten(row_of[from], row_of[to], T::clamped(length));
        }
    }
    let mut exits_by_row = Vec::with_capacity(removed.len());
    for (row, neighbours) in (core..junctions).rev().zip(&removed) {
        let exits: Vec<(usize, T)> = neighbours
            .iter()
            .map(|&to| (row_of[to], matrix[(row, row_of[to])]))
            .collect();
        for (place, &(one, to_one)) in exits.iter().enumerate() {
            for &(other, to_other) in &exits[..place] {
                matrix.shorten(one, other, to_one + to_other);
            }
        }
        exits_by_row.push((row, exits));
    }

    floyd::close(simd, &mut matrix, core);

    let mut distances = vec![T::FAR; junctions];
    for (row, exits) in exits_by_row.iter().rev() {
        let distances = &mut distances[..*row];
        simd.run(
            #[inline(always)]
            || {
                distances.fill(T::FAR);
                for &(neighbour, length) in exits {
                    floyd::relax(distances, length, matrix.row(neighbour));
                }
            },
        );
        matrix.set_row_and_column(*row, distances);
    }
    (matrix, row_of)
}

/// The order of elimination, which depends on where the roads are and not on their lengths.
struct Plan {
    /// The core has the first rows, and the first junction removed has the last.
    row_of: Vec<usize>,
    /// The neighbours that each junction had when it was removed, in the order of removal.
    removed: Vec<Vec<usize>>,
}

impl Plan {
    /// Always removes a junction with the fewest neighbours.
    #[inline(always)]
    fn new(adjacency: &Adjacency) -> Self {
        const REMOVED: u32 = u32::MAX;
        let junctions = adjacency.junctions();
        let mut sets = NeighbourSets::new(adjacency);
        // The number of neighbours above the junction's index, so that the least is found in one scan.
        let key =
            |sets: &NeighbourSets, junction: usize| sets.count(junction) << 16 | junction as u32;
        let mut keys: Vec<u32> = (0..junctions)
            .map(|junction| key(&sets, junction))
            .collect();
        let mut plan = Self {
            row_of: vec![0; junctions],
            removed: Vec::new(),
        };

        for left in (1..=junctions).rev() {
            let least = keys.iter().fold(REMOVED, |least, &key| least.min(key));
            let (degree, junction) = (least as usize >> 16, least as u16 as usize);
            if degree * CORE_SPARSENESS > left {
                break;
            }
            let neighbours = sets.members(junction);
            for &neighbour in &neighbours {
                sets.bypass(neighbour, junction);
                keys[neighbour] = key(&sets, neighbour);
            }
            keys[junction] = REMOVED;
            plan.row_of[junction] = left - 1;
            plan.removed.push(neighbours);
        }
        for (row, junction) in (0..junctions)
            .filter(|&junction| keys[junction] != REMOVED)
            .enumerate()
        {
            plan.row_of[junction] = row;
        }
        plan
    }
}

/// Each junction's neighbours, as a row of bits. None is its own neighbour.
struct NeighbourSets {
    words: usize,
    bits: Vec<u64>,
}

impl NeighbourSets {
    fn new(adjacency: &Adjacency) -> Self {
        let words = adjacency.junctions().div_ceil(64);
        let mut bits = vec![0; adjacency.junctions() * words];
        for (from, row) in bits.chunks_exact_mut(words).enumerate() {
            for (to, _) in adjacency.exits(from).filter(|&(to, _)| to != from) {
                row[to / 64] |= 1 << (to % 64);
            }
        }
        Self { words, bits }
    }

    #[inline(always)]
    fn row(&self, junction: usize) -> &[u64] {
        &self.bits[junction * self.words..][..self.words]
    }

    #[inline(always)]
    fn count(&self, junction: usize) -> u32 {
        self.row(junction)
            .iter()
            .map(|word| word.count_ones())
            .sum()
    }

    fn members(&self, junction: usize) -> Vec<usize> {
        let mut members = Vec::new();
        for (place, mut word) in self.row(junction).iter().copied().enumerate() {
            while word != 0 {
                members.push(place * 64 + word.trailing_zeros() as usize);
                word &= word - 1;
            }
        }
        members
    }

    /// Replaces `removed`, among the neighbours of `junction`, with its own neighbours.
    #[inline(always)]
    fn bypass(&mut self, junction: usize, removed: usize) {
        for word in 0..self.words {
            self.bits[junction * self.words + word] |= self.bits[removed * self.words + word];
        }
        for gone in [junction, removed] {
            self.bits[junction * self.words + gone / 64] &= !(1 << (gone % 64));
        }
    }
}
