//! Why an input got no answer.

use std::fmt;

/// A refusal. It displays on one line, as `line 3: cause; remedy`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct SolveError {
    /// The input's line, counted from 1, where one is to blame.
    pub(crate) line: Option<usize>,
    /// What is wrong.
    pub(crate) cause: String,
    /// What to do about it.
    pub(crate) remedy: String,
}

impl SolveError {
    pub(super) fn at(line: usize, cause: impl Into<String>, remedy: impl Into<String>) -> Self {
        Self {
            line: Some(line),
            cause: cause.into(),
            remedy: remedy.into(),
        }
    }
}

impl From<std::io::Error> for SolveError {
    fn from(error: std::io::Error) -> Self {
        Self {
            line: None,
            cause: format!("cannot read the input: {error}"),
            remedy: "give a readable file, or pipe the input in".into(),
        }
    }
}

impl fmt::Display for SolveError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(line) = self.line {
            write!(formatter, "line {line}: ")?;
        }
        write!(formatter, "{}; {}", self.cause, self.remedy)
    }
}

impl std::error::Error for SolveError {}
