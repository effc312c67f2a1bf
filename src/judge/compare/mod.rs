//! The built-in ways to hold an output against its answer.

mod cursor;
mod number;
mod show;
#[cfg(test)]
mod tests;
mod walk;

pub use walk::compare;
