use std::os::unix::fs::symlink;

use crate::common::Folder;
use crate::{assert_refused, failing_on, pair, scores_failing, submit, test_names, tool};

/// A folder `sum` with a test for each name, numbered from 1. `#` stands for the name.
pub fn named(input: &str, answer: &str, names: &[&str]) -> Folder {
    let folder = Folder::new();
    for (name, number) in names.iter().zip(1..) {
        let path = |pattern: &str| format!("sum/{}", pattern.replace('#', name));
        pair(&folder, &path(input), &path(answer), number);
    }
    folder
}

#[test]
fn without_subtasks_each_test_has_an_equal_share() {
    for (input, answer) in [
        ("#.in", "#.out"),
        ("#.in", "#.ans"),
        ("#.in", "#.sol"),
        ("#.IN", "#.OK"),
        ("tests/0#", "tests/0#.a"),
        ("sum.in.#", "sum.out.#"),
        ("be#.txt", "ki#.txt"),
        ("in#.txt", "out#.txt"),
        ("input#.txt", "output#.txt"),
        ("Input/input#.txt", "Output/output#.txt"),
        ("s1.0#.in", "s1.0#.out"),
        ("l'été 雷/#.in", "l'été 雷/#.out"),
    ] {
        let folder = named(input, answer, &["0", "1", "2", "3"]);
        assert_eq!(
            scores_failing(&folder, "sum", &[2]),
            "tests 75/100",
            "{input}"
        );
    }
}

#[test]
fn subtasks_are_inferred_from_names() {
    for (input, answer, names) in [
        ("in/abc#.in", "out/abc#.out", ["0", "1a", "1b", "2a", "2b"]),
        (
            "in/abc#.in",
            "out/abc#.out",
            ["1ocen", "1a", "1b", "2", "2b"],
        ),
        (
            "s1.#.in",
            "s1.#.out",
            ["sample-01", "1-01", "1-02", "2-03", "2-04"],
        ),
        (
            "j1.#.in",
            "j1.#.out",
            ["sample.01", "01.01", "01.02", "02.01", "02.02"],
        ),
        (
            "in/#.txt",
            "out/#.txt",
            ["sample-01", "01-01", "01-02", "02-01", "02-02"],
        ),
        (
            "#.in",
            "#.out",
            [
                "example",
                "subtask1_a",
                "subtask1_b",
                "subtask2_a",
                "subtask2_b",
            ],
        ),
    ] {
        let folder = named(input, answer, &names);
        assert_eq!(
            scores_failing(&folder, "sum", &[1, 5]),
            "samples 0/0, 1 50/50, 2 0/50",
            "{names:?}"
        );
    }
    let folder = named("sum.in.#", "sum.out.#", &["1a", "1b", "2a", "2b", "10a"]);
    folder
        .write("sum/sum.dummy.in.1", "7 1\r\n")
        .write("sum/sum.dummy.out.1", "8\r\n");
    let submission = submit(&folder, "sum", &failing_on(&[]));
    assert_eq!(submission["score"], 100);
    assert_eq!(
        test_names(&submission),
        [
            "samples/sum.dummy.1",
            "1/sum.1a",
            "1/sum.1b",
            "2/sum.2a",
            "2/sum.2b",
            "10/sum.10a"
        ]
    );
}

#[test]
fn subtasks_are_inferred_from_folders_and_all_of_it_is_said() {
    let folder = named(
        "#.in",
        "#.out",
        &["sample/1", "subtask1/1", "subtask1/sample", "subtask2/1"],
    );
    assert_eq!(
        scores_failing(&folder, "sum", &[3]),
        "samples 0/0, subtask1 0/50, subtask2 50/50"
    );
    let ran = folder.run(&["-C", "sum", "grade", "entry.c"]).exits(0);
    ran.says("3 tests in 2 subtasks, by their folders (subtask1, subtask2), and 1 sample")
        .says("assumed 50 points for each subtask")
        .says("assumed a time limit of 2 s and a memory limit of 256 MiB");
}

#[test]
fn tests_are_in_natural_order_and_junk_is_passed_over() {
    let names: Vec<String> = (1..=12).map(|number| number.to_string()).collect();
    let folder = named(
        "#.in",
        "#.out",
        &names.iter().map(String::as_str).collect::<Vec<_>>(),
    );
    for junk in [
        "__MACOSX/._1.in",
        "._2.in",
        ".DS_Store",
        "Thumbs.db",
        "3.in~",
        "4.in.bak",
        "statement.pdf",
        "README",
    ] {
        folder.write(&format!("sum/{junk}"), "junk");
    }
    folder.write("sum/a.out", b"\x7fELF");
    let expected: Vec<String> = names.iter().map(|name| format!("tests/{name}")).collect();
    assert_eq!(
        test_names(&submit(&folder, "sum", &failing_on(&[]))),
        expected
    );
}

