//! The fonts that a text can be set in, besides the one that it names.

use std::sync::{Arc, LazyLock, OnceLock};

use fontdb::Database;

use crate::built_in::BuiltIn;
use crate::catalog::{Catalog, RemoteFace, RemoteFamily};
use crate::face::{Bytes, Style};
use crate::family::Family;

static INSTALLED: LazyLock<Fonts> =
    LazyLock::new(|| Fonts { has_installed: true, ..Fonts::default() });

/// The families that can be asked for by name, and that fill in for what a chosen one lacks. By
/// default there are only those that are built in.
///
/// They are listed when one is first needed. Clones share that list.
#[derive(Clone, Default)]
pub struct Fonts {
    has_installed: bool,
    files: Vec<Bytes>,
    remote: Arc<Vec<RemoteFamily>>,
    catalog: Arc<OnceLock<Catalog>>,
}

impl Fonts {
    /// With those on this machine, or in the folders that `FERNFALL_FONTS` names. That takes the
    /// feature `system-fonts`.
    pub fn installed() -> Self {
        INSTALLED.clone()
    }

    /// With the faces of a TrueType or OpenType file too.
    #[must_use]
    pub fn with_file(mut self, file: impl AsRef<[u8]> + Send + Sync + 'static) -> Self {
        self.files.push(Arc::new(file));
        Self { catalog: Arc::default(), ..self }
    }

    /// With a family whose files are fetched only when they are needed. One that has been cut up by
    /// its characters is given once for each part. [`Fonts::names`] leaves it out.
    #[must_use]
    pub fn with_remote(mut self, name: &str, faces: Vec<RemoteFace>) -> Self {
        Arc::make_mut(&mut self.remote).push((name.into(), faces));
        Self { catalog: Arc::default(), ..self }
    }

    /// Libertinus Serif. Without the feature `built-in-fonts`, only if its files have been given.
    pub fn serif(&self) -> Option<Family> {
        self.built_in(BuiltIn::Serif)
    }

    /// Inter, likewise.
    pub fn sans(&self) -> Option<Family> {
        self.built_in(BuiltIn::Sans)
    }

    /// The installed or given family with this name, in any case and spacing.
    pub fn family(&self, name: &str) -> Option<Family> {
        self.catalog().named(name)?.read()
    }

    /// The names of the installed and given families, in order.
    pub fn names(&self) -> impl Iterator<Item = &str> + Clone {
        let at_hand = self.catalog().families.iter().filter(|family| !family.is_remote);
        at_hand.map(|family| family.name.as_str())
    }

    /// Those of them that have a character.
    pub fn names_with(&self, character: char) -> impl Iterator<Item = &str> {
        let regular = Style { weight: 400.0, italic: false };
        self.names().filter(move |name| {
            let listing = self.catalog().named(name).and_then(|family| family.nearest(regular));
            listing.is_some_and(|listing| listing.has(character))
        })
    }

    pub(crate) fn built_in(&self, which: BuiltIn) -> Option<Family> {
        which.family().or_else(|| self.family(which.name()))
    }

    pub(crate) fn catalog(&self) -> &Catalog {
        self.catalog.get_or_init(|| {
            let mut database = Database::new();
            if self.has_installed {
                add_installed(&mut database);
            }
            for file in &self.files {
                database.load_font_source(fontdb::Source::Binary(Arc::clone(file)));
            }
            Catalog::of(database, &self.remote)
        })
    }

    #[cfg(test)]
    pub(crate) fn has_been_listed(&self) -> bool {
        self.catalog.get().is_some()
    }
}

#[cfg(feature = "system-fonts")]
fn add_installed(database: &mut Database) {
    // Its folders are parted as in `PATH`.
    match std::env::var_os("FERNFALL_FONTS") {
        Some(folders) => {
            std::env::split_paths(&folders).for_each(|folder| database.load_fonts_dir(folder));
        }
        None => database.load_system_fonts(),
    }
}

#[cfg(not(feature = "system-fonts"))]
fn add_installed(_: &mut Database) {}

/// The names of the installed families, in order.
pub fn installed_families() -> impl Iterator<Item = &'static str> + Clone {
    INSTALLED.names()
}

impl Family {
    /// The installed family with this name, in any case and spacing.
    pub fn installed(name: &str) -> Option<Self> {
        INSTALLED.family(name)
    }
}
