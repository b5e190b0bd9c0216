//! PNG files, compressed in strips on all threads.

use std::io::{self, Write};

use flate2::write::ZlibEncoder;
use flate2::{Compress, Compression, FlushCompress};
use png::ColorType;
use rayon::prelude::*;

use crate::export::clip::Clip;
use crate::export::settings::Export;
use crate::image::Image;
use crate::raster::{Area, Sprite};

/// Rows are compressed in strips of about this many bytes, whatever the number of threads.
const STRIP_BYTES: usize = 1 << 18;

const METRES_IN_AN_INCH: f64 = 0.0254;

/// What a file says besides its pixels.
#[derive(Clone, Default)]
pub(super) struct Header {
    pub is_opaque: bool,
    pub dpi: Option<f64>,
    /// A text chunk's keyword and text.
    pub text: Option<(&'static str, String)>,
}

impl Header {
    pub(super) fn of(clip: &Clip<'_>, export: &Export) -> Self {
        Self { is_opaque: clip.is_opaque, dpi: export.dpi, text: None }
    }
}

impl Image {
    /// The image as a PNG file, with straight alpha and tagged sRGB.
    pub fn to_png(&self) -> Vec<u8> {
        let mut bytes = Vec::new();
        let is_opaque = self.pixels().iter().all(|pixel| pixel[3] == 255);
        encode(self, Header { is_opaque, ..Header::default() }, &mut bytes)
            .expect("writing to memory cannot fail");
        bytes
    }
}

/// A sprite, which is not empty, as a PNG file.
pub(super) fn of_sprite(sprite: &Sprite) -> Vec<u8> {
    let mut image = Image::scratch([sprite.area().width, sprite.area().height]);
    image.pixels_mut().copy_from_slice(sprite.pixels());
    image.to_png()
}

pub(super) fn encode(image: &Image, header: Header, sink: impl Write) -> io::Result<()> {
    let mut encoder = encoder(sink, image.size(), &header);
    if let Some((keyword, text)) = header.text {
        encoder.add_text_chunk(keyword.into(), text).map_err(unwrap_io)?;
    }
    let mut writer = encoder.write_header().map_err(unwrap_io)?;
    let data = compress(image, Area::whole(image.size()), header.is_opaque);
    writer.write_chunk(png::chunk::IDAT, &data).map_err(unwrap_io)?;
    writer.finish().map_err(unwrap_io)
}

/// Keeps the kind of an I/O error, which tells a full disk from the rest.
pub(super) fn unwrap_io(error: png::EncodingError) -> io::Error {
    match error {
        png::EncodingError::IoError(error) => error,
        other => io::Error::other(other),
    }
}

pub(super) fn encoder<W: Write>(
    sink: W,
    [width, height]: [usize; 2],
    &Header { is_opaque, dpi, .. }: &Header,
) -> png::Encoder<'static, W> {
    let mut encoder = png::Encoder::new(sink, width as u32, height as u32);
    encoder.set_color(if is_opaque { ColorType::Rgb } else { ColorType::Rgba });
    encoder.set_source_srgb(png::SrgbRenderingIntent::Perceptual);
    let per_metre = dpi.map(|dpi| (dpi / METRES_IN_AN_INCH).round() as u32);
    encoder.set_pixel_dims(per_metre.map(|xppu| png::PixelDimensions {
        xppu,
        yppu: xppu,
        unit: png::Unit::Meter,
    }));
    encoder
}

/// The zlib stream of an area's filtered rows.
///
/// Each strip ends on a byte boundary with an empty stored block, so strips can simply be joined.
pub(super) fn compress(image: &Image, area: Area, is_opaque: bool) -> Vec<u8> {
    const HEADER: [u8; 2] = [0x78, 0x01];
    const EMPTY_FINAL_BLOCK: [u8; 2] = [0x03, 0x00];
    let rows_per_strip = (STRIP_BYTES / (4 * area.width)).max(1);
    let strips = area.rows().into_par_iter().step_by(rows_per_strip).with_max_len(1).map(|top| {
        let rows = top..(top + rows_per_strip).min(area.rows().end);
        let filtered =
            if is_opaque { filter::<3>(image, area, rows) } else { filter::<4>(image, area, rows) };
        let mut packed = Vec::with_capacity(filtered.len() + filtered.len() / 4 + 1024);
        let status = Compress::new(Compression::new(2), false).compress_vec(
            &filtered,
            &mut packed,
            FlushCompress::Sync,
        );
        status.expect("the buffer has room for the worst case");
        (packed.to_vec(), simd_adler32::adler32(&filtered.as_slice()), filtered.len())
    });
    let strips: Vec<_> = strips.collect();
    let checksum = strips
        .iter()
        .fold(1, |sum, &(_, adler, length)| join_adler(sum, adler, length))
        .to_be_bytes();
    let pieces = [&HEADER[..]].into_iter().chain(strips.iter().map(|strip| &strip.0[..]));
    pieces.chain([&EMPTY_FINAL_BLOCK[..], &checksum]).collect::<Vec<_>>().concat()
}

/// The zlib stream of rows that are ready. It is for a file that has to be small, so it takes its time.
pub(super) fn compress_rows(rows: &[u8]) -> Vec<u8> {
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::new(7));
    encoder.write_all(rows).and_then(|()| encoder.finish()).expect("writing to memory cannot fail")
}

/// Each row as its difference from the row above (filter type 2).
fn filter<const CHANNELS: usize>(
    image: &Image,
    area: Area,
    rows: std::ops::Range<usize>,
) -> Vec<u8> {
    let mut filtered = vec![2; rows.len() * (1 + CHANNELS * area.width)];
    let zeros = vec![[0; 4]; area.width];
    for (y, line) in rows.zip(filtered.chunks_exact_mut(1 + CHANNELS * area.width)) {
        let above = if y == area.top { &zeros } else { &image.row(y - 1)[area.columns()] };
        let pixels = image.row(y)[area.columns()].iter().zip(above);
        let bytes = line[1..].as_chunks_mut::<CHANNELS>().0;
        simd::vectorized!(for (bytes, (pixel, above)) in bytes.iter_mut().zip(pixels) {
            *bytes = std::array::from_fn(|i| pixel[i].wrapping_sub(above[i]));
        });
    }
    filtered
}

/// The Adler-32 of two pieces, from that of each and the second's length.
fn join_adler(first: u32, second: u32, length: usize) -> u32 {
    const MODULUS: u64 = 65_521;
    let [(a1, b1), (a2, b2)] =
        [first, second].map(|sum| (u64::from(sum & 0xffff), u64::from(sum >> 16)));
    let carried = a1 + MODULUS - 1;
    ((((b1 + b2 + length as u64 * carried) % MODULUS) << 16) | ((carried + a2) % MODULUS)) as u32
}
