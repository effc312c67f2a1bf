//! Advice on bounds that no test reaches.

use std::collections::BTreeMap;

use super::advice::UNREACHED_BOUND;
use crate::author::reading::{Edge, Reach, Side};
use crate::model::{Finding, Problem};

/// How near the tests have come to each edge. One that a subtask states must be reached by that
/// subtask's tests. One that it inherits may be out of its reach, so any test will do.
#[derive(Default)]
pub struct Coverage(BTreeMap<(Option<usize>, Edge), Nearest>);

#[derive(Default)]
struct Nearest {
    hit: bool,
    value: Option<i128>,
}

impl Coverage {
    pub fn add(&mut self, problem: &Problem, subtask: usize, reaches: &[Reach]) {
        for Reach { edge, hit, nearest } in reaches {
            let stated = problem.subtasks[subtask].constraints.get(&edge.variable);
            let stated = stated.and_then(|bound| {
                if edge.side == Side::Min {
                    bound.min
                } else {
                    bound.max
                }
            });
            let is_own = stated.is_some() && stated.map(|it| it.to_string()) == edge.value;
            let so_far = self
                .0
                .entry((is_own.then_some(subtask), edge.clone()))
                .or_default();
            so_far.hit |= hit;
            let values = so_far.value.into_iter().chain(*nearest);
            so_far.value = if edge.side == Side::Min {
                values.min()
            } else {
                values.max()
            };
        }
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn findings(&self, problem: &Problem) -> Vec<Finding> {
        let is_hit_anywhere = |edge: &Edge| {
            self.0
                .iter()
                .any(|((_, other), it)| other == edge && it.hit)
        };
        let mut findings = Vec::new();
        for ((subtask, edge), nearest) in &self.0 {
            if nearest.hit || (subtask.is_none() && is_hit_anywhere(edge)) {
                continue;
            }
            let (whose, at) = match subtask.map(|it| &problem.subtasks[it]) {
                Some(subtask) => (format!(" of subtask `{}`", subtask.name), &subtask.location),
                None => (String::new(), &problem.location),
            };
            let side = if edge.side == Side::Min {
                "lower"
            } else {
                "upper"
            };
            let mut message = format!(
                "no test{whose} reaches the {side} bound of {}",
                edge.variable
            );
            message.extend(edge.value.as_ref().map(|value| format!(", {value}")));
            message.extend(
                nearest
                    .value
                    .map(|value| format!("; the nearest has {value}")),
            );
            findings.push(
                Finding::warning(UNREACHED_BOUND, at.clone(), message)
                    .remedy("add a test at the bound, or tighten it"),
            );
        }
        findings
    }
}
