//! Looking for files as other systems have saved them: in any letter case, with either slash.

use std::fs;
use std::path::{Path, PathBuf};

use crate::load::junk::is_junk;

/// The file or folder at `relative`. A dangling link counts, so that it can be reported.
pub fn find(folder: &Path, relative: &str) -> Option<PathBuf> {
    let mut parts = relative.split(['/', '\\']).filter(|part| !part.is_empty());
    parts.try_fold(folder.to_owned(), |folder, part| {
        let exact = folder.join(part);
        if exact.symlink_metadata().is_ok() {
            return Some(exact);
        }
        let entries = fs::read_dir(&folder).ok()?.flatten();
        entries
            .filter(|entry| entry.file_name().eq_ignore_ascii_case(part))
            .map(|entry| entry.path())
            .min()
    })
}

/// The first of these that there is.
pub fn find_any(folder: &Path, relatives: &[&str]) -> Option<PathBuf> {
    relatives.iter().find_map(|relative| find(folder, relative))
}

/// What is in a folder but for junk, in natural order. Nothing if it is no folder.
pub fn entries(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let mut paths: Vec<PathBuf> = entries
        .filter(|it| !is_junk(&it.file_name()))
        .map(|it| it.path())
        .collect();
    paths.sort_by(|a, b| natord::compare(&name(a), &name(b)).then_with(|| a.cmp(b)));
    paths
}

pub fn name(path: &Path) -> String {
    path.file_name()
        .unwrap_or_default()
        .to_string_lossy()
        .into_owned()
}

/// In lower case.
pub fn stem(path: &Path) -> String {
    path.file_stem()
        .unwrap_or_default()
        .to_string_lossy()
        .to_lowercase()
}

/// In lower case.
pub fn extension(path: &Path) -> String {
    path.extension()
        .unwrap_or_default()
        .to_string_lossy()
        .to_lowercase()
}

pub fn relative(path: &Path, folder: &Path) -> String {
    path.strip_prefix(folder)
        .unwrap_or(path)
        .to_string_lossy()
        .into_owned()
}

/// A folder's own name, even if it is given as `.`.
pub fn folder_name(folder: &Path) -> String {
    match folder.file_name() {
        Some(_) => name(folder),
        None => name(&folder.canonicalize().unwrap_or_default()),
    }
}

/// Whether it is a link to a folder that it is itself in.
pub fn leads_back(folder: &Path) -> bool {
    let real = |path: &Path| path.canonicalize().ok();
    folder.is_symlink()
        && folder
            .parent()
            .and_then(real)
            .zip(real(folder))
            .is_some_and(|(parent, it)| parent.starts_with(it))
}
