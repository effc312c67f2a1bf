//! From the outcomes of tests to scores.

use super::points::Points;
use super::problem::{Problem, Rule, Subtask};
use super::verdict::{Outcome, Verdict};

#[derive(Clone, Debug, PartialEq)]
pub struct Score {
    pub verdict: Verdict,
    /// `None` when a judge error leaves it open.
    pub points: Option<Points>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct ProblemScore {
    pub total: Score,
    pub subtasks: Vec<Score>,
}

/// Scores a submission from one outcome for each of the problem's tests.
pub fn score(problem: &Problem, outcomes: &[Outcome]) -> ProblemScore {
    let subtasks: Vec<Score> = (problem.subtasks.iter())
        .map(|subtask| score_subtask(problem, subtask, outcomes))
        .collect();
    let sum: Option<Points> = subtasks.iter().map(|score| score.points.as_ref()).sum();
    let total = Score {
        verdict: Verdict::of_all(subtasks.iter().map(|score| score.verdict)),
        points: match problem.rounding {
            Some(rule) => sum.map(|sum| sum.round(rule.decimals, rule.mode)),
            None => sum,
        },
    };
    ProblemScore { total, subtasks }
}

/// Whether `test` can still change a score, given which tests are known to have earned nothing.
pub fn can_change_score(problem: &Problem, test: usize, failed: &[usize]) -> bool {
    let has_failure = |subtask: &Subtask| failed.iter().any(|&test| subtask.counts(test));
    let mut counting = problem
        .subtasks
        .iter()
        .filter(|subtask| subtask.counts(test));
    counting.any(|subtask| subtask.rule == Rule::Sum || !has_failure(subtask))
}

fn score_subtask(problem: &Problem, subtask: &Subtask, outcomes: &[Outcome]) -> Score {
    let verdict_of = |subtask: &Subtask| verdict(subtask, outcomes);
    let gate = subtask
        .requires
        .iter()
        .map(|&other| verdict_of(&problem.subtasks[other]));
    let gate = Verdict::of_all(gate);
    let share = match gate {
        Verdict::Ac => share(problem, subtask, outcomes),
        Verdict::Je => None,
        _ => Some(Points::zero()),
    };
    let points = share.map(|share| &share * &subtask.points);
    Score {
        verdict: Verdict::of_all([verdict_of(subtask), gate]),
        points: match problem.rounding.filter(|rule| rule.each_subtask) {
            Some(rule) => points.map(|points| points.round(rule.decimals, rule.mode)),
            None => points,
        },
    }
}

fn verdict(subtask: &Subtask, outcomes: &[Outcome]) -> Verdict {
    Verdict::of_all(subtask.tests.iter().map(|&test| {
        let outcome = &outcomes[test];
        match (&subtask.rule, outcome.verdict) {
            (Rule::Threshold { min, max }, Verdict::Ac | Verdict::Pa) => {
                let within = min.as_ref().is_none_or(|min| outcome.credit >= *min)
                    && max.as_ref().is_none_or(|max| outcome.credit <= *max);
                if within { Verdict::Ac } else { Verdict::Wa }
            }
            (_, verdict) => verdict,
        }
    }))
}

/// The part of the subtask's points that is earned; `None` after a judge error.
fn share(problem: &Problem, subtask: &Subtask, outcomes: &[Outcome]) -> Option<Points> {
    let verdict = verdict(subtask, outcomes);
    if verdict == Verdict::Je {
        return None;
    }
    let passed = Outcome::from(verdict).credit;
    let credits = subtask.tests.iter().map(|&test| &outcomes[test].credit);
    Some(match subtask.rule {
        Rule::Min => credits.min().cloned().unwrap_or_default(),
        Rule::Product => credits.product(),
        Rule::Threshold { .. } => passed,
        Rule::Sum => {
            let worths = subtask.tests.iter().map(|&test| &problem.tests[test].worth);
            let earned: Points = credits.zip(worths.clone()).map(|(a, b)| a * b).sum();
            earned.checked_div(&worths.sum()).unwrap_or(passed)
        }
    })
}
