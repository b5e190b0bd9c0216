//! The glyphs of a face that have colours of their own, each read once.

use std::collections::HashMap;
use std::sync::{Mutex, PoisonError};

use kurbo::Rect;
use picture::Picture;
use skrifa::GlyphId;

/// The text's colour, until it is known.
pub(crate) const SOME_FOREGROUND: [u8; 3] = [128; 3];

/// A text whose colour keeps changing would add to them without end.
const MOST_KEPT: usize = 10_000;

#[derive(Clone)]
pub(crate) struct Painted {
    pub picture: Picture,
    /// In the font's units.
    pub bounds: Rect,
    /// Whether some of it has the text's colour, the *foreground*.
    pub has_foreground: bool,
}

/// A glyph and its foreground.
type Key = (GlyphId, [u8; 3]);

#[derive(Default)]
pub(crate) struct PaintedGlyphs(Mutex<HashMap<Key, Option<Painted>>>);

impl PaintedGlyphs {
    pub(crate) fn get(&self, key: Key, read: impl FnOnce() -> Option<Painted>) -> Option<Painted> {
        let mut kept = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if kept.len() >= MOST_KEPT {
            kept.clear();
        }
        kept.entry(key).or_insert_with(read).clone()
    }
}
