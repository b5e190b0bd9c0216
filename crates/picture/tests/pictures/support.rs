//! Writing files in memory, and reading them back.

use kurbo::{Affine, Size};
use picture::{Limits, Picture, Problem};

pub(crate) type Pixel = [u8; 4];

pub(crate) const LIMITS: Limits =
    Limits { pixels: 4_000_000, svg_bytes: 1 << 20, svg_elements: 10_000 };

pub(crate) fn try_read(file: impl AsRef<[u8]>) -> Result<(Picture, Vec<Problem>), Problem> {
    Picture::read(file.as_ref().to_vec(), LIMITS, Size::new(100.0, 100.0))
}

/// A file that gives no warning.
#[track_caller]
pub(crate) fn read(file: impl AsRef<[u8]>) -> Picture {
    let (picture, warnings) = try_read(file).unwrap();
    assert_eq!(warnings, []);
    picture
}

#[track_caller]
pub(crate) fn refusal(file: impl AsRef<[u8]>) -> String {
    try_read(file).unwrap_err().to_string()
}

/// At its own size.
pub(crate) fn pixels_of(picture: &Picture) -> Vec<Pixel> {
    let Size { width, height } = picture.size();
    picture.draw(Affine::IDENTITY, [width as usize, height as usize])
}

#[track_caller]
pub(crate) fn assert_near(actual: &[Pixel], expected: &[Pixel], levels: u8) {
    assert_eq!(actual.len(), expected.len());
    for (index, (a, b)) in actual.iter().zip(expected).enumerate() {
        assert!((0..4).all(|i| a[i].abs_diff(b[i]) <= levels), "pixel {index}: {a:?}, not {b:?}");
    }
}

/// An 8-bit RGBA PNG, unless `change` says otherwise.
pub(crate) fn png(
    size: [u32; 2],
    samples: &[u8],
    change: impl FnOnce(&mut png::Info<'_>),
) -> Vec<u8> {
    png_with_chunks(size, samples, change, &[])
}

pub(crate) fn png_with_chunks(
    [width, height]: [u32; 2],
    samples: &[u8],
    change: impl FnOnce(&mut png::Info<'_>),
    chunks: &[([u8; 4], &[u8])],
) -> Vec<u8> {
    let (mut info, mut file) = (png::Info::with_size(width, height), Vec::new());
    info.color_type = png::ColorType::Rgba;
    change(&mut info);
    let mut writer = png::Encoder::with_info(&mut file, info).unwrap().write_header().unwrap();
    for &(name, data) in chunks {
        writer.write_chunk(png::chunk::ChunkType(name), data).unwrap();
    }
    writer.write_image_data(samples).unwrap();
    writer.finish().unwrap();
    file
}

pub(crate) fn jpeg(
    [width, height]: [u16; 2],
    samples: &[u8],
    color: jpeg_encoder::ColorType,
    change: impl FnOnce(&mut jpeg_encoder::Encoder<&mut Vec<u8>>),
) -> Vec<u8> {
    let mut file = Vec::new();
    let mut encoder = jpeg_encoder::Encoder::new(&mut file, 100);
    change(&mut encoder);
    encoder.encode(samples, width, height, color).unwrap();
    file
}

/// A lossless RGBA WebP.
pub(crate) fn webp(
    [width, height]: [u32; 2],
    samples: &[u8],
    change: impl FnOnce(&mut image_webp::WebPEncoder<&mut Vec<u8>>),
) -> Vec<u8> {
    let mut file = Vec::new();
    let mut encoder = image_webp::WebPEncoder::new(&mut file);
    change(&mut encoder);
    encoder.encode(samples, width, height, image_webp::ColorType::Rgba8).unwrap();
    file
}

/// Opaque, smooth, and different in each direction.
pub(crate) fn ramps([width, height]: [usize; 2]) -> Vec<Pixel> {
    let ramp = |at: usize, length: usize| (40 + 160 * at / length) as u8;
    (0..width * height)
        .map(|i| [ramp(i % width, width), ramp(i / width, height), 90, 255])
        .collect()
}
