//! From a PNG, JPEG or WebP file to sRGB pixels.

mod decoded;
mod exif;
mod jpeg;
mod png;
mod webp;

use std::io::{BufRead, Seek};

pub(crate) use decoded::Decoded;

use crate::format::RasterFormat;
use crate::problem::Problem;

/// The width and height in a file's header.
pub(crate) fn size(format: RasterFormat, file: impl BufRead + Seek) -> Result<[usize; 2], Problem> {
    match format {
        RasterFormat::Png => png::size(file),
        RasterFormat::Jpeg => jpeg::size(file),
        RasterFormat::WebP => webp::size(file),
    }
}

/// Allocates whatever the header asks for, so check its [`size`] first.
pub(crate) fn decode(format: RasterFormat, bytes: &[u8]) -> Result<Decoded, Problem> {
    let samples = match format {
        RasterFormat::Png => png::decode(bytes),
        RasterFormat::Jpeg => jpeg::decode(bytes),
        RasterFormat::WebP => webp::decode(bytes),
    };
    samples.map(Decoded::from)
}
