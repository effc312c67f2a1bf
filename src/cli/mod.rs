//! Arguments, progress bars and exit codes.

mod atomic;
mod cache;
mod commands;
mod console;
mod doctor;
mod exit;
mod grade;
mod interrupt;
mod output;
mod progress;
mod report;
mod session;
mod shard;
mod solve;

pub use commands::run;
