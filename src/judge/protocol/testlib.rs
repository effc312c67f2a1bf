//! testlib: the verdict is the exit code, and a score comes on standard error.

use super::ruling::{Award, Ruling, score};
use crate::judge::judgement::{clipped, describe_failure};
use crate::model::Points;
use crate::sandbox::{Exit, Report};

/// How testlib starts the line that gives its verdict.
const VERDICT_LINES: [&str; 7] = [
    "ok",
    "wrong answer",
    "wrong output format",
    "unexpected eof",
    "FAIL",
    "points ",
    PARTIAL,
];
const PARTIAL: &str = "partially correct (";
/// How Python, Java and Go start a crash. They exit with 1 or 2, as a rejection does.
const CRASH_LINES: [&str; 5] = [
    "Traceback (most recent call last)",
    "SyntaxError:",
    "Exception in thread",
    "panic: ",
    "fatal error: ",
];

pub fn read(report: &Report) -> Result<Ruling, String> {
    let (Exit::Code(code), None) = (report.exit, report.exceeded) else {
        return Err(describe_failure(report));
    };
    // The first such line decides, since what follows it may quote the contestant.
    let log = String::from_utf8_lossy(&report.stderr);
    let starts = |line: &str, known: &[&str]| known.iter().any(|start| line.starts_with(start));
    let telling = |line: &&str| starts(line, &VERDICT_LINES) || starts(line, &CRASH_LINES);
    let line = log.lines().find(telling).unwrap_or_default();

    let award = match (
        code,
        line.strip_prefix(PARTIAL),
        line.strip_prefix("points "),
    ) {
        (_, Some(rest), _) => {
            let percent = score(rest.split(')').next().unwrap_or_default())?;
            Award::Share(percent.checked_div(&Points::from(100)).unwrap_or_default())
        }
        (0, ..) => Award::Share(Points::one()),
        (7, _, points) => Award::Points(score(points.unwrap_or_default())?),
        (1 | 2 | 4 | 8, ..) if !starts(line, &CRASH_LINES) => Award::Rejected,
        _ => return Err(describe_failure(report)),
    };
    Ok(Ruling {
        award,
        message: clipped(&report.stderr),
    })
}
