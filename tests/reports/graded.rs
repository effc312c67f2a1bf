//! Reports of real runs.

use serde_json::Value;

use crate::common::{Folder, c_program, overflowing_sum, right_sum};

fn contest() -> Folder {
    let folder = Folder::sum();
    let crash = c_program(r#"fprintf(stderr, "read %lld\n", a); return 3;"#);
    folder.write("all/s1/sum.c", right_sum());
    folder.write("all/s2/sum.c", overflowing_sum());
    folder.write("all/s3/sum.c", crash);
    folder.write("all/s10/sum.c", "int main(void) { return nothing; }");
    folder.write("all/s11/essay.docx", "");
    folder
}

fn without_timings(json: &str) -> Value {
    fn strip(value: &mut Value) {
        let timings = ["cpu_seconds", "wall_seconds", "cached", "rerun"];
        match value {
            Value::Object(fields) => {
                fields.retain(|key, _| !timings.contains(&key.as_str()));
                fields.values_mut().for_each(strip);
            }
            Value::Array(items) => items.iter_mut().for_each(strip),
            _ => {}
        }
    }
    let mut results = serde_json::from_str(json).unwrap();
    strip(&mut results);
    results
}

#[test]
fn saved_results_give_every_report_that_grade_gave() {
    let folder = contest();
    let kinds = ["json", "txt", "csv", "xml", "md", "html"];
    for (command, stem) in [("grade all", "first"), ("report first.json", "again")] {
        let outputs = kinds.map(|kind| format!("-o {stem}.{kind}")).join(" ");
        let line = format!("{command} --details --handouts {stem} {outputs}");
        folder.run(&line.split(' ').collect::<Vec<_>>()).exits(0);
    }
    let pages = ["s1", "s2", "s3", "s10", "s11"].map(|name| format!("/{name}.html"));
    for end in kinds.map(|kind| format!(".{kind}")).iter().chain(&pages) {
        let [first, again] = ["first", "again"].map(|stem| folder.read(&format!("{stem}{end}")));
        assert_eq!(first, again, "{end}");
    }
    for secret in ["3000000001", "read 3000000000"] {
        assert!(folder.read("first.html").contains(secret), "{secret}");
        for page in &pages {
            assert!(!folder.read(&format!("first{page}")).contains(secret));
        }
    }
    assert!(folder.read("first/s3.html").contains("code 3"));
}

#[test]
fn real_shards_merge_to_the_whole_unless_a_source_changed_between_them() {
    let folder = contest();
    folder.grade(&["all", "-o", "whole.json"]);
    let grade = |index: u32| {
        let (shard, file) = (format!("{index}/3"), format!("{index}.json"));
        folder.grade(&["all", "--shard", &shard, "-o", &file]);
    };
    (1..=3).for_each(grade);
    let merge = ["3.json", "1.json", "2.json", "--format", "json"];
    assert_eq!(
        without_timings(&folder.report(&merge)),
        without_timings(&folder.read("whole.json"))
    );
    folder.write("all/s2/sum.c", right_sum());
    grade(2);
    assert!(folder.refusal(&merge).contains("other submissions"));
}

#[test]
fn mending_an_answer_shows_who_gains() {
    let folder = contest();
    let answer = "problems/sum/tests/large/2.out";
    folder
        .write(answer, "7\n")
        .grade(&["all", "-o", "old.json"]);
    (folder.write(answer, "1000001\n")).grade(&["all", "-o", "new.json"]);
    let text = folder.report(&["new.json", "--against", "old.json"]);
    let text = text.split_whitespace().collect::<Vec<_>>().join(" ");
    for part in [
        "sum: other answer in large/2",
        "s1 30 → 100 +70 1 large/2 WA → AC",
        "s2 30 1 → 2 large/2 WA → AC",
        "1 score and 1 rank changed.",
    ] {
        assert!(text.contains(part), "{part}: {text}");
    }
}

#[test]
fn shards_differ_in_flags_and_in_what_a_checker_or_a_grader_includes() {
    let folder = Folder::sum();
    let checker = "#include \"verdict.h\"\nint main(void) { return VERDICT; }\n";
    let tools = "checker = { path = 'check.c', protocol = 'testlib' }\ngraders = ['lib.c']\n";
    folder
        .edit(
            "subtasks.toml",
            "[problems.sum]\n",
            &format!("[languages.c]\nflags = '-O1'\n[problems.sum]\n{tools}"),
        )
        .write("problems/sum/check.c", checker)
        .write("problems/sum/verdict.h", "#define VERDICT 0\n")
        .write(
            "problems/sum/lib.c",
            "#include \"limit.h\"\nint limit = LIMIT;\n",
        )
        .write("problems/sum/limit.h", "#define LIMIT 0\n")
        .write("all/s1/sum.c", right_sum())
        .write("all/s2/sum.c", overflowing_sum());
    folder.grade(&["all", "--shard", "1/2", "-o", "1.json"]);
    let second = ["all", "--shard", "2/2", "-o", "2.json"];
    for (file, old, new, difference) in [
        ("problems/sum/verdict.h", "0", "1", "other rules"),
        ("problems/sum/limit.h", "0", "1", "other rules"),
        (
            "subtasks.toml",
            "-O1",
            "-O0",
            "other flags or commands for c",
        ),
    ] {
        folder.edit(file, old, new).grade(&second);
        let refusal = folder.refusal(&["1.json", "2.json"]);
        assert!(refusal.contains(difference), "{refusal}");
        folder.edit(file, new, old);
    }
    folder
        .edit("problems/sum/check.c", "\n", "\r\n")
        .grade(&second);
    assert!(folder.report(&["1.json", "2.json"]).contains("s2"));
}
