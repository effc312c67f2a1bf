//! The benchmark's inputs: twelve shapes of graph, at any size, the same on every machine.

use std::io::{self, Write};

const MAX_LENGTH: u64 = 1_000_000_000;

/// A kind of graph. The first six are complete; the others have random lengths.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    Random,
    /// No length is more than twice another.
    FactorTwo,
    Euclidean,
    Manhattan,
    OneOrTwo,
    Zero,
    Path,
    Cycle,
    Star,
    Grid,
    Tree,
    /// A tree and 2 N more roads.
    Sparse,
}

use Shape::*;

impl Shape {
    pub const ALL: [Self; 12] = [
        Random, FactorTwo, Euclidean, Manhattan, OneOrTwo, Zero, Path, Cycle, Star, Grid, Tree,
        Sparse,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Random => "random",
            FactorTwo => "factor-two",
            Euclidean => "euclidean",
            Manhattan => "manhattan",
            OneOrTwo => "one-or-two",
            Zero => "zero",
            Path => "path",
            Cycle => "cycle",
            Star => "star",
            Grid => "grid",
            Tree => "tree",
            Sparse => "sparse",
        }
    }

    /// Writes an input with `n` junctions and `k` checkpoints.
    pub fn write(self, n: usize, k: usize, seed: u64, out: &mut impl Write) -> io::Result<()> {
        let mut random = SplitMix(seed);
        let mut checkpoints: Vec<usize> = (1..n - 1).collect();
        random.shuffle(&mut checkpoints);
        // Neither the junctions' numbers nor the roads' order gives the shape away.
        let mut names: Vec<usize> = (0..n).collect();
        random.shuffle(&mut names);
        let mut pairs = self.pairs(n, &mut random);
        random.shuffle(&mut pairs);
        let points: Vec<[u64; 2]> = (0..n)
            .map(|_| [(); 2].map(|()| random.below(MAX_LENGTH / 2)))
            .collect();

        write!(out, "{n} {}\n{k}", pairs.len())?;
        checkpoints[..k]
            .iter()
            .try_for_each(|checkpoint| write!(out, " {checkpoint}"))?;
        writeln!(out)?;
        for (from, to) in pairs {
            let [dx, dy] = [0, 1].map(|axis| points[from][axis].abs_diff(points[to][axis]));
            let length = match self {
                FactorTwo => MAX_LENGTH - random.below(MAX_LENGTH / 2),
                Euclidean => (dx * dx + dy * dy).isqrt(),
                Manhattan => dx + dy,
                OneOrTwo => 1 + random.below(2),
                Zero => 0,
                _ => random.below(MAX_LENGTH + 1),
            };
            writeln!(out, "{} {} {length}", names[from], names[to])?;
        }
        Ok(())
    }

    fn pairs(self, n: usize, random: &mut SplitMix) -> Vec<(usize, usize)> {
        let mut earlier = |junction: usize| random.below(junction as u64) as usize;
        match self {
            Path => (1..n).map(|to| (to - 1, to)).collect(),
            Cycle => (0..n).map(|from| (from, (from + 1) % n)).collect(),
            Star => (1..n).map(|to| (0, to)).collect(),
            Grid => {
                let width = n.isqrt();
                let across = (1..n).filter(|to| to % width != 0).map(|to| (to - 1, to));
                across
                    .chain((width..n).map(|to| (to - width, to)))
                    .collect()
            }
            Tree => (1..n).map(|to| (earlier(to), to)).collect(),
            Sparse => {
                let mut pairs: std::collections::BTreeSet<_> =
                    (1..n).map(|to| (earlier(to), to)).collect();
                while pairs.len() < (3 * n - 1).min(n * (n - 1) / 2) {
                    let (from, to) = (earlier(n), earlier(n));
                    pairs.extend((from < to).then_some((from, to)));
                }
                pairs.into_iter().collect()
            }
            _ => (0..n)
                .flat_map(|to| (0..to).map(move |from| (from, to)))
                .collect(),
        }
    }
}

struct SplitMix(u64);

impl SplitMix {
    fn below(&mut self, limit: u64) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        (mixed ^ mixed >> 31) % limit
    }

    fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last as u64 + 1) as usize);
        }
    }
}
