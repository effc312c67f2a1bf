//! Blossoms, and how they nest.
//!
//! A blossom is an odd cycle of tight edges through vertices or smaller blossoms, matched alternately
//! but for the two edges at its base. Whichever of its vertices is matched to the outside, the others
//! can be paired up along the cycle. So from outside it acts as one vertex, and a search treats it so.

use super::mates::{Edge, Mates, Vertex};

/// A vertex or a blossom. The vertices come first, under their own numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Node(pub(super) usize);

/// A node on a cycle or a path, and the edge from it to the next.
#[derive(Clone, Copy, Debug)]
pub(super) struct Link {
    pub(super) node: Node,
    pub(super) edge: Edge,
}

/// Every blossom, as a forest whose leaves are the vertices.
pub(super) struct Nest {
    /// For each vertex, the largest node that holds it.
    top: Vec<Node>,
    nodes: Vec<Entry>,
    /// Nodes that are not in use.
    spare: Vec<Node>,
}

struct Entry {
    parent: Option<Node>,
    /// The one vertex that is not matched inside the node.
    base: Vertex,
    /// Starts with the child that holds the base, so the links at odd places are the matched ones.
    /// Empty for a vertex and for a spare node.
    cycle: Vec<Link>,
    /// The vertices inside a blossom, at any depth.
    inside: Vec<Vertex>,
}

impl Entry {
    fn vertex(base: Vertex) -> Self {
        Self {
            parent: None,
            base,
            cycle: Vec::new(),
            inside: Vec::new(),
        }
    }

    fn members(&self) -> &[Vertex] {
        if self.cycle.is_empty() {
            std::slice::from_ref(&self.base)
        } else {
            &self.inside
        }
    }
}

impl Nest {
    pub(super) fn new(vertices: usize) -> Self {
        // Each blossom turns three or more top nodes into one.
        let nodes = vertices + vertices / 2;
        Self {
            top: (0..vertices).map(Node).collect(),
            nodes: (0..nodes).map(Entry::vertex).collect(),
            spare: (vertices..nodes).rev().map(Node).collect(),
        }
    }

    /// One more than the largest node.
    pub(super) fn capacity(&self) -> usize {
        self.nodes.len()
    }

    pub(super) fn top(&self, vertex: Vertex) -> Node {
        self.top[vertex]
    }

    pub(super) fn base(&self, node: Node) -> Vertex {
        self.nodes[node.0].base
    }

    pub(super) fn is_blossom(&self, node: Node) -> bool {
        !self.nodes[node.0].cycle.is_empty()
    }

    /// The vertices inside `node`, at any depth.
    pub(super) fn members(&self, node: Node) -> &[Vertex] {
        self.nodes[node.0].members()
    }

    /// Makes a blossom of an odd cycle of top nodes, whose first holds the base.
    pub(super) fn shrink(&mut self, cycle: Vec<Link>) -> Node {
        let blossom = self
            .spare
            .pop()
            .expect("n vertices make fewer than n / 2 blossoms");
        let mut inside = Vec::new();
        for link in &cycle {
            inside.extend(self.members(link.node));
            self.nodes[link.node.0].parent = Some(blossom);
        }
        self.nodes[blossom.0] = Entry {
            parent: None,
            base: self.base(cycle[0].node),
            cycle,
            inside,
        };
        self.make_top(blossom);
        blossom
    }

    /// Dissolves a top blossom, so that its children are top nodes. Returns its cycle.
    pub(super) fn expand(&mut self, blossom: Node) -> Vec<Link> {
        let cycle = std::mem::take(&mut self.nodes[blossom.0].cycle);
        cycle.iter().for_each(|link| self.make_top(link.node));
        self.spare.push(blossom);
        cycle
    }

    /// Rematches the inside of `node` so that `base` is the vertex left for the caller to match.
    pub(super) fn move_base(&mut self, node: Node, base: Vertex, mates: &mut Mates) {
        // Blossoms can nest n / 2 deep, so this is a stack and not recursion.
        let mut pending = vec![(node, base)];
        while let Some((node, base)) = pending.pop() {
            if self.base(node) == base {
                continue;
            }
            let child = self.child_holding(node, base);
            let entry = &mut self.nodes[node.0];
            let place = place_of(&entry.cycle, child);
            entry.base = base;
            entry.cycle.rotate_left(place);
            pending.push((child, base));
            for [link, next] in entry.cycle[1..].as_chunks().0 {
                mates.join(link.edge);
                pending.extend([(link.node, link.edge.from), (next.node, link.edge.to)]);
            }
        }
    }

    fn child_holding(&self, blossom: Node, vertex: Vertex) -> Node {
        let mut child = Node(vertex);
        while let Some(parent) = self.nodes[child.0]
            .parent
            .filter(|&parent| parent != blossom)
        {
            child = parent;
        }
        child
    }

    fn make_top(&mut self, node: Node) {
        self.nodes[node.0].parent = None;
        for &member in self.nodes[node.0].members() {
            self.top[member] = node;
        }
    }
}

/// The edges from `child` round to the base's child, the way that takes an even number of them.
/// The first of them is matched, and they alternate from there.
pub(super) fn even_path_to_base(cycle: &[Link], child: Node) -> Vec<Edge> {
    match place_of(cycle, child) {
        place if place % 2 == 1 => cycle[place..].iter().map(|link| link.edge).collect(),
        place => cycle[..place]
            .iter()
            .rev()
            .map(|link| link.edge.reversed())
            .collect(),
    }
}

fn place_of(cycle: &[Link], child: Node) -> usize {
    cycle
        .iter()
        .position(|link| link.node == child)
        .expect("a child is on its parent's cycle")
}
