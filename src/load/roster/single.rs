//! A submission that is named by itself: a source, an executable, an output or a built-in.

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
use crate::model::{Entry, Fault, Finding, Problem, Program, Roster, Source, Submission, Ungraded};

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
    if !roster.contestants.contains(&label) {
        roster.submissions.extend(
            problems
                .iter()
                .map(|it| Submission::of_jury(&it.name, &label, &program)),
        );
        roster.contestants.push(label);
    }
    Ok(())
}

/// Enters the file at `path`, unless that was done before.
pub fn file(scope: &Scope<'_>, path: &Path, roster: &mut Roster) {
    let label = shown(path.as_os_str());
    if roster.submissions.iter().any(|it| it.label == label) {
        return;
    }
    let name = shown(path.file_name().unwrap_or_default());
    let file = File {
        path: path.to_owned(),
        parts: vec![name],
        nature: Nature::Regular,
    };
    let source_name = scope.source_name(&file);
    let stem = source_name
        .as_ref()
        .map_or(split_extension(file.name()).0, |name| name.stem);
    let folders = || path.iter().rev().skip(1).map(shown);
    let by_folder = || scope.called(&folders().next()?);
    let named = scope
        .called(stem)
        .or_else(by_folder)
        .or_else(|| Some(problem_named(stem, scope.problems())?.0));
    let Some(problem) = scope.only_chosen().or(named) else {
        let Finding {
            message, remedy, ..
        } = which_problem(path);
        roster.ungraded.push(Ungraded {
            contestant: None,
            path: label,
            reason: message,
            fix: remedy,
        });
        return;
    };

    let is_anonymous = scope.called(stem).is_some() || is_generic(stem) || scope.is_output(&file);
    let owner = folders()
        .find(|it| scope.called(it).is_none())
        .filter(|it| is_anonymous && !matches!(&**it, "." | ".." | "/"));
    let mut contestant = owner.unwrap_or_else(|| stem.to_owned());
    let is_outputs = |it: &Submission| matches!(it.entry, Entry::Outputs(_));
    let is_taken = |it: &Submission| it.contestant == contestant && it.problem == problem.name;
    if roster
        .submissions
        .iter()
        .any(|it| is_taken(it) && !is_outputs(it))
    {
        contestant.clone_from(&label);
    }

    let mut own = Roster::default();
    if source_name.is_none() && is_executable(path) && scope.is_chosen(problem) {
        let program = Program::Source(Source {
            path: path.to_owned(),
            ..Source::default()
        });
        own.submissions.push(Submission {
            label,
            ..Submission::of_jury(&problem.name, &contestant, &program)
        });
    } else {
        let placed = [Placed {
            file: &file,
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
        if let Some(other) =
            named.filter(|it| it.name != problem.name && scope.called(stem).is_some())
        {
            submission.notes.push(format!(
                "it is named after {}, and graded for {}",
                other.name, problem.name
            ));
        }
        add(submission, roster);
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
