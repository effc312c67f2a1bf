//! Tells the format of a folder, and hands it to that format's loader.

use std::path::Path;

use super::{manifest, soundness};
use crate::model::{Contest, Fault, Finding};

pub struct Loaded {
    pub contest: Contest,
    pub findings: Vec<Finding>,
    /// It came from a zip, so nothing can be written back.
    pub archive: bool,
    pub has_manifest: bool,
}

/// Loads the contest at `path`. A zip is unpacked into `workspace`.
pub fn contest(path: &Path, _workspace: &Path) -> Result<Loaded, Fault> {
    let mut findings = Vec::new();
    let contest = manifest::load(&path.join(manifest::FILE_NAME), &mut findings)?;
    findings.extend(contest.problems.iter().flat_map(soundness::findings));
    Ok(Loaded {
        contest,
        findings,
        archive: false,
        has_manifest: true,
    })
}
