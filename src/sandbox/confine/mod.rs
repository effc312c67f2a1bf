//! The rules of confinement: Landlock for files, seccomp for everything else.

mod bpf;
mod files;
mod rules;
mod syscalls;

pub(crate) use files::{landlock_version, system_paths};
pub(super) use rules::{Confinement, Entry};
