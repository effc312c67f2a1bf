//! A problem cut down to some of its tests.

use crate::model::{Problem, Test};

/// The subtasks all stay, in their places, even if that leaves one empty.
pub fn with_tests(problem: &Problem, keep: impl Fn(usize, &Test) -> bool) -> Problem {
    let kept: Vec<usize> = (0..problem.tests.len())
        .filter(|&it| keep(it, &problem.tests[it]))
        .collect();
    let mut subset = problem.clone();
    subset.tests = kept.iter().map(|&it| problem.tests[it].clone()).collect();
    for subtask in &mut subset.subtasks {
        subtask.tests = subtask
            .tests
            .iter()
            .filter_map(|it| kept.binary_search(it).ok())
            .collect();
    }
    subset
}
