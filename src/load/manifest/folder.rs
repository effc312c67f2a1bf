//! A subtask's folder of `NAME.in` and `NAME.out` files.

use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::path::{Path, PathBuf};

use walkdir::WalkDir;

use crate::load::junk::is_junk;
use crate::load::text::{clean, open_regular};
use crate::model::{Finding, Location};

const ANSWER_EXTENSIONS: [&str; 5] = ["out", "ans", "sol", "ok", "a"];
/// Notes and pictures that setters keep beside their tests.
const NOTE_EXTENSIONS: [&str; 6] = ["md", "desc", "hint", "png", "jpg", "svg"];

/// An input, and its answer if there is one.
pub struct Pair {
    pub name: String,
    pub input: PathBuf,
    pub answer: Option<PathBuf>,
}

/// The pairs below `folder`, by their path in it. Inputs in `promised` count even if absent.
pub fn pairs(folder: &Path, promised: &[&str], findings: &mut Vec<Finding>) -> Vec<Pair> {
    let mut inputs: BTreeMap<String, PathBuf> = BTreeMap::new();
    let mut answers: Vec<(String, PathBuf)> = Vec::new();
    for file in files(folder, findings) {
        let name = file
            .strip_prefix(folder)
            .unwrap_or(&file)
            .with_extension("");
        let name = name.to_string_lossy().into_owned();
        match extension(&file).as_str() {
            "in" => {
                if let Some(other) = inputs.insert(name, file.clone()) {
                    let message = format!("{} is an input of the same name", Location::from(other));
                    findings
                        .push(Finding::error("duplicate-name", file, message).remedy("rename one"));
                }
            }
            other if ANSWER_EXTENSIONS.contains(&other) => answers.push((name, file)),
            other if NOTE_EXTENSIONS.contains(&other) => {}
            _ => findings.push(
                Finding::warning("stray-file", file, "this is neither an input nor an answer")
                    .remedy("if it is part of a test, name it NAME.in or NAME.out"),
            ),
        }
    }
    for &name in promised {
        inputs
            .entry(name.to_owned())
            .or_insert_with(|| folder.join(format!("{name}.in")));
    }

    let mut pairs: Vec<Pair> = inputs
        .into_iter()
        .map(|(name, input)| Pair {
            name,
            input,
            answer: None,
        })
        .collect();
    for (name, answer) in answers {
        let exact = pairs.binary_search_by(|pair| pair.name.cmp(&name)).ok();
        let any_case = || {
            pairs
                .iter()
                .position(|it| it.name.to_lowercase() == name.to_lowercase())
        };
        match exact.or_else(any_case) {
            Some(index) => findings.extend(attach(&mut pairs[index], answer)),
            None => findings.push(lone_answer(&answer)),
        }
    }
    pairs.sort_by(|a, b| natord::compare(&a.name, &b.name));
    pairs
}

pub fn lone_answer(answer: &Path) -> Finding {
    Finding::error("unpaired-file", answer, "this answer has no input")
        .remedy("add its input, or delete it")
}

fn attach(pair: &mut Pair, answer: PathBuf) -> Option<Finding> {
    let Some(first) = &pair.answer else {
        pair.answer = Some(answer);
        return None;
    };
    let text_hash = |path: &Path| {
        let mut hasher = blake3::Hasher::new();
        let hash = |block: &[u8]| std::io::Write::write_all(&mut hasher, block);
        open_regular(path)
            .and_then(|file| clean(file, hash))
            .ok()
            .map(|_| hasher.finalize())
    };
    (text_hash(first) != text_hash(&answer)).then(|| {
        let message = format!(
            "it differs from the other answer, {}",
            Location::from(first)
        );
        Finding::error("two-answers", &answer, message).remedy("delete the wrong one")
    })
}

/// Test files below `tests` that are not `claimed`, reported once for each top folder.
pub fn unclaimed(tests: &Path, claimed: &HashSet<&Path>, folders: &[PathBuf]) -> Vec<Finding> {
    let is_test = |file: &Path| {
        let extension = extension(file);
        extension == "in" || ANSWER_EXTENSIONS.contains(&extension.as_str())
    };
    let is_claimed =
        |file: &Path| claimed.contains(file) || folders.iter().any(|it| file.starts_with(it));
    let places: BTreeSet<PathBuf> = (files(tests, &mut Vec::new()).into_iter())
        .filter(|file| is_test(file) && !is_claimed(file))
        .filter_map(|file| Some(tests.join(file.strip_prefix(tests).ok()?.iter().next()?)))
        .collect();
    let report = |place| {
        Finding::error(
            "unclaimed-tests",
            place,
            "no subtask claims the test data here",
        )
        .remedy("put it in a folder named exactly like a subtask, or move it out of tests/")
    };
    places.into_iter().map(report).collect()
}

fn files(folder: &Path, findings: &mut Vec<Finding>) -> Vec<PathBuf> {
    if folder.symlink_metadata().is_err() {
        return Vec::new();
    }
    let walk = WalkDir::new(folder)
        .follow_links(true)
        .min_depth(1)
        .sort_by_file_name();
    let mut files = Vec::new();
    for entry in walk
        .into_iter()
        .filter_entry(|entry| !is_junk(entry.file_name()))
    {
        match entry {
            Ok(entry) if entry.file_type().is_dir() => {}
            Ok(entry) if entry.file_type().is_file() => files.push(entry.into_path()),
            Ok(entry) => findings.push(Finding::unreadable(
                entry.path(),
                &"it is not a regular file",
            )),
            Err(error) => findings.extend(walk_finding(folder, &error)),
        }
    }
    files
}

fn walk_finding(folder: &Path, error: &walkdir::Error) -> Option<Finding> {
    let path = error.path().unwrap_or(folder);
    if path != folder && path.file_name().is_some_and(is_junk) {
        return None;
    }
    Some(match error.io_error() {
        Some(cause) if !path.is_symlink() => Finding::unreadable(path, cause),
        _ => Finding::error(
            "dangling-link",
            path,
            "this link leads nowhere, or in a circle",
        )
        .remedy("point it at a test, or delete it"),
    })
}

fn extension(file: &Path) -> String {
    file.extension()
        .unwrap_or_default()
        .to_string_lossy()
        .to_lowercase()
}
