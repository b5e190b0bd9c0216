//! Files and streams, read up to a limit.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Read};
use std::path::Path;

use super::diagnostic::{Diagnostic, Place};
use super::encoding::decode;
use super::source::Source;
use super::spelling;
use crate::limits;

impl Source {
    /// A scene file in UTF-8, UTF-16 or a legacy code page, with any line ends.
    pub fn read(path: &Path) -> Result<Self, Diagnostic> {
        Self::read_at_most(path, limits::SCENE_BYTES)
    }

    /// What [`Source::read`] would give if the file at `path` had these bytes.
    pub fn of_bytes(path: &Path, bytes: &[u8]) -> Result<Self, Diagnostic> {
        let name = path.display().to_string();
        let bytes = read_at_most(bytes, &name, limits::SCENE_BYTES)?;
        Ok(Self::in_folder(&name, path.parent().unwrap_or(path), decode(&bytes)))
    }

    /// Like [`Source::read`], from a stream such as standard input.
    pub fn from_reader(name: &str, reader: impl Read) -> Result<Self, Diagnostic> {
        let bytes = read_at_most(reader, name, limits::SCENE_BYTES)?;
        Ok(Self::in_folder(name, Path::new(""), decode(&bytes)))
    }

    /// Says which encoding was assumed, if the file does not tell.
    pub(crate) fn encoding_warning(&self) -> Option<Diagnostic> {
        let guess = self.guess()?;
        let line = self.text().lines().nth(guess.line - 1).unwrap_or_default();
        let column = 1 + line.chars().take_while(char::is_ascii).count();
        let warning = Diagnostic::warning(
            format!(
                "the file is not UTF-8, so it was read as {}, which fits it best",
                guess.encoding
            ),
            "check that this line reads rightly; saving the file as UTF-8 leaves no doubt",
        );
        Some(warning.at(&Place::new(self, guess.line, column)))
    }

    pub(super) fn read_at_most(path: &Path, limit: u64) -> Result<Self, Diagnostic> {
        let (text, folder) = (decode(&read_file(path, limit)?), path.parent().unwrap_or(path));
        Ok(Self::in_folder(&path.display().to_string(), folder, text))
    }
}

/// The bytes of an ordinary file of at most `limit` bytes.
pub(crate) fn read_file(path: &Path, limit: u64) -> Result<Vec<u8>, Diagnostic> {
    read_at_most(open_file(path, limit)?, &path.display().to_string(), limit)
}

/// Opens an ordinary file of at most `limit` bytes.
pub(crate) fn open_file(path: &Path, limit: u64) -> Result<File, Diagnostic> {
    let name = path.display().to_string();
    let unreadable = |error: io::Error| match error.kind() {
        ErrorKind::NotFound => {
            Diagnostic::error(format!("there is no file `{name}`"), neighbor_hint(path))
        }
        _ => Diagnostic::error(format!("cannot read `{name}`: {error}"), "check its permissions"),
    };
    // Asked before opening, since opening a pipe waits for a writer.
    let metadata = fs::metadata(path).map_err(unreadable)?;
    if !metadata.is_file() {
        let kind = if metadata.is_dir() { "a folder" } else { "a device or a pipe" };
        return Err(Diagnostic::error(
            format!("`{name}` is {kind}, not a file"),
            "name an ordinary file",
        ));
    }
    if metadata.len() > limit {
        return Err(too_large(&name, limit));
    }
    File::open(path).map_err(unreadable)
}

fn read_at_most(reader: impl Read, name: &str, limit: u64) -> Result<Vec<u8>, Diagnostic> {
    let mut bytes = Vec::new();
    reader.take(limit + 1).read_to_end(&mut bytes).map_err(|error| {
        Diagnostic::error(format!("cannot read `{name}`: {error}"), "check that it is readable")
    })?;
    if bytes.len() as u64 > limit {
        return Err(too_large(name, limit));
    }
    Ok(bytes)
}

fn too_large(name: &str, limit: u64) -> Diagnostic {
    let message = format!("`{name}` is larger than the limit of {} MiB", limit >> 20);
    Diagnostic::error(message, "check that this is the right file")
}

fn neighbor_hint(path: &Path) -> String {
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty());
    let entries = fs::read_dir(folder.unwrap_or(Path::new("."))).into_iter().flatten().flatten();
    let names: Vec<_> =
        entries.take(2000).filter_map(|e| e.file_name().into_string().ok()).collect();
    let wanted = path.file_name().unwrap_or_default().to_string_lossy();
    match spelling::nearest(&wanted, names.iter().map(String::as_str)) {
        Some(name) => format!("did you mean `{}`?", path.with_file_name(name).display()),
        None => "check the path; one written in a scene is relative to the scene file".into(),
    }
}
