//! Font files: single faces, collections (`.ttc`), and web fonts.

use std::sync::Arc;

use skrifa::raw::FileRef;

use crate::face::{Bytes, Face};
use crate::family::Family;

/// A collection's later faces are not looked at. The largest in use have a few hundred.
const MOST_FACES: u32 = 1024;

/// The most that a web font may unpack to.
const MOST_UNPACKED_BYTES: u64 = 128 << 20;

/// Why a file gives no [`Family`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum FileError {
    /// It is no font, or has no glyphs that can be drawn.
    #[error("this file is not a font")]
    NotAFont,
    /// It starts like a web font, and cannot be unpacked.
    #[error("this WOFF file is damaged, or unpacks to too much")]
    DamagedWoff,
    /// It lacks the face that was asked for. These are the full names of those that it has.
    #[error("this file has no such face")]
    NoSuchFace(Vec<String>),
}

impl Family {
    /// A face of a file, with the others of its family there. `face` is its number from 1, its
    /// full name or its family's name; by default it is the first.
    pub fn read(file: Vec<u8>, face: Option<&str>) -> Result<Self, FileError> {
        let bytes: Bytes = Arc::new(unpacked(file)?);
        let count = match FileRef::new((*bytes).as_ref()).map_err(|_| FileError::NotAFont)? {
            FileRef::Font(_) => 1,
            FileRef::Collection(collection) => collection.len().min(MOST_FACES),
        };
        let faces = (0..count).map(|index| Face::new(&bytes, index, false));
        let mut faces: Vec<_> = faces.collect::<Option<_>>().ok_or(FileError::NotAFont)?;
        let Some(chosen) = find(&faces, face.unwrap_or("1")) else {
            return Err(FileError::NoSuchFace(faces.iter().map(|face| face.full_name()).collect()));
        };
        faces[..=chosen].rotate_right(1);
        let name = faces[0].family_name();
        faces.retain(|face| face.family_name() == name);
        Self::of(faces).ok_or(FileError::NotAFont)
    }
}

fn find(faces: &[Arc<Face>], wanted: &str) -> Option<usize> {
    let by =
        |name: fn(&Face) -> String| faces.iter().position(|face| is_named(&name(face), wanted));
    let by_number = wanted.trim().parse::<usize>().ok().and_then(|number| number.checked_sub(1));
    let by_number = by_number.filter(|&index| index < faces.len());
    by_number.or_else(|| by(Face::full_name)).or_else(|| by(Face::family_name))
}

/// Whether two names are the same but for case, spaces and dashes.
pub(crate) fn is_named(name: &str, wanted: &str) -> bool {
    fn letters(name: &str) -> impl Iterator<Item = char> {
        name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase)
    }
    letters(name).eq(letters(wanted))
}

pub(crate) fn unpacked(file: Vec<u8>) -> Result<Vec<u8>, FileError> {
    let result = match file.first_chunk() {
        Some(b"wOFF") if declared_size(&file) > MOST_UNPACKED_BYTES => None,
        Some(b"wOFF") => wuff::decompress_woff1(&file).ok(),
        // This decoder has the same limit of its own.
        Some(b"wOF2") => wuff::decompress_woff2(&file).ok(),
        _ => return Ok(file),
    };
    result.ok_or(FileError::DamagedWoff)
}

/// What the tables of a WOFF 1 file say that they unpack to, in all.
fn declared_size(woff: &[u8]) -> u64 {
    const TABLE_COUNT_AT: usize = 12;
    const HEADER_BYTES: usize = 44;
    let count = woff.get(TABLE_COUNT_AT..).and_then(<[u8]>::first_chunk).copied();
    let count = u16::from_be_bytes(count.unwrap_or_default());
    // A table's entry is five numbers, of which the fourth is its size.
    let numbers = woff.get(HEADER_BYTES..).unwrap_or_default().as_chunks().0;
    let sizes = numbers.iter().skip(3).step_by(5).take(count.into());
    sizes.map(|&size| u64::from(u32::from_be_bytes(size))).sum()
}
