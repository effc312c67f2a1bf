//! TPS, in which IOI's problems are prepared: a problem's own folder, or its export for CMS.

mod solutions;
mod subtasks;

use std::path::Path;

use super::package::{Package, cms_rounding, not_generated, unsupported};
use super::settings::Setting;
use super::{Format, disk};
use crate::load::pairs::lone_answer;
use crate::load::source::source_text;
use crate::model::{Checker, Fault, Interactor, Kind, Problem, Protocol, Test, Tool};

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
    let declared = read(package, "subtasks.json")?;
    subtasks::load(package, &declared, &mut problem)?;
    if problem.kind != Kind::OutputOnly
        && let Err(fault) = solutions::load(package, &mut problem)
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
