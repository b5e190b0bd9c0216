//! The fonts on this machine. They are listed when one is first needed, and read only when used.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;
use std::sync::{Arc, OnceLock};

use fontdb::{Database, ID};
use skrifa::{FontRef, MetadataProvider};

use crate::face::{Bytes, Face, Style, Traits, has_color};
use crate::family::Family;
use crate::file::is_named;

/// Names folders to look in, in place of the system's. They are parted as in `PATH`.
const FOLDERS_VARIABLE: &str = "FERNFALL_FONTS";

/// These claim every character, and draw a placeholder or nothing.
const PLACEHOLDERS: [&str; 3] = ["LastResort", "Adobe Blank", "Adobe NotDef"];

static CATALOG: OnceLock<Catalog> = OnceLock::new();

/// The names of the installed families, in order.
pub fn installed_families() -> impl Iterator<Item = &'static str> + Clone {
    Catalog::get().families.iter().map(|family| family.name.as_str())
}

impl Family {
    /// The installed family with this name, in any case and spacing.
    pub fn installed(name: &str) -> Option<Self> {
        let catalog = Catalog::get();
        let mut listings: Vec<_> = catalog.named(name)?.faces.iter().collect();
        let regular = Style { weight: 400.0, italic: false };
        listings.sort_by(|a, b| a.misfit(regular).total_cmp(&b.misfit(regular)));
        Self::of(listings.into_iter().filter_map(Listing::face).collect())
    }
}

pub(crate) struct Catalog {
    database: Database,
    /// In order of name, so that a search does not depend on the order of files on the disk.
    pub families: Vec<InstalledFamily>,
}

pub(crate) struct InstalledFamily {
    name: String,
    /// Its names in other languages too.
    aliases: Vec<String>,
    pub is_monospaced: bool,
    faces: Vec<Listing>,
}

/// An installed face, with as much as has been needed of it so far.
pub(crate) struct Listing {
    id: ID,
    traits: OnceLock<Option<Traits>>,
    repertoire: OnceLock<Repertoire>,
    face: OnceLock<Option<Arc<Face>>>,
}

#[derive(Default)]
struct Repertoire {
    /// In order.
    characters: Vec<RangeInclusive<u32>>,
    is_colored: bool,
}

impl Catalog {
    pub(crate) fn get() -> &'static Self {
        CATALOG.get_or_init(Self::scan)
    }

    fn scan() -> Self {
        let mut database = Database::new();
        match std::env::var_os(FOLDERS_VARIABLE) {
            Some(folders) => {
                std::env::split_paths(&folders).for_each(|folder| database.load_fonts_dir(folder));
            }
            None => database.load_system_fonts(),
        }
        let mut faces: Vec<_> = database.faces().collect();
        faces.sort_by_cached_key(|face| (&face.post_script_name, format!("{:?}", face.source)));

        let mut families = BTreeMap::new();
        for face in faces {
            let Some((name, _)) = face.families.first() else { continue };
            let family = families.entry(name).or_insert_with(|| InstalledFamily {
                name: name.clone(),
                aliases: face.families.iter().map(|(alias, _)| alias.clone()).collect(),
                is_monospaced: face.monospaced,
                faces: Vec::new(),
            });
            family.faces.push(Listing::new(face.id));
        }
        let is_real = |family: &InstalledFamily| {
            !PLACEHOLDERS.iter().any(|placeholder| is_named(&family.name, placeholder))
        };
        Self { families: families.into_values().filter(is_real).collect(), database }
    }

    pub(crate) fn named(&self, name: &str) -> Option<&InstalledFamily> {
        self.families.iter().find(|family| family.aliases.iter().any(|own| is_named(own, name)))
    }
}

impl InstalledFamily {
    pub(crate) fn nearest(&self, style: Style) -> Option<&Listing> {
        self.faces.iter().min_by(|a, b| a.misfit(style).total_cmp(&b.misfit(style)))
    }
}

impl Listing {
    fn new(id: ID) -> Self {
        Self { id, traits: OnceLock::new(), repertoire: OnceLock::new(), face: OnceLock::new() }
    }

    pub(crate) fn has(&self, character: char) -> bool {
        let (ranges, code) = (&self.repertoire().characters, u32::from(character));
        let index = ranges.partition_point(|range| *range.end() < code);
        ranges.get(index).is_some_and(|range| range.contains(&code))
    }

    pub(crate) fn is_colored(&self) -> bool {
        self.repertoire().is_colored
    }

    /// Reads the whole file.
    pub(crate) fn face(&self) -> Option<Arc<Face>> {
        let read = |file: &[u8], index| Face::new(&(Arc::new(file.to_vec()) as Bytes), index, true);
        self.face.get_or_init(|| Catalog::get().database.with_face_data(self.id, read)?).clone()
    }

    fn misfit(&self, style: Style) -> f32 {
        let traits = self.traits.get_or_init(|| self.peek(Traits::of));
        traits.map_or(f32::MAX, |traits| traits.misfit(style))
    }

    fn repertoire(&self) -> &Repertoire {
        self.repertoire.get_or_init(|| self.peek(Repertoire::of).unwrap_or_default())
    }

    /// Reads only those parts of the file that `look` touches.
    fn peek<T>(&self, look: impl FnOnce(&FontRef<'_>) -> T) -> Option<T> {
        let open = |file: &[u8], index| Some(look(&FontRef::from_index(file, index).ok()?));
        Catalog::get().database.with_face_data(self.id, open)?
    }
}

impl Repertoire {
    fn of(font: &FontRef<'_>) -> Self {
        let mut characters: Vec<RangeInclusive<u32>> = Vec::new();
        for (code, _) in font.charmap().mappings().filter(|(_, glyph)| glyph.to_u32() != 0) {
            match characters.last_mut() {
                Some(last) if code.checked_sub(1) == Some(*last.end()) => {
                    *last = *last.start()..=code;
                }
                _ => characters.push(code..=code),
            }
        }
        Self { characters, is_colored: has_color(font) }
    }
}

/// No other test in this binary may use an installed font.
#[cfg(test)]
pub(crate) fn has_been_scanned() -> bool {
    CATALOG.get().is_some()
}
