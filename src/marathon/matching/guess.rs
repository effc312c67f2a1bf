//! Starting duals. Any would do that leave no slack negative, but close ones keep the searches short.
//!
//! Two guesses suit weights that are distances, and the one with the lower sum is nearer the optimum:
//!
//! - Each vertex's distance from the most central one. No leg is longer than by way of the centre, and
//!   in a tree the best legs all pass through it, so there this guess is exact.
//! - Each vertex's mean distance. This does better where legs take many different ways.

use super::mates::Vertex;
use super::scan;
use crate::marathon::matrix::{Length, Matrix};
use crate::marathon::simd::Simd;

/// Duals under which no slack is negative, whatever the weights.
pub(super) fn feasible_duals<T: Length>(simd: Simd, weights: &Matrix<T>) -> Vec<i64> {
    let vertices = 0..weights.size();
    let total_of = |vertex| {
        simd.run(
            #[inline(always)]
            || scan::total(weights.row(vertex)),
        )
    };
    let totals: Vec<i64> = vertices.clone().map(total_of).collect();

    let centre = vertices
        .clone()
        .min_by_key(|&vertex| totals[vertex])
        .unwrap_or(0);
    let by_centre: Vec<i64> = weights
        .row(centre)
        .iter()
        .map(|&weight| 2 * weight.into() as i64)
        .collect();

    // The means are too high. Going half way down to the least duals shares the slack out evenly.
    let means: Vec<i64> = totals
        .iter()
        .map(|total| 2 * total / vertices.len() as i64)
        .collect();
    let half_way =
        |vertex: Vertex| means[vertex].midpoint(least_dual(simd, weights, &means, vertex));
    let by_mean: Vec<i64> = vertices.clone().map(half_way).collect();

    let mut duals = std::cmp::min_by_key(by_centre, by_mean, |duals| duals.iter().sum::<i64>());
    for vertex in vertices {
        duals[vertex] = least_dual(simd, weights, &duals, vertex);
    }
    duals
}

/// The least dual that leaves no edge of `vertex` with negative slack.
fn least_dual<T: Length>(simd: Simd, weights: &Matrix<T>, duals: &[i64], vertex: Vertex) -> i64 {
    let (row, next) = (weights.row(vertex), vertex + 1);
    simd.run(
        #[inline(always)]
        || {
            let before = scan::most_uncovered(&row[..vertex], duals);
            before.max(scan::most_uncovered(&row[next..], &duals[next..]))
        },
    )
}
