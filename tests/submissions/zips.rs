use std::fs::{self, File};
use std::io::Write;

use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

use crate::common::{Folder, overflowing_sum, right_sum};
use crate::pack::pack;
use crate::{assert_ungraded, graded, ranking};

/// Entries whose content begins with `->` are links.
fn zip(folder: &Folder, name: &str, entries: &[(&str, &str)]) {
    let mut writer = ZipWriter::new(File::create(folder.path(name)).unwrap());
    let options = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
    for (name, content) in entries {
        if let Some(target) = content.strip_prefix("->") {
            writer.add_symlink(*name, target, options).unwrap();
        } else {
            writer.start_file(*name, options).unwrap();
            writer.write_all(content.as_bytes()).unwrap();
        }
    }
    writer.finish().unwrap();
}

/// Writes `new` at `offset` from each place where the file has `mark`.
fn overwrite(folder: &Folder, name: &str, mark: &str, offset: usize, new: &[u8]) {
    let mut bytes = fs::read(folder.path(name)).unwrap();
    for start in memchr::memmem::find_iter(&bytes.clone(), mark) {
        bytes[start + offset..][..new.len()].copy_from_slice(new);
    }
    folder.write(name, bytes);
}

/// Makes the zip's directory say that each entry unpacks to `size`.
fn declare_size(folder: &Folder, name: &str, size: u32) {
    overwrite(folder, name, "PK\x01\x02", 24, &size.to_le_bytes());
}

#[test]
fn a_zip_is_graded_like_its_folder_whatever_wraps_it() {
    let folder = Folder::sum();
    folder
        .write("in/ann/sum.c", right_sum())
        .write("in/Zoë/sum.c", overflowing_sum());
    let expected = graded(&folder.grade(&["in"]));
    assert_eq!(
        expected,
        ["ann | sum | ann/sum.c | 100", "Zoë | sum | Zoë/sum.c | 30"]
    );
    for prefix in ["", "round 1/", "export/round 1/", "sum/"] {
        pack(&folder.path("in"), prefix, &folder.path("all.ZIP"));
        let results = folder.grade(&["all.ZIP"]);
        assert_eq!(ranking(&results), ["ann | 100", "Zoë | 30"], "{prefix}");
        assert!(prefix == "sum/" || graded(&results) == expected, "{prefix}");
    }
    let entries = [
        ("r\\ann\\sum.c", &*right_sum()),
        ("r\\Zoë\\sum.c", &overflowing_sum()),
        ("__MACOSX/r/._ann", ""),
    ];
    zip(&folder, "windows.zip", &entries);
    assert_eq!(graded(&folder.grade(&["windows.zip"])), expected);
}

#[test]
fn each_contestant_may_hand_in_a_zip_and_a_broken_one_stops_nobody() {
    let folder = Folder::sum();
    folder.write("in/cy.zip", "not a zip");
    zip(&folder, "in/ann.zip", &[("sum.c", &right_sum())]);
    zip(&folder, "in/bob.zip", &[("bob/sum.c", &overflowing_sum())]);
    zip(&folder, "in/di.zip", &[("sum.c", &right_sum())]);
    declare_size(&folder, "in/di.zip", 300 << 20);
    let results = folder.grade(&["in"]);
    assert_eq!(
        ranking(&results),
        ["ann | 100", "bob | 30", "cy | 0", "di | 0"]
    );
    assert_ungraded(
        &results,
        &[
            ("cy.zip", "not a whole zip"),
            ("di.zip", "the limit is 256"),
        ],
    );
    folder
        .run(&["grade", "in/cy.zip"])
        .exits(2)
        .says("not a whole zip");
}

