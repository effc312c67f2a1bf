//! A submission that is named by itself: a source, an executable, an output or a built-in.

use std::collections::HashMap;
use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::Path;

use super::companions;
use super::desk;
use super::files::{File, Nature, shown};
use super::layout::Placed;
use super::names::{is_generic, problem_named, split_extension};
use super::scope::Scope;
use crate::load::source::{is_compiled, starts_with};
use crate::model::{
    Entry, Fault, Finding, Kind, Problem, Program, Roster, Source, Submission, Ungraded,
};

pub fn builtin(scope: &Scope<'_>, name: &str, roster: &mut Roster) -> Result<(), Fault> {
    let program = Program::Builtin(name.to_owned());
    let family = |name: &str| name.split('/').next().unwrap_or_default().to_owned();
    let is_solved = |problem: &&Problem| match &problem.reference {
        Some(Program::Builtin(reference)) => family(reference) == family(name),
        _ => problem.name == family(name),
    };
    let mut problems: Vec<&Problem> = scope.chosen.iter().copied().filter(is_solved).collect();
    if problems.is_empty() {
        problems.push(
            scope
                .only_chosen()
                .ok_or_else(|| which_problem(program.to_string().as_ref()))?,
        );
    }
    let label = program.to_string();
    let entries = problems
        .iter()
        .map(|it| Submission::of_jury(&it.name, &label, &program));
    roster.submissions.extend(entries);
    roster.contestants.push(label);
    Ok(())
}

/// Enters the files. Where two would be one contestant's for one problem,
/// each is entered under its path.
pub fn files(scope: &Scope<'_>, paths: &[&Path], roster: &mut Roster) {
    let mut singles: Vec<Single<'_>> = Vec::new();
    for path in paths {
        match Single::new(scope, path) {
            Some(single) => singles.push(single),
            None => {
                let Finding {
                    message, remedy, ..
                } = which_problem(path);
                roster.ungraded.push(Ungraded {
                    contestant: None,
                    path: shown(path.as_os_str()),
                    reason: message,
                    fix: remedy,
                });
            }
        }
    }
    let mut counts: HashMap<(String, String), usize> = HashMap::new();
    let entered = roster
        .submissions
        .iter()
        .map(|it| (it.contestant.clone(), it.problem.clone()));
    entered
        .chain(singles.iter().map(Single::seat))
        .for_each(|seat| *counts.entry(seat).or_default() += 1);
    for mut single in singles {
        if counts[&single.seat()] > 1 && single.problem.kind != Kind::OutputOnly {
            single.contestant = shown(single.file.path.as_os_str());
        }
        single.enter(scope, roster);
    }
}

struct Single<'a> {
    file: File,
    contestant: String,
    problem: &'a Problem,
    /// Another problem, which it is named after.
    namesake: Option<&'a Problem>,
}

impl<'a> Single<'a> {
    /// `None` if nothing tells which problem it is for.
    fn new(scope: &Scope<'a>, path: &Path) -> Option<Self> {
        let parts = vec![shown(path.file_name().unwrap_or_default())];
        let file = File {
            path: path.to_owned(),
            parts,
            nature: Nature::Regular,
        };
        let stem = scope
            .source_name(&file)
            .map_or(split_extension(file.name()).0, |name| name.stem);
        let folders = || path.iter().rev().skip(1).map(shown);
        let called = scope.called(stem);
        let by_folder = || scope.called(&folders().next()?);
        let by_guess = || Some(problem_named(stem, scope.problems())?.0);
        let problem = scope
            .only_chosen()
            .or(called)
            .or_else(by_folder)
            .or_else(by_guess)?;

        let is_anonymous = called.is_some() || is_generic(stem) || scope.is_output(&file);
        let folder = folders()
            .find(|it| scope.called(it).is_none())
            .filter(|it| !matches!(&**it, "." | ".." | "/"));
        let fallback = if scope.is_output(&file) {
            "outputs"
        } else {
            stem
        };
        let contestant = folder
            .filter(|_| is_anonymous)
            .unwrap_or_else(|| fallback.to_owned());
        Some(Self {
            file,
            contestant,
            problem,
            namesake: called.filter(|it| it.name != problem.name),
        })
    }

    fn seat(&self) -> (String, String) {
        (self.contestant.clone(), self.problem.name.clone())
    }

    fn enter(self, scope: &Scope<'_>, roster: &mut Roster) {
        let Self {
            file,
            contestant,
            problem,
            namesake,
        } = self;
        let (label, source_name) = (shown(file.path.as_os_str()), scope.source_name(&file));
        let mut own = Roster::default();
        let takes_programs = scope.is_chosen(problem) && problem.kind != Kind::OutputOnly;
        if source_name.is_none() && is_executable(&file.path) && takes_programs {
            let program = Program::Source(Source {
                path: file.path.clone(),
                ..Source::default()
            });
            own.submissions.push(Submission {
                label,
                ..Submission::of_jury(&problem.name, &contestant, &program)
            });
        } else {
            let placed = [Placed {
                file: &file,
                place: &file.path,
                label,
                depth: 0,
                problem: Some(problem),
                fallback: None,
            }];
            desk::sort_out(scope, &contestant, &placed, &mut own);
        }
        roster.contestants.push(contestant);
        roster.ungraded.extend(own.ungraded);
        for mut submission in own.submissions {
            if let (Entry::Program(Program::Source(source)), Some(name)) =
                (&mut submission.entry, &source_name)
            {
                add_headers(source, &name.language.headers);
            }
            let note = |other: &Problem| {
                format!(
                    "it is named after {}, and graded for {}",
                    other.name, problem.name
                )
            };
            submission.notes.extend(namesake.map(note));
            add(submission, roster);
        }
    }
}

/// Outputs that are named one by one make up one submission.
fn add(submission: Submission, roster: &mut Roster) {
    let is_same = |it: &&mut Submission| {
        it.contestant == submission.contestant && it.problem == submission.problem
    };
    match (
        roster.submissions.iter_mut().find(is_same),
        &submission.entry,
    ) {
        (
            Some(Submission {
                entry: Entry::Outputs(all),
                label,
                notes,
                ..
            }),
            Entry::Outputs(more),
        ) => {
            all.extend(more.clone());
            label.clone_from(&submission.contestant);
            notes.clear();
        }
        _ => roster.submissions.push(submission),
    }
}

/// Only headers, since a source beside it may be another contestant's.
fn add_headers(source: &mut Source, extensions: &[String]) {
    let folder = source
        .path
        .parent()
        .filter(|it| *it != Path::new(""))
        .unwrap_or(Path::new("."));
    let is_header = |entry: &fs::DirEntry| {
        let extension = entry.path().extension().map(shown).unwrap_or_default();
        extensions.contains(&extension) && entry.file_type().is_ok_and(|kind| kind.is_file())
    };
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let mut headers: Vec<_> = entries
        .filter(is_header)
        .map(|entry| entry.path())
        .collect();
    headers.sort();
    let used = companions::used(
        &source.path,
        headers.iter().map(|it| it.as_path()).collect(),
        false,
    );
    source.beside = used.into_iter().map(Path::to_owned).collect();
}

fn is_executable(path: &Path) -> bool {
    let may_run = path
        .metadata()
        .is_ok_and(|it| it.permissions().mode() & 0o111 != 0);
    is_compiled(path) || (may_run && starts_with(path, b"#!"))
}

fn which_problem(place: &Path) -> Finding {
    Finding::error(
        "submission",
        place,
        "its name does not tell which problem it is for",
    )
    .remedy("say which with --problem")
}
