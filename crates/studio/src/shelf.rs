//! The files that scenes can reach: the home's, and new ones that wait to be used.
//!
//! A file that is dropped on the page gets a free name at once, but is written only when a scene
//! that names it is saved. So looking at a file leaves nothing behind.

use std::collections::BTreeMap;
use std::io::{self, Cursor, ErrorKind, Read};
use std::path::Path;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use scene::{Decoded, Files, Fonts, Stream};

use crate::home::Home;
use crate::messages::Outcome;

/// The most that one run of the studio takes in, in bytes and in files.
const MOST_BYTES: usize = 1 << 30;
const MOST_FILES: usize = 1000;

/// Nothing behind the studio's locks is left half-changed by a panic, so one need not spread.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

pub(crate) struct Shelf {
    pub home: Arc<dyn Home>,
    waiting: Mutex<Waiting>,
    decoded: Decoded,
}

#[derive(Default)]
struct Waiting {
    files: BTreeMap<String, Arc<[u8]>>,
    /// Of all that have been taken in, written or not.
    bytes_so_far: usize,
    files_so_far: usize,
}

impl Shelf {
    pub(crate) fn new(home: Arc<dyn Home>) -> Self {
        Self { home, waiting: Mutex::default(), decoded: Decoded::default() }
    }

    pub(crate) fn read(&self, path: &Path, most_bytes: u64) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        self.open(path)?.take(most_bytes + 1).read_to_end(&mut bytes)?;
        if bytes.len() as u64 > most_bytes {
            Err(ErrorKind::FileTooLarge.into())
        } else {
            Ok(bytes)
        }
    }

    /// Takes in a file, and returns its name: the first of these that is free, or has these very
    /// bytes already.
    pub(crate) fn put(
        &self,
        mut names: impl Iterator<Item = String>,
        bytes: &[u8],
    ) -> Outcome<String> {
        let will_do = |name: &String| match self.read(Path::new(name), bytes.len() as u64) {
            Ok(own) => own == bytes,
            Err(error) => error.kind() == ErrorKind::NotFound,
        };
        let name = names
            .by_ref()
            .take(MOST_FILES)
            .find(will_do)
            .ok_or("No name is free for this file.")?;
        if self.open(Path::new(&name)).is_err() {
            let mut waiting = lock(&self.waiting);
            if waiting.bytes_so_far + bytes.len() > MOST_BYTES || waiting.files_so_far == MOST_FILES
            {
                return Err(
                    "The studio has taken in all the files that it may. Start it again.".into()
                );
            }
            waiting.bytes_so_far += bytes.len();
            waiting.files_so_far += 1;
            waiting.files.insert(name.clone(), bytes.into());
        }
        if self.home.is_the_studios() {
            self.keep_those_in(&name)?;
        }
        Ok(name)
    }

    /// Writes the waiting files that a scene's text names.
    pub(crate) fn keep_those_in(&self, text: &str) -> Outcome {
        let mut waiting = lock(&self.waiting);
        let named: Vec<_> =
            waiting.files.keys().filter(|name| text.contains(*name)).cloned().collect();
        for name in named {
            let created = self.home.create(&name, &waiting.files[&name]);
            created.map_err(|error| format!("“{name}” cannot be written: {error}."))?;
            waiting.files.remove(&name);
        }
        Ok(())
    }

    /// The names of the files with one of these endings, in order.
    pub(crate) fn names_ending_in(&self, endings: &str) -> Vec<String> {
        let has_one =
            |name: &String| endings.split(',').any(|ending| name.to_lowercase().ends_with(ending));
        let mut names: Vec<_> = self.names_in(Path::new("")).into_iter().filter(has_one).collect();
        names.sort();
        names
    }
}

impl Files for Shelf {
    fn open(&self, path: &Path) -> io::Result<Box<dyn Stream + '_>> {
        let waiting = path.to_str().and_then(|name| lock(&self.waiting).files.get(name).cloned());
        waiting.map_or_else(|| self.home.open(path), |bytes| Ok(Box::new(Cursor::new(bytes))))
    }

    fn names_in(&self, folder: &Path) -> Vec<String> {
        let mut names = self.home.names_in(folder);
        if folder.as_os_str().is_empty() {
            names.extend(lock(&self.waiting).files.keys().cloned());
        }
        names
    }

    fn fonts(&self) -> Fonts {
        self.home.fonts()
    }

    fn decoded(&self) -> Option<&Decoded> {
        Some(&self.decoded)
    }
}

/// `card.yaml`, `card-2.yaml`, and so on.
pub(crate) fn numbered<'a>(stem: &'a str, ending: &'a str) -> impl Iterator<Item = String> + 'a {
    let later = (2..).map(move |number| format!("{stem}-{number}.{ending}"));
    std::iter::once(format!("{stem}.{ending}")).chain(later)
}

/// As much of a text as is fit for a file's name on any system, and cannot lead out of the folder.
pub(crate) fn fit_name(text: &str) -> String {
    const LONGEST: usize = 60;
    let is_fit = |sign: &char| sign.is_alphanumeric() || " -_.'()".contains(*sign);
    let name: String = text.chars().filter(is_fit).take(LONGEST).collect();
    name.trim_start_matches(|sign: char| !sign.is_alphanumeric())
        .trim_end_matches([' ', '.'])
        .into()
}
