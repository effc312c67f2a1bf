//! `podium solve marathon2` beside a C++ program that uses LEMON, both as whole processes on one core.
//!
//! ```text
//! cargo bench --bench solver                 every table
//! cargo bench --bench solver -- shapes       one of them: shapes, few or growth
//! ```

#[path = "../common/mod.rs"]
mod common;
mod contenders;
mod shapes;

use std::process::ExitCode;

use common::Fallible;
use contenders::{Contenders, WRITE_INPUT};
use shapes::Shape;

/// The problem's largest N.
const N: usize = 500;

type Table = fn(&Contenders) -> Fallible<()>;
const TABLES: [(&str, Table); 3] = [
    ("shapes", shapes),
    ("few", few_checkpoints),
    ("growth", growth),
];

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
    let result = match arguments[..] {
        [WRITE_INPUT, shape, n, k, path] => contenders::write_input(shape, n, k, path.as_ref()),
        [ref names @ .., "--bench"] => print_tables(names),
        // `cargo test --all-targets` starts benchmarks too, unoptimised.
        _ => Ok(()),
    };
    result.map_or_else(
        |error| {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}

fn print_tables(names: &[&str]) -> Fallible<()> {
    if let Some(name) = names
        .iter()
        .find(|name| TABLES.iter().all(|(known, _)| known != *name))
    {
        return Err(format!("no table is called {name}; choose shapes, few or growth").into());
    }
    let contenders = Contenders::build()?;
    stay_on_one_core()?;
    println!(
        "Wall time of a whole process, and its peak memory. Wherever both ran, their answers agree."
    );
    let mut wanted = TABLES
        .iter()
        .filter(|(name, _)| names.is_empty() || names.contains(name));
    wanted.try_for_each(|(_, table)| table(&contenders))
}

fn shapes(contenders: &Contenders) -> Fallible<()> {
    let mean = race_on_every_shape(contenders, N - 2, 7)?;
    print_target("geometric mean at least 10", mean >= 10.0);
    Ok(())
}

/// These runs take a few milliseconds, so it takes more of them to get past the noise.
fn few_checkpoints(contenders: &Contenders) -> Fallible<()> {
    [0, 18]
        .into_iter()
        .try_for_each(|k| race_on_every_shape(contenders, k, 25).map(drop))
}

/// Prints a table, and returns the geometric mean of its ratios.
fn race_on_every_shape(contenders: &Contenders, k: usize, runs: usize) -> Fallible<f64> {
    println!("\nN = {N}, K = {k}, best of {runs} runs\n");
    println!("| shape      | podium ms | baseline ms |  ratio | podium MB | baseline MB |");
    println!("|------------|----------:|------------:|-------:|----------:|------------:|");
    let (mut ratios, mut megabytes) = (Vec::new(), 0.0_f64);
    for shape in Shape::ALL {
        contenders.prepare(shape, N, k)?;
        let (podium, baseline) = contenders.race(runs)?;
        let ratio = baseline.seconds / podium.seconds;
        println!(
            "| {:10} | {:9.2} | {:11.1} | {ratio:6.1} | {:9.1} | {:11.1} |",
            shape.name(),
            podium.seconds * 1e3,
            baseline.seconds * 1e3,
            podium.megabytes,
            baseline.megabytes
        );
        ratios.push(ratio);
        megabytes = megabytes.max(podium.megabytes);
    }
    let mean = (ratios.iter().copied().map(f64::ln).sum::<f64>() / ratios.len() as f64).exp();
    let least = ratios.into_iter().fold(f64::INFINITY, f64::min);
    println!(
        "\nratio: geometric mean {mean:.1}, least {least:.1}; podium's peak memory {megabytes:.1} MB"
    );
    print_target("every ratio at least 3", least >= 3.0);
    print_target("under 16 MB", megabytes < 16.0);
    Ok(mean)
}

/// The baseline is left out: at these sizes it is too slow to wait for.
fn growth(contenders: &Contenders) -> Fallible<()> {
    const RUNS: usize = 2;
    println!("\nK = N - 2, best of {RUNS} runs\n");
    println!("| shape      |    N | input MB | podium ms | podium MB |");
    println!("|------------|-----:|---------:|----------:|----------:|");
    for shape in [
        Shape::Random,
        Shape::Euclidean,
        Shape::Grid,
        Shape::Tree,
        Shape::Sparse,
    ] {
        for n in [500, 1_000, 2_000, 5_000] {
            let input = contenders.prepare(shape, n, n - 2)? as f64 / 1e6;
            let podium = contenders.podium_alone(RUNS)?;
            println!(
                "| {:10} | {n:4} | {input:8.2} | {:9.1} | {:9.1} |",
                shape.name(),
                podium.seconds * 1e3,
                podium.megabytes
            );
        }
    }
    Ok(())
}

fn print_target(target: &str, met: bool) {
    println!("target, {target}: {}", if met { "met" } else { "MISSED" });
}

/// Keeps this process, and all that it starts, on the core that it has now.
fn stay_on_one_core() -> Fallible<()> {
    let mut cores = rustix::thread::CpuSet::new();
    cores.set(rustix::thread::sched_getcpu());
    Ok(rustix::thread::sched_setaffinity(None, &cores)?)
}
