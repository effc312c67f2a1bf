//! Advice on a problem's own checker.

use crate::common::Folder;
use crate::package::*;

/// A CMS checker that has read `expected` and, if `read` is 1, `got`.
fn with_checker(decision: &str) -> Folder {
    let folder = written();
    folder.edit(
        MANIFEST,
        "reference =",
        "checker = { path = \"check.c\", protocol = \"cms\" }\nreference =",
    );
    let body = format!(
        r#"double expected, got = 0;
        fscanf(fopen(argv[2], "r"), "%lf", &expected);
        int read = fscanf(fopen(argv[3], "r"), "%lf", &got);
        puts(({decision}) ? "1" : "0");"#
    );
    folder.write("check.c", program(&body));
    folder
}

#[test]
fn a_careful_checker_passes() {
    check(&with_checker("read == 1 && got == expected"), &[], 0)
        .finds(&[])
        .proves("rejects empty and junk");
}

#[test]
fn a_careless_checker_is_caught() {
    for (decision, finding, words) in [
        (
            "read == EOF || got == expected",
            "warning checker-accepts-empty",
            "accepts an empty output",
        ),
        (
            "read == 0 || got == expected",
            "warning checker-accepts-junk",
            "accepts junk",
        ),
        (
            "read == 1 && !(got < expected || got > expected)",
            "warning checker-accepts-junk",
            "nan",
        ),
        (
            "read == 1 ? got == expected : (abort(), 0)",
            "warning checker-crashes",
            "SIGABRT",
        ),
    ] {
        check(&with_checker(decision), &[], 0)
            .finds(&[finding])
            .at("check.c", words);
    }
}

#[test]
fn a_checker_should_accept_the_answer() {
    let folder = with_checker("read == 1 && got == expected && expected != 42");
    check(&folder, &[], 1)
        .finds(&["warning checker-rejects-answer", "error reference-fails"])
        .at("check.c", "`examples/1`");
}

#[test]
fn a_checker_that_fails_on_a_solution_leaves_a_result_missing() {
    let folder = with_checker("read == 1 && got == 0 ? (abort(), 0) : got == expected");
    check(&folder, &[], 3).finds(&["error judge-error"]).at(
        &line_with(&folder, "three.c"),
        "could not be judged on `large/1`",
    );
}
