//! The loops over whole rows, where nearly all of the matching's time goes.
//!
//! Each finds a least value and where it is. To make that a plain minimum, which vectorises, value and
//! place share one integer, a [`Key`].
//!
//! With W the largest doubled weight, 10¹³, duals stay within ±2.5 W and a search lasts at most 3 W,
//! because every tree vertex has a tight edge and none has negative slack to a vertex outside the tree.
//! So a sum of two keys' values is under 2⁴⁷, and fits with its tag below [`FINITE`].

use crate::marathon::graph::INDEX_BITS;
use crate::marathon::matrix::Length;
use crate::marathon::simd::lowered;

/// A value above a tag. Keys order by value, and by tag among equals.
pub(super) type Key = i64;

/// Room for a vertex and one more bit.
const TAG_BITS: u32 = INDEX_BITS + 1;
const TAG_MASK: Key = (1 << TAG_BITS) - 1;

/// The key of what cannot happen. Two of them add without overflow.
pub(super) const NEVER: Key = Key::MAX / 2;
/// Real keys and their sums are below this, and any sum with [`NEVER`] is above.
const FINITE: Key = NEVER / 2;

#[inline(always)]
pub(super) fn key(value: i64, tag: usize) -> Key {
    value << TAG_BITS | tag as Key
}

/// The value and the tag, unless the key stands for [`NEVER`].
#[inline(always)]
pub(super) fn split(key: Key) -> Option<(i64, usize)> {
    (key < FINITE).then_some((key >> TAG_BITS, (key & TAG_MASK) as usize))
}

/// `source` less twice the weight, with its tag kept.
#[inline(always)]
fn less_weight<T: Length>(source: Key, weight: T) -> Key {
    source - ((weight.into() as i64) << (TAG_BITS + 1))
}

/// The values' sum, with the tag of `target`.
#[inline(always)]
fn arrival(reach: Key, target: Key) -> Key {
    (reach & !TAG_MASK) + target
}

/// Lowers each of `reach` to `source` less twice the weight at the same place.
#[inline(always)]
pub(super) fn lower<T: Length>(reach: &mut [Key], source: Key, weights: &[T]) {
    for (reach, &weight) in reach.iter_mut().zip(weights) {
        *reach = lowered(*reach, less_weight(source, weight));
    }
}

/// Lowers each of `reach` to the same place in `other`.
#[inline(always)]
pub(super) fn merge(reach: &mut [Key], other: &[Key]) {
    for (reach, &other) in reach.iter_mut().zip(other) {
        *reach = lowered(*reach, other);
    }
}

/// The least sum of a reach and its target, with the target's tag.
#[inline(always)]
pub(super) fn earliest(reach: &[Key], targets: &[Key]) -> Key {
    reach
        .iter()
        .zip(targets)
        .fold(NEVER, |least, (&reach, &target)| {
            least.min(arrival(reach, target))
        })
}

/// [`lower`] and then [`earliest`], in one pass.
#[inline(always)]
pub(super) fn lower_and_earliest<T: Length>(
    reach: &mut [Key],
    source: Key,
    weights: &[T],
    targets: &[Key],
) -> Key {
    let mut least = NEVER;
    for ((reach, &weight), &target) in reach.iter_mut().zip(weights).zip(targets) {
        *reach = lowered(*reach, less_weight(source, weight));
        least = least.min(arrival(*reach, target));
    }
    least
}

/// The most by which a doubled weight exceeds the dual at the same place.
#[inline(always)]
pub(super) fn most_uncovered<T: Length>(weights: &[T], duals: &[i64]) -> i64 {
    let mut most = i64::MIN;
    for (&weight, &dual) in weights.iter().zip(duals) {
        most = most.max(2 * weight.into() as i64 - dual);
    }
    most
}

/// The sum of `weights`.
#[inline(always)]
pub(super) fn total<T: Length>(weights: &[T]) -> i64 {
    weights
        .iter()
        .fold(0, |total, &weight| total + weight.into() as i64)
}
