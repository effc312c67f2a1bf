//! From an input to its answer.
//!
//! The legs that are run pair up the K + 2 stops, and any pairing can be run, unless it pairs the start
//! with the finish while K > 0. So the answer is the heaviest such pairing under shortest distances.

use std::io::Read;

use super::distance::{self, Legs};
use super::error::SolveError;
use super::graph::Graph;
use super::input::{self, Header, Scanner};
use super::matrix::Length;
use super::simd::Simd;
use super::solver::Solver;
use super::{bitmask, matching};

/// The answer to one input. With no solver named, the simplest that takes its K is used.
pub(crate) fn solve(mut input: impl Read, solver: Option<Solver>) -> Result<u64, SolveError> {
    solve_with(Simd::best(), &mut input, solver)
}

/// [`solve`], with the instruction set given.
pub(super) fn solve_with(
    simd: Simd,
    input: &mut dyn Read,
    solver: Option<Solver>,
) -> Result<u64, SolveError> {
    let mut scanner = Scanner::new(input)?;
    let header = input::read_header(&mut scanner)?;
    let solver = choose(solver, &header)?;
    let graph = input::read_roads(simd, &mut scanner, &header)?;

    let from_start = distance::from_junction(simd, &graph, 0);
    header.require_reachable(|junction| from_start[junction] != u64::FAR)?;
    if solver == Solver::Dijkstra {
        return Ok(from_start[header.junctions - 1]);
    }

    // No two reachable junctions are farther apart than by way of the start.
    let radius = from_start
        .into_iter()
        .filter(|&distance| distance != u64::FAR)
        .max()
        .unwrap_or(0);
    let stops = header.stops();
    Ok(if 2 * radius < u32::FAR.into() {
        best_pairing::<u32>(simd, solver, graph, &stops)
    } else {
        best_pairing::<u64>(simd, solver, graph, &stops)
    })
}

fn choose(wanted: Option<Solver>, header: &Header) -> Result<Solver, SolveError> {
    let checkpoints = header.checkpoints();
    let simplest = Solver::simplest_for(checkpoints);
    match wanted {
        Some(solver) if checkpoints > solver.max_checkpoints() => Err(SolveError::at(
            header.checkpoints_line,
            format!(
                "K is {checkpoints}, and the {} solver takes K up to {}",
                solver.name(),
                solver.max_checkpoints()
            ),
            format!("use the {} solver", simplest.name()),
        )),
        _ => Ok(wanted.unwrap_or(simplest)),
    }
}

fn best_pairing<T: Length>(simd: Simd, solver: Solver, graph: Graph, stops: &[usize]) -> u64 {
    let Legs {
        mut lengths,
        start,
        finish,
    } = distance::between_stops::<T>(simd, graph, stops);
    // Giving the forbidden leg no length is as good as forbidding it. A pairing that holds it and some
    // leg (a, b) can trade the two for (start, a), (finish, b) or for (start, b), (finish, a). By the
    // triangle inequality those four add up to twice (a, b) or more, so one trade loses nothing.
    if stops.len() > 2 {
        lengths.set(start, finish, T::ZERO);
    }
    if solver == Solver::Bitmask {
        bitmask::best_pairing(&lengths)
    } else {
        matching::heaviest_perfect_matching(simd, &lengths).weight(&lengths)
    }
}
