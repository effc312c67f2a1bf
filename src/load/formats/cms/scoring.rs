//! A task's subtasks: by its stated score type, else by its GEN file, else equal points per test.

use std::collections::BTreeSet;

use regex_lite::Regex;

use super::Task;
use super::plan::{Plan, Planned};
use crate::load::formats::package::{Package, unsupported};
use crate::load::formats::settings::{Setting, Value};
use crate::model::{Fault, Finding, Points, Problem, Rule, Subtask, Test};

impl Task {
    /// The score type and its parameters, which CMS heeds only together with `n_input`.
    fn explicit(&self) -> Option<(&Setting, &Setting)> {
        self.settings.get("n_input")?;
        self.settings
            .get("score_type")
            .zip(self.settings.get("score_type_parameters"))
    }
}

pub fn count_tests(
    package: &Package<'_>,
    task: &Task,
    plan: Option<&Plan>,
) -> Result<usize, Fault> {
    let stated = task.settings.take("n_input", Setting::count)?;
    match (stated, plan.filter(|_| task.explicit().is_none())) {
        (Some(0), _) => Err(task.settings.require("n_input")?.invalid("at least 1")),
        (Some(stated), Some(plan)) if stated != plan.count => {
            let message = format!("it has {} tests, but `n_input` is {stated}", plan.count);
            Err(Finding::error("conflicting-keys", &plan.file, message)
                .remedy("correct one of the two")
                .into())
        }
        (Some(stated), _) => Ok(stated),
        (None, Some(plan)) => Ok(plan.count),
        (None, None) => Ok((0..)
            .take_while(|index| package.find(&format!("input/input{index}.txt")).is_some())
            .count()),
    }
}

pub fn load(
    package: &mut Package<'_>,
    task: &Task,
    plan: Option<Plan>,
    problem: &mut Problem,
) -> Result<(), Fault> {
    let planned = plan.map(|plan| plan.subtasks).unwrap_or_default();
    let count = problem.tests.len();
    let stated_total = task.settings.take("total_value", Setting::points)?;
    if let Some((kind, parameters)) = task.explicit() {
        problem.subtasks = explicit(kind, parameters, &problem.tests)?;
        if planned.len() == problem.subtasks.len() {
            let names = problem
                .subtasks
                .iter_mut()
                .zip(planned)
                .filter_map(|(it, plan)| Some((it, plan.name?)));
            names.for_each(|(subtask, name)| subtask.name = name);
        }
        problem.total = problem.subtasks.iter().map(|subtask| &subtask.points).sum();
    } else {
        let rule = task_maker_rule(package, task)?;
        problem.total = stated_total.unwrap_or_else(|| problem.total.clone());
        if planned.is_empty() {
            problem.subtasks = vec![whole(
                &task.settings,
                count,
                problem.total.clone(),
                rule.unwrap_or(Rule::Sum),
            )];
        } else {
            let usual = if task.is_original && planned.len() == 1 {
                Rule::Sum
            } else {
                Rule::Min
            };
            problem.subtasks = from_plan(&planned, &rule.unwrap_or(usual))?;
        }
    }
    let is_samples = |it: &&Subtask| {
        it.points.is_zero()
            && ["sample", "example", "esemp"]
                .iter()
                .any(|word| it.name.to_lowercase().starts_with(word))
    };
    for &test in problem
        .subtasks
        .iter()
        .filter(is_samples)
        .flat_map(|it| &it.tests)
    {
        problem.tests[test].sample = true;
    }
    Ok(())
}

/// The rule of a `score_type` that stands alone, which task-maker heeds and CMS does not.
fn task_maker_rule(package: &mut Package<'_>, task: &Task) -> Result<Option<Rule>, Fault> {
    let Some(stated) = task.settings.any(&["score_type_parameters", "score_type"]) else {
        return Ok(None);
    };
    Ok(match stated.text().unwrap_or_default() {
        "min" => Some(Rule::Min),
        "sum" => Some(Rule::Sum),
        "GroupMin" if task.is_original => Some(Rule::Min),
        "Sum" if task.is_original => Some(Rule::Sum),
        _ => {
            let warning = Finding::warning(
                "ignored-key",
                stated.at(),
                format!("`{}` is ignored, as it is in CMS", stated.key),
            );
            package.findings.push(
                warning.remedy("give all of `score_type`, `score_type_parameters` and `n_input`"),
            );
            None
        }
    })
}

fn whole(at: &Setting, count: usize, points: Points, rule: Rule) -> Subtask {
    Subtask {
        name: "tests".into(),
        location: at.at(),
        points,
        tests: (0..count).collect(),
        rule,
        ..Subtask::default()
    }
}

