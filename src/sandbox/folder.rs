//! Measuring and removing folders whose content a hostile program chose.

use std::ffi::CStr;
use std::fs::{self, Permissions};
use std::io;
use std::mem::MaybeUninit;
use std::os::fd::{AsFd, BorrowedFd};
use std::os::unix::fs::PermissionsExt;
use std::path::Path;

use rustix::fs::{AtFlags, FileType, Mode, OFlags, RawDir, SeekFrom};
use rustix::io::Errno;

/// How deep folders may nest. With names of 255 bytes, paths stay under PATH_MAX.
const DEEPEST: usize = 12;

/// What a folder holds.
#[derive(Debug, Default, Clone, Copy)]
pub(super) struct Content {
    pub bytes: u64,
    pub entries: u64,
}

/// Counts everything under an open folder. `None` if there are more than `most_entries`, or if
/// some part is unreadable or nested too deep, and so could hide anything.
pub(super) fn measure(folder: BorrowedFd<'_>, most_entries: u64) -> Option<Content> {
    let mut content = Content::default();
    rustix::fs::seek(folder, SeekFrom::Start(0)).ok()?;
    add_up(folder, 0, most_entries, &mut content).ok()?;
    Some(content)
}

fn add_up(
    folder: BorrowedFd<'_>,
    depth: usize,
    most_entries: u64,
    content: &mut Content,
) -> Result<(), Errno> {
    let mut buffer = [MaybeUninit::uninit(); 2048];
    let mut entries = RawDir::new(folder, &mut buffer);
    while let Some(entry) = entries.next() {
        let entry = entry?;
        let name = entry.file_name();
        if name == c"." || name == c".." {
            continue;
        }
        content.entries += 1;
        if content.entries > most_entries || depth > DEEPEST {
            return Err(Errno::NOSPC);
        }
        match add_entry(folder, name, depth, most_entries, content) {
            // The program is running, and has just removed or replaced it.
            Ok(()) | Err(Errno::NOENT | Errno::NOTDIR) => {}
            Err(error) => return Err(error),
        }
    }
    Ok(())
}

fn add_entry(
    folder: BorrowedFd<'_>,
    name: &CStr,
    depth: usize,
    most_entries: u64,
    content: &mut Content,
) -> Result<(), Errno> {
    let stat = rustix::fs::statat(folder, name, AtFlags::SYMLINK_NOFOLLOW)?;
    if FileType::from_raw_mode(stat.st_mode) != FileType::Directory {
        content.bytes = content.bytes.saturating_add(stat.st_size as u64);
        return Ok(());
    }
    let flags = OFlags::DIRECTORY | OFlags::NOFOLLOW | OFlags::CLOEXEC;
    let inner = rustix::fs::openat(folder, name, flags, Mode::empty())?;
    add_up(inner.as_fd(), depth + 1, most_entries, content)
}

/// Removes a folder, whatever the permissions and depth of what is in it.
pub(super) fn remove(root: &Path) -> io::Result<()> {
    let mut hoisted = 0;
    loop {
        let before = hoisted;
        empty(root, root, 0, &mut hoisted)?;
        if hoisted == before {
            return fs::remove_dir(root);
        }
    }
}

/// Empties `folder`, but moves what lies too deep up into `root`, for a later round.
fn empty(root: &Path, folder: &Path, depth: usize, hoisted: &mut u64) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let path = entry.path();
        if !entry.file_type()?.is_dir() {
            fs::remove_file(path)?;
            continue;
        }
        fs::set_permissions(&path, Permissions::from_mode(0o700))?;
        if depth < DEEPEST {
            empty(root, &path, depth + 1, hoisted)?;
            fs::remove_dir(path)?;
            continue;
        }
        let free_name = loop {
            *hoisted += 1;
            let name = root.join(format!("deep-{hoisted}"));
            if name.symlink_metadata().is_err() {
                break name;
            }
        };
        fs::rename(path, free_name)?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_deep_folder_is_not_measured_but_is_removed() {
        let root = tempfile::tempdir().unwrap().keep();
        let open = fs::File::open(&root).unwrap();
        fs::create_dir(root.join("d")).unwrap();
        fs::write(root.join("d/file"), "12345").unwrap();
        let content = measure(open.as_fd(), 2).unwrap();
        assert_eq!((content.bytes, content.entries), (5, 2));
        assert!(measure(open.as_fd(), 1).is_none());

        fs::create_dir_all(root.join("d/".repeat(100))).unwrap();
        assert!(measure(open.as_fd(), 1000).is_none());
        remove(&root).unwrap();
        assert!(!root.exists());
    }
}
