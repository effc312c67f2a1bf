//! The fast reader for roads, which are nearly all of a large input.
//!
//! It takes a kilobyte at a time, in two passes that have no branch per byte: one finds where the
//! numbers end, and one converts them. It never reports a fault. It stops before anything unusual, and
//! leaves that road to the [`Scanner`](super::scanner::Scanner).

use super::bytes::{self, CHUNK, FIELD};
use crate::marathon::graph::{MAX_LENGTH, Road};
use crate::marathon::simd::Simd;

const BATCH_BYTES: usize = 1024;
/// Ends are noted this many at a time, whether or not there are so many.
const ENDS_AT_ONCE: usize = 4;
const SHORTEST_ROAD: &str = "0 0 0\n";

/// Room to work in.
pub(super) struct Batch {
    /// The text starts at [`FIELD`], so that every number has a whole field before its end.
    text: [u8; FIELD + BATCH_BYTES],
    /// Where each number ends, counted from the text's start.
    ends: [u16; BATCH_BYTES / 2 + ENDS_AT_ONCE],
    roads: [Road; BATCH_BYTES / SHORTEST_ROAD.len()],
}

impl Batch {
    pub(super) fn new() -> Self {
        Self {
            text: [0; _],
            ends: [0; _],
            roads: [Road::default(); _],
        }
    }

    /// Up to `wanted` valid roads from the head of `text`, which starts at a word, and their bytes.
    ///
    /// Storing them is left to a loop of its own: in this one, its cache misses would hold up the parse.
    pub(super) fn read(
        &mut self,
        simd: Simd,
        text: &[u8],
        junctions: usize,
        wanted: usize,
    ) -> (&[Road], usize) {
        let (roads, bytes) = simd.run(
            #[inline(always)]
            || {
                let numbers = self.load(simd, text);
                let (mut roads, mut start) = (0, 0);
                for ends in self.ends[..numbers.min(3 * wanted)].as_chunks().0 {
                    let Some(road) = self.road(simd, start, ends.map(usize::from), junctions)
                    else {
                        break;
                    };
                    self.roads[roads] = road;
                    (roads, start) = (roads + 1, ends[2].into());
                }
                (roads, start)
            },
        );
        (&self.roads[..roads], bytes)
    }

    /// Takes in the head of `text`. Returns how many numbers end before its first unusual byte.
    #[inline(always)]
    fn load(&mut self, simd: Simd, text: &[u8]) -> usize {
        let length = text.len().min(BATCH_BYTES);
        let (copy, rest) = self.text[FIELD..].split_at_mut(length);
        copy.copy_from_slice(&text[..length]);
        rest.fill(0);

        let (mut numbers, mut carry) = (0, 0);
        for (place, chunk) in self.text[FIELD..].as_chunks::<CHUNK>().0.iter().enumerate() {
            let (digits, spaces) = bytes::digits_and_spaces(simd, chunk);
            let unusual = !(digits | spaces);
            let mut ends = spaces & (digits << 1 | carry) & (unusual ^ unusual.wrapping_sub(1));
            let mut next = numbers;
            numbers += ends.count_ones() as usize;
            while ends != 0 {
                for end in &mut self.ends[next..next + ENDS_AT_ONCE] {
                    *end = (place * CHUNK) as u16 + ends.trailing_zeros() as u16;
                    ends &= ends.wrapping_sub(1);
                }
                next += ENDS_AT_ONCE;
            }
            if unusual != 0 {
                break;
            }
            carry = digits >> (CHUNK - 1);
        }
        numbers
    }

    /// The road whose three numbers, with the white space before each, run from `start` to `ends`.
    #[inline(always)]
    fn road(&self, simd: Simd, start: usize, ends: [usize; 3], junctions: usize) -> Option<Road> {
        let field = |end: usize| self.text.get(end..)?.first_chunk();
        let fields = [field(ends[0])?, field(ends[1])?, field(ends[2])?];
        let widths = [ends[0] - start, ends[1] - ends[0], ends[2] - ends[1]];
        let [from, to, length] = bytes::three_numbers(simd, fields, widths)?;
        let valid = from.max(to) < junctions as u64 && length <= MAX_LENGTH.into();
        valid.then_some(Road {
            from: from as u16,
            to: to as u16,
            length: length as u32,
        })
    }
}
