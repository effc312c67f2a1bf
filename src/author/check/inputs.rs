//! Holds every input to each subtask that counts it.

use std::collections::BTreeSet;

use super::advice::UNCHECKED_CONSTRAINTS;
use super::bounds::Coverage;
use super::page::Page;
use crate::author::tool::for_each;
use crate::author::validator::Validators;
use crate::author::words::{count, names};
use crate::judge::{Judge, JudgeError, Material};
use crate::model::{Contest, Finding, Location, Problem};

pub fn check(
    judge: &Judge<'_>,
    contest: &Contest,
    problem: &Problem,
    is_whole: bool,
    page: &mut Page,
) -> Result<(), JudgeError> {
    if problem.validators.is_empty() || problem.tests.is_empty() {
        return Ok(());
    }
    let validators = Validators::new(judge, contest, problem)?;
    let tests: Vec<usize> = (0..problem.tests.len()).collect();
    let validations = for_each(judge, "Validating inputs", &tests, |&test| {
        validators.validate(test, &Material::new(judge, &problem.tests[test].input)?)
    })?;

    let mut coverage = Coverage::default();
    let mut printed = BTreeSet::new();
    let mut rejections = Vec::new();
    for validation in validations {
        for (subtask, seen) in validation.observations {
            coverage.add(subtask, &seen.reaches);
            printed.extend(seen.printed);
        }
        rejections.extend(validation.findings);
    }
    // A test that is left out or rejected may be the one at a bound.
    let is_complete = is_whole && rejections.is_empty();
    page.record(
        rejections,
        format!("the validator accepts {}", count(tests.len(), "input")),
    );
    if is_complete && !printed.is_empty() {
        page.findings.extend(unreported(problem, &printed));
    }
    if is_complete && printed.is_empty() && coverage.is_empty() {
        page.findings.extend(unmeasured(problem));
    }
    if is_complete && !coverage.is_empty() {
        page.record(
            coverage.findings(problem),
            "the tests reach every bound that the validator reports",
        );
    }
    Ok(())
}

/// Such a validator may well hold the constraints that it is given, so this is no warning.
fn unmeasured(problem: &Problem) -> Option<Finding> {
    let is_constrained = |it| !problem.constraints_of(it).is_empty();
    problem.subtasks.iter().any(is_constrained).then(|| {
        let message = "the validator reports no values, so only it can hold inputs to the \
            constraints, and nothing shows that tests reach them";
        Finding::note("no-values", problem.location.clone(), message)
    })
}

/// A validator that prints values leaves the constraints to podium, so a misspelt one binds nothing.
fn unreported(problem: &Problem, printed: &BTreeSet<String>) -> Vec<Finding> {
    let own = problem
        .subtasks
        .iter()
        .map(|it| (&it.constraints, &it.location));
    let stated = [(&problem.constraints, &problem.location)]
        .into_iter()
        .chain(own);
    let variables =
        stated.flat_map(|(constraints, at)| constraints.keys().map(move |name| (name, at)));
    let finding = |(name, at): (&String, &Location)| {
        let message = format!(
            "the validator reports {}, but no value of `{name}`",
            names(printed)
        );
        Finding::warning(UNCHECKED_CONSTRAINTS, at.clone(), message).remedy(format!(
            "correct the constraint's name, or print {name}=VALUE"
        ))
    };
    variables
        .filter(|(name, _)| !printed.contains(*name))
        .map(finding)
        .collect()
}
