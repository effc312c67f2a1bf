use crate::common::Folder;
use crate::run::{assert_answer, assert_refusal, lines, path, solve};

#[track_caller]
fn assert_refused(input: &str, message: &str) {
    assert_refusal(solve(&[], lines(input)), &format!("<stdin>:{message}"));
}

#[test]
fn each_solver_declines_what_is_past_its_range() {
    assert_refusal(
        solve(&["--solver", "dijkstra"], path(4, 2, 1)),
        "<stdin>:2: K is 2, and the dijkstra solver takes K up to 0; use the bitmask solver",
    );
    assert_answer(solve(&["--solver", "bitmask"], path(20, 18, 1)), 100);
    assert_refusal(
        solve(&["--solver", "bitmask"], path(22, 20, 1)),
        "<stdin>:2: K is 20, and the bitmask solver takes K up to 18; use the blossom solver",
    );
}

#[test]
fn an_odd_k() {
    assert_refused(
        "3 2 / 1 1 / 0 1 1 / 1 2 1",
        "2: K is 1, which is odd; list an even number of checkpoints, so that the last leg is run",
    );
}

#[test]
fn a_number_out_of_range() {
    let huge = "9".repeat(100_000);
    for (input, cause, range) in [
        ("0 0 / 0", "1: N is 0", "1 to 5000"),
        ("5001 1 / 0 / 0 5000 1", "1: N is 5001", "1 to 5000"),
        (&huge, "1: N is 999999999999999999999999…", "1 to 5000"),
        (
            "2 18446744073709551617",
            "1: M is 18446744073709551617",
            "0 to 1000000000",
        ),
        ("2 1 / 5002", "2: K is 5002", "0 to 5000"),
        ("3 1 / 2 1 3", "2: a checkpoint is 3", "0 to 2"),
        (
            "2 2 / 0 / 0 1 1 / 0 2 1",
            "4: a road's junction is 2",
            "0 to 1",
        ),
        (
            "2 1 / 0 / 0 1 -1",
            "3: a road's length is -1",
            "0 to 1000000000",
        ),
        (
            "2 1 / 0 / 0 1 1000000001",
            "3: a road's length is 1000000001",
            "0 to 1000000000",
        ),
    ] {
        assert_refused(
            input,
            &format!("{cause}, which is out of range; write a number from {range}"),
        );
    }
}

#[test]
fn a_word_that_is_no_number() {
    for (word, quoted) in [("1.5", "1.5"), ("1e9", "1e9"), ("\u{1b}[2J", "\\u{1b}[2J")] {
        assert_refused(
            &format!("2 1 / 0 / 0 1 {word}"),
            &format!(
                "3: a road's length is \"{quoted}\", which is not a whole number; write a number from 0 to 1000000000"
            ),
        );
    }
}

#[test]
fn a_file_that_is_not_text() {
    assert_refusal(
        solve(&[], b"\x1f\x8b\x08\0"),
        "<stdin>:1: N is \"\\u{1f}\u{fffd}\\u{8}\\0\", which is not text in UTF-8 or UTF-16; save the input as plain text in UTF-8",
    );
}

#[test]
fn too_few_numbers() {
    let layout = "it must hold N and M, then K and the K checkpoints, then the M roads";
    assert_refused(
        "",
        &format!("1: the input ends where N should be; {layout}"),
    );
    assert_refused(
        "4 3 / 2 1",
        &format!("2: the input ends where a checkpoint should be; {layout}"),
    );
    for (input, line) in [("3 2 / 0 / 0 1 1 /  / ", 3), ("3 2 / 0 / 0 1 1 / 1 2", 4)] {
        assert_refused(
            input,
            &format!(
                "{line}: the input ends after 1 of its M = 2 roads; add what is missing, or correct M or K"
            ),
        );
    }
}

#[test]
fn too_many_numbers() {
    assert_refused(
        "2 1 / 0 / 0 1 1 /  / 7 1 1",
        "5: the input goes on with \"7\" after its M = 1 roads; remove the rest, or correct M or K",
    );
}

#[test]
fn a_stop_that_cannot_be_reached() {
    let remedy = "cannot be reached from junction 0; add a road that connects it";
    assert_refused(
        "3 1 / 0 / 0 1 1",
        &format!("1: the finish at junction 2 {remedy}"),
    );
    assert_refused(
        "4 2 / 2 1 2 / 0 1 1 / 1 3 1",
        &format!("2: the checkpoint at junction 2 {remedy}"),
    );
}

#[test]
fn a_fault_deep_in_a_file_has_its_name_and_line() {
    let folder = Folder::new();
    let input = path(5_000, 0, 1_000_000_000).replace("\n4000 4001", "\n4000 x");
    folder.write("long.in", input.replace('\n', "\r\n"));
    assert_refusal(
        folder.run(&["solve", "marathon2", "long.in"]),
        "long.in:4003: a road's junction is \"x\", which is not a whole number; write a number from 0 to 4999",
    );
}

#[test]
fn a_file_that_cannot_be_read() {
    let folder = Folder::new();
    folder.write("tests/01.in", "");
    for (name, cause) in [
        ("missing.in", "No such file or directory (os error 2)"),
        ("tests", "Is a directory (os error 21)"),
    ] {
        assert_refusal(
            folder.run(&["solve", "marathon2", name]),
            &format!(
                "{name}: cannot read the input: {cause}; give a readable file, or pipe the input in"
            ),
        );
    }
}

#[test]
fn an_unknown_problem_or_solver_lists_the_known_ones() {
    Folder::new()
        .run(&["solve", "marathon3"])
        .exits(2)
        .says("marathon2");
    solve(&["--solver", "greedy"], "")
        .exits(2)
        .says("dijkstra, bitmask, blossom");
}
