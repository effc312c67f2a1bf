//! A square matrix of lengths, laid out for vector instructions.

use std::ops::{Add, Index, IndexMut};

use super::aligned::Aligned;
use super::simd::lowered;

/// A matrix's element: `u32` where distances are proved to fit, for twice the lanes, else `u64`.
pub(super) trait Length: Copy + Ord + Add<Output = Self> + Into<u64> {
    const ZERO: Self;
    /// Stands for "no path". No element is larger, and the sum of two does not overflow.
    const FAR: Self;

    /// `length`, or [`FAR`](Self::FAR) if that is less.
    fn clamped(length: u64) -> Self;

    /// The lesser of the two, in the way that vectorises best.
    fn shorter(self, other: Self) -> Self;

    /// The same lengths, with this type of element.
    fn from_narrow(matrix: Matrix<u32>) -> Matrix<Self>;
}

impl Length for u32 {
    const ZERO: Self = 0;
    const FAR: Self = Self::MAX / 2;

    #[inline(always)]
    fn clamped(length: u64) -> Self {
        length.min(Self::FAR.into()) as Self
    }

    #[inline(always)]
    fn shorter(self, other: Self) -> Self {
        self.min(other)
    }

    fn from_narrow(matrix: Matrix<u32>) -> Matrix<Self> {
        matrix
    }
}

impl Length for u64 {
    const ZERO: Self = 0;
    const FAR: Self = Self::MAX / 4;

    #[inline(always)]
    fn clamped(length: u64) -> Self {
        length.min(Self::FAR)
    }

    /// AVX2 compares only signed 64-bit numbers, and no sum of two lengths reaches the sign.
    #[inline(always)]
    fn shorter(self, other: Self) -> Self {
        lowered(self.cast_signed(), other.cast_signed()).cast_unsigned()
    }

    fn from_narrow(matrix: Matrix<u32>) -> Matrix<Self> {
        Matrix::from_fn(matrix.size(), |row, column| match matrix[(row, column)] {
            u32::FAR => Self::FAR,
            length => length.into(),
        })
    }
}

/// Rows are padded to a multiple of this many elements, so that loops need no remainder.
pub(super) const BLOCK: usize = 16;

/// The lengths between all pairs of `size` vertices, indexed by `(row, column)`.
pub(super) struct Matrix<T> {
    size: usize,
    stride: usize,
    cells: Aligned<T>,
}

impl<T: Length> Matrix<T> {
    /// Zero on the diagonal and [`Length::FAR`] elsewhere.
    pub(super) fn unconnected(size: usize) -> Self {
        // An odd number of blocks spreads a column over the cache's sets.
        let stride = (size.div_ceil(BLOCK) | 1) * BLOCK;
        let cells = Aligned::filled(size.next_multiple_of(BLOCK) * stride, T::FAR);
        let mut matrix = Self {
            size,
            stride,
            cells,
        };
        for vertex in 0..size {
            matrix[(vertex, vertex)] = T::ZERO;
        }
        matrix
    }

    /// The symmetric matrix that has `length(row, column)` wherever `column < row`.
    pub(super) fn from_fn(size: usize, mut length: impl FnMut(usize, usize) -> T) -> Self {
        let mut matrix = Self::unconnected(size);
        for row in 0..size {
            for column in 0..row {
                matrix[(row, column)] = length(row, column);
            }
        }
        matrix.mirror(size);
        matrix
    }

    #[inline(always)]
    pub(super) fn size(&self) -> usize {
        self.size
    }

    #[inline(always)]
    pub(super) fn row(&self, row: usize) -> &[T] {
        &self.cells[row * self.stride..][..self.size]
    }

    /// The cells from `(row, column)` on. They may be padding, whose contents mean nothing.
    #[inline(always)]
    pub(super) fn block_mut(&mut self, row: usize, column: usize) -> &mut [T; BLOCK] {
        let cells = &mut self.cells[row * self.stride + column..];
        cells.first_chunk_mut().expect("rows are whole blocks")
    }

    /// Sets the length between two vertices, in both directions.
    pub(super) fn set(&mut self, one: usize, other: usize, length: T) {
        self[(one, other)] = length;
        self[(other, one)] = length;
    }

    /// Sets the lengths between `vertex` and the first `lengths.len()` vertices, in both directions.
    pub(super) fn set_row_and_column(&mut self, vertex: usize, lengths: &[T]) {
        self.cells[vertex * self.stride..][..lengths.len()].copy_from_slice(lengths);
        for (row, &length) in self.cells.chunks_exact_mut(self.stride).zip(lengths) {
            row[vertex] = length;
        }
    }

    /// Lowers the length between two vertices to `length`, in the lower triangle only.
    #[inline(always)]
    pub(super) fn shorten(&mut self, one: usize, other: usize, length: T) {
        let cell = &mut self[(one.max(other), one.min(other))];
        *cell = length.min(*cell);
    }

    /// Copies the lower triangle of the first `size` rows onto the upper one.
    pub(super) fn mirror(&mut self, size: usize) {
        let (stride, cells) = (self.stride, &mut *self.cells);
        // A band of rows at a time, so that each cache line above the diagonal is fetched once.
        for first in (0..size).step_by(BLOCK) {
            let end = size.min(first + BLOCK);
            for column in 0..end {
                for row in first.max(column + 1)..end {
                    cells[column * stride + row] = cells[row * stride + column];
                }
            }
        }
    }

    /// The rows and columns of `vertices`, which are sorted and may repeat.
    pub(super) fn select(mut self, vertices: &[usize]) -> Self {
        if !vertices.is_sorted_by(|one, next| one < next) {
            return Self::from_fn(vertices.len(), |row, column| {
                self[(vertices[row], vertices[column])]
            });
        }
        if vertices.len() < self.size {
            // No cell moves to a later place, so none is overwritten before it is read.
            for (row, &old_row) in vertices.iter().enumerate() {
                for (column, &old_column) in vertices.iter().enumerate() {
                    self[(row, column)] = self[(old_row, old_column)];
                }
            }
            self.size = vertices.len();
        }
        self
    }
}

impl<T> Index<(usize, usize)> for Matrix<T> {
    type Output = T;

    #[inline(always)]
    fn index(&self, (row, column): (usize, usize)) -> &T {
        &self.cells[row * self.stride + column]
    }
}

impl<T> IndexMut<(usize, usize)> for Matrix<T> {
    #[inline(always)]
    fn index_mut(&mut self, (row, column): (usize, usize)) -> &mut T {
        &mut self.cells[row * self.stride + column]
    }
}
