//! A test's result, as reports show it and as the cache keeps it.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::judge::judgement::{Judgement, Usage};
use crate::judge::material::Case;
use crate::model::{Outcome, Points, TestResult, Verdict};

#[derive(Serialize, Deserialize)]
pub struct Record {
    pub result: TestResult,
    /// The test's worth, where the credit was worked out from it.
    worth: Option<String>,
}

impl Record {
    pub fn new(
        name: &Arc<str>,
        case: &Case<'_>,
        judgement: Judgement,
        usage: Option<Usage>,
    ) -> Self {
        Self {
            worth: judgement.scaled_by_worth.then(|| case.test.worth.exact()),
            result: TestResult {
                credit: Some(judgement.outcome.credit),
                cpu_seconds: usage.map(|usage| usage.cpu.as_micros() as f64 / 1e6),
                wall_seconds: usage.map(|usage| usage.wall.as_micros() as f64 / 1e6),
                memory_bytes: usage.map(|usage| usage.memory),
                difference: judgement.difference,
                ..unjudged(name, judgement.outcome.verdict, judgement.message)
            },
        }
    }

    pub fn of(result: TestResult) -> Self {
        Self {
            result,
            worth: None,
        }
    }

    /// The stored result, if a run on `case` would be scored the same.
    pub fn recall(self, name: &Arc<str>, case: &Case<'_>) -> Option<TestResult> {
        let same_worth = self
            .worth
            .is_none_or(|worth| worth == case.test.worth.exact());
        let in_range = !case.caps_credit || self.result.credit.as_ref()? <= &Points::one();
        (same_worth && in_range).then(|| TestResult {
            name: Arc::clone(name),
            cached: true,
            ..self.result
        })
    }
}

/// The result of a test that was not run, or that the judge failed on.
pub fn unjudged(name: &Arc<str>, verdict: Verdict, message: String) -> TestResult {
    TestResult {
        name: Arc::clone(name),
        verdict,
        credit: None,
        cpu_seconds: None,
        wall_seconds: None,
        memory_bytes: None,
        message,
        difference: None,
        cached: false,
        rerun: false,
    }
}

pub fn outcome(result: &TestResult) -> Outcome {
    Outcome {
        verdict: result.verdict,
        credit: result.credit.clone().unwrap_or_default(),
    }
}
