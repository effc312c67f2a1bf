//! Tells from a folder's shape whose each file is.

use std::collections::{BTreeMap, HashSet};

use super::files::{File, Nature, Objection};
use super::names::{
    Fit, contestant_and_problem, is_among, is_generic, problem_named, split_extension, words,
};
use super::scope::Scope;
use crate::model::Problem;

/// Folders that a contestant makes, and that are therefore no contestants.
const WORK_FOLDERS: [&str; 12] = [
    "src", "source", "code", "old", "backup", "bin", "obj", "debug", "build", "out", "output",
    "outputs",
];
/// What organizers keep beside the contestants' files.
const PAPER_STEMS: [&str; 6] = ["readme", "notes", "license", "list", "results", "ranking"];
const PAPER_EXTENSIONS: [&str; 10] = [
    "csv", "json", "html", "xml", "md", "toml", "yaml", "xlsx", "ods", "log",
];

/// A file, and what its place says about it.
pub struct Placed<'a> {
    pub file: &'a File,
    pub label: String,
    /// How many of the file's parts are its owner's folder; all of them if that is the file.
    pub depth: usize,
    /// The problem that it is for whatever its name, since that is its owner's.
    pub problem: Option<&'a Problem>,
    /// The problem that it is for if its name says nothing.
    pub fallback: Option<&'a Problem>,
}

#[derive(Default)]
pub struct Owners<'a> {
    pub files: BTreeMap<String, Vec<Placed<'a>>>,
    /// The labels of the files in nobody's folder.
    pub strays: Vec<(String, Objection)>,
}

/// The files below one folder.
struct Level<'a> {
    name: &'a str,
    depth: usize,
    files: Vec<&'a File>,
    folders: BTreeMap<&'a str, Vec<&'a File>>,
}

impl<'a> Level<'a> {
    fn new(name: &'a str, depth: usize, all: impl IntoIterator<Item = &'a File>) -> Self {
        let mut level = Self {
            name,
            depth,
            files: Vec::new(),
            folders: BTreeMap::new(),
        };
        for file in all {
            let is_here = file.parts.len() == depth + 1;
            if is_here && !file.is_folder() {
                level.files.push(file);
            } else if let Some(folder) = file.parts.get(depth) {
                level
                    .folders
                    .entry(folder)
                    .or_default()
                    .extend((!is_here).then_some(file));
            }
        }
        level
    }

    fn inner(&self) -> impl Iterator<Item = Level<'a>> {
        (self.folders.iter())
            .map(|(name, files)| Level::new(name, self.depth + 1, files.iter().copied()))
    }

    fn all(&self) -> impl Iterator<Item = &'a File> {
        let all = self.files.iter().chain(self.folders.values().flatten());
        all.copied().filter(|file| !file.is_folder())
    }
}

/// A folder or zip that was named for grading.
pub struct Place<'a> {
    /// What the contestant is called, if it is one contestant's.
    pub name: String,
    /// The problem that it is named after.
    pub problem: Option<&'a Problem>,
    pub files: Vec<File>,
}

/// Deals out the files of all `places` to their owners.
pub fn deal<'a>(scope: &Scope<'a>, places: &'a [Place<'a>]) -> Owners<'a> {
    let mut dealer = Dealer {
        scope,
        owners: Owners::default(),
        is_among_others: places.len() > 1,
    };
    for place in places {
        dealer.place(Level::new(&place.name, 0, &place.files), place.problem);
    }
    dealer.owners
}

struct Dealer<'a, 'b> {
    scope: &'b Scope<'a>,
    owners: Owners<'a>,
    /// Several folders were named, as by `submissions/*`, so each is likely one contestant's.
    is_among_others: bool,
}

