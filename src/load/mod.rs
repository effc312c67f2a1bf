//! From disk to the model: contests in each format, and contestants' folders.
//! Nothing is written, but for zips unpacked into the workspace.

mod archive;
mod detect;
pub mod junk;
pub mod manifest;
mod roster;
mod soundness;
pub mod text;

pub use detect::{Loaded, contest};
pub use roster::roster;
pub mod units;
