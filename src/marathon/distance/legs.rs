//! The distances between the stops, by whichever method is cheapest.

use super::{dijkstra, elimination, floyd};
use crate::marathon::graph::Graph;
use crate::marathon::matrix::{Length, Matrix};
use crate::marathon::simd::Simd;

/// The length of every possible leg. The stops are in no particular order.
pub(in crate::marathon) struct Legs<T> {
    pub(in crate::marathon) lengths: Matrix<T>,
    pub(in crate::marathon) start: usize,
    pub(in crate::marathon) finish: usize,
}

/// The legs between `stops`, which begin with the start and end with the finish.
///
/// Each of their distances must be less than `T::FAR`.
pub(in crate::marathon) fn between_stops<T: Length>(
    simd: Simd,
    graph: Graph,
    stops: &[usize],
) -> Legs<T> {
    // Dijkstra's algorithm from each stop beats all pairs while one junction in so many is a stop.
    let rarity = match graph {
        Graph::Sparse(_) => 16,
        Graph::Dense(_) => 32,
    };
    if stops.len() * rarity <= graph.junctions() {
        return from_each_stop(simd, &graph, stops);
    }
    match graph {
        Graph::Sparse(adjacency) => {
            let (matrix, row_of) = elimination::all_pairs(simd, &adjacency);
            keep_stops(matrix, stops.iter().map(|&stop| row_of[stop]).collect())
        }
        Graph::Dense(roads) => {
            let mut matrix = T::from_narrow(roads);
            if !floyd::is_closed(simd, &matrix) {
                let size = matrix.size();
                floyd::close(simd, &mut matrix, size);
            }
            keep_stops(matrix, stops.to_vec())
        }
    }
}

fn from_each_stop<T: Length>(simd: Simd, graph: &Graph, stops: &[usize]) -> Legs<T> {
    let mut lengths = Matrix::unconnected(stops.len());
    for (row, &stop) in stops.iter().enumerate().skip(1) {
        let distances = dijkstra::from_junction(simd, graph, stop);
        for (column, &other) in stops[..row].iter().enumerate() {
            lengths.set(row, column, T::clamped(distances[other]));
        }
    }
    Legs {
        lengths,
        start: 0,
        finish: stops.len() - 1,
    }
}

/// Cuts `matrix` down to the stops' `rows`.
fn keep_stops<T: Length>(matrix: Matrix<T>, mut rows: Vec<usize>) -> Legs<T> {
    let (start, finish) = (rows[0], rows[rows.len() - 1]);
    rows.sort_unstable();
    Legs {
        // Of several stops at one junction, the first is the start and the last is the finish.
        start: rows.partition_point(|&row| row < start),
        finish: rows.partition_point(|&row| row <= finish) - 1,
        lengths: matrix.select(&rows),
    }
}
