//! A report as blocks of content, written once and laid out as text, Markdown or HTML.

mod block;
mod grid;
mod markdown;
mod markup;
mod terminal;

pub use block::{Block, Column, Document, Item, Span, Table, Tone};
pub use markdown::Markdown;
pub use markup::{Markup, escaped};
pub use terminal::Terminal;
