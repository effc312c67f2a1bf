//! One input as the statement describes it, and the statement's bounds.

use std::fmt;

pub(super) const MIN_JUNCTIONS: usize = 2;
pub(super) const MAX_JUNCTIONS: usize = 500;
pub(super) const MAX_LENGTH: u64 = 1_000_000_000;

/// The roads of a complete graph.
pub(super) const fn most_roads(junctions: usize) -> usize {
    junctions * (junctions - 1) / 2
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Road {
    pub from: usize,
    pub to: usize,
    pub length: u64,
}

impl Road {
    /// The two junctions, smaller first: equal for parallel roads.
    pub fn ends(self) -> (usize, usize) {
        (self.from.min(self.to), self.from.max(self.to))
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Instance {
    pub junctions: usize,
    pub checkpoints: Vec<usize>,
    pub roads: Vec<Road>,
}

impl Instance {
    /// The first junction that no route joins to junction 0.
    pub fn unreachable(&self) -> Option<usize> {
        fn root(parents: &mut [usize], mut junction: usize) -> usize {
            while parents[junction] != junction {
                parents[junction] = parents[parents[junction]];
                junction = parents[junction];
            }
            junction
        }
        let mut parents: Vec<usize> = (0..self.junctions).collect();
        for road in &self.roads {
            let (from, to) = (root(&mut parents, road.from), root(&mut parents, road.to));
            parents[from.max(to)] = from.min(to);
        }
        (1..self.junctions).find(|&junction| root(&mut parents, junction) != 0)
    }
}

/// The input file, in exactly the form that the validator demands.
impl fmt::Display for Instance {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(out, "{} {}", self.junctions, self.roads.len())?;
        write!(out, "{}", self.checkpoints.len())?;
        for checkpoint in &self.checkpoints {
            write!(out, " {checkpoint}")?;
        }
        writeln!(out)?;
        for Road { from, to, length } in &self.roads {
            writeln!(out, "{from} {to} {length}")?;
        }
        Ok(())
    }
}
