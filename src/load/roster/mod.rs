//! Finds who handed in what.

use std::path::{Path, PathBuf};

use crate::model::{Contest, Entry, Fault, Finding, Program, Roster, Source, Submission};

/// Finds the submissions in `places` for the `chosen` problems.
pub fn roster(
    places: &[PathBuf],
    _contest: &Contest,
    chosen: &[String],
    _workspace: &Path,
) -> Result<Roster, Fault> {
    let mut roster = Roster::default();
    for place in places {
        let ([problem], true) = (chosen, place.is_file()) else {
            return Err(Finding::error("submission", place, "is not a file for one problem").into());
        };
        let label = place.display().to_string();
        roster.contestants.push(label.clone());
        roster.submissions.push(Submission {
            contestant: label.clone(),
            problem: problem.clone(),
            label,
            entry: Entry::Program(Program::Source(Source {
                path: place.clone(),
                ..Source::default()
            })),
            notes: Vec::new(),
        });
    }
    Ok(roster)
}
