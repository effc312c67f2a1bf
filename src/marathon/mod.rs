//! The built-in problem, marathon2.

mod bitmask;
mod error;
mod first;
mod solver;

pub(crate) use error::SolveError;
pub(crate) use first::solve;
pub(crate) use solver::Solver;
