use std::fs;
use std::os::unix::fs::symlink;

use crate::common::{Folder, right_sum};
use crate::{assert_ungraded, ranking};

#[test]
fn a_link_is_followed_only_within_its_contestants_folder() {
    let folder = Folder::sum();
    folder
        .write("jury.c", right_sum())
        .write("in/ann/work/final.txt", right_sum());
    for (contestant, target) in [
        ("ann", "work/final.txt"),
        ("bob", "../ann/work/final.txt"),
        ("cy", "../../jury.c"),
        ("di", "gone.c"),
        ("ed", "sum.c"),
    ] {
        fs::create_dir_all(folder.path(&format!("in/{contestant}"))).unwrap();
        symlink(target, folder.path(&format!("in/{contestant}/sum.c"))).unwrap();
    }
    symlink("../../problems", folder.path("in/ed/tests")).unwrap();
    let results = folder.grade(&["in"]);
    assert_eq!(
        ranking(&results),
        ["ann | 100", "bob | 0", "cy | 0", "di | 0", "ed | 0"]
    );
    let links = ["bob/sum.c", "cy/sum.c", "di/sum.c", "ed/sum.c", "ed/tests"]
        .map(|path| (path, "it is a link"));
    assert_ungraded(
        &results,
        &[&[("ann/work/final.txt", ".txt")], &links[..]].concat(),
    );
}

#[test]
fn in_a_flat_folder_no_link_is_followed() {
    let folder = Folder::sum();
    folder.write("in/ann.c", right_sum());
    symlink("ann.c", folder.path("in/bob.c")).unwrap();
    assert_eq!(ranking(&folder.grade(&["in"])), ["ann | 100", "bob | 0"]);
}

#[test]
fn a_fifo_does_not_hold_up_the_batch() {
    let folder = Folder::sum();
    folder.write("in/ann/sum.c", right_sum());
    fs::create_dir(folder.path("in/bob")).unwrap();
    rustix::fs::mkfifoat(
        rustix::fs::CWD,
        folder.path("in/bob/sum.c"),
        rustix::fs::Mode::RUSR,
    )
    .unwrap();
    let results = folder.grade(&["in"]);
    assert_eq!(ranking(&results), ["ann | 100", "bob | 0"]);
    assert_ungraded(&results, &[("bob/sum.c", "not a regular file")]);
}
