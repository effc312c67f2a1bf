//! How the duals move while a tree grows, and which edge becomes tight next.
//!
//! A search grows an *alternating tree* of tight edges from one exposed vertex, the root. The root is
//! *outer*, an outer vertex's children are *inner*, and an inner vertex's one child is its mate, outer
//! again. While no tight edge leads on, outer duals fall and inner duals rise at the same rate. Edges
//! of the tree stay tight, and edges that leave an outer vertex lose slack until one is tight too.
//!
//! The amount moved so far is the search's *time*. Nothing is updated as it passes: a dual is stored
//! as what it would have been at time 0, so the time at which an edge becomes tight is a constant.

use super::mates::{Edge, Vertex};
use super::scan::{self, Key, NEVER};
use crate::marathon::aligned::Aligned;
use crate::marathon::graph::INDEX_BITS;
use crate::marathon::matrix::{Length, Matrix};
use crate::marathon::simd::Simd;

/// How far the duals have moved in this search.
pub(super) type Time = i64;

/// A place in the tree.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Label {
    #[default]
    Unreached,
    Outer,
    Inner,
}

impl Label {
    /// How fast the dual of a vertex with this label changes.
    pub(super) fn rate(self) -> i64 {
        match self {
            Self::Unreached => 0,
            Self::Outer => -1,
            Self::Inner => 1,
        }
    }
}

/// An edge from an outer vertex, and when it becomes tight.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Tightening {
    pub(super) time: Time,
    pub(super) edge: Edge,
}

/// For each vertex `v`, the best edge to it from some set of outer vertices: the least
/// `dual(u) - 2 weight(u, v)` at time 0, tagged with that `u`.
pub(super) struct Reach(Aligned<Key>);

/// Set in the tag of a vertex that cannot end the search, so that one which can wins a tie.
const PASSING: usize = 1 << INDEX_BITS;

/// The vertices' duals and labels, and the best edges out of the tree.
pub(super) struct Frontier<'a, T> {
    simd: Simd,
    weights: &'a Matrix<T>,
    now: Time,
    /// At time `t`, a vertex's dual is this plus `t` times its label's rate.
    duals: Vec<i64>,
    labels: Vec<Label>,
    /// Every vertex that has had a label in this search.
    touched: Vec<Vertex>,
    /// The tag of each vertex: itself, and [`PASSING`].
    tags: Vec<usize>,
    /// From all outer vertices.
    reach: Reach,
    /// The duals of the unreached vertices as keys, and `NEVER` for the others.
    unreached: Aligned<Key>,
    /// Likewise for the outer vertices.
    outer: Aligned<Key>,
    /// The least of `reach + unreached`, unless either has changed since it was found.
    earliest: Option<Key>,
}

impl<'a, T: Length> Frontier<'a, T> {
    /// Starts from `duals` under which no slack is negative. Every vertex is a goal.
    pub(super) fn new(simd: Simd, weights: &'a Matrix<T>, duals: Vec<i64>) -> Self {
        let vertices = weights.size();
        let mut frontier = Self {
            simd,
            weights,
            now: 0,
            duals,
            labels: vec![Label::Unreached; vertices],
            touched: Vec::new(),
            tags: (0..vertices).collect(),
            reach: Reach(Aligned::filled(vertices, NEVER)),
            unreached: Aligned::filled(vertices, NEVER),
            outer: Aligned::filled(vertices, NEVER),
            earliest: None,
        };
        (0..vertices).for_each(|vertex| frontier.update_keys(vertex));
        frontier
    }

    pub(super) fn vertices(&self) -> usize {
        self.duals.len()
    }

    pub(super) fn now(&self) -> Time {
        self.now
    }

    /// Moves every dual in the tree. No edge may become tight before `time`.
    pub(super) fn advance_to(&mut self, time: Time) {
        debug_assert!(time >= self.now, "an edge has negative slack");
        self.now = time;
    }

    /// Says whether reaching `vertex` ends a search. Among edges that tie, one to a goal comes first.
    pub(super) fn set_goal(&mut self, vertex: Vertex, goal: bool) {
        self.tags[vertex] = if goal { vertex } else { vertex | PASSING };
        self.update_keys(vertex);
    }

    /// Changes the rate of a vertex's dual from now on. An outer vertex stays outer.
    pub(super) fn relabel(&mut self, vertex: Vertex, label: Label) {
        let old = std::mem::replace(&mut self.labels[vertex], label);
        if old != label {
            self.duals[vertex] += (old.rate() - label.rate()) * self.now;
            self.touched.push(vertex);
            self.update_keys(vertex);
        }
    }

