//! The order of work: every compilation first, since those are the longest jobs, and each run as
//! soon as a worker has nothing left to compile.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::ScopeFifo;

use super::entrant::Entrant;
use super::paper::Paper;
use crate::judge::context::Progress;
use crate::judge::crowd::Crowd;
use crate::judge::error::JudgeError;

/// On the progress bar, a compilation counts as this many runs.
const COMPILATION_STEPS: u64 = 50;

/// Runs all open tests in parallel.
pub fn run(entrants: &[Entrant<'_>], progress: &dyn Progress) -> Result<(), JudgeError> {
    let mut jobs: Vec<_> = entrants.iter().map(|it| (it, it.open_tests())).collect();
    jobs.retain(|(_, tests)| !tests.is_empty());
    let mut papers: Vec<&Paper<'_>> = Vec::new();
    for (entrant, _) in &jobs {
        if !papers
            .iter()
            .any(|paper| std::ptr::eq(*paper, entrant.paper))
        {
            papers.push(entrant.paper);
        }
    }
    progress.begin(
        "grading",
        jobs.iter()
            .map(|(_, tests)| COMPILATION_STEPS + tests.len() as u64)
            .sum(),
    );
    let schedule = Schedule {
        papers,
        jobs,
        next_compilation: AtomicUsize::new(0),
        crowd: Crowd::new(),
        progress,
        fatal: OnceLock::new(),
    };
    rayon::scope_fifo(|scope| {
        for _ in 0..rayon::current_num_threads() {
            scope.spawn_fifo(|scope| schedule.compile(scope));
        }
    });
    progress.end();
    schedule.fatal.into_inner().map_or(Ok(()), Err)
}

struct Schedule<'s, 'a> {
    papers: Vec<&'a Paper<'a>>,
    jobs: Vec<(&'s Entrant<'a>, Vec<usize>)>,
    /// An index into the papers and then the jobs.
    next_compilation: AtomicUsize,
    crowd: Crowd,
    progress: &'s dyn Progress,
    fatal: OnceLock<JudgeError>,
}

impl Schedule<'_, '_> {
    fn compile<'s>(&'s self, scope: &ScopeFifo<'s>) {
        while self.fatal.get().is_none() {
            let next = self.next_compilation.fetch_add(1, Ordering::Relaxed);
            if let Some(paper) = self.papers.get(next) {
                self.crowd
                    .join(|| paper.examiner.iter().for_each(|it| it.compile_tools()));
                continue;
            }
            let Some((entrant, tests)) = self.jobs.get(next - self.papers.len()) else {
                return;
            };
            if let (Some(Err(fatal @ JudgeError::Fatal(_))), _) =
                self.crowd.join(|| entrant.compile())
            {
                self.fatal.get_or_init(|| fatal.clone());
            }
            self.progress.advance(COMPILATION_STEPS);
            for &test in tests {
                scope.spawn_fifo(move |_| self.run(entrant, test));
            }
        }
    }

    fn run(&self, entrant: &Entrant<'_>, test: usize) {
        if self.fatal.get().is_none() {
            if let Err(fatal) = entrant.run(test, &self.crowd) {
                self.fatal.get_or_init(|| fatal);
            }
            self.progress.advance(1);
        }
    }
}
