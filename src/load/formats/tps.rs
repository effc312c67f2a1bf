//! TPS, in which IOI's problems are prepared: a problem's own folder, or its export for CMS.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use super::package::{
    FAILURES, Package, accepted, best_reference, cms_rounding, not_generated, of_subtask,
    unsupported,
};
use super::settings::Setting;
use super::{Format, disk};
use crate::load::pairs::lone_answer;
use crate::load::source::source_text;
use crate::load::text::read_text;
use crate::model::{
    Checker, Claim, Fault, Finding, Interactor, Kind, Location, Points, Problem, Program, Protocol,
    Rule, Source, Subtask, Test, Tool, Validator, Verdict,
};

pub const FORMAT: Format = Format {
    name: "TPS",
    markers: &["tests/mapping", "subtasks.json", "problem.json"],
    load,
    fits_manifest: true,
};

fn load(package: &mut Package<'_>) -> Result<Problem, Fault> {
    let settings = read(package, "problem.json")?;
    let mut problem = package.problem(
        package
            .find("problem.json")
            .unwrap_or_else(|| package.dir.to_owned()),
    );
    // The export has `code` and `name` where the original has `name` and `title`.
    if let Some(name) = settings.any(&["code", "name"]) {
        problem.name = name.text()?.to_owned();
    }
    problem.title = settings
        .any(&["title", "name"])
        .map_or(Ok(&*problem.name), Setting::text)?
        .to_owned();
    problem.rounding = settings
        .take("score_precision", Setting::count)?
        .map(|it| cms_rounding(it, true));
    judging(package, &settings, &mut problem)?;
    if problem.kind != Kind::OutputOnly {
        // The original states MiB, and exports state KiB or bytes.
        let unit = |limit: &Setting| match limit.count().unwrap_or_default() {
            0..0x8000 => "MiB",
            0x8000..0x100_0000 => "KiB",
            _ => "B",
        };
        let memory = settings.take("memory_limit", |it| it.bytes(unit(it)))?;
        package.set_limits(
            &mut problem,
            settings.take("time_limit", Setting::seconds)?,
            memory,
        );
    }
    tests(package, &mut problem)?;
    subtasks(package, &mut problem)?;
    if problem.kind != Kind::OutputOnly
        && let Err(fault) = solutions(package, &mut problem)
    {
        package.warn(*fault);
    }
    Ok(problem)
}

fn read(package: &Package<'_>, name: &str) -> Result<Setting, Fault> {
    package.find(name).map_or_else(
        || Ok(Setting::none(package.dir)),
        |file| Setting::read_filled(&file),
    )
}

fn judging(
    package: &mut Package<'_>,
    settings: &Setting,
    problem: &mut Problem,
) -> Result<(), Fault> {
    let has = |key: &str| {
        settings
            .take(key, Setting::flag)
            .map(|flag| flag != Some(false))
    };
    let folders = [
        "graders",
        "grader",
        "grader/cpp",
        "grader/c",
        "grader/java",
        "grader/pas",
        "grader/py",
        "grader/go",
    ];
    let mut graders = package.entries(&folders);
    let is_part = |file: &Path| package.language_of(file).is_some() || package.is_header(file);
    graders.retain(|file| is_part(file) && !matches!(&*disk::stem(file), "manager" | "testlib"));
    if has("has_grader")? {
        problem.graders = graders;
    }
    if let Some(checker) = package
        .tool(&["checker"], &["checker"])?
        .filter(|_| has("has_checker").unwrap_or(true))
    {
        problem.checker = Checker::Program(Tool::new(checker, Protocol::Cms));
    }

    let Some(kind) = settings.any(&["type", "task_type"]) else {
        return Ok(());
    };
    problem.kind = match &*kind.text()?.to_lowercase() {
        "batch" => Kind::Batch,
        "outputonly" => Kind::OutputOnly,
        "communication" => {
            refuse_several_processes(settings)?;
            let manager = package.tool(&["grader", "graders"], &["manager"])?;
            let manager = manager
                .ok_or_else(|| kind.invalid("Batch, unless there is a grader/manager.cpp"))?;
            problem.checker = Checker::default();
            Kind::Interactive(Interactor {
                tool: Tool::new(manager, Protocol::Cms),
                fifo_arguments: problem
                    .graders
                    .iter()
                    .any(|stub| source_text(stub).contains("argv[1]")),
                then_check: false,
            })
        }
        _ => {
            return Err(unsupported(
                kind.at(),
                &format!("the task type {}", kind.text()?),
            ));
        }
    };
    Ok(())
}

