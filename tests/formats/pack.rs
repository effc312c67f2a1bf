//! Makes zips.

use std::fs::{self, File};
use std::io::Write;
use std::path::Path;

use zip::ZipWriter;
use zip::write::SimpleFileOptions;

/// Packs what is in `folder` under `prefix`, with links as links.
pub fn pack(folder: &Path, prefix: &str, zip: &Path) {
    let mut writer = ZipWriter::new(File::create(zip).unwrap());
    let options = SimpleFileOptions::default();
    for entry in walkdir::WalkDir::new(folder).min_depth(1) {
        let path = entry.unwrap().into_path();
        let name = format!("{prefix}{}", path.strip_prefix(folder).unwrap().display());
        if let Ok(target) = fs::read_link(&path) {
            writer
                .add_symlink(name, target.to_str().unwrap(), options)
                .unwrap();
        } else if path.is_dir() {
            writer.add_directory(name, options).unwrap();
        } else {
            writer.start_file(name, options).unwrap();
            writer.write_all(&fs::read(&path).unwrap()).unwrap();
        }
    }
    writer.finish().unwrap();
}
