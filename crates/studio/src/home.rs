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
#[derive(Clone, Default)]
pub struct Examples {
    /// The scenes.
    pub scenes: Vec<Example>,
    /// The name and the bytes of each picture that they show.
    pub pictures: &'static [(&'static str, &'static [u8])],
}

/// One scene of the gallery.
#[derive(Clone, Copy)]
pub struct Example {
    /// Such as `snow`.
    pub name: &'static str,
    /// Its YAML, of which the first line is a comment that says what it is.
    pub text: &'static str,
}
