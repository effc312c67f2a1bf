//! What `--quick` finds, and how findings reach CI.

use std::fs;

use crate::common::Ran;
use crate::package::*;

#[test]
fn a_sound_package_passes_with_no_finding() {
    let audit = check(&generated(), &["--deny-warnings"], 0).finds(&[]);
    assert_eq!(audit.row("three.c"), "AC AC WA WA");
    (audit
        .proves("the points add up to 100")
        .proves("accepts 5 inputs")
        .proves("reach every bound"))
    .proves("reproduces 4 inputs")
    .proves("the reference earns full marks")
    .proves("5 s is safely inside");
}

#[test]
fn one_run_gives_every_fault_of_the_structure() {
    let folder = written();
    folder.edit(MANIFEST, "points = 30", "points = -30").edit(
        MANIFEST,
        "[\"small\"]",
        "[\"smal\"]",
    );
    append(
        &folder,
        "[[problems.total.subtasks]]\nname = \"void\"\npoints = 1",
    );
    append(
        &folder,
        "[[problems.total.subtasks]]\nname = \"large\" # again\npoints = 0",
    );
    folder
        .write("tests/small/7.in", "1\n7\n")
        .write("tests/small/8.out", "8\n")
        .write("tests/huge/1.in", "1\n9\n");
    let errors = [
        "points-total",
        "negative-points",
        "bad-include",
        "empty-subtask",
        "duplicate-name",
        "missing-answer",
        "unpaired-file",
        "unclaimed-tests",
    ];
    let errors: Vec<String> = errors.map(|code| format!("error {code}")).into();
    check(&folder, &["--quick"], 1)
        .finds(&errors.iter().map(String::as_str).collect::<Vec<_>>())
        .at("subtasks.toml:1", "add up to 41")
        .at(&line_with(&folder, "smal\""), "`smal`")
        .at(&line_with(&folder, "void"), "no tests")
        .at(&line_with(&folder, "again"), "already declared")
        .at("tests/small/7.in", "no answer")
        .at("tests/small/8.out", "no input")
        .at("tests/huge", "no subtask claims");
}

#[test]
fn wrong_points_do_not_hide_what_programs_would_find() {
    let folder = written();
    folder
        .edit(MANIFEST, "points = 70", "points = 69")
        .write("tests/large/2.out", "1\n");
    write_test(&folder, "small/3", 4);
    folder.write("tests/large/3.in", "1\n1\n");
    check(&folder, &[], 1)
        .finds(&[
            "error points-total",
            "error missing-answer",
            "error invalid-input",
            "error reference-fails",
        ])
        .at("subtasks.toml:1", "the listed solutions were not run");
}

#[test]
fn quick_runs_no_program() {
    let folder = generated();
    for program in ["right.c", "three.c", "validate.c", "generate.c"] {
        folder.write(program, "not C");
    }
    check(&folder, &["--quick"], 0).finds(&[]);
    check(&folder, &[], 3).at("subtasks.toml:1", "validate.c does not compile");
}

#[test]
fn a_misspelt_builtin_is_found_without_running() {
    let folder = written();
    folder.edit(MANIFEST, "validate.c", "builtin:maraton").edit(
        MANIFEST,
        "three.c",
        "builtin:marathon2/dp",
    );
    check(&folder, &["--quick"], 1)
        .finds(&["error unknown-builtin"; 2])
        .at(&line_with(&folder, "/dp"), "builtin:marathon2/dp");
}

#[test]
fn a_manifest_that_cannot_be_read_is_unusable() {
    let folder = written();
    folder.edit(MANIFEST, "points = 30", "pionts = 30");
    folder
        .run(&["check"])
        .exits(2)
        .says("did you mean `points`");
}

#[test]
fn findings_reach_ci_as_annotations_junit_and_markdown() {
    let folder = written();
    folder.edit(MANIFEST, "score = 30", "score = 100");
    let mut command = folder.command(&["check", "-o", "check.xml", "-o", "check.md"]);
    let line = line_with(&folder, "three.c").replace(':', ",line=");
    Ran::of(
        command
            .env("GITHUB_ACTIONS", "true")
            .env_remove("GITHUB_WORKSPACE"),
    )
    .exits(1)
    .says(&format!("::error file={line},title=unexpected-result::"))
    .prints("Check failed");
    assert!(folder.read("check.xml").contains("<failure"));
    assert!(folder.read("check.md").contains("unexpected-result"));
}

#[test]
fn a_chosen_subtask_is_checked_alone() {
    let folder = written();
    folder.write("tests/large/2.out", "1\n");
    check(&folder, &["--subtask", "small"], 0)
        .finds(&[])
        .proves("accepts 2 inputs");
    fs::copy(
        folder.path("tests/large/2.out"),
        folder.path("tests/small/2.out"),
    )
    .unwrap();
    check(&folder, &["--subtask", "small"], 1).finds(&["error reference-fails"]);
}
