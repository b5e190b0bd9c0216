//! The font of an SVG's text. It is built in, so that every machine draws the same.

use std::collections::BTreeSet;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, PoisonError};

use resvg::usvg::{Font, FontData, FontFamily, FontKey, FontResolver, FontStyle};

use crate::problem::Problem;

pub(super) const FAMILY: &str = "Libertinus Serif";

const LEAST_BOLD_WEIGHT: u16 = 600;

/// Gives the built-in family for any that is asked for, and notes where that falls short.
#[derive(Default)]
pub(super) struct Fonts {
    has_substituted: AtomicBool,
    lacks_font: AtomicBool,
    missing: Mutex<BTreeSet<char>>,
}

impl Fonts {
    pub(super) fn warning(self) -> Option<Problem> {
        let missing = self.missing.into_inner().unwrap_or_else(PoisonError::into_inner);
        let what = if self.lacks_font.into_inner() {
            "has text, which is left out since this program has no built-in font".into()
        } else if let Some(&first) = missing.first() {
            let (shown, code) = (first.escape_debug(), u32::from(first));
            format!("has text that the built-in font lacks, such as `{shown}` (U+{code:04X})")
        } else if self.has_substituted.into_inner() {
            format!("has text, which is set in {FAMILY} and not in the font that it names")
        } else {
            return None;
        };
        Some(Problem::new(what, "convert its text to paths in your drawing program"))
    }
}

impl FontResolver for Fonts {
    /// The key is the face's place among [`faces`].
    fn select_font(&self, font: &Font) -> Option<FontKey> {
        let is_ours = font.families().first().is_none_or(|family| match family {
            FontFamily::Named(name) => name == FAMILY,
            generic => *generic == FontFamily::Serif,
        });
        self.has_substituted.fetch_or(!is_ours, Ordering::Relaxed);
        self.lacks_font.fetch_or(faces().is_empty(), Ordering::Relaxed);
        let is_bold = font.weight() >= LEAST_BOLD_WEIGHT;
        Some(FontKey(u64::from(is_bold) + 2 * u64::from(font.style() != FontStyle::Normal)))
    }

    fn select_fallback(&self, character: char, _: &Font, _: &[FontKey]) -> Option<FontKey> {
        self.missing.lock().unwrap_or_else(PoisonError::into_inner).insert(character);
        None
    }

    fn load(&self, FontKey(index): FontKey) -> Option<FontData> {
        faces().get(index as usize).map(|&bytes| FontData::new(bytes, 0))
    }
}

/// The family's regular, bold, italic and bold italic come first.
fn faces() -> Vec<&'static [u8]> {
    #[cfg(feature = "built-in-fonts")]
    return ::fonts::serif().into();
    #[cfg(not(feature = "built-in-fonts"))]
    Vec::new()
}
