//! The files and fonts of one scene, each read once however many layers name it.

use std::any::{Any, TypeId};
use std::cell::RefCell;
use std::collections::{BTreeSet, HashMap};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use typeset::Face;

use super::diagnostic::Diagnostic;
use super::files::{Files, NoFiles};
use super::read::{exists, read_file};

/// A cache in front of [`Files`]. So it also knows all that the scene has taken from them.
pub(crate) struct Assets<'a> {
    pub files: &'a dyn Files,
    /// What the scene's paths are relative to.
    folder: &'a Path,
    cache: RefCell<Cache>,
}

#[derive(Default)]
struct Cache {
    /// Every path that the scene names, whether or not there is a file.
    paths: BTreeSet<PathBuf>,
    /// What has been made of the files, in order, and the index there by file and type.
    made: Vec<Arc<dyn Any + Send + Sync>>,
    indices: HashMap<(PathBuf, TypeId), usize>,
    /// The families in use that are neither built in nor named by their file.
    families: BTreeSet<String>,
    /// Of the bytes of every file and font.
    digest: DefaultHasher,
}

/// For values that name no file.
impl Default for Assets<'_> {
    fn default() -> Self {
        Self::new(&NoFiles, Path::new(""))
    }
}

impl<'a> Assets<'a> {
    pub(crate) fn new(files: &'a dyn Files, folder: &'a Path) -> Self {
        Self { files, folder, cache: RefCell::default() }
    }

    /// Those of a shot, whose paths start at another folder. [`Assets::absorb`] takes them back.
    pub(crate) fn of_shot<'b>(&'b self, folder: Option<&'b Path>) -> Assets<'b> {
        Assets::new(self.files, folder.unwrap_or(self.folder))
    }

    /// Has the scene depend on all that a shot does, which `fingerprint` stands for.
    pub(crate) fn absorb(&self, shot: &Assets<'_>, fingerprint: u64) {
        let (mut own, other) = (self.cache.borrow_mut(), shot.cache.take());
        own.paths.extend(other.paths);
        own.families.extend(other.families);
        fingerprint.hash(&mut own.digest);
    }

    /// Whether anything is at a path written in the scene.
    pub(crate) fn exists(&self, written: &str) -> bool {
        exists(self.files, &self.locate(written))
    }

    /// Whether a file is.
    pub(crate) fn is_file(&self, written: &str) -> bool {
        self.files.open(&self.locate(written)).is_ok()
    }

    /// Where a path that is written in the scene leads. The scene then depends on what is there.
    pub(crate) fn path_of(&self, written: &str) -> PathBuf {
        let path = self.locate(written);
        self.cache.borrow_mut().paths.insert(path.clone());
        path
    }

    fn locate(&self, written: &str) -> PathBuf {
        let path = self.folder.join(written);
        // A scene written on Windows should work everywhere.
        if exists(self.files, &path) { path } else { self.folder.join(written.replace('\\', "/")) }
    }

    /// The bytes of a file that the pictures depend on.
    pub(crate) fn read(&self, path: &Path, limit: u64) -> Result<Vec<u8>, Diagnostic> {
        read_file(self.files, path, limit)
            .inspect(|bytes| bytes.hash(&mut self.cache.borrow_mut().digest))
    }

    /// What `make` makes of a file, which it is asked for only once.
    pub(crate) fn once<T: Any + Send + Sync, E>(
        &self,
        path: &Path,
        make: impl FnOnce() -> Result<T, E>,
    ) -> Result<Arc<T>, E> {
        let key = (path.to_owned(), TypeId::of::<T>());
        let index = self.cache.borrow().indices.get(&key).copied();
        let earlier = index.map(|index| Arc::clone(&self.cache.borrow().made[index]));
        if let Some(made) = earlier.and_then(|made| made.downcast().ok()) {
            return Ok(made);
        }
        let made = Arc::new(make()?);
        let Cache { made: all, indices, .. } = &mut *self.cache.borrow_mut();
        indices.insert(key, all.len());
        all.push(made.clone());
        Ok(made)
    }

    /// All of one type that has been made so far, in order.
    pub(crate) fn all<T: Any + Send + Sync>(&self) -> Vec<Arc<T>> {
        let cache = self.cache.borrow();
        cache.made.iter().filter_map(|made| Arc::clone(made).downcast().ok()).collect()
    }

    /// Notes the use of a face that another machine may lack.
    pub(crate) fn use_installed(&self, face: &Face) {
        let mut cache = self.cache.borrow_mut();
        face.digest().hash(&mut cache.digest);
        cache.families.insert(face.family_name());
    }

    pub(crate) fn paths(&self) -> Vec<PathBuf> {
        self.cache.borrow().paths.iter().cloned().collect()
    }

    pub(crate) fn installed_families(&self) -> Vec<String> {
        self.cache.borrow().families.iter().cloned().collect()
    }

    /// A hash of all that has been read.
    pub(crate) fn digest(&self) -> u64 {
        self.cache.borrow().digest.finish()
    }
}