fn from_plan(planned: &[Planned], rule: &Rule) -> Result<Vec<Subtask>, Fault> {
    let mut subtasks = Vec::new();
    for (index, own) in planned.iter().enumerate() {
        let (mut reached, mut unvisited) = (BTreeSet::from([index]), vec![own]);
        while let Some(visited) = unvisited.pop() {
            for name in &visited.includes {
                if name == "*" {
                    reached.extend(0..planned.len());
                    continue;
                }
                let other = planned
                    .iter()
                    .position(|it| it.name.as_ref() == Some(name))
                    .ok_or_else(|| {
                        Finding::error(
                            "bad-include",
                            visited.at.clone(),
                            format!("this subtask depends on `{name}`, which is no subtask"),
                        )
                        .remedy("correct the name")
                    })?;
                unvisited.extend(reached.insert(other).then_some(&planned[other]));
            }
        }
        subtasks.push(Subtask {
            name: own.name.clone().unwrap_or_else(|| (index + 1).to_string()),
            location: own.at.clone(),
            points: own.points.clone(),
            tests: reached
                .into_iter()
                .flat_map(|other| planned[other].tests.clone())
                .collect(),
            rule: rule.clone(),
            ..Subtask::default()
        });
    }
    Ok(subtasks)
}

fn explicit(kind: &Setting, parameters: &Setting, tests: &[Test]) -> Result<Vec<Subtask>, Fault> {
    let kind_name = kind.text()?.to_lowercase();
    if kind_name == "sum" && !matches!(parameters.value, Value::List(_)) {
        let points = &parameters.points()? * &Points::from(tests.len() as i64);
        return Ok(vec![whole(parameters, tests.len(), points, Rule::Sum)]);
    }
    let (mut subtasks, mut taken) = (Vec::new(), 0);
    for (index, group) in parameters.items().iter().enumerate() {
        let field = |position: usize, key: &str| {
            let value = if let Value::List(items) = &group.value {
                items.get(position)
            } else {
                group.get(key)
            };
            value.ok_or_else(|| {
                group.invalid(&format!(
                    "a list of groups, each with its {key}, like [[30, 4], [70, 6]]"
                ))
            })
        };
        let rule = match &*kind_name {
            "sum" => Rule::Sum,
            "groupmin" => Rule::Min,
            "groupmul" => Rule::Product,
            "groupthreshold" => Rule::Threshold {
                min: None,
                max: Some(field(2, "threshold")?.points()?),
            },
            _ => {
                return Err(unsupported(
                    kind.at(),
                    &format!("the score type {}", kind.text()?),
                ));
            }
        };
        subtasks.push(Subtask {
            name: (index + 1).to_string(),
            location: group.at(),
            points: field(0, "max_score")?.points()?,
            tests: members(field(1, "testcases")?, tests, &mut taken)?,
            rule,
            ..Subtask::default()
        });
    }
    Ok(subtasks)
}

/// A group's tests: so many of the next ones, those that match a pattern, or those listed.
fn members(spec: &Setting, tests: &[Test], taken: &mut usize) -> Result<Vec<usize>, Fault> {
    let matching = |matches: &dyn Fn(&str) -> bool| {
        (0..tests.len())
            .filter(|&it| matches(&tests[it].name))
            .collect()
    };
    if let Value::List(_) = spec.value {
        let names: Vec<String> = spec
            .words()?
            .iter()
            .map(|name| format!("{name:0>3}"))
            .collect();
        if names
            .iter()
            .any(|name| tests.iter().all(|test| test.name != *name))
        {
            return Err(spec.invalid("the names of tests, which count from 000"));
        }
        return Ok(matching(&|name| names.iter().any(|it| it == name)));
    }
    if spec.is_number {
        let end = taken.saturating_add(spec.count()?);
        if end > tests.len() {
            return Err(spec.invalid(&format!(
                "counts that add up to at most `n_input`, {}",
                tests.len()
            )));
        }
        // CMS takes them in the order of their names, in which 1000 comes before 101.
        let mut order: Vec<usize> = (0..tests.len()).collect();
        order.sort_by_key(|&index| &tests[index].name);
        let mut own = order[std::mem::replace(taken, end)..end].to_vec();
        own.sort_unstable();
        return Ok(own);
    }
    let pattern = Regex::new(&format!("^(?:{})", spec.text()?))
        .map_err(|_| spec.invalid("a count, or a regular expression without look-around"))?;
    Ok(matching(&|name| pattern.is_match(name)))
}
