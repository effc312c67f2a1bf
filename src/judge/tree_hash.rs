//! The BLAKE3 hash of a file. A large one is shared out among the workers that are idle.

use std::fs::File;
use std::io;
use std::ops::Range;
use std::os::unix::fs::FileExt;

use blake3::hazmat::{self, ChainingValue, HasherExt, Mode};

/// What one worker hashes at a stretch.
const PIECE_BYTES: u64 = 1 << 20;
const BLOCK_BYTES: usize = 64 << 10;

/// `None` unless `admits` every block, which it gets with the block's offset. The file's position
/// does not move.
pub fn tree_hash(
    file: &File,
    bytes: u64,
    admits: impl Fn(u64, &[u8]) -> bool + Sync,
) -> io::Result<Option<blake3::Hash>> {
    let tree = Tree { file, admits };
    if bytes <= PIECE_BYTES {
        return Ok(tree.piece(0..bytes)?.map(|it| it.finalize()));
    }
    let halves = tree.halves(0..bytes)?;
    Ok(halves.map(|(left, right)| hazmat::merge_subtrees_root(&left, &right, Mode::Hash)))
}

struct Tree<'a, F> {
    file: &'a File,
    admits: F,
}

impl<F: Fn(u64, &[u8]) -> bool + Sync> Tree<'_, F> {
    fn halves(&self, span: Range<u64>) -> io::Result<Option<(ChainingValue, ChainingValue)>> {
        let middle = span.start + hazmat::left_subtree_len(span.end - span.start);
        let (left, right) = rayon::join(
            || self.subtree(span.start..middle),
            || self.subtree(middle..span.end),
        );
        Ok(left?.zip(right?))
    }

    fn subtree(&self, span: Range<u64>) -> io::Result<Option<ChainingValue>> {
        if span.end - span.start > PIECE_BYTES {
            let merge = |(left, right)| hazmat::merge_subtrees_non_root(&left, &right, Mode::Hash);
            return Ok(self.halves(span)?.map(merge));
        }
        Ok(self.piece(span)?.map(|it| it.finalize_non_root()))
    }

    fn piece(&self, span: Range<u64>) -> io::Result<Option<blake3::Hasher>> {
        let mut hasher = blake3::Hasher::new();
        hasher.set_input_offset(span.start);
        let mut buffer = vec![0; BLOCK_BYTES.min((span.end - span.start) as usize)];
        for offset in span.clone().step_by(BLOCK_BYTES) {
            let block = &mut buffer[..BLOCK_BYTES.min((span.end - offset) as usize)];
            self.file.read_exact_at(block, offset)?;
            if !(self.admits)(offset, block) {
                return Ok(None);
            }
            hasher.update(block);
        }
        Ok(Some(hasher))
    }
}

#[cfg(test)]
mod tests {
    use std::io::Write;

    use super::*;

    #[test]
    fn it_equals_the_plain_hash_and_sees_every_byte() {
        let piece = PIECE_BYTES as usize;
        for length in [
            1,
            piece,
            piece + 1,
            2 * piece,
            2 * piece + 1024,
            3 * piece - 1,
            5 * piece + 70_001,
        ] {
            let mut text: Vec<u8> = (0..length).map(|at| (at % 251) as u8).collect();
            text[length - 1] = 255;
            let mut file = tempfile::tempfile().unwrap();
            file.write_all(&text).unwrap();
            let is_in_place = |at: u64, block: &[u8]| text[at as usize..].starts_with(block);
            let hash = tree_hash(&file, length as u64, is_in_place).unwrap();
            assert_eq!(hash, Some(blake3::hash(&text)));
            let refused = tree_hash(&file, length as u64, |_, block| !block.contains(&255));
            assert_eq!(refused.unwrap(), None);
        }
    }
}