impl<'a> Dealer<'a, '_> {
    fn place(&mut self, mut level: Level<'a>, problem: Option<&'a Problem>) {
        while let Some(inner) = self.wrapped(&level) {
            level.files.iter().for_each(|file| self.stray(file, 0));
            level = inner;
        }
        if self.is_by_problem(&level) {
            level
                .files
                .iter()
                .for_each(|file| self.stray(file, level.depth));
            for inner in level.inner() {
                self.many(&inner, level.depth, self.scope.called(inner.name));
            }
        } else if self.is_by_venue(&level) {
            level
                .files
                .iter()
                .for_each(|file| self.stray(file, level.depth));
            level
                .inner()
                .for_each(|inner| self.many(&inner, level.depth, problem));
        } else if self.is_one_contestant(&level, problem) {
            self.one(&level, problem, |file| {
                [level.name, &label(file, level.depth)].join("/")
            });
        } else {
            self.many(&level, level.depth, problem);
        }
    }

    /// The only folder within `level`, if all the work is in there.
    fn wrapped(&self, level: &Level<'a>) -> Option<Level<'a>> {
        let is_bare =
            level.folders.len() == 1 && !level.files.iter().any(|it| self.is_handed_in(it));
        let inner = is_bare.then(|| level.inner().next())??;
        let is_wrapper =
            self.scope.called(inner.name).is_none() && !self.is_work_folder(inner.name);
        let holds_contestants = inner.inner().filter(|it| self.is_contestant(it)).count() > 1;
        let is_contest = holds_contestants && self.scope.called(inner.name).is_none();
        // One contestant with nothing gradable still gets a row.
        let has_work = inner.all().any(|file| self.scope.is_work(file));
        ((is_wrapper && (has_work || inner.folders.len() > 1)) || is_contest).then_some(inner)
    }

    fn is_handed_in(&self, file: &File) -> bool {
        !file.path.as_os_str().is_empty() && self.scope.is_work(file)
    }

    /// `PROBLEM/CONTESTANT.ext` or `PROBLEM/CONTESTANT/...`.
    fn is_by_problem(&self, level: &Level<'a>) -> bool {
        let is_problem = |inner: &Level<'a>| {
            self.scope.called(inner.name).is_some() && !self.mixes_problems(inner)
        };
        let is_shared = |inner: Level<'a>| {
            self.count_people(&inner) > 1
                && !self.is_one_contestant(&inner, self.scope.called(inner.name))
        };
        !level.files.iter().any(|file| self.is_handed_in(file))
            && level.inner().all(|inner| is_problem(&inner))
            && level.inner().any(is_shared)
    }

    /// `DAY/CONTESTANT/...`, or `ROOM/CONTESTANT/...` with nobody in two rooms.
    fn is_by_venue(&self, level: &Level<'a>) -> bool {
        let is_venue = |inner: Level<'a>| {
            !inner.files.iter().any(|file| self.is_handed_in(file))
                && inner.inner().filter(|it| self.is_contestant(it)).count() > 1
        };
        let mut seen = HashSet::new();
        let mut people = level.inner().flat_map(|inner| inner.folders.into_keys());
        !level.files.iter().any(|file| self.is_handed_in(file))
            && level.folders.len() > 1
            && level.inner().all(is_venue)
            && (level.folders.keys().all(|name| is_session(name))
                || people.all(|name| seen.insert(name)))
    }

    fn count_people(&self, level: &Level<'a>) -> usize {
        let sources = level
            .files
            .iter()
            .filter(|file| self.scope.source_name(file).is_some());
        sources.filter(|file| !self.is_named_for_work(file)).count()
            + level
                .inner()
                .filter(|inner| self.is_contestant(inner))
                .count()
    }

    fn is_one_contestant(&self, level: &Level<'a>, problem: Option<&'a Problem>) -> bool {
        let folders = level
            .inner()
            .filter(|inner| self.is_contestant(inner))
            .count();
        let has_work = |inner: &Level<'a>| inner.all().any(|file| self.scope.is_work(file));
        let own = level
            .files
            .iter()
            .filter(|file| self.is_named_for_work(file))
            .count()
            + level.inner().filter(has_work).count()
            - folders;
        let loose = self.count_people(level) - folders;
        let is_signed = level.files.iter().any(|it| self.signed(it).is_some());
        let is_flat = problem.or(self.scope.only_chosen()).is_some() || is_signed;
        let resembles_problem = |file: &&File| {
            problem_named(split_extension(file.name()).0, self.scope.problems()).is_some()
        };
        let is_personal =
            level.depth > 0 || self.is_among_others || level.files.iter().any(resembles_problem);
        match folders {
            0 if own == 0 && loose == 0 => is_personal && level.folders.len() < 2,
            0 if own == 0 => !is_flat || (loose == 1 && is_personal && !is_signed),
            0 => !is_flat || own >= loose,
            1 => own > 1 + loose,
            _ => false,
        }
    }

    /// Whether the file is named after what it is, and not after who wrote it.
    fn is_named_for_work(&self, file: &File) -> bool {
        let Some(name) = self.scope.source_name(file) else {
            return self.scope.is_output(file);
        };
        let fit = problem_named(name.stem, self.scope.problems()).map(|(_, fit)| fit);
        is_generic(name.stem) || fit.is_some_and(|fit| fit <= Fit::Loose)
    }

    fn is_contestant(&self, folder: &Level<'a>) -> bool {
        let is_problem = self.scope.called(folder.name).is_some() && !self.mixes_problems(folder);
        !is_problem
            && !self.is_work_folder(folder.name)
            && folder.all().any(|file| self.scope.is_work(file))
    }

    /// A contestant may be called like a problem; their folder then holds other problems too.
    fn mixes_problems(&self, folder: &Level<'a>) -> bool {
        let named = folder
            .all()
            .filter_map(|file| self.scope.called(self.scope.source_name(file)?.stem));
        let mut names: Vec<&str> = named.map(|problem| problem.name.as_str()).collect();
        names.dedup();
        names.len() > 1
    }

    fn is_work_folder(&self, name: &str) -> bool {
        is_among(name, &WORK_FOLDERS)
            || is_session(name)
            || self.scope.outputs.iter().any(|it| it.has_group(name))
    }

    /// The contestant and problem in a name like `alice_sum.cpp`, where there is a choice of problems.
    fn signed(&self, file: &'a File) -> Option<(String, &'a Problem)> {
        let problems = Some(self.scope.problems()).filter(|problems| problems.len() > 1)?;
        let (contestant, problem) =
            contestant_and_problem(self.scope.source_name(file)?.stem, problems)?;
        Some((contestant.to_owned(), problem))
    }

    fn one(
        &mut self,
        level: &Level<'a>,
        fallback: Option<&'a Problem>,
        label: impl Fn(&File) -> String,
    ) {
        let placed = level.all().map(|file| Placed {
            file,
            label: label(file),
            depth: level.depth,
            problem: None,
            fallback,
        });
        self.owners
            .files
            .entry(level.name.to_owned())
            .or_default()
            .extend(placed);
    }

    /// A folder or a file for each contestant. Labels leave out the first `hidden` parts.
    fn many(&mut self, level: &Level<'a>, hidden: usize, problem: Option<&'a Problem>) {
        for inner in level.inner() {
            self.one(&inner, problem, |file| label(file, hidden));
        }
        for &file in &level.files {
            let Some((contestant, problem)) = self.owner_of_loose(file, level, problem) else {
                self.stray(file, hidden);
                continue;
            };
            let placed = Placed {
                file,
                label: label(file, hidden),
                depth: file.parts.len(),
                problem,
                fallback: None,
            };
            self.owners
                .files
                .entry(contestant)
                .or_default()
                .push(placed);
        }
    }

    fn owner_of_loose(
        &self,
        file: &'a File,
        level: &Level<'a>,
        problem: Option<&'a Problem>,
    ) -> Option<(String, Option<&'a Problem>)> {
        if file.path.as_os_str().is_empty() {
            return None;
        }
        if let Some((contestant, problem)) = self.signed(file) {
            return Some((contestant, Some(problem)));
        }
        let problem = problem.or(self.scope.only_chosen());
        let is_flat = problem.is_some() && level.folders.is_empty();
        if let Some(name) = self.scope.source_name(file) {
            let is_owned = is_flat || (problem.is_some() && !self.is_named_for_work(file));
            return is_owned.then(|| (name.stem.to_owned(), problem));
        }
        let (stem, extension) = split_extension(file.name());
        let is_paper = is_among(stem, &PAPER_STEMS) || is_among(extension, &PAPER_EXTENSIONS);
        let is_sealed =
            matches!(file.nature, Nature::Unusable(_)) || is_among(extension, &["rar", "7z"]);
        let has_company = level.files.iter().any(|other| self.scope.is_work(other));
        (!is_paper && (is_sealed || (is_flat && has_company))).then(|| (stem.to_owned(), problem))
    }

    fn stray(&mut self, file: &File, hidden: usize) {
        let objection = file.objection(0).unwrap_or_else(|| {
            let fix = "if it is a submission, move it into its contestant's folder";
            Objection::new("it is in no contestant's folder", fix)
        });
        self.owners.strays.push((label(file, hidden), objection));
    }
}

/// Whether it is a name like `day1`.
fn is_session(name: &str) -> bool {
    matches!(&words(name)[..], [word, number] if is_among(word, &["day", "round"]) && number.parse::<u8>().is_ok())
}

fn label(file: &File, hidden: usize) -> String {
    file.parts[hidden..].join("/")
}
