use std::fs::{self, File};

use crate::common::*;

fn graded() -> Folder {
    let folder = Folder::sum();
    folder.write("sum.c", overflowing_sum());
    folder
}

#[test]
fn a_failure_shows_the_test_the_line_and_both_sides() {
    let ran = graded().run(&["grade", "sum.c"]).exits(0);
    assert_eq!(ran.stderr, "");
    ran.prints("large/1")
        .prints("line 1")
        .prints("3000000001")
        .prints("-1294967295");
}

#[test]
fn colour_is_for_terminals_and_gives_way_to_no_color() {
    let folder = graded();
    let is_coloured = |variables: &[(&str, &str)]| {
        let mut command = folder.command(&["grade", "sum.c", "-o", "report.txt"]);
        Ran::of(command.envs(variables.iter().copied()))
            .exits(0)
            .stdout
            .contains('\x1b')
    };
    assert!(!is_coloured(&[]));
    assert!(!is_coloured(&[("CLICOLOR_FORCE", "1"), ("NO_COLOR", "1")]));
    assert!(is_coloured(&[("CLICOLOR_FORCE", "1")]));
    assert!(!folder.read("report.txt").contains('\x1b'));
}

#[test]
fn a_closed_pipe_is_no_error_and_files_are_still_written() {
    let folder = graded();
    for arguments in [
        &["grade", "sum.c", "-o", "saved.json"][..],
        &["completions", "bash"],
        &["schema"],
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        assert_eq!(
            Ran::of(folder.command(arguments).stdout(writer))
                .exits(0)
                .stderr,
            ""
        );
    }
    assert!(folder.read("saved.json").contains("\"ranking\""));
}

#[test]
fn output_that_cannot_be_written_is_a_failure() {
    let folder = graded();
    let full = File::options().write(true).open("/dev/full").unwrap();
    Ran::of(folder.command(&["grade", "sum.c"]).stdout(full))
        .exits(3)
        .says("standard output");
}

#[test]
fn a_bad_destination_is_refused_before_any_work() {
    let folder = graded();
    fs::create_dir(folder.path("folder.json")).unwrap();
    for (file, cause) in [
        ("out.pdf", ".json"),
        ("absent/out.json", "create its folder"),
        ("folder.json", "directory"),
    ] {
        folder
            .run(&["grade", "sum.c", "-o", file])
            .exits(2)
            .says(file)
            .says(cause);
    }
    assert!(!folder.cache().exists());
}

#[test]
fn a_report_replaces_the_old_one_through_its_link_and_leaves_nothing_else() {
    let folder = graded();
    folder.write("site/real.csv", "old");
    std::os::unix::fs::symlink("site/real.csv", folder.path("link.CSV")).unwrap();
    folder
        .run(&["grade", "sum.c", "-o", "link.CSV", "-o", "site/new.md"])
        .exits(0);
    assert!(folder.path("link.CSV").is_symlink());
    assert!(folder.read("site/real.csv").contains("30"));
    assert_eq!(fs::read_dir(folder.path("site")).unwrap().count(), 2);
}
