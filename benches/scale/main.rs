//! A national round: 2,000 different submissions on 50 tests, a tenth of that, and two regrades.

#[path = "../common/mod.rs"]
mod common;

use std::fs;
use std::path::Path;
use std::process::Command;

use common::{Cost, Fallible, PODIUM, measure};
use serde::Deserialize;

const CONTESTANTS: usize = 2_000;
const SUBTASKS: usize = 5;
const TESTS: usize = 50;

/// The little of the results that is checked. This process stays small, because a child's peak
/// memory starts at its parent's.
#[derive(Deserialize)]
struct Results {
    submissions: Vec<Submission>,
}

#[derive(Deserialize)]
struct Submission {
    score: usize,
    tests: Vec<Test>,
}

#[derive(Deserialize)]
struct Test {
    cached: bool,
}

fn main() -> Fallible<()> {
    let (small, large) = (tempfile::tempdir()?, tempfile::tempdir()?);
    lay_out(small.path(), CONTESTANTS / 10)?;
    lay_out(large.path(), CONTESTANTS)?;
    let tenth = grade("200 submissions", small.path(), CONTESTANTS / 10 * TESTS)?;
    let first = grade("2,000 submissions", large.path(), CONTESTANTS * TESTS)?;
    let again = grade("nothing changed", large.path(), 0)?;
    write_test(large.path(), 0, 77)?;
    grade("one test changed", large.path(), CONTESTANTS)?;

    println!(
        "peak memory: {:.0} MB (target: under 200)",
        first.megabytes.max(again.megabytes)
    );
    println!(
        "ten times the submissions: {:.2} times the time (target: 10)",
        first.seconds / tenth.seconds
    );
    println!(
        "unchanged regrade: {:.2}% of the first run (target: under 5%)",
        100.0 * again.seconds / first.seconds
    );
    Ok(())
}

/// Each contestant is right on a number of subtasks, and wrong on the rest.
fn solved_by(contestant: usize) -> usize {
    contestant % (SUBTASKS + 1)
}

fn lay_out(root: &Path, contestants: usize) -> Fallible<()> {
    let mut manifest = "[problems.sum]\n".to_owned();
    for subtask in 0..SUBTASKS {
        let points = 100 / SUBTASKS;
        manifest += &format!("[[problems.sum.subtasks]]\nname = 's{subtask}'\npoints = {points}\n");
        fs::create_dir_all(root.join(format!("problems/sum/tests/s{subtask}")))?;
    }
    fs::write(root.join("subtasks.toml"), manifest)?;
    (0..TESTS).try_for_each(|test| write_test(root, test, 1_000 + test))?;
    fs::create_dir(root.join("submissions"))?;
    for contestant in 0..contestants {
        let solved = solved_by(contestant);
        let source = format!(
            "#include <stdio.h>\nint main(void) {{ int a, b; if (scanf(\"%d %d\", &a, &b) != 2) return 1;\n\
             printf(\"%d\\n\", a < {solved} ? a + b : -{contestant}); }}\n"
        );
        fs::write(root.join(format!("submissions/c{contestant:04}.c")), source)?;
    }
    Ok(())
}

fn write_test(root: &Path, test: usize, addend: usize) -> Fallible<()> {
    let subtask = test * SUBTASKS / TESTS;
    let name = root.join(format!("problems/sum/tests/s{subtask}/{test}"));
    fs::write(name.with_extension("in"), format!("{subtask} {addend}\n"))?;
    Ok(fs::write(
        name.with_extension("out"),
        format!("{}\n", subtask + addend),
    )?)
}

/// Grades, and checks every score and that exactly `runs` results are new.
fn grade(label: &str, root: &Path, runs: usize) -> Fallible<Cost> {
    let arguments = [
        "grade",
        "submissions",
        "--cache-dir",
        "cache",
        "-o",
        "all.json",
        "-o",
        "all.html",
    ];
    let cost = measure(Command::new(PODIUM).args(arguments).current_dir(root))?;
    let saved = std::io::BufReader::new(fs::File::open(root.join("all.json"))?);
    let Results { submissions } = serde_json::from_reader(saved)?;
    let fresh = submissions
        .iter()
        .flat_map(|it| &it.tests)
        .filter(|test| !test.cached)
        .count();
    let is_right =
        |(contestant, it): (usize, &Submission)| it.score == solved_by(contestant) * 100 / SUBTASKS;
    if fresh != runs || !submissions.iter().enumerate().all(is_right) {
        return Err(format!("{label}: a score is wrong, or {fresh} runs are not {runs}").into());
    }
    println!(
        "{label:<18} {fresh:>7} runs {:>8.2} s {:>5.0} MB",
        cost.seconds, cost.megabytes
    );
    Ok(cost)
}
