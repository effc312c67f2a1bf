//! The rules of confinement: Landlock for files, seccomp for everything else.

mod bpf;
mod files;
mod rules;
mod syscalls;

pub(super) use rules::{Confinement, Entry};
