//! `podium solve`, through the real binary.

mod answers;
#[path = "../common/mod.rs"]
mod common;
mod refusals;
mod run;
