use crate::common::{BUNDLED, Folder};

#[test]
fn the_reference_earns_full_marks() {
    let ran = Folder::new()
        .run(&["-C", BUNDLED, "grade", "--time-limit", "30s"])
        .exits(0);
    assert_eq!(ran.stderr, "");
    let ran = ran.prints("25/25").prints("35/35").prints("40/40");
    assert!(ran.stdout.trim_end().ends_with("100/100"), "{}", ran.stdout);
}

#[test]
fn each_narrower_solver_declines_what_is_past_its_range() {
    for (solver, score) in [
        ("builtin:marathon2/dijkstra", 25),
        ("builtin:marathon2/bitmask", 60),
    ] {
        let results = Folder::new().grade(&["-C", BUNDLED, solver, "--time-limit", "30s"]);
        let submission = &results["submissions"][0];
        assert_eq!(submission["score"], score);
        let last = submission["tests"].as_array().unwrap().last().unwrap();
        assert_eq!(last["verdict"], "RE");
        assert!(
            last["message"]
                .as_str()
                .unwrap()
                .starts_with("declined the input\n"),
            "{last}"
        );
    }
}

fn marathon() -> Folder {
    let folder = Folder::new();
    let manifest = "[problems.run]\nreference = 'builtin:marathon2'\n\
        [[problems.run.subtasks]]\nname = 'examples'\npoints = 0\n\
        [[problems.run.subtasks]]\nname = 'all'\npoints = 100\n";
    folder.write("subtasks.toml", manifest);
    folder.pair("run", "examples/1", "2 1\n0\n0 1 4\n", "4\n");
    folder.pair("run", "all/1", "2 1\n0\n0 1 5\n", "5\n");
    folder.pair("run", "all/2", "2 1\n0\n0 1 6\n", "6\n");
    folder
}

#[test]
fn a_solver_error_is_one_test_s_verdict_and_the_reference_then_exits_with_1() {
    let folder = marathon();
    folder.pair("run", "all/1", "2 1\n0\n0 7 5\n", "5\n");
    let ran = folder
        .run(&["grade", "--format", "json"])
        .exits(1)
        .says("scores 0 of 100");
    assert_eq!(
        crate::common::verdicts(&ran.json()["submissions"][0]),
        "AC RE AC"
    );
}

#[test]
fn a_failing_subtask_without_points_is_shown_and_fails_the_reference() {
    let folder = marathon();
    folder.pair("run", "examples/1", "2 1\n0\n0 1 4\n", "9\n");
    let results = folder
        .run(&["grade", "--format", "json"])
        .exits(1)
        .says("no points")
        .json();
    assert_eq!(results["submissions"][0]["score"], 100);
    assert_eq!(results["submissions"][0]["subtasks"][0]["verdict"], "WA");
}

#[test]
fn a_built_in_is_timed_afresh_every_time() {
    let folder = marathon();
    folder.grade(&[]);
    assert_eq!(
        folder.grade(&[])["submissions"][0]["tests"][0]["cached"],
        false
    );
}

#[test]
fn an_unknown_built_in_is_refused_with_the_known_ones() {
    let folder = marathon();
    folder
        .run(&["grade", "builtin:marathon2/greedy"])
        .exits(2)
        .says("builtin:marathon2/blossom");
    folder.edit("subtasks.toml", "builtin:marathon2", "builtin:marathon3");
    folder
        .run(&["grade"])
        .exits(2)
        .says("subtasks.toml:")
        .says("builtin:marathon3");
}
