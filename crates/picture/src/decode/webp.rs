use std::io::{BufRead, Cursor, Seek};

use image_webp::{DecodingError, WebPDecoder};

use super::decoded::Samples;
use crate::color::{Channels, ColorSpace};
use crate::problem::Problem;

pub(super) fn size(file: impl BufRead + Seek) -> Result<[usize; 2], Problem> {
    let (width, height) = WebPDecoder::new(file).map_err(damaged)?.dimensions();
    Ok([width as usize, height as usize])
}

pub(super) fn decode(file: &[u8]) -> Result<Samples, Problem> {
    // The header's second word counts the bytes after it.
    let stated = file.as_chunks().0.get(1).map_or(0, |&word| u32::from_le_bytes(word));
    if (file.len() as u64) < u64::from(stated) + 8 {
        return Err(Problem::damaged("WebP", "it is cut short"));
    }
    let mut decoder = WebPDecoder::new(Cursor::new(file)).map_err(damaged)?;
    // A chunk may claim any length.
    decoder.set_memory_limit(file.len());
    let profile = decoder.icc_profile().map_err(damaged)?;
    let exif = decoder.exif_metadata().map_err(damaged)?;
    let length = decoder.output_buffer_size().ok_or(DecodingError::ImageTooLarge);
    let mut bytes = vec![0; length.map_err(damaged)?];
    decoder.read_image(&mut bytes).map_err(damaged)?;
    let (width, height) = decoder.dimensions();
    Ok(Samples {
        size: [width as usize, height as usize],
        bytes,
        channels: if decoder.has_alpha() { Channels::Rgba } else { Channels::Rgb },
        is_16_bit: false,
        space: profile.as_deref().map_or(Ok(ColorSpace::default()), ColorSpace::of_icc),
        exif,
        is_animated: decoder.num_frames() > 1,
    })
}

fn damaged(error: DecodingError) -> Problem {
    Problem::damaged("WebP", error)
}
