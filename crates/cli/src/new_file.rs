//! Files that must not take another's place.

use std::fs;
use std::io::{self, Write};
use std::path::Path;

/// Writes a new file, whole or not at all.
pub(crate) fn create(path: &Path, contents: impl AsRef<[u8]>) -> io::Result<()> {
    path.parent().map(fs::create_dir_all).transpose()?;
    let written = fs::File::create_new(path)?.write_all(contents.as_ref());
    written.inspect_err(|_| drop(fs::remove_file(path)))
}

/// Writes the built-in pictures that a scene's text names beside that scene, and returns the names
/// of those that were not there. If one cannot be written, the scene's first check says so.
pub(crate) fn create_pictures(text: &str, scene: &Path) -> Vec<&'static str> {
    let is_written = |(name, bytes): &&(&str, &[u8])| {
        text.contains(name) && create(&scene.with_file_name(name), bytes).is_ok()
    };
    crate::examples::PICTURES.iter().filter(is_written).map(|(name, _)| *name).collect()
}
