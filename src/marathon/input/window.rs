//! The fast reader for roads, which are nearly all of a large input.
//!
//! It classifies 64 bytes at once into bitmasks, finds the numbers by counting zero bits, and converts
//! each with a few multiplications. It never reports a fault: it stops before anything unusual, and
//! leaves that road to the [`Scanner`](super::scanner::Scanner).

use crate::marathon::graph::{MAX_LENGTH, Road};
use crate::marathon::simd::Simd;

const WINDOW: usize = 64;
/// A window, and room to load eight bytes from anywhere in it.
const PADDED: usize = WINDOW + 8;

/// How far [`read_plain_roads`] got. It always ends at the start of a number.
#[derive(Default)]
pub(super) struct Progress {
    pub(super) roads: usize,
    pub(super) bytes: usize,
    pub(super) line_breaks: usize,
}

/// Hands up to `wanted` valid roads from `text`, which starts at a word, to `add`.
pub(super) fn read_plain_roads(
    simd: Simd,
    text: &[u8],
    junctions: usize,
    wanted: usize,
    add: &mut impl FnMut(Road),
) -> Progress {
    simd.run(
        #[inline(always)]
        || {
            let mut progress = Progress::default();
            while let Some(window) = text[progress.bytes..].first_chunk::<PADDED>() {
                let classes = classify(simd, window);
                // Only what comes before the first strange byte is looked at.
                let strange = !(classes.digits | classes.spaces);
                let digits = classes.digits & strange.wrapping_sub(1) & !strange;
                let mut starts = digits & !(digits << 1);
                let mut ends = !digits & digits << 1;
                // A fourth start shows that the third number is whole.
                for _ in 0..(starts.count_ones().saturating_sub(1) as usize / 3)
                    .min(wanted - progress.roads)
                {
                    let (mut next_starts, mut next_ends) = (starts, ends);
                    let mut span = || Span::pop(&mut next_starts, &mut next_ends);
                    let Some(road) = road_at(window, [span(), span(), span()], junctions) else {
                        break;
                    };
                    add(road);
                    progress.roads += 1;
                    (starts, ends) = (next_starts, next_ends);
                }
                let consumed = starts.trailing_zeros() as usize % WINDOW;
                if consumed == 0 {
                    break;
                }
                progress.bytes += consumed;
                progress.line_breaks +=
                    (classes.line_breaks << (WINDOW - consumed)).count_ones() as usize;
            }
            progress
        },
    )
}

/// Where a number stands in the window.
#[derive(Clone, Copy)]
struct Span {
    start: usize,
    digits: usize,
}

impl Span {
    #[inline(always)]
    fn pop(starts: &mut u64, ends: &mut u64) -> Self {
        let (start, end) = (
            starts.trailing_zeros() as usize,
            ends.trailing_zeros() as usize,
        );
        *starts &= *starts - 1;
        *ends &= *ends - 1;
        Self {
            start,
            digits: end - start,
        }
    }

    /// The number's first `digits` bytes, moved to the top of a word of `width` bytes.
    #[inline(always)]
    fn load(self, window: &[u8; PADDED], width: usize) -> u64 {
        let bytes = window[self.start..]
            .first_chunk()
            .copied()
            .unwrap_or_default();
        (u64::from_le_bytes(bytes) << (8 * (width - self.digits))) & (u64::MAX >> (64 - 8 * width))
    }
}

#[inline(always)]
fn road_at(window: &[u8; PADDED], [from, to, length]: [Span; 3], junctions: usize) -> Option<Road> {
    if from.digits > 4 || to.digits > 4 || length.digits > 12 {
        return None;
    }
    let ends = groups_of_four(from.load(window, 4) | to.load(window, 4) << 32);
    let (from, to) = (ends as u16 as usize, (ends >> 32) as usize);

    let head = Span {
        start: length.start,
        digits: length.digits.saturating_sub(8),
    };
    let tail = Span {
        start: length.start + head.digits,
        digits: length.digits - head.digits,
    };
    let low = groups_of_four(tail.load(window, 8)).wrapping_mul(10_000 << 32 | 1) >> 32;
    let length = groups_of_four(head.load(window, 4)) * 100_000_000 + low;

    (from < junctions && to < junctions && length <= MAX_LENGTH.into()).then_some(Road {
        from,
        to,
        length: length as u32,
    })
}

/// Turns each half of `digits`, four ASCII digits or zero bytes, into its value.
#[inline(always)]
fn groups_of_four(digits: u64) -> u64 {
    let pairs = (digits & 0x0f0f_0f0f_0f0f_0f0f).wrapping_mul(10 << 8 | 1) >> 8;
    (pairs & 0x00ff_00ff_00ff_00ff).wrapping_mul(100 << 16 | 1) >> 16 & 0x0000_ffff_0000_ffff
}

/// A bit for each byte of the window.
#[derive(Default)]
struct Classes {
    digits: u64,
    /// Blanks, tabs and both characters of a line end.
    spaces: u64,
    line_breaks: u64,
}

#[inline(always)]
fn classify(simd: Simd, window: &[u8; PADDED]) -> Classes {
    match simd {
        // SAFETY: a `Simd` that has AVX2 is only made on a processor that has it.
        #[cfg(target_arch = "x86_64")]
        _ if simd.has_avx2() => unsafe { classify_avx2(window) },
        _ => Classes {
            digits: mask_of(window, |byte| byte.is_ascii_digit()),
            spaces: mask_of(window, |byte| {
                (byte == b' ') | (byte == b'\t') | (byte == b'\r') | (byte == b'\n')
            }),
            line_breaks: mask_of(window, |byte| byte == b'\n'),
        },
    }
}

#[inline(always)]
fn mask_of(window: &[u8; PADDED], test: impl Fn(u8) -> bool) -> u64 {
    let flags: [u8; WINDOW] = std::array::from_fn(|place| test(window[place]).into());
    // The product gathers the low bit of each of eight bytes into the top byte.
    let gather =
        |flags: &[u8; 8]| u64::from_le_bytes(*flags).wrapping_mul(0x0102_0408_1020_4080) >> 56;
    flags
        .as_chunks()
        .0
        .iter()
        .rfold(0, |mask, flags| mask << 8 | gather(flags))
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2")]
#[inline]
fn classify_avx2(window: &[u8; PADDED]) -> Classes {
    use std::arch::x86_64::*;

    let mut classes = Classes::default();
    for offset in [0, 32] {
        // SAFETY: the window has 32 bytes from either offset, and this load needs no alignment.
        let bytes = unsafe { _mm256_loadu_si256(window[offset..].as_ptr().cast()) };
        let each = |byte: u8| _mm256_set1_epi8(byte as i8);
        let is = |byte: u8| _mm256_cmpeq_epi8(bytes, each(byte));
        let mask = |flags| u64::from(_mm256_movemask_epi8(flags) as u32) << offset;
        let (not_below, not_above) = (
            _mm256_cmpgt_epi8(bytes, each(b'0' - 1)),
            _mm256_cmpgt_epi8(each(b'9' + 1), bytes),
        );
        let (blank, line_end) = (
            _mm256_or_si256(is(b' '), is(b'\t')),
            _mm256_or_si256(is(b'\r'), is(b'\n')),
        );
        classes.digits |= mask(_mm256_and_si256(not_below, not_above));
        classes.spaces |= mask(_mm256_or_si256(blank, line_end));
        classes.line_breaks |= mask(is(b'\n'));
    }
    classes
}
