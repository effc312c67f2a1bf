//! The jury's graders, stubs and headers, compiled with each submission.

use crate::common::has;
use crate::round::Round;

/// The tool, the extension, the grader and a submission that only defines `add`.
const LANGUAGES: [[&str; 4]; 7] = [
    [
        "gcc",
        "c",
        "#include <stdio.h>\n#include \"sum.h\"\nint main() { printf(\"%d\", add(1, 2)); }",
        "#include <sum.h>\nint add(int a, int b) { return a + b; }",
    ],
    [
        "g++",
        "cpp",
        "#include <cstdio>\n#include \"sum.h\"\nint main() { printf(\"%d\", add(1, 2)); }",
        "int add(int a, int b) { return a + b; }",
    ],
    [
        "python3",
        "py",
        "import sum\nprint(sum.add(1, 2))",
        "def add(a, b): return a + b",
    ],
    [
        "rustc",
        "rs",
        "mod sum; fn main() { println!(\"{}\", sum::add(1, 2)) }",
        "pub fn add(a: i32, b: i32) -> i32 { a + b }",
    ],
    [
        "javac",
        "java",
        "public class grader { public static void main(String[] w) { System.out.println(sum.add(1, 2)); } }",
        "public class sum { static int add(int a, int b) { return a + b; } }",
    ],
    [
        "go",
        "go",
        "package main\nimport \"fmt\"\nfunc main() { fmt.Println(add(1, 2)) }",
        "package main\nfunc add(a, b int) int { return a + b }",
    ],
    [
        "fpc",
        "pas",
        "uses sum; begin writeln(add(1, 2)) end.",
        "unit sum; interface function add(a, b: longint): longint;\n\
         implementation function add(a, b: longint): longint; begin add := a + b end; end.",
    ],
];

fn with_graders(languages: &[[&str; 4]]) -> Round {
    let names = languages
        .iter()
        .map(|[_, extension, ..]| format!("'grader.{extension}', "));
    let round = Round::new(&format!("graders = [{}'sum.h']", names.collect::<String>()));
    round
        .folder
        .write("problems/sum/sum.h", "int add(int a, int b);");
    for [_, extension, grader, _] in languages {
        round
            .folder
            .write(&format!("problems/sum/grader.{extension}"), grader);
    }
    round
}

#[test]
fn each_language_gets_its_own_grader() {
    let mut round = with_graders(&LANGUAGES);
    for [_, extension, _, source] in LANGUAGES.iter().filter(|[tool, ..]| has(tool)) {
        round.add(&format!("in-{extension}/sum.{extension}"), source, "AC");
    }
    round.check();
}

#[test]
fn a_submission_cannot_go_around_the_grader() {
    let mut round = with_graders(&LANGUAGES[..1]);
    round
        .add(
            "own-main/sum.c",
            "int add(int a, int b) { return 0; } int main() {}",
            "CE: main",
        )
        .add(
            "other-language/sum.cpp",
            "int main() {}",
            "CE: no grader for cpp, only for c",
        )
        .add(
            "own-header/sum.c",
            "#include \"sum.h\"\nint add(int a, int b) { return 0; }",
            "WA",
        )
        .add("own-header/sum.h", "#define add(a, b) 3", "WA")
        .check();
}

#[test]
fn a_stub_binds_every_language_as_a_grader_does() {
    let mut round = Round::new("graders = ['stub.c']");
    round.folder.write("problems/sum/stub.c", "int main() {}");
    round
        .add("ann/sum.py", "print(3)", "CE: no grader for python")
        .check();
}

#[test]
fn a_grader_takes_headers_from_around_it_but_never_a_solution() {
    let mut round = Round::new("graders = ['sol/grader.c', 'sol/grader.py']");
    (round.folder)
        .write(
            "problems/sum/sol/grader.c",
            "#include \"io.h\"\nint add(); int main() { SHOW(add()); }",
        )
        .write("problems/sum/sol/io.h", "#include \"../show.h\"")
        .write(
            "problems/sum/show.h",
            "#define SHOW(x) __builtin_printf(\"%d\", x)",
        )
        .write(
            "problems/sum/sol/grader.py",
            "from solution import add\nprint(add())",
        )
        .write("problems/sum/sol/solution.py", "def add(): return 3");
    round
        .add("ann/sum.c", "int add() { return 3; }", "AC")
        .add("bob/sum.c", "", "CE: add");
    if has("python3") {
        round.add("cat/sum.py", "def add(): return 4", "WA").add(
            "dan/sum.py",
            "def add(): return 3",
            "AC",
        );
    }
    round.check();
}

#[test]
fn a_broken_grader_is_a_judge_error_and_a_broken_submission_is_not() {
    let is_checked =
        |[tool, extension, ..]: &&[&str; 4]| !["rs", "pas"].contains(extension) && has(tool);
    let mut round = with_graders(&LANGUAGES);
    for [_, extension, ..] in LANGUAGES.iter().filter(is_checked) {
        round.add(&format!("in-{extension}/sum.{extension}"), "(", "CE");
    }
    round.check();
    for [_, extension, grader, source] in LANGUAGES.iter().filter(is_checked) {
        round
            .folder
            .write(&format!("round/in-{extension}/sum.{extension}"), source);
        round.folder.write(
            &format!("problems/sum/grader.{extension}"),
            format!("{grader}\n("),
        );
    }
    let ran = round.folder.run(&["grade", "round", "--format", "json"]);
    let results = ran
        .exits(3)
        .says("the problem's grader.c does not compile")
        .json();
    let mut submissions = results["submissions"].as_array().unwrap().iter();
    assert!(
        submissions.all(|submission| submission["verdict"] == "JE"),
        "{results:#}"
    );
}
