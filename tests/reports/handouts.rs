//! A page for each contestant, and results with the secrets taken out.

use std::collections::{BTreeMap, HashSet};

use serde_json::{Value, json};

use crate::sample;
use crate::saved::{render, saved};

/// The pages, by file name.
fn handouts(results: &Value) -> BTreeMap<String, String> {
    let folder = saved(results);
    folder.report(&["saved.json", "--handouts", "out/pages"]);
    let files = std::fs::read_dir(folder.path("out/pages")).unwrap();
    let names = files.map(|file| file.unwrap().file_name().into_string().unwrap());
    let page = |name| folder.read(&format!("out/pages/{name}"));
    names.map(|name| (name.clone(), page(name))).collect()
}

fn with_secrets() -> Value {
    let mut results = sample::results(&[
        ("alice", "sum", "WA WA RE AC"),
        ("bruno", "sum", "CE"),
        ("chidi", "sum", "AC AC JE AC"),
    ]);
    results["submissions"][0]["tests"][3]["message"] = json!("the checker quotes large/2");
    results["submissions"][2]["message"] = json!("the checker's source");
    results["ungraded"] = json!([
        {"contestant": "bruno", "path": "bruno/smu.c", "reason": "misspelt", "fix": "rename it"},
    ]);
    results
}

const SECRETS: [&str; 6] = [
    "answer-of-small/1",
    "output-on-small/1",
    "stderr of large/1",
    "the checker quotes",
    "the checker crashed",
    "the checker's source",
];

#[test]
fn a_handout_has_its_owners_results_and_no_one_elses() {
    let pages = handouts(&with_secrets());
    assert!(pages.keys().eq(["alice.html", "bruno.html", "chidi.html"]));
    for (file, page) in &pages {
        for name in ["alice", "bruno", "chidi"] {
            assert_eq!(
                page.contains(name),
                file.starts_with(name),
                "{name} in {file}"
            );
        }
    }
    for (file, part) in [
        ("alice.html", "Score 0/100 · rank 1 of 3"),
        (
            "alice.html",
            "expected answer-of-sample/1, got output-on-sample/1",
        ),
        ("alice.html", "exit code 3"),
        ("bruno.html", "error: expected ';'"),
        ("bruno.html", "bruno/smu.c"),
        ("chidi.html", "It is not a zero."),
    ] {
        assert!(pages[file].contains(part), "{part} in {file}");
    }
}

#[test]
fn no_handout_and_no_redacted_report_quotes_a_secret_test() {
    let results = with_secrets();
    let open = render(&results, &["--format", "html"]);
    let mut texts: Vec<String> = handouts(&results).into_values().collect();
    for format in ["text", "json", "csv", "junit", "markdown", "html"] {
        let text = render(&results, &["--redact", "--details", "--format", format]);
        assert!(text.contains("answer-of-sample/1"), "{format}");
        texts.push(text);
    }
    for secret in SECRETS {
        assert!(open.contains(secret), "{secret}");
        assert!(!texts.iter().any(|text| text.contains(secret)), "{secret}");
    }
}

#[test]
fn every_name_gets_a_file_of_its_own_inside_the_folder() {
    let long = "山".repeat(200);
    let names = [
        "../up",
        "a/b",
        "a_b",
        "Ann",
        "ann",
        "CON",
        "index",
        ".",
        "Đặng Thu",
        &long,
    ];
    let pages = handouts(&sample::results(&names.map(|name| (name, "sum", "AC"))));
    let folded: HashSet<_> = pages.keys().map(|name| name.to_lowercase()).collect();
    assert_eq!(folded.len(), names.len());
    assert!(pages.contains_key("Đặng Thu.html") && pages.contains_key("a_b.html"));
    assert!(!folded.contains("con.html") && !folded.contains("index.html"));
}
