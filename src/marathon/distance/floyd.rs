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
/// Rows in a tile, which is one [`BLOCK`] wide.
const TILE_ROWS: usize = 4;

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
        for top in (0..size).step_by(TILE_ROWS) {
            for left in (0..=top).step_by(BLOCK) {
                let mut tile = [[T::FAR; BLOCK]; TILE_ROWS];
                for (row, lengths) in (top..).zip(&mut tile) {
                    *lengths = *matrix.block_mut(row, left);
                }
                // Written out by name, the four rows stay in registers. In a loop they do not.
                let [mut first, mut second, mut third, mut fourth] = tile;
                for pivot in self.rows.chunks_exact(self.width) {
                    let first_legs = &pivot[top..][..TILE_ROWS];
                    let onward = &pivot[left..][..BLOCK];
                    relax(&mut first, first_legs[0], onward);
                    relax(&mut second, first_legs[1], onward);
                    relax(&mut third, first_legs[2], onward);
                    relax(&mut fourth, first_legs[3], onward);
                    // Keeps the compiler from vectorising across pivots, which takes gathers.
                    std::hint::black_box(());
                }
                for (row, lengths) in (top..).zip([first, second, third, fourth]) {
                    *matrix.block_mut(row, left) = lengths;
                }
            }
        }
    }
}

/// Shortens each of `row` to `first_leg` plus the same place in `onward`.
#[inline(always)]
pub(super) fn relax<T: Length>(row: &mut [T], first_leg: T, onward: &[T]) {
    for (length, &rest) in row.iter_mut().zip(onward) {
        *length = length.shorter(first_leg + rest);
    }
}
