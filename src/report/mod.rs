//! Results and audits as people and programs read them, and saved results read back.

mod annotations;
mod check;
mod csv;
mod document;
mod findings;
mod format;
mod html;
mod json;
mod junit;
mod ranking;
mod redact;
mod scoreboard;
mod submission;
mod words;

pub use annotations::annotations;
pub use findings::findings;
pub use format::{Format, Options, audit, results};
pub use html::handouts;
pub use words::printable;
