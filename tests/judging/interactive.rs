use crate::common::*;
use crate::problem;

/// Sends the test's number and wants it back doubled. The number 0 makes it crash, and 1 makes it
/// send far more than a pipe holds. Its last argument's first letter is its protocol.
const INTERACTOR: &str = r#"
#include <stdio.h>
#include <stdlib.h>
int main(int argc, char **argv) {
  char protocol = argv[argc - 1][0];
  FILE *input = protocol == 'c' ? fopen("input.txt", "r") : fopen(argv[1], "r"), *from = stdin, *to = stdout;
  if (protocol == 'c') { to = fopen(argv[2], "w"); from = fopen(argv[1], "r"); }
  int number, reply = -1;
  if (fscanf(input, "%d", &number) != 1 || number == 0) abort();
  fprintf(to, "%d\n", number);
  for (int i = 0; number == 1 && i < 200000; i++) fputs("more\n", to);
  fflush(to);
  int right = fscanf(from, "%d", &reply) == 1 && reply == 2 * number;
  if (protocol == 'c') return printf("%d\n", right) < 0;
  if (protocol == 't') return fprintf(fopen(argv[2], "w"), "%d\n", reply), !right;
  return right ? 42 : 43;
}
"#;

/// What a solution does once it has read `n`, and the verdict for that.
const CONDUCT: [(&str, &str, &str); 9] = [
    ("right", "say(2 * n);", "AC"),
    (
        "chatty",
        "say(2 * n); for (int i = 0; i < 200000; i++) fputs(\"bye\\n\", to);",
        "AC",
    ),
    ("wrong", "say(n);", "WA"),
    ("silent", "", "WA"),
    ("crashes", "abort();", "RE"),
    ("crashes-after-right", "say(2 * n); abort();", "RE"),
    (
        "crashes-at-the-end-of-input",
        "say(n); if (fscanf(from, \"%d\", &n) != 1) abort();",
        "WA",
    ),
    ("loops-after-wrong", "say(n); for (;;) {}", "WA"),
    (
        "never-flushes",
        "fprintf(to, \"%d\\n\", 2 * n); fscanf(from, \"%d\", &n);",
        "TLE",
    ),
];

fn solution(body: &str) -> String {
    format!(
        "#include <stdio.h>\n#include <stdlib.h>\n\
         #define say(n) fprintf(to, \"%d\\n\", n), fflush(to)\n\
         int main(int argc, char **argv) {{\n\
           FILE *from = argc > 2 ? fopen(argv[1], \"r\") : stdin, *to = argc > 2 ? fopen(argv[2], \"w\") : stdout;\n\
           int n;\n if (fscanf(from, \"%d\", &n) != 1) return 7;\n {body}\n return 0;\n}}\n"
    )
}

fn contest(protocol: &str, more: &str, input: &str) -> Folder {
    let interactor = format!(
        "interactor = {{ path = 'talk.c', protocol = '{protocol}', args = ['{protocol}']{more} }}"
    );
    let folder = problem(
        &format!("time_limit = '500ms'\n{interactor}"),
        "",
        &[(input, "42\n")],
    );
    folder.write("problems/sum/talk.c", INTERACTOR);
    folder
}

fn whichever_side_ends_first(protocol: &str, more: &str) {
    let folder = contest(protocol, more, "21\n");
    for (name, body, _) in CONDUCT {
        folder.write(&format!("in/{name}/sum.c"), solution(body));
    }
    let results = folder.grade(&["in"]);
    for (name, _, verdict) in CONDUCT {
        let test = &submission_of(&results, name)["tests"][0];
        // On FIFOs that podium cannot tell apart, a crash counts whenever it comes, as in CMS.
        let is_late_crash = name == "crashes-at-the-end-of-input" && more.contains("fifo");
        let verdict = if is_late_crash { "RE" } else { verdict };
        assert_eq!(test["verdict"], verdict, "{name}: {test}");
    }

    folder.pair("sum", "all/1", "1\n", "\n");
    assert_eq!(
        folder.grade(&["in/silent/sum.c"])["submissions"][0]["verdict"],
        "WA"
    );
    folder.pair("sum", "all/1", "0\n", "\n");
    folder
        .run(&["grade", "in/right/sum.c"])
        .exits(3)
        .says("the interactor")
        .says("SIGABRT");
}