    /// Makes a single vertex outer. Returns its best edge to the vertices that were outer before.
    pub(super) fn add_outer_vertex(&mut self, vertex: Vertex) -> Option<Tightening> {
        self.relabel(vertex, Label::Outer);
        let bridge = scan::split(self.reach.0[vertex]).map(|(reach, from)| {
            between_outer(reach + self.duals[vertex], Edge { from, to: vertex })
        });
        let (source, weights) = (self.outer[vertex], self.weights.row(vertex));
        let (reach, targets) = (&mut *self.reach.0, &*self.unreached);
        self.earliest = Some(self.simd.run(
            #[inline(always)]
            || scan::lower_and_earliest(reach, source, weights, targets),
        ));
        bridge
    }

    /// Makes a blossom outer. Returns its reach, and its best edge to the outer vertices outside it.
    ///
    /// `parts` are the reaches of the outer blossoms that it swallows, and `loose` its other vertices.
    /// Reusing the parts is what keeps a search within O(n²).
    pub(super) fn add_outer_blossom(
        &mut self,
        members: &[Vertex],
        mut parts: Vec<Reach>,
        loose: &[Vertex],
    ) -> (Reach, Option<Tightening>) {
        loose
            .iter()
            .for_each(|&vertex| self.relabel(vertex, Label::Outer));
        let mut own = parts
            .pop()
            .unwrap_or_else(|| Reach(Aligned::filled(self.vertices(), NEVER)));
        let earliest = self.simd.run(
            #[inline(always)]
            || {
                for part in &parts {
                    scan::merge(&mut own.0, &part.0);
                }
                for &vertex in loose {
                    scan::lower(&mut own.0, self.outer[vertex], self.weights.row(vertex));
                }
                members.iter().for_each(|&member| own.0[member] = NEVER);
                scan::merge(&mut self.reach.0, &own.0);
                scan::earliest(&own.0, &self.outer)
            },
        );
        self.earliest = None;
        let bridge = own
            .edge_for(earliest)
            .map(|(slack, edge)| between_outer(slack, edge));
        (own, bridge)
    }

    /// The first edge from an outer vertex to an unreached one that becomes tight.
    pub(super) fn next_step(&mut self) -> Option<Tightening> {
        let earliest = self.earliest.unwrap_or_else(|| {
            self.simd.run(
                #[inline(always)]
                || scan::earliest(&self.reach.0, &self.unreached),
            )
        });
        // Only one end's dual falls, so the slack at time 0 is the time.
        self.reach
            .edge_for(earliest)
            .map(|(time, edge)| Tightening { time, edge })
    }

    /// Ends a search: the duals stay where they are now, and the tree is forgotten.
    pub(super) fn clear_tree(&mut self) {
        while let Some(vertex) = self.touched.pop() {
            let old = std::mem::replace(&mut self.labels[vertex], Label::Unreached);
            self.duals[vertex] += old.rate() * self.now;
            self.update_keys(vertex);
        }
        self.reach.0.fill(NEVER);
        self.now = 0;
    }

    /// The duals, once no search is under way.
    pub(super) fn into_duals(self) -> Vec<i64> {
        self.duals
    }

    fn update_keys(&mut self, vertex: Vertex) {
        let (label, dual) = (self.labels[vertex], self.duals[vertex]);
        let key_if = |wanted, tag| {
            if label == wanted {
                scan::key(dual, tag)
            } else {
                NEVER
            }
        };
        self.unreached[vertex] = key_if(Label::Unreached, self.tags[vertex]);
        self.outer[vertex] = key_if(Label::Outer, vertex);
        self.earliest = None;
    }
}

impl Reach {
    /// The slack at time 0, and the edge, that the result of a scan stands for.
    fn edge_for(&self, earliest: Key) -> Option<(i64, Edge)> {
        let (slack, tag) = scan::split(earliest)?;
        let to = tag & !PASSING;
        let (_, from) = scan::split(self.0[to])?;
        Some((slack, Edge { from, to }))
    }
}

/// Both ends' duals fall, so the edge is tight after half its slack at time 0. That is a whole number:
/// tight edges of even weight join the tree's vertices, so their duals are all odd or all even.
fn between_outer(slack: i64, edge: Edge) -> Tightening {
    debug_assert!(slack % 2 == 0);
    Tightening {
        time: slack / 2,
        edge,
    }
}
