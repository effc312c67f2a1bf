//! CSV, JUnit and Markdown, read back as other programs would.

use serde_json::{Value, json};

use crate::sample::{self, HOSTILE};
use crate::saved::render;

fn sheet(results: &Value, args: &[&str]) -> Vec<Vec<String>> {
    let text = render(results, &[&["--format", "csv"], args].concat());
    let text = text.strip_prefix('\u{feff}').expect("Excel needs the mark");
    assert_eq!(text.matches('\n').count(), text.matches("\r\n").count());
    let mut reader = csv::ReaderBuilder::new();
    let rows = reader.has_headers(false).from_reader(text.as_bytes());
    rows.into_deserialize().map(Result::unwrap).collect()
}

#[test]
fn csv_has_a_column_for_each_subtask_and_no_zero_for_a_judge_error() {
    assert_eq!(
        sheet(&sample::round(), &[]),
        [
            ["rank", "contestant", "score", "sample", "small", "large"],
            ["1", "ada", "100", "0", "40", "60"],
            ["2", "bo", "40", "0", "40", "0"],
            ["2", "di", "40", "0", "40", "0"],
            ["4", "cy", "0", "0", "0", "0"],
            ["", "ed", "JE", "0", "40", "JE"],
        ]
    );
}

#[test]
fn csv_has_a_column_for_each_of_several_problems() {
    let results = sample::results(&[("ada", "a", "AC"), ("ada", "b", "WA"), ("bo", "b", "AC")]);
    assert_eq!(
        sheet(&results, &[]),
        [
            ["rank", "contestant", "score", "a", "b"],
            ["1", "ada", "100", "100", "0"],
            ["1", "bo", "100", "", "100"],
        ]
    );
}

#[test]
fn csv_with_details_has_a_row_for_each_test() {
    let rows = sheet(&sample::round(), &["--details"]);
    assert_eq!(rows.len(), 1 + 5 * 4);
    assert_eq!(
        rows[7].join("|"),
        "bo|sum|large/1|WA|0|0.03|0.03|3145728|false|false|\
         line 2: expected answer-of-large/1, got output-on-large/1"
    );
}

#[test]
fn names_in_csv_stay_text() {
    let names = ["007", "=1+1", "Lee, \"Al\"", "Đặng"];
    let results = sample::results(&names.map(|name| (name, "sum", "AC")));
    let rows = sheet(&results, &[]);
    let shown: Vec<_> = rows[1..].iter().map(|row| &row[1]).collect();
    assert_eq!(shown, ["'007", "'=1+1", "Lee, \"Al\"", "Đặng"]);
    for args in [&[][..], &["--details"]] {
        let cells = sheet(&sample::hostile(), args).concat();
        assert!(cells.iter().any(|cell| cell.starts_with("'=1+1")));
        assert!(!cells.iter().any(|cell| cell.starts_with('=')));
    }
}

#[test]
fn junit_tells_failures_from_judge_errors_and_counts_them() {
    let mut results = sample::round();
    results["ungraded"] =
        json!([{"contestant": null, "path": "x.doc", "reason": "not a source", "fix": ""}]);
    let text = render(&results, &["--format", "junit"]);
    let xml = roxmltree::Document::parse(&text).unwrap();
    let all = |tag| xml.descendants().filter(move |it| it.has_tag_name(tag));
    for (total, tag, expected) in [
        ("tests", "testcase", 21),
        ("failures", "failure", 8),
        ("errors", "error", 1),
        ("skipped", "skipped", 1),
    ] {
        assert_eq!(all(tag).count(), expected, "{tag}");
        let stated = xml.root_element().attribute(total);
        assert_eq!(stated, Some(&*expected.to_string()), "{total}");
    }
    let suites: Vec<_> = all("testsuite")
        .flat_map(|it| it.attribute("name"))
        .collect();
    assert_eq!(
        suites,
        [
            "ada.sum",
            "bo.sum",
            "cy.sum",
            "di.sum",
            "ed.sum",
            "not graded"
        ]
    );
    assert_eq!(
        all("failure").next().unwrap().attribute("message").unwrap(),
        "wrong answer: line 2: expected answer-of-large/1, got output-on-large/1"
    );
    assert!(all("system-err").any(|log| log.text().unwrap().contains("expected ';'")));
}

#[test]
fn junit_stays_valid_whatever_the_text() {
    let text = render(&sample::hostile(), &["--format", "junit"]);
    let xml = roxmltree::Document::parse(&text).unwrap();
    let shown = (HOSTILE.replace('\u{1b}', r"\x1b").replace('\0', r"\x00"))
        .replace('\u{202e}', r"\u{202e}");
    assert_eq!(xml.root_element().attribute("name"), Some(&*shown));
    assert!(!xml.descendants().any(|it| it.has_tag_name("img")));
}

#[test]
fn markdown_has_the_ranking_as_a_table() {
    insta::assert_snapshot!(render(&sample::round(), &["--format", "markdown"]));
}

#[test]
fn text_in_markdown_is_never_markup() {
    let text = render(&sample::hostile(), &["--format", "markdown", "--details"]);
    let (mut fence, mut cells) = (None, None);
    for line in text.lines().map(str::trim) {
        if let Some(open) = fence {
            fence = (!line.starts_with(open)).then_some(open);
        } else if line.starts_with("```") {
            fence = line.strip_suffix("text");
        } else {
            let bare = ["\\\\", "\\|", "\\[", "\\`"].iter();
            let bare = bare.fold(line.to_owned(), |line, escape| line.replace(escape, ""));
            assert!(!bare.contains(['<', '[', '`']), "{line}");
            let bars = bare.starts_with('|').then(|| bare.matches('|').count());
            assert!(cells.zip(bars).is_none_or(|(a, b)| a == b), "{line}");
            cells = bars;
        }
    }
    assert_eq!(fence, None);
}
