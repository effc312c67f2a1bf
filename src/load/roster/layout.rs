//! Tells from a folder's shape whose each file is.

use std::collections::BTreeMap;

use super::files::{File, Nature, Objection};
use super::names::{is_among, problem_named, split_extension};
use super::scope::Scope;
use super::shape::{Level, Shape};
use crate::model::Problem;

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
    };
    let outermost = |place: &'a Place<'a>| Level::new(&place.name, 0, &place.files);
    let layers = |place| {
        Vec::from_iter(std::iter::successors(Some(outermost(place)), |it| {
            scope.wrapped(it)
        }))
    };
    let crowd = |place: &'a Place<'a>| {
        layers(place)
            .pop()
            .map(|it| scope.crowd(&place.name, &it, place.problem))
    };
    let crowds: Vec<(bool, bool)> = places.iter().filter_map(crowd).collect();
    let all_crowded = crowds.iter().all(|(may_be, _)| *may_be);
    for (place, (_, is_sure)) in places.iter().zip(crowds) {
        // Several places, as from `round/*`, are a contestant each unless they show otherwise.
        if places.len() > 1 && !is_sure && !all_crowded {
            dealer.level(&outermost(place), Shape::One, place.problem);
            continue;
        }
        let mut wrappers = layers(place);
        if let Some(level) = wrappers.pop() {
            wrappers
                .iter()
                .flat_map(|it| &it.files)
                .for_each(|file| dealer.stray(file, 0));
            dealer.level(&level, scope.shape(&level, place.problem), place.problem);
        }
    }
    dealer.owners
}

struct Dealer<'a, 'b> {
    scope: &'b Scope<'a>,
    owners: Owners<'a>,
}

impl<'a> Dealer<'a, '_> {
    fn level(&mut self, level: &Level<'a>, shape: Shape, problem: Option<&'a Problem>) {
        match shape {
            Shape::One => self.one(level, problem, |file| {
                [level.name, &label(file, level.depth)].join("/")
            }),
            Shape::Many => self.many(level, level.depth, problem),
            Shape::ByProblem | Shape::ByVenue => {
                level
                    .files
                    .iter()
                    .for_each(|file| self.stray(file, level.depth));
                for inner in level.inner() {
                    let own = self
                        .scope
                        .called(inner.name)
                        .filter(|_| shape == Shape::ByProblem);
                    if own.is_some() || self.scope.has_work(&inner) {
                        self.many(&inner, level.depth, own.or(problem));
                    } else {
                        inner.all().for_each(|file| self.stray(file, level.depth));
                    }
                }
            }
        }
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
            if let Some(objection) = self.half_signed(file).filter(|_| problem.is_none()) {
                self.owners.strays.push((label(file, hidden), objection));
                continue;
            }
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

    /// A name like `ann_smu.cpp` points to a problem, and must not pass for another that is chosen.
    fn half_signed(&self, file: &File) -> Option<Objection> {
        let name = self
            .scope
            .source_name(file)
            .filter(|_| self.scope.signed(file).is_none())?;
        let (_, rest) = name.stem.split_once(['_', '-'])?;
        let (meant, _) = problem_named(rest, self.scope.problems())?;
        self.scope
            .only_chosen()
            .is_none_or(|chosen| chosen.name != meant.name)
            .then(|| {
                let reason = format!(
                    "its name suggests {}, but does not tell the contestant and the problem apart",
                    meant.name
                );
                Objection::new(
                    reason,
                    format!("name it CONTESTANT_PROBLEM.{}", name.extension),
                )
            })
    }

    fn owner_of_loose(
        &self,
        file: &'a File,
        level: &Level<'a>,
        problem: Option<&'a Problem>,
    ) -> Option<(String, Option<&'a Problem>)> {
        if !file.is_on_disk() {
            return None;
        }
        if let Some((contestant, problem)) = self.scope.signed(file) {
            return Some((contestant, Some(problem)));
        }
        let problem = problem.or(self.scope.only_chosen());
        let is_flat = problem.is_some() && level.folders.is_empty();
        if let Some(name) = self.scope.source_name(file) {
            let is_owned = is_flat || (problem.is_some() && !self.scope.is_named_for_work(file));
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

fn label(file: &File, hidden: usize) -> String {
    file.parts[hidden..].join("/")
}
