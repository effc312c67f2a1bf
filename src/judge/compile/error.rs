//! Why nothing could be built, when the source is not to blame.

use std::io;
use std::path::Path;

use crate::judge::cache::CacheError;
use crate::sandbox::SandboxError;

/// A judge error, with its cause and remedy.
#[derive(Debug, Clone, thiserror::Error)]
#[error("{message}")]
pub(crate) struct BuildError {
    message: String,
    kind: Kind,
}

#[derive(Debug, Clone, Copy, PartialEq)]
enum Kind {
    DiskFull,
    MissingTool,
    Other,
}

impl Kind {
    fn of_write(is_full: bool) -> Kind {
        if is_full { Kind::DiskFull } else { Kind::Other }
    }
}

impl BuildError {
    pub(super) fn new(cause: impl AsRef<str>, remedy: impl AsRef<str>) -> Self {
        let message = format!("{}; {}", cause.as_ref(), remedy.as_ref());
        BuildError {
            message,
            kind: Kind::Other,
        }
    }

    pub(super) fn missing_tool(cause: String, remedy: String) -> Self {
        BuildError {
            kind: Kind::MissingTool,
            ..Self::new(cause, remedy)
        }
    }

    pub(super) fn unreadable(path: &Path, error: io::Error) -> Self {
        let cause = format!("cannot read {}: {error}", path.display());
        Self::new(cause, "check that it exists and that you may read it")
    }

    pub(super) fn unwritable(path: &Path, error: io::Error) -> Self {
        use io::ErrorKind::{QuotaExceeded, StorageFull};
        let cause = format!("cannot write to {}: {error}", path.display());
        BuildError {
            kind: Kind::of_write(matches!(error.kind(), StorageFull | QuotaExceeded)),
            ..Self::new(cause, "free some space, or move TMPDIR or --cache-dir")
        }
    }

    /// Whether nothing can be stored, so that every other build would fail too.
    pub fn is_disk_full(&self) -> bool {
        self.kind == Kind::DiskFull
    }

    pub fn is_missing_tool(&self) -> bool {
        self.kind == Kind::MissingTool
    }
}

impl From<SandboxError> for BuildError {
    fn from(error: SandboxError) -> Self {
        BuildError {
            message: error.to_string(),
            kind: Kind::of_write(error.is_disk_full()),
        }
    }
}

impl From<CacheError> for BuildError {
    fn from(error: CacheError) -> Self {
        BuildError {
            message: error.to_string(),
            kind: Kind::DiskFull,
        }
    }
}

/// Why a step gave no program.
#[derive(Debug, Clone)]
pub(super) enum Failure {
    /// The source's fault, on any machine.
    Rejected(String),
    /// The source's fault as far as can be told, but load may have had a part. Never cached.
    Stopped(String),
    Judge(BuildError),
}

impl<E: Into<BuildError>> From<E> for Failure {
    fn from(error: E) -> Self {
        Failure::Judge(error.into())
    }
}
