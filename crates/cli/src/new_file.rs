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
