//! CPU time, wall time and crashes.

use crate::contest::{Contest, users};

const DECLARATIONS: &str = "static void *work(void *unused) { spin(0.7); return 0; }";

const BODY: &str = r#"
pthread_t thread;
int ends[2];
ON("spin") spin(atof(argument));
ON("endless") spin(20);
ON("deaf") { for (int i = 1; i < 32; i++) signal(i, SIG_IGN); spin(20); }
ON("threads") { pthread_create(&thread, 0, work, 0); pthread_join(thread, 0); }
ON("sleep") sleep(60);
ON("block") { alarm(60); pipe(ends); read(ends[0], action, 1); }
ON("assert") assert(0);
ON("null") *(volatile int *)0 = 1;
ON("code") { puts("ok"); return 3; }
"#;

#[test]
fn cpu_time_past_the_limit_is_shown_as_judged() {
    for user in users() {
        let contest = Contest::new(user, "time_limit = '0.5s'");
        contest
            .program(DECLARATIONS, BODY)
            .tests(&["spin 0.7", "deaf", "threads"]);
        let graded = contest.grade(&["-j", "1"]);
        for name in ["spin", "deaf", "threads"] {
            graded.has("TLE", &[name]);
            // On a machine that is very busy, wall time may run out first.
            if graded.test(name)["message"]
                .as_str()
                .unwrap()
                .contains("CPU time")
            {
                assert!(
                    (0.5..2.0).contains(&graded.cpu(name)),
                    "{:#}",
                    graded.test(name)
                );
            }
        }
    }
}

#[test]
fn sleeping_or_blocking_runs_out_of_wall_time() {
    for user in users() {
        let contest = Contest::new(user, "time_limit = '0.1s'");
        contest
            .program(DECLARATIONS, BODY)
            .tests(&["sleep", "block"]);
        let graded = contest.grade(&["-j", "2"]);
        graded
            .has("TLE", &["sleep", "block"])
            .says("sleep", "wall time")
            .says("block", "wall time");
        assert!(graded.cpu("sleep") < 0.1);
    }
}

#[test]
fn the_limits_hold_without_the_sandbox() {
    for user in users() {
        let contest = Contest::new(user, "time_limit = '0.1s'");
        contest
            .program(DECLARATIONS, BODY)
            .tests(&["endless", "sleep"]);
        contest
            .grade(&["--no-sandbox"])
            .has("TLE", &["endless", "sleep"]);
    }
}

#[test]
fn a_crowded_machine_gives_the_same_score() {
    for user in users() {
        let contest = Contest::new(user, "time_limit = '0.1s'");
        contest.program(DECLARATIONS, BODY);
        for number in 0..40 {
            let input = format!("spin 0.07{number:04}\n");
            contest
                .folder
                .pair("sum", &format!("all/{number}"), input, "ok\n");
        }
        // On one core, 40 at once take twice their wall time.
        let all = rustix::thread::sched_getaffinity(None).unwrap();
        let mut one = rustix::thread::CpuSet::new();
        one.set(rustix::thread::sched_getcpu());
        rustix::thread::sched_setaffinity(None, &one).unwrap();
        let graded = contest.grade(&["-j", "40"]);
        rustix::thread::sched_setaffinity(None, &all).unwrap();
        assert_eq!(graded.0["score"], 100, "{:#}", graded.0);
    }
}

#[test]
fn a_crash_names_its_signal_or_code() {
    for user in users() {
        let contest = Contest::new(user, "");
        contest
            .program(DECLARATIONS, BODY)
            .tests(&["assert", "null", "code"]);
        let graded = contest.grade(&[]);
        graded
            .has("RE", &["assert", "null", "code"])
            .says("code", "exit code 3");
        graded
            .says("assert", "SIGABRT")
            .says("assert", "Assertion")
            .says("null", "SIGSEGV");
    }
}
