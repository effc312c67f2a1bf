//! Starting duals. Any would do that leave no slack negative, but close ones keep the searches short.

use crate::marathon::matrix::{Length, Matrix};
use crate::marathon::simd::Simd;

/// Duals under which no slack is negative.
pub(super) fn feasible_duals<T: Length>(simd: Simd, weights: &Matrix<T>) -> Vec<i64> {
    simd.run(
        #[inline(always)]
        || {
            let n = weights.size();
            let sums: Vec<u64> = (0..n)
                .map(|v| weights.row(v).iter().map(|&w| w.into()).sum())
                .collect();
            let centre = (0..n).min_by_key(|&v| sums[v]).unwrap_or(0);
            let mut duals: Vec<i64> = weights
                .row(centre)
                .iter()
                .map(|&w| 2 * w.into() as i64)
                .collect();
            for vertex in 0..n {
                duals[vertex] = least_dual(weights, &duals, vertex);
            }
            duals
        },
    )
}

/// The least dual that leaves no edge of `vertex` with negative slack.
#[inline(always)]
fn least_dual<T: Length>(weights: &Matrix<T>, duals: &[i64], vertex: usize) -> i64 {
    let most = |weights: &[T], duals: &[i64]| {
        weights
            .iter()
            .zip(duals)
            .fold(i64::MIN, |most, (&weight, &dual)| {
                most.max(2 * weight.into() as i64 - dual)
            })
    };
    let row = weights.row(vertex);
    most(&row[..vertex], duals).max(most(&row[vertex + 1..], &duals[vertex + 1..]))
}
