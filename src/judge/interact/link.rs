//! The two pipes between a solution and its interactor.
//!
//! podium keeps a reading end of each, so that neither side dies writing to one that has ended.
//! It also keeps the solution's writing end: the interactor sees the end of its input only when
//! podium lets it, which tells a rejection of its own from one that a crash brought about.

use std::fs::File;
use std::io::{self, Read};
use std::os::fd::OwnedFd;
use std::path::{Path, PathBuf};

use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::fs::{CWD, Mode, OFlags};

pub struct Link {
    from_solution: File,
    held_open: Option<File>,
    to_solution: File,
    fifos: Option<Fifos>,
}

#[derive(Clone)]
pub struct Fifos {
    pub from_solution: PathBuf,
    pub to_solution: PathBuf,
}

/// One side's standard input and output.
pub struct Ends {
    pub reads: File,
    pub writes: File,
}

impl Link {
    /// Gives the link, the solution's ends and the interactor's.
    pub fn of_pipes() -> io::Result<(Self, Ends, Ends)> {
        let pipe =
            || io::pipe().map(|(from, to)| (OwnedFd::from(from).into(), OwnedFd::from(to).into()));
        let (up, down): ((File, File), (File, File)) = (pipe()?, pipe()?);
        let link = Self {
            from_solution: up.0.try_clone()?,
            held_open: Some(up.1.try_clone()?),
            to_solution: down.0.try_clone()?,
            fifos: None,
        };
        let solution = Ends {
            reads: down.0,
            writes: up.1,
        };
        Ok((
            link,
            solution,
            Ends {
                reads: up.0,
                writes: down.1,
            },
        ))
    }

    pub fn of_fifos(folder: &Path) -> io::Result<(Self, Fifos)> {
        let fifos = Fifos {
            from_solution: folder.join("from-solution"),
            to_solution: folder.join("to-solution"),
        };
        for path in [&fifos.from_solution, &fifos.to_solution] {
            rustix::fs::mkfifoat(CWD, path, Mode::RUSR | Mode::WUSR)?;
        }
        let link = Self {
            from_solution: open_at_once(&fifos.from_solution, OFlags::RDONLY)?,
            held_open: Some(open_at_once(&fifos.from_solution, OFlags::WRONLY)?),
            to_solution: open_at_once(&fifos.to_solution, OFlags::RDONLY)?,
            fifos: Some(fifos.clone()),
        };
        Ok((link, fifos))
    }

    /// Lets the interactor see that the solution writes no more.
    pub fn release(&mut self) {
        self.held_open = None;
    }

    /// Lets a solution open a FIFO that a quick manager has already written and closed.
    pub fn admit_late_reader(&self) {
        let Some(fifos) = &self.fifos else { return };
        let mut hang_up = [PollFd::new(&self.to_solution, PollFlags::HUP)];
        if poll(&mut hang_up, Some(&Timespec::default())).is_ok_and(|events| events > 0) {
            wake_reader(&fifos.to_solution);
        }
    }

    /// Keeps the interactor from blocking on a solution that has ended.
    pub fn stand_in_for_solution(&self) {
        if let Some(fifos) = &self.fifos {
            wake_reader(&fifos.from_solution);
        }
        drain(&self.to_solution);
    }

    /// Keeps the solution from blocking on an interactor that has ended.
    pub fn stand_in_for_interactor(&self) {
        if let Some(fifos) = &self.fifos {
            wake_reader(&fifos.to_solution);
        }
        drain(&self.from_solution);
    }
}

impl Fifos {
    /// The solution's ends. This waits until the manager has opened the one that it writes to.
    pub fn open_for_solution(&self) -> io::Result<Ends> {
        Ok(Ends {
            reads: File::open(&self.to_solution)?,
            writes: File::options().write(true).open(&self.from_solution)?,
        })
    }
}

fn open_at_once(fifo: &Path, access: OFlags) -> io::Result<File> {
    let flags = access | OFlags::NONBLOCK | OFlags::CLOEXEC;
    Ok(rustix::fs::open(fifo, flags, Mode::empty())?.into())
}

/// Opening a FIFO to read waits for a writer, and none may ever come.
fn wake_reader(fifo: &Path) {
    let _ = open_at_once(fifo, OFlags::WRONLY);
}

fn drain(pipe: &File) {
    if rustix::fs::fcntl_setfl(pipe, OFlags::NONBLOCK).is_ok() {
        let _ = io::copy(&mut pipe.take(1 << 20), &mut io::sink());
    }
}
