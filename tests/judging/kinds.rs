//! Named files, graders, and problems whose submissions are outputs.

use crate::common::*;
use crate::problem;

#[test]
fn named_files_and_either() {
    let folder = problem(
        "input_file = 'sum.in'\noutput_file = 'sum.out'",
        "",
        &[("1 2\n", "3\n")],
    );
    let open = r#"int main(void) { if (!freopen("sum.in", "r", stdin) || !freopen("sum.out", "w", stdout)) return 1;"#;
    folder.write(
        "in/files/sum.c",
        right_sum().replace("int main(void) {", open),
    );
    folder.write("in/streams/sum.c", right_sum());
    let results = folder.grade(&["in"]);
    assert_eq!(submission_of(&results, "files")["score"], 100);
    let test = &submission_of(&results, "streams")["tests"][0];
    assert_eq!(test["verdict"], "WA");
    assert_eq!(
        test["message"],
        "wrote no file named sum.out, but printed to standard output"
    );

    folder.edit(
        "subtasks.toml",
        "input_file",
        "allow_stdio = true\ninput_file",
    );
    let results = folder.grade(&["in"]);
    for name in ["files", "streams"] {
        assert_eq!(submission_of(&results, name)["score"], 100, "{name}");
    }
}

#[test]
fn an_output_file_that_is_a_link_to_the_answer_is_no_output() {
    let folder = problem("output_file = 'sum.out'", "", &[("1 2\n", "3\n")]);
    let answer = folder.path("problems/sum/tests/all/1.out");
    folder.write(
        "sum.c",
        c_program(&format!(r#"if (symlink({answer:?}, "sum.out")) return 1;"#)),
    );
    assert_eq!(
        verdicts(&folder.grade(&["sum.c", "--no-sandbox"])["submissions"][0]),
        "WA"
    );
}

#[test]
fn graders_and_headers_are_compiled_with_the_submission() {
    let folder = problem("graders = ['grader.c', 'sum.h']", "", &[("1 2\n", "3\n")]);
    folder.write(
        "problems/sum/sum.h",
        "long long add(long long, long long);\n",
    );
    let grader = c_program(r#"printf("%lld\n", add(a, b));"#);
    folder.write(
        "problems/sum/grader.c",
        format!("#include \"sum.h\"\n{grader}"),
    );
    folder.write(
        "in/right/sum.c",
        "#include \"sum.h\"\nlong long add(long long a, long long b) { return a + b; }\n",
    );
    folder.write("in/whole/sum.c", right_sum());
    let results = folder.grade(&["in"]);
    assert_eq!(submission_of(&results, "right")["score"], 100);
    assert_eq!(submission_of(&results, "whole")["verdict"], "CE");
}

#[test]
fn an_output_only_submission_is_a_folder_of_outputs() {
    let keys = "output_only = true\noutput_limit = '1KiB'";
    let folder = problem(keys, "rule = 'sum'", &[("1 2\n", "3\n"); 5]);
    folder
        .write("in/ada/sum/1.out", "3\n")
        .write("in/ada/sum/2.out", b"\xFF\xFE3\0\r\0\n\0");
    folder
        .write("in/ada/sum/3.out", "4\n")
        .write("in/ada/sum/5.out", "3".repeat(2000));
    let results = folder.grade(&["in"]);
    let submission = submission_of(&results, "ada");
    assert_eq!(verdicts(submission), "AC AC WA WA OLE");
    assert_eq!(submission["score"], 40);
    assert_eq!(
        submission["tests"][0]["cpu_seconds"],
        serde_json::Value::Null
    );
}
