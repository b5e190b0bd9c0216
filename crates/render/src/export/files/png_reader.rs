//! Reading a PNG file: first its header, which is cheap, and then its pixels if they are wanted.

use std::fs::File;
use std::io::{self, BufReader};
use std::path::Path;

use png::{ColorType, Transformations};

use crate::export::stamp::{KEYWORD, Stamp};
use crate::image::Image;

/// A PNG file whose header has been read.
pub(crate) struct Opened {
    reader: png::Reader<BufReader<File>>,
    pub size: [usize; 2],
    pub is_opaque: bool,
    pub stamp: Option<Stamp>,
    /// The chunk that says that its colours are not sRGB, if one does.
    pub other_color_space: Option<&'static str>,
}

impl Opened {
    pub(crate) fn new(path: &Path) -> io::Result<Self> {
        if !path.metadata()?.is_file() {
            return Err(io::Error::other("it is not an ordinary file"));
        }
        let mut decoder = png::Decoder::new(BufReader::new(File::open(path)?));
        decoder.set_transformations(Transformations::normalize_to_color8());
        let reader = decoder.read_info()?;
        let info = reader.info();
        if info.width.max(info.height) > scene::limits::SIDE
            || u64::from(info.width) * u64::from(info.height) > scene::limits::PIXELS
        {
            return Err(io::Error::other("it is larger than the limit on the canvas"));
        }
        let text = info.uncompressed_latin1_text.iter().find(|chunk| chunk.keyword == KEYWORD);
        let (size, stamp) = (
            [info.width as usize, info.height as usize],
            text.and_then(|chunk| Stamp::parse(&chunk.text)),
        );
        let is_opaque =
            matches!(reader.output_color_type().0, ColorType::Rgb | ColorType::Grayscale);
        let other_color_space = other_color_space(info);
        Ok(Self { reader, size, is_opaque, stamp, other_color_space })
    }

    pub(crate) fn decode(mut self) -> io::Result<Image> {
        let mut bytes = vec![0; self.reader.output_buffer_size().unwrap_or(0)];
        let channels = self.reader.next_frame(&mut bytes)?.color_type.samples();
        self.reader.finish()?;
        let mut image = Image::scratch(self.size);
        for (pixel, bytes) in image.pixels_mut().iter_mut().zip(bytes.chunks_exact(channels)) {
            *pixel = match *bytes {
                [red, green, blue] => [red, green, blue, 255],
                [red, green, blue, alpha] => [red, green, blue, alpha],
                [gray, alpha] => [gray, gray, gray, alpha],
                _ => [bytes[0], bytes[0], bytes[0], 255],
            };
        }
        Ok(image)
    }
}

/// The chunks outrank one another in the order in which they are tried here.
fn other_color_space(info: &png::Info<'_>) -> Option<&'static str> {
    // ITU-T H.273's numbers for sRGB's primaries and its transfer curve.
    const SRGB_CODES: (u8, u8) = (1, 13);
    const SRGB_GAMMA: f32 = 1.0 / 2.2;
    const SRGB_PRIMARIES: [f32; 6] = [0.64, 0.33, 0.30, 0.60, 0.15, 0.06];
    if let Some(codes) = info.coding_independent_code_points {
        return ((codes.color_primaries, codes.transfer_function) != SRGB_CODES)
            .then_some("cICP chunk");
    }
    if let Some(profile) = &info.icc_profile {
        // Its description is in ASCII or in UTF-16.
        let has = |name: &[u8]| profile.windows(name.len()).any(|bytes| bytes == name);
        return (!has(b"sRGB") && !has(b"s\0R\0G\0B")).then_some("ICC profile");
    }
    let differs = |found: png::ScaledFloat, usual: f32| (found.into_value() - usual).abs() > 0.01;
    let has_other_primaries = info.chrm_chunk.is_some_and(|chunk| {
        let found = [chunk.red, chunk.green, chunk.blue].into_iter().flat_map(|(x, y)| [x, y]);
        found.zip(SRGB_PRIMARIES).any(|(found, usual)| differs(found, usual))
    });
    match info.gama_chunk {
        _ if info.srgb.is_some() => None,
        Some(gamma) if differs(gamma, SRGB_GAMMA) => Some("gAMA chunk"),
        _ => has_other_primaries.then_some("cHRM chunk"),
    }
}
