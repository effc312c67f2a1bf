use crate::common::{Folder, right_sum, submission_of, verdicts};
use crate::pack::pack;
use crate::{assert_ungraded, graded, ranking, two_problems};

fn output_only() -> Folder {
    let folder = Folder::new();
    let manifest = "[problems.maze]\noutput_only = true\n[[problems.maze.subtasks]]\nname = 'all'\npoints = 100\nrule = 'sum'\n";
    folder.write("subtasks.toml", manifest);
    for test in 1..=4 {
        folder.pair("maze", &format!("all/0{test}"), "?\n", format!("{test}\n"));
    }
    folder
}

#[test]
fn outputs_are_known_by_their_tests_name_or_number() {
    let folder = output_only();
    for (test, name) in ["01.out", "output_002.txt", "maze3.OUT", "out/4.txt"]
        .iter()
        .enumerate()
    {
        folder.write(&format!("in/ann/{name}"), format!("{}\n", test + 1));
    }
    folder
        .write("in/bob/maze/01.out", "1\n")
        .write("in/bob/maze/02.out", "7\n")
        .write("in/bob/maze/1.txt", "7\n");
    folder
        .write("in/bob/maze/03.in", "3\n")
        .write("in/bob/maze/9.out", "")
        .write("in/bob/maze.c", right_sum());
    folder.write("in/bob/maze/log4.txt", "4\n");
    let results = folder.grade(&["in"]);
    assert_eq!(
        graded(&results),
        ["ann | maze | ann | 100", "bob | maze | bob/maze | 25"]
    );
    assert_eq!(verdicts(submission_of(&results, "bob")), "AC WA WA WA");
    assert_eq!(
        submission_of(&results, "bob")["notes"][0],
        "it has outputs for 2 of 4 tests"
    );
    let listed = [
        ("bob/maze.c", "takes outputs"),
        ("bob/maze/03.in", "not that of"),
        ("bob/maze/1.txt", "in its place"),
        ("bob/maze/9.out", "not that of"),
        ("bob/maze/log4.txt", "not that of"),
    ];
    assert_ungraded(&results, &listed);

    assert_eq!(ranking(&folder.grade(&["in/ann"])), ["ann | 100"]);
    assert_eq!(
        ranking(&folder.grade(&["in/ann/01.out", "in/ann/maze3.OUT"])),
        ["ann | 50"]
    );
    pack(&folder.path("in/ann"), "", &folder.path("cy.zip"));
    assert_eq!(ranking(&folder.grade(&["cy.zip"])), ["cy | 100"]);
}

#[test]
fn a_name_that_two_subtasks_have_needs_its_folder() {
    let folder = Folder::sum();
    folder.edit(
        "subtasks.toml",
        "time_limit",
        "output_only = true\ntime_limit",
    );
    folder
        .write("ann/small/1.out", "3\n")
        .write("ann/small/2.out", "42\n")
        .write("ann/1.out", "3000000001\n");
    let results = folder.grade(&["ann"]);
    assert_eq!(ranking(&results), ["ann | 30"]);
    assert_ungraded(&results, &[("ann/1.out", "more than one test")]);
}

#[test]
fn outputs_and_sources_go_together_in_one_contest() {
    let folder = two_problems();
    folder.edit(
        "subtasks.toml",
        "[problems.product]",
        "[problems.product]\noutput_only = true",
    );
    folder
        .write("in/ann/sum.c", right_sum())
        .write("in/ann/product/1.out", "6\n");
    folder.write("in/bob/sum/1.out", "6\n");
    assert_eq!(ranking(&folder.grade(&["in"])), ["ann | 200", "bob | 0"]);
}