fn refuse_several_processes(settings: &Setting) -> Result<(), Fault> {
    let exported = settings.take("task_type_params", |it| {
        Setting::parse(&it.at().file, it.text()?)
    })?;
    let exported = exported
        .as_ref()
        .and_then(|it| it.get("task_type_parameters_Communication_num_processes"));
    match settings.get("num_processes").or(exported) {
        Some(count) if count.count()? != 1 => Err(unsupported(
            count.at(),
            "communication with several processes",
        )),
        _ => Ok(()),
    }
}

fn tests(package: &mut Package<'_>, problem: &mut Problem) -> Result<(), Fault> {
    let folder = package
        .find("tests")
        .unwrap_or_else(|| package.dir.join("tests"));
    let needs_answer = !matches!(problem.kind, Kind::Interactive(_));
    for file in disk::entries(&folder) {
        let name = disk::name(&file.with_extension(""));
        let beside = |extension: &str| disk::find(&folder, &format!("{name}.{extension}"));
        match &*disk::extension(&file) {
            "in" => {
                let answer = package.answer(&file, beside("out"), needs_answer);
                problem.tests.push(Test::new(&name, file, answer));
            }
            "out" if beside("in").is_none() => package.findings.push(lone_answer(&file)),
            _ => {}
        }
    }
    if problem.tests.is_empty() {
        return Err(not_generated(
            package.dir,
            "tests/NAME.in",
            "run `tps gen` there first",
        ));
    }
    Ok(())
}

fn subtasks(package: &mut Package<'_>, problem: &mut Problem) -> Result<(), Fault> {
    let declared = read(package, "subtasks.json")?;
    let mut members: Vec<(String, String, Location)> = Vec::new();
    let mut add = |name: String, spec: &Setting| -> Result<(), Fault> {
        let points = spec.require("score")?.points()?;
        problem.subtasks.push(Subtask {
            name,
            location: spec.at(),
            points,
            ..Subtask::default()
        });
        Ok(())
    };
    let mut specs = Vec::from_iter(declared.get("subtasks").map_or(&[][..], Setting::entries));
    specs.sort_by_key(|spec| spec.take("index", Setting::count).ok().flatten());
    specs
        .iter()
        .try_for_each(|spec| add(spec.key.clone(), spec))?;
    let exported = package
        .entries(&["subtasks"])
        .into_iter()
        .filter(|it| disk::extension(it) == "json");
    for file in exported.filter(|_| specs.is_empty()) {
        let (spec, name) = (Setting::read(&file)?, disk::name(&file.with_extension("")));
        let name = name
            .split_once('-')
            .map_or(&*name, |(_, name)| name)
            .to_owned();
        for test in spec.require("testcases")?.items() {
            members.push((name.clone(), test.text()?.to_owned(), test.at()));
        }
        add(name, &spec)?;
    }
    if members.is_empty() {
        members = package
            .find("tests/mapping")
            .map_or(Ok(Vec::new()), |file| mapping(&file))?;
    }
    if members.is_empty() && !problem.subtasks.is_empty() {
        return Err(not_generated(
            package.dir,
            "tests/mapping",
            "run `tps gen` there first",
        ));
    }
    if problem.subtasks.is_empty() {
        assume_points(package, problem, &members);
    }
    assign(package, problem, &members)?;
    problem.total = problem.subtasks.iter().map(|subtask| &subtask.points).sum();

    for name in declared
        .get("global_validators")
        .map_or(&[][..], Setting::items)
    {
        // One with arguments expects TPS's own placeholders in them.
        if let Some(file) = package
            .find(&format!("validator/{}", name.text()?))
            .filter(|it| package.can_run(it))
        {
            problem.validators.push(Validator {
                program: Program::Source(Source::jury(file)),
                protocol: Protocol::Testlib,
            });
        }
    }
    Ok(())
}

/// Each line's subtask and test.
fn mapping(file: &Path) -> Result<Vec<(String, String, Location)>, Fault> {
    let text = read_text(file)?;
    let lines = text
        .lines()
        .enumerate()
        .filter(|(_, line)| !line.trim().is_empty());
    let member = |(index, line): (usize, &str)| {
        let at = Location::line(file, index + 1);
        match line.split_whitespace().collect::<Vec<_>>()[..] {
            [subtask, test] => Ok((subtask.to_owned(), test.to_owned(), at)),
            _ => Err(
                Finding::error("syntax", at, "expected a subtask and a test")
                    .remedy("correct this line")
                    .into(),
            ),
        }
    };
    lines.map(member).collect()
}

