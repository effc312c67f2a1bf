use serde_json::Value;

use crate::common::*;

/// Wrong where `a` is 0.
fn picky() -> String {
    c_program(r#"printf("%lld\n", a ? a + b : -1);"#)
}

#[test]
fn fail_fast_runs_a_test_that_another_subtask_still_needs() {
    let folder = Folder::new();
    let manifest = "[problems.sum]\n\
        [[problems.sum.subtasks]]\nname = 's1'\npoints = 40\nincludes = ['s2']\n\
        [[problems.sum.subtasks]]\nname = 's2'\npoints = 60\n";
    folder
        .write("subtasks.toml", manifest)
        .write("sum.c", picky());
    folder
        .pair("sum", "s1/a", "0 1\n", "1\n")
        .pair("sum", "s1/c", "1 1\n", "2\n");
    folder.pair("sum", "s2/b", "2 1\n", "3\n");
    let results = folder.grade(&["sum.c", "--fail-fast"]);
    assert_eq!(verdicts(&results["submissions"][0]), "WA SKIP AC");
    assert_eq!(results["submissions"][0]["score"], 60);
    assert_eq!(
        results["submissions"][0]["tests"][1]["cpu_seconds"],
        Value::Null
    );
}

#[test]
fn seeded_contests_score_the_same_with_fail_fast_and_any_number_of_jobs() {
    let folder = Folder::new();
    folder.write("sum.c", picky());
    let mut state = 7u64;
    let mut below = |bound: u64| {
        state = state
            .wrapping_mul(6364136223846793005)
            .wrapping_add(1442695040888963407);
        (state >> 33) % bound
    };
    let mut skipped = 0;
    for round in 0..10 {
        let name = format!("p{round}");
        let mut manifest = format!("[problems.{name}]\n");
        for subtask in 0..4 {
            let rule = ["min", "min", "sum", "product"][below(4) as usize];
            let includes: Vec<_> = (0..subtask)
                .filter(|_| below(3) == 0)
                .map(|it| format!("s{it}"))
                .collect();
            manifest += &format!(
                "[[problems.{name}.subtasks]]\nname = 's{subtask}'\npoints = 25\nrule = '{rule}'\nincludes = {includes:?}\n"
            );
            for test in 0..4 {
                let (a, b) = (below(7), below(1000));
                folder.pair(
                    &name,
                    &format!("s{subtask}/{test}"),
                    format!("{a} {b}\n"),
                    format!("{}\n", a + b),
                );
            }
        }
        folder.write("subtasks.toml", manifest);
        let grade =
            |more: &[&str]| folder.grade(&[&["sum.c"], more].concat())["submissions"][0].take();
        let (wide, narrow) = (
            grade(&["--fail-fast", "-j", "8"]),
            grade(&["--fail-fast", "-j", "1"]),
        );
        let full = grade(&[]);
        assert_eq!(verdicts(&wide), verdicts(&narrow));
        let scores = |it: &Value| {
            it["subtasks"]
                .as_array()
                .unwrap()
                .iter()
                .map(|it| it["score"].clone())
                .collect::<Vec<_>>()
        };
        assert_eq!(scores(&wide), scores(&full));
        skipped += verdicts(&wide).matches("SKIP").count();
    }
    assert!(skipped > 10);
}

#[test]
fn a_close_call_beside_others_is_run_again_alone_and_marked() {
    let folder = Folder::sum();
    let burn =
        r#"if (a < 100) while (clock() < CLOCKS_PER_SEC * 0.54) {} printf("%lld\n", a + b);"#;
    folder.write("sum.c", c_program(burn));
    let arguments = [
        "grade",
        "sum.c",
        "--time-limit",
        "500ms",
        "-j",
        "4",
        "-o",
        "saved.json",
    ];
    folder.run(&arguments).exits(0).prints("alone");
    let results: Value = serde_json::from_str(&folder.read("saved.json")).unwrap();
    let submission = &results["submissions"][0];
    assert_eq!(verdicts(submission), "TLE TLE AC AC");
    assert_eq!(submission["tests"][0]["rerun"], true);
    assert_eq!(submission["tests"][2]["rerun"], Value::Null);
}

#[test]
fn identical_sources_run_once() {
    let folder = Folder::sum();
    let now =
        r#"struct timespec t; clock_gettime(CLOCK_REALTIME, &t); printf("t%ld\n", t.tv_nsec);"#;
    for name in ["a", "b"] {
        folder.write(&format!("in/{name}/sum.c"), c_program(now));
    }
    let results = folder.grade(&["in", "--no-cache"]);
    let printed = |name| {
        submission_of(&results, name)["tests"][0]["difference"]["got"]
            .as_str()
            .unwrap()
    };
    assert_eq!(printed("a"), printed("b"));
}
