use std::fmt;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::file::{read_at_most, read_file};
use crate::{Diagnostic, limits};

/// A named text with `\n` line ends. Clones share it.
#[derive(Clone)]
pub struct Source(Arc<Contents>);

struct Contents {
    name: String,
    folder: PathBuf,
    text: String,
    is_guessed: bool,
}

impl Source {
    /// Text that is not from a file. Paths in it are relative to the working directory.
    pub fn new(name: &str, text: &str) -> Self {
        Self::in_folder(name, Path::new(""), (text.into(), false))
    }

    /// A scene file in UTF-8, UTF-16 or Windows-1252, with any line ends.
    pub fn read(path: &Path) -> Result<Self, Diagnostic> {
        Self::read_at_most(path, limits::SCENE_BYTES)
    }

    /// Like [`Source::read`], from a stream such as standard input.
    pub fn from_reader(name: &str, reader: impl Read) -> Result<Self, Diagnostic> {
        let bytes = read_at_most(reader, name, limits::SCENE_BYTES)?;
        Ok(Self::in_folder(name, Path::new(""), decode(&bytes)))
    }

    /// The name that messages use.
    pub fn name(&self) -> &str {
        &self.0.name
    }

    /// The text.
    pub fn text(&self) -> &str {
        &self.0.text
    }

    /// Whether a part of the text looks like another encoding read as Windows-1252. Western
    /// languages seldom have three letters beyond ASCII in a row, and other scripts have little else.
    pub(crate) fn has_garbled(&self, part: &str) -> bool {
        let is_run = |run: &str| {
            run.chars().count() >= 3 || (run.starts_with('Ã') && run.chars().count() == 2)
        };
        self.0.is_guessed && part.split(|c: char| c.is_ascii()).any(is_run)
    }

    pub(crate) fn folder(&self) -> &Path {
        &self.0.folder
    }

    pub(super) fn read_at_most(path: &Path, limit: u64) -> Result<Self, Diagnostic> {
        let (text, folder) = (decode(&read_file(path, limit)?), path.parent().unwrap_or(path));
        Ok(Self::in_folder(&path.display().to_string(), folder, text))
    }

    fn in_folder(name: &str, folder: &Path, (text, is_guessed): (String, bool)) -> Self {
        // Ctrl-Z ends a DOS text file.
        let text = text.trim_start_matches('\u{feff}').split('\x1a').next().unwrap_or_default();
        let text = text.replace("\r\r\n", "\n").replace("\r\n", "\n");
        let text = text.replace(['\r', '\u{85}', '\u{2028}', '\u{2029}'], "\n");
        Self(Arc::new(Contents { name: name.into(), folder: folder.into(), text, is_guessed }))
    }
}

impl fmt::Debug for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Source").field(&self.name()).finish()
    }
}

/// The text, and whether any of it was taken for Windows-1252 for want of anything better.
fn decode(bytes: &[u8]) -> (String, bool) {
    // Unmarked UTF-16 shows by the zero half of each ASCII character.
    let zeros = |parity: usize| bytes.iter().skip(parity).step_by(2).filter(|&&b| b == 0).count();
    let encoding = match Encoding::for_bom(bytes) {
        Some((encoding, _)) => encoding,
        None if zeros(1) > bytes.len() / 8 => UTF_16LE,
        None if zeros(0) > bytes.len() / 8 => UTF_16BE,
        None if str::from_utf8(bytes).is_ok() => UTF_8,
        None => {
            // Line by line, so that one stray byte does not garble a file that is otherwise UTF-8.
            let line = |line| {
                str::from_utf8(line)
                    .map_or_else(|_| WINDOWS_1252.decode_without_bom_handling(line).0, Into::into)
            };
            return (bytes.split_inclusive(|&byte| byte == b'\n').map(line).collect(), true);
        }
    };
    (encoding.decode(bytes).0.into_owned(), false)
}
