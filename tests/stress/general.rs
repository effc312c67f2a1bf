//! Problems that podium knows nothing about.

use crate::common::Folder;
use crate::package::*;
use crate::stress;

fn with_suspect(folder: Folder, twist: &str) -> Folder {
    folder.write("suspect.c", solution(twist));
    folder
}

#[test]
fn a_failure_is_shrunk_shown_and_saved_with_its_answer() {
    let folder = with_suspect(ungenerated(), "if (n > 2 && a[n - 1] >= 3) sum--;");
    stress(&folder, &["suspect.c", "--save", "found.in"])
        .exits(1)
        .prints("suspect.c gets WA")
        .prints("Input\n3\n0 0 3\n\nExpected\n3\n\nGot\n2\n");
    assert_eq!(
        folder.read("found.in") + &folder.read("found.out"),
        "3\n0 0 3\n3\n"
    );
}

#[test]
fn the_seed_decides_and_the_number_of_jobs_does_not() {
    let folder = with_suspect(ungenerated(), "if (n > 1 && a[0] == a[1] + 2) sum++;");
    let run = |seed, jobs| {
        stress(&folder, &["suspect.c", "--seed", seed, "-j", jobs])
            .exits(1)
            .stdout
    };
    let first = run("5", "1");
    assert_eq!(first, run("5", "3"));
    assert_ne!(first.replace("seed 5", "seed 6"), run("6", "1"));
}

#[test]
fn a_right_submission_passes_within_the_bounds() {
    let folder = ungenerated();
    stress(&folder, &["right.c", "--tries", "20"])
        .exits(0)
        .prints("No difference found");
    stress(
        &folder,
        &["three.c", "--tries", "100", "--subtask", "small"],
    )
    .exits(0);
    stress(&folder, &["three.c", "--tries", "100"])
        .exits(1)
        .prints("Input\n4\n");
}

#[test]
fn a_search_ends_with_its_time() {
    let ran = ungenerated().run(&["stress", "right.c", "--timeout", "300ms"]);
    // A loaded machine may not finish one try.
    assert!(
        ran.code == 0 || ran.stderr.contains("time ran out"),
        "{}",
        ran.stderr
    );
}

#[test]
fn shrinking_keeps_the_kind_of_failure() {
    let folder = with_suspect(
        written(),
        "if (n < 5 && a[0] != 5 && n != 2) abort();\nif (n >= 5) sum++;",
    );
    stress(&folder, &["suspect.c"])
        .exits(1)
        .prints("gets WA")
        .prints("from test `large/2`")
        .prints("Input\n5\n0 0 0 0 0\n");
}

#[test]
fn lines_go_with_their_count_and_a_threshold_is_found() {
    let folder = with_suspect(
        written(),
        "for (int i = 0; i < n; i++) if (a[i] >= 1234) sum = -1;",
    );
    let numbers: String = (1..=30).map(|it| format!("{}\n", it * 997)).collect();
    folder.write("tests/large/3.in", format!("30\n{numbers}"));
    stress(&folder, &["suspect.c"])
        .exits(1)
        .prints("Input\n1\n1234\n\n");
}

#[test]
fn without_a_validator_only_the_recipe_shrinks() {
    let folder = with_suspect(ungenerated(), "if (n > 2) sum++;");
    folder.edit(MANIFEST, "validator = \"validate.c\"", "");
    stress(&folder, &["suspect.c", "--recipe", "n=50 max=1 seed=1"])
        .exits(1)
        .prints("Input\n3\n1 1 1\n")
        .says("no validator");
}

#[test]
fn a_recipe_of_ones_own_fills_its_holes() {
    let folder = with_suspect(ungenerated(), "sum = (int)sum;");
    stress(
        &folder,
        &[
            "suspect.c",
            "--recipe",
            "n={size} max=2000000000 seed={seed}",
        ],
    )
    .exits(1)
    .prints("max=2000000000")
    .prints("Got\n-");
}

#[test]
fn a_search_that_can_try_nothing_is_no_pass() {
    let folder = ungenerated();
    stress(&folder, &["right.c", "--tries", "5", "--recipe", "oops"])
        .exits(2)
        .says("no input could be tried")
        .says("usage: n=");
    stress(&folder, &["three.c", "--save", "absent/found.in"])
        .exits(2)
        .says("cannot write");
    folder.write("broken.c", "not C");
    stress(&folder, &["broken.c"])
        .exits(2)
        .says("does not compile");
}

#[test]
fn a_reference_that_fails_is_not_held_against_the_submission() {
    let folder = with_suspect(ungenerated(), "");
    folder.write("right.c", solution("if (n == 2) abort();"));
    stress(&folder, &["suspect.c", "--tries", "40"])
        .exits(0)
        .says("the reference gets RE");
}

#[test]
fn the_checker_decides_what_differs() {
    let folder = with_suspect(ungenerated(), r#"return printf("%lld.0001\n", sum), 0;"#);
    stress(&folder, &["suspect.c"]).exits(1);
    folder.edit(
        MANIFEST,
        "reference =",
        "compare = { tolerance = 0.01 }\nreference =",
    );
    stress(&folder, &["suspect.c", "--tries", "20"]).exits(0);
}

#[test]
fn a_generator_that_never_ends_on_small_numbers_does_not_stop_the_search() {
    let folder = with_suspect(ungenerated(), "sum++;");
    folder.edit(
        "generate.c",
        "while (n--)",
        "while (max < 3) {}\nwhile (n--)",
    );
    stress(&folder, &["suspect.c"])
        .exits(1)
        .prints("Input\n1\n0\n");
}

#[test]
fn saving_over_an_earlier_find_replaces_the_answer_that_it_has() {
    let folder = with_suspect(ungenerated(), "sum++;");
    folder.write("old.in", "1\n9\n").write("old.ans", "9\n");
    stress(&folder, &["suspect.c", "--save", "old.in"]).exits(1);
    assert_eq!(folder.read("old.ans"), "0\n");
    assert!(!folder.path("old.out").exists());
}

#[test]
fn a_test_of_the_problem_is_never_saved_over() {
    let folder = with_suspect(ungenerated(), "sum++;");
    for file in ["tests/examples/1.in", "./tests/examples/1.out"] {
        stress(&folder, &["suspect.c", "--save", file])
            .exits(2)
            .says("belongs to test `examples/1`");
    }
    assert_eq!(folder.read("tests/examples/1.in"), "2\n20 22\n");
    assert_eq!(folder.read("tests/examples/1.out"), "42\n");
}

#[test]
fn slow_recipes_leave_time_for_the_problems_tests() {
    let twist =
        "if (sum == 42 && a[0] == 20) sum++; else nanosleep(&(struct timespec){0, 3e8}, 0);";
    let folder = with_suspect(ungenerated(), twist);
    folder
        .run(&["stress", "suspect.c", "--timeout", "8s", "-j", "1"])
        .exits(1)
        .prints("from test `examples/1`");
}
