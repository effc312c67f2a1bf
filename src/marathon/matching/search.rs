//! The blossom algorithm proper: one search from each exposed vertex.
//!
//! The tree is the one that [`frontier`](super::frontier) describes, but made of top nodes, and every
//! vertex has its top node's label. A top blossom's dual moves twice as fast as its vertices' and the
//! other way, so no slack inside it changes. Time runs until an invariant is about to break:
//!
//! | what is about to be negative | what is done |
//! |---|---|
//! | slack from an outer node to an exposed vertex | **augment**: two more vertices are matched, and the search ends |
//! | slack from an outer node to another unreached node | **grow** the tree by that node and its mate |
//! | slack between two outer nodes, a *bridge* | **shrink** the odd cycle it closes into an outer blossom |
//! | the dual of an inner blossom | **expand** it |
//!
//! A vertex that is outer stays so, and only blossoms older than the search can be inner. So a search
//! has O(n) events, and it takes O(n²) time.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::certificate::{Certificate, OddSet};
use super::frontier::{Frontier, Label, Reach, Tightening, Time};
use super::mates::{Edge, Mates, Vertex};
use super::nest::{Link, Nest, Node, even_path_to_base};
use crate::marathon::matrix::Length;

/// Makes `mates` perfect. Its edges must be tight under the frontier's duals.
pub(super) fn complete<T: Length>(frontier: Frontier<T>, mates: Mates) -> Certificate {
    let nest = Nest::new(frontier.vertices());
    let mut search = Search {
        states: (0..nest.capacity()).map(|_| State::default()).collect(),
        frontier,
        mates,
        nest,
        events: BinaryHeap::new(),
    };
    for root in 0..search.frontier.vertices() {
        if search.mates.of(root).is_none() {
            search.match_root(root);
            search.clear_tree();
        }
    }
    search.into_certificate()
}

struct Search<'a, T> {
    frontier: Frontier<'a, T>,
    mates: Mates,
    nest: Nest,
    /// By node.
    states: Vec<State>,
    /// Earliest first. Some are overtaken by a shrink, and are dropped when they come up.
    events: BinaryHeap<Reverse<(Time, Event)>>,
}

/// What the search knows of a node. One inside a blossom counts as unreached: its dual stands still.
#[derive(Default)]
struct State {
    label: Label,
    /// At time `t`, a blossom's dual is this less `2 t` times its label's rate.
    dual: i64,
    /// The edge from its parent in the tree, unless it is the root.
    entry: Option<Edge>,
    /// The best edges out of an outer blossom.
    reach: Option<Reach>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Event {
    Shrink(Edge),
    Expand(Node),
}

impl<T: Length> Search<'_, T> {
    fn match_root(&mut self, root: Vertex) {
        self.add_outer(Node(root), None);
        loop {
            let step = self
                .frontier
                .next_step()
                .expect("an even number of vertices leaves another exposed");
            if let Some((time, event)) = self.pop_event_before(step.time) {
                self.frontier.advance_to(time);
                match event {
                    Event::Shrink(bridge) => self.shrink(bridge),
                    Event::Expand(blossom) => self.expand(blossom),
                }
                continue;
            }
            self.frontier.advance_to(step.time);
            let base = self.nest.base(self.nest.top(step.edge.to));
            match self.mates.of(base) {
                Some(mate) => self.grow(
                    step.edge,
                    Edge {
                        from: base,
                        to: mate,
                    },
                ),
                None => {
                    self.augment(step.edge);
                    self.frontier.set_goal(root, false);
                    self.frontier.set_goal(base, false);
                    return;
                }
            }
        }
    }

    fn pop_event_before(&mut self, limit: Time) -> Option<(Time, Event)> {
        while self.events.peek()?.0.0 < limit {
            let Reverse((time, event)) = self.events.pop()?;
            let current = match event {
                Event::Shrink(bridge) => self.nest.top(bridge.from) != self.nest.top(bridge.to),
                Event::Expand(blossom) => self.states[blossom.0].label == Label::Inner,
            };
            if current {
                return Some((time, event));
            }
        }
        None
    }

    /// Extends the tree by an unmatched edge and the matched one that follows it.
    fn grow(&mut self, unmatched: Edge, matched: Edge) {
        self.add_inner(self.nest.top(unmatched.to), unmatched);
        self.add_outer(self.nest.top(matched.to), Some(matched));
    }

    /// Swaps matched and unmatched edges on the path from the root through `last` to an exposed vertex.
    fn augment(&mut self, last: Edge) {
        let path = self.path_from_root(self.nest.top(last.from));
        for edge in path.iter().step_by(2).copied().chain([last]) {
            for end in [edge.from, edge.to] {
                self.nest
                    .move_base(self.nest.top(end), end, &mut self.mates);
            }
            self.mates.join(edge);
        }
    }