fn is_samples(subtask: &str) -> bool {
    subtask.to_lowercase().starts_with("sample")
}

fn assume_points(
    package: &mut Package<'_>,
    problem: &mut Problem,
    members: &[(String, String, Location)],
) {
    for (name, _, at) in members {
        if problem.subtasks.iter().all(|subtask| subtask.name != *name) {
            problem.subtasks.push(Subtask {
                name: name.clone(),
                location: at.clone(),
                ..Subtask::default()
            });
        }
    }
    let mut what = "subtask";
    if members.is_empty() {
        let tests = (0..problem.tests.len()).collect();
        let location = problem.location.clone();
        problem.subtasks.push(Subtask {
            name: "tests".into(),
            location,
            tests,
            rule: Rule::Sum,
            ..Subtask::default()
        });
        what = "test";
    }
    let scored: Vec<_> = problem
        .subtasks
        .iter_mut()
        .filter(|it| !is_samples(&it.name))
        .collect();
    let share = problem
        .total
        .checked_div(&Points::from(scored.len() as i64))
        .unwrap_or_default();
    scored
        .into_iter()
        .for_each(|subtask| subtask.points = share.clone());
    let message =
        format!("there is no subtasks.json, so each {what} is assumed to be worth the same");
    package.findings.push(
        Finding::note("assumed", package.dir, message)
            .remedy("`podium init` writes the points down, for you to change"),
    );
}

fn assign(
    package: &mut Package<'_>,
    problem: &mut Problem,
    members: &[(String, String, Location)],
) -> Result<(), Fault> {
    let index_of: HashMap<String, usize> = problem
        .tests
        .iter()
        .map(|it| it.name.clone())
        .zip(0..)
        .collect();
    for (subtask, test, at) in members {
        let unknown = |what: String| {
            Finding::error("missing-file", at.clone(), format!("there is no {what}"))
                .remedy("run `tps gen` again")
        };
        let index = *index_of
            .get(test)
            .ok_or_else(|| unknown(format!("tests/{test}.in")))?;
        let named = problem.subtasks.iter_mut().find(|it| it.name == *subtask);
        named
            .ok_or_else(|| unknown(format!("subtask `{subtask}` in subtasks.json")))?
            .tests
            .push(index);
        problem.tests[index].sample |= is_samples(subtask);
    }
    for subtask in &mut problem.subtasks {
        subtask.tests.sort_unstable();
        subtask.tests.dedup();
    }
    for (index, test) in problem.tests.iter().enumerate() {
        if !problem.subtasks.iter().any(|subtask| subtask.counts(index)) {
            let warning = Finding::warning(
                "unclaimed-tests",
                &test.input,
                "no subtask counts this test",
            );
            package
                .findings
                .push(warning.remedy("add it to tests/mapping, or delete it"));
        }
    }
    problem.keep_subtasks(|_| true);
    Ok(())
}

fn solutions(package: &mut Package<'_>, problem: &mut Problem) -> Result<(), Fault> {
    let stated = Setting::read_optional(package.dir, "solutions.json")?;
    for spec in stated.entries() {
        let file: Option<PathBuf> = package.find(&format!("solution/{}", spec.key));
        let Some(file) = file.filter(|file| package.admits(problem, file)) else {
            continue;
        };
        let verdict = spec.require("verdict")?;
        let mut expectations = Vec::new();
        for Subtask { name, .. } in &problem.subtasks {
            let own = spec.get("except").and_then(|except| except.get(name));
            expectations.push(of_subtask(name, claim(own.unwrap_or(verdict))?));
        }
        let solution = package.solution(&file, expectations);
        if verdict.text()? == "model_solution" {
            problem.reference = best_reference([&solution]);
        }
        problem.solutions.push(solution);
    }
    Ok(())
}

fn claim(verdict: &Setting) -> Result<Claim, Fault> {
    let options: [(&str, &[Verdict]); 9] = [
        ("model_solution", &[]),
        ("correct", &[]),
        ("partially_correct", &[Verdict::Pa]),
        ("incorrect", &[Verdict::Wa]),
        ("time_limit", &[Verdict::Tle]),
        ("memory_limit", &[Verdict::Mle, Verdict::Re]),
        ("runtime_error", &[Verdict::Mle, Verdict::Re]),
        (
            "time_limit_and_runtime_error",
            &[Verdict::Tle, Verdict::Mle, Verdict::Re],
        ),
        ("failed", &FAILURES),
    ];
    Ok(match verdict.choice(&options)? {
        [] => accepted(),
        verdicts => Claim::SomeTest(verdicts.to_vec()),
    })
}
