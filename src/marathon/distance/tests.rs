//! Every way to the distances, against the textbook's Floyd–Warshall.

use super::{dijkstra, elimination, floyd};
use crate::marathon::graph::{Adjacency, Graph, Road};
use crate::marathon::matrix::{Length, Matrix};
use crate::marathon::simd::Simd;
use crate::marathon::testing::{Case, Random, Shape};

fn adjacency(case: &Case) -> Adjacency {
    let road = |&(from, to, length): &(usize, usize, u64)| Road {
        from: from as u16,
        to: to as u16,
        length: length as u32,
    };
    Adjacency::new(
        case.junctions,
        &case.roads.iter().map(road).collect::<Vec<_>>(),
    )
}

fn matrix<T: Length>(case: &Case) -> Matrix<T> {
    let mut matrix = Matrix::unconnected(case.junctions);
    for &(from, to, length) in &case.roads {
        matrix.shorten(from, to, T::clamped(length));
    }
    matrix.mirror(case.junctions);
    matrix
}

/// A distance too long for `T`, like one that does not exist, must come out as `T::FAR`.
fn assert_all_pairs<T: Length>(simd: Simd, case: &Case, expected: &[Vec<u64>], seed: u64) {
    let mut closed = matrix::<T>(case);
    let was_closed = floyd::is_closed(simd, &closed);
    let roads = matrix::<T>(case);
    floyd::close(simd, &mut closed, case.junctions);
    let (eliminated, row_of) = elimination::all_pairs::<T>(simd, &adjacency(case));
    for (from, row) in expected.iter().enumerate() {
        for (to, &distance) in row.iter().enumerate() {
            let distance = T::clamped(distance);
            assert!(closed[(from, to)] == distance, "seed {seed}, {simd:?}");
            assert!(
                eliminated[(row_of[from], row_of[to])] == distance,
                "seed {seed}, {simd:?}"
            );
            assert!(
                !was_closed || roads[(from, to)] == distance,
                "seed {seed}, {simd:?}"
            );
        }
    }
}

#[test]
fn every_method_agrees_on_every_instruction_set() {
    for seed in 0..90 {
        let mut random = Random(seed);
        let longest = random.pick(&[0, 2, 1_000, 1_000_000_000]);
        let mut case = Case::random(
            random.pick(&Shape::ALL),
            1 + random.index(100),
            0,
            longest,
            &mut random,
        );
        if seed % 3 == 0 {
            case.roads.retain(|_| random.index(8) > 0);
        }
        let expected = case.distances();
        let source = random.index(case.junctions);
        let from_source: Vec<u64> = expected[source]
            .iter()
            .map(|&distance| u64::clamped(distance))
            .collect();
        for simd in Simd::available() {
            for graph in [Graph::Sparse(adjacency(&case)), Graph::Dense(matrix(&case))] {
                assert_eq!(
                    dijkstra::from_junction(simd, &graph, source),
                    from_source,
                    "seed {seed}, {simd:?}"
                );
            }
            assert_all_pairs::<u32>(simd, &case, &expected, seed);
            assert_all_pairs::<u64>(simd, &case, &expected, seed);
        }
    }
}