#[test]
fn a_kattis_interactor() {
    whichever_side_ends_first("kattis", "");
}

#[test]
fn a_testlib_interactor() {
    whichever_side_ends_first("testlib", "");
}

#[test]
fn a_cms_manager_on_the_standard_streams() {
    whichever_side_ends_first("cms", "");
}

#[test]
fn a_cms_manager_on_named_fifos() {
    whichever_side_ends_first("cms", ", fifo_arguments = true");
}

#[test]
fn a_side_that_never_opens_its_fifos_blocks_nobody() {
    let folder = contest("cms", ", fifo_arguments = true", "21\n");
    folder
        .write("idle.c", "int main(void) { return 0; }\n")
        .write("right.c", solution("say(2 * n);"));
    assert_eq!(folder.grade(&["idle.c"])["submissions"][0]["verdict"], "WA");
    folder.write("problems/sum/talk.c", "int main(void) { return 5; }\n");
    folder
        .run(&["grade", "right.c"])
        .exits(3)
        .says("exit code 5");
    folder.edit("subtasks.toml", ", fifo_arguments = true", "");
    folder
        .run(&["grade", "right.c"])
        .exits(3)
        .says("exit code 5");
}

#[test]
fn what_a_testlib_interactor_writes_is_then_judged() {
    let folder = contest("testlib", "", "21\n");
    folder.edit(
        "subtasks.toml",
        "interactor =",
        "compare = 'tokens'\ninteractor =",
    );
    folder
        .pair("sum", "all/2", "21\n", "43\n")
        .write("sum.c", solution("say(2 * n);"));
    assert_eq!(
        verdicts(&folder.grade(&["sum.c"])["submissions"][0]),
        "AC WA"
    );
}

#[test]
fn a_manager_may_write_before_the_solution_opens_and_after_it_ends() {
    let folder = contest("cms", ", fifo_arguments = true", "21\n");
    let manager = |steps: &str| {
        let open = r#"FILE *to = fopen(argv[2], "w"), *from = fopen(argv[1], "r"); int n = 0;"#;
        format!(
            "#include <stdio.h>\nint main(int c, char **argv) {{ {open} {steps} printf(\"%d\", n == 42); }}"
        )
    };
    let late = solution("say(2 * n);").replace("FILE *from", "usleep(100000); FILE *from");
    folder.write("sum.c", format!("#include <unistd.h>\n{late}"));
    for steps in [
        r#"fputs("21", to); fclose(to); fscanf(from, "%d", &n);"#,
        r#"fputs("21 ", to); fflush(to); while (fscanf(from, "%d", &n) == 1) {} fputs("bye", to); fflush(to);"#,
    ] {
        folder.write("problems/sum/talk.c", manager(steps));
        assert_eq!(
            folder.grade(&["sum.c"])["submissions"][0]["verdict"],
            "AC",
            "{steps}"
        );
    }
}

#[test]
fn named_fifos_may_run_the_other_way_round() {
    let folder = contest("cms", ", fifo_arguments = true", "21\n");
    let swapped = |source: &str| {
        source
            .replace("argv[1]", "argv[X]")
            .replace("argv[2]", "argv[1]")
            .replace("[X]", "[2]")
    };
    let slow = INTERACTOR.replace("int right =", "usleep(100000); int right =");
    folder.write(
        "problems/sum/talk.c",
        format!("#include <unistd.h>{}", swapped(&slow)),
    );
    folder.write("sum.c", swapped(&solution("say(2 * n);")));
    assert_eq!(folder.grade(&["sum.c"])["submissions"][0]["verdict"], "AC");
}

#[test]
fn a_slow_interactor_is_not_charged_to_the_solution() {
    let folder = contest("kattis", "", "21\n");
    let slow = INTERACTOR.replace("int number,", "usleep(3000000); int number,");
    folder.write("problems/sum/talk.c", format!("#include <unistd.h>{slow}"));
    folder.write("sum.c", solution("say(2 * n);"));
    let results = folder.grade(&["sum.c", "--time-limit", "50ms"]);
    assert_eq!(results["submissions"][0]["verdict"], "AC");
}
