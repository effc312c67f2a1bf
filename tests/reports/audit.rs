//! What `check` found, in each format.

use crate::common::{Folder, Ran, SUM_MANIFEST, overflowing_sum, right_sum};

/// `narrow.c` is stated to earn 100, and earns 30.
fn surprising() -> Folder {
    let folder = Folder::sum();
    let solutions = [("right", 100), ("narrow", 100), ("known", 30)].map(|(name, score)| {
        format!("\n[[problems.sum.solutions]]\npath = \"{name}.c\"\nscore = {score}\n")
    });
    folder.write(
        "subtasks.toml",
        SUM_MANIFEST.to_owned() + &solutions.concat(),
    );
    folder.write("problems/sum/right.c", right_sum());
    folder.write("problems/sum/narrow.c", overflowing_sum());
    folder.write("problems/sum/known.c", overflowing_sum());
    folder
}

#[test]
fn the_matrix_marks_only_surprises_and_every_format_tells_of_them() {
    let folder = surprising();
    let args = "check -o c.json -o c.xml -o c.md -o c.html";
    let ran = folder.run(&args.split(' ').collect::<Vec<_>>()).exits(1);
    for text in [&ran.stdout, &folder.read("c.md"), &folder.read("c.html")] {
        let marked: Vec<_> = text.lines().filter(|line| line.contains("! 30")).collect();
        assert!(
            matches!(marked[..], [row] if row.contains("narrow.c")),
            "{text}"
        );
        assert!(
            text.contains("known.c") && text.contains("Check failed:"),
            "{text}"
        );
    }

    let json: serde_json::Value = serde_json::from_str(&folder.read("c.json")).unwrap();
    let narrow = &json["problems"][0]["solutions"][1];
    let total = serde_json::json!({"verdict": "WA", "score": 30, "surprise": true});
    assert_eq!(narrow["total"], total);

    let text = folder.read("c.xml");
    let xml = roxmltree::Document::parse(&text).unwrap();
    assert_eq!(xml.root_element().attribute("failures"), Some("1"));
    let failure = xml.descendants().find(|it| it.has_tag_name("failure"));
    assert!(failure.unwrap().text().unwrap().contains("narrow.c"));
}

#[test]
fn an_annotation_has_the_path_from_the_repositorys_root_and_the_line() {
    let folder = Folder::new();
    folder.write("a,b/subtasks.toml", "[problems.sum]\n\"50%\" = 1\n");
    let mut check = folder.command(&["check", "--quick"]);
    check.current_dir(folder.path("a,b"));
    assert!(!Ran::of(&mut check).exits(2).stderr.contains("::error"));
    check.env("GITHUB_ACTIONS", "true");
    check.env("GITHUB_WORKSPACE", folder.path(""));
    let ran = Ran::of(&mut check);
    let line = ran.stderr.lines().find(|it| it.starts_with("::error"));
    let line = line.unwrap_or_else(|| panic!("{}", ran.stderr));
    assert!(
        line.starts_with("::error file=a%2Cb/subtasks.toml,line=2,title="),
        "{line}"
    );
    assert!(line.contains("50%25"), "{line}");
}
