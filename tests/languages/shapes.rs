//! Programs that are not one plain source: executables, scripts, folders and their neighbours.

use std::path::Path;

use crate::common::{Ran, has, right_sum, submission_of};
use crate::round::Round;

const ACCEPT: &str = "int main(void) { return ACCEPTED; }\n";

fn with_checker(path: &str) -> Round {
    let mut round = Round::new(&format!(
        "checker = {{ path = '{path}', protocol = 'kattis' }}"
    ));
    // Wrong, so that only the checker can accept it.
    round.add("ann/sum.c", "int main() {}", "AC");
    round
}

#[test]
fn an_executable_is_graded_as_it_is() {
    let round = Round::new("");
    round.folder.write("source.c", right_sum());
    Ran::of(
        &mut round
            .folder
            .command_of(Path::new("cc"), &["source.c", "-o", "sum"]),
    )
    .exits(0);
    assert_eq!(round.folder.grade(&["sum"])["submissions"][0]["score"], 100);
}

#[test]
fn identical_sources_share_a_build_whatever_their_names() {
    let mut round = Round::new("");
    round
        .add("ann/sum.c", right_sum(), "AC")
        .add("-o b'é $x/SUM.C", right_sum(), "AC");
    let results = round
        .add("cat/sum.c", right_sum().replace('\n', "\r\n"), "AC")
        .check();
    assert_eq!(submission_of(&results, "ann")["language"], "c");
    let files = walkdir::WalkDir::new(round.folder.cache())
        .into_iter()
        .flatten();
    assert_eq!(
        files.filter(|file| file.file_name() == "program").count(),
        1
    );
}

#[test]
fn a_header_beside_a_source_is_part_of_it() {
    let mut round = Round::new("");
    let source = "#include <stdio.h>\n#include \"value.h\"\nint main() { printf(\"%d\", VALUE); }";
    round
        .add("ann/sum.c", source, "AC")
        .add("ann/value.h", "#define VALUE 3", "AC");
    round
        .add("bob/sum.c", source, "WA")
        .add("bob/value.h", "#define VALUE 4", "WA");
    round
        .add("cat/sum.c", source, "CE: sum.c:2:10: fatal error: value.h")
        .check();
}

#[test]
fn a_header_may_lie_in_a_folder_below_its_source() {
    let mut round = Round::new("");
    let source = "#include \"lib/value.h\"\nint main() { __builtin_printf(\"%d\", VALUE); }";
    round
        .add("ann/sum.c", source, "AC")
        .add("ann/lib/value.h", "#define VALUE 3", "AC");
    round.add("bob/sum.c", right_sum(), "AC").check();
}

#[test]
fn an_oversized_source_is_refused_unread() {
    let mut round = Round::new("");
    round
        .add(
            "ann/sum.c",
            right_sum() + &" ".repeat(17 << 20),
            "CE: at most 16",
        )
        .check();
}

#[test]
fn the_jurys_source_includes_from_around_it() {
    let round = with_checker("tools/check/checker.c");
    (round.folder)
        .write(
            "problems/sum/tools/check/checker.c",
            format!("#include <near.h>\n{ACCEPT}"),
        )
        .write(
            "problems/sum/tools/check/near.h",
            "#include \"../shared/far.h\"",
        )
        .write("problems/sum/tools/shared/far.h", "#define ACCEPTED 42");
    round.check();
    round
        .folder
        .edit("problems/sum/tools/shared/far.h", "42", "43");
    assert_eq!(
        round.folder.grade(&["round"])["submissions"][0]["verdict"],
        "WA"
    );
}

#[test]
fn a_folder_of_sources_is_compiled_together() {
    let round = with_checker("checker");
    (round.folder)
        .write(
            "problems/sum/checker/start.c",
            format!("extern int ACCEPTED;\n{ACCEPT}"),
        )
        .write("problems/sum/checker/-code.c", "int ACCEPTED = 42;")
        .write("problems/sum/checker/notes.txt", "not a source");
    round.check();
}

#[test]
fn a_python_checker_imports_its_neighbour() {
    if has("python3") {
        let round = with_checker("checker.py");
        (round.folder)
            .write(
                "problems/sum/checker.py",
                "from codes import ACCEPTED\nexit(ACCEPTED)",
            )
            .write("problems/sum/codes.py", "ACCEPTED = 42");
        round.check();
    }
}

#[test]
fn build_and_run_scripts_are_obeyed() {
    let run = "#!/bin/sh\r\ncat \"$1\" | wc -l >/dev/null && \"$(dirname \"$0\")/inner\"\r\n";
    let compile = "#!/bin/sh\nset -e\ngcc -DACCEPTED=42 -o inner source.c\nchmod +x inner\n";
    for (build, run) in [
        (compile.to_owned(), Some(run)),
        (format!("{compile}ln -s inner run"), None),
    ] {
        let round = with_checker("checker");
        round
            .folder
            .write("problems/sum/checker/source.c", ACCEPT)
            .write("problems/sum/checker/build", build);
        run.map(|run| round.folder.write("problems/sum/checker/run", run));
        round.check();
    }
}
