//! Floyd–Warshall on a symmetric matrix, blocked so that it is bound by arithmetic and not by memory.
//!
//! Pivots are taken a panel at a time. The panel's own rows are brought up to date first; then one
//! pass applies all of its pivots to the lower triangle, with each tile held in registers meanwhile.
//! By symmetry the panel's rows also serve as its columns.

use std::ops::Range;

use crate::marathon::aligned::Aligned;
use crate::marathon::matrix::{BLOCK, Length, Matrix};
use crate::marathon::simd::Simd;

/// Pivots in a panel.
const PIVOTS: usize = 32;

/// Turns the lengths among the first `size` vertices into shortest distances.
///
/// Reads the lower triangle and writes both. What lies to the right of those `size` columns is spoiled.
pub(super) fn close<T: Length>(simd: Simd, matrix: &mut Matrix<T>, size: usize) {
    let mut panel = Panel::new(size);
    for first in (0..size).step_by(PIVOTS) {
        let pivots = first..size.min(first + PIVOTS);
        panel.load(matrix, pivots.clone(), size);
        simd.run(
            #[inline(always)]
            || {
                panel.close(pivots);
                panel.apply(matrix, size);
            },
        );
    }
    matrix.mirror(size);
}

/// Whether no path of two roads is shorter than any one road, so that there is nothing to do.
pub(super) fn is_closed<T: Length>(simd: Simd, matrix: &Matrix<T>) -> bool {
    simd.run(
        #[inline(always)]
        || {
            let (mut shortest, mut longest) = (T::FAR, T::ZERO);
            for row in 1..matrix.size() {
                for &length in &matrix.row(row)[..row] {
                    (shortest, longest) = (shortest.min(length), longest.max(length));
                }
                if shortest + shortest < longest {
                    return false;
                }
            }
            true
        },
    )
}

/// The rows of the current pivots.
struct Panel<T> {
    width: usize,
    rows: Aligned<T>,
}

impl<T: Length> Panel<T> {
    fn new(size: usize) -> Self {
        let width = (size.div_ceil(BLOCK) | 1) * BLOCK;
        Self {
            width,
            rows: Aligned::filled(PIVOTS * width, T::FAR),
        }
    }

    /// Copies the pivots' rows out of the lower triangle. A short panel keeps rows of the one before,
    /// which are real paths and so do no harm.
    fn load(&mut self, matrix: &Matrix<T>, pivots: Range<usize>, size: usize) {
        let rows = &mut *self.rows;
        for (place, pivot) in pivots.clone().enumerate() {
            rows[place * self.width..][..pivot].copy_from_slice(&matrix.row(pivot)[..pivot]);
        }
        for vertex in pivots.start..size {
            let column = &matrix.row(vertex)[pivots.start..pivots.end.min(vertex + 1)];
            for (row, &length) in rows.chunks_exact_mut(self.width).zip(column) {
                row[vertex] = length;
            }
        }
    }

    /// Plain Floyd–Warshall, with these pivots, on these rows.
    #[inline(always)]
    fn close(&mut self, pivots: Range<usize>) {
        let rows = &mut self.rows[..pivots.len() * self.width];
        for (place, pivot) in pivots.enumerate() {
            let (before, rest) = rows.split_at_mut(place * self.width);
            let (through, after) = rest.split_at_mut(self.width);
            for row in before
                .chunks_exact_mut(self.width)
                .chain(after.chunks_exact_mut(self.width))
            {
                let first_leg = row[pivot];
                relax(row, first_leg, through);
            }
        }
    }

    /// Shortens the lower triangle by way of every pivot.
    #[inline(always)]
    fn apply(&self, matrix: &mut Matrix<T>, size: usize) {
        const GROUP: usize = 8;
        for group in self.rows.chunks_exact(GROUP * self.width) {
            for vertex in 0..size {
                let length = vertex.next_multiple_of(BLOCK);
                let row = &mut matrix.padded_row_mut(vertex)[..length];
                let first_legs: [T; GROUP] =
                    std::array::from_fn(|place| group[place * self.width + vertex]);
                let onward: [&[T]; GROUP] =
                    std::array::from_fn(|place| &group[place * self.width..][..length]);
                for column in 0..length {
                    let mut best = row[column];
                    for place in 0..GROUP {
                        best = best.min(first_legs[place] + onward[place][column]);
                    }
                    row[column] = best;
                }
            }
        }
    }
}

/// Shortens each of `row` to `first_leg` plus the same place in `onward`.
#[inline(always)]
pub(super) fn relax<T: Length>(row: &mut [T], first_leg: T, onward: &[T]) {
    for (length, &rest) in row.iter_mut().zip(onward) {
        *length = (*length).min(first_leg + rest);
    }
}
