//! `podium solve`.

use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};

use clap::builder::{PossibleValuesParser, TypedValueParser};

use super::console;
use super::exit::{Exit, Failure};
use crate::marathon::{self, SolveError, Solver};
use crate::model::Location;

#[derive(clap::Args)]
pub struct Args {
    #[arg(value_parser = ["marathon2"])]
    problem: String,
    /// The input [default: standard input]
    file: Option<PathBuf>,
    /// The algorithm [default: the simplest that takes the input]
    #[arg(long, value_parser = PossibleValuesParser::new(Solver::ALL.map(Solver::name)).try_map(|name| Solver::from_name(&name).ok_or("no such solver")))]
    solver: Option<Solver>,
}

pub fn run(args: Args, _dir: &Path) -> Result<Exit, Failure> {
    let file = args.file.filter(|file| file != Path::new("-"));
    let solved = match &file {
        Some(file) => File::open(file)
            .map_err(SolveError::from)
            .and_then(|it| marathon::solve(it, args.solver)),
        None => marathon::solve(io::stdin().lock(), args.solver),
    };
    let answer = solved.map_err(
        |SolveError {
             line,
             cause,
             remedy,
         }| {
            let file = file.unwrap_or_else(|| "<stdin>".into());
            Failure::Usage(format!("{}: {cause}; {remedy}", Location { file, line }))
        },
    )?;
    console::print_raw(|out| writeln!(out, "{answer}"))?;
    Ok(Exit::Done)
}
