//! Reading a PNG file: first its header, which is cheap, and then its pixels if they are wanted.

use std::fs::File;
use std::io::{self, BufReader};
use std::path::Path;

use png::{ColorType, Transformations};

use super::stamp::{KEYWORD, Stamp};
use crate::image::Image;

/// A PNG file whose header has been read.
pub(crate) struct Opened {
    reader: png::Reader<BufReader<File>>,
    pub size: [usize; 2],
    pub is_opaque: bool,
    pub stamp: Option<Stamp>,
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
        Ok(Self { reader, size, is_opaque, stamp })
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
