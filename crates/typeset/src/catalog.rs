//! A list of font families. Each file is read only as far as it is needed.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;
use std::sync::{Arc, OnceLock};

use fontdb::{Database, ID};
use skrifa::{FontRef, MetadataProvider};

use crate::face::{Bytes, Face, Style, Traits, has_color};
use crate::family::Family;
use crate::file::is_named;

/// These claim every character, and draw a placeholder or nothing.
const PLACEHOLDERS: [&str; 3] = ["LastResort", "Adobe Blank", "Adobe NotDef"];

pub(crate) struct Catalog {
    /// In order of name, so that a search does not depend on the order of files on the disk.
    pub families: Vec<ListedFamily>,
}

pub(crate) struct ListedFamily {
    pub name: String,
    /// Its names in other languages too.
    aliases: Vec<String>,
    pub is_monospaced: bool,
    faces: Vec<Listing>,
}

/// A listed face, with as much as has been needed of it so far.
pub(crate) struct Listing {
    database: Arc<Database>,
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
    pub(crate) fn of(database: Database) -> Self {
        let database = Arc::new(database);
        let mut faces: Vec<_> = database.faces().collect();
        faces.sort_by_cached_key(|face| (&face.post_script_name, path_of(face)));

        let mut families = BTreeMap::new();
        for face in faces {
            let Some((name, _)) = face.families.first() else { continue };
            let family = families.entry(name).or_insert_with(|| ListedFamily {
                name: name.clone(),
                aliases: face.families.iter().map(|(alias, _)| alias.clone()).collect(),
                is_monospaced: face.monospaced,
                faces: Vec::new(),
            });
            family.faces.push(Listing::new(&database, face.id));
        }
        let is_real = |family: &ListedFamily| {
            !PLACEHOLDERS.iter().any(|placeholder| is_named(&family.name, placeholder))
        };
        Self { families: families.into_values().filter(is_real).collect() }
    }

    pub(crate) fn named(&self, name: &str) -> Option<&ListedFamily> {
        self.families.iter().find(|family| family.aliases.iter().any(|own| is_named(own, name)))
    }
}

impl ListedFamily {
    /// Reads all its faces. The one that is nearest to regular comes first.
    pub(crate) fn read(&self) -> Option<Family> {
        let mut listings: Vec<_> = self.faces.iter().collect();
        let regular = Style { weight: 400.0, italic: false };
        listings.sort_by(|a, b| a.misfit(regular).total_cmp(&b.misfit(regular)));
        Family::of(listings.into_iter().filter_map(Listing::face).collect())
    }

    pub(crate) fn nearest(&self, style: Style) -> Option<&Listing> {
        self.faces.iter().min_by(|a, b| a.misfit(style).total_cmp(&b.misfit(style)))
    }
}

impl Listing {
    fn new(database: &Arc<Database>, id: ID) -> Self {
        Self {
            database: Arc::clone(database),
            id,
            traits: OnceLock::new(),
            repertoire: OnceLock::new(),
            face: OnceLock::new(),
        }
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
        self.face.get_or_init(|| self.database.with_face_data(self.id, read)?).clone()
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
        self.database.with_face_data(self.id, open)?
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

/// A file in memory has none, and keeps its place among its namesakes.
fn path_of(face: &fontdb::FaceInfo) -> String {
    match &face.source {
        fontdb::Source::Binary(_) => String::new(),
        #[cfg(feature = "system-fonts")]
        on_disk => format!("{on_disk:?}"),
    }
}
