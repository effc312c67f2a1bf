//! The code that runs in the keeper and the launchers. Each has a single thread.

mod family;
mod footprint;
mod keeper;
mod launcher;
mod log;
mod spawn;
mod usage;
mod watch;

pub(crate) use keeper::serve_if_launcher;
