//! The three algorithms, and the range of K that each one takes.

/// An algorithm for marathon2.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Solver {
    /// One shortest path, for K = 0.
    Dijkstra,
    /// Dynamic programming over subsets of the stops, for K ≤ 18.
    Bitmask,
    /// Weighted matching in a general graph, for any K.
    Blossom,
}

impl Solver {
    /// Every solver, from the narrowest range to the widest.
    pub(crate) const ALL: [Self; 3] = [Self::Dijkstra, Self::Bitmask, Self::Blossom];

    /// The name that users choose it by.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Dijkstra => "dijkstra",
            Self::Bitmask => "bitmask",
            Self::Blossom => "blossom",
        }
    }

    /// The solver with this [`name`](Self::name).
    pub(crate) fn from_name(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|solver| solver.name() == name)
    }

    /// The largest K that it takes.
    pub(super) fn max_checkpoints(self) -> usize {
        match self {
            Self::Dijkstra => 0,
            Self::Bitmask => 18,
            Self::Blossom => usize::MAX,
        }
    }

    /// The simplest solver that takes this many checkpoints.
    pub(super) fn simplest_for(checkpoints: usize) -> Self {
        Self::ALL
            .into_iter()
            .find(|solver| checkpoints <= solver.max_checkpoints())
            .unwrap_or(Self::Blossom)
    }
}
