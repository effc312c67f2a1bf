// Distances between the stops, then a maximum-weight perfect matching by Edmonds' algorithm.
use std::collections::BinaryHeap;
use std::io::read_to_string;

const NONE: usize = usize::MAX;
const FORBIDDEN: i64 = -1 << 50;

#[derive(Clone, Copy, PartialEq)]
enum Side {
    Out,
    Even,
    Odd,
}

/// Grows one alternating tree at a time. Ids from `n` up are blossoms.
struct Matcher {
    n: usize,
    weight: Vec<Vec<i64>>,
    dual: Vec<i64>,
    mate: Vec<usize>,
    outermost: Vec<usize>,
    parent: Vec<usize>,
    base: Vec<usize>,
    /// A blossom's children from its base, each with the edge to the next.
    ring: Vec<Vec<(usize, (usize, usize))>>,
    members: Vec<Vec<usize>>,
    side: Vec<Side>,
    /// The edge by which the tree reaches an id, ending inside it.
    entry: Vec<(usize, usize)>,
    /// For each vertex, the even vertex outside its blossom with the least slack.
    closest: Vec<usize>,
    /// The weight of that edge, kept here to spare the cache.
    closest_weight: Vec<i64>,
    /// For each id and vertex, the id's vertex with the least slack to it.
    facing: Vec<Vec<usize>>,
}

impl Matcher {
    fn slack(&self, a: usize, b: usize) -> i64 {
        self.dual[a] + self.dual[b] - self.weight[a][b]
    }

    fn least_slack(&self, v: usize) -> i64 {
        self.dual[self.closest[v]] + self.dual[v] - self.closest_weight[v]
    }

    fn offer(&mut self, even: usize, to: usize) {
        if self.outermost[even] != self.outermost[to]
            && (self.closest[to] == NONE || self.slack(even, to) < self.least_slack(to))
        {
            (self.closest[to], self.closest_weight[to]) = (even, self.weight[even][to]);
        }
    }

    fn label(&mut self, id: usize, side: Side, entry: (usize, usize)) {
        (self.side[id], self.entry[id]) = (side, entry);
        if side == Side::Even {
            for vertex in self.members[id].clone() {
                (0..self.n).for_each(|to| self.offer(vertex, to));
            }
        }
    }

    fn lift(&mut self, id: usize) {
        self.parent[id] = NONE;
        for vertex in self.members[id].clone() {
            self.outermost[vertex] = id;
        }
    }

    fn way_to_root(&self, vertex: usize) -> Vec<usize> {
        let mut way = vec![self.outermost[vertex]];
        while self.entry[way[way.len() - 1]].0 != NONE {
            way.push(self.outermost[self.entry[way[way.len() - 1]].0]);
        }
        way
    }

    fn contract(&mut self, a: usize, b: usize) {
        let (mut left, mut right) = (self.way_to_root(a), self.way_to_root(b));
        let mut stem = NONE;
        while !left.is_empty() && left.last() == right.last() {
            stem = left.pop().unwrap();
            right.pop();
        }
        let (mut ring, mut last) = (Vec::new(), stem);
        for &child in left.iter().rev() {
            ring.push((last, self.entry[child]));
            last = child;
        }
        ring.push((last, (a, b)));
        ring.extend(
            right
                .iter()
                .map(|&it| (it, (self.entry[it].1, self.entry[it].0))),
        );
        let id = (self.n..).find(|&id| self.ring[id].is_empty()).unwrap();
        (self.base[id], self.dual[id]) = (self.base[stem], 0);
        (self.side[id], self.entry[id]) = (Side::Even, self.entry[stem]);
        self.ring[id] = ring.clone();
        self.members[id] = ring
            .iter()
            .flat_map(|it| self.members[it.0].clone())
            .collect();
        self.lift(id);
        for (child, _) in ring {
            self.parent[child] = id;
            if self.side[child] == Side::Odd {
                self.label(child, Side::Even, (NONE, NONE));
            }
        }
        for vertex in self.members[id].clone() {
            self.closest[vertex] = NONE;
        }
        for other in 0..self.n {
            let ends = self.ring[id].iter().map(|it| self.facing[it.0][other]);
            let end = ends.min_by_key(|&end| self.slack(end, other)).unwrap();
            self.facing[id][other] = end;
            if self.side[self.outermost[other]] == Side::Even {
                self.offer(other, end);
            }
        }
    }

    /// Orients the ring so that the child around `vertex` is an even way from the base.
    fn orient(&mut self, id: usize, mut vertex: usize) -> usize {
        while self.parent[vertex] != id {
            vertex = self.parent[vertex];
        }
        let ring = &self.ring[id];
        let (size, at) = (
            ring.len(),
            ring.iter().position(|it| it.0 == vertex).unwrap(),
        );
        if at % 2 == 0 {
            return at;
        }
        let turned = |i: usize| (ring[(i + 1) % size].0, (ring[i].1.1, ring[i].1.0));
        self.ring[id] = (0..size).rev().map(turned).collect();
        size - at
    }

    fn rebase(&mut self, id: usize, vertex: usize) {
        if id >= self.n {
            let at = self.orient(id, vertex);
            for i in (0..at).step_by(2) {
                let ((child, (a, b)), (next, _)) = (self.ring[id][i], self.ring[id][i + 1]);
                self.rebase(child, a);
                self.rebase(next, b);
                (self.mate[a], self.mate[b]) = (b, a);
            }
            self.rebase(self.ring[id][at].0, vertex);
            self.ring[id].rotate_left(at);
            self.base[id] = vertex;
        }
    }

