//! Safe writing: a file is written beside its target, and renamed once it is whole.

use std::fs::{self, File};
use std::io::{self, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use tempfile::{NamedTempFile, PersistError};

use super::{ownership, unfinished};
use crate::error::Error;

const RANDOM_CHARACTERS: usize = 6;
const ENDING: &str = ".fernfall-part";

/// Writes a file as exports are written: whole or not at all, in a folder that is made if need be.
pub fn write_file(path: &Path, bytes: &[u8]) -> Result<(), Error> {
    let staged = Staged::new(path)?;
    staged.as_file().write_all(bytes).map_err(|error| Error::writing(path, &error))?;
    staged.commit()
}

/// Saves a file that someone is editing. As with [`write_file`], a full disk leaves it as it was. But
/// if a new file could not have its hard links or its owner, the old one is given the new bytes.
///
/// An export is never written so: a hard link to an old one is more likely a backup.
pub fn save_file(path: &Path, bytes: &[u8]) -> Result<(), Error> {
    let staged = Staged::new(path)?;
    staged.as_file().write_all(bytes).map_err(|error| Error::writing(path, &error))?;
    if ownership::can_stand_in(staged.as_file(), &staged.target) {
        return staged.commit();
    }
    // Until this is done, the staged file is a whole copy, and no signal ends the program.
    let _unfinished = unfinished::lock();
    overwrite(&staged.target, bytes).map_err(|error| Error::writing(path, &error))
}

/// Writes the part beyond the old end first, since only that can run out of room.
fn overwrite(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let mut file = File::options().write(true).open(path)?;
    let old_length = file.seek(SeekFrom::End(0))?;
    let (within, beyond) = bytes.split_at(bytes.len().min(old_length as usize));
    let grown = file.write_all(beyond).and_then(|()| file.sync_all());
    grown.inspect_err(|_| drop(file.set_len(old_length)))?;
    file.rewind()?;
    file.write_all(within)?;
    file.set_len(bytes.len() as u64)?;
    file.sync_all()
}

/// A file that takes its target's place only once it is whole. Dropped before, it leaves nothing.
pub(crate) struct Staged {
    // Dropped in this order: the file has to go before its folders can.
    file: NamedTempFile,
    listed: Listed,
    folders: NewFolders,
    target: PathBuf,
}

/// Keeps a path among the [`unfinished`] for as long as it lives.
struct Listed(PathBuf);

impl Drop for Listed {
    fn drop(&mut self) {
        unfinished::lock().forget(&self.0);
    }
}

/// The folders that were made for an output, deepest first. Those still empty go when it does.
pub(crate) struct NewFolders(Vec<Listed>);

impl NewFolders {
    pub(crate) fn make(folder: &Path) -> io::Result<Self> {
        let missing = folder
            .ancestors()
            .take_while(|folder| !folder.as_os_str().is_empty() && !folder.exists());
        let made = Self(missing.map(|folder| Listed(folder.to_owned())).collect());
        let mut listed = unfinished::lock();
        made.0.iter().rev().for_each(|folder| listed.add(&folder.0));
        let outcome = fs::create_dir_all(folder);
        drop(listed);
        outcome.map(|()| made)
    }
}

impl Drop for NewFolders {
    fn drop(&mut self) {
        // Fails, as it should, on a folder that has something in it.
        let _ = self.0.iter().try_for_each(|folder| fs::remove_dir(&folder.0));
    }
}

impl Staged {
    pub(crate) fn new(target: &Path) -> Result<Self, Error> {
        Self::create(target).map_err(|error| Error::writing(target, &error))
    }

    fn create(target: &Path) -> io::Result<Self> {
        // A link stays a link, and what it points to is replaced.
        let target =
            if target.is_symlink() { fs::canonicalize(target)? } else { target.to_owned() };
        let existing = match fs::metadata(&target) {
            Ok(metadata) if metadata.is_dir() => return Err(io::Error::other("it is a folder")),
            Ok(metadata) if !metadata.is_file() => {
                return Err(io::Error::other("it is not an ordinary file"));
            }
            Ok(metadata) if metadata.permissions().readonly() => {
                return Err(io::Error::other("it is read-only"));
            }
            Ok(metadata) => Some(metadata),
            Err(error) if error.kind() == io::ErrorKind::NotFound => None,
            Err(error) => return Err(error),
        };
        let folder = target.parent().unwrap_or(Path::new(""));
        let folders = NewFolders::make(folder)?;
        let name: String =
            target.file_name().unwrap_or_default().to_string_lossy().chars().take(48).collect();
        // Opened as any new file would be, so that it is not left private to its owner.
        let open = |path: &Path| File::options().read(true).write(true).create_new(true).open(path);
        let prefix = format!(".{name}.");
        let mut paths = unfinished::lock();
        let file = tempfile::Builder::new()
            .prefix(&prefix)
            .rand_bytes(RANDOM_CHARACTERS)
            .suffix(ENDING)
            .make_in(folder, open)?;
        paths.add(file.path());
        drop(paths);
        existing.inspect(|old| ownership::copy(old, file.as_file()));
        Ok(Self { listed: Listed(file.path().to_owned()), file, folders, target })
    }

    /// The name of the target that a killed run left this file behind for.
    pub(crate) fn abandoned_for(name: &str) -> Option<&str> {
        let (target, random) = name.strip_prefix('.')?.strip_suffix(ENDING)?.rsplit_once('.')?;
        (random.len() == RANDOM_CHARACTERS).then_some(target)
    }

    /// Where the file is for now.
    #[cfg(feature = "ffmpeg")]
    pub(crate) fn path(&self) -> &Path {
        self.file.path()
    }

    #[cfg(feature = "ffmpeg")]
    pub(crate) fn target(&self) -> &Path {
        &self.target
    }

    pub(crate) fn as_file(&self) -> &File {
        self.file.as_file()
    }

    /// Puts the file in its target's place.
    pub(crate) fn commit(self) -> Result<(), Error> {
        let Self { file, listed, folders, target } = self;
        // Some file systems admit that the disk is full only now, while the old file still stands.
        let synced = if target.exists() { file.as_file().sync_all() } else { Ok(()) };
        let result = synced.map_err(|error| Error::writing(&target, &error)).and_then(|()| {
            file.persist(&target).map(drop).map_err(|refusal| keep_beside(refusal, &target))
        });
        drop((listed, folders));
        result
    }
}

/// Keeps a finished file that cannot take its target's place as `card-2.gif`, or the next free number.
fn keep_beside(PersistError { error, mut file }: PersistError, target: &Path) -> Error {
    const MOST_TRIES: u32 = 100;
    let [stem, ending] =
        [target.file_stem(), target.extension()].map(|part| part.unwrap_or_default().display());
    for number in 2..MOST_TRIES {
        let other = target.with_file_name(format!("{stem}-{number}.{ending}"));
        file = match file.persist_noclobber(&other) {
            Err(refusal) => refusal.file,
            Ok(_) => {
                return Error::new(
                    format!(
                        "cannot replace `{}`: {error}; the new file is `{}`",
                        target.display(),
                        other.display()
                    ),
                    "close any program that has the old one open, and rename the new one",
                );
            }
        };
    }
    Error::writing(target, &error)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_that_cannot_take_its_place_is_kept_beside_it() {
        let folder = tempfile::tempdir().unwrap();
        let path = |name| folder.path().join(name);
        let staged = Staged::new(&path("card.gif")).unwrap();
        staged.as_file().write_all(b"new").unwrap();
        fs::create_dir(path("card.gif")).unwrap();
        fs::write(path("card-2.gif"), "other").unwrap();
        assert!(staged.commit().unwrap_err().to_string().contains("card-3.gif"));
        assert_eq!(
            ["card-2.gif", "card-3.gif"].map(|name| fs::read_to_string(path(name)).unwrap()),
            ["other", "new"]
        );
    }
}
