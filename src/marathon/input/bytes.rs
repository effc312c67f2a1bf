//! The fast reader's two primitives, each in plain Rust and in AVX2.

use crate::marathon::simd::Simd;

/// The bytes that are classified at once, one for each bit of a `u64`.
pub(super) const CHUNK: usize = 64;
/// The most bytes that a length, with the white space before it, may take. A junction may take half.
pub(super) const FIELD: usize = 16;

/// Which bytes are digits, and which are blanks, tabs or line ends, as bitmasks.
#[inline(always)]
pub(super) fn digits_and_spaces(simd: Simd, chunk: &[u8; CHUNK]) -> (u64, u64) {
    match simd {
        // SAFETY: a `Simd` that has AVX2 is only made on a processor that has it.
        #[cfg(target_arch = "x86_64")]
        _ if simd.has_avx2() => unsafe { avx2::digits_and_spaces(chunk) },
        _ => (
            mask_of(chunk, |byte| byte.is_ascii_digit()),
            mask_of(chunk, |byte| matches!(byte, b' ' | b'\t' | b'\r' | b'\n')),
        ),
    }
}

/// The numbers in the last `widths` bytes of each field, which are white space and then digits.
/// `None` if one is too wide.
#[inline(always)]
pub(super) fn three_numbers(
    simd: Simd,
    fields: [&[u8; FIELD]; 3],
    widths: [usize; 3],
) -> Option<[u64; 3]> {
    if widths[0] > FIELD / 2 || widths[1] > FIELD / 2 || widths[2] > FIELD {
        return None;
    }
    Some(match simd {
        // SAFETY: a `Simd` that has AVX2 is only made on a processor that has it.
        #[cfg(target_arch = "x86_64")]
        _ if simd.has_avx2() => unsafe { avx2::three_numbers(fields, widths) },
        _ => [0, 1, 2].map(|place| number(&fields[place][FIELD - widths[place]..])),
    })
}

/// White space is below `'0'`, and so reads as leading zeros.
fn number(text: &[u8]) -> u64 {
    text.iter().fold(0, |value, byte| {
        value * 10 + u64::from(byte.saturating_sub(b'0'))
    })
}

#[inline(always)]
fn mask_of(chunk: &[u8; CHUNK], test: impl Fn(u8) -> bool) -> u64 {
    let flags = chunk.map(|byte| u8::from(test(byte)));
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
mod avx2 {
    use std::arch::x86_64::*;

    use super::{CHUNK, FIELD};

    #[target_feature(enable = "avx2")]
    #[inline]
    pub(super) fn digits_and_spaces(chunk: &[u8; CHUNK]) -> (u64, u64) {
        let (mut digits, mut spaces) = (0, 0);
        for (half, shift) in chunk.as_chunks::<32>().0.iter().zip([0, 32]) {
            // SAFETY: `half` has 32 bytes, and this load needs no alignment.
            let bytes = unsafe { _mm256_loadu_si256(half.as_ptr().cast()) };
            let each = |byte: u8| _mm256_set1_epi8(byte as i8);
            let either = |one, other| {
                _mm256_or_si256(
                    _mm256_cmpeq_epi8(bytes, each(one)),
                    _mm256_cmpeq_epi8(bytes, each(other)),
                )
            };
            let mask = |flags| u64::from(_mm256_movemask_epi8(flags) as u32) << shift;
            let not_below = _mm256_cmpgt_epi8(bytes, each(b'0' - 1));
            let not_above = _mm256_cmpgt_epi8(each(b'9' + 1), bytes);
            digits |= mask(_mm256_and_si256(not_below, not_above));
            spaces |= mask(_mm256_or_si256(either(b' ', b'\t'), either(b'\r', b'\n')));
        }
        (digits, spaces)
    }

    /// Neighbouring digits are joined into twos, fours and eights, all at once.
    ///
    /// # Safety
    ///
    /// The processor must have AVX2. (With `target_feature` to say so, the call is not inlined.)
    #[inline(always)]
    pub(super) unsafe fn three_numbers(fields: [&[u8; FIELD]; 3], widths: [usize; 3]) -> [u64; 3] {
        /// Subtracted with saturation, the first half clears a byte and the second leaves a digit's value.
        const MASKS: [[u8; FIELD]; 2] = [[u8::MAX; FIELD], [b'0'; FIELD]];

        // SAFETY: the caller vouches for AVX2. Each load is of a 16-byte slice, and needs no alignment.
        let (junctions, length) = unsafe {
            let mut digits = [_mm_setzero_si128(); 3];
            for place in 0..3 {
                let mask = &MASKS.as_flattened()[widths[place]..][..FIELD];
                let field = _mm_loadu_si128(fields[place].as_ptr().cast());
                digits[place] = _mm_subs_epu8(field, _mm_loadu_si128(mask.as_ptr().cast()));
            }
            let mut groups = [_mm_unpackhi_epi64(digits[0], digits[1]), digits[2]];
            for group in &mut groups {
                let twos = _mm_maddubs_epi16(*group, _mm_set1_epi16(1 << 8 | 10));
                *group = _mm_madd_epi16(twos, _mm_set1_epi32(1 << 16 | 100));
            }
            let fours = _mm_packus_epi32(groups[0], groups[1]);
            let eights = _mm_madd_epi16(fours, _mm_set1_epi32(1 << 16 | 10_000));
            (
                _mm_extract_epi64::<0>(eights),
                _mm_extract_epi64::<1>(eights),
            )
        };
        let halves = |pair: i64| (u64::from(pair as u32), pair as u64 >> 32);
        let ((from, to), (high, low)) = (halves(junctions), halves(length));
        [from, to, high * 100_000_000 + low]
    }
}
