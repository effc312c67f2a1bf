//! Arrays that start on a cache line, so that no vector load straddles two.

use std::ops::{Deref, DerefMut};

pub(super) const CACHE_LINE: usize = 64;

/// A slice on the heap whose first element is aligned to a cache line.
pub(super) struct Aligned<T> {
    storage: Vec<T>,
    start: usize,
}

impl<T: Copy> Aligned<T> {
    pub(super) fn filled(length: usize, value: T) -> Self {
        let spare = CACHE_LINE / size_of::<T>();
        let mut storage = Vec::<T>::with_capacity(length + spare);
        let start = storage.as_ptr().align_offset(CACHE_LINE).min(spare);
        storage.resize(start + length, value);
        Self { storage, start }
    }
}

impl<T> Deref for Aligned<T> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        &self.storage[self.start..]
    }
}

impl<T> DerefMut for Aligned<T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.storage[self.start..]
    }
}
