//! Where the files and fonts come from that a scene names: the disk, or a map in memory.

use std::collections::BTreeMap;
use std::io::{self, Cursor, ErrorKind, Read, Seek};
use std::ops::Deref;
use std::path::{Component, Path, PathBuf};
use std::sync::Arc;

use typeset::Fonts;

use super::decoded::Decoded;

/// An open file.
pub trait Stream: Read + Seek {}
impl<T: Read + Seek> Stream for T {}

/// All that a scene can reach besides its own text.
pub trait Files: Send + Sync {
    /// Opens an ordinary file. If there is nothing at the path, the error's kind is `NotFound`.
    fn open(&self, path: &Path) -> io::Result<Box<dyn Stream + '_>>;

    /// The names in a folder, from which a misspelt one is guessed.
    fn names_in(&self, _folder: &Path) -> Vec<String> {
        Vec::new()
    }

    /// The fonts that can be named, and that fill in for what the built-in ones lack.
    fn fonts(&self) -> Fonts {
        Fonts::default()
    }

    /// Whether another program finds this file at its path. If not, ffmpeg is given a copy.
    fn is_on_disk(&self, _path: &Path) -> bool {
        false
    }

    /// Where pictures are kept once they are decoded, if they are wanted again.
    fn decoded(&self) -> Option<&Decoded> {
        None
    }
}

/// So that files can be shared, or borrowed for ever.
impl<T: Deref<Target: Files> + Send + Sync> Files for T {
    fn open(&self, path: &Path) -> io::Result<Box<dyn Stream + '_>> {
        (**self).open(path)
    }

    fn names_in(&self, folder: &Path) -> Vec<String> {
        (**self).names_in(folder)
    }

    fn fonts(&self) -> Fonts {
        (**self).fonts()
    }

    fn is_on_disk(&self, path: &Path) -> bool {
        (**self).is_on_disk(path)
    }

    fn decoded(&self) -> Option<&Decoded> {
        (**self).decoded()
    }
}

/// The files and fonts of this machine. A path that is not absolute starts at the working directory.
#[cfg(feature = "disk")]
#[derive(Clone, Copy, Debug, Default)]
pub struct Disk;

#[cfg(feature = "disk")]
impl Files for Disk {
    fn open(&self, path: &Path) -> io::Result<Box<dyn Stream + '_>> {
        // Asked before opening, since opening a pipe waits for a writer.
        match std::fs::metadata(path)? {
            metadata if metadata.is_file() => Ok(Box::new(std::fs::File::open(path)?)),
            metadata if metadata.is_dir() => Err(ErrorKind::IsADirectory.into()),
            _ => Err(ErrorKind::NotSeekable.into()),
        }
    }

    fn names_in(&self, folder: &Path) -> Vec<String> {
        /// Enough to guess from, and few enough to be quick about it.
        const MOST: usize = 2000;
        let entries =
            std::fs::read_dir(Path::new(".").join(folder)).into_iter().flatten().flatten();
        entries.take(MOST).filter_map(|entry| entry.file_name().into_string().ok()).collect()
    }

    fn fonts(&self) -> Fonts {
        Fonts::installed()
    }

    fn is_on_disk(&self, _: &Path) -> bool {
        true
    }
}

/// No file at all.
pub(crate) struct NoFiles;

impl Files for NoFiles {
    fn open(&self, _: &Path) -> io::Result<Box<dyn Stream + '_>> {
        Err(ErrorKind::NotFound.into())
    }
}

/// What a scene reaches unless it is given something else.
#[cfg(feature = "disk")]
pub(crate) const USUAL_FILES: &dyn Files = &Disk;
#[cfg(not(feature = "disk"))]
pub(crate) const USUAL_FILES: &dyn Files = &NoFiles;

/// Files and fonts in memory. A scene that is given these cannot reach the disk.
///
/// ```
/// use scene::{Memory, Overrides, Scene, Source};
///
/// let files = Memory::new().with("dust.ifs", "dust {\n.3 0 0 .3 0 0 .5\n.3 0 0 .3 1 1 .5\n}");
/// let source = Source::new("dust", "layers: [{type: ifs, system: dust.ifs}]").with_files(files);
/// assert!(Scene::load(&source, &Overrides::default()).is_ok());
/// ```
#[derive(Clone, Default)]
pub struct Memory {
    contents: BTreeMap<PathBuf, Arc<dyn AsRef<[u8]> + Send + Sync>>,
    /// `None` if they are just those beneath, which are not asked for until they are needed.
    fonts: Option<Fonts>,
    /// Where to look for what is not here.
    beneath: Option<Arc<dyn Files>>,
}

impl Memory {
    /// With no file, and only the built-in fonts.
    pub fn new() -> Self {
        Self::default()
    }

    /// With the files and fonts of `beneath`, wherever it has none of its own.
    pub fn over(beneath: impl Files + 'static) -> Self {
        Self { beneath: Some(Arc::new(beneath)), ..Self::default() }
    }

    /// With one more file.
    #[must_use]
    pub fn with(
        mut self,
        path: impl AsRef<Path>,
        bytes: impl AsRef<[u8]> + Send + Sync + 'static,
    ) -> Self {
        self.contents.insert(direct(path.as_ref()), Arc::new(bytes));
        self
    }

    /// With a TrueType or OpenType font, as if it were installed.
    #[must_use]
    pub fn with_font(self, bytes: impl AsRef<[u8]> + Send + Sync + 'static) -> Self {
        Self { fonts: Some(self.fonts().with_file(bytes)), ..self }
    }

    fn beneath(&self) -> &dyn Files {
        self.beneath.as_deref().unwrap_or(&NoFiles)
    }
}

impl Files for Memory {
    fn open(&self, path: &Path) -> io::Result<Box<dyn Stream + '_>> {
        match self.contents.get(&direct(path)) {
            Some(bytes) => Ok(Box::new(Cursor::new((**bytes).as_ref()))),
            None => self.beneath().open(path),
        }
    }

    fn names_in(&self, folder: &Path) -> Vec<String> {
        let own = self.contents.keys().filter(|path| path.parent() == Some(&direct(folder)));
        let own = own.filter_map(|path| Some(path.file_name()?.to_str()?.to_owned()));
        own.chain(self.beneath().names_in(folder)).collect()
    }

    fn fonts(&self) -> Fonts {
        self.fonts.clone().unwrap_or_else(|| self.beneath().fonts())
    }

    fn is_on_disk(&self, path: &Path) -> bool {
        !self.contents.contains_key(&direct(path)) && self.beneath().is_on_disk(path)
    }

    fn decoded(&self) -> Option<&Decoded> {
        self.beneath().decoded()
    }
}

/// The path without `.`, and without the steps that `..` takes back.
pub(crate) fn direct(path: &Path) -> PathBuf {
    let mut direct = PathBuf::new();
    for step in path.components().filter(|step| *step != Component::CurDir) {
        if step == Component::ParentDir && direct.file_name().is_some() {
            direct.pop();
        } else {
            direct.push(step);
        }
    }
    direct
}
