//! What the solver's unit tests share.

use rustworkx_core::max_weight_matching::max_weight_matching;
use rustworkx_core::petgraph::graph::UnGraph;

/// Seeded numbers (SplitMix64), so that a failure names the seed that repeats it.
pub(super) struct Random(pub(super) u64);

impl Random {
    pub(super) fn below(&mut self, limit: u64) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        (mixed ^ mixed >> 31) % limit
    }

    pub(super) fn index(&mut self, length: usize) -> usize {
        self.below(length as u64) as usize
    }

    pub(super) fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.index(items.len())]
    }
}

/// An input, which may use every liberty that the solver allows.
#[derive(Debug)]
pub(super) struct Case {
    pub(super) junctions: usize,
    pub(super) checkpoints: Vec<usize>,
    pub(super) roads: Vec<(usize, usize, u64)>,
}

/// Where the roads are.
#[derive(Clone, Copy, Debug)]
pub(super) enum Shape {
    Path,
    Tree,
    Grid,
    /// A tree and more roads, some of them loops or parallel.
    Sparse,
    Dense,
    /// Every pair of some points, at their distance in the plane.
    Geometric,
}

impl Shape {
    pub(super) const ALL: [Self; 6] = [
        Self::Path,
        Self::Tree,
        Self::Grid,
        Self::Sparse,
        Self::Dense,
        Self::Geometric,
    ];
}

impl Case {
    /// Lengths up to `longest`. Checkpoints are distinct if there is room, or else fall anywhere.
    pub(super) fn random(
        shape: Shape,
        junctions: usize,
        checkpoints: usize,
        longest: u64,
        random: &mut Random,
    ) -> Self {
        let width = junctions.isqrt();
        let tree: Vec<_> = (1..junctions).map(|to| (random.index(to), to)).collect();
        let mut tree_and = |count| {
            let more = (0..count).map(|_| (random.index(junctions), random.index(junctions)));
            more.chain(tree.iter().copied()).collect()
        };
        let ends: Vec<(usize, usize)> = match shape {
            Shape::Path => (1..junctions).map(|to| (to - 1, to)).collect(),
            Shape::Tree => tree_and(0),
            Shape::Grid => {
                let across = (1..junctions)
                    .filter(|to| to % width != 0)
                    .map(|to| (to - 1, to));
                across
                    .chain((width..junctions).map(|to| (to - width, to)))
                    .collect()
            }
            Shape::Sparse => tree_and(junctions),
            Shape::Dense => tree_and(junctions * junctions / 4),
            Shape::Geometric => pairs(junctions).collect(),
        };
        let points: Vec<_> = (0..junctions)
            .map(|_| [(); 2].map(|()| random.below(longest / 2 + 1) as f64))
            .collect();
        let mut length = |from: usize, to: usize| match shape {
            Shape::Geometric => {
                (points[from][0] - points[to][0]).hypot(points[from][1] - points[to][1]) as u64
            }
            _ => random.below(longest + 1),
        };
        let roads = ends
            .into_iter()
            .map(|(from, to)| (from, to, length(from, to)))
            .collect();

        let mut free: Vec<usize> = (1..junctions - 1).collect();
        let distinct = checkpoints <= free.len();
        let checkpoint = |_| {
            if distinct {
                free.swap_remove(random.index(free.len()))
            } else {
                random.index(junctions)
            }
        };
        Self {
            junctions,
            checkpoints: (0..checkpoints).map(checkpoint).collect(),
            roads,
        }
    }

    /// The start, the checkpoints and the finish.
    pub(super) fn stops(&self) -> Vec<usize> {
        [&[0], &self.checkpoints[..], &[self.junctions - 1]].concat()
    }

    pub(super) fn text(&self) -> String {
        let checkpoints = self
            .checkpoints
            .iter()
            .map(|checkpoint| format!(" {checkpoint}"));
        let roads = self
            .roads
            .iter()
            .map(|(from, to, length)| format!("\n{from} {to} {length}"));
        let head = format!(
            "{} {}\n{}",
            self.junctions,
            self.roads.len(),
            self.checkpoints.len()
        );
        [head]
            .into_iter()
            .chain(checkpoints)
            .chain(roads)
            .chain(["\n".into()])
            .collect()
    }

    /// All distances, by the textbook's Floyd–Warshall.
    pub(super) fn distances(&self) -> Vec<Vec<u64>> {
        let mut distances = vec![vec![u64::MAX / 2; self.junctions]; self.junctions];
        let stays = (0..self.junctions).map(|junction| (junction, junction, 0));
        for (from, to, length) in self.roads.iter().copied().chain(stays) {
            distances[from][to] = length.min(distances[from][to]);
            distances[to][from] = distances[from][to];
        }
        for pivot in 0..self.junctions {
            let onward = distances[pivot].clone();
            for row in &mut distances {
                let first_leg = row[pivot];
                for (distance, rest) in row.iter_mut().zip(&onward) {
                    *distance = (first_leg + rest).min(*distance);
                }
            }
        }
        distances
    }
}

/// The weight of the heaviest perfect matching over these `edges`, by rustworkx.
pub(super) fn matching_by_rustworkx(edges: impl Iterator<Item = (usize, usize, u64)>) -> u64 {
    let graph = UnGraph::<(), u64, usize>::from_edges(edges);
    let matching = max_weight_matching(
        &graph,
        true,
        |edge| Ok::<_, ()>(i128::from(*edge.weight())),
        false,
    )
    .unwrap();
    assert_eq!(2 * matching.len(), graph.node_count());
    matching
        .into_iter()
        .map(|(one, other)| graph[graph.find_edge(one.into(), other.into()).unwrap()])
        .sum()
}

/// Every two numbers below `count`, the larger first.
pub(super) fn pairs(count: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..count).flat_map(|one| (0..one).map(move |other| (one, other)))
}
