use std::fmt;
use std::panic::AssertUnwindSafe;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::encoding::Guess;
use super::files::{Files, Memory, USUAL_FILES};

/// Some editors end lines with these. In YAML 1.2 they are ordinary characters, which may stand in a
/// comment or a text. So they end lines only in a file that makes no sense otherwise.
const RARE_LINE_ENDS: [char; 3] = ['\u{85}', '\u{2028}', '\u{2029}'];

/// A named text with `\n` line ends, and the [`Files`] that it can name. Clones share it.
#[derive(Clone)]
pub struct Source(Arc<Contents>);

#[derive(Clone)]
struct Contents {
    name: String,
    folder: PathBuf,
    /// The file that the text was read or made from.
    origin: Option<PathBuf>,
    text: String,
    guess: Option<Guess>,
    /// They are only read, so a panic cannot leave them half changed.
    files: Option<Arc<AssertUnwindSafe<Box<dyn Files>>>>,
}

impl Source {
    /// Text that is not from a file. Paths in it are relative to the working directory.
    pub fn new(name: &str, text: &str) -> Self {
        Self::in_folder(name, Path::new(""), (text.into(), None))
    }

    /// With these files and fonts, in place of the disk's.
    #[must_use]
    pub fn with_files(mut self, files: impl Files + 'static) -> Self {
        Arc::make_mut(&mut self.0).files = Some(Arc::new(AssertUnwindSafe(Box::new(files))));
        self
    }

    /// Like [`Source::new`], for a scene that is built into a program along with its picture files.
    /// An `image` layer that names one of those gets these bytes.
    #[deprecated(note = "use `with_files` and a `Memory`")]
    pub fn with_pictures(
        name: &str,
        text: &str,
        pictures: &'static [(&'static str, &'static [u8])],
    ) -> Self {
        let add = |files: Memory, &(name, bytes): &(&str, &'static [u8])| files.with(name, bytes);
        Self::new(name, text).with_files(pictures.iter().fold(Memory::over(USUAL_FILES), add))
    }

    /// Where the files and fonts come from that it names.
    pub fn files(&self) -> &dyn Files {
        self.0.files.as_ref().map_or(USUAL_FILES, |files| &*files.0)
    }

    /// The name that messages use.
    pub fn name(&self) -> &str {
        &self.0.name
    }

    /// The text.
    pub fn text(&self) -> &str {
        &self.0.text
    }

    /// Says which file the text came from, so that no export replaces that file. A source that was
    /// read from a path knows already.
    #[must_use]
    pub fn with_origin(mut self, file: &Path) -> Self {
        Arc::make_mut(&mut self.0).origin = Some(file.into());
        self
    }

    pub(crate) fn origin(&self) -> Option<&Path> {
        self.0.origin.as_deref()
    }

    pub(super) fn guess(&self) -> Option<Guess> {
        self.0.guess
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
        let mut text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n");
        if text.contains(RARE_LINE_ENDS) && !is_yaml_mapping(&text) {
            text = text.replace(RARE_LINE_ENDS, "\n");
        }
        Self(Arc::new(Contents {
            name: name.into(),
            folder: folder.into(),
            origin: None,
            text,
            guess,
            files: None,
        }))
    }
}

fn is_yaml_mapping(text: &str) -> bool {
    let root = syntax::parse(text).root;
    root.is_ok_and(|root| root.collection().is_some_and(|collection| collection.is_mapping))
}

impl fmt::Debug for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Source").field(&self.name()).finish()
    }
}
