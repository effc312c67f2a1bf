//! What is asked for, and what is found.

use std::collections::BTreeMap;
use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use super::java;
use crate::model::{Language, Source};

/// The name of what a compiler writes, and of a program that came ready-made.
pub(crate) const BINARY: &str = "program";

/// The scripts by which a folder of the jury's builds and runs itself, as in Kattis packages.
pub(crate) const BUILD_SCRIPT: &str = "build";
pub(crate) const RUN_SCRIPT: &str = "run";

/// Contents by relative path.
pub(crate) type Files = BTreeMap<PathBuf, Vec<u8>>;

#[derive(Debug, Clone)]
pub(crate) struct Order {
    pub source: Source,
    pub graders: Vec<PathBuf>,
    pub problem: String,
}

pub(crate) enum Material<'l> {
    Sources(&'l Language, Sources),
    /// One binary or script.
    Executable(Files),
    /// A folder with a build script, a run script or both.
    Scripted(Files),
    /// Nothing that could compile, and why.
    Refused(String),
}

pub(crate) struct Sources {
    pub files: Files,
    /// The files that `{sources}` stands for. The others are there to be included.
    pub compiled: Vec<PathBuf>,
    pub main: PathBuf,
    /// The name that a single source was given in place of its own.
    pub alias: Option<PathBuf>,
}

impl Sources {
    /// Of these files, only `main` is compiled.
    pub fn new(files: Files, main: PathBuf) -> Sources {
        Sources {
            files,
            compiled: vec![main.clone()],
            alias: Some(main.clone()),
            main,
        }
    }

    /// What `{main}` stands for in the command that runs the program.
    pub fn entry(&self, language: &Language) -> OsString {
        if !language.named_by_class {
            return self.main.clone().into();
        }
        let class = self
            .files
            .get(&self.main)
            .and_then(|text| java::outline(text).main_class);
        class.map_or_else(
            || self.main.file_stem().unwrap_or_default().into(),
            OsString::from,
        )
    }
}

fn has_extension<'e>(path: &Path, mut known: impl Iterator<Item = &'e String>) -> bool {
    let extension = path.extension().unwrap_or_default();
    known.any(|known| extension.eq_ignore_ascii_case(known))
}

pub(super) fn is_source(path: &Path, language: &Language) -> bool {
    has_extension(path, language.extensions.iter().chain([&language.save_as]))
}

pub(super) fn is_text(path: &Path, language: &Language) -> bool {
    is_source(path, language) || has_extension(path, language.headers.iter())
}

pub(super) fn has_stem(path: &Path, stems: &[&str]) -> bool {
    let stem: &OsStr = path.file_stem().unwrap_or_default();
    stems.iter().any(|known| stem.eq_ignore_ascii_case(known))
}
