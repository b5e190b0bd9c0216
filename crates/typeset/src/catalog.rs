//! A list of font families. Each file is read only as far as it is needed.

use std::collections::BTreeMap;
use std::sync::{Arc, OnceLock};

use fontdb::{Database, ID};
use skrifa::FontRef;

use crate::face::{Bytes, Face, Style, Traits};
use crate::family::Family;
use crate::file::{is_named, unpacked};
use crate::summary::{FaceSummary, Repertoire};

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
    pub is_remote: bool,
    faces: Vec<Listing>,
}

/// A listed face, with as much as has been needed of it so far.
pub(crate) struct Listing {
    origin: Origin,
    traits: OnceLock<Option<Traits>>,
    repertoire: OnceLock<Repertoire>,
    face: OnceLock<Option<Arc<Face>>>,
}

enum Origin {
    Database(Arc<Database>, ID),
    Remote(Fetch),
}

type Fetch = Arc<dyn Fn() -> Option<Vec<u8>> + Send + Sync>;

/// A face whose file is fetched when a text first needs it.
#[derive(Clone)]
pub struct RemoteFace {
    summary: FaceSummary,
    fetch: Fetch,
}

impl RemoteFace {
    /// `fetch` gives the file that the summary was made of. If it fails, other faces are tried.
    pub fn new(
        summary: FaceSummary,
        fetch: impl Fn() -> Option<Vec<u8>> + Send + Sync + 'static,
    ) -> Self {
        Self { summary, fetch: Arc::new(fetch) }
    }
}

/// A name, and the faces that have it.
pub(crate) type RemoteFamily = (String, Vec<RemoteFace>);

impl Catalog {
    /// The remote families come last, in the order given.
    pub(crate) fn of(database: Database, remote: &[RemoteFamily]) -> Self {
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
                is_remote: false,
                faces: Vec::new(),
            });
            family.faces.push(Listing::new(&database, face.id));
        }
        let is_real = |family: &ListedFamily| {
            !PLACEHOLDERS.iter().any(|placeholder| is_named(&family.name, placeholder))
        };
        let remote = remote.iter().map(|(name, faces)| ListedFamily {
            name: name.clone(),
            aliases: vec![name.clone()],
            is_monospaced: name.ends_with("Mono"),
            is_remote: true,
            faces: faces.iter().map(Listing::remote).collect(),
        });
        Self { families: families.into_values().filter(is_real).chain(remote).collect() }
    }

    pub(crate) fn named(&self, name: &str) -> Option<&ListedFamily> {
        self.families.iter().find(|family| family.aliases.iter().any(|own| is_named(own, name)))
    }

    /// The same, and the other parts of it, if it is a remote one that has been cut up.
    pub(crate) fn parts_of<'a>(
        &'a self,
        name: &str,
    ) -> impl Iterator<Item = &'a ListedFamily> + use<'a> {
        let own = self.named(name).map(|family| &family.name);
        self.families.iter().filter(move |family| Some(&family.name) == own)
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
            origin: Origin::Database(Arc::clone(database), id),
            traits: OnceLock::new(),
            repertoire: OnceLock::new(),
            face: OnceLock::new(),
        }
    }

    fn remote(RemoteFace { summary, fetch }: &RemoteFace) -> Self {
        Self {
            origin: Origin::Remote(Arc::clone(fetch)),
            traits: Some(summary.traits).into(),
            repertoire: summary.repertoire.clone().into(),
            face: OnceLock::new(),
        }
    }

    pub(crate) fn has(&self, character: char) -> bool {
        self.repertoire().has(character)
    }

    pub(crate) fn is_colored(&self) -> bool {
        self.repertoire().is_colored
    }

    /// Reads the whole file.
    pub(crate) fn face(&self) -> Option<Arc<Face>> {
        let read = || {
            let (file, index) = match &self.origin {
                Origin::Database(database, id) => {
                    database.with_face_data(*id, |file, index| (file.to_vec(), index))?
                }
                Origin::Remote(fetch) => (unpacked(fetch()?).ok()?, 0),
            };
            Face::new(&(Arc::new(file) as Bytes), index, true)
        };
        self.face.get_or_init(read).clone()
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
        let Origin::Database(database, id) = &self.origin else { return None };
        database.with_face_data(*id, open)?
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
