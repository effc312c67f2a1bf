//! The values from problem.yaml that stand in for `{{name}}` in programs and settings.

use std::path::{Path, PathBuf};
use std::{fs, io};

use walkdir::WalkDir;

use crate::load::formats::settings::{Setting, Value};
use crate::load::source::source_text;
use crate::model::{Fault, Finding};

/// Each sequence with its value.
pub struct Constants(Vec<(String, String)>);

impl Constants {
    pub fn new(declared: Option<&Setting>) -> Result<Self, Fault> {
        let mut values = Vec::new();
        for constant in declared.map_or(&[][..], Setting::entries) {
            let main = if let Value::Map(_) = constant.value {
                constant.require("value")?
            } else {
                constant
            };
            let variants = constant
                .entries()
                .iter()
                .map(|it| (format!(".{}", it.key), it));
            for (suffix, value) in variants.chain([(String::new(), main), (".value".into(), main)])
            {
                values.push((
                    format!("{{{{{}{suffix}}}}}", constant.key),
                    value.text()?.to_owned(),
                ));
            }
        }
        Ok(Self(values))
    }

    pub fn fill(&self, text: String) -> String {
        self.0.iter().fold(text, |text, (sequence, value)| {
            text.replace(sequence, value)
        })
    }

    /// The program itself, or if it uses a constant, a filled-in copy in `workspace`.
    pub fn fill_program(&self, program: &Path, workspace: &Path) -> Result<PathBuf, Fault> {
        let files = || {
            WalkDir::new(program)
                .follow_links(true)
                .into_iter()
                .flatten()
                .filter(|it| it.file_type().is_file())
        };
        let uses_one = |file: &Path| {
            let text = source_text(file);
            self.0.iter().any(|(sequence, _)| text.contains(sequence))
        };
        if self.0.is_empty() || !files().any(|file| uses_one(file.path())) {
            return Ok(program.to_owned());
        }
        let copy = || -> io::Result<PathBuf> {
            let folder = tempfile::tempdir_in(workspace)?.keep();
            let place = |path: &Path| {
                folder.join(
                    path.strip_prefix(program.parent().unwrap_or(program))
                        .unwrap_or(path),
                )
            };
            for file in files() {
                let target = place(file.path());
                target.parent().map_or(Ok(()), fs::create_dir_all)?;
                if uses_one(file.path()) {
                    fs::write(
                        &target,
                        self.fill(String::from_utf8_lossy(&fs::read(file.path())?).into_owned()),
                    )?;
                    fs::set_permissions(&target, file.path().metadata()?.permissions())?;
                } else {
                    fs::copy(file.path(), &target)?;
                }
            }
            Ok(place(program))
        };
        copy().map_err(|cause| Finding::unreadable(program, &cause).into())
    }
}
