//! Compiles, runs and compares.

mod build;
pub mod cache;
mod digest;
