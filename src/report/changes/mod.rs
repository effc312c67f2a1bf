//! Whose scores and ranks differ between two runs, and on which tests.

mod compare;
mod show;

pub use compare::Changes;