#[test]
fn a_test_that_is_not_whole_is_an_error_that_names_the_file() {
    let fresh = || named("#.in", "#.out", &["1", "2"]);
    assert_refused(
        fresh().write("sum/3.in", "1 1\n"),
        "sum",
        "sum/3.in: this input has no answer",
    );
    assert_refused(
        fresh().write("sum/3.out", "2\n"),
        "sum",
        "sum/3.out: this answer has no input",
    );
    assert_refused(
        fresh().write("sum/1.ans", "3\n"),
        "sum",
        "differs from the other answer, sum/1.ans",
    );
    assert_refused(
        fresh().write("sum/1.in", "version https://git-lfs.github.com/spec/v1\n"),
        "sum",
        "git lfs pull",
    );
    let folder = fresh();
    symlink("gone", folder.write("sum/3.out", "2\n").path("sum/3.in")).unwrap();
    assert_refused(&folder, "sum", "sum/3.in: this link leads nowhere");
    assert_refused(
        Folder::new().write("sum/notes.txt", ""),
        "sum",
        "no test like 1.in and 1.out",
    );

    assert_eq!(
        scores_failing(fresh().write("sum/1.ans", "2\r\n"), "sum", &[]),
        "tests 100/100"
    );
    assert_eq!(
        submit(
            fresh().write("sum/1.out", ""),
            "sum",
            "int main(void) { return 0; }"
        )["score"],
        50
    );
}

#[test]
fn what_contestants_hand_in_is_never_taken_for_tests() {
    for tests in ["tests/#", "#"] {
        let folder = named(&format!("{tests}.in"), &format!("{tests}.out"), &["1", "2"]);
        folder
            .write("sum/class/ann/sum.c", failing_on(&[]))
            .write("sum/class/ann/input.txt", "");
        pair(&folder, "sum/class/bob/sum.in", "sum/class/bob/sum.out", 7);
        assert_eq!(scores_failing(&folder, "sum", &[1]), "tests 50/100");
        folder
            .run(&["-C", "sum", "init", "--print"])
            .exits(0)
            .says("sum/class: this looks like test data");
        let ran = folder.run(&["-C", "sum", "grade", "sum/class"]).exits(0);
        assert!(!ran.stderr.contains("warning"), "{}", ran.stderr);
    }
    let contest = named("#.in", "#.out", &["a/1", "b/1", "first/bob/a"]);
    contest.write("sum/first/bob/a.c", failing_on(&[]));
    assert_eq!(
        contest.grade(&["-C", "sum", "sum/first"])["problems"]
            .as_array()
            .unwrap()
            .len(),
        2
    );
}

#[test]
fn no_file_that_may_be_a_test_is_dropped_in_silence() {
    let folder = named("input#.txt", "output#.txt", &["1", ".big", "2.max"]);
    pair(&folder, "sum/target/5.in", "sum/target/5.out", 5);
    folder.write("sum/3.in.gz", "");
    assert_eq!(
        test_names(&submit(&folder, "sum", &failing_on(&[]))).len(),
        4
    );
    folder
        .run(&["-C", "sum", "grade", "entry.c"])
        .says("3.in.gz: this is taken neither");
}

#[test]
fn a_checker_beside_the_tests_is_used_or_warned_of() {
    let folder = named("#.in", "#.out", &["1", "2"]);
    folder.write("sum/checker.c", tool("return 0;"));
    assert_eq!(scores_failing(&folder, "sum", &[1]), "tests 50/100");
    folder
        .run(&["-C", "sum", "grade", "entry.c"])
        .says("its protocol is unknown, so it is not used");
    folder.write("sum/testlib.h", "").write(
        "sum/checker.c",
        format!("#include \"testlib.h\"\n{}", tool("return 0;")),
    );
    assert_eq!(scores_failing(&folder, "sum", &[1]), "tests 100/100");
}

#[test]
fn a_checker_on_iois_testlib_speaks_the_cms_protocol() {
    let folder = named("#.in", "#.out", &["1", "2"]);
    let body = r#"fscanf(fopen(argv[2], "r"), "%lld", &a); fscanf(fopen(argv[3], "r"), "%lld", &got);
        registerChecker(); puts(got == a ? "1" : "0");"#;
    let checker = format!("#include \"testlib.h\"\n{}", tool(body));
    folder
        .write("sum/testlib.h", "void registerChecker(void) {}\n")
        .write("sum/checker.c", checker);
    assert_eq!(scores_failing(&folder, "sum", &[1]), "tests 50/100");
}

#[test]
fn a_checker_among_several_problems_is_warned_of() {
    let folder = named("sum.in.#", "sum.out.#", &["1", "2"]);
    pair(&folder, "sum/max.in.1", "sum/max.out.1", 1);
    folder.write("sum/checker.c", tool("return 0;"));
    folder
        .run(&["-C", "sum", "init", "--print"])
        .says("checker.c: the folder has several problems");
}

#[test]
fn a_bare_input_without_its_answer_is_an_error() {
    for (input, answer) in [("#", "#.a"), ("#.dat", "#.ans")] {
        let folder = named(input, answer, &["8", "9"]);
        folder.write("sum/README", "");
        assert_eq!(scores_failing(&folder, "sum", &[1]), "tests 50/100");
        let lone = input.replace('#', "10");
        folder.write(&format!("sum/{lone}"), "1 1\n");
        assert_refused(&folder, "sum", &format!("{lone}: this input has no answer"));
    }
}

#[test]
fn a_counter_example_is_no_sample() {
    let folder = named("#.in", "#.out", &["counter-example", "big", "example"]);
    assert_eq!(
        scores_failing(&folder, "sum", &[1]),
        "samples 0/0, tests 50/100"
    );
}

#[test]
fn stress_takes_no_tests_from_the_submissions_folder() {
    let folder = named("#.in", "#.out", &["1", "2"]);
    folder
        .write("sum/solution.c", failing_on(&[]))
        .write("sum/3/sum.c", failing_on(&[7]));
    pair(&folder, "sum/3/mine.in", "sum/3/mine.out", 7);
    folder
        .run(&["-C", "sum", "stress", "sum/3"])
        .exits(0)
        .prints("2 different inputs");
}
