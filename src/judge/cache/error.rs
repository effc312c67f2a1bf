//! A cache that cannot be written.

use std::io;
use std::path::{Path, PathBuf};

#[derive(Debug, thiserror::Error)]
#[error("cannot write to {}: {cause}; {}", path.display(), self.remedy())]
pub struct CacheError {
    path: PathBuf,
    cause: io::Error,
}

impl CacheError {
    pub fn at(path: &Path) -> impl FnOnce(io::Error) -> Self {
        move |cause| Self {
            path: path.to_owned(),
            cause,
        }
    }

    fn remedy(&self) -> &'static str {
        use io::ErrorKind::{FileTooLarge, QuotaExceeded, ResourceBusy, StorageFull};
        match self.cause.kind() {
            StorageFull | QuotaExceeded | FileTooLarge => {
                "the disk is full: free some space, run `podium cache clear`, or pass --cache-dir"
            }
            ResourceBusy => "try again when it has finished",
            _ => "give a writable folder with --cache-dir, or pass --no-cache",
        }
    }
}
