//! The patterns by which packages name solutions, subtasks and tests.

use regex_lite::Regex;

/// `*` and `?` within one part of a path, and `{a,b}`. What is below a match matches too.
pub struct Glob(Option<Regex>);

impl Glob {
    pub fn new(pattern: &str) -> Self {
        let (mut regex, mut braces) = (String::new(), 0);
        for letter in pattern.trim_end_matches('/').chars() {
            match letter {
                '*' => regex.push_str("[^/]*"),
                '?' => regex.push_str("[^/]"),
                '{' => {
                    braces += 1;
                    regex.push('(');
                }
                '}' if braces > 0 => {
                    braces -= 1;
                    regex.push(')');
                }
                ',' if braces > 0 => regex.push('|'),
                other => regex.push_str(&regex_lite::escape(other.encode_utf8(&mut [0; 4]))),
            }
        }
        Self(Regex::new(&format!("^{regex}(/|$)")).ok())
    }

    pub fn matches(&self, path: &str) -> bool {
        self.0.as_ref().is_some_and(|regex| regex.is_match(path))
    }
}
