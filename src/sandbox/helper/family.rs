//! Finding, awaiting and killing a process's children.

use std::fs;
use std::io;
use std::mem::MaybeUninit;
use std::os::fd::{AsFd, BorrowedFd, FromRawFd, OwnedFd};
use std::time::Duration;

use rustix::process::{self, Pid, Signal};

use crate::sandbox::report::Exit;

/// A child that has ended, with what it and the children that it waited for used.
pub(super) struct Ended {
    pub pid: Pid,
    pub exit: Exit,
    pub cpu: Duration,
    pub memory: u64,
}

/// Becomes readable when a child ends.
pub(super) struct ChildSignals(OwnedFd);

impl ChildSignals {
    /// Also makes this process adopt its orphaned descendants, and blocks every signal.
    pub fn listen() -> io::Result<ChildSignals> {
        process::set_child_subreaper(Some(process::getpid()))?;
        let mut set = MaybeUninit::uninit();
        // SAFETY: the set is filled before each use, and the new descriptor has no other owner.
        unsafe {
            libc::sigfillset(set.as_mut_ptr());
            libc::sigprocmask(libc::SIG_SETMASK, set.as_ptr(), std::ptr::null_mut());
            libc::sigemptyset(set.as_mut_ptr());
            libc::sigaddset(set.as_mut_ptr(), libc::SIGCHLD);
            match libc::signalfd(-1, set.as_ptr(), libc::SFD_CLOEXEC | libc::SFD_NONBLOCK) {
                -1 => Err(io::Error::last_os_error()),
                fd => Ok(ChildSignals(OwnedFd::from_raw_fd(fd))),
            }
        }
    }

    pub fn clear(&self) {
        let _ = rustix::io::read(&self.0, &mut [0; size_of::<libc::signalfd_siginfo>()]);
    }
}

impl AsFd for ChildSignals {
    fn as_fd(&self) -> BorrowedFd<'_> {
        self.0.as_fd()
    }
}

/// Collects one child that has ended. `None` if none has yet; an error if there is no child.
pub(super) fn reap() -> io::Result<Option<Ended>> {
    wait(libc::WNOHANG)
}

fn wait(options: libc::c_int) -> io::Result<Option<Ended>> {
    let (mut status, mut usage) = (0, MaybeUninit::<libc::rusage>::zeroed());
    // SAFETY: both pointers are valid for writing, and all zeros is a valid `rusage`.
    let (pid, usage) = unsafe {
        (
            libc::wait4(-1, &mut status, options | libc::__WALL, usage.as_mut_ptr()),
            usage.assume_init(),
        )
    };
    if pid < 0 {
        return Err(io::Error::last_os_error());
    }
    let duration =
        |time: libc::timeval| Duration::new(time.tv_sec as u64, time.tv_usec as u32 * 1000);
    Ok(Pid::from_raw(pid).map(|pid| Ended {
        pid,
        exit: if libc::WIFEXITED(status) {
            Exit::Code(libc::WEXITSTATUS(status))
        } else {
            Exit::Signal(libc::WTERMSIG(status))
        },
        cpu: duration(usage.ru_utime) + duration(usage.ru_stime),
        memory: usage.ru_maxrss as u64 * 1024,
    }))
}

/// Kills a child that has not been collected, with the group that it leads.
pub(super) fn kill(child: Pid) {
    let _ = process::kill_process_group(child, Signal::KILL);
    let _ = process::kill_process(child, Signal::KILL);
}

/// Kills and collects every descendant. Those further down are adopted as their parents die.
pub(super) fn kill_all(mut collected: impl FnMut(Ended)) {
    while let Ok(ended) = reap() {
        let ended = ended.or_else(|| {
            children(process::getpid()).into_iter().for_each(kill);
            wait(0).ok()?
        });
        ended.map(&mut collected);
    }
}

pub(super) fn threads(pid: Pid) -> Vec<Pid> {
    let entries = fs::read_dir(format!("/proc/{pid}/task"))
        .into_iter()
        .flatten()
        .flatten();
    entries
        .filter_map(|entry| parse_pid(entry.file_name().to_str()?))
        .collect()
}

pub(super) fn children(pid: Pid) -> Vec<Pid> {
    let mut children = Vec::new();
    for thread in threads(pid) {
        let list = fs::read_to_string(format!("/proc/{pid}/task/{thread}/children"));
        children.extend(
            list.unwrap_or_default()
                .split_whitespace()
                .filter_map(parse_pid),
        );
    }
    children
}

fn parse_pid(text: &str) -> Option<Pid> {
    Pid::from_raw(text.parse().ok()?)
}
