//! The one rule for outputs: none takes the place of a file that the same run reads.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use file_id::{FileId, get_file_id};

use crate::error::Error;

/// The files that a run reads. Each is known by its identity on the disk, so a link to it, another
/// spelling of its path or another case of its name is the same file.
///
/// [`Export::run`](crate::Export::run) applies this by itself. It is for whatever else a program
/// writes.
#[derive(Clone, Debug)]
pub struct Inputs(HashMap<FileId, PathBuf>);

impl Inputs {
    /// A path at which there is nothing is left out.
    pub fn new(paths: impl IntoIterator<Item = impl AsRef<Path>>) -> Self {
        let identified = |path: &Path| Some((get_file_id(path).ok()?, path.to_owned()));
        Self(paths.into_iter().filter_map(|path| identified(path.as_ref())).collect())
    }

    /// Fails if writing `output` would replace one of them.
    pub fn check(&self, output: &Path) -> Result<(), Error> {
        let identity = get_file_id(once_folders_are_made(output)).ok();
        let Some(input) = identity.and_then(|identity| self.0.get(&identity)) else {
            return Ok(());
        };
        let alias =
            if input == output { String::new() } else { format!(", as `{}`", input.display()) };
        Err(Error::new(
            format!("`{}` will not be replaced, since it is read too{alias}", output.display()),
            "give the output another name, or another folder",
        ))
    }
}

/// Where a path will lead. `new/../photo.png` leads nowhere yet, but writing to it makes `new`.
fn once_folders_are_made(path: &Path) -> PathBuf {
    let mut direct = PathBuf::new();
    for step in path.components() {
        let leaves_new_folder = step == std::path::Component::ParentDir
            && direct.file_name().is_some()
            && !direct.exists();
        if leaves_new_folder {
            direct.pop();
        } else {
            direct.push(step);
        }
    }
    direct
}
