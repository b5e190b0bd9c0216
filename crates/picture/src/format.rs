//! Tells a file's format from its first bytes, since names are often wrong.

use crate::problem::Problem;

/// How many bytes of a file [`Format::of`] looks at.
pub(crate) const HEAD_BYTES: usize = 1024;

pub(crate) const GZIP_SIGNATURE: &[u8] = &[0x1f, 0x8b];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Format {
    Raster(RasterFormat),
    /// Or at least XML, or something packed with gzip as `.svgz` is.
    Svg,
    Pifs,
}

/// A format that holds pixels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum RasterFormat {
    Png,
    Jpeg,
    WebP,
}

const CONVERT: &str = "convert it to PNG or JPEG, as with ImageMagick's `magick FILE picture.png`";
const CONVERT_HEIC: &str = "convert it to JPEG: export it from your photo app, or run \
    `heif-convert FILE photo.jpg` (on a Mac, `sips -s format jpeg FILE --out photo.jpg`)";
const CONVERT_GIF: &str =
    "convert a frame of it to PNG, as with ImageMagick's `magick 'FILE[0]' picture.png`";
const CONVERT_PDF: &str =
    "convert a page of it to SVG, as with `pdftocairo -svg -l 1 FILE page.svg`";

/// Formats that are not read: how each starts, what it is called, and what to do.
const OTHERS: &[(&[u8], &str, &str)] = &[
    (b"GIF8", "a GIF", CONVERT_GIF),
    (b"II*\0", "a TIFF or camera raw", CONVERT),
    (b"MM\0*", "a TIFF or camera raw", CONVERT),
    (b"BM", "a BMP", CONVERT),
    (b"8BPS", "a Photoshop", CONVERT),
    (b"\xff\x0a", "a JPEG XL", CONVERT),
    (b"\0\0\0\x0cJXL ", "a JPEG XL", CONVERT),
    (b"%PDF", "a PDF", CONVERT_PDF),
];

impl Format {
    pub(crate) fn of(bytes: &[u8]) -> Result<Self, Problem> {
        let head = &bytes[..bytes.len().min(HEAD_BYTES)];
        if head.starts_with(b"\x89PNG") {
            Ok(Self::Raster(RasterFormat::Png))
        } else if head.starts_with(b"\xff\xd8\xff") {
            Ok(Self::Raster(RasterFormat::Jpeg))
        } else if head.starts_with(b"RIFF") && head.get(8..12) == Some(b"WEBP") {
            Ok(Self::Raster(RasterFormat::WebP))
        } else if head.starts_with(GZIP_SIGNATURE) || is_xml(head) {
            Ok(Self::Svg)
        } else if head.starts_with(pifs_core::Pifs::SIGNATURE) {
            Ok(Self::Pifs)
        } else if head.is_empty() {
            Err(Problem::new("is empty", "copy it afresh"))
        } else if let Some((name, hint)) = other_format(head) {
            Err(Problem::new(format!("is {name} file, which is not read"), hint))
        } else {
            Err(not_a_picture())
        }
    }
}

pub(crate) fn not_a_picture() -> Problem {
    Problem::new("is not a PNG, JPEG, WebP or SVG file", "check that this is the right file")
}

fn is_xml(head: &[u8]) -> bool {
    encoding_rs::UTF_8.decode(head).0.trim_start().starts_with('<')
}

fn other_format(head: &[u8]) -> Option<(&'static str, &'static str)> {
    if head.get(4..8) != Some(b"ftyp") {
        let known = OTHERS.iter().find(|(signature, ..)| head.starts_with(signature));
        return known.map(|&(_, name, hint)| (name, hint));
    }
    // An ISO media file starts with its length, `ftyp`, and the four-letter brands that it fits.
    let words = head.as_chunks::<4>().0;
    let length = u32::from_be_bytes(words[0]) as usize;
    let has = |brand: &[u8]| words.iter().take(length / 4).any(|word| word.starts_with(brand));
    Some(if has(b"avif") || has(b"avis") {
        ("an AVIF", CONVERT)
    } else if has(b"hei") || has(b"mif1") || has(b"msf1") {
        ("a HEIC", CONVERT_HEIC)
    } else {
        ("a video", "save a frame of it, as with `ffmpeg -i FILE -frames:v 1 picture.png`")
    })
}
