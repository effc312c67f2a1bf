//! `report --against`.

use serde_json::{Value, json};

use crate::common::Folder;
use crate::sample;

fn against(old: &Value, new: &Value, args: &[&str]) -> String {
    let folder = Folder::new();
    folder.save("old.json", old);
    folder.save("new.json", new);
    folder.report(&[&["new.json", "--against", "old.json"], args].concat())
}

/// The answer of large/1 was wrong. It is mended, and `fay` is graded late.
fn appeal(args: &[&str]) -> String {
    let old = sample::results(&[
        ("ada", "sum", "AC"),
        ("bo", "sum", "AC AC WA AC"),
        ("cy", "sum", "AC WA WA AC"),
        ("di", "sum", "AC AC TLE TLE"),
        ("ed", "sum", "AC AC JE AC"),
    ]);
    let mut new = sample::results(&[
        ("ada", "sum", "AC AC WA AC"),
        ("bo", "sum", "AC"),
        ("cy", "sum", "AC WA AC AC"),
        ("di", "sum", "AC AC TLE TLE"),
        ("ed", "sum", "AC"),
        ("fay", "sum", "CE"),
    ]);
    new["problems"][0]["tests"][2]["answer_hash"] = json!("mended");
    against(&old, &new, args)
}

#[test]
fn an_appeal_lists_whose_score_and_rank_moved_and_on_which_test() {
    insta::assert_snapshot!(appeal(&[]));
}

#[test]
fn changes_come_in_the_other_formats() {
    let changes: Value = serde_json::from_str(&appeal(&["--format", "json"])).unwrap();
    assert_eq!(changes["setup"], json!(["sum: other answer in large/1"]));
    assert_eq!(
        changes["contestants"][0],
        json!({
            "contestant": "bo", "old": {"rank": 2, "score": 40}, "new": {"rank": 1, "score": 100},
            "problems": [{
                "problem": "sum", "source_changed": false,
                "old": {"verdict": "WA", "score": 40}, "new": {"verdict": "AC", "score": 100},
                "tests": [{
                    "name": "large/1",
                    "old": {"verdict": "WA", "credit": 0}, "new": {"verdict": "AC", "credit": 1},
                }],
            }],
        })
    );
    let sheet = appeal(&["--format", "csv"]);
    assert!(
        sheet.contains("ed,JE,100,,1,large/1 JE → AC\r\n"),
        "{sheet}"
    );
    for format in ["markdown", "html"] {
        assert!(appeal(&["--format", format]).contains("large/1 WA → AC"));
    }
    let folder = Folder::new();
    folder.save("r.json", &sample::round());
    let error = folder.refusal(&["r.json", "--against", "r.json", "-o", "changes.xml"]);
    assert!(error.contains("no junit form"), "{error}");
}

#[test]
fn other_timings_are_no_change() {
    let mut new = sample::round();
    new["submissions"][0]["tests"][0]["cpu_seconds"] = json!(0.5);
    new["submissions"][0]["tests"][1]["cached"] = json!(true);
    let text = against(&sample::round(), &new, &["--details"]);
    assert!(
        text.ends_with("contestants\n\nNo score or rank changed.\n"),
        "{text}"
    );
}

#[test]
fn changes_that_cancel_out_and_those_who_left_are_listed() {
    let old = sample::results(&[("ada", "p", "AC"), ("ada", "q", "CE"), ("bo", "p", "WA")]);
    let new = sample::results(&[("ada", "p", "CE"), ("ada", "q", "AC")]);
    let text = against(&old, &new, &[]);
    for part in [
        "p 100 → 0: AC → CE",
        "q 0 → 100: CE → AC",
        "no longer graded",
        "2 scores",
    ] {
        assert!(text.contains(part), "{part}: {text}");
    }
}
