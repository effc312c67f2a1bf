use crate::common::*;
use crate::{ECHO, problem};

#[test]
fn nine_tests_that_share_100_points_give_100() {
    let folder = problem("", "rule = 'sum'", &[("1\n", "1\n"); 9]);
    folder.write("sum.c", ECHO);
    assert_eq!(folder.grade(&["sum.c"])["submissions"][0]["score"], 100);
}

#[test]
fn rounding_happens_once_by_the_stated_rule() {
    let folder = Folder::new();
    folder.write("sum.c", ECHO);
    let mut subtasks = String::new();
    for name in ["a", "b"] {
        subtasks +=
            &format!("[[problems.sum.subtasks]]\nname = '{name}'\npoints = 20\nrule = 'sum'\n");
        for (test, answer) in ["1\n", "2\n", "2\n"].into_iter().enumerate() {
            folder.pair("sum", &format!("{name}/{test}"), "1\n", answer);
        }
    }
    for (rounding, score) in [
        ("", 40.0 / 3.0),
        ("rounding = { decimals = 1 }", 13.3),
        ("rounding = { decimals = 1, each_subtask = true }", 13.4),
        ("rounding = { decimals = 0, mode = 'up' }", 14.0),
    ] {
        folder.write(
            "subtasks.toml",
            format!("[problems.sum]\ntotal = 40\n{rounding}\n{subtasks}"),
        );
        assert_eq!(
            folder.grade(&["sum.c"])["ranking"][0]["score"].as_f64(),
            Some(score),
            "{rounding}"
        );
    }
}
