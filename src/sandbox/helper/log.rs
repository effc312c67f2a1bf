//! A run's standard error, of which only the head and the tail are kept.

use std::io;
use std::os::fd::{AsFd, BorrowedFd, OwnedFd};

use rustix::buffer::spare_capacity;
use rustix::fs::OFlags;
use rustix::pipe::PipeFlags;

const HEAD: usize = 8 << 10;
const TAIL: usize = 4 << 10;
/// What a pipe holds.
pub(super) const CHUNK: usize = 64 << 10;

pub(super) struct Log {
    reader: OwnedFd,
    /// Kept open, so that a run's exit wakes the launcher once and not twice.
    writer: OwnedFd,
    kept: Vec<u8>,
    omitted: u64,
}

impl Log {
    pub fn new() -> io::Result<Log> {
        let (reader, writer) = rustix::pipe::pipe_with(PipeFlags::CLOEXEC)?;
        rustix::fs::fcntl_setfl(&reader, OFlags::NONBLOCK)?;
        Ok(Log {
            reader,
            writer,
            kept: Vec::new(),
            omitted: 0,
        })
    }

    pub fn reader(&self) -> BorrowedFd<'_> {
        self.reader.as_fd()
    }

    pub fn writer(&self) -> BorrowedFd<'_> {
        self.writer.as_fd()
    }

    /// Takes what waits in the pipe, and returns how much that was.
    pub fn drain(&mut self) -> usize {
        self.kept
            .reserve_exact(HEAD + TAIL + CHUNK - self.kept.len());
        let read = rustix::io::read(&self.reader, spare_capacity(&mut self.kept)).unwrap_or(0);
        let excess = self.kept.len().saturating_sub(HEAD + TAIL);
        if excess > 0 {
            self.kept.drain(HEAD..HEAD + excess);
            self.omitted += excess as u64;
        }
        read
    }

    /// The text, once nothing writes any more.
    pub fn finish(mut self) -> Vec<u8> {
        while self.drain() > 0 {}
        if self.omitted > 0 {
            let gap = format!("\n[{} bytes left out]\n", self.omitted);
            self.kept.splice(HEAD..HEAD, gap.bytes());
        }
        self.kept
    }
}
