//! Replacing several files so that either all of them change or none does.

use std::fs::{self, File, Permissions};
use std::io;
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};

use tempfile::{Builder, TempPath};

use crate::model::{Fault, Finding};

/// A file to write, and the one that holds its new content.
pub struct Replacement {
    pub target: PathBuf,
    pub content: PathBuf,
}

/// Copies every content beside its target, and only then renames. The copying is what can run out
/// of room or rights; should a rename still fail, the earlier ones are undone.
pub fn replace_all(replacements: &[Replacement]) -> Result<(), Fault> {
    let mut staged = Vec::new();
    for Replacement { target, content } in replacements {
        let new = copy_beside(content, target).map_err(|cause| unwritable(target, &cause))?;
        let old = target.exists().then(|| keep_beside(target)).transpose();
        staged.push((
            target,
            new,
            old.map_err(|cause| unwritable(target, &cause))?,
        ));
    }
    let mut done: Vec<(&PathBuf, Option<TempPath>)> = Vec::new();
    for (target, new, old) in staged {
        if let Err(failure) = new.persist(target) {
            for (target, old) in done {
                // The first failure is the one to report.
                let _ = old.map_or_else(|| fs::remove_file(target), |old| Ok(old.persist(target)?));
            }
            return Err(unwritable(target, &failure.error));
        }
        done.push((target, old));
    }
    Ok(())
}

pub fn folder_of(file: &Path) -> &Path {
    file.parent()
        .filter(|it| *it != Path::new(""))
        .unwrap_or(Path::new("."))
}

/// Its name is hidden, so one that a crash leaves behind is never taken for a test.
fn hidden<'a>() -> Builder<'a, 'a> {
    let mut builder = Builder::new();
    builder
        .prefix(".podium-")
        .permissions(Permissions::from_mode(0o666));
    builder
}

fn copy_beside(content: &Path, target: &Path) -> io::Result<TempPath> {
    fs::create_dir_all(folder_of(target))?;
    let mut copy = hidden().tempfile_in(folder_of(target))?;
    io::copy(&mut File::open(content)?, copy.as_file_mut())?;
    match target.metadata() {
        Ok(old) if old.is_file() => copy.as_file().set_permissions(old.permissions())?,
        Ok(_) => return Err(io::Error::other("it is not a regular file")),
        Err(_) => {}
    }
    copy.as_file().sync_data()?;
    Ok(copy.into_temp_path())
}

fn keep_beside(target: &Path) -> io::Result<TempPath> {
    let link = hidden().make_in(folder_of(target), |path| fs::hard_link(target, path));
    link.map(|link| link.into_temp_path())
        .or_else(|_| copy_beside(target, target))
}

pub fn unwritable(file: &Path, cause: &io::Error) -> Fault {
    let finding = Finding::error("unwritable", file, format!("cannot be written: {cause}"));
    finding
        .remedy("check the folder's permissions and the free space")
        .into()
}
