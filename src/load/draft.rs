//! A loaded contest as the text of a manifest that refers to its files where they are.

use std::fmt::Write;
use std::path::{Path, PathBuf};

use super::formats::disk;
use super::formats::plain::shared_start;
use crate::model::{
    Checker, Claim, Contest, Fault, Finding, Kind, Points, Problem, Program, Protocol, Rule, Scope,
    Solution, Subtask, Test, Tool, Verdict,
};

/// The manifest for `contest`, to stand in `root`.
pub fn manifest_text(contest: &Contest, root: &Path) -> Result<String, Fault> {
    let mut text = String::new();
    if contest.problems.len() > 1 {
        text = format!("title = {}\n", quoted(&contest.title));
    }
    for problem in &contest.problems {
        let mut draft = Draft {
            problem,
            text: &mut text,
        };
        draft.problem(root)?;
        problem
            .subtasks
            .iter()
            .try_for_each(|subtask| draft.subtask(subtask))?;
        problem
            .solutions
            .iter()
            .try_for_each(|solution| draft.solution(solution))?;
    }
    Ok(text.trim_start().to_owned())
}

struct Draft<'a> {
    problem: &'a Problem,
    text: &'a mut String,
}

impl Draft<'_> {
    fn line(&mut self, line: impl std::fmt::Display) {
        let _ = writeln!(self.text, "{line}");
    }

    fn set(&mut self, key: &str, value: impl std::fmt::Display) {
        self.line(format_args!("{key} = {value}"));
    }

    fn path(&self, path: &Path) -> Result<String, Fault> {
        written(path, &self.problem.dir).map(|text| quoted(&text))
    }

    fn program(&self, program: &Program) -> Result<String, Fault> {
        match program {
            Program::Source(source) => self.path(&source.path),
            builtin => Ok(quoted(&builtin.to_string())),
        }
    }

    fn problem(&mut self, root: &Path) -> Result<(), Fault> {
        let problem = self.problem;
        self.line(format_args!("\n[problems.{}]", key(&problem.name)));
        if problem.title != problem.name {
            self.set("title", quoted(&problem.title));
        }
        self.set("dir", quoted(&written(&problem.dir, root)?));
        self.set("total", number(&problem.total));
        if let Some(rule) = problem.rounding {
            let (decimals, each) = (rule.decimals, rule.each_subtask);
            self.set(
                "rounding",
                format!("{{ decimals = {decimals}, mode = \"half-even\", each_subtask = {each} }}"),
            );
        }
        self.set(
            "time_limit",
            format!("\"{}s\"", problem.limits.time.as_secs_f64()),
        );
        self.set(
            "memory_limit",
            format!(
                "\"{}MiB\"",
                problem.limits.memory as f64 / f64::from(1 << 20)
            ),
        );
        for (key, name) in [
            ("input_file", &problem.io.input),
            ("output_file", &problem.io.output),
        ] {
            name.iter().for_each(|name| self.set(key, quoted(name)));
        }
        match &problem.kind {
            Kind::Batch => {}
            Kind::OutputOnly => self.set("output_only", true),
            Kind::Interactive(it) => self.tool(
                "interactor",
                &it.tool,
                if it.fifo_arguments {
                    ", fifo_arguments = true"
                } else {
                    ""
                },
            )?,
        }
        match (&problem.checker, &problem.kind) {
            (Checker::Program(tool), _) => self.tool("checker", tool, "")?,
            (_, Kind::Interactive(_)) => {}
            _ => self.set("compare", "\"lines\""),
        }
        if !problem.graders.is_empty() {
            let paths: Vec<String> = problem
                .graders
                .iter()
                .map(|it| self.path(it))
                .collect::<Result<_, _>>()?;
            self.set("graders", format!("[{}]", paths.join(", ")));
        }
        if let Some(reference) = &problem.reference {
            self.set("reference", self.program(reference)?);
        }
        if let Some(validator) = problem.validators.first() {
            let (path, protocol) = (
                self.program(&validator.program)?,
                protocol(validator.protocol),
            );
            self.set(
                "validator",
                format!("{{ path = {path}, protocol = {protocol} }}"),
            );
        }
        Ok(())
    }

    fn tool(&mut self, key: &str, tool: &Tool, more: &str) -> Result<(), Fault> {
        let (path, protocol) = (self.path(&tool.source.path)?, protocol(tool.protocol));
        self.set(
            key,
            format!("{{ path = {path}, protocol = {protocol}{more} }}"),
        );
        Ok(())
    }

    fn subtask(&mut self, subtask: &Subtask) -> Result<(), Fault> {
        let problem = self.problem;
        let tests: Vec<&Test> = subtask
            .tests
            .iter()
            .map(|&index| &problem.tests[index])
            .collect();
        self.line(format_args!(
            "\n[[problems.{}.subtasks]]",
            key(&problem.name)
        ));
        self.set("name", quoted(&subtask.name));
        self.set("points", number(&subtask.points));
        match &subtask.rule {
            Rule::Min | Rule::Nested(_) => {}
            Rule::Sum => self.set("rule", "\"sum\""),
            Rule::Product => self.set("rule", "\"product\""),
            Rule::Threshold { max, .. } => self.set(
                "threshold",
                format!("{{ max = {} }}", number(&max.clone().unwrap_or_default())),
            ),
        }
        if tests.iter().all(|test| test.sample) {
            self.set("samples", true);
        }
        let listed: Vec<Listed> = tests
            .iter()
            .map(|test| Listed::new(test, &problem.dir))
            .collect::<Result<_, _>>()?;
        match Listed::pattern(&listed, &problem.dir) {
            Some(pattern) => self.set("tests", format!("[{pattern}]")),
            None => self.set(
                "tests",
                format!(
                    "[\n{}]",
                    listed
                        .iter()
                        .map(|it| format!("    {it},\n"))
                        .collect::<String>()
                ),
            ),
        }
        Ok(())
    }

    fn solution(&mut self, solution: &Solution) -> Result<(), Fault> {
        self.line(format_args!(
            "\n[[problems.{}.solutions]]",
            key(&self.problem.name)
        ));
        self.set("path", self.program(&solution.program)?);
        let mut verdicts = std::collections::BTreeMap::new();
        for expectation in &solution.expectations {
            let allowed = match &expectation.claim {
                Claim::Verdict(allowed) => &allowed[..],
                // A subtask's verdict is that of its first failure, which may be of another kind.
                Claim::SomeTest(some) if some.contains(&Verdict::Pa) => some,
                _ => &[
                    Verdict::Wa,
                    Verdict::Tle,
                    Verdict::Mle,
                    Verdict::Ole,
                    Verdict::Re,
                ],
            };
            let codes: Vec<String> = allowed
                .iter()
                .map(|verdict| quoted(verdict.code()))
                .collect();
            match &expectation.scope {
                Scope::Subtask(name) => verdicts.extend([(key(name), codes.join(", "))]),
                _ if allowed == [Verdict::Ac] => self.set("score", number(&self.problem.total)),
                _ => {}
            }
        }
        verdicts
            .into_iter()
            .for_each(|(name, codes)| self.set(&format!("verdicts.{name}"), format!("[{codes}]")));
        Ok(())
    }
}

