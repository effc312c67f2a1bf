//! The headers and modules that a contestant's source brings in from its own folder.

use std::path::Path;

use super::names::split_extension;
use crate::load::source::source_text;

const IMPORT_WORDS: [&str; 5] = ["import", "from", "mod", "uses", "pub"];

/// Those of the `siblings` that `source` brings in, directly or through one another.
/// With `by_class`, as in Java, to name one anywhere is to bring it in.
pub fn used<'a>(source: &Path, mut siblings: Vec<&'a Path>, by_class: bool) -> Vec<&'a Path> {
    let mut used = Vec::new();
    let mut unread = vec![source.to_owned()];
    while let Some(file) = unread.pop().filter(|_| !siblings.is_empty()) {
        let text = source_text(&file);
        for sibling in siblings.extract_if(.., |sibling| mentions(&text, sibling, by_class)) {
            unread.push(sibling.to_owned());
            used.push(sibling);
        }
    }
    used
}

fn mentions(text: &str, file: &Path, by_class: bool) -> bool {
    let name = file.file_name().unwrap_or_default().to_string_lossy();
    let (stem, _) = split_extension(&name);
    let (quoted, directive) = (format!("\"{name}\""), format!(" {name}}}"));
    let declares = |kind: &str| {
        text.contains(&format!("{kind} {stem} ")) || text.contains(&format!("{kind} {stem}{{"))
    };
    if by_class
        && ["class", "interface", "record", "enum"]
            .into_iter()
            .any(declares)
    {
        return false;
    }
    text.lines().any(|line| {
        let words = || {
            line.split(|it: char| !it.is_alphanumeric() && it != '_')
                .filter(|it| !it.is_empty())
        };
        let is_import = by_class
            || words()
                .next()
                .is_some_and(|first| IMPORT_WORDS.contains(&first));
        (line.contains("include") && line.contains(&quoted))
            || (line.contains("{$") && line.contains(&directive))
            || (is_import && line.contains(stem) && words().any(|word| word == stem))
    })
}
