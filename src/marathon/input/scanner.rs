//! Numbers from a stream of text, one at a time. This is the careful reader that defines the format.

use std::io::{self, Cursor, ErrorKind, Read};
use std::ops::RangeInclusive;

use encoding_rs::{UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;

use crate::marathon::error::SolveError;

/// Small enough to stay in cache between the kernel's copy and the parse.
const BUFFER_BYTES: usize = 64 << 10;
/// How much of a bad word a message quotes.
const QUOTED_CHARACTERS: usize = 24;
const LONGEST_CHARACTER: usize = 4;

/// A number and the line it stands on.
#[derive(Clone, Copy)]
pub(super) struct Number {
    pub(super) value: usize,
    pub(super) line: usize,
}

/// A position in the input. Between calls it is at the start of a word, or at the end.
pub(in crate::marathon) struct Scanner<'a> {
    source: Box<dyn Read + 'a>,
    buffer: Vec<u8>,
    /// `buffer[position..end]` is read from the source but not yet consumed.
    position: usize,
    end: usize,
    exhausted: bool,
    line: usize,
    /// The line of the last number read.
    last_line: usize,
}

impl<'a> Scanner<'a> {
    pub(in crate::marathon) fn new(input: &'a mut dyn Read) -> io::Result<Self> {
        let mut scanner = Self {
            source: as_utf8(input)?,
            buffer: vec![0; BUFFER_BYTES],
            position: 0,
            end: 0,
            exhausted: false,
            line: 1,
            last_line: 1,
        };
        scanner.skip_space()?;
        Ok(scanner)
    }

    /// The next number, or `None` at the end. `name` says in a message what it stands for.
    pub(super) fn number(
        &mut self,
        name: &str,
        range: RangeInclusive<usize>,
    ) -> Result<Option<Number>, SolveError> {
        if self.peek()?.is_none() {
            return Ok(None);
        }
        let (mut value, mut digits) = (0_u128, 0);
        let mut next = self.peek()?;
        while let Some((digit @ '0'..='9', _)) = next
            && value <= u64::MAX.into()
        {
            value = value * 10 + u128::from(digit as u8 - b'0');
            digits += 1;
            self.position += 1;
            next = self.peek()?;
        }
        let whole = next.is_none_or(|(character, _)| is_space(character));
        let line = self.line;
        if let Some(value) = usize::try_from(value)
            .ok()
            .filter(|value| whole && range.contains(value))
        {
            self.last_line = line;
            self.skip_space()?;
            return Ok(Some(Number { value, line }));
        }
        let read = if digits == 0 {
            String::new()
        } else {
            format!("{value:0width$}", width = QUOTED_CHARACTERS.min(digits))
        };
        let word = self.finish_word(read)?;
        Err(bad_number(line, name, &word, range))
    }

    /// The next word and its line, or `None` at the end.
    pub(super) fn leftover(&mut self) -> io::Result<Option<(String, usize)>> {
        let word = self.finish_word(String::new())?;
        Ok((!word.is_empty()).then_some((word, self.line)))
    }

    /// The line of the last number read, which is where a short input ends.
    pub(super) fn last_line(&self) -> usize {
        self.last_line
    }

    /// What is buffered, for a faster reader to work on.
    pub(super) fn buffered(&self) -> &[u8] {
        &self.buffer[self.position..self.end]
    }

    /// Passes over buffered `bytes`, which stop at the end of a number.
    pub(super) fn advance(&mut self, bytes: usize) -> io::Result<()> {
        self.line += memchr::memchr_iter(b'\n', &self.buffered()[..bytes]).count();
        self.last_line = self.line;
        self.position += bytes;
        self.skip_space()
    }

    /// Adds the rest of the current word to `word`, cut short if it is long.
    fn finish_word(&mut self, mut word: String) -> io::Result<String> {
        while let Some((character, bytes)) =
            self.peek()?.filter(|&(character, _)| !is_space(character))
        {
            if word.chars().count() >= QUOTED_CHARACTERS {
                word.push('…');
                break;
            }
            word.push(character);
            self.position += bytes;
        }
        Ok(word)
    }

    fn skip_space(&mut self) -> io::Result<()> {
        while let Some((character, bytes)) =
            self.peek()?.filter(|&(character, _)| is_space(character))
        {
            self.line += usize::from(character == '\n');
            self.position += bytes;
        }
        Ok(())
    }

    /// The next character and its size in bytes. A byte that is not UTF-8 reads as U+FFFD.
    #[inline]
    fn peek(&mut self) -> io::Result<Option<(char, usize)>> {
        match self.buffered().first() {
            Some(&byte) if byte.is_ascii() => Ok(Some((byte.into(), 1))),
            _ => self.refill_and_peek(),
        }
    }

    #[cold]
    fn refill_and_peek(&mut self) -> io::Result<Option<(char, usize)>> {
        while self.buffered().len() < LONGEST_CHARACTER && !self.exhausted {
            self.buffer.copy_within(self.position..self.end, 0);
            (self.position, self.end) = (0, self.end - self.position);
            match self.source.read(&mut self.buffer[self.end..]) {
                Ok(0) => self.exhausted = true,
                Ok(bytes) => self.end += bytes,
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
            }
        }
        let bytes = &self.buffered()[..self.buffered().len().min(LONGEST_CHARACTER)];
        Ok(bytes
            .utf8_chunks()
            .next()
            .map(|chunk| match chunk.valid().chars().next() {
                Some(character) => (character, character.len_utf8()),
                None => (char::REPLACEMENT_CHARACTER, 1),
            }))
    }
}

fn bad_number(line: usize, name: &str, word: &str, range: RangeInclusive<usize>) -> SolveError {
    if word.contains(['\0', char::REPLACEMENT_CHARACTER]) {
        let cause = format!("{name} is {word:?}, which is not text in UTF-8 or UTF-16");
        return SolveError::at(line, cause, "save the input as plain text in UTF-8");
    }
    let unsigned = word.strip_prefix('-').unwrap_or(word).trim_end_matches('…');
    let cause = if !unsigned.is_empty() && unsigned.bytes().all(|byte| byte.is_ascii_digit()) {
        format!("{name} is {word}, which is out of range")
    } else {
        format!("{name} is {word:?}, which is not a whole number")
    };
    let remedy = format!("write a number from {} to {}", range.start(), range.end());
    SolveError::at(line, cause, remedy)
}

/// White space of any script, or a byte-order mark.
fn is_space(character: char) -> bool {
    character.is_whitespace() || character == '\u{feff}'
}

/// Decodes UTF-16, told by its byte-order mark or by the zero byte in its first character.
fn as_utf8<'a>(input: &'a mut dyn Read) -> io::Result<Box<dyn Read + 'a>> {
    let mut head = Vec::new();
    input.take(2).read_to_end(&mut head)?;
    let encoding = match head[..] {
        [0xff, 0xfe] | [1..=0x7f, 0] => Some(UTF_16LE),
        [0xfe, 0xff] | [0, 1..=0x7f] => Some(UTF_16BE),
        _ => None,
    };
    let whole = Cursor::new(head).chain(input);
    Ok(match encoding {
        Some(_) => Box::new(
            DecodeReaderBytesBuilder::new()
                .encoding(encoding)
                .build(whole),
        ),
        None => Box::new(whole),
    })
}
