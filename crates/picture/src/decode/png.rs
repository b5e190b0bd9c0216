use std::io::{BufRead, Cursor, Seek};

use png::{BitDepth, Decoder, DecodingError, Transformations};

use super::decoded::Samples;
use crate::color::{Channels, ColorSpace};
use crate::problem::Problem;

pub(super) fn size(file: impl BufRead + Seek) -> Result<[usize; 2], Problem> {
    let (width, height) = Decoder::new(file).read_header_info().map_err(damaged)?.size();
    Ok([width as usize, height as usize])
}

pub(super) fn decode(file: &[u8]) -> Result<Samples, Problem> {
    let mut decoder = Decoder::new(Cursor::new(file));
    // Looks up a palette, widens samples of under 8 bits, and makes alpha of `tRNS`.
    decoder.set_transformations(Transformations::EXPAND);
    decoder.set_ignore_text_chunk(true);
    let mut reader = decoder.read_info().map_err(damaged)?;
    let length = reader.output_buffer_size().ok_or(DecodingError::LimitsExceeded);
    let mut bytes = vec![0; length.map_err(damaged)?];
    let frame = reader.next_frame(&mut bytes).map_err(damaged)?;
    // The EXIF data may come after the pixels.
    reader.finish().map_err(damaged)?;
    let info = reader.info();
    Ok(Samples {
        size: [frame.width as usize, frame.height as usize],
        bytes,
        channels: Channels::of_png(frame.color_type),
        is_16_bit: frame.bit_depth == BitDepth::Sixteen,
        space: ColorSpace::of_png(info),
        exif: info.exif_metadata.as_deref().map(<[u8]>::to_vec),
        is_animated: info.animation_control.is_some_and(|control| control.num_frames > 1),
    })
}

fn damaged(error: DecodingError) -> Problem {
    Problem::damaged("PNG", error)
}
