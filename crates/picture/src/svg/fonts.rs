//! The fonts of an SVG's text: the built-in ones, and those of a [`FontSource`].

use std::collections::BTreeSet;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use resvg::usvg::{self, Font, FontData, FontFamily, FontKey, FontResolver};

use crate::problem::{Problem, excerpt};

/// For text that names no font, or none that is found.
pub(super) const SERIF: &str = "Libertinus Serif";
const SANS: &str = "Inter Variable";
const MONOSPACE: &str = "DejaVu Sans Mono";

const REGULAR: u16 = 400;
const BOLD: u16 = 700;

/// Where the fonts come from that are not built in.
pub trait FontSource: Sync {
    /// The face of a family that suits a style best.
    fn named(&self, family: &str, style: FontStyle) -> Option<FontFile>;

    /// A face that has a character which the chosen one lacks.
    fn having(&self, character: char, style: FontStyle) -> Option<FontFile>;
}

/// Which face of a family is wanted.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct FontStyle {
    /// 400 is regular and 700 is bold.
    pub weight: u16,
    /// Whether it leans.
    pub italic: bool,
}

/// One face of a font file.
#[derive(Clone)]
pub struct FontFile {
    bytes: Arc<dyn AsRef<[u8]> + Send + Sync>,
    index: u32,
}

impl FontFile {
    /// `index` counts the faces of a collection, from 0.
    pub fn new(bytes: Arc<dyn AsRef<[u8]> + Send + Sync>, index: u32) -> Self {
        Self { bytes, index }
    }

    fn is(&self, other: &Self) -> bool {
        std::ptr::eq((*self.bytes).as_ref(), (*other.bytes).as_ref()) && self.index == other.index
    }
}

/// Leaves only the built-in fonts.
pub(crate) struct NoFonts;

impl FontSource for NoFonts {
    fn named(&self, _: &str, _: FontStyle) -> Option<FontFile> {
        None
    }

    fn having(&self, _: char, _: FontStyle) -> Option<FontFile> {
        None
    }
}

/// Finds the faces that `usvg` asks for, and notes where they fall short.
pub(super) struct Fonts<'a> {
    source: &'a dyn FontSource,
    found: Mutex<Found>,
}

#[derive(Default)]
struct Found {
    /// A face's key is its index.
    faces: Vec<FontFile>,
    /// The first family that was wanted and not found, and the one that was used for it.
    substitution: Option<(String, String)>,
    lacks_any_font: bool,
    missing: BTreeSet<char>,
}

impl<'a> Fonts<'a> {
    pub(super) fn new(source: &'a dyn FontSource) -> Self {
        Self { source, found: Mutex::default() }
    }

    pub(super) fn warning(&self) -> Option<Problem> {
        let found = self.found();
        let what = if found.lacks_any_font {
            "has text, which is left out since this program has no built-in font".into()
        } else if let Some(&first) = found.missing.first() {
            let (shown, code) = (first.escape_debug(), u32::from(first));
            format!("has text that no font here has, such as `{shown}` (U+{code:04X})")
        } else {
            let (wanted, used) = found.substitution.as_ref()?;
            let [wanted, used] = [wanted, used].map(|name| excerpt(name));
            format!("has text in `{wanted}`, which is not installed, so it is set in {used}")
        };
        Some(Problem::new(
            what,
            "install the font, or convert the text to paths in your drawing program",
        ))
    }

    fn found(&self) -> MutexGuard<'_, Found> {
        self.found.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn key_of(&self, face: FontFile) -> FontKey {
        let faces = &mut self.found().faces;
        let index = faces.iter().position(|known| known.is(&face)).unwrap_or_else(|| {
            faces.push(face);
            faces.len() - 1
        });
        FontKey(index as u64)
    }
}

impl FontResolver for Fonts<'_> {
    fn select_font(&self, font: &Font) -> Option<FontKey> {
        let style = style_of(font);
        let mut names = font.families().iter().map(name_of).chain([SERIF]).peekable();
        let wanted = *names.peek()?;
        let face_of = |name| {
            let style = among_built_in(name, style);
            Some((name, built_in(name, style).or_else(|| self.source.named(name, style))?))
        };
        let Some((used, face)) = names.find_map(face_of) else {
            self.found().lacks_any_font = true;
            return None;
        };
        if used != wanted {
            self.found().substitution.get_or_insert_with(|| (wanted.into(), used.into()));
        }
        Some(self.key_of(face))
    }

    fn select_fallback(&self, character: char, font: &Font, used: &[FontKey]) -> Option<FontKey> {
        let key = self.source.having(character, style_of(font)).map(|face| self.key_of(face));
        let key = key.filter(|key| !used.contains(key));
        if key.is_none() {
            self.found().missing.insert(character);
        }
        key
    }

    fn load(&self, FontKey(index): FontKey) -> Option<FontData> {
        let FontFile { bytes, index } = self.found().faces.get(index as usize)?.clone();
        Some(FontData { data: bytes, index })
    }
}

fn style_of(font: &Font) -> FontStyle {
    FontStyle { weight: font.weight(), italic: font.style() != usvg::FontStyle::Normal }
}

fn name_of(family: &FontFamily) -> &str {
    match family {
        FontFamily::Serif => SERIF,
        FontFamily::SansSerif => SANS,
        FontFamily::Monospace => MONOSPACE,
        FontFamily::Cursive => "cursive",
        FontFamily::Fantasy => "fantasy",
        FontFamily::Named(name) => match name.to_lowercase().as_str() {
            "libertinus serif" | "ui-serif" => SERIF,
            "inter" | "inter variable" | "sans" | "system-ui" | "ui-sans-serif" => SANS,
            "dejavu sans mono" | "ui-monospace" => MONOSPACE,
            _ => name,
        },
    }
}

/// Of the built-in families, only these styles are used, whoever supplies the files.
fn among_built_in(family: &str, style: FontStyle) -> FontStyle {
    const LEAST_BOLD_WEIGHT: u16 = 600;
    let weight = if style.weight >= LEAST_BOLD_WEIGHT { BOLD } else { REGULAR };
    if [SERIF, MONOSPACE].contains(&family) { FontStyle { weight, ..style } } else { style }
}

#[cfg(feature = "built-in-fonts")]
fn built_in(family: &str, style: FontStyle) -> Option<FontFile> {
    let (bold, italic) = (usize::from(style.weight == BOLD), usize::from(style.italic));
    let bytes = match family {
        SERIF => ::fonts::serif()[bold + 2 * italic],
        SANS => ::fonts::sans()[italic],
        MONOSPACE => ::fonts::symbols()[bold],
        _ => return None,
    };
    Some(FontFile::new(Arc::new(bytes), 0))
}

#[cfg(not(feature = "built-in-fonts"))]
fn built_in(_: &str, _: FontStyle) -> Option<FontFile> {
    None
}
