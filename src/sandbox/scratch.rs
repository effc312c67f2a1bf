//! The folder in which a run starts.

use std::fs::{self, File};
use std::io;
use std::os::fd::AsFd;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

use rustix::fs::{Mode, OFlags};
use rustix::io::Errno;

use super::error::SandboxError;
use super::folder;

/// An empty, private folder. What is in it is removed on drop.
pub(crate) struct Scratch {
    /// `None` only while it is dropped.
    open: Option<File>,
    path: PathBuf,
    spares: Arc<Spares>,
}

/// Scratch folders that were left empty. Most are, and making one costs a fair part of a run.
#[derive(Default)]
pub(super) struct Spares {
    folders: Mutex<Vec<(File, PathBuf)>>,
    made: AtomicU64,
}

impl Spares {
    pub fn take(self: &Arc<Self>, workspace: &Path) -> Result<Scratch, SandboxError> {
        let spare = self
            .folders
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .pop();
        let (open, path) = match spare {
            Some(spare) => spare,
            None => {
                let number = self.made.fetch_add(1, Ordering::Relaxed);
                let path = workspace.join(format!("scratch-{number}"));
                let open = fs::create_dir(&path).and_then(|()| File::open(&path));
                (
                    open.map_err(|error| SandboxError::temporary(workspace, error))?,
                    path,
                )
            }
        };
        Ok(Scratch {
            open: Some(open),
            path,
            spares: Arc::clone(self),
        })
    }
}

impl Scratch {
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Opens a regular file that a run left here. Anything else of that name counts as missing.
    pub fn open_result(&self, name: &str) -> io::Result<Option<File>> {
        let flags = OFlags::NOFOLLOW | OFlags::NONBLOCK | OFlags::CLOEXEC;
        match rustix::fs::open(self.path.join(name), flags, Mode::empty()).map(File::from) {
            Ok(file) => Ok(file.metadata()?.is_file().then_some(file)),
            Err(Errno::NOENT | Errno::LOOP | Errno::ACCESS | Errno::NOTDIR | Errno::NXIO) => {
                Ok(None)
            }
            Err(error) => Err(error.into()),
        }
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        match self.open.take() {
            Some(open) if folder::measure(open.as_fd(), 0).is_some() => {
                let mut spares = self
                    .spares
                    .folders
                    .lock()
                    .unwrap_or_else(PoisonError::into_inner);
                spares.push((open, std::mem::take(&mut self.path)));
            }
            // Its name is never used again, so on failure it can wait for the keeper.
            _ => drop(folder::remove(&self.path)),
        }
    }
}
