use std::fs;

use crate::common::Folder;
use crate::{assert_refused, failing_on, pair, scores_failing, submit};

/// Test 1-02 counts for both subtasks, whatever its prefix says.
pub fn package() -> Folder {
    let folder = Folder::new();
    for (name, number) in ["0-01", "1-01", "1-02", "2-01"].into_iter().zip(1..) {
        pair(
            &folder,
            &format!("p/tests/{name}.in"),
            &format!("p/tests/{name}.out"),
            number,
        );
    }
    folder.write(
        "p/tests/mapping",
        "samples 0-01\nsmall 1-01\nsmall 1-02\nfull 1-02\nfull 2-01\n",
    );
    let subtasks = "\t\t\"full\": {\"index\": 2, \"score\": 70},\n\t\t\"samples\": {\"index\": 0, \"score\": 0},\n\t\t\"small\": {\"index\": 1, \"score\": 30}";
    folder.write(
        "p/subtasks.json",
        format!("{{\n\t\"subtasks\": {{\n{subtasks}\n\t}}\n}}\n"),
    );
    folder.write("p/problem.json", r#"{"name": "sum", "title": "Sum", "type": "Batch", "time_limit": 1.5, "memory_limit": 64}"#);
    folder
}

#[test]
fn the_mapping_decides_the_subtasks() {
    let folder = package();
    assert_eq!(
        scores_failing(&folder, "p", &[2]),
        "samples 0/0, small 0/30, full 70/70"
    );
    assert_eq!(
        scores_failing(&folder, "p", &[3]),
        "samples 0/0, small 0/30, full 0/70"
    );
    let problem = &folder.grade(&["-C", "p", "entry.c"])["problems"][0];
    assert_eq!(
        (&problem["name"], &problem["time_limit_seconds"]),
        (&"sum".into(), &1.5.into())
    );
    assert_eq!(problem["memory_limit_bytes"], 64 << 20);

    fs::remove_file(folder.path("p/subtasks.json")).unwrap();
    assert_eq!(
        scores_failing(&folder, "p", &[2]),
        "samples 0/0, small 0/50, full 50/50"
    );
}

#[test]
fn the_export_for_cms_has_a_file_for_each_subtask_and_graders() {
    let folder = package();
    fs::remove_file(folder.path("p/subtasks.json")).unwrap();
    fs::remove_file(folder.path("p/tests/mapping")).unwrap();
    folder.write(
        "p/subtasks/00-first.json",
        r#"{"score": 40, "testcases": ["0-01", "1-01"]}"#,
    );
    folder.write(
        "p/subtasks/01-second.json",
        r#"{"score": 60, "testcases": ["1-02", "2-01"]}"#,
    );
    folder.write("p/graders/sum.h", "long long add(long long, long long);\n");
    folder.write(
        "p/graders/grader.c",
        format!(
            "#include \"sum.h\"\n{}",
            failing_on(&[]).replace("a + b", "add(a, b)")
        ),
    );
    let source = "#include \"sum.h\"\nlong long add(long long a, long long b) { return a == 4 ? 0 : a + b; }";
    assert_eq!(submit(&folder, "p", source)["score"], 40);
}

#[test]
fn solutions_are_held_to_their_verdicts() {
    let folder = package();
    folder
        .write("p/solution/right.c", failing_on(&[]))
        .write("p/solution/part.c", failing_on(&[4]));
    let stated = r#"{"right.c": {"verdict": "model_solution"}, "part.c": {"verdict": "correct", "except": {"full": "incorrect"}}}"#;
    folder
        .write("p/solutions.json", stated)
        .run(&["-C", "p", "check"])
        .exits(0);
    folder
        .edit("p/solutions.json", "incorrect", "time_limit")
        .run(&["-C", "p", "check"])
        .exits(1)
        .prints("solution/part.c");
}

#[test]
fn what_is_not_supported_is_refused_by_name() {
    assert_refused(
        package().edit("p/problem.json", "Batch", "TwoSteps"),
        "p",
        "the task type TwoSteps",
    );
    let several = "\"Communication\", \"num_processes\": 2";
    assert_refused(
        package().edit("p/problem.json", "\"Batch\"", several),
        "p",
        "several processes",
    );
    assert_refused(
        package().edit("p/tests/mapping", "2-01", "2-09"),
        "p",
        "mapping:5: there is no tests/2-09.in",
    );
    let folder = package();
    fs::remove_dir_all(folder.path("p/tests")).unwrap();
    assert_refused(&folder, "p", "not generated yet");
}
