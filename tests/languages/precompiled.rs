//! The precompiled header is used where it may be, and changes what no source means.

use std::path::PathBuf;

use crate::common::has;
use crate::round::Round;

/// A small header stands in for bits/stdc++.h, which takes many seconds to precompile.
const SETTINGS: &str = "[languages.cpp]\nprecompiled_header = 'cassert'";

fn headers_in_cache(round: &Round) -> Vec<PathBuf> {
    let files = walkdir::WalkDir::new(round.folder.cache())
        .into_iter()
        .flatten();
    let paths = files.map(walkdir::DirEntry::into_path);
    paths
        .filter(|path| path.extension().is_some_and(|extension| extension == "gch"))
        .collect()
}

fn asserting(condition: &str) -> String {
    format!("#include <cassert>\nint main() {{ assert({condition}); __builtin_puts(\"3\"); }}\n")
}

#[test]
fn what_comes_before_the_include_keeps_its_effect() {
    let mut round = Round::new(SETTINGS);
    round.add("first/sum.cpp", asserting("true"), "AC").check();
    assert_eq!(
        headers_in_cache(&round).len(),
        0,
        "one source does not pay for it"
    );

    let failing = asserting("false");
    for number in 1..5 {
        round.add(
            &format!("plain{number}/sum.cpp"),
            asserting(&number.to_string()),
            "AC",
        );
    }
    round
        .add(
            "commented/sum.cpp",
            format!("// #define NDEBUG\n{failing}"),
            "RE: Assertion",
        )
        .add(
            "defined/sum.cpp",
            format!("#define NDEBUG\n{failing}"),
            "AC",
        )
        .add(
            "again/sum.cpp",
            format!("#include <cassert>\n#define NDEBUG\n{failing}"),
            "AC",
        )
        .add("joined/sum.cpp", format!("// \\\n{failing}"), "CE: assert")
        .add(
            "poisoned/sum.cpp",
            format!("#pragma GCC poison __assert_fail\n{failing}"),
            "CE: poisoned",
        )
        .add("malformed/sum.cpp", asserting("nonsense"), "CE: nonsense")
        .check();
    assert_eq!(headers_in_cache(&round).len(), 1);
}

#[test]
fn the_real_header_is_precompiled_and_used() {
    let mut round = Round::new("");
    let header = "#include <bits/stdc++.h>\nusing namespace std;\n";
    if !has("g++") {
        return;
    }
    // Only a source that is compiled with the header's folder can see it.
    let telling =
        "#if __has_include(<bits/stdc++.h.gch>)\n#define SUM 3\n#else\n#define SUM 0\n#endif\n";
    let telling = telling.replace("stdc++", "std\\\nc++");
    for number in 0..5 {
        let source = format!("{header}{telling}int main() {{ cout << max(SUM, -{number}); }}");
        round.add(&format!("plain{number}/sum.cpp"), source, "AC");
    }
    // With more jobs, some would be compiled while the header is still being made.
    let results = round.folder.grade(&["round", "-j", "1"]);
    assert!(
        results["ranking"]
            .as_array()
            .unwrap()
            .iter()
            .all(|row| row["score"] == 100),
        "{results:#}"
    );
}
