use std::fs;
use std::os::unix::fs::symlink;

use crate::common::{Folder, c_program, has, verdicts};
use crate::{assert_refused, failing_on, pair, scores, scores_failing, submit, test_names, tool};

const MODERN: &str = "problem_format_version: 2025-09\nname: {en: Sum}\n";

/// The sample is test 1; group g1 has tests 2 and 3, and g2 has tests 4 and 5.
fn package(metadata: &str) -> Folder {
    let folder = Folder::new();
    folder
        .write("p/problem.yaml", metadata)
        .write("p/.timelimit", "1.5\n");
    for (name, number) in [
        "sample/1",
        "secret/g1/10",
        "secret/g1/9",
        "secret/g2/a",
        "secret/g2/b",
    ]
    .into_iter()
    .zip(1..)
    {
        pair(
            &folder,
            &format!("p/data/{name}.in"),
            &format!("p/data/{name}.ans"),
            number,
        );
    }
    folder
}

pub fn legacy() -> Folder {
    let folder = package("name: Sum\ntype: scoring\n");
    folder.write(
        "p/data/testdata.yaml",
        "on_reject: continue\nrange: 0 100\ngrader_flags: ignore_sample\n",
    );
    folder.write(
        "p/data/secret/testdata.yaml",
        "grader_flags: first_error accept_if_any_accepted\n",
    );
    for (group, points) in [("g1", 30), ("g2", 70)] {
        let settings = format!(
            "on_reject: break\naccept_score: {points}\nrange: 0 {points}\ngrader_flags: min\n"
        );
        folder.write(&format!("p/data/secret/{group}/testdata.yaml"), settings);
    }
    folder
}

fn modern(first: &str, second: &str) -> Folder {
    let folder = package(&format!("{MODERN}type: scoring\n"));
    folder.write(
        "p/data/secret/g1/test_group.yaml",
        format!("max_score: 30\n{first}"),
    );
    folder.write(
        "p/data/secret/g2/test_group.yaml",
        format!("max_score: 70\n{second}"),
    );
    folder
}

/// Accepts anything. For a wrong output it writes `wrong` to `file`, and for a right one `right`.
fn scoring_validator(file: &str, wrong: &str, right: &str) -> String {
    tool(&format!(
        r#"fscanf(fopen(argv[2], "r"), "%lld", &a); scanf("%lld", &got); char path[4096];
        sprintf(path, "%s{file}", argv[3]); fputs(got == a ? "{right}" : "{wrong}", fopen(path, "w")); return 42;"#
    ))
}

#[test]
fn pass_fail_is_all_or_nothing_with_the_samples_and_in_lexicographic_order() {
    for metadata in ["", MODERN] {
        let folder = package(metadata);
        let submission = submit(&folder, "p", &failing_on(&[]));
        assert_eq!(scores(&submission), "sample 0/0, secret 100/100");
        assert_eq!(
            test_names(&submission),
            [
                "sample/1",
                "secret/g1/10",
                "secret/g1/9",
                "secret/g2/a",
                "secret/g2/b"
            ]
        );
        assert_eq!(
            scores_failing(&folder, "p", &[1]),
            "sample 0/0, secret 0/100"
        );
        assert_eq!(
            scores_failing(&folder, "p", &[5]),
            "sample 0/0, secret 0/100"
        );
    }
}

