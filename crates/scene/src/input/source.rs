use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::encoding::Guess;

/// A named text with `\n` line ends. Clones share it.
#[derive(Clone)]
pub struct Source(Arc<Contents>);

#[derive(Clone)]
struct Contents {
    name: String,
    folder: PathBuf,
    text: String,
    guess: Option<Guess>,
    pictures: Pictures,
}

/// The name and the bytes of each.
type Pictures = &'static [(&'static str, &'static [u8])];

impl Source {
    /// Text that is not from a file. Paths in it are relative to the working directory.
    pub fn new(name: &str, text: &str) -> Self {
        Self::in_folder(name, Path::new(""), (text.into(), None))
    }

    /// Like [`Source::new`], for a scene that is built into a program along with its picture files.
    /// An `image` layer that names one of those gets these bytes.
    pub fn with_pictures(name: &str, text: &str, pictures: Pictures) -> Self {
        let mut source = Self::new(name, text);
        Arc::make_mut(&mut source.0).pictures = pictures;
        source
    }

    /// The name that messages use.
    pub fn name(&self) -> &str {
        &self.0.name
    }

    /// The text.
    pub fn text(&self) -> &str {
        &self.0.text
    }

    pub(super) fn guess(&self) -> Option<Guess> {
        self.0.guess
    }

    pub(super) fn built_in_picture(&self, name: &str) -> Option<&'static [u8]> {
        self.0.pictures.iter().find(|picture| picture.0 == name).map(|picture| picture.1)
    }

    pub(crate) fn folder(&self) -> &Path {
        &self.0.folder
    }

    pub(super) fn in_folder(
        name: &str,
        folder: &Path,
        (text, guess): (String, Option<Guess>),
    ) -> Self {
        // Ctrl-Z ends a DOS text file.
        let text = text.trim_start_matches('\u{feff}').split('\x1a').next().unwrap_or_default();
        let text = text.replace("\r\r\n", "\n").replace("\r\n", "\n");
        let text = text.replace(['\r', '\u{85}', '\u{2028}', '\u{2029}'], "\n");
        Self(Arc::new(Contents {
            name: name.into(),
            folder: folder.into(),
            text,
            guess,
            pictures: &[],
        }))
    }
}

impl fmt::Debug for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Source").field(&self.name()).finish()
    }
}
