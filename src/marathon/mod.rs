//! The built-in problem, marathon2: its three solvers, and the tools that make and check its tests.

mod aligned;
mod bitmask;
mod distance;
mod error;
mod graph;
mod input;
mod matching;
mod matrix;
pub(crate) mod setter;
mod simd;
mod solve;
mod solver;
#[cfg(test)]
mod testing;
#[cfg(test)]
mod tests;

pub(crate) use error::SolveError;
pub(crate) use solve::solve;
pub(crate) use solver::Solver;
