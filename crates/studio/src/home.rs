//! What the studio needs of the program that it runs in.

use std::io;
use std::path::Path;

use scene::Files;

/// One folder, in which the scenes and their files are kept. Paths are relative to it. The studio
/// reads whatever a scene names, but only ever writes to a plain name.
pub trait Home: Files {
    /// Writes a new file, whole or not at all. If the name is taken, the error's kind is
    /// `AlreadyExists`.
    fn create(&self, name: &str, bytes: &[u8]) -> io::Result<()>;

    /// Gives a scene's file new bytes. A failure leaves it as it was.
    fn save(&self, name: &str, bytes: &[u8]) -> io::Result<()>;

    /// Removes a scene that the studio has made, once it is there under another name.
    fn remove(&self, name: &str) -> io::Result<()>;

    /// A number that changes when a file does, comes or goes.
    fn stamp(&self, path: &Path) -> u64;

    /// Whether nothing but the studio puts files there, as in a browser's storage. It then lists,
    /// renames and deletes any scene, and writes a file as soon as it is given one. A later stamp
    /// must be a larger one.
    fn is_the_studios(&self) -> bool {
        false
    }
}

/// What the gallery offers.
#[derive(Clone)]
pub struct Examples {
    /// The scenes.
    pub scenes: Vec<Example>,
    /// The names of the pictures that they show.
    pub pictures: Vec<&'static str>,
    /// The bytes of one of those. In a browser they are fetched, which may fail.
    pub read_picture: fn(&str) -> Option<Vec<u8>>,
}

impl Examples {
    /// Each picture that a scene's text names, with its bytes.
    pub(crate) fn pictures_in(&self, text: &str) -> Vec<(&'static str, Vec<u8>)> {
        let named = self.pictures.iter().filter(|name| text.contains(**name));
        named.filter_map(|&name| Some((name, (self.read_picture)(name)?))).collect()
    }
}

/// One scene of the gallery.
#[derive(Clone, Copy)]
pub struct Example {
    /// Such as `snow`.
    pub name: &'static str,
    /// Its YAML, of which the first line is a comment that says what it is.
    pub text: &'static str,
}
