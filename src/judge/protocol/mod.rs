//! Checkers and interactors: how each convention calls them and reads their answer.

mod arbiter;
mod cms;
mod kattis;
mod ruling;
mod testlib;

pub use arbiter::{Arbiter, Hearing};
