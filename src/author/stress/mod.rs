//! `stress`: finds an input that a submission gets wrong, and makes it small.

mod dice;
mod lines;
mod search;
mod shrink;
mod source;
mod template;
mod trial;

pub use search::{Counterexample, Outcome, Settings, stress};
