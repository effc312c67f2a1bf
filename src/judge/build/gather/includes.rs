//! The files that one of the jury's sources takes from around it.

use std::fs;
use std::path::{Component, Path, PathBuf};

use super::material::{Files, is_text};
use super::read::Reader;
use crate::judge::build::error::Failure;
use crate::model::Language;

/// How a line starts that names a module.
const IMPORTS: [&str; 6] = ["import ", "from ", "mod ", "pub mod ", "uses ", "{$i"];

/// Adds what `files` include, and what that includes, from `folder`. Names may start with `..`.
pub(super) fn add(
    files: &mut Files,
    folder: &Path,
    language: &Language,
    reader: &mut Reader,
) -> Result<(), Failure> {
    let entries = fs::read_dir(folder.join("."))
        .into_iter()
        .flatten()
        .flatten();
    let names = entries.map(|entry| PathBuf::from(entry.file_name()));
    let modules: Vec<_> = names.filter(|name| is_text(name, language)).collect();
    let mut unread: Vec<_> = files.keys().cloned().collect();
    while let Some(name) = unread.pop() {
        let text = String::from_utf8_lossy(&files[&name]).into_owned();
        for wanted in text
            .lines()
            .flat_map(|line| named_by(line.trim_start(), &name, &modules))
        {
            let path = folder.join(&wanted);
            if !files.contains_key(&wanted) && path.is_file() {
                files.insert(wanted.clone(), reader.file(&path, language)?);
                unread.push(wanted);
            }
        }
    }
    Ok(())
}

/// The files that a line of `file` may mean.
fn named_by(line: &str, file: &Path, modules: &[PathBuf]) -> Vec<PathBuf> {
    if let Some(header) = header_in(line) {
        let beside = file.with_file_name(header);
        return [&beside, header]
            .into_iter()
            .filter_map(normalized)
            .collect();
    }
    let line = line.to_lowercase();
    if !IMPORTS.iter().any(|start| line.starts_with(start)) {
        return Vec::new();
    }
    let words = line.split(|character: char| !character.is_alphanumeric() && character != '_');
    let is_named = |module: &&PathBuf| {
        let stem = module.file_stem().unwrap_or_default();
        words.clone().any(|word| stem.eq_ignore_ascii_case(word))
    };
    modules.iter().filter(is_named).cloned().collect()
}

/// Angle brackets count only around a name with an extension: `<queue>` is not a file beside it.
fn header_in(line: &str) -> Option<&Path> {
    let rest = line
        .strip_prefix('#')?
        .trim_start()
        .strip_prefix("include")?
        .trim_start();
    let name = Path::new(rest.strip_prefix(['"', '<'])?.split(['"', '>']).next()?);
    (rest.starts_with('"') || name.extension().is_some()).then_some(name)
}

/// A relative path with `..` only at its start.
fn normalized(path: &Path) -> Option<PathBuf> {
    let mut plain = PathBuf::new();
    for component in path.components() {
        match component {
            Component::ParentDir if plain.file_name().is_some() => drop(plain.pop()),
            Component::ParentDir | Component::Normal(_) => plain.push(component),
            Component::CurDir => {}
            Component::RootDir | Component::Prefix(_) => return None,
        }
    }
    Some(plain)
}

/// What to call each of `files` so that none lies above the folder that holds them all.
pub(super) fn sunk(files: &Files) -> impl Fn(&Path) -> PathBuf + use<> {
    let rise = |name: &PathBuf| {
        name.components()
            .filter(|it| *it == Component::ParentDir)
            .count()
    };
    let base = PathBuf::from("source/".repeat(files.keys().map(rise).max().unwrap_or(0)));
    move |name| normalized(&base.join(name)).unwrap_or_default()
}