    fn expand(&mut self, id: usize) {
        let mut entry = self.entry[id];
        let at = self.orient(id, entry.1);
        let ring = std::mem::take(&mut self.ring[id]);
        for &(child, _) in &ring {
            self.lift(child);
            self.side[child] = Side::Out;
        }
        for i in (0..=at).rev() {
            self.label(ring[i].0, [Side::Odd, Side::Even][i % 2], entry);
            let (a, b) = ring[i.saturating_sub(1)].1;
            entry = (b, a);
        }
    }

    /// Makes the next edge tight or the next odd blossom's dual zero, and names its end or id.
    fn next_event(&mut self) -> usize {
        let blossoms: Vec<usize> = (self.n..2 * self.n)
            .filter(|&id| !self.ring[id].is_empty() && self.parent[id] == NONE)
            .collect();
        let edges = (0..self.n)
            .filter(|&v| self.closest[v] != NONE)
            .filter_map(|v| {
                let slack = self.least_slack(v);
                match self.side[self.outermost[v]] {
                    Side::Out => Some((slack, self.mate[v] != NONE, v)),
                    Side::Even => Some((slack / 2, true, v)),
                    Side::Odd => None,
                }
            });
        let odd = blossoms.iter().filter(|&&id| self.side[id] == Side::Odd);
        let (step, _, id) = edges
            .chain(odd.map(|&id| (self.dual[id] / 2, true, id)))
            .min()
            .unwrap();
        let change = |side: Side| [0, step, -step][side as usize];
        (0..self.n).for_each(|v| self.dual[v] -= change(self.side[self.outermost[v]]));
        blossoms
            .iter()
            .for_each(|&id| self.dual[id] += 2 * change(self.side[id]));
        id
    }

    fn match_from(&mut self, root: usize) {
        self.side.fill(Side::Out);
        self.closest.fill(NONE);
        self.label(self.outermost[root], Side::Even, (NONE, NONE));
        let (mut a, mut b) = loop {
            let b = self.next_event();
            if b >= self.n {
                self.expand(b);
                continue;
            }
            let (a, id) = (self.closest[b], self.outermost[b]);
            let (base, mate) = (self.base[id], self.mate[self.base[id]]);
            if self.side[id] == Side::Even {
                self.contract(a, b);
            } else if mate == NONE {
                break (a, b);
            } else {
                self.label(id, Side::Odd, (a, b));
                self.label(self.outermost[mate], Side::Even, (base, mate));
            }
        };
        loop {
            let above = self.entry[self.outermost[a]].0;
            self.rebase(self.outermost[a], a);
            self.rebase(self.outermost[b], b);
            (self.mate[a], self.mate[b]) = (b, a);
            if above == NONE {
                return;
            }
            (a, b) = self.entry[self.outermost[above]];
        }
    }
}

fn main() {
    let text = read_to_string(std::io::stdin()).unwrap();
    let mut numbers = text
        .split_whitespace()
        .map(|word| word.parse::<usize>().unwrap());
    let mut next = || numbers.next().unwrap();
    let (junctions, m, k) = (next(), next(), next());
    let mut stops = vec![0, junctions - 1];
    stops.extend((0..k).map(|_| next()));
    let mut roads = vec![Vec::new(); junctions];
    for _ in 0..m {
        let (u, v, w) = (next(), next(), next() as u32);
        roads[u].push((v as u32, w));
        roads[v].push((u as u32, w));
    }
    let doubled_distances = |&from: &usize| {
        let mut distance = vec![i64::MAX; junctions];
        distance[from] = 0;
        let mut heap = BinaryHeap::from([(0, from)]);
        while let Some((negated, u)) = heap.pop() {
            if -negated > distance[u] {
                continue;
            }
            for &(v, w) in &roads[u] {
                let (v, w) = (v as usize, i64::from(w));
                if w - negated < distance[v] {
                    distance[v] = w - negated;
                    heap.push((negated - w, v));
                }
            }
        }
        stops.iter().map(|&to| 2 * distance[to]).collect()
    };
    let mut weight: Vec<Vec<i64>> = stops.iter().map(doubled_distances).collect();
    if k > 0 {
        (weight[0][1], weight[1][0]) = (FORBIDDEN, FORBIDDEN);
    }

    let n = k + 2;
    let mean = |row: &Vec<i64>| row.iter().filter(|&&w| w > 0).sum::<i64>() / n as i64;
    let overall = weight.iter().map(mean).sum::<i64>() / n as i64;
    let mut dual: Vec<i64> = weight.iter().map(|row| mean(row) - overall / 2).collect();
    // Duals that start near their final values leave far less to search.
    for round in (0..30).rev() {
        for v in 0..n {
            let others = (0..n).filter(|&other| other != v);
            let least = others.map(|u| weight[v][u] - dual[u]).max().unwrap();
            dual[v] = least + (dual[v] - least) * round.min(1) / 2;
        }
    }
    dual.resize(2 * n, 0);
    let mut matcher = Matcher {
        n,
        weight,
        dual,
        mate: vec![NONE; n],
        outermost: (0..n).collect(),
        parent: vec![NONE; 2 * n],
        base: (0..2 * n).collect(),
        ring: vec![Vec::new(); 2 * n],
        members: (0..2 * n).map(|id| vec![id]).collect(),
        side: vec![Side::Out; 2 * n],
        entry: vec![(NONE, NONE); 2 * n],
        closest: vec![NONE; n],
        closest_weight: vec![0; n],
        facing: (0..2 * n).map(|id| vec![id; n]).collect(),
    };
    while let Some(root) = matcher.mate.iter().position(|&mate| mate == NONE) {
        matcher.match_from(root);
    }
    println!(
        "{}",
        (0..n)
            .map(|v| matcher.weight[v][matcher.mate[v]])
            .sum::<i64>()
            / 4
    );
}
