//! CMS: a score from 0 to 1 on standard output, and a message on standard error.

use super::ruling::{Award, Ruling, head, score};
use crate::judge::judgement::{clipped, describe_failure};
use crate::sandbox::Report;

pub fn read(report: &mut Report) -> Result<Ruling, String> {
    if !report.succeeded() {
        return Err(describe_failure(report));
    }
    let share = score(&report.stdout.take().map(head).unwrap_or_default())?;
    let message = clipped(&report.stderr);
    let message = match message.lines().next().unwrap_or_default().trim() {
        "translate:success" => "the output is right".to_owned(),
        "translate:partial" => "the output is partly right".to_owned(),
        "translate:wrong" => "the output is wrong".to_owned(),
        _ => message,
    };
    Ok(Ruling {
        award: Award::Share(share),
        message,
    })
}
