use crate::common::*;
use crate::{ECHO, problem};

#[test]
fn each_comparison_accepts_what_it_should() {
    let pairs = [
        ("a  b \n\n\n", "a b\n"),
        ("a\nb\n", "a b\n"),
        ("A b\n", "a b\n"),
        ("100.05\n", "100\n"),
        ("0.0005\n", "0\n"),
        ("nan\n", "1.5\n"),
        ("0\n", "inf\n"),
    ];
    let folder = problem("compare = 0", "", &pairs);
    folder.write("sum.c", ECHO);
    let manifest = folder.read("subtasks.toml");
    for (compare, expected) in [
        ("'lines'", "AC WA WA WA WA WA WA"),
        ("'tokens'", "AC AC WA WA WA WA WA"),
        ("'exact'", "WA WA WA WA WA WA WA"),
        ("{ ignore_case = true }", "AC WA AC WA WA WA WA"),
        ("{ relative_tolerance = 1e-3 }", "AC WA WA AC WA WA WA"),
        ("{ absolute_tolerance = 1e-3 }", "AC WA WA WA AC WA WA"),
        (
            "{ by = 'tokens', tolerance = 1e-3 }",
            "AC AC WA AC AC WA WA",
        ),
    ] {
        folder.write(
            "subtasks.toml",
            manifest.replace("compare = 0", &format!("compare = {compare}")),
        );
        assert_eq!(
            verdicts(&folder.grade(&["sum.c"])["submissions"][0]),
            expected,
            "{compare}"
        );
    }
}

#[test]
fn bytes_that_are_not_text_are_wrong_and_shown_escaped_in_every_format() {
    let folder = problem("", "", &[("1 2\n", "3\n")]);
    folder.write(
        "sum.c",
        c_program(r#"fwrite("3\xFF\0\x1B[2J", 1, 7, stdout);"#),
    );
    let results = folder.grade(&["sum.c"]);
    assert_eq!(
        results["submissions"][0]["tests"][0]["difference"]["got"],
        r"3\xFF\x00\x1B[2J"
    );
    for format in ["text", "csv", "junit", "markdown", "html"] {
        let ran = folder
            .run(&["grade", "sum.c", "--details", "--format", format])
            .exits(0)
            .prints("xFF");
        assert!(!ran.stdout.contains(['\0', '\x1b']), "{format}");
    }
}

#[test]
fn large_files_are_cleaned_and_compared_like_small_ones() {
    let text = "1234567\n".repeat(300_000);
    let late_return = format!("{}\r\n", text.trim_end());
    let (marked, other) = (format!("\u{feff}{text}"), text.replacen("7\n", "8\n", 1));
    let answers = [&text, &late_return, &marked, text.trim_end(), &other];
    let folder = problem("compare = 'exact'", "", &answers.map(|it| (&*text, it)));
    let results = folder.write("sum.c", ECHO).grade(&["sum.c"]);
    assert_eq!(verdicts(&results["submissions"][0]), "AC AC AC AC WA");
    for test in &results["problems"][0]["tests"].as_array().unwrap()[..4] {
        assert_eq!(
            test["answer_hash"],
            blake3::hash(text.as_bytes()).to_string()
        );
    }
}
