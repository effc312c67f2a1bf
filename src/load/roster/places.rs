//! The folders and zips that are named for grading, and which of them are one contestant's.

use std::path::{Path, PathBuf};

use super::files::{self, File, shown};
use super::scope::Scope;
use super::shape::{Level, SURELY_FILES, Shape, is_large, is_session};
use crate::load::archive::is_zip;
use crate::model::{Fault, Problem};

pub struct Place<'a> {
    /// As it was given, less a zip's extension.
    pub path: PathBuf,
    /// What the contestant is called, if it is one contestant's.
    pub name: String,
    /// The problem that it is named after.
    pub problem: Option<&'a Problem>,
    pub files: Vec<File>,
}

/// What a place looks like by itself.
#[derive(Clone, Copy, PartialEq)]
enum Look {
    Single,
    /// Like `late/cat/` or `cat/work/`: a single contestant's, under either name.
    Wrapper,
    Few,
    /// As many folders or files as this look like contestants.
    Crowd(usize),
    Contest,
}

pub fn list<'a>(
    scope: &Scope<'a>,
    given: &[&PathBuf],
    workspace: &Path,
) -> Result<Vec<Place<'a>>, Fault> {
    let places = given.iter().map(|it| Place::new(scope, it, workspace));
    let mut places: Vec<Place<'a>> = places.collect::<Result<_, _>>()?;
    for index in 0..places.len() {
        if places[index].is_namesake(scope, &places) {
            places[index].problem = None;
        }
        // `alice/sum` is Alice's.
        let place = &mut places[index];
        let above = place.path.parent().and_then(Path::file_name);
        if let Some(above) = above.filter(|_| place.problem.is_some()) {
            place.name = shown(above);
        }
    }
    Ok(places)
}

/// For each place, whether it is one contestant's whatever its shape. Several places, as from
/// `round/*`, are a contestant each unless they show otherwise.
pub fn are_single<'a>(scope: &Scope<'a>, places: &'a [Place<'a>]) -> Vec<bool> {
    if let [_] = places {
        return vec![false];
    }
    let looks: Vec<Look> = places.iter().map(|it| it.look(scope)).collect();
    let count = |look: Look| looks.iter().filter(|it| **it == look).count();
    let (singles, wrappers) = (count(Look::Single), count(Look::Wrapper));
    let all_crowded = singles == 0 && 2 * wrappers <= places.len();
    let is_single = |look: &Look| match *look {
        _ if all_crowded => false,
        Look::Single | Look::Wrapper | Look::Few => true,
        Look::Crowd(size) => size <= singles,
        Look::Contest => false,
    };
    looks.iter().map(is_single).collect()
}

impl<'a> Place<'a> {
    fn new(scope: &Scope<'a>, given: &Path, workspace: &Path) -> Result<Self, Fault> {
        let path = match given.file_name() {
            Some(_) if is_zip(given) => given.with_extension(""),
            Some(_) => given.to_owned(),
            None => given.canonicalize().unwrap_or_default(),
        };
        let name = path.file_name().map_or("contestant".to_owned(), shown);
        Ok(Self {
            problem: scope.called(&name),
            files: files::list(given, workspace)?,
            name,
            path,
        })
    }

    pub fn outermost(&self) -> Level<'_> {
        Level::new(&self.name, 0, &self.files)
    }

    /// The place, then each folder that only wraps the work.
    pub fn layers(&'a self, scope: &Scope<'a>) -> Vec<Level<'a>> {
        std::iter::successors(Some(self.outermost()), |it| scope.wrapped(it)).collect()
    }

    /// Whether it is the folder of a contestant who is called like a problem.
    fn is_namesake(&self, scope: &Scope<'_>, places: &[Place<'_>]) -> bool {
        let Some(problem) = self.problem else {
            return false;
        };
        let level = self.outermost();
        let solves_another = |file: &&File| {
            let named = scope.source_name(file).and_then(|it| scope.called(it.stem));
            named.is_some_and(|it| it.name != problem.name)
        };
        let is_neighbour = |other: &Place<'_>| {
            other.path.parent() == self.path.parent()
                && other.problem.is_none()
                && scope.is_contestant(&other.outermost())
        };
        scope.shape(&level, None) == Shape::One
            && scope.count_files(&level) < 2
            && (level.files.iter().any(solves_another) || places.iter().any(is_neighbour))
    }

    fn look(&'a self, scope: &Scope<'a>) -> Look {
        let mut layers = self.layers(scope);
        let level = layers.pop().unwrap_or_else(|| self.outermost());
        let (folders, files) = (scope.count_folders(&level), scope.count_files(&level));
        let signed = level.files.iter().filter_map(|it| scope.signed(it));
        let is_large = is_large(folders, files);
        match scope.shape(&level, self.problem) {
            Shape::ByProblem | Shape::ByVenue => Look::Contest,
            Shape::One if layers.is_empty() => Look::Single,
            _ if is_session(&self.name) => Look::Contest,
            Shape::One => Look::Wrapper,
            Shape::Many if self.problem.is_some() => Look::Contest,
            Shape::Many if is_large && !scope.has_loose_solution(&level) => {
                Look::Crowd(folders + files)
            }
            Shape::Many if is_large && folders + files > 2 * SURELY_FILES => Look::Contest,
            Shape::Many if folders > 1 || is_large || signed.count() > 1 => Look::Few,
            Shape::Many => Look::Single,
        }
    }
}
