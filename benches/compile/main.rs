//! What grading a folder of C++ sources costs, beside only compiling them with `g++ -O2`.
//!
//! podium starts with no cache, so its time has the precompiling of the header in it, and also
//! runs each program. `cargo bench --bench compile -- 20` takes 20 sources in place of 100.

#[path = "../common/mod.rs"]
mod common;

use std::fs;
use std::process::Command;

use common::{Fallible, PODIUM, in_parallel, measure};

const JOBS: usize = 2;
const MANIFEST: &str = "[[problems.task.subtasks]]\nname = 'all'\npoints = 100\n";
const INPUT: &str = "4\n3 1 4 1\n";

/// Solutions in the usual styles of contests. `SALT` makes each copy a different program.
const STYLES: [&str; 4] = [
    include_str!("graph.cpp"),
    include_str!("counting.cpp"),
    include_str!("tree.cpp"),
    include_str!("strings.cpp"),
];

fn main() -> Fallible<()> {
    let count = std::env::args()
        .find_map(|word| word.parse().ok())
        .unwrap_or(100);
    let folder = tempfile::tempdir()?;
    let root = folder.path();
    let tests = root.join("problems/task/tests/all");
    fs::create_dir_all(&tests)?;
    fs::create_dir(root.join("round"))?;
    fs::write(root.join("subtasks.toml"), MANIFEST)?;
    fs::write(tests.join("1.in"), INPUT)?;
    fs::write(tests.join("1.out"), "9\n")?;
    let numbers: Vec<usize> = (0..count).collect();
    for number in &numbers {
        let source = STYLES[number % STYLES.len()].replace("SALT", &(1000 + number).to_string());
        fs::write(root.join(format!("round/{number}.cpp")), source)?;
    }

    let plain = in_parallel(JOBS, &numbers, |number| {
        let mut compiler = Command::new("g++");
        compiler.args([
            "-O2",
            &format!("round/{number}.cpp"),
            "-o",
            &number.to_string(),
        ]);
        measure(compiler.current_dir(root)).is_ok()
    })?;
    let mut podium = Command::new(PODIUM);
    podium.args([
        "grade",
        "round",
        "--no-cache",
        "--min-score",
        "100",
        "-j",
        &JOBS.to_string(),
    ]);
    let podium = measure(podium.current_dir(root))?.seconds;

    println!("{count} sources that include bits/stdc++.h, {JOBS} at a time");
    println!("  g++ -O2       {plain:>6.1} s");
    println!(
        "  podium grade  {podium:>6.1} s  {:.2} x faster",
        plain / podium
    );
    println!("target at 100 sources: 2.5 x faster");
    Ok(())
}
