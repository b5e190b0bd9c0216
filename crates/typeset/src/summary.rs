//! What has to be known of a face to choose it, without having its file.

use serde::{Deserialize, Serialize};
use skrifa::{FontRef, MetadataProvider};

use crate::face::{Traits, has_color};
use crate::file::{FileError, unpacked};

/// A face's style and characters. It can be stored with `serde`, for the same release to read.
#[derive(Clone, Serialize, Deserialize)]
pub struct FaceSummary {
    pub(crate) traits: Traits,
    pub(crate) repertoire: Repertoire,
}

impl FaceSummary {
    /// Of the first face of a font file, which may be a web font.
    pub fn of(file: Vec<u8>) -> Result<Self, FileError> {
        let file = unpacked(file)?;
        let font = FontRef::from_index(&file, 0).map_err(|_| FileError::NotAFont)?;
        Ok(Self { traits: Traits::of(&font), repertoire: Repertoire::of(&font) })
    }
}

#[derive(Clone, Default, Serialize, Deserialize)]
pub(crate) struct Repertoire {
    /// The first and the last of each run of them, in order.
    characters: Vec<[u32; 2]>,
    pub is_colored: bool,
}

impl Repertoire {
    pub(crate) fn of(font: &FontRef<'_>) -> Self {
        let mut characters: Vec<[u32; 2]> = Vec::new();
        for (code, _) in font.charmap().mappings().filter(|(_, glyph)| glyph.to_u32() != 0) {
            match characters.last_mut() {
                Some([_, last]) if code.checked_sub(1) == Some(*last) => *last = code,
                _ => characters.push([code, code]),
            }
        }
        Self { characters, is_colored: has_color(font) }
    }

    pub(crate) fn has(&self, character: char) -> bool {
        let code = u32::from(character);
        let index = self.characters.partition_point(|&[_, last]| last < code);
        self.characters.get(index).is_some_and(|&[first, _]| first <= code)
    }
}
