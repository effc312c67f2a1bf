use std::fs::File;

use crate::common::{Folder, Ran};

/// The first official example, whose answer is 27.
pub const EXAMPLE: &str =
    "7 8 / 2 4 3 / 0 1 5 / 0 2 3 / 1 4 1 / 2 3 4 / 1 3 13 / 4 5 6 / 1 6 10 / 5 6 2";

/// Turns each ` / ` into a line break.
pub fn lines(input: &str) -> String {
    input.replace(" / ", "\n") + "\n"
}

/// Junctions in a row, `length` apart, of which the first `checkpoints` after the start are checkpoints.
pub fn path(junctions: usize, checkpoints: usize, length: u64) -> String {
    let list: String = (1..=checkpoints)
        .map(|junction| format!(" {junction}"))
        .collect();
    let roads: String = (1..junctions)
        .map(|to| format!("{} {to} {length}\n", to - 1))
        .collect();
    format!(
        "{junctions} {}\n{checkpoints}{list}\n{roads}",
        junctions - 1
    )
}

/// Runs the solver with `input` as its standard input.
pub fn solve(arguments: &[&str], input: impl AsRef<[u8]>) -> Ran {
    let folder = Folder::new();
    folder.write("input", input);
    let mut command = folder.command(&["solve", "marathon2"]);
    Ran::of(
        command
            .args(arguments)
            .stdin(File::open(folder.path("input")).unwrap()),
    )
}

#[track_caller]
pub fn assert_answer(ran: Ran, answer: u64) {
    assert_eq!(
        (ran.code, ran.stdout, &*ran.stderr),
        (0, format!("{answer}\n"), "")
    );
}

#[track_caller]
pub fn assert_refusal(ran: Ran, message: &str) {
    assert_eq!(
        (ran.code, &*ran.stdout, ran.stderr),
        (2, "", format!("error: {message}\n"))
    );
}
