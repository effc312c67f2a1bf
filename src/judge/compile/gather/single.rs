//! A program of one source, with the headers and modules that come with it.

use std::path::{Path, PathBuf};

use super::material::{Files, Order, Sources, is_text, normalized};
use super::read::Reader;
use super::{encoding, includes, java};
use crate::judge::compile::error::Failure;
use crate::model::Language;

/// What a source is called when nothing imports it. The problem's name could hide a standard
/// module, as `queue.py` would.
pub(super) const STEM: &str = "main";

/// Sources of just this text.
pub(crate) fn single(language: &Language, text: Vec<u8>) -> Sources {
    with_company(language, text, STEM, Files::new())
}

/// Reads the source, to be called `stem` unless its language decides otherwise.
pub(super) fn read(
    order: &Order,
    language: &Language,
    stem: &str,
    reader: &mut Reader,
) -> Result<Sources, Failure> {
    let source = &order.source;
    let text = encoding::clean(&reader.bytes(&source.path)?, language.utf8);
    let folder = source.path.parent().unwrap_or(Path::new(""));
    let mut company = Files::new();
    for path in source.beside.iter().filter(|path| is_text(path, language)) {
        let below = path.strip_prefix(folder).ok().and_then(normalized);
        let name = below
            .filter(|name| !name.starts_with(".."))
            .or(path.file_name().map(PathBuf::from));
        company.insert(name.unwrap_or_default(), reader.file(path, language)?);
    }
    if source.jury {
        let own_name = PathBuf::from(source.path.file_name().unwrap_or_default());
        company.insert(own_name.clone(), text.clone());
        includes::add(&mut company, folder, language, reader)?;
        company.remove(&own_name);
    }
    Ok(with_company(language, text, stem, company))
}

fn with_company(language: &Language, text: Vec<u8>, stem: &str, mut files: Files) -> Sources {
    let class = language
        .named_by_class
        .then(|| java::outline(&text).public_class)
        .flatten();
    let name = |stem: &str| PathBuf::from(format!("{stem}.{}", language.save_as));
    // No file's name may be much longer.
    let mut stem = class
        .filter(|class| class.len() < 200)
        .unwrap_or_else(|| stem.to_owned());
    while stem.starts_with(STEM) && files.contains_key(&name(&stem)) {
        stem.push('_');
    }
    files.insert(name(&stem), text);
    Sources::new(files, name(&stem))
}
