//! The one thing that is wanted of EXIF data: which way up the camera was held.

use kurbo::{Affine, Rect, Size};

const ORIENTATION_TAG: u32 = 0x0112;

/// A tag, a type, a count and a value.
const ENTRY_BYTES: usize = 12;

/// What stands the stored pixels upright, for EXIF's orientations 1 to 8, with y down.
const TURNS: [[f64; 4]; 8] = [
    [1.0, 0.0, 0.0, 1.0],
    [-1.0, 0.0, 0.0, 1.0],
    [-1.0, 0.0, 0.0, -1.0],
    [1.0, 0.0, 0.0, -1.0],
    [0.0, 1.0, 1.0, 0.0],
    [0.0, 1.0, -1.0, 0.0],
    [0.0, -1.0, -1.0, 0.0],
    [0.0, -1.0, 1.0, 0.0],
];

/// Some quarter turns, perhaps with a mirroring.
#[derive(Clone, Copy, Default)]
pub(crate) struct Orientation(Affine);

impl Orientation {
    /// EXIF data is a TIFF file: a byte order, and the offset of a counted list of entries.
    pub(super) fn of_exif(exif: &[u8]) -> Option<Self> {
        let tiff = exif.strip_prefix(b"Exif\0\0").unwrap_or(exif);
        let number = |offset: usize, length: usize| {
            let bytes = tiff.get(offset..)?.get(..length)?.iter();
            let append = |number: u32, &byte: &u8| number << 8 | u32::from(byte);
            Some(if tiff.starts_with(b"II") {
                bytes.rfold(0, append)
            } else {
                bytes.fold(0, append)
            })
        };
        let list = number(4, 4)? as usize;
        let mut entries = (0..number(list, 2)? as usize).map(|i| list + 2 + i * ENTRY_BYTES);
        let entry = entries.find(|&entry| number(entry, 2) == Some(ORIENTATION_TAG))?;
        // It should be a short, but some programs write a long, which is type 4.
        let length = if number(entry + 2, 2)? == 4 { 4 } else { 2 };
        let &[a, b, c, d] = TURNS.get(number(entry + 8, length)?.checked_sub(1)? as usize)?;
        Some(Self(Affine::new([a, b, c, d, 0.0, 0.0])))
    }

    /// From stored pixels of this size to the upright picture, and the size of that.
    pub(crate) fn upright(self, [width, height]: [usize; 2]) -> (Affine, Size) {
        let turned = self.0.transform_rect_bbox(Rect::new(0.0, 0.0, width as f64, height as f64));
        (self.0.then_translate(-turned.origin().to_vec2()), turned.size())
    }
}
