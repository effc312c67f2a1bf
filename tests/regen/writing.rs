use std::fs::{self, Permissions};
use std::os::unix::fs::{PermissionsExt, symlink};

use crate::common::{BUNDLED, Folder};
use crate::package::*;
use crate::snapshot;

#[test]
fn inputs_and_answers_are_created_once() {
    let folder = ungenerated();
    folder.run(&["regen"]).exits(2).says("regen --inputs");
    folder
        .run(&["regen", "--inputs", "--check"])
        .exits(1)
        .prints("missing tests/large/2.in");
    assert_eq!(snapshot(&folder).len(), 2);
    folder
        .run(&["regen", "--inputs"])
        .exits(0)
        .prints("created tests/large/2.out")
        .prints("Compared 4 inputs and 5 answers: wrote 8 files.");
    let input = folder.read("tests/large/1.in");
    let sum: u64 = input
        .split_whitespace()
        .skip(1)
        .map(|it| it.parse::<u64>().unwrap())
        .sum();
    assert!(input.starts_with("50\n"));
    assert_eq!(folder.read("tests/large/1.out"), format!("{sum}\n"));

    let before = snapshot(&folder);
    folder
        .run(&["regen", "--inputs"])
        .exits(0)
        .prints("Up to date");
    assert_eq!(snapshot(&folder), before);
}

#[test]
fn only_what_differs_is_rewritten_and_it_keeps_its_permissions() {
    let folder = written();
    folder
        .write("tests/small/1.out", "\u{feff}5\r\n")
        .write("tests/large/2.out", "7\n");
    let stale = folder.path("tests/large/2.out");
    fs::set_permissions(&stale, Permissions::from_mode(0o640)).unwrap();
    let mut before = snapshot(&folder);
    let ran = folder.run(&["regen", "--check"]).exits(1);
    assert_eq!(
        ran.stdout,
        "differs tests/large/2.out\nCompared 5 answers: 1 file out of date; run `podium regen`.\n"
    );
    assert_eq!(snapshot(&folder), before);

    folder
        .run(&["regen"])
        .exits(0)
        .prints("changed tests/large/2.out\nCompared 5 answers: wrote 1 file.");
    let mut after = snapshot(&folder);
    assert_eq!(after.remove(&stale).unwrap().1, b"200\n");
    before.remove(&stale);
    assert_eq!(after, before);
    assert_eq!(
        stale.metadata().unwrap().permissions().mode() & 0o777,
        0o640
    );
}

#[test]
fn a_new_recipe_gets_the_answer_of_the_new_input() {
    let folder = generated();
    folder.edit(MANIFEST, "n=3 max=100", "n=2 max=1");
    folder.run(&["regen", "--check"]).exits(0);
    folder
        .run(&["regen", "--inputs", "--subtask", "examples"])
        .exits(0)
        .prints("Up to date");
    folder.run(&["regen", "--inputs"]).exits(0);
    assert_eq!(
        folder.read("tests/small/2.in") + &folder.read("tests/small/2.out"),
        "2\n1 1\n2\n"
    );
}

#[test]
fn a_recipe_picks_a_generator_by_its_first_word() {
    let folder = ungenerated();
    folder.write("echo.c", program(r#"printf("2\n%s\n", argv[1]);"#));
    folder.edit(
        MANIFEST,
        "generator =",
        "generators = { echo = \"echo.c\" }\ngenerator =",
    );
    folder.edit(MANIFEST, "n=3 max=100 seed=2", "echo '8 9'");
    folder.run(&["regen", "--inputs"]).exits(0);
    assert_eq!(folder.read("tests/small/2.out"), "17\n");
}

#[test]
fn an_example_keeps_its_spelling_but_gets_a_missing_answer() {
    let folder = written();
    folder
        .write("tests/examples/1.out", " 42 \n\n")
        .write("tests/examples/2.in", "1\n8\n");
    folder.run(&["regen"]).exits(0).prints("wrote 1 file.");
    assert_eq!(
        folder.read("tests/examples/1.out") + &folder.read("tests/examples/2.out"),
        " 42 \n\n8\n"
    );
}

#[test]
fn a_link_is_followed_only_within_the_problem() {
    let (folder, outside) = (written(), Folder::new());
    folder.write("kept.txt", "old\n");
    outside.write("other.txt", "old\n");
    for (test, target) in [
        ("small/1", folder.path("kept.txt")),
        ("small/2", outside.path("other.txt")),
    ] {
        let answer = folder.path(&format!("tests/{test}.out"));
        fs::remove_file(&answer).unwrap();
        symlink(target, answer).unwrap();
    }
    folder.run(&["regen"]).exits(0);
    assert_eq!(
        folder.read("kept.txt") + &outside.read("other.txt") + &folder.read("tests/small/2.out"),
        "5\nold\n15\n"
    );
}

#[test]
fn the_bundled_recipes_give_the_committed_bytes() {
    let args = [
        "-C",
        BUNDLED,
        "regen",
        "--inputs",
        "--check",
        "--subtask",
        "k0",
        "--time-limit",
        "60s",
    ];
    Folder::new().run(&args).exits(0).prints("Up to date");
}

#[test]
fn an_equal_copy_of_an_answer_changes_with_it() {
    let folder = written();
    folder
        .write("tests/small/1.out", "old\n")
        .write("tests/small/1.ANS", "old\r\n");
    folder.run(&["regen"]).exits(0);
    assert_eq!(
        folder.read("tests/small/1.out") + &folder.read("tests/small/1.ANS"),
        "5\n5\n"
    );
}
