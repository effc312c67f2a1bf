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
    /// Why the score is open although every test was judged.
    pub fault: Option<String>,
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
    let fault = problem.subtasks.iter().find_map(|it| match &it.rule {
        Rule::Nested(group) => group.score(outcomes).err().map(|fault| fault.to_string()),
        _ => None,
    });
    ProblemScore {
        total,
        subtasks,
        fault,
    }
}

/// Whether `test` can still change a score, given which tests are known to have earned nothing.
pub fn can_change_score(problem: &Problem, test: usize, failed: &[usize]) -> bool {
    let is_failed = |subtask: &Subtask| match &subtask.rule {
        Rule::Nested(_) => false,
        _ => failed.iter().any(|&test| subtask.counts(test)),
    };
    let is_open = |index: usize, subtask: &Subtask| {
        let gates_another = || (problem.subtasks.iter()).any(|it| it.requires.contains(&index));
        let mut required = subtask.requires.iter();
        if required.any(|&other| is_failed(&problem.subtasks[other])) {
            return false;
        }
        match &subtask.rule {
            Rule::Sum => true,
            Rule::Nested(group) => group.depends_on(test, failed) || gates_another(),
            _ => !is_failed(subtask),
        }
    };
    let mut subtasks = problem.subtasks.iter().enumerate();
    subtasks.any(|(index, subtask)| subtask.counts(test) && is_open(index, subtask))
}

fn score_subtask(problem: &Problem, subtask: &Subtask, outcomes: &[Outcome]) -> Score {
    let verdict_of = |subtask: &Subtask| verdict(subtask, outcomes);
    let gate = subtask
        .requires
        .iter()
        .map(|&other| verdict_of(&problem.subtasks[other]));
    let gate = Verdict::of_all(gate);
    let points = match gate {
        Verdict::Ac => earned(problem, subtask, outcomes),
        Verdict::Je => None,
        _ => Some(Points::zero()),
    };
    Score {
        verdict: Verdict::of_all([verdict_of(subtask), gate]),
        points: match problem.rounding.filter(|rule| rule.each_subtask) {
            Some(rule) => points.map(|points| points.round(rule.decimals, rule.mode)),
            None => points,
        },
    }
}

fn verdict(subtask: &Subtask, outcomes: &[Outcome]) -> Verdict {
    let of_tests = Verdict::of_all(subtask.tests.iter().map(|&test| {
        let outcome = &outcomes[test];
        match (&subtask.rule, outcome.verdict) {
            (Rule::Threshold { min, max }, Verdict::Ac | Verdict::Pa) => {
                let within = min.as_ref().is_none_or(|min| outcome.credit >= *min)
                    && max.as_ref().is_none_or(|max| outcome.credit <= *max);
                if within { Verdict::Ac } else { Verdict::Wa }
            }
            (_, verdict) => verdict,
        }
    }));
    let Rule::Nested(group) = &subtask.rule else {
        return of_tests;
    };
    // Full marks may come with failed tests, and accepted tests with less than full marks.
    match (group.score(outcomes), of_tests) {
        (Err(_), _) | (_, Verdict::Je) => Verdict::Je,
        (Ok(score), Verdict::Ac | Verdict::Pa) if score < subtask.points => Verdict::Pa,
        (Ok(score), _) if score >= subtask.points && !score.is_zero() => Verdict::Ac,
        (_, verdict) => verdict,
    }
}

/// The subtask's points that are earned; `None` after a judge error.
fn earned(problem: &Problem, subtask: &Subtask, outcomes: &[Outcome]) -> Option<Points> {
    let verdict = verdict(subtask, outcomes);
    if verdict == Verdict::Je {
        return None;
    }
    let passed = Outcome::from(verdict).credit;
    let credits = subtask.tests.iter().map(|&test| &outcomes[test].credit);
    let share = match &subtask.rule {
        Rule::Min => credits.min().cloned().unwrap_or_default(),
        Rule::Product => credits.product(),
        Rule::Threshold { .. } => passed,
        Rule::Sum => {
            let worths = subtask.tests.iter().map(|&test| &problem.tests[test].worth);
            let earned: Points = credits.zip(worths.clone()).map(|(a, b)| a * b).sum();
            earned.checked_div(&worths.sum()).unwrap_or(passed)
        }
        Rule::Nested(group) => return group.score(outcomes).ok(),
    };
    Some(&share * &subtask.points)
}
