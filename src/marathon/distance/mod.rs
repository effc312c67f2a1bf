//! Shortest distances: Dijkstra's algorithm from a few stops, and two ways to get all pairs at once.

mod dijkstra;
mod elimination;
mod floyd;
mod legs;
#[cfg(test)]
mod tests;

pub(super) use dijkstra::from_junction;
pub(super) use legs::{Legs, between_stops};
