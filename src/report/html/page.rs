//! The page that a jury publishes.

use std::io::{self, Write};

use super::frame::article;
use crate::model::Results;
use crate::report::ranking;

pub fn page(results: &Results, out: &mut dyn Write) -> io::Result<()> {
    article(&results.title, out, |to| ranking::write(results, false, to))
}
