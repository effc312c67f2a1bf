//! Moving files into a compiler's scratch folder, and its results out.

use std::fs::{self, File, OpenOptions};
use std::io::{self, Write};
use std::os::unix::fs::OpenOptionsExt;
use std::path::Path;

use walkdir::WalkDir;

use super::error::BuildError;
use super::gather::Files;

/// Makes a file that can be executed, since a confined `chmod +x` has no effect.
fn create(path: &Path) -> io::Result<File> {
    fs::create_dir_all(path.parent().unwrap_or(path))?;
    OpenOptions::new()
        .write(true)
        .create_new(true)
        .mode(0o755)
        .open(path)
}

pub(super) fn write(files: &Files, folder: &Path) -> Result<(), BuildError> {
    let write_one = |(name, bytes): (_, &Vec<u8>)| create(&folder.join(name))?.write_all(bytes);
    files
        .iter()
        .try_for_each(write_one)
        .map_err(|error| BuildError::unwritable(folder, error))
}

/// Copies the regular files that `is_wanted` picks by their relative path. Links are left behind,
/// for a build script could aim one at any file.
pub(super) fn copy(
    from: &Path,
    to: &Path,
    is_wanted: impl Fn(&Path) -> bool,
) -> Result<(), BuildError> {
    each_file(from, |source, name| {
        if is_wanted(name) {
            copy_file(source, &to.join(name))
        } else {
            Ok(())
        }
    })
}

pub(super) fn copy_file(from: &Path, to: &Path) -> Result<(), BuildError> {
    let mut source = File::open(from).map_err(|error| BuildError::unreadable(from, error))?;
    let copied = create(to).and_then(|mut target| io::copy(&mut source, &mut target));
    copied
        .map(drop)
        .map_err(|error| BuildError::unwritable(to, error))
}

/// Fills `to` with links to the files of `from`: a private folder that starts with shared content.
/// Small files are copied, since a tool rewrites its indexes and time stamps in place.
pub(super) fn link(from: &Path, to: &Path) -> Result<(), BuildError> {
    each_file(from, |source, name| {
        let link = to.join(name);
        if source.metadata().is_ok_and(|file| file.len() < 1024) {
            return copy_file(source, &link);
        }
        fs::create_dir_all(link.parent().unwrap_or(to))
            .and_then(|()| std::os::unix::fs::symlink(source, link))
            .map_err(|error| BuildError::unwritable(to, error))
    })
}

fn each_file(
    from: &Path,
    action: impl Fn(&Path, &Path) -> Result<(), BuildError>,
) -> Result<(), BuildError> {
    for entry in WalkDir::new(from) {
        let entry = entry.map_err(|error| BuildError::unreadable(from, error.into()))?;
        if let (true, Ok(name)) = (entry.file_type().is_file(), entry.path().strip_prefix(from)) {
            action(entry.path(), name)?;
        }
    }
    Ok(())
}
