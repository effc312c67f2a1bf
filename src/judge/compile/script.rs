//! Scripts: what their first line names, and the jury's `build` and `run`.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::error::Failure;
use super::gather::{BUILD_SCRIPT, Files, RUN_SCRIPT, interpreter_name};
use super::invoke::{self, JURY_LIMITS};
use super::store;
use super::toolchain::{Toolchain, search, search_path};
use crate::model::Language;
use crate::sandbox::{Command, Role, SYSTEM_PATH, Sandbox};

/// Where the program that runs a script is installed.
pub(super) fn interpreter(script: &[u8]) -> Option<PathBuf> {
    search(&interpreter_name(script)?, OsStr::new(SYSTEM_PATH)).map(|(_, real)| real)
}

/// Whether a script has the name of a language, or of its tool, as a word.
pub(super) fn names(script: &[u8], language: &Language) -> bool {
    let tool = language.tool.rsplit('/').next().unwrap_or_default();
    let mut words = script.split(|byte| !byte.is_ascii_alphanumeric() && !b"+_.".contains(byte));
    words.any(|word| word == tool.as_bytes() || word == language.name.as_bytes())
}

/// Runs a folder's `build` script, if it has one, and puts all that is then there into `target`.
pub(super) fn build(
    sandbox: &Sandbox,
    files: &Files,
    toolchains: &[Arc<Toolchain>],
    target: &Path,
) -> Result<(), Failure> {
    let Some(script) = files.get(Path::new(BUILD_SCRIPT)) else {
        return Ok(store::write(files, target)?);
    };
    let scratch = invoke::run(sandbox, |scratch| {
        store::write(files, scratch.path())?;
        let readable = toolchains
            .iter()
            .flat_map(|toolchain| toolchain.readable.clone());
        Ok(Command {
            program: format!("./{BUILD_SCRIPT}").into(),
            args: Vec::new(),
            env: vec![search_path(toolchains.iter().map(Arc::as_ref))],
            role: Role::Compiler,
            readable: readable.chain(interpreter(script)).collect(),
            limits: JURY_LIMITS,
        })
    })?;
    // A script may well end with `ln -s checker run`.
    let run = scratch.path().join(RUN_SCRIPT).canonicalize().ok();
    let Some(run) = run.filter(|run| run.starts_with(scratch.path()) && run.is_file()) else {
        return Err(Failure::Rejected(format!(
            "`{BUILD_SCRIPT}` made no file called `{RUN_SCRIPT}`"
        )));
    };
    store::copy(scratch.path(), target, |name| name != RUN_SCRIPT)?;
    Ok(store::copy_file(&run, &target.join(RUN_SCRIPT))?)
}
