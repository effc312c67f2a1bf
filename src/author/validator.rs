//! Runs a problem's validators, each by its protocol.

use std::ffi::OsString;

use rayon::prelude::*;

use super::reading::{Reach, Reading};
use super::tool::{TOOL_TIME, Tool, read_all, text_of};
use super::words::names;
use crate::judge::{Call, Executable, Judge, JudgeError, Material, describe_failure};
use crate::model::{Constraints, Contest, Finding, Location, Problem, Protocol, Subtask, Test};
use crate::sandbox::{Exit, Report};

/// Where testlib is told to log the bounds that an input reaches.
const OVERVIEW: &str = "overview.log";
const KATTIS_VALID: i32 = 42;

pub struct Validators<'a> {
    judge: &'a Judge<'a>,
    problem: &'a Problem,
    /// Its subtasks before `--subtask` left some out, which must not renumber the rest.
    declared: &'a [Subtask],
    tools: Vec<Tool>,
}

/// What the validators say of one test.
#[derive(Default)]
pub struct Validation {
    pub findings: Vec<Finding>,
    /// By subtask.
    pub reaches: Vec<(usize, Vec<Reach>)>,
}

/// One validator's task: an input, as part of a subtask.
struct Request<'a> {
    input: &'a Material,
    subtask: &'a Subtask,
    /// What a foreign package states in place of the protocol's own arguments.
    stated: &'a [String],
}

impl<'a> Validators<'a> {
    pub fn new(
        judge: &'a Judge<'a>,
        contest: &'a Contest,
        problem: &'a Problem,
    ) -> Result<Self, JudgeError> {
        let tools = problem
            .validators
            .par_iter()
            .map(|it| Tool::new(judge, problem, &it.program));
        let whole = contest
            .problems
            .iter()
            .find(|it| it.name == problem.name)
            .unwrap_or(problem);
        Ok(Self {
            judge,
            problem,
            declared: &whole.subtasks,
            tools: tools.collect::<Result<_, _>>()?,
        })
    }

    /// Holds `input`, which is or will be that of `test`, to each subtask that counts it.
    pub fn validate(&self, test: usize, input: &Material) -> Result<Validation, JudgeError> {
        let (index, test) = (test, &self.problem.tests[test]);
        let mut validation = Validation::default();
        // Each rejection, with the subtasks that share it.
        let mut rejections: Vec<((Option<usize>, String), Vec<&str>)> = Vec::new();
        for validator in 0..self.tools.len() {
            let stated = stated_args(test, validator);
            let mut answered: Option<(Constraints, Reading)> = None;
            for (place, subtask) in self
                .problem
                .subtasks
                .iter()
                .enumerate()
                .filter(|(_, it)| it.counts(index))
            {
                let constraints = self.problem.constraints_of(subtask);
                let reading = match answered.take() {
                    Some((same, reading))
                        if same == constraints && self.ignores_name(validator, stated) =>
                    {
                        reading
                    }
                    _ => self.read(
                        validator,
                        &Request {
                            input,
                            subtask,
                            stated,
                        },
                    )?,
                };
                match &reading {
                    Reading::Valid(reaches) => validation.reaches.push((place, reaches.clone())),
                    Reading::Invalid { line, cause } => {
                        let rejection = (*line, cause.clone());
                        match rejections.iter_mut().find(|(other, _)| *other == rejection) {
                            Some((_, subtasks)) if subtasks.contains(&subtask.name.as_str()) => {}
                            Some((_, subtasks)) => subtasks.push(&subtask.name),
                            None => rejections.push((rejection, vec![&subtask.name])),
                        }
                    }
                }
                answered = Some((constraints, reading));
            }
        }
        let finding = |((line, cause), subtasks): ((Option<usize>, String), Vec<&str>)| {
            let at = Location {
                file: test.input.clone(),
                line,
            };
            let message = format!(
                "test `{}` is not valid for {}: {cause}",
                test.name,
                names(subtasks)
            );
            Finding::error("invalid-input", at, message).remedy(match test.recipe {
                Some(_) => "correct its recipe, the generator or the constraints",
                None => "correct the input or the constraints, or move the test to another subtask",
            })
        };
        validation.findings = rejections.into_iter().map(finding).collect();
        Ok(validation)
    }

