//! Generators, and the inputs that they are said to give.

use crate::package::*;

#[test]
fn an_edited_input_or_recipe_is_stale() {
    let folder = generated();
    write_test(&folder, "small/2", 3);
    folder.edit(MANIFEST, "seed=4", "seed=5");
    check(&folder, &[], 1)
        .finds(&["error stale-input"; 2])
        .at(&line_with(&folder, "seed=2"), "`small/2`")
        .at(&line_with(&folder, "seed=5"), "`large/2`");
}

#[test]
fn a_generator_seeded_by_the_second_is_not_deterministic() {
    let folder = generated();
    folder.edit(
        "generate.c",
        "while (n--)",
        "if (n > 3) seed = time(0);\nwhile (n--)",
    );
    check(&folder, &[], 1)
        .finds(&["error nondeterministic-generator"])
        .at(&line_with(&folder, "seed=3"), "`large/1` and `large/2`");
}

#[test]
fn a_generator_that_fails_is_quoted() {
    let folder = generated();
    folder.edit(MANIFEST, "n=40 max=1000 seed=4", "n=40 'a b'");
    check(&folder, &[], 1).finds(&["error generator-fails"]).at(
        &line_with(&folder, "n=40"),
        "`n=40 'a b'`, the generator ended with exit code 1\nusage",
    );
}

#[test]
fn a_recipe_with_no_input_yet_is_an_error() {
    check(&ungenerated(), &["--quick"], 1).finds(&["error missing-input"; 4]);
}