#[test]
fn the_default_comparison_ignores_lines_and_case_and_takes_flags() {
    let source = c_program(r#"puts("YES\n1.001");"#);
    for (flags, own, expected) in [
        ("", "", "AC WA"),
        ("case_sensitive", "", "WA WA"),
        ("space_change_sensitive", "", "WA WA"),
        ("float_tolerance 1e-2", "", "AC AC"),
        (
            "float_relative_tolerance 1e-9",
            "float_absolute_tolerance 0.01",
            "AC AC",
        ),
    ] {
        let folder = Folder::new();
        folder.write("p/problem.yaml", format!("validator_flags: {flags}\n"));
        folder.write(
            "p/data/secret/testdata.yaml",
            format!("output_validator_flags: {own}\n"),
        );
        for (name, answer) in [("1", "yes 1.001\n"), ("2", "Yes 1\n")] {
            folder
                .write(&format!("p/data/secret/{name}.in"), "1 1\n")
                .write(&format!("p/data/secret/{name}.ans"), answer);
        }
        assert_eq!(
            verdicts(&submit(&folder, "p", &source)),
            expected,
            "{flags}"
        );
    }
}

#[test]
fn legacy_groups_become_subtasks_and_a_linked_test_runs_once() {
    let folder = legacy();
    assert_eq!(
        scores_failing(&folder, "p", &[1, 2]),
        "sample 0/0, g1 0/30, g2 70/70"
    );
    for ending in ["in", "ans"] {
        symlink(
            format!("../g1/10.{ending}"),
            folder.path(&format!("p/data/secret/g2/c.{ending}")),
        )
        .unwrap();
    }
    let submission = submit(&folder, "p", &failing_on(&[2]));
    assert_eq!(scores(&submission), "sample 0/0, g1 0/30, g2 0/70");
    assert_eq!(test_names(&submission).len(), 5);
}

#[test]
fn legacy_grader_flags_are_followed() {
    let with = |file: &str, settings: &str, bad: &[u32]| {
        scores_failing(
            legacy().write(&format!("p/data/{file}testdata.yaml"), settings),
            "p",
            bad,
        )
    };
    let group =
        |flags: &str| format!("on_reject: continue\naccept_score: 35\ngrader_flags: {flags}\n");
    assert_eq!(
        with("secret/g2/", &group("sum always_accept"), &[4]),
        "sample 0/0, g1 30/30, g2 35/70"
    );
    assert_eq!(
        with("secret/g2/", &group("sum"), &[4]),
        "sample 0/0, g1 30/30, g2 0/70"
    );
    assert_eq!(
        with("secret/g2/", &group("avg accept_if_any_accepted"), &[4]),
        "sample 0/0, g1 30/30, g2 17.5/35"
    );
    assert_eq!(
        with("secret/g2/", &group("max accept_if_any_accepted"), &[4]),
        "sample 0/0, g1 30/30, g2 35/35"
    );
    let stopping = "on_reject: break\ngrader_flags: accept_if_any_accepted\n";
    assert_eq!(
        with("secret/", stopping, &[2]),
        "sample 0/0, g1 0/30, g2 0/70"
    );
    assert_eq!(
        with("secret/", stopping, &[4]),
        "sample 0/0, g1 30/30, g2 0/70"
    );
    assert_eq!(
        with("secret/", "grader_flags: sum\n", &[4]),
        "sample 0/0, g1 0/30, g2 0/70"
    );
    assert_eq!(
        with(
            "secret/",
            "grader_flags: max accept_if_any_accepted\n",
            &[4]
        ),
        "sample 0/0, secret 30/70"
    );
    assert_eq!(
        with("", "on_reject: continue\naccept_score: 0\n", &[1]),
        "sample 0/0, g1 0/30, g2 0/70"
    );
    assert_eq!(
        with("", "on_reject: continue\naccept_score: 0\n", &[2]),
        "sample 0/0, g1 0/30, g2 70/70"
    );
}

#[test]
fn a_legacy_validator_gives_the_score_itself() {
    let folder = legacy();
    folder.write(
        "p/problem.yaml",
        "type: scoring\nvalidation: custom score\n",
    );
    folder.write(
        "p/output_validators/v/v.c",
        scoring_validator("score.txt", "12.5", "30"),
    );
    assert_eq!(
        scores_failing(&folder, "p", &[2]),
        "sample 0/0, g1 12.5/30, g2 30/70"
    );
    folder.write(
        "p/output_validators/v/v.c",
        scoring_validator("score.txt", "31", "31"),
    );
    folder.run(&["-C", "p", "grade", "entry.c"]).exits(3);
}

#[test]
fn modern_groups_aggregate_and_require_each_other() {
    assert_eq!(
        scores_failing(&modern("", ""), "p", &[1, 4]),
        "sample 0/0, g1 30/30, g2 0/70"
    );
    assert_eq!(
        scores_failing(&modern("", "score_aggregation: sum\n"), "p", &[4]),
        "sample 0/0, g1 30/30, g2 35/70"
    );
    let chained = modern("require_pass: sample\n", "require_pass: [secret/g1]\n");
    assert_eq!(
        scores_failing(&chained, "p", &[1]),
        "sample 0/0, g1 0/30, g2 0/70"
    );
    let lowest = modern("", "score_aggregation: sum\n");
    lowest.write(
        "p/data/secret/test_group.yaml",
        "score_aggregation: min\nmax_score: 30\n",
    );
    assert_eq!(
        scores_failing(&lowest, "p", &[4]),
        "sample 0/0, secret 30/30"
    );
    assert_eq!(
        scores_failing(&lowest, "p", &[2]),
        "sample 0/0, secret 0/30"
    );
    assert_eq!(
        scores_failing(&package(&format!("{MODERN}type: scoring\n")), "p", &[4]),
        "sample 0/0, secret 75/100"
    );
}

#[test]
fn the_drafts_scoring_key_is_read_where_it_is_plain() {
    let folder = package("problem_format_version: 2023-07-draft\ntype: scoring\n");
    for (group, score) in [("g1", 30), ("g2", 70)] {
        folder.write(
            &format!("p/data/secret/{group}/testdata.yaml"),
            format!("scoring: {{score: {score}, aggregation: min}}\n"),
        );
    }
    assert_eq!(
        scores_failing(&folder, "p", &[4]),
        "sample 0/0, g1 30/30, g2 0/70"
    );
    assert_refused(
        folder.edit("p/data/secret/g1/testdata.yaml", "min", "sum"),
        "p",
        "draft's `score`",
    );
}

#[test]
fn a_modern_validator_gives_a_score_or_a_multiplier() {
    let folder = modern("score_aggregation: min\n", "score_aggregation: sum\n");
    folder.write(
        "p/output_validator/v.c",
        scoring_validator("score_multiplier.txt", "0.5", "1"),
    );
    assert_eq!(
        scores_failing(&folder, "p", &[2, 4]),
        "sample 0/0, g1 15/30, g2 52.5/70"
    );
    folder.write(
        "p/output_validator/v.c",
        scoring_validator("score.txt", "5", "30"),
    );
    assert_eq!(
        scores_failing(&folder, "p", &[2, 4]),
        "sample 0/0, g1 5/30, g2 35/70"
    );
}

#[test]
fn an_interactive_validator_gets_its_constants_and_arguments() {
    let folder = package(&format!(
        "{MODERN}type: interactive\nconstants: {{accept: 42}}\n"
    ));
    let body = r#"fscanf(fopen(argv[1], "r"), "%lld %lld", &a, &b); printf("%lld %lld\n", a, b); fflush(stdout);
        scanf("%lld", &got); return got == a + b || argc > 4 ? {{accept}} : 43;"#;
    folder.write("p/output_validator/v.c", tool(body)).write(
        "p/data/secret/g2/b.yaml",
        "output_validator_args: [lenient]\n",
    );
    assert_eq!(
        verdicts(&submit(&folder, "p", &failing_on(&[2, 5]))),
        "AC WA AC AC AC"
    );
}

#[test]
fn a_missing_time_limit_is_derived_and_said() {
    let folder = package(&format!(
        "{MODERN}limits: {{time_resolution: 7, memory: 100}}\n"
    ));
    fs::remove_file(folder.path("p/.timelimit")).unwrap();
    folder.write("p/submissions/accepted/right.c", failing_on(&[]));
    let results = folder
        .run(&["-C", "p", "grade", "--format", "json"])
        .exits(0)
        .says("states no time limit")
        .json();
    assert_eq!(results["problems"][0]["time_limit_seconds"], 7.0);
    assert_eq!(results["problems"][0]["memory_limit_bytes"], 100 << 20);
}

#[test]
fn solutions_are_held_to_their_folder_and_their_comment() {
    let folder = legacy();
    folder
        .write("p/submissions/accepted/right.c", failing_on(&[]))
        .write("p/submissions/accepted/other.hs", "");
    folder.write("p/submissions/wrong_answer/wrong.c", failing_on(&[2, 4]));
    folder.write(
        "p/submissions/partially_accepted/part.c",
        format!("// @EXPECTED_GRADES@ AC WA\n{}", failing_on(&[4])),
    );
    folder
        .run(&["-C", "p", "check"])
        .exits(0)
        .prints("other.hs");
    folder.edit("p/submissions/partially_accepted/part.c", "AC WA", "WA AC");
    folder.write("p/submissions/run_time_error/calm.c", failing_on(&[4]));
    let report = folder
        .run(&["-C", "p", "check", "--format", "json"])
        .exits(1)
        .json()["findings"]
        .to_string();
    assert!(
        report.contains("part.c") && report.contains("calm.c"),
        "{report}"
    );
}

#[test]
fn submissions_yaml_adds_requirements() {
    let folder = modern("", "");
    folder
        .write("p/submissions/accepted/right.c", failing_on(&[]))
        .write("p/submissions/rejected/part.c", failing_on(&[4]));
    let stated = "rejected/{part,other}.*:\n  score: [25, 35]\n  secret/g1:\n    permitted: [AC]\n    score: 30\n  secret/*/a:\n    required: [WA]\n";
    folder
        .write("p/submissions/submissions.yaml", stated)
        .run(&["-C", "p", "check"])
        .exits(0);
    for (old, new) in [
        ("35]", "29]"),
        ("score: 30", "score: 0"),
        ("*/a", "*/b"),
        ("[AC]", "[WA]"),
    ] {
        folder
            .write("p/submissions/submissions.yaml", stated.replace(old, new))
            .run(&["-C", "p", "check"])
            .exits(1);
    }
}

#[test]
fn submissions_yaml_names_the_file_that_starts_a_solution() {
    if !has("python3") {
        return;
    }
    let folder = modern("", "");
    let start = "import adding\nprint(adding.total(input()))\n";
    let adding = "def total(line):\n    return sum(map(int, line.split()))\n";
    folder
        .write("p/submissions/accepted/parts/start.py", start)
        .write("p/submissions/accepted/parts/adding.py", adding);
    for (entry, code) in [("start.py", 0), ("adding.py", 1)] {
        let stated = format!("accepted/parts:\n  entrypoint: {entry}\n");
        folder
            .write("p/submissions/submissions.yaml", stated)
            .run(&["-C", "p", "check"])
            .exits(code);
    }
}

#[test]
fn input_validators_get_the_flags_of_each_group_that_has_the_test() {
    let folder = legacy();
    folder.write(
        "p/input_validators/v.c",
        tool(r#"scanf("%lld", &a); return argc > 1 && a == argv[1][0] - '0' ? 43 : 42;"#),
    );
    folder.edit(
        "p/data/secret/g2/testdata.yaml",
        "range",
        "input_validator_flags: 2\nrange",
    );
    folder.run(&["-C", "p", "check"]).exits(0);
    for ending in ["in", "ans"] {
        symlink(
            format!("../g1/10.{ending}"),
            folder.path(&format!("p/data/secret/g2/c.{ending}")),
        )
        .unwrap();
    }
    folder.run(&["-C", "p", "check"]).exits(1).prints("10.in");
}

#[test]
fn languages_and_the_size_of_a_source_may_be_limited() {
    for (limit, reason) in [
        ("languages: [cpp, python3]", "may not be solved in c"),
        ("limits: {code: 1}", "allows 1.0 KiB"),
    ] {
        let folder = package(&format!("{MODERN}{limit}\n"));
        folder.write("in/ann.c", failing_on(&[]) + &" ".repeat(2000));
        folder
            .run(&["-C", "p", "grade", "in"])
            .exits(0)
            .prints(reason);
    }
}

#[test]
fn what_cannot_be_scored_rightly_is_refused_by_name() {
    let secret = "p/data/secret/testdata.yaml";
    assert_refused(
        legacy().write(secret, "\ngrading: custom\n"),
        "p",
        "testdata.yaml:2: podium does not support custom graders",
    );
    assert_refused(
        legacy().write(secret, "grader_flags: median\n"),
        "p",
        "has no `median`",
    );
    assert_refused(
        legacy().write(secret, "accept_scor: 1\n"),
        "p",
        "did you mean `accept_score`?",
    );
    assert_refused(
        legacy().write(secret, "max_score: 1\n"),
        "p",
        "another version of the format",
    );
    assert_refused(legacy().write("p/problem.yaml", ""), "p", "`type: scoring`");
    assert_refused(
        &package("type: scoring\ngrading: {objective: min}\n"),
        "p",
        "a lower score is better",
    );
    assert_refused(&package("validation: custom\n"), "p", "there is none");
    assert_refused(
        &package("validator_flags: float_tolerance\n"),
        "p",
        "like `float_tolerance 1e-6`",
    );
    assert_refused(
        &package("problem_format_version: 2031-01\n"),
        "p",
        "version 2031-01",
    );
    assert_refused(
        &package(&format!("{MODERN}type: [scoring, multi-pass]\n")),
        "p",
        "multi-pass",
    );
    assert_refused(
        modern("", "").edit("p/data/secret/g1/test_group.yaml", "30", "unbounded"),
        "p",
        "without an upper bound",
    );
    assert_refused(&modern("args: [x]\n", ""), "p", "command-line arguments");
    assert_refused(
        modern("", "").write("p/data/secret/g2/a.files/x", ""),
        "p",
        "files for the submission to read",
    );
    assert_refused(
        modern("", "").write("p/static_validator/v.c", ""),
        "p",
        "static validators",
    );
    assert_refused(
        package("").write("p/data/secret/7.in", ""),
        "p",
        "7.in: this input has no answer",
    );
    assert_refused(
        Folder::new().write("p/problem.yaml", ""),
        "p",
        "not generated yet",
    );
}

#[test]
fn a_script_on_a_domjudge_server_is_refused() {
    let (folder, settings) = (package("name: Sum\n"), "p/domjudge-problem.ini");
    folder.write(settings, "name='Sum'\nspecial_compare=''\n");
    assert_eq!(submit(&folder, "p", &failing_on(&[]))["score"], 100);
    folder.edit(settings, "''", "'float'");
    assert_refused(
        &folder,
        "p",
        "ini:2: podium does not support the script `float`",
    );
}
