//! Whole inputs, against answers that share no code with the solvers.

use super::simd::Simd;
use super::solve::solve_with;
use super::testing::{Case, Random, Shape, matching_by_rustworkx, pairs};
use super::{Solver, distance, input, matching, solve};

/// From all zeros, through many ties, to distances that need 64 bits.
const LONGEST: [u64; 6] = [0, 1, 3, 100, 300_000_000, 1_000_000_000];

/// Every solver that takes the case, on every instruction set, answers `expected`.
fn assert_answer(case: &Case, expected: u64, seed: u64) {
    let text = case.text();
    let solvers = Solver::ALL
        .into_iter()
        .filter(|solver| case.checkpoints.len() <= solver.max_checkpoints());
    for solver in solvers {
        for simd in Simd::available() {
            let answer = solve_with(simd, &mut text.as_bytes(), Some(solver));
            assert_eq!(answer, Ok(expected), "seed {seed}, {solver:?}, {simd:?}");
        }
    }
}

/// The statement's own definition: the best of all orders of `left`, from `here` with a leg to run.
fn by_every_order(distances: &[Vec<u64>], here: usize, left: &[usize]) -> u64 {
    let mut best = None;
    for (run, drive) in pairs(left.len()).flat_map(|(one, other)| [(one, other), (other, one)]) {
        let rest: Vec<usize> = (0..left.len())
            .filter(|&place| place != run && place != drive)
            .map(|place| left[place])
            .collect();
        best = best.max(Some(
            distances[here][left[run]] + by_every_order(distances, left[drive], &rest),
        ));
    }
    best.unwrap_or(distances[here][distances.len() - 1])
}

/// The matching with no edge at all between the start and the finish.
fn by_rustworkx(case: &Case) -> u64 {
    let (stops, distances) = (case.stops(), case.distances());
    let legs = pairs(stops.len()).filter(|&pair| pair != (stops.len() - 1, 0));
    matching_by_rustworkx(
        legs.map(|(one, other)| (one, other, distances[stops[one]][stops[other]])),
    )
}

#[test]
fn small_inputs_agree_with_trying_every_order() {
    for seed in 0..1_500 {
        let mut random = Random(seed);
        let checkpoints = if seed % 100 == 0 {
            8
        } else {
            2 * random.index(4)
        };
        let case = Case::random(
            random.pick(&Shape::ALL),
            1 + random.index(12),
            checkpoints,
            random.pick(&LONGEST),
            &mut random,
        );
        assert_answer(
            &case,
            by_every_order(&case.distances(), 0, &case.checkpoints),
            seed,
        );
    }
}

#[test]
fn medium_inputs_agree_with_rustworkx() {
    for seed in 0..120 {
        let mut random = Random(seed);
        let checkpoints = 2 + 2 * random.index(20);
        let case = Case::random(
            random.pick(&Shape::ALL),
            2 + random.index(90),
            checkpoints,
            random.pick(&LONGEST),
            &mut random,
        );
        assert_answer(&case, by_rustworkx(&case), seed);
    }
}

#[test]
fn the_largest_inputs_agree_with_rustworkx() {
    // The oracle is slow, so it gets all 498 checkpoints only where ties shorten its work.
    let kinds = [
        (Shape::Geometric, 1_000_000_000, 100),
        (Shape::Tree, 1_000_000_000, 100),
        (Shape::Sparse, 1_000_000_000, 18),
        (Shape::Grid, 3, 120),
        (Shape::Dense, 100, 498),
    ];
    for (seed, (shape, longest, checkpoints)) in (0..).zip(kinds) {
        let case = Case::random(shape, 500, checkpoints, longest, &mut Random(seed));
        assert_eq!(
            solve(case.text().as_bytes(), None),
            Ok(by_rustworkx(&case)),
            "{shape:?}"
        );
    }
}

#[test]
fn with_every_junction_a_stop_the_duals_prove_the_matching() {
    let simd = Simd::best();
    for (seed, shape) in (0..).zip(Shape::ALL) {
        for longest in [2, 1_000_000_000] {
            let text = Case::random(shape, 500, 498, longest, &mut Random(seed)).text();
            let mut input = text.as_bytes();
            let mut scanner = input::Scanner::new(&mut input).unwrap();
            let header = input::read_header(&mut scanner).unwrap();
            let graph = input::read_roads(simd, &mut scanner, &header).unwrap();
            let lengths = distance::between_stops::<u64>(simd, graph, &header.stops()).lengths;
            let certificate = matching::heaviest_perfect_matching(simd, &lengths);
            assert_eq!(certificate.verify(&lengths), Ok(()), "{shape:?}, {longest}");
        }
    }
}

#[test]
fn a_damaged_input_gets_an_answer_or_a_line() {
    let scraps: [&[u8]; 12] = [
        b"",
        b" ",
        b"\n",
        b"0",
        b"1",
        b"7",
        b"-",
        b"x",
        b"\xff",
        b"\xfe",
        b"\0",
        b"99999999999999999999999",
    ];
    let (mut answered, mut refused) = (0, 0);
    for seed in 0..3_000 {
        let mut random = Random(seed);
        let case = Case::random(
            random.pick(&Shape::ALL),
            1 + random.index(9),
            2 * random.index(4),
            random.pick(&LONGEST),
            &mut random,
        );
        let mut text = case.text().into_bytes();
        for _ in 0..=random.index(2) {
            let place = random.index(text.len());
            text.splice(
                place..place + random.index(2),
                random.pick(&scraps).iter().copied(),
            );
        }
        let result = solve(&text[..], None);
        assert_eq!(
            result,
            solve_with(Simd::PORTABLE, &mut &text[..], Some(Solver::Blossom)),
            "seed {seed}"
        );
        match result {
            Ok(_) => answered += 1,
            Err(error) => {
                let lines = text.split(|&byte| byte == b'\n').count();
                assert!(
                    (1..=lines).contains(&error.line.unwrap()),
                    "seed {seed}: {error}"
                );
                assert!(
                    !error.to_string().contains(char::is_control),
                    "seed {seed}: {error}"
                );
                refused += 1;
            }
        }
    }
    assert!(answered > 100 && refused > 100);
}
