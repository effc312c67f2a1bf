//! No process and no file outlives its test, or the grader.

use std::fs;
use std::os::unix::process::CommandExt;
use std::path::Path;
use std::process::Stdio;
use std::time::{Duration, Instant};

use rustix::process::{Pid, Signal, kill_process_group};

use crate::contest::{Contest, User, users};

/// The processes whose environment has TMPDIR inside the contest: podium's helpers and its runs.
fn processes(contest: &Contest) -> Vec<String> {
    let mark = format!("TMPDIR={}", contest.path("tmp"));
    let is_marked = |process: &Path| {
        let environment = fs::read(process.join("environ")).unwrap_or_default();
        String::from_utf8_lossy(&environment).contains(&mark)
    };
    let all = fs::read_dir("/proc")
        .unwrap()
        .flatten()
        .map(|entry| entry.path());
    let name = |process: std::path::PathBuf| fs::read_to_string(process.join("comm")).ok();
    all.filter(|process| is_marked(process))
        .filter_map(name)
        .collect()
}

#[track_caller]
fn eventually(what: &str, holds: impl Fn() -> bool) {
    let started = Instant::now();
    while !holds() {
        assert!(
            started.elapsed() < Duration::from_secs(50),
            "it never came true that {what}"
        );
        std::thread::sleep(Duration::from_millis(20));
    }
}

#[test]
fn what_an_unconfined_run_leaves_running_is_gone_by_the_next_test() {
    let body = r#"
        int earlier;
        FILE *note = fopen(argument, "r");
        if (note && fscanf(note, "%d", &earlier) == 1 && !kill(earlier, 0)) return 1;
        int child = fork();
        if (!child) { setsid(); sleep(60); _exit(0); }
        fprintf(fopen(argument, "w"), "%d", child);
        usleep(20000);"#;
    for user in users() {
        let contest = Contest::new(user, "");
        let note = contest.path("note");
        contest
            .program("", body)
            .tests(&[format!("1 {note}"), format!("2 {note}")]);
        contest
            .grade(&["--no-sandbox", "-j", "1"])
            .has("AC", &["1", "2"]);
        assert!(contest.folder.read("note").parse::<i32>().unwrap() > 0);
        assert_eq!(processes(&contest), [""; 0]);
    }
}

#[test]
fn the_helper_processes_do_not_grow_with_the_submissions() {
    let contest = Contest::new(users()[0], "time_limit = '30s'");
    contest.program("", "sleep(60);").tests(&["1"]);
    let source = contest.folder.read("sum.c");
    for contestant in 0..40 {
        contest
            .folder
            .write(&format!("all/s{contestant}.c"), &source);
    }
    let mut command = contest.command(&["grade", "all", "-j", "1"]);
    let mut podium = command.stderr(Stdio::null()).spawn().unwrap();
    eventually("the run started", || {
        processes(&contest).contains(&"program\n".to_owned())
    });
    let running = processes(&contest);
    podium.kill().and_then(|()| podium.wait()).unwrap();
    assert!(running.len() < 10, "{running:?}");
    eventually("every process ended", || processes(&contest).is_empty());
}

fn interrupt(user: User, signal: Signal, flags: &[&str]) {
    let contest = Contest::new(user, "time_limit = '30s'");
    contest
        .program("", r#"fopen("litter", "w"); sleep(60);"#)
        .tests(&["1"]);
    contest.folder.write("results.json", "old");
    let mut command = contest.grading(&["-o", "results.json"]);
    command
        .args(flags)
        .stdout(Stdio::null())
        .stderr(Stdio::null())
        .process_group(0);
    let mut podium = command.spawn().unwrap();
    eventually("the run started", || {
        processes(&contest).contains(&"program\n".to_owned())
    });
    // To the whole group, as a terminal sends it.
    kill_process_group(Pid::from_child(&podium), signal).unwrap();
    let status = podium.wait().unwrap();
    assert_eq!(status.code(), (signal != Signal::KILL).then_some(130));

    eventually("every process ended", || processes(&contest).is_empty());
    assert_eq!(contest.folder.path("tmp").read_dir().unwrap().count(), 0);
    assert_eq!(contest.folder.read("results.json"), "old");
    let names = contest.folder.path("").read_dir().unwrap();
    assert_eq!(
        names.count(),
        5,
        "only the manifest, problems, tmp, source and results"
    );
}

#[test]
fn an_interrupted_grader_leaves_nothing_behind() {
    for user in users() {
        for signal in [Signal::INT, Signal::TERM, Signal::KILL] {
            interrupt(user, signal, &[]);
        }
        interrupt(user, Signal::KILL, &["--no-sandbox"]);
    }
}
