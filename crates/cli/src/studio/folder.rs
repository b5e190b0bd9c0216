//! The folder that the studio works in.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::io;
use std::path::{Path, PathBuf};

use scene::{Disk, Files, Fonts, Stream};
use studio::Home;

pub(super) struct Folder(pub PathBuf);

impl Folder {
    /// The engine gives only plain names. This makes sure of it.
    fn own_file(&self, name: &str) -> io::Result<PathBuf> {
        let is_plain = Path::new(name).file_name().is_some_and(|own| own == name);
        if is_plain { Ok(self.0.join(name)) } else { Err(io::ErrorKind::InvalidFilename.into()) }
    }
}

impl Files for Folder {
    fn open(&self, path: &Path) -> io::Result<Box<dyn Stream + '_>> {
        Disk.open(&self.0.join(path))
    }

    fn names_in(&self, folder: &Path) -> Vec<String> {
        Disk.names_in(&self.0.join(folder))
    }

    fn fonts(&self) -> Fonts {
        Disk.fonts()
    }
}

impl Home for Folder {
    fn create(&self, name: &str, bytes: &[u8]) -> io::Result<()> {
        crate::cli::new_file::create(&self.own_file(name)?, bytes)
    }

    fn save(&self, name: &str, bytes: &[u8]) -> io::Result<()> {
        render::save_file(&self.own_file(name)?, bytes).map_err(io::Error::other)
    }

    fn remove(&self, name: &str) -> io::Result<()> {
        std::fs::remove_file(self.own_file(name)?)
    }

    fn stamp(&self, path: &Path) -> u64 {
        let facts = std::fs::metadata(self.0.join(path))
            .ok()
            .map(|file| (file.modified().ok(), file.len()));
        BuildHasherDefault::<DefaultHasher>::default().hash_one(facts)
    }
}
