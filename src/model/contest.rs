//! A contest: its problems, and the languages that it accepts.

use super::language::Languages;
use super::problem::Problem;

pub struct Contest {
    /// What reports are headed with.
    pub title: String,
    pub problems: Vec<Problem>,
    pub languages: Languages,
}
