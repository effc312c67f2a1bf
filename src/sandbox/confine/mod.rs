//! The rules of confinement: Landlock for files, seccomp for everything else.

mod bpf;
mod files;
mod rules;
mod syscalls;

pub(crate) use files::system_paths;
pub(super) use files::{SCOPES_SIGNALS_SINCE, landlock_version};
pub(super) use rules::{Confinement, Entry};
