//! The bundled problem, whose shrinker knows graphs.

use crate::common::{BUNDLED, Folder, has};
use crate::stress;

const START_WITH_FINISH: &str = "problems/marathon2/solutions/wrong/start-with-finish.cpp";

fn junctions(folder: &Folder) -> usize {
    folder
        .read("found.in")
        .split(' ')
        .next()
        .unwrap()
        .parse()
        .unwrap()
}

#[test]
fn start_with_finish_comes_down_to_six_junctions() {
    if !has("g++") {
        return;
    }
    let folder = Folder::new();
    let large = [
        "--recipe",
        "cycle n=24 k=6 finish=12 stops=spread w=900..1000 seed={seed}",
    ];
    for (args, origin) in [(&["--seed", "1"], "`any"), (&large, "`cycle n=24")] {
        let common = ["-C", BUNDLED, START_WITH_FINISH, "--save", "found.in"];
        stress(&folder, &[&common[..], args].concat())
            .exits(1)
            .prints(origin);
        assert!(junctions(&folder) <= 6, "{}", folder.read("found.in"));
        let answer = folder
            .run(&["solve", "marathon2", "found.in"])
            .exits(0)
            .stdout;
        assert_eq!(answer, folder.read("found.out"));
    }
}

#[test]
fn a_subtask_keeps_the_inputs_within_its_constraints() {
    let folder = Folder::new();
    let args = ["-C", BUNDLED, "builtin:marathon2/dijkstra", "--tries", "80"];
    stress(&folder, &args)
        .exits(1)
        .prints("gets RE")
        .prints("Input\n4 3\n");
    let ran = stress(&folder, &[&args[..], &["--subtask", "k0"]].concat()).exits(0);
    assert_eq!(ran.stderr, "");
}
