//! `podium doctor`: what this machine can compile, confine and measure.

use std::io::{self, Write};
use std::path::Path;

use anstyle::{AnsiColor, Style};
use bytesize::ByteSize;
use rayon::prelude::*;

use super::exit::{Exit, Failure};
use super::{console, interrupt};
use crate::judge::cache::Cache;
use crate::judge::{self, Builder};
use crate::load::{self, manifest};
use crate::model::{Language, Languages};
use crate::report::printable;
use crate::sandbox::{self, Mode, Sandbox};

#[derive(Clone, Copy, PartialEq)]
enum State {
    Ok,
    Missing,
    Failed,
}

struct Row {
    state: State,
    name: String,
    lines: Vec<String>,
}

impl Row {
    fn new(state: State, name: &str, text: impl ToString) -> Row {
        let lines = text.to_string().lines().map(str::to_owned).collect();
        Row {
            state,
            name: name.to_owned(),
            lines,
        }
    }
}

pub fn run(dir: &Path) -> Result<Exit, Failure> {
    interrupt::watch();
    let confined = Sandbox::new(Mode::Confined);
    let workspace = confined.workspace()?;
    let languages = if dir.join(manifest::FILE_NAME).exists() {
        load::contest(dir, &workspace)?.contest.languages
    } else {
        Languages::default()
    };
    let confines = confined.ensure_confines();
    let (sandbox, confinement) = match &confines {
        Ok(()) => (confined, facts(sandbox::confinement())),
        Err(error) => {
            let row = Row::new(State::Failed, "sandbox", error);
            (Sandbox::new(Mode::LimitsOnly), vec![row])
        }
    };
    let cache = Cache::temporary(&sandbox.workspace()?)?;
    let mut measuring = facts(sandbox::measuring());
    let cores = format!("{} for podium to use", judge::cores());
    measuring.push(Row::new(State::Ok, "cores", cores));
    console::print(|out| {
        section(out, "Confinement", &confinement)?;
        section(out, "\nLimits", &measuring)
    })?;

    let builder = Builder::new(&sandbox, &languages, &cache);
    let all: Vec<_> = languages.iter().collect();
    let rows: Vec<_> = all
        .par_iter()
        .map(|language| try_language(&builder, language))
        .collect();
    console::print(|out| section(out, "\nLanguages", &rows))?;
    Ok(match confines {
        Err(_) => Exit::JudgeFailed,
        Ok(()) if rows.iter().any(|row| row.state == State::Failed) => Exit::Unmet,
        Ok(()) => Exit::Done,
    })
}

fn facts(facts: Vec<(&str, String)>) -> Vec<Row> {
    facts
        .iter()
        .map(|(name, text)| Row::new(State::Ok, name, text))
        .collect()
}

fn try_language(builder: &Builder<'_>, language: &Language) -> Row {
    let name = &language.name;
    let tried = builder
        .tool(language)
        .and_then(|tool| Ok((tool, builder.try_sample(language)?)));
    match tried {
        Ok((tool, memory)) => {
            let version = builder.toolchains().remove(name).unwrap_or_default();
            let outcome = match memory {
                Some(bytes) => format!("a trivial program runs in {}", ByteSize(bytes)),
                None => "not tried, for it has no `sample`".to_owned(),
            };
            Row::new(
                State::Ok,
                name,
                format!("{version}\n{}; {outcome}", tool.display()),
            )
        }
        Err(error) if error.is_missing_tool() => Row::new(
            State::Missing,
            name,
            format!("`{}` is not installed", language.tool),
        ),
        Err(error) => Row::new(State::Failed, name, error),
    }
}

fn section(out: &mut dyn Write, heading: &str, rows: &[Row]) -> io::Result<()> {
    let bold = Style::new().bold();
    writeln!(out, "{bold}{heading}{bold:#}")?;
    for Row { state, name, lines } in rows {
        let (word, colour) = match state {
            State::Ok => ("ok", AnsiColor::Green),
            State::Missing => ("missing", AnsiColor::Yellow),
            State::Failed => ("FAILED", AnsiColor::Red),
        };
        let (style, name) = (colour.on_default(), printable(name));
        let lines: Vec<_> = lines.iter().map(|line| printable(line)).collect();
        let text = lines.join(&format!("\n{:22}", ""));
        writeln!(out, "  {style}{word:<7}{style:#}  {name:<10} {text}")?;
    }
    Ok(())
}
