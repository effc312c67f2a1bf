//! A graph while a shape draws it, in the shape's own numbering.

use std::ops::RangeInclusive;

use super::options::Options;
use super::random::Random;
use crate::marathon::setter::instance::{Road, most_roads};

pub(super) struct Draft<'a> {
    pub junctions: usize,
    pub lengths: RangeInclusive<u64>,
    pub roads: Vec<Road>,
    pub random: Random,
    pub options: Options<'a>,
}

impl Draft<'_> {
    pub fn road(&mut self, from: usize, to: usize, length: u64) {
        self.roads.push(Road { from, to, length });
    }

    pub fn random_length(&mut self) -> u64 {
        self.random.within(&self.lengths)
    }

    /// Adds a road of random length.
    pub fn join(&mut self, from: usize, to: usize) {
        let length = self.random_length();
        self.road(from, to, length);
    }

    /// Every two junctions, smaller first.
    pub fn pairs(&self) -> impl Iterator<Item = (usize, usize)> + use<> {
        let junctions = self.junctions;
        (0..junctions).flat_map(move |from| (from + 1..junctions).map(move |to| (from, to)))
    }

    /// Random pairs that have no road yet, enough to reach the recipe's `m` roads.
    pub fn missing_pairs(&mut self) -> Result<Vec<(usize, usize)>, String> {
        let most = most_roads(self.junctions);
        let wanted = self.options.count("m", self.roads.len()..=most)?;
        let wanted = wanted.unwrap_or(most.min(2 * self.junctions));
        let mut taken: Vec<_> = self.roads.iter().map(|road| road.ends()).collect();
        taken.sort_unstable();
        let mut free: Vec<_> = self
            .pairs()
            .filter(|pair| taken.binary_search(pair).is_err())
            .collect();
        self.random.shuffle(&mut free);
        free.truncate(wanted - self.roads.len());
        Ok(free)
    }
}
