//! Holds every input to each subtask that counts it.

use super::bounds::Coverage;
use super::page::Page;
use crate::author::tool::for_each;
use crate::author::validator::Validators;
use crate::author::words::count;
use crate::judge::{Judge, JudgeError, Material};
use crate::model::{Contest, Problem};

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
    let mut rejections = Vec::new();
    for validation in validations {
        for (subtask, reaches) in &validation.reaches {
            coverage.add(problem, *subtask, reaches);
        }
        rejections.extend(validation.findings);
    }
    // A test that is left out or rejected may be the one at a bound.
    let is_complete = is_whole && rejections.is_empty();
    page.record(
        rejections,
        format!("the validator accepts {}", count(tests.len(), "input")),
    );
    if is_complete && !coverage.is_empty() {
        page.record(
            coverage.findings(problem),
            "the tests reach every bound that the validator reports",
        );
    }
    Ok(())
}