    /// The cycle runs from the ends' nearest common ancestor down to one, and up from the other.
    fn shrink(&mut self, bridge: Edge) {
        let down = self.path_from_root(self.nest.top(bridge.from));
        let up = self.path_from_root(self.nest.top(bridge.to));
        let shared = down
            .iter()
            .zip(&up)
            .take_while(|(one, other)| one == other)
            .count();
        let up = up[shared..].iter().rev().map(|edge| edge.reversed());
        let edges = down[shared..].iter().copied().chain([bridge]).chain(up);
        let cycle: Vec<Link> = edges
            .map(|edge| Link {
                node: self.nest.top(edge.from),
                edge,
            })
            .collect();

        let entry = self.states[cycle[0].node.0].entry;
        let (mut parts, mut loose) = (Vec::new(), Vec::new());
        for link in &cycle {
            self.set_label(link.node, Label::Unreached);
            match self.states[link.node.0].reach.take() {
                Some(reach) => parts.push(reach),
                None => loose.extend(self.nest.members(link.node)),
            }
        }
        let blossom = self.nest.shrink(cycle);
        self.states[blossom.0] = State {
            entry,
            ..State::default()
        };
        self.add_outer_blossom(blossom, parts, loose);
    }

    /// The tree enters the blossom at some child and leaves at the base. The children on the even path
    /// between the two stay in the tree, and the others leave it in matched pairs.
    fn expand(&mut self, blossom: Node) {
        let entry = self.states[blossom.0]
            .entry
            .expect("an inner node has a parent");
        self.set_label(blossom, Label::Unreached);
        let cycle = self.nest.expand(blossom);
        let first = self.nest.top(entry.to);
        self.add_inner(first, entry);
        for &[matched, unmatched] in even_path_to_base(&cycle, first).as_chunks().0 {
            self.add_outer(self.nest.top(matched.to), Some(matched));
            self.add_inner(self.nest.top(unmatched.to), unmatched);
        }
        for Link { node, .. } in cycle {
            if self.states[node.0].label == Label::Unreached {
                self.label_with_members(node, Label::Unreached);
            }
        }
    }

    fn add_inner(&mut self, node: Node, entry: Edge) {
        self.states[node.0].entry = Some(entry);
        self.label_with_members(node, Label::Inner);
        if self.nest.is_blossom(node) {
            self.events
                .push(Reverse((self.states[node.0].dual / 2, Event::Expand(node))));
        }
    }

    fn add_outer(&mut self, node: Node, entry: Option<Edge>) {
        self.states[node.0].entry = entry;
        if self.nest.is_blossom(node) {
            self.add_outer_blossom(node, Vec::new(), self.nest.members(node).to_vec());
        } else {
            self.set_label(node, Label::Outer);
            let bridge = self.frontier.add_outer_vertex(node.0);
            self.expect_bridge(bridge);
        }
    }

    fn add_outer_blossom(&mut self, blossom: Node, parts: Vec<Reach>, loose: Vec<Vertex>) {
        self.set_label(blossom, Label::Outer);
        let (reach, bridge) =
            self.frontier
                .add_outer_blossom(self.nest.members(blossom), parts, &loose);
        self.states[blossom.0].reach = Some(reach);
        self.expect_bridge(bridge);
    }

    /// One bridge for each new outer node is enough: of any two outer nodes the newer has looked at the
    /// older, and its best bridge stays a bridge until the node itself is swallowed.
    fn expect_bridge(&mut self, bridge: Option<Tightening>) {
        self.events
            .extend(bridge.map(|bridge| Reverse((bridge.time, Event::Shrink(bridge.edge)))));
    }

    fn label_with_members(&mut self, node: Node, label: Label) {
        self.set_label(node, label);
        for &vertex in self.nest.members(node) {
            self.frontier.relabel(vertex, label);
        }
    }

    /// Changes the rate of the node's own dual from now on.
    fn set_label(&mut self, node: Node, label: Label) {
        let state = &mut self.states[node.0];
        state.dual += 2 * (label.rate() - state.label.rate()) * self.frontier.now();
        state.label = label;
    }

    /// The tree's edges from the root down to `node`. The first is unmatched, and they alternate.
    fn path_from_root(&self, node: Node) -> Vec<Edge> {
        let entry = |node: Node| self.states[node.0].entry;
        let mut path: Vec<Edge> =
            std::iter::successors(entry(node), |edge| entry(self.nest.top(edge.from))).collect();
        path.reverse();
        path
    }

    /// Blossoms outlive the search that made them, because their duals are part of the proof.
    fn clear_tree(&mut self) {
        for node in 0..self.states.len() {
            self.set_label(Node(node), Label::Unreached);
            self.states[node].reach = None;
        }
        self.events.clear();
        self.frontier.clear_tree();
    }

    fn into_certificate(self) -> Certificate {
        let nodes = (0..self.states.len()).map(Node);
        let blossoms =
            nodes.filter(|&node| self.nest.is_blossom(node) && self.states[node.0].dual != 0);
        Certificate {
            odd_sets: blossoms
                .map(|node| OddSet {
                    members: self.nest.members(node).to_vec(),
                    dual: self.states[node.0].dual,
                })
                .collect(),
            mates: self.mates,
            duals: self.frontier.into_duals(),
        }
    }
}
