//! The road network, and the limits that the solver's arithmetic rests on.

use super::matrix::Matrix;

/// The largest N that the solver takes.
pub(super) const MAX_JUNCTIONS: usize = 5_000;
/// The largest K that the solver takes. Checkpoints may repeat, so N does not bound it.
pub(super) const MAX_CHECKPOINTS: usize = 5_000;
/// The longest road.
pub(super) const MAX_LENGTH: u32 = 1_000_000_000;
/// The bits that hold the index of any junction or stop.
pub(super) const INDEX_BITS: u32 = 13;

const _: () = assert!(MAX_JUNCTIONS <= 1 << INDEX_BITS && MAX_CHECKPOINTS + 2 <= 1 << INDEX_BITS);

/// A two-way road.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Road {
    pub(super) from: u16,
    pub(super) to: u16,
    pub(super) length: u32,
}

/// The roads, in the form that suits their number.
pub(super) enum Graph {
    Sparse(Adjacency),
    /// The shortest road between each two junctions.
    Dense(Matrix<u32>),
}

impl Graph {
    /// Whether a matrix is the better form for so many roads.
    pub(super) fn is_dense(junctions: usize, roads: usize) -> bool {
        roads > junctions * junctions / 16
    }

    pub(super) fn junctions(&self) -> usize {
        match self {
            Self::Sparse(adjacency) => adjacency.junctions(),
            Self::Dense(matrix) => matrix.size(),
        }
    }
}

/// The roads that leave each junction, in one array.
pub(super) struct Adjacency {
    /// Junction `j` has `exits[starts[j]..starts[j + 1]]`.
    starts: Vec<usize>,
    exits: Vec<(u16, u32)>,
}

impl Adjacency {
    pub(super) fn new(junctions: usize, roads: &[Road]) -> Self {
        let directed = || {
            roads.iter().flat_map(|road| {
                [
                    (road.from, road.to, road.length),
                    (road.to, road.from, road.length),
                ]
            })
        };
        let mut starts = vec![0; junctions + 1];
        for (from, _, _) in directed() {
            starts[usize::from(from)] += 1;
        }
        for junction in 0..junctions {
            starts[junction + 1] += starts[junction];
        }
        // Each count now marks where its junction's exits end, and filling walks it back to their start.
        let mut exits = vec![(0, 0); 2 * roads.len()];
        for (from, to, length) in directed() {
            starts[usize::from(from)] -= 1;
            exits[starts[usize::from(from)]] = (to, length);
        }
        Self { starts, exits }
    }

    pub(super) fn junctions(&self) -> usize {
        self.starts.len() - 1
    }

    /// Where each road from `junction` leads, and its length.
    pub(super) fn exits(&self, junction: usize) -> impl Iterator<Item = (usize, u64)> {
        let exits = &self.exits[self.starts[junction]..self.starts[junction + 1]];
        exits.iter().map(|&(to, length)| (to.into(), length.into()))
    }
}