    /// Why `input` could be a test of none of the subtasks, if that is so.
    pub fn objection(&self, input: &Material) -> Result<Option<String>, JudgeError> {
        let mut first = None;
        // The last subtask is usually the widest.
        'subtasks: for subtask in self.problem.subtasks.iter().rev() {
            let model = subtask.tests.last().map(|&test| &self.problem.tests[test]);
            for validator in 0..self.tools.len() {
                let stated = model
                    .map(|test| stated_args(test, validator))
                    .unwrap_or_default();
                if let Reading::Invalid { cause, .. } = self.read(
                    validator,
                    &Request {
                        input,
                        subtask,
                        stated,
                    },
                )? {
                    first.get_or_insert(cause);
                    continue 'subtasks;
                }
            }
            return Ok(None);
        }
        Ok(first)
    }

    /// Whether one run answers for all subtasks with the same constraints.
    fn ignores_name(&self, validator: usize, stated: &[String]) -> bool {
        matches!(self.tools[validator], Tool::Builtin(_)) || !stated.is_empty()
    }

    fn read(&self, validator: usize, request: &Request<'_>) -> Result<Reading, JudgeError> {
        let constraints = self.problem.constraints_of(request.subtask);
        match &self.tools[validator] {
            Tool::Compiled(executable) => self.call(validator, executable, request, &constraints),
            Tool::Builtin(toolkit) => (toolkit.validate)(&text_of(request.input)?, &constraints)
                .map_err(|cause| {
                    let finding =
                        Finding::error("bad-constraints", request.subtask.location.clone(), cause);
                    JudgeError::Data(finding.remedy("correct `constraints`").into())
                }),
        }
    }

    fn call(
        &self,
        validator: usize,
        executable: &Executable,
        request: &Request<'_>,
        constraints: &Constraints,
    ) -> Result<Reading, JudgeError> {
        let validator = &self.problem.validators[validator];
        let place = self
            .declared
            .iter()
            .position(|it| it.name == request.subtask.name)
            .unwrap_or(0);
        let scratch = self.judge.sandbox().scratch()?;
        let call = Call {
            args: arguments(validator.protocol, request, place, constraints),
            env: environment(validator.protocol, request.subtask, place, constraints),
            stdin: Some(&request.input.open()?),
            readable: vec![request.input.path.clone()],
            time: TOOL_TIME,
        };
        let mut report = self.judge.call(executable, call, &scratch)?;
        if report.exceeded.is_some() {
            let (program, how) = (&validator.program, describe_failure(&report));
            return Err(JudgeError::Failed(format!("the validator {program} {how}")));
        }
        let text = |file: Option<_>| {
            Ok::<_, JudgeError>(
                String::from_utf8_lossy(&file.map(read_all).transpose()?.unwrap_or_default())
                    .into_owned(),
            )
        };
        let printed = text(report.stdout.take())?;
        let valid = if validator.protocol == Protocol::Kattis {
            KATTIS_VALID
        } else {
            0
        };
        Ok(match validator.protocol {
            _ if report.exit != Exit::Code(valid) => rejection(&report, &printed, valid),
            Protocol::Podium => Reading::of_values(&printed, constraints),
            Protocol::Testlib => {
                Reading::of_overview(&text(scratch.open_result(OVERVIEW).unwrap_or_default())?)
            }
            Protocol::Cms | Protocol::Kattis => Reading::Valid(Vec::new()),
        })
    }
}

fn stated_args(test: &Test, validator: usize) -> &[String] {
    test.validator_args
        .get(validator)
        .map(Vec::as_slice)
        .unwrap_or_default()
}

fn arguments(
    protocol: Protocol,
    request: &Request<'_>,
    place: usize,
    constraints: &Constraints,
) -> Vec<OsString> {
    let name = request.subtask.name.clone();
    let end = |bound: Option<i64>| bound.map(|it| it.to_string()).unwrap_or_default();
    let ranges = constraints
        .iter()
        .map(|(name, it)| format!("{name}={}..{}", end(it.min), end(it.max)));
    let words = match protocol {
        _ if !request.stated.is_empty() => request.stated.to_vec(),
        Protocol::Podium => [name].into_iter().chain(ranges).collect(),
        Protocol::Testlib => vec!["--group".to_owned(), name],
        Protocol::Cms => vec![(place + 1).to_string()],
        Protocol::Kattis => Vec::new(),
    };
    let mut args: Vec<OsString> = words.into_iter().map(Into::into).collect();
    match protocol {
        Protocol::Cms => args.insert(0, request.input.path.clone().into()),
        Protocol::Testlib => args.extend(["--testOverviewLogFileName".into(), OVERVIEW.into()]),
        Protocol::Podium | Protocol::Kattis => {}
    }
    args
}

fn environment(
    protocol: Protocol,
    subtask: &Subtask,
    place: usize,
    constraints: &Constraints,
) -> Vec<(OsString, OsString)> {
    let mut variables = vec![("PODIUM_SUBTASK".to_owned(), subtask.name.clone())];
    for (name, bound) in constraints {
        variables.extend(
            bound
                .min
                .map(|min| (format!("PODIUM_MIN_{name}"), min.to_string())),
        );
        variables.extend(
            bound
                .max
                .map(|max| (format!("PODIUM_MAX_{name}"), max.to_string())),
        );
    }
    if protocol == Protocol::Cms {
        variables.push(("TM_SUBTASK".to_owned(), place.to_string()));
        variables.push(("TM_SUBTASK_NAME".to_owned(), subtask.name.clone()));
    }
    variables
        .into_iter()
        .map(|(name, value)| (name.into(), value.into()))
        .collect()
}

/// The validator's own words, from standard error or else from its output.
fn rejection(report: &Report, printed: &str, valid: i32) -> Reading {
    let log = String::from_utf8_lossy(&report.stderr);
    let said = [log.trim(), printed.trim()]
        .into_iter()
        .find(|it| !it.is_empty())
        .unwrap_or_default();
    let lines: Vec<String> = said
        .lines()
        .map(|line| line.chars().take(200).collect())
        .collect();
    let said = lines[lines.len().saturating_sub(4)..].join("\n");
    let ending = format!("the validator ended with {}, not {valid}", report.exit);
    match report.exit {
        Exit::Code(1..) if lines.len() == 1 => Reading::rejection(said),
        _ => Reading::Invalid {
            line: None,
            cause: format!("{ending}\n{said}").trim_end().to_owned(),
        },
    }
}
