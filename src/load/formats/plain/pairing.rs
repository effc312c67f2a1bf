//! Finds the pairs below a folder, whatever their naming.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use super::naming::{Key, Role, classify, is_among};
use crate::load::formats::disk;
use crate::load::pairs::{Pair, dangling_link, lone_answer};
use crate::load::source::is_compiled;
use crate::model::{Fault, Finding, Location};

/// These keep a start in the wrong place, such as a home folder, from taking minutes.
const MAX_DEPTH: usize = 5;
const MAX_FILES: usize = 200_000;
/// What contestants hand in may look like tests.
const OTHER_FOLDERS: [&str; 6] = [
    "submissions",
    "submission",
    "solutions",
    "contestants",
    "target",
    "node_modules",
];

pub struct Found {
    /// The folders that it is in, but for those that only tell inputs from answers.
    pub folders: Vec<String>,
    pub pair: Pair,
}

pub fn is_passed_over(folder: &Path) -> bool {
    is_among(&disk::name(folder), &OTHER_FOLDERS)
}

/// The pairs in natural order. Inputs without an answer are among them.
pub fn pairs(root: &Path, findings: &mut Vec<Finding>) -> Result<Vec<Found>, Fault> {
    let mut files = Vec::new();
    collect(root, 0, &mut files, findings);
    if files.len() > MAX_FILES {
        let finding = Finding::error(
            "no-problems",
            root,
            format!("it has over {MAX_FILES} files"),
        );
        return Err(finding
            .remedy("name the folder of the tests with -C")
            .into());
    }
    let mut by_key: BTreeMap<Key, Vec<(Role, Key, PathBuf)>> = BTreeMap::new();
    for file in files {
        if let Some((role, key)) = classify(&disk::relative(&file, root)) {
            let folders = key.folders.iter().map(|it| it.to_lowercase()).collect();
            by_key
                .entry(Key {
                    folders,
                    name: key.name.to_lowercase(),
                })
                .or_default()
                .push((role, key, file));
        }
    }
    let mut found: Vec<Found> = by_key
        .into_values()
        .filter_map(|files| pair(files, findings))
        .collect();
    found.sort_by(|a, b| {
        natord::compare(&a.folders.join("/"), &b.folders.join("/"))
            .then_with(|| natord::compare(&a.pair.name, &b.pair.name))
    });
    Ok(found)
}

fn collect(folder: &Path, depth: usize, files: &mut Vec<PathBuf>, findings: &mut Vec<Finding>) {
    if let Err(cause) = folder.read_dir() {
        findings.push(Finding::unreadable(folder, &cause));
    }
    for entry in disk::entries(folder) {
        if !entry.is_dir() {
            files.push(entry);
        } else if disk::leads_back(&entry) {
            findings.push(dangling_link(&entry));
        } else if depth < MAX_DEPTH && files.len() <= MAX_FILES && !is_passed_over(&entry) {
            collect(&entry, depth + 1, files, findings);
        }
    }
}

/// The pair among the files of one key.
fn pair(files: Vec<(Role, Key, PathBuf)>, findings: &mut Vec<Finding>) -> Option<Found> {
    let with = |wanted: Role| files.iter().filter(move |(role, ..)| *role == wanted);
    // `a.out` is what a compiler writes.
    let answers: Vec<_> = with(Role::Answer)
        .map(|(.., file)| file)
        .filter(|it| !is_compiled(it))
        .collect();
    let unmarked =
        || with(Role::Unmarked).find(|(.., file)| !answers.is_empty() && !is_compiled(file));
    let Some((_, key, input)) = with(Role::Input).next().or_else(unmarked) else {
        findings.extend(answers.into_iter().map(|it| lone_answer(it)));
        return None;
    };
    for (.., other) in with(Role::Input).skip(1) {
        let message = format!("{} is an input of the same name", Location::from(input));
        findings
            .push(Finding::error("duplicate-name", other, message).remedy("rename or delete one"));
    }
    let name = if key.name.is_empty() {
        "1".into()
    } else {
        key.name.clone()
    };
    let mut pair = Pair {
        name,
        input: input.clone(),
        answer: None,
    };
    findings.extend(
        answers
            .into_iter()
            .filter_map(|answer| pair.attach(answer.clone())),
    );
    Some(Found {
        folders: key.folders.clone(),
        pair,
    })
}
