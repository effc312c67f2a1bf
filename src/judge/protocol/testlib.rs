//! testlib: the verdict is the exit code, and a score comes on standard error.
//!
//! The log may quote the contestant, so a line in it counts only if the exit code bears it out.

use super::ruling::{Award, Ruling, head, score};
use crate::judge::judgement::{clipped, describe_failure};
use crate::model::Points;
use crate::sandbox::{Exit, Report};

const PARTIAL: &str = "partially correct (";
const POINTS: &str = "points ";
const REJECTION_LINES: [&str; 3] = ["wrong answer", "wrong output format", "unexpected eof"];
/// How Python, Java and Go start a crash. They exit with 1 or 2, as a rejection does.
const CRASH_LINES: [&str; 7] = [
    "Traceback (most recent call last)",
    "SyntaxError:",
    "IndentationError:",
    "Exception in thread",
    "Error: Could not find or load main class",
    "panic: ",
    "fatal error: ",
];

pub fn read(report: &mut Report) -> Result<Ruling, String> {
    let (Exit::Code(code), None) = (report.exit, report.exceeded) else {
        return Err(describe_failure(report));
    };
    let printed = report.stdout.take().map(head).unwrap_or_default();
    let log = String::from_utf8_lossy(&report.stderr);
    let has = |starts: &[&str]| {
        starts
            .iter()
            .any(|start| after(&log, start).next().is_some())
    };
    let award = match code {
        1 | 2 | 4 | 8 if has(&REJECTION_LINES) => Award::Rejected,
        0 if has(&["ok "]) => Award::Share(Points::one()),
        7 if has(&[POINTS]) => Award::Points(only_score(&log, POINTS)?),
        _ if has(&CRASH_LINES) && code != 0 || has(&["FAIL "]) && code == 3 => {
            return Err(describe_failure(report));
        }
        _ if has(&[PARTIAL]) => partial(only_score(&log, PARTIAL)?, code)?,
        // IOI's and CMS's forks of testlib exit with 0 whatever the output.
        0 if score(&printed).is_ok() => {
            return Err("printed a score, as a checker in the `cms` protocol does".to_owned());
        }
        0 if log.contains(PARTIAL) => {
            return Err(format!("wrote `{PARTIAL}` in the middle of a line"));
        }
        0 => Award::Share(Points::one()),
        1 | 2 | 4 | 8 => Award::Rejected,
        _ => return Err(describe_failure(report)),
    };
    let message = clipped(&report.stderr);
    Ok(Ruling { award, message })
}

/// The rest of each line that has this start.
fn after<'a>(log: &'a str, start: &'a str) -> impl Iterator<Item = &'a str> {
    log.lines().filter_map(move |line| line.strip_prefix(start))
}

fn only_score(log: &str, start: &str) -> Result<Points, String> {
    match after(log, start).collect::<Vec<_>>()[..] {
        [rest] => score(rest.split(')').next().unwrap_or_default()),
        _ => Err("gave more than one score".to_owned()),
    }
}

/// testlib exits with the percentage, or with that plus a base that clears its other codes.
fn partial(percent: Points, code: i32) -> Result<Award, String> {
    if code <= 8 && percent != Points::from(i64::from(code)) {
        return Err(format!(
            "wrote `{PARTIAL}{percent})` but ended with exit code {code}"
        ));
    }
    let share = percent.checked_div(&Points::from(100));
    Ok(Award::Share(share.unwrap_or_default()))
}
