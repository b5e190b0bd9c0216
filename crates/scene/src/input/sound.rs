//! The scene's sound. It is decoded only if something listens, and then once.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::path::PathBuf;
use std::sync::{Arc, OnceLock};

use extras::Listening;

use super::diagnostic::{Diagnostic, Place};
use super::read::read_file;
use super::source::Source;
use crate::limits;

pub(crate) struct Sound {
    path: PathBuf,
    /// Of the key `audio`.
    place: Place,
    source: Source,
    /// With a hash of the file.
    outcome: OnceLock<Result<(Arc<Listening>, u64), Diagnostic>>,
}

impl Sound {
    /// `source` is the scene's.
    pub(crate) fn new(path: PathBuf, place: Place, source: Source) -> Self {
        Self { path, place, source, outcome: OnceLock::new() }
    }

    /// `None` if it cannot be decoded. [`Sound::outcome`] then says why.
    pub(crate) fn heard(&self) -> Option<&Listening> {
        let outcome = self.outcome.get_or_init(|| self.listen().map_err(|why| why.at(&self.place)));
        outcome.as_ref().ok().map(|(heard, _)| &**heard)
    }

    /// If anything has listened: a hash of the file, or why that failed.
    pub(crate) fn outcome(&self) -> Option<Result<u64, Diagnostic>> {
        Some(self.outcome.get()?.as_ref().map(|(_, digest)| *digest).map_err(Clone::clone))
    }

    fn listen(&self) -> Result<(Arc<Listening>, u64), Diagnostic> {
        let files = self.source.files();
        let file = read_file(files, &self.path, limits::SOUND_BYTES)?;
        let digest = BuildHasherDefault::<DefaultHasher>::default().hash_one(&file);
        let listen = || extras::listen(file).map(Arc::new);
        let heard = match files.decoded() {
            Some(decoded) => decoded.get_or_listen(digest, listen),
            None => listen(),
        };
        heard.map(|heard| (heard, digest)).map_err(|why| Diagnostic::error(why.message, why.hint))
    }
}
