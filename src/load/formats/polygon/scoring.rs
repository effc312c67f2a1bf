//! A testset's groups and points as subtasks.

use super::xml::Element;
use crate::model::{Acceptance, Fault, Group, Member, Points, Problem, Rule, Subtask};

/// Where the tests go that are in no group.
const UNGROUPED: &str = "tests";

pub fn load(testset: Element<'_>, in_percent: bool, problem: &mut Problem) -> Result<(), Fault> {
    let (tests, groups) = (testset.all("tests/test"), testset.all("groups/group"));
    let points: Vec<Option<Points>> = tests
        .iter()
        .map(|test| test.number("points"))
        .collect::<Result<_, _>>()?;
    let points: Vec<Points> = points.into_iter().map(Option::unwrap_or_default).collect();
    let has_points = |group: &Element<'_>| !matches!(group.number::<Points>("points"), Ok(it) if it.as_ref().is_none_or(Points::is_zero));
    if points.iter().all(Points::is_zero) && !groups.iter().any(has_points) {
        let tests = (0..problem.tests.len()).collect();
        let points = problem.total.clone();
        problem.subtasks = vec![Subtask {
            name: UNGROUPED.into(),
            location: testset.at(),
            points,
            tests,
            ..Subtask::default()
        }];
        return Ok(());
    }

    let group_of = |index: usize| tests[index].attribute("group").unwrap_or(UNGROUPED);
    let mut names: Vec<&str> = Vec::new();
    for name in (0..tests.len()).map(group_of) {
        if !names.contains(&name) {
            names.push(name);
        }
    }
    let declared = |name: &str| {
        groups
            .iter()
            .copied()
            .find(|group| group.attribute("name") == Some(name))
    };
    for &name in &names {
        let own: Vec<usize> = (0..tests.len())
            .filter(|&index| group_of(index) == name)
            .collect();
        let mut subtask = Subtask {
            name: name.to_owned(),
            location: declared(name).unwrap_or(testset).at(),
            points: own.iter().map(|&index| &points[index]).sum(),
            requires: required(name, &names, &declared)?,
            tests: own,
            ..Subtask::default()
        };
        let complete = declared(name).filter(|group| group.is("points-policy", "complete-group"));
        if let Some(group) = complete {
            subtask.points = group
                .number("points")?
                .filter(|it: &Points| !it.is_zero())
                .unwrap_or(subtask.points);
        } else if !subtask.points.is_zero() {
            subtask.rule = if in_percent {
                weighted(&subtask, &points)
            } else {
                Rule::Sum
            };
        }
        for &index in &subtask.tests {
            problem.tests[index].worth = match complete {
                _ if in_percent => Points::from(100),
                Some(_) => subtask.points.clone(),
                None => points[index].clone(),
            };
        }
        problem.subtasks.push(subtask);
    }
    problem.total = problem.subtasks.iter().map(|subtask| &subtask.points).sum();
    Ok(())
}

/// A sum whose weights are not what the checker gives for a right output.
fn weighted(subtask: &Subtask, points: &[Points]) -> Rule {
    let member = |&index: &usize| Member::Test {
        index,
        value: points[index].clone(),
    };
    let members = subtask.tests.iter().map(member).collect();
    Rule::Nested(Group {
        name: subtask.name.clone(),
        members,
        acceptance: Acceptance::Always,
        ..Group::default()
    })
}

/// The groups that one depends on, directly or not.
fn required<'a>(
    name: &str,
    names: &[&str],
    declared: &impl Fn(&str) -> Option<Element<'a>>,
) -> Result<Vec<usize>, Fault> {
    let (mut required, mut unvisited) = (Vec::new(), Vec::from_iter(declared(name)));
    while let Some(group) = unvisited.pop() {
        for dependency in group.all("dependencies/dependency") {
            let other = dependency.attribute("group").unwrap_or_default();
            let index = names.iter().position(|it| *it == other);
            let index = index
                .ok_or_else(|| dependency.error(format!("no test is in a group `{other}`")))?;
            if other != name && !required.contains(&index) {
                required.push(index);
                unvisited.extend(declared(other));
            }
        }
    }
    Ok(required)
}
