//! The formats that problems are published in, each with one loader into the same model.

mod cms;
pub mod disk;
mod glob;
mod kattis;
mod package;
pub mod plain;
mod polygon;
mod settings;
mod tps;

use std::path::Path;

use crate::model::{Fault, Problem};

pub use cms::listed_tasks;
pub use package::Package;

/// A kind of problem package.
pub struct Format {
    pub name: &'static str,
    /// A folder that has one of these files is such a package.
    pub markers: &'static [&'static str],
    pub load: fn(&mut Package<'_>) -> Result<Problem, Fault>,
    /// Whether a manifest can say all that such a package can.
    pub fits_manifest: bool,
}

pub static FORMATS: [Format; 4] = [polygon::FORMAT, kattis::FORMAT, cms::FORMAT, tps::FORMAT];
pub static CMS: &Format = &cms::FORMAT;
pub static POLYGON: &Format = &polygon::FORMAT;

pub fn format_of(folder: &Path) -> Option<&'static Format> {
    FORMATS
        .iter()
        .find(|format| disk::find_any(folder, format.markers).is_some())
}
