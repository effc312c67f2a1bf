//! The report as text.

use std::fs::File;
use std::io::Read;
use std::os::fd::{FromRawFd, OwnedFd};
use std::process::Stdio;

use rustix::termios::{Winsize, tcsetwinsize};
use serde_json::json;
use unicode_width::UnicodeWidthStr;

use crate::sample;
use crate::saved::{render, saved};

/// What a terminal of `columns` gets from `report --details`, with `NO_COLOR` as given.
fn on_terminal(columns: u16, no_color: &str) -> String {
    let (mut screen, mut line) = (0, 0);
    let (name, modes, size) = (std::ptr::null_mut(), std::ptr::null(), std::ptr::null());
    // SAFETY: the last three arguments may be null, and both new descriptors get one owner.
    let (mut screen, line) = unsafe {
        assert_eq!(libc::openpty(&mut screen, &mut line, name, modes, size), 0);
        (File::from_raw_fd(screen), OwnedFd::from_raw_fd(line))
    };
    let size = Winsize {
        ws_col: columns,
        ws_row: 24,
        ws_xpixel: 0,
        ws_ypixel: 0,
    };
    tcsetwinsize(&line, size).unwrap();
    let folder = saved(&sample::round());
    let mut podium = (folder.command(&["report", "saved.json", "--details"]))
        .envs([("TERM", "xterm"), ("NO_COLOR", no_color)])
        .stdout(line)
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    let mut text = Vec::new();
    // A terminal ends with an error, once all is read.
    let _ = screen.read_to_end(&mut text);
    podium.wait().unwrap();
    String::from_utf8(text).unwrap()
}

#[test]
fn a_ranking_shows_ties_and_leaves_a_judge_error_open() {
    insta::assert_snapshot!(render(&sample::round(), &[]));
}

#[test]
fn one_submission_is_shown_test_by_test() {
    let mut results = sample::results(&[("bo", "sum", "AC RE WA TLE")]);
    results["submissions"][0]["tests"][0]["cached"] = json!(true);
    results["submissions"][0]["tests"][3]["rerun"] = json!(true);
    insta::assert_snapshot!(render(&results, &[]));
}

#[test]
fn several_problems_get_a_column_each_and_everyone_a_row() {
    let entries = [
        ("ada", "a", "AC"),
        ("ada", "b", "AC AC WA AC"),
        ("bo", "b", "MLE"),
    ];
    let mut results = sample::results(&entries);
    let ranking = results["ranking"].as_array_mut().unwrap();
    ranking.push(json!({"rank": 2, "contestant": "cy", "score": 0}));
    results["ungraded"] = json!([{
        "contestant": "cy", "path": "cy/c.c", "reason": "no such problem", "fix": "rename it",
    }]);
    insta::assert_snapshot!(render(&results, &[]));
}

#[test]
fn a_lone_judge_error_is_no_zero() {
    let folder = saved(&sample::results(&[("ed", "sum", "AC AC JE AC")]));
    let text = folder.run(&["report", "saved.json"]).exits(3).stdout;
    assert!(text.ends_with("Score ?/100\n"), "{text}");
    assert!(text.contains("the checker crashed on large/1"), "{text}");
}

#[test]
fn details_add_every_test_and_log() {
    let (brief, full) = [&[][..], &["--details"]]
        .map(|args| render(&sample::round(), args))
        .into();
    for detail in [
        "expected answer-of-sample/1",
        "stderr of large/1",
        "In function 'main'",
    ] {
        assert!(full.contains(detail) && !brief.contains(detail), "{detail}");
    }
}

#[test]
fn wide_and_combining_characters_keep_the_columns_straight() {
    let names = ["ada", "山田太郎", "Nguye\u{302}\u{303}n", "🦀"];
    let text = render(&sample::results(&names.map(|it| (it, "sum", "AC"))), &[]);
    let rows = text.lines().filter(|line| line.ends_with("40 ms"));
    let widths: Vec<_> = rows.map(str::width).collect();
    assert_eq!(widths, [widths[0]; 4], "{text}");
}

#[test]
fn a_very_long_name_moves_no_score_out_of_its_column() {
    let long = "n".repeat(60);
    let names = ["ada", &"m".repeat(48), &long];
    let text = render(&sample::results(&names.map(|it| (it, "sum", "AC"))), &[]);
    let rows = text.lines().filter(|line| line.ends_with("40 ms"));
    let widths: Vec<_> = rows.map(str::width).collect();
    assert_eq!(widths, [widths[0]; 3], "{text}");
    assert!(text.lines().any(|line| line.ends_with(&long)), "{text}");
}

#[test]
fn a_narrow_terminal_gets_every_word_and_no_line_too_long() {
    let words = |text: &str| -> Vec<String> {
        let words = text
            .split_whitespace()
            .filter(|word| !word.starts_with('─'));
        words.map(str::to_owned).collect()
    };
    let wide = words(&render(&sample::round(), &["--details"]));
    for width in [40, 60] {
        let text = on_terminal(width, "1");
        assert!(
            text.lines().all(|line| line.width() <= width.into()),
            "{text}"
        );
        let narrow = words(&text);
        assert!(wide.iter().all(|word| narrow.contains(word)), "{text}");
    }
}

#[test]
fn only_a_terminal_gets_colour_and_only_if_it_wants_it() {
    assert!(on_terminal(100, "").contains("\x1b[31mWA\x1b[0m"));
    assert!(!on_terminal(100, "1").contains('\x1b'));
    let folder = saved(&sample::round());
    let piped = folder.report(&["saved.json", "-o", "report.txt"]);
    assert!(!piped.contains('\x1b'));
    assert_eq!(folder.read("report.txt"), piped);
}

#[test]
fn no_format_passes_on_what_drives_a_terminal() {
    for format in ["text", "markdown", "csv", "junit", "html"] {
        let text = render(&sample::hostile(), &["--details", "--format", format]);
        assert!(!text.contains(['\u{1b}', '\0', '\u{202e}']), "{format}");
        assert!(text.contains("x1b"), "{format}");
    }
}