#[test]
fn nothing_in_a_zip_leads_outside_it() {
    let folder = Folder::sum();
    folder.write("jury.c", right_sum());
    let (outside, absolute) = (folder.path(""), folder.path("absolute.c"));
    let climbing = format!(
        "../../../../../../../..{}",
        folder.path("climbed.c").display()
    );
    let (to_folder, to_jury) = (
        format!("->{}", outside.display()),
        format!("->{}", folder.path("jury.c").display()),
    );
    let entries = [
        ("ann/sum.c", &*right_sum()),
        (absolute.to_str().unwrap(), "x"),
        (&climbing, "x"),
        ("bob/door", &to_folder),
        ("bob/door/through.txt", "x"),
        ("bob/sum.c", &to_jury),
        ("cy/sum.c", "->../ann/sum.c"),
    ];
    zip(&folder, "all.zip", &entries);
    let results = folder.grade(&["all.zip"]);
    assert_eq!(ranking(&results), ["ann | 100", "bob | 0", "cy | 0"]);
    let listed = results["ungraded"].to_string();
    assert_eq!(
        listed.matches("its path leads outside the zip").count(),
        2,
        "{listed}"
    );
    for name in ["absolute.c", "climbed.c", "through.txt"] {
        assert!(
            !folder.path(name).exists() && listed.contains(name),
            "{name}"
        );
    }
}

#[test]
fn a_zip_past_a_limit_is_refused_before_it_is_unpacked() {
    let folder = Folder::sum();
    zip(&folder, "file.zip", &[("ann/sum.c", "x")]);
    declare_size(&folder, "file.zip", 257 << 20);
    folder
        .run(&["grade", "file.zip"])
        .exits(2)
        .says("a file in it unpacks to 257");

    zip(
        &folder,
        "total.zip",
        &["a", "b", "c", "d", "e"].map(|name| (name, "x")),
    );
    declare_size(&folder, "total.zip", 250 << 20);
    folder
        .run(&["grade", "total.zip"])
        .exits(2)
        .says("the limit is 1.0 GiB");

    let names: Vec<String> = (0..=50_000).map(|index| index.to_string()).collect();
    zip(
        &folder,
        "count.zip",
        &names
            .iter()
            .map(|name| (name.as_str(), ""))
            .collect::<Vec<_>>(),
    );
    folder
        .run(&["grade", "count.zip"])
        .exits(2)
        .says("50001 entries, and the limit is 50000");
}

#[test]
fn an_entry_that_is_larger_than_it_says_is_not_unpacked() {
    let folder = Folder::sum();
    folder
        .write("in/ann/sum.c", right_sum() + &" ".repeat(1 << 20))
        .write("in/bob/sum.c", right_sum());
    pack(&folder.path("in/ann"), "", &folder.path("in/cy.zip"));
    fs::remove_dir_all(folder.path("in/ann")).unwrap();
    declare_size(&folder, "in/cy.zip", 1000);
    let results = folder.grade(&["in"]);
    assert_eq!(ranking(&results), ["bob | 100", "cy | 0"]);
    assert_ungraded(&results, &[("cy/sum.c", "cannot be unpacked")]);
}

#[test]
fn an_entry_that_is_left_in_the_zip_is_listed_wherever_a_file_would_be() {
    let folder = Folder::sum();
    let entries = [
        ("ann.bak/sum.c", "->nowhere"),
        ("bob/sum.c", &right_sum()),
        ("bob/sum.c.bak", "->nowhere"),
        ("bob/.git/HEAD", "->nowhere"),
    ];
    zip(&folder, "all.zip", &entries);
    let results = folder.grade(&["all.zip"]);
    assert_eq!(ranking(&results), ["bob | 100", "ann.bak | 0"]);
    assert_ungraded(&results, &[("ann.bak/sum.c", "leads nowhere")]);
}

#[test]
fn an_entry_that_a_later_one_hides_is_listed_by_name() {
    let folder = Folder::sum();
    let entries = [
        ("Zoë/sum.c", &*right_sum()),
        ("bob/sum.c", &right_sum()),
        ("bob/.DS_Store", ""),
        ("Twin/sum.c", &overflowing_sum()),
        ("bob/.DS_Twin_", ""),
    ];
    zip(&folder, "all.zip", &entries);
    // The writer refuses to repeat a name.
    for (old, new) in [("DS_Twin_", "DS_Store"), ("Twin", "Zoë")] {
        overwrite(&folder, "all.zip", old, 0, new.as_bytes());
    }
    let results = folder.grade(&["all.zip"]);
    assert_eq!(ranking(&results), ["bob | 100", "Zoë | 30"]);
    assert_ungraded(&results, &[("Zoë/sum.c", "several entries of this name")]);
}
