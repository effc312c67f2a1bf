//! A matching with the duals that prove it the heaviest, and a check that trusts nothing else.

use super::mates::{Mates, Vertex};
use crate::marathon::matrix::{Length, Matrix};

/// A perfect matching, and duals that bound every other.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(in crate::marathon) struct Certificate {
    pub(super) mates: Mates,
    pub(super) duals: Vec<i64>,
    pub(super) odd_sets: Vec<OddSet>,
}

/// A blossom, as far as the proof needs it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct OddSet {
    pub(super) members: Vec<Vertex>,
    pub(super) dual: i64,
}

/// Why a certificate proves nothing.
#[derive(Debug, PartialEq, Eq)]
pub(in crate::marathon) enum Flaw {
    NotPerfect,
    /// A set is even, or has a negative dual.
    BadSet,
    NegativeSlack,
    /// The duals leave room for a heavier matching.
    Gap,
}

impl Certificate {
    /// The total weight of the matched edges.
    pub(in crate::marathon) fn weight<T: Length>(&self, weights: &Matrix<T>) -> u64 {
        let edges = (0..weights.size()).filter_map(|vertex| {
            Some((vertex, self.mates.of(vertex).filter(|&mate| mate < vertex)?))
        });
        edges.map(|edge| weights[edge].into()).sum()
    }

    /// Checks the proof against every pair of vertices.
    ///
    /// Summing the slacks of any perfect matching's edges counts each vertex's dual once, and an odd
    /// set's at most ⌊size / 2⌋ times. So if none is negative, no matching outweighs that bound.
    pub(in crate::marathon) fn verify<T: Length>(&self, weights: &Matrix<T>) -> Result<(), Flaw> {
        let vertices = 0..weights.size();
        let is_matched = |vertex| {
            self.mates
                .of(vertex)
                .is_some_and(|mate| mate != vertex && self.mates.of(mate) == Some(vertex))
        };
        if !vertices.clone().all(is_matched) {
            return Err(Flaw::NotPerfect);
        }
        if self
            .odd_sets
            .iter()
            .any(|set| set.members.len() % 2 == 0 || set.dual < 0)
        {
            return Err(Flaw::BadSet);
        }
        for vertex in vertices {
            let mut covers = self.duals.clone();
            for set in self
                .odd_sets
                .iter()
                .filter(|set| set.members.contains(&vertex))
            {
                set.members
                    .iter()
                    .for_each(|&member| covers[member] += set.dual);
            }
            let mut edges = weights.row(vertex)[..vertex].iter().zip(covers);
            if edges.any(|(&weight, cover)| self.duals[vertex] + cover < 2 * weight.into() as i64) {
                return Err(Flaw::NegativeSlack);
            }
        }
        let sets = self
            .odd_sets
            .iter()
            .map(|set| set.dual * (set.members.len() / 2) as i64);
        let bound: i64 = self.duals.iter().copied().chain(sets).sum();
        if bound == 2 * self.weight(weights) as i64 {
            Ok(())
        } else {
            Err(Flaw::Gap)
        }
    }
}