/// An entry of a subtask's `tests`.

struct Listed {
    name: String,
    input: String,
    answer: Option<String>,
}

impl Listed {
    fn new(test: &Test, folder: &Path) -> Result<Self, Fault> {
        let answer = test
            .answer
            .as_deref()
            .map(|it| written(it, folder))
            .transpose()?;
        Ok(Self {
            name: test.name.clone(),
            input: written(&test.input, folder)?,
            answer,
        })
    }

    /// One entry with a `*` that stands for exactly these tests, if there is one.
    fn pattern(tests: &[Self], folder: &Path) -> Option<Self> {
        let starred = |texts: Vec<&str>| {
            let start = texts.iter().copied().reduce(shared_start)?;
            let reversed: Vec<String> = texts
                .iter()
                .map(|it| it[start.len()..].chars().rev().collect())
                .collect();
            let end: String = reversed
                .iter()
                .map(String::as_str)
                .reduce(shared_start)?
                .chars()
                .rev()
                .collect();
            let stars: Vec<String> = texts
                .iter()
                .map(|it| it[start.len()..it.len() - end.len()].to_owned())
                .collect();
            Some((format!("{start}*{end}"), stars))
        };
        let (input, stars) = starred(tests.iter().map(|it| &*it.input).collect())?;
        let (answer, answer_stars) = starred(
            tests
                .iter()
                .map(|it| it.answer.as_deref())
                .collect::<Option<_>>()?,
        )?;
        let (name, name_stars) = starred(tests.iter().map(|it| &*it.name).collect())?;
        let is_exact = |pattern: &str| {
            let pattern = folder.join(pattern);
            let (name, entries) = (
                disk::name(&pattern),
                pattern.parent().map(disk::entries).unwrap_or_default(),
            );
            let Some((start, end)) = name.split_once('*') else {
                return false;
            };
            let matches = |it: &&PathBuf| {
                disk::name(it)
                    .strip_prefix(start)
                    .is_some_and(|rest| rest.ends_with(end))
            };
            entries.iter().filter(matches).count() == tests.len()
        };
        let is_alike = tests.len() > 1
            && stars == answer_stars
            && stars == name_stars
            && !stars.concat().contains('/');
        (is_alike && is_exact(&input) && is_exact(&answer)).then_some(Self {
            name,
            input,
            answer: Some(answer),
        })
    }
}

impl std::fmt::Display for Listed {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(
            f,
            "{{ name = {}, input = {}",
            quoted(&self.name),
            quoted(&self.input)
        )?;
        self.answer
            .iter()
            .try_for_each(|answer| write!(f, ", answer = {}", quoted(answer)))?;
        f.write_str(" }")
    }
}

/// A path from `folder`, as a manifest has it.
fn written(path: &Path, folder: &Path) -> Result<String, Fault> {
    match path.strip_prefix(folder).unwrap_or(path).to_str() {
        Some("") => Ok(".".into()),
        Some(text) if !text.contains(['*', '\\']) => Ok(text.to_owned()),
        _ => Err(
            Finding::error("bad-value", path, "a manifest cannot name this file")
                .remedy("give it a UTF-8 name without * or \\")
                .into(),
        ),
    }
}

fn quoted(text: &str) -> String {
    toml::Value::from(text).to_string()
}

fn key(name: &str) -> String {
    let is_bare = !name.is_empty()
        && name
            .chars()
            .all(|it| it.is_ascii_alphanumeric() || it == '-' || it == '_');
    // JSON's strings are TOML's too, and never span lines.
    if is_bare {
        name.to_owned()
    } else {
        serde_json::Value::from(name).to_string()
    }
}

fn number(points: &Points) -> String {
    let shown = points.to_string();
    if shown.parse().is_ok_and(|it: Points| it == *points) {
        shown
    } else {
        quoted(&points.exact())
    }
}

fn protocol(protocol: Protocol) -> String {
    quoted(&format!("{protocol:?}").to_lowercase())
}
