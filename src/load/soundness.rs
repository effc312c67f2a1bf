//! What must hold of a problem's points and subtasks, whatever its format.

use std::collections::HashMap;

use crate::model::{Finding, Points, Problem};

pub fn findings(problem: &Problem) -> Vec<Finding> {
    let mut findings = Vec::new();
    let mut seen = HashMap::new();
    for subtask in &problem.subtasks {
        let (name, at) = (&subtask.name, || subtask.location.clone());
        if let Some(first) = seen.insert(name, &subtask.location) {
            let message = format!("a subtask `{name}` is already declared at {first}");
            findings.push(Finding::error("duplicate-name", at(), message).remedy("rename one"));
        }
        if subtask.points.is_negative() {
            let message = format!("subtask `{name}` has negative points, {}", subtask.points);
            findings
                .push(Finding::error("negative-points", at(), message).remedy("give it 0 or more"));
        }
        if subtask.tests.is_empty() {
            let finding = Finding::error(
                "empty-subtask",
                at(),
                format!("subtask `{name}` has no tests"),
            );
            findings.push(finding.remedy("give it a test, or remove it"));
        }
    }
    findings.extend(total(problem));
    findings
        .into_iter()
        .map(|finding| finding.about(&problem.name))
        .collect()
}

fn total(problem: &Problem) -> Option<Finding> {
    let (name, total, at) = (&problem.name, &problem.total, problem.location.clone());
    if problem.subtasks.is_empty() {
        let finding = Finding::error(
            "no-subtasks",
            at,
            format!("problem `{name}` has no subtasks"),
        );
        return Some(finding.remedy("declare at least one, with its tests"));
    }
    let points = || problem.subtasks.iter().map(|subtask| &subtask.points);
    let sum: Points = points().sum();
    (sum != *total).then(|| {
        let terms = points()
            .map(Points::to_string)
            .collect::<Vec<_>>()
            .join(" + ");
        let message =
            format!("the points of `{name}` add up to {sum} ({terms}), but its total is {total}");
        Finding::error("points-total", at, message)
            .remedy("change a subtask's points, or the total")
    })
}
