//! The seeded generator. It uses integers only, so a recipe gives the same bytes on any machine.
//!
//! A recipe is a shape and its options, such as `tree n=500 k=498 w=1..1000000000 seed=7`.
//! `problems/marathon2/README.md` lists them.

mod draft;
mod options;
mod random;
mod recipe;
mod shapes;
mod traps;

pub(crate) use recipe::{generate, random_recipe};
