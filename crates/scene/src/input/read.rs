//! Files and streams, read up to a limit, with messages for what goes wrong.

use std::io::{self, ErrorKind, Read, SeekFrom};
use std::path::Path;

use super::diagnostic::{Diagnostic, Place};
use super::encoding::decode;
use super::files::{Files, Stream, USUAL_FILES};
use super::source::Source;
use super::spelling;
use crate::limits;

impl Source {
    /// A scene file on the disk, in UTF-8, UTF-16 or a legacy code page, with any line ends.
    pub fn read(path: &Path) -> Result<Self, Diagnostic> {
        Self::read_at_most(USUAL_FILES, path, limits::SCENE_BYTES)
    }

    /// The same for one of these files, which are then those that it can name.
    pub fn read_in(files: impl Files + 'static, path: &Path) -> Result<Self, Diagnostic> {
        Ok(Self::read_at_most(&files, path, limits::SCENE_BYTES)?.with_files(files))
    }

    /// What [`Source::read`] would give if the file at `path` had these bytes.
    pub fn of_bytes(path: &Path, bytes: &[u8]) -> Result<Self, Diagnostic> {
        let bytes = read_at_most(bytes, &path.display().to_string(), limits::SCENE_BYTES)?;
        Ok(Self::of_file(path, &bytes))
    }

    /// Like [`Source::read`], from a stream such as standard input.
    pub fn from_reader(name: &str, reader: impl Read) -> Result<Self, Diagnostic> {
        let bytes = read_at_most(reader, name, limits::SCENE_BYTES)?;
        Ok(Self::in_folder(name, Path::new(""), decode(&bytes)))
    }

    /// Any value that has a scene's keys, written as YAML. Messages show that text.
    pub fn of_value(name: &str, value: &impl serde::Serialize) -> Result<Self, Diagnostic> {
        let value = serde_json::to_value(value).map_err(|error| {
            let hint = "a scene is made of mappings with text for keys, lists, numbers and text";
            Diagnostic::error(format!("this value is no scene: {error}"), hint)
        })?;
        Ok(Self::new(name, &splice::spell(&value)))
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

    pub(crate) fn read_at_most(
        files: &dyn Files,
        path: &Path,
        limit: u64,
    ) -> Result<Self, Diagnostic> {
        Ok(Self::of_file(path, &read_file(files, path, limit)?))
    }

    pub(super) fn of_file(path: &Path, bytes: &[u8]) -> Self {
        Self::in_folder(&path.display().to_string(), path.parent().unwrap_or(path), decode(bytes))
            .with_origin(path)
    }
}

/// Whether anything is at a path, even if it cannot be read.
pub(crate) fn exists(files: &dyn Files, path: &Path) -> bool {
    use ErrorKind::{IsADirectory, NotSeekable, PermissionDenied};
    let is_there =
        |error: io::Error| matches!(error.kind(), IsADirectory | NotSeekable | PermissionDenied);
    files.open(path).map_or_else(is_there, |_| true)
}

/// The bytes of an ordinary file of at most `limit` bytes.
pub(crate) fn read_file(files: &dyn Files, path: &Path, limit: u64) -> Result<Vec<u8>, Diagnostic> {
    read_at_most(open_file(files, path, limit)?, &path.display().to_string(), limit)
}

/// Opens an ordinary file of at most `limit` bytes.
pub(crate) fn open_file<'a>(
    files: &'a dyn Files,
    path: &Path,
    limit: u64,
) -> Result<Box<dyn Stream + 'a>, Diagnostic> {
    let name = path.display().to_string();
    let no_file = |kind: &str| {
        Diagnostic::error(format!("`{name}` is {kind}, not a file"), "name an ordinary file")
    };
    let unreadable = |error: io::Error| match error.kind() {
        ErrorKind::NotFound => {
            Diagnostic::error(format!("there is no file `{name}`"), neighbor_hint(files, path))
        }
        ErrorKind::IsADirectory => no_file("a folder"),
        ErrorKind::NotSeekable => no_file("a device or a pipe"),
        _ => Diagnostic::error(format!("cannot read `{name}`: {error}"), "check its permissions"),
    };
    let mut file = files.open(path).map_err(unreadable)?;
    // Some files of the system do not know their length. Reading stops at the limit anyway.
    if file.seek(SeekFrom::End(0)).is_ok_and(|length| length > limit) {
        return Err(too_large(&name, limit));
    }
    file.rewind().map_err(unreadable)?;
    Ok(file)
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

fn neighbor_hint(files: &dyn Files, path: &Path) -> String {
    let names = files.names_in(path.parent().unwrap_or(path));
    let wanted = path.file_name().unwrap_or_default().to_string_lossy();
    match spelling::nearest(&wanted, names.iter().map(String::as_str)) {
        Some(name) => format!("did you mean `{}`?", path.with_file_name(name).display()),
        None => "check the path; one written in a scene is relative to the scene file".into(),
    }
}
