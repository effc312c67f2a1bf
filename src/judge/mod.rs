//! Compiles, runs and compares.

pub mod cache;
mod digest;
