use std::any::{Any, TypeId};
use std::cell::{Cell, RefCell};
use std::collections::{BTreeSet, HashMap};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::diagnostic::{Diagnostic, Failure, Place, Severity};

/// More than anyone reads in one go.
const MOST_DIAGNOSTICS: usize = 50;

/// Proof that an error is on record, so that reading can go on and find the next.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Reported;

pub(crate) type Checked<T> = Result<T, Reported>;

type Shared = Arc<dyn Any + Send + Sync>;

/// What is gathered while input is read: mistakes, and what the result depends on.
#[derive(Default)]
pub(crate) struct Report {
    folder: PathBuf,
    diagnostics: RefCell<Vec<Diagnostic>>,
    errors: Cell<usize>,
    files: RefCell<Vec<PathBuf>>,
    fingerprint: RefCell<DefaultHasher>,
    installed_fonts: RefCell<BTreeSet<String>>,
    /// What has been made of each file, by its type.
    made: RefCell<HashMap<(PathBuf, TypeId), Shared>>,
}

impl Report {
    pub(crate) fn new(folder: &Path) -> Self {
        Self { folder: folder.to_owned(), ..Self::default() }
    }

    pub(crate) fn add(&self, diagnostic: Diagnostic) -> Reported {
        let is_error = diagnostic.severity == Severity::Error;
        self.errors.set(self.errors.get() + usize::from(is_error));
        let mut diagnostics = self.diagnostics.borrow_mut();
        let has_room =
            if is_error { self.errors.get() } else { diagnostics.len() } <= MOST_DIAGNOSTICS;
        // An alias repeats its anchor's mistakes.
        let key =
            |d: &Diagnostic| (d.message.clone(), d.place.as_ref().map(|p| (p.line, p.column)));
        if has_room && diagnostics.iter().all(|earlier| key(earlier) != key(&diagnostic)) {
            diagnostics.push(diagnostic);
        }
        Reported
    }

    pub(crate) fn error(
        &self,
        place: &Place,
        message: impl Into<String>,
        hint: impl Into<String>,
    ) -> Reported {
        self.add(Diagnostic::error(message, hint).at(place))
    }

    pub(crate) fn warn(&self, place: &Place, message: impl Into<String>, hint: impl Into<String>) {
        self.add(Diagnostic::warning(message, hint).at(place));
    }

    /// `Ok` while there has been no error. Guards work that is costly, or that would only find
    /// the consequences of an error already reported.
    pub(crate) fn all_is_well(&self) -> Checked<()> {
        if self.errors.get() == 0 { Ok(()) } else { Err(Reported) }
    }

    /// Runs `read`, and fails if it reported any error.
    pub(crate) fn watch<T>(&self, read: impl FnOnce() -> T) -> (T, Checked<()>) {
        let before = self.errors.get();
        let value = read();
        (value, if self.errors.get() == before { Ok(()) } else { Err(Reported) })
    }

    /// Resolves a path written in the scene, and notes that the scene depends on it.
    pub(crate) fn refer_to(&self, path: &str) -> PathBuf {
        let mut path = self.folder.join(path);
        // A scene written on Windows should work everywhere.
        if !path.exists() {
            path = path.to_string_lossy().replace('\\', "/").into();
        }
        self.files.borrow_mut().push(path.clone());
        path
    }

    /// Whether anything is at a path written in the scene.
    pub(crate) fn exists(&self, path: &str) -> bool {
        self.folder.join(path).exists()
    }

    pub(crate) fn is_file(&self, path: &str) -> bool {
        self.folder.join(path).is_file()
    }

    /// Notes that the pictures depend on a font of this machine, whose file has this hash.
    pub(crate) fn use_installed_font(&self, family: String, digest: u64) {
        self.depend_on(digest);
        self.installed_fonts.borrow_mut().insert(family);
    }

    pub(crate) fn installed_fonts(&self) -> Vec<String> {
        self.installed_fonts.borrow().iter().cloned().collect()
    }

    /// What `make` makes of a file. Many layers, or copies of one, share it and read the file once.
    pub(crate) fn once<T: Any + Send + Sync>(
        &self,
        path: &Path,
        make: impl FnOnce() -> Checked<T>,
    ) -> Checked<Arc<T>> {
        let key = (path.to_owned(), TypeId::of::<T>());
        let earlier = self.made.borrow().get(&key).cloned();
        if let Some(made) = earlier.and_then(|made| made.downcast().ok()) {
            return Ok(made);
        }
        let made = Arc::new(make()?);
        self.made.borrow_mut().insert(key, made.clone());
        Ok(made)
    }

    /// Notes something that the pictures depend on.
    pub(crate) fn depend_on(&self, value: impl Hash) {
        value.hash(&mut *self.fingerprint.borrow_mut());
    }

    pub(crate) fn fingerprint(&self) -> u64 {
        self.fingerprint.borrow().finish()
    }

    /// The value with the warnings and the files referred to, or everything that was reported.
    pub(crate) fn conclude<T>(
        self,
        value: Checked<T>,
    ) -> Result<(T, Vec<Diagnostic>, Vec<PathBuf>), Failure> {
        let value = self.all_is_well().and(value);
        let (mut diagnostics, mut files) = (self.diagnostics.into_inner(), self.files.into_inner());
        diagnostics.sort_by_key(|d| {
            d.place.as_ref().map(|p| (p.source.name().to_owned(), p.line, p.column))
        });
        files.sort();
        files.dedup();
        match value {
            Ok(value) => Ok((value, diagnostics, files)),
            Err(Reported) => Err(Failure { diagnostics, files }),
        }
    }
}
