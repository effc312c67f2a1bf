//! The heaviest *fractional* matching, in which an odd cycle may count as matched, each edge by half.
//!
//! It is an assignment problem and needs no blossoms: where [`search`](super::search) would shrink an
//! odd cycle and go on, this search keeps the cycle and is done. Its duals are nearly optimal for the
//! real problem, and only one vertex of each remaining cycle is left exposed.

use super::frontier::{Frontier, Label, Tightening, Time};
use super::mates::{Edge, Mates, Vertex};
use crate::marathon::matrix::Length;

/// Matches tight edges until each exposed vertex is on an odd cycle of its own.
pub(super) fn match_all_but_odd_cycles<T: Length>(frontier: &mut Frontier<T>) -> Mates {
    let vertices = frontier.vertices();
    let mut fractional = Fractional {
        frontier,
        mates: Mates::none(vertices),
        next_on_cycle: vec![None; vertices],
        parent: vec![0; vertices],
    };
    for root in 0..vertices {
        if fractional.mates.of(root).is_none() && fractional.next_on_cycle[root].is_none() {
            fractional.cover(root);
            fractional.frontier.clear_tree();
        }
    }
    (0..vertices).for_each(|vertex| fractional.open_cycle_at(vertex));
    fractional.mates
}

/// Each vertex is matched, or on a cycle, or not yet covered. Those on a cycle have no mate.
struct Fractional<'a, 'w, T> {
    frontier: &'a mut Frontier<'w, T>,
    mates: Mates,
    next_on_cycle: Vec<Option<Vertex>>,
    /// The outer vertex from which each inner vertex was reached.
    parent: Vec<Vertex>,
}

impl<T: Length> Fractional<'_, '_, T> {
    /// Grows a tree from `root` until it finds a vertex with no mate, or closes an odd cycle.
    fn cover(&mut self, root: Vertex) {
        let mut bridge: Option<Tightening> = self.frontier.add_outer_vertex(root);
        loop {
            // A tie goes to whatever ends the search, and best of all to a new matched edge.
            let step = self.frontier.next_step().filter(|step| {
                let ends = self.mates.of(step.edge.to).is_none();
                bridge.is_none_or(|bridge| step.time < bridge.time + Time::from(ends))
            });
            let Some(Tightening { time, edge }) = step else {
                let bridge =
                    bridge.expect("a tree that spans a complete graph has two outer vertices");
                self.frontier.advance_to(bridge.time);
                self.close_cycle(bridge.edge);
                break;
            };
            self.frontier.advance_to(time);
            let Some(mate) = self.mates.of(edge.to) else {
                self.open_cycle_at(edge.to);
                self.flip_path_to_root(edge.from);
                self.mates.join(edge);
                self.frontier.set_goal(edge.to, false);
                break;
            };
            self.parent[edge.to] = edge.from;
            self.frontier.relabel(edge.to, Label::Inner);
            bridge = bridge
                .into_iter()
                .chain(self.frontier.add_outer_vertex(mate))
                .min();
        }
        self.frontier.set_goal(root, self.mates.of(root).is_none());
    }

    /// The tree's vertices from `outer` up to the root.
    fn path_to_root(&self, mut outer: Vertex) -> Vec<Vertex> {
        let mut path = vec![outer];
        while let Some(inner) = self.mates.of(outer) {
            outer = self.parent[inner];
            path.extend([inner, outer]);
        }
        path
    }

    /// Swaps matched and unmatched edges between `outer` and the root, which leaves `outer` exposed.
    fn flip_path_to_root(&mut self, outer: Vertex) {
        for &[from, to] in self.path_to_root(outer)[1..].as_chunks().0 {
            self.mates.join(Edge { from, to });
        }
        self.mates.expose(outer);
    }

    /// Takes the odd cycle that `bridge` closes in the tree as matched by halves.
    fn close_cycle(&mut self, bridge: Edge) {
        let (mut cycle, mut back) = (self.path_to_root(bridge.from), self.path_to_root(bridge.to));
        let shared = cycle
            .iter()
            .rev()
            .zip(back.iter().rev())
            .take_while(|(one, other)| one == other)
            .count();
        cycle.truncate(cycle.len() - shared + 1);
        back.truncate(back.len() - shared);
        self.flip_path_to_root(cycle[cycle.len() - 1]);
        cycle.extend(back.iter().rev());
        for (place, &vertex) in cycle.iter().enumerate() {
            self.next_on_cycle[vertex] = Some(cycle[(place + 1) % cycle.len()]);
            self.mates.expose(vertex);
            self.frontier.set_goal(vertex, true);
        }
    }

    /// If `vertex` is on a cycle, matches the rest of that cycle in pairs and leaves `vertex` exposed.
    fn open_cycle_at(&mut self, vertex: Vertex) {
        let mut next = self.next_on_cycle[vertex].take();
        while let Some(from) = next
            && let Some(to) = self.next_on_cycle[from].take()
        {
            self.mates.join(Edge { from, to });
            self.frontier.set_goal(from, false);
            self.frontier.set_goal(to, false);
            next = self.next_on_cycle[to].take();
        }
    }
}
