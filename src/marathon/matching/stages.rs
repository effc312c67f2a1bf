//! The three stages, each of which starts from the duals of the one before.

use super::certificate::Certificate;
use super::frontier::Frontier;
use super::{fractional, guess, search};
use crate::marathon::matrix::{Length, Matrix};
use crate::marathon::simd::Simd;

/// The heaviest perfect matching under symmetric `weights`, with its proof.
///
/// The number of vertices must be even, and no weight above 5 · 10¹².
pub(in crate::marathon) fn heaviest_perfect_matching<T: Length>(
    simd: Simd,
    weights: &Matrix<T>,
) -> Certificate {
    let mut frontier = Frontier::new(simd, weights, guess::feasible_duals(simd, weights));
    let mates = fractional::match_all_but_odd_cycles(&mut frontier);
    let certificate = search::complete(frontier, mates);
    debug_assert_eq!(certificate.verify(weights), Ok(()));
    certificate
}
