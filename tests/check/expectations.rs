//! Solutions are held to what is stated of them.

use crate::package::*;

#[test]
fn scores_ranges_and_verdicts_that_hold_are_no_surprise() {
    let folder = written();
    list_solution(
        &folder,
        "range.c",
        "if (n > 3) sum++;",
        "score = { min = 10, max = 30 }",
    );
    list_solution(
        &folder,
        "crash.c",
        "if (n > 3) abort();",
        "verdicts = { small = \"AC\", large = [\"RE\", \"MLE\"] }",
    );
    let audit = check(&folder, &["--deny-warnings"], 0)
        .finds(&[])
        .proves("3 listed solutions");
    assert_eq!(audit.row("crash.c"), "AC AC RE RE");
    assert!(!folder.run(&["check"]).stdout.contains('!'));
}

#[test]
fn only_the_surprises_are_marked() {
    let folder = written();
    list_solution(&folder, "lucky.c", "", "score = { max = 30 }");
    list_solution(&folder, "unlucky.c", "if (n > 3) sum++;", "score = 100");
    list_solution(
        &folder,
        "crash.c",
        "if (n > 3) abort();",
        "score = 30\nverdicts = { small = \"AC\", large = \"WA\" }",
    );
    let audit = (check(&folder, &[], 1).finds(&["error unexpected-result"; 3]))
        .at(
            &line_with(&folder, "\"lucky.c"),
            "should get 0 to 30, but scores 100",
        )
        .at(
            &line_with(&folder, "unlucky.c"),
            "scores 30: it gets WA on `large/1` and `large/2`",
        )
        .at(
            &line_with(&folder, "crash.c"),
            "should get WA in large, but gets RE",
        );
    assert_eq!(audit.row("three.c"), "AC AC WA WA");
    assert_eq!(audit.row("lucky.c"), "AC AC AC AC!");
    assert_eq!(audit.row("unlucky.c"), "AC AC WA! WA!");
    assert_eq!(audit.row("crash.c"), "AC AC RE! RE");
}

#[test]
fn the_reference_must_pass_even_a_subtask_worth_nothing() {
    let folder = written();
    folder.write("tests/examples/1.out", "43\n");
    let audit = check(&folder, &[], 1)
        .finds(&["error reference-fails"])
        .at("tests/examples/1.out", "gets WA on `examples/1`");
    assert_eq!(audit.row("right.c"), "WA! AC AC WA!");
}

#[test]
fn a_solution_that_does_not_compile_does_not_earn_its_zero() {
    let folder = written();
    list_solution(&folder, "broken.c", "undeclared++;", "score = 0");
    check(&folder, &[], 1)
        .finds(&["error compile-error"])
        .at(&line_with(&folder, "broken.c"), "undeclared");
}

#[test]
fn a_score_in_thirds_is_stated_as_it_is_shown() {
    let folder = written();
    folder.edit(MANIFEST, "includes = [\"small\"]", "rule = \"sum\"");
    write_test(&folder, "large/3", 2);
    let shown = folder.grade(&["three.c"])["submissions"][0]["score"]
        .as_f64()
        .unwrap();
    assert!((shown - 160.0 / 3.0).abs() < 0.01);
    let message = check(&folder, &[], 1).0["findings"][0]["message"]
        .as_str()
        .unwrap()
        .to_owned();
    let shown = message.rsplit(' ').next().unwrap();
    folder.edit(MANIFEST, "score = 30", &format!("score = {shown}"));
    check(&folder, &[], 0).finds(&[]);
}

#[test]
fn a_claim_that_a_chosen_subtask_cannot_show_is_not_said_to_hold() {
    let folder = written();
    let audit = check(&folder, &["--subtask", "small"], 0);
    assert!(!audit.0.to_string().contains("stated results hold"));
    list_solution(&folder, "also.c", "", "verdicts = { small = 'AC' }");
    check(&folder, &["--subtask", "small"], 0).proves("1 listed solution in these subtasks");
}
