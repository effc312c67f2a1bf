//! One input put to the test: is it legal, and does the submission get it wrong?

use super::template::Template;
use crate::author::runner::{Runner, explained};
use crate::author::validator::Validators;
use crate::judge::{Case, Judge, JudgeError, Judgement, Material, Runnable};
use crate::model::{Contest, Kind, Problem, Program, Test, Verdict};

/// Where an input came from.
#[derive(Clone)]
pub enum Origin {
    Recipe(Template),
    /// One of the problem's tests.
    Test(usize),
}

/// An input that the submission gets wrong.
pub struct Failure {
    pub input: Material,
    /// The reference's output; `None` for an interactive problem.
    pub expected: Option<Material>,
    /// `None` also when the run itself failed.
    pub output: Option<Material>,
    pub verdict: Verdict,
    /// The verdict and its reason.
    pub explanation: String,
}

pub enum Trial {
    Passed,
    /// The input says nothing about the submission, for this reason.
    Void(String),
    ReferenceFailed(String),
    Failed(Box<Failure>),
}

pub struct Bench<'a> {
    pub judge: &'a Judge<'a>,
    pub problem: &'a Problem,
    validators: Validators<'a>,
    runner: Runner<'a>,
    reference: Runnable,
    submission: Runnable,
}

impl<'a> Bench<'a> {
    pub fn new(
        judge: &'a Judge<'a>,
        contest: &'a Contest,
        problem: &'a Problem,
        submission: &Program,
    ) -> Result<Self, JudgeError> {
        let runner = Runner::new(judge, problem)?;
        let (validators, (reference, submission)) = rayon::join(
            || Validators::new(judge, contest, problem),
            || rayon::join(|| runner.reference(), || runner.compile(submission)),
        );
        Ok(Self {
            judge,
            problem,
            reference: reference?,
            submission: submission?,
            validators: validators?,
            runner,
        })
    }

    pub fn try_input(&self, input: Material, origin: &Origin) -> Result<Trial, JudgeError> {
        // The checker's arguments and the like come from the test that it derives from, or the last.
        let index = match origin {
            Origin::Test(index) => *index,
            Origin::Recipe(_) => self.problem.tests.len().saturating_sub(1),
        };
        let stand_in = Test::new("stress", input.path.clone(), None);
        let test = self.problem.tests.get(index).unwrap_or(&stand_in);
        if let Some(cause) = self.validators.objection(&input)? {
            return Ok(Trial::Void(format!("the validator rejects it: {cause}")));
        }
        let mut case = Case {
            test,
            caps_credit: self.problem.caps_credit(index),
            input,
            answer: None,
        };
        let reference_fails = |judgement: &Judgement| {
            Ok(Trial::ReferenceFailed(format!(
                "the reference gets {}",
                explained(judgement)
            )))
        };
        let (judgement, output) = if let Kind::Interactive(_) = self.problem.kind {
            // An answer file is the interactor's own, and fits only the input that it came with.
            if let Some(answer) = test
                .answer
                .as_ref()
                .filter(|_| self.is_input_of(&case.input, test))
            {
                case.answer = Some(Material::new(self.judge, answer)?);
            }
            match self.runner.examine(&self.reference, &case) {
                Ok(judgement) if judgement.outcome.verdict == Verdict::Ac => {}
                Ok(judgement) => return reference_fails(&judgement),
                Err(JudgeError::Failed(cause)) => return Ok(Trial::Void(cause)),
                Err(error) => return Err(error),
            }
            let judgement = self.runner.examine(&self.submission, &case)?;
            case.answer = None;
            (judgement, None)
        } else {
            match self.runner.output(&self.reference, &case.input)? {
                Ok(answer) => case.answer = Some(answer),
                Err(failure) => return reference_fails(&failure),
            }
            match self.runner.output(&self.submission, &case.input)? {
                Ok(output)
                    if case
                        .answer
                        .as_ref()
                        .is_some_and(|it| it.hash == output.hash) =>
                {
                    return Ok(Trial::Passed);
                }
                Ok(output) => (self.runner.assess(&case, &output)?, Some(output)),
                Err(failure) => (failure, None),
            }
        };
        Ok(match judgement.outcome.verdict {
            Verdict::Ac => Trial::Passed,
            verdict => Trial::Failed(Box::new(Failure {
                input: case.input,
                expected: case.answer,
                output,
                verdict,
                explanation: explained(&judgement),
            })),
        })
    }

    fn is_input_of(&self, input: &Material, test: &Test) -> bool {
        Material::new(self.judge, &test.input).is_ok_and(|own| own.hash == input.hash)
    }
}
