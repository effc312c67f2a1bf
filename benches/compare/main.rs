//! What judging a large output costs, beside `cmp`.
//!
//! podium's time is that of the whole command less the solution's own run, so it also has starting
//! up, hashing the answer and writing the report in it.

#[path = "../common/mod.rs"]
mod common;

use std::fs::{self, File};
use std::io::{BufWriter, Write};
use std::path::Path;
use std::process::Command;

use common::{Cost, Fallible, PODIUM, best, measure};

const ROUNDS: usize = 9;
const MANIFEST: &str =
    "[problems.big]\ntime_limit = '20s'\n[[problems.big.subtasks]]\nname = 'all'\npoints = 100\n";
const ANSWER: &str = "problems/big/tests/all/1.out";
/// Prints lines of seven digits, with the line end that its input names.
const SOLUTION: &str = r#"
#include <stdio.h>
int main(void) {
  static const char *ends[] = {"\n", "\r\n", " \n"};
  long lines, end;
  if (scanf("%ld %ld", &lines, &end) != 2) return 1;
  for (long line = 0; line < lines; line++) printf("%07ld%s", line * 7919 % 10000000, ends[end]);
}
"#;
/// Each with the number of its line end, and of podium's jobs.
const CASES: [(&str, u8, &str); 4] = [
    ("equal", 0, "2"),
    ("equal, one job", 0, "1"),
    ("CRLF line ends", 1, "2"),
    ("trailing spaces", 2, "2"),
];

fn main() -> Fallible<()> {
    let folder = tempfile::tempdir()?;
    let root = folder.path();
    fs::create_dir_all(root.join("problems/big/tests/all"))?;
    fs::write(root.join("subtasks.toml"), MANIFEST)?;
    fs::write(root.join("big.c"), SOLUTION)?;
    measure(
        Command::new("cc")
            .args(["-O2", "-o", "big", "big.c"])
            .current_dir(root),
    )?;

    for megabytes in [1, 100] {
        let lines = megabytes * 125_000;
        write_answer(root, lines)?;
        let mut cmp = Command::new("cmp");
        cmp.args([ANSWER, "copy"]).current_dir(root);
        let cmp = best(ROUNDS, || measure(&mut cmp))?;
        println!("{megabytes} MB: cmp takes {:.1} ms", cmp.seconds * 1e3);
        for (name, end, jobs) in CASES {
            fs::write(
                root.join(ANSWER).with_extension("in"),
                format!("{lines} {end}\n"),
            )?;
            let Cost { seconds, megabytes } = best(ROUNDS, || judge(root, jobs))?;
            let ratio = seconds / cmp.seconds;
            println!(
                "  {name:<16} {:>6.1} ms  {ratio:>5.2} x cmp  {megabytes:>4.1} MB peak",
                seconds * 1e3
            );
        }
    }
    println!("targets at 100 MB: equal within 2 x cmp, other line ends within 10 times that");
    Ok(())
}

fn write_answer(root: &Path, lines: u64) -> Fallible<()> {
    let mut answer = BufWriter::new(File::create(root.join(ANSWER))?);
    for line in 0..lines {
        writeln!(answer, "{:07}", line * 7919 % 10_000_000)?;
    }
    answer.flush()?;
    fs::copy(root.join(ANSWER), root.join("copy"))?;
    Ok(())
}

fn judge(root: &Path, jobs: &str) -> Fallible<Cost> {
    let arguments = [
        "grade",
        "big",
        "--no-cache",
        "-j",
        jobs,
        "--min-score",
        "100",
        "-o",
        "results.json",
    ];
    let mut cost = measure(Command::new(PODIUM).args(arguments).current_dir(root))?;
    let results: serde_json::Value = serde_json::from_slice(&fs::read(root.join("results.json"))?)?;
    let run = results["submissions"][0]["tests"][0]["wall_seconds"].as_f64();
    cost.seconds -= run.ok_or("the run was not timed")?;
    Ok(cost)
}
