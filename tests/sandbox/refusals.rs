//! What the machine lacks is a judge error with a remedy, never a contestant's verdict.

use std::fs::{self, Permissions};
use std::io::Write;
use std::os::unix::fs::{PermissionsExt, chown};
use std::path::Path;

use crate::common::{PODIUM, Ran, has, skip};
use crate::contest::{Contest, Graded, NOBODY, User, users};

fn simple(user: User, languages: &str) -> Contest {
    let contest = Contest::new(user, "");
    contest.program("", "").tests(&["1"]);
    contest.folder.write(
        "subtasks.toml",
        contest.folder.read("subtasks.toml") + languages,
    );
    contest
}

#[test]
fn a_missing_or_broken_compiler_is_a_judge_error() {
    for user in users() {
        for (table, cause, remedy) in [
            (
                "tool = 'no-such-cc'",
                "`no-such-cc`, which is not on PATH",
                "install it",
            ),
            (
                "flags = '--no-such-flag'",
                "--no-such-flag",
                "correct `flags`",
            ),
        ] {
            let contest = simple(user, &format!("[languages.c]\n{table}"));
            let ran = Ran::of(&mut contest.grading(&[]))
                .exits(3)
                .prints(cause)
                .prints(remedy);
            assert_eq!(ran.json()["submissions"][0]["verdict"], "JE");
        }
    }
}

#[test]
fn a_kernel_that_cannot_confine_is_refused() {
    for user in users() {
        let contest = simple(user, "");
        let without = |args: &[&str]| {
            let mut command = contest.grading(args);
            command.env("PODIUM_LANDLOCK_ABI", "0");
            command
        };
        let ran = Ran::of(&mut without(&[]))
            .exits(3)
            .says("no Landlock")
            .says("--no-sandbox");
        assert_eq!(ran.stdout, "");
        Graded::of(&mut without(&["--no-sandbox"])).has("AC", &["1"]);
    }
}

#[test]
fn an_unusable_temporary_folder_is_named() {
    let contest = simple(User::Current, "");
    let mut command = contest.grading(&[]);
    Ran::of(command.env("TMPDIR", contest.path("absent")))
        .exits(3)
        .says("absent")
        .says("set TMPDIR");
}

#[test]
fn a_full_disk_is_not_the_programs_fault() {
    let contest = Contest::new(User::Current, "");
    let fill = r#"static char block[1 << 20];
        if (write(open("file", O_CREAT | O_WRONLY, 0600), block, sizeof block) < sizeof block) return 0;"#;
    contest
        .program("", fill)
        .tests(&["1"])
        .grade(&[])
        .has("AC", &["1"]);
    contest.tests(&["2"]);
    // A small file system that only this command sees.
    let on_small_disk = |args: &[&str]| {
        let script = r#"mount -t tmpfs -o size=512k tmpfs "$TMPDIR" && exec "$@""#;
        let args = [&["--mount", "sh", "-c", script, "sh"], args].concat();
        Ran::of(&mut contest.command_of(Path::new("unshare"), &args))
    };
    if !has("unshare") {
        return;
    }
    if on_small_disk(&["true"]).code != 0 {
        // Not `skip`: containers deny this even to root.
        return writeln!(
            std::io::stderr(),
            "skipped the full disk: it needs to mount"
        )
        .unwrap();
    }
    let fails_clearly = || {
        let ran = on_small_disk(&[PODIUM, "grade", "sum.c"]).exits(3);
        assert!((ran.stderr + &ran.stdout).contains("free some space"));
    };
    fails_clearly();
    // Now it is the compiler that finds no room.
    contest.program("", "");
    fails_clearly();
}

#[test]
fn doctor_tells_working_missing_and_broken_apart() {
    let absent = ["go", "java", "pascal", "pypy", "python", "rust"];
    let absent = absent
        .map(|name| format!("[languages.{name}]\ntool = 'no-{name}'\n"))
        .concat();
    for user in users() {
        let contest = simple(user, &absent);
        let doctor = || contest.command(&["doctor"]);
        let ran = Ran::of(&mut doctor())
            .exits(0)
            .prints("Landlock")
            .prints("ok       cpp");
        ran.prints("a trivial program runs in")
            .prints("missing  go         `no-go` is not installed");

        let broken = "[languages.cpp]\nflags = '--no-such-flag'";
        contest.folder.write(
            "subtasks.toml",
            contest.folder.read("subtasks.toml") + broken,
        );
        Ran::of(&mut doctor())
            .exits(1)
            .prints("FAILED   cpp")
            .prints("--no-such-flag");
        let ran = Ran::of(doctor().env("PODIUM_LANDLOCK_ABI", "0")).exits(3);
        ran.prints("FAILED   sandbox").prints("ok       c ");
    }
}

#[test]
fn an_ordinary_user_can_use_every_language_of_the_system() {
    let contest = simple(*users().last().unwrap(), "");
    Ran::of(&mut contest.command(&["doctor"]))
        .exits(0)
        .prints("ok       c ");
}

#[test]
fn a_contest_that_submissions_can_read_is_warned_of() {
    let contest = simple(User::Current, "");
    let open = format!("[languages.c]\nreadable = [{:?}]", contest.path(""));
    contest.folder.write(
        "subtasks.toml",
        contest.folder.read("subtasks.toml") + &open,
    );
    Ran::of(&mut contest.grading(&[]))
        .exits(0)
        .says("submissions can read this");
}

#[test]
fn root_grades_another_users_private_tests_or_says_why_not() {
    if !rustix::process::geteuid().is_root() && !skip("root") {
        return;
    }
    let contest = Contest::new(User::Current, "");
    contest
        .program("", r#"if (!fopen("/dev/stdin", "r")) return 1;"#)
        .tests(&["1"]);
    for name in ["1.in", "1.out"] {
        let path = contest.path(&format!("problems/sum/tests/all/{name}"));
        fs::set_permissions(&path, Permissions::from_mode(0o600)).unwrap();
        chown(&path, Some(NOBODY), Some(NOBODY)).unwrap();
    }
    contest.grade(&[]).has("AC", &["1"]);

    let checker = "[problems.sum]\nchecker = { path = 'checker.c', protocol = 'kattis' }";
    contest
        .folder
        .edit("subtasks.toml", "[problems.sum]", checker);
    contest
        .folder
        .write("problems/sum/checker.c", "int main() { return 43; }");
    Ran::of(&mut contest.grading(&[]))
        .exits(3)
        .says("private to another user");
}
