use crate::common::*;

fn two_problems() -> Folder {
    let folder = Folder::sum();
    let second = "[problems.twin]\n[[problems.twin.subtasks]]\nname = 'all'\npoints = 100\n";
    folder.write("subtasks.toml", format!("{SUM_MANIFEST}{second}"));
    folder.pair("twin", "all/1", "5 5\n", "10\n");
    folder
        .write("in/ada/sum.c", overflowing_sum())
        .write("in/ada/twin.c", overflowing_sum());
    folder
}

#[test]
fn problems_and_subtasks_can_be_chosen() {
    let folder = two_problems();
    assert_eq!(folder.grade(&["in"])["ranking"][0]["score"], 130);
    assert_eq!(
        folder.grade(&["in", "--problem", "twin"])["ranking"][0]["score"],
        100
    );
    let small = folder.grade(&["in", "--subtask", "small"]);
    assert_eq!(small["submissions"].as_array().unwrap().len(), 1);
    assert_eq!(verdicts(&small["submissions"][0]), "AC AC");
    assert_eq!(small["submissions"][0]["max_score"], 30);
    folder
        .run(&["grade", "in", "--problem", "twins"])
        .exits(2)
        .says("`sum`, `twin`");
    folder
        .run(&["grade", "in", "--problem", "twin", "--subtask", "small"])
        .exits(2)
        .says("`all`");
}

#[test]
fn an_error_in_one_problem_does_not_block_another_that_is_chosen() {
    let folder = two_problems();
    folder.edit("subtasks.toml", "points = 30", "points = 31");
    folder.run(&["grade", "in"]).exits(2).says("add up to 101");
    assert_eq!(
        folder.grade(&["in", "--problem", "twin"])["ranking"][0]["score"],
        100
    );
}

#[test]
fn a_low_score_is_an_error_only_below_min_score() {
    let folder = Folder::sum();
    folder.write("sum.c", overflowing_sum());
    folder.run(&["grade", "sum.c"]).exits(0);
    folder
        .run(&["grade", "sum.c", "--min-score", "30"])
        .exits(0);
    folder
        .run(&["grade", "sum.c", "--min-score", "30.01"])
        .exits(1)
        .says("scores 30, below");
}

#[test]
fn the_reference_may_be_a_source_and_is_needed_only_without_a_submission() {
    let folder = Folder::sum();
    folder.run(&["grade"]).exits(2).says("has no reference");
    folder.write("problems/sum/right.c", right_sum());
    folder.edit(
        "subtasks.toml",
        "time_limit",
        "reference = 'right.c'\ntime_limit",
    );
    assert_eq!(folder.grade(&[])["ranking"][0]["score"], 100);
}

#[test]
fn limits_on_the_command_line_replace_the_problem_s() {
    let folder = Folder::sum();
    folder.write("sum.c", right_sum());
    let results = folder.grade(&["sum.c", "--time-limit", "750ms", "--memory-limit", "64MiB"]);
    assert_eq!(results["problems"][0]["time_limit_seconds"], 0.75);
    assert_eq!(results["problems"][0]["memory_limit_bytes"], 64 << 20);
}

#[test]
fn unusable_arguments_exit_with_2() {
    let folder = Folder::sum();
    folder.write("sum.c", right_sum());
    for (arguments, cause) in [
        (&["-j", "0"][..], "0 is not in"),
        (&["--time-limit", "soon"], "not a time"),
        (&["--memory-limit", "256"], "no unit"),
        (&["--shard", "0/2"], "from 1 to N"),
        (&["--shard", "3/2"], "from 1 to N"),
        (&["--min-score", "nan"], "expected a number"),
        (&["absent.c"], "absent.c"),
        (&["-C", "absent"], "absent"),
    ] {
        folder
            .run(&[&["grade", "sum.c"], arguments].concat())
            .exits(2)
            .says(cause);
    }
}

#[test]
fn shards_share_the_submissions_out_evenly_and_exactly() {
    let folder = Folder::sum();
    let names = ["a", "b", "c", "d", "e"];
    for name in names {
        folder.write(&format!("in/{name}/sum.c"), right_sum());
    }
    let mut graded = Vec::new();
    for (shard, size) in [("1/3", 2), ("2/3", 2), ("3/3", 1)] {
        let results = folder.grade(&["in", "--shard", shard]);
        let share = results["submissions"].as_array().unwrap();
        assert_eq!(share.len(), size);
        graded.extend(
            share
                .iter()
                .map(|it| it["contestant"].as_str().unwrap().to_owned()),
        );
    }
    graded.sort();
    assert_eq!(graded, names);
}

#[test]
fn odd_paths_have_no_effect() {
    let folder = Folder::sum();
    let contest = "l'été \"2\" $(x) 競技";
    std::fs::create_dir(folder.path(contest)).unwrap();
    for part in ["subtasks.toml", "problems"] {
        std::fs::rename(folder.path(part), folder.path(contest).join(part)).unwrap();
    }
    folder.write(&format!("{contest}/-x y/sum.c"), right_sum());
    let source = format!("{contest}/-x y/sum.c");
    assert_eq!(
        folder.grade(&["-C", contest, &source])["ranking"][0]["score"],
        100
    );
}

#[test]
fn help_has_examples_and_completions_know_the_flags() {
    let folder = Folder::new();
    folder
        .run(&["--help"])
        .exits(0)
        .prints("Examples:")
        .prints("Exit codes:");
    folder
        .run(&["grade", "--help"])
        .exits(0)
        .prints("Examples:");
    for shell in ["bash", "zsh", "fish"] {
        folder
            .run(&["completions", shell])
            .exits(0)
            .prints("fail-fast");
    }
}

#[test]
fn shards_of_one_run_differ_once_a_header_is_edited() {
    let folder = Folder::sum();
    folder.write(
        "in/ada/sum.c",
        format!("#include \"own.h\"\n{}", right_sum()),
    );
    let roster = |header: &str| {
        folder.write("in/ada/own.h", header);
        folder.grade(&["in", "--shard", "2/2"])["shard"]["roster_hash"].take()
    };
    assert_eq!(roster("int x;"), roster("int x;"));
    assert_ne!(roster("int x;"), roster("int y;"));
}
