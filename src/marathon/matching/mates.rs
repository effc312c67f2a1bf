//! Vertices, edges and the matching.

/// A row of the weight matrix.
pub(super) type Vertex = usize;

/// An edge, with the direction in which it is walked.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Edge {
    pub(super) from: Vertex,
    pub(super) to: Vertex,
}

impl Edge {
    pub(super) fn reversed(self) -> Self {
        Self {
            from: self.to,
            to: self.from,
        }
    }
}

/// Each vertex's partner. A vertex with none is *exposed*.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Mates(Vec<Option<Vertex>>);

impl Mates {
    pub(super) fn none(vertices: usize) -> Self {
        Self(vec![None; vertices])
    }

    pub(super) fn of(&self, vertex: Vertex) -> Option<Vertex> {
        self.0[vertex]
    }

    /// Matches the ends of `edge`. The caller goes on to give their former partners new ones.
    pub(super) fn join(&mut self, edge: Edge) {
        self.0[edge.from] = Some(edge.to);
        self.0[edge.to] = Some(edge.from);
    }

    /// Leaves `vertex` without a partner. The caller gives its former partner a new one.
    pub(super) fn expose(&mut self, vertex: Vertex) {
        self.0[vertex] = None;
    }
}
