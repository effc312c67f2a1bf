//! Reading an input as a stream, in any white space and encoding, with the line of each fault.

mod batch;
mod bytes;
mod parse;
mod scanner;
#[cfg(test)]
mod tests;

pub(super) use parse::{Header, read_header, read_roads};
pub(super) use scanner::Scanner;
