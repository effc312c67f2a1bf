//! Measuring, trimming and clearing the cache.

use std::fs::{self, TryLockError};
use std::io;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use walkdir::WalkDir;

use super::error::CacheError;
use super::layout::{self, Layout};

struct Entry {
    path: PathBuf,
    used: SystemTime,
    bytes: u64,
}

/// The bytes that the cache in `dir` holds.
pub fn size(dir: &Path) -> u64 {
    bytes_in(&Layout::within(dir).store)
}

/// Empties the cache in `dir`, unless it is in use.
pub fn clear(dir: &Path) -> Result<(), CacheError> {
    let layout = Layout::within(dir);
    let empty = || {
        if !layout.store.exists() {
            return Ok(());
        }
        let users = layout.users_lock()?;
        if let Err(TryLockError::WouldBlock) = users.try_lock() {
            let cause = "another podium is using it";
            return Err(io::Error::new(io::ErrorKind::ResourceBusy, cause));
        }
        let parts = [layout.folders(), layout.journals(), layout.drafts()];
        let mut entries = parts.iter().flat_map(|part| children(part));
        entries.try_for_each(|entry| layout::remove(&entry))
    };
    empty().map_err(CacheError::at(&layout.store))
}

/// Drops what was used longest ago until `limit` is met. The caller must be the only user.
pub(super) fn trim(layout: &Layout, limit: u64) {
    for draft in children(&layout.drafts()) {
        let _ = layout::remove(&draft);
    }
    let paths = children(&layout.folders()).chain(children(&layout.journals()));
    let mut entries: Vec<Entry> = paths.filter_map(entry).collect();
    entries.sort_by_key(|entry| entry.used);
    let mut total: u64 = entries.iter().map(|entry| entry.bytes).sum();
    for entry in entries {
        if total > limit && layout::remove(&entry.path).is_ok() {
            total -= entry.bytes;
        }
    }
}

fn children(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    entries.map(|entry| entry.path())
}

fn entry(path: PathBuf) -> Option<Entry> {
    Some(Entry {
        used: path.symlink_metadata().ok()?.modified().ok()?,
        bytes: bytes_in(&path),
        path,
    })
}

fn bytes_in(path: &Path) -> u64 {
    let entries = WalkDir::new(path).into_iter().flatten();
    let files = entries.filter(|entry| entry.file_type().is_file());
    let sizes = files.filter_map(|file| Some(file.metadata().ok()?.len()));
    sizes.sum()
}
