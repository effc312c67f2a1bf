//! Any sequence of edits scores as it does without a cache.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde_json::Value;

use crate::checker;
use crate::common::*;

/// Everything that can be edited has two states, so that a sequence often returns to an old one.
const KNOBS: usize = 11;

fn lay_out(folder: &Folder, state: [bool; KNOBS]) {
    let [
        source,
        header,
        flag,
        input,
        answer,
        uses_checker,
        generous,
        tight,
        points,
        lenient,
        files,
    ] = state;
    let pick = |on: bool, yes: &'static str, no: &'static str| if on { yes } else { no };
    let body = r#"if (a == 9) { volatile char *p = malloc(24 << 20); for (int i = 0; i < 24 << 20; i += 4096) p[i] = 1; }
        printf("%lld\n", a + b + (a == ODD) + (a == FLAG)); if (a == 8) puts("\n0");"#;
    let body = body.replace("a + b", pick(source, "a + b + (a == 1)", "a + b"));
    folder.write(
        "ada/sum.c",
        format!("#include \"odd.h\"\n{}", c_program(&body)),
    );
    folder.write(
        "ada/odd.h",
        pick(header, "#define ODD 2\n", "#define ODD 0\n"),
    );
    folder.write("problems/sum/check.c", checker(pick(generous, "1", "0.5")));
    for a in [1, 2, 3, 9] {
        folder.pair(
            "sum",
            &format!("one/{a}"),
            format!("{a} 0\n"),
            format!("{a}\n"),
        );
    }
    folder.pair(
        "sum",
        "two/1",
        pick(input, "4 1\n", "4 2\n"),
        pick(answer, "5\n", "6\n"),
    );
    folder.pair("sum", "two/2", "8 0\n", "8 0\n");
    let keys = [
        pick(
            uses_checker,
            "checker = { path = 'check.c', protocol = 'cms' }",
            pick(lenient, "compare = 'tokens'", ""),
        ),
        pick(tight, "memory_limit = '16MiB'", ""),
        pick(files, "input_file = 'sum.in'", ""),
    ];
    let subtask = |name, points| {
        format!("[[problems.sum.subtasks]]\nname = '{name}'\npoints = {points}\nrule = 'sum'\n")
    };
    let (one, two) = if points { (40, 60) } else { (80, 20) };
    let flags = pick(flag, "-DFLAG=3", "-DFLAG=0");
    let manifest = format!(
        "[languages.c]\nflags = '{flags}'\n[problems.sum]\n{}\n",
        keys.join("\n")
    );
    folder.write(
        "subtasks.toml",
        manifest + &subtask("one", one) + &subtask("two", two),
    );
}

fn outcome(folder: &Folder, more: &[&str]) -> (String, Value) {
    let mut results = folder.grade(&[&["ada"], more].concat());
    let submission = &mut results["submissions"][0];
    (verdicts(submission), submission["subtasks"].take())
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 2, rng_seed: RngSeed::Fixed(6), max_shrink_iters: 0, failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_sequence_of_edits_scores_as_without_a_cache(
        edits in Just((0..2 * KNOBS).map(|edit| edit % KNOBS).collect::<Vec<_>>()).prop_shuffle(),
    ) {
        let (folder, mut state) = (Folder::new(), [false; KNOBS]);
        let mut seen = std::collections::HashSet::new();
        for knob in edits {
            state[knob] ^= true;
            lay_out(&folder, state);
            let cached = outcome(&folder, &[]);
            prop_assert_eq!(&cached, &outcome(&folder, &["--no-cache"]), "{:?}", state);
            seen.insert(cached.0);
        }
        prop_assert!(seen.len() > 3, "the edits changed too little: {seen:?}");
    }
}
