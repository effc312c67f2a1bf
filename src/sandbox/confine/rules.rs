//! Confinement in two steps: once for a launcher, then for each of its runs.

use std::io;
use std::os::fd::{AsRawFd, BorrowedFd, OwnedFd};

use rustix::thread::{self, CapabilitySet, CapabilitySets};

use super::bpf::Filter;
use super::files::{FileRules, landlock_version};
use super::syscalls;
use crate::sandbox::command::Role;
use crate::sandbox::error::SandboxError;
use crate::sandbox::root;
use crate::sandbox::wire::Request;

/// What a launcher keeps in order to confine its runs.
pub(in crate::sandbox) struct Confinement {
    files: FileRules,
    /// What a run installs on top of what it inherits.
    filter: Option<Filter>,
    password: u64,
    is_root: bool,
}

/// The way into confinement for one run.
pub(in crate::sandbox) struct Entry<'a> {
    ruleset: OwnedFd,
    filter: Option<&'a mut Filter>,
    /// What `clone` must show to the launcher's own filter.
    pub password: u64,
}

impl Confinement {
    /// Takes every privilege from the calling process, for good.
    pub fn begin(role: Role) -> Result<Confinement, SandboxError> {
        let version = landlock_version()
            .map_err(|error| SandboxError::unconfined(format!("no Landlock ({error})")))?;
        let files = FileRules::new(role, version);
        let password = drop_privileges()
            .and_then(|()| random())
            .map_err(|error| SandboxError::unconfined(format!("privileges stay ({error})")))?;
        let filter = if role == Role::Compiler {
            Some(syscalls::for_compilers(files.scopes_signals()))
        } else {
            let installed = syscalls::for_programs(password).install();
            installed.map_err(|error| SandboxError::unconfined(format!("no seccomp ({error})")))?;
            (!files.scopes_signals()).then(syscalls::for_signals)
        };
        Ok(Confinement {
            files,
            filter,
            password,
            is_root: rustix::process::geteuid().is_root(),
        })
    }

    pub fn prepare(
        &mut self,
        request: &Request,
        scratch: BorrowedFd<'_>,
        streams: [BorrowedFd<'_>; 2],
    ) -> Result<Entry<'_>, SandboxError> {
        if self.is_root {
            root::ensure_readable(request)?;
        }
        let ruleset = (self.files.ruleset(request, scratch, streams))
            .map_err(|error| SandboxError::system("make a Landlock ruleset", error))?;
        Ok(Entry {
            ruleset,
            filter: self.filter.as_mut(),
            password: self.password,
        })
    }
}

impl Entry<'_> {
    /// Confines the calling process. Does not allocate.
    pub fn enter(&mut self) -> io::Result<()> {
        let ruleset = self.ruleset.as_raw_fd();
        // SAFETY: the call takes an open ruleset and flags, and touches no memory.
        if unsafe { libc::syscall(libc::SYS_landlock_restrict_self, ruleset, 0) } != 0 {
            return Err(io::Error::last_os_error());
        }
        self.filter
            .as_mut()
            .map_or(Ok(()), |filter| filter.install())
    }
}

/// With `no_new_privs` set, not even root gets its capabilities back from `exec`.
fn drop_privileges() -> io::Result<()> {
    let none = CapabilitySet::empty();
    thread::set_no_new_privs(true)?;
    Ok(thread::set_capabilities(
        None,
        CapabilitySets {
            effective: none,
            permitted: none,
            inheritable: none,
        },
    )?)
}

fn random() -> io::Result<u64> {
    let mut bytes = [0; 8];
    io::Read::read_exact(&mut std::fs::File::open("/dev/urandom")?, &mut bytes)?;
    Ok(u64::from_ne_bytes(bytes))
}
