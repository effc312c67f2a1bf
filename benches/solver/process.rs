//! Timing a whole process, from before its spawn until it is reaped.

use std::error::Error;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

pub type Fallible<T> = Result<T, Box<dyn Error>>;

/// What a program printed, and what that cost.
pub struct Measurement {
    pub answer: String,
    pub milliseconds: f64,
    /// Peak resident memory, in units of 10⁶ bytes.
    pub megabytes: f64,
}

impl Measurement {
    /// Runs `command` once, with `input` as its standard input.
    pub fn of(command: &mut Command, input: &Path) -> Fallible<Self> {
        // Cargo's library path would slow the start of both programs.
        command.env_remove("LD_LIBRARY_PATH");
        command.stdin(File::open(input)?).stdout(Stdio::piped());
        let start = Instant::now();
        let child = command.spawn()?;
        // SAFETY: all zeros is a valid `rusage`.
        let (mut status, mut usage) = (0, unsafe { std::mem::zeroed() });
        // SAFETY: both pointers are to live values. The answer fits in the pipe, so the child can end.
        if unsafe { libc::wait4(child.id().try_into()?, &mut status, 0, &mut usage) } < 0 {
            return Err(io::Error::last_os_error().into());
        }
        let milliseconds = start.elapsed().as_secs_f64() * 1e3;
        if status != 0 {
            return Err(format!("{command:?} failed on {}", input.display()).into());
        }
        let mut answer = String::new();
        child.stdout.ok_or("no pipe")?.read_to_string(&mut answer)?;
        let unit = if cfg!(target_os = "macos") {
            1.0
        } else {
            1024.0
        };
        Ok(Self {
            answer,
            milliseconds,
            megabytes: usage.ru_maxrss as f64 * unit / 1e6,
        })
    }

    /// Takes in another run: the least time counts, and the most memory.
    pub fn merge(&mut self, other: &Self) {
        self.milliseconds = self.milliseconds.min(other.milliseconds);
        self.megabytes = self.megabytes.max(other.megabytes);
    }
}

/// Keeps this process, and all that it starts, on the core that it has now.
pub fn stay_on_one_core() -> io::Result<()> {
    #[cfg(target_os = "linux")]
    {
        let mut cores = rustix::thread::CpuSet::new();
        cores.set(rustix::thread::sched_getcpu());
        rustix::thread::sched_setaffinity(None, &cores)?;
    }
    Ok(())
}
