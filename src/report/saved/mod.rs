//! Saved results: reading them, and joining the shards of one run.

mod merge;
mod read;
mod setup;

pub use merge::merge;
pub use read::read;
pub use setup::differences;
