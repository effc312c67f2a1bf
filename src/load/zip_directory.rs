//! Reads a zip's central directory whole. Of entries with one name, the `zip` crate shows only the last.

use std::fs::File;
use std::io::{self, BufReader, Read, Seek, SeekFrom};

const SIGNATURE: &[u8] = b"PK\x01\x02";
const HEADER_BYTES: usize = 46;
/// Where a header has the lengths of the name, the extra field and the comment, which follow it.
const LENGTHS_AT: [usize; 3] = [28, 30, 32];

/// Each header's offset and raw name, in the directory that begins at `start`.
pub fn headers(zip: File, start: u64) -> io::Result<Vec<(u64, Vec<u8>)>> {
    let mut directory = BufReader::new(zip);
    directory.seek(SeekFrom::Start(start))?;
    let mut headers = Vec::new();
    let mut header = [0; HEADER_BYTES];
    loop {
        let offset = directory.stream_position()?;
        match directory.read_exact(&mut header) {
            Ok(()) if header.starts_with(SIGNATURE) => {}
            // The record that ends the directory may be shorter than a header.
            Err(cause) if cause.kind() != io::ErrorKind::UnexpectedEof => return Err(cause),
            _ => return Ok(headers),
        }
        let [name_bytes, extra_bytes, comment_bytes] =
            LENGTHS_AT.map(|at| u16::from_le_bytes([header[at], header[at + 1]]));
        let mut name = vec![0; name_bytes.into()];
        directory.read_exact(&mut name)?;
        directory.seek_relative(i64::from(extra_bytes) + i64::from(comment_bytes))?;
        headers.push((offset, name));
    }
}
