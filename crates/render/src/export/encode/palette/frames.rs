//! A clip's frames as a palette needs them, with those of a survey kept for the pass that follows.
//!
//! A survey draws up to a third of the frames. Where that is slow, they wait in a temporary file
//! and are not drawn again. A frame is the same either way, so the clock changes no result.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::sync::Mutex;
use std::time::Instant;

use crate::error::Error;
use crate::export::clip::Clip;
use crate::export::encode::matte;
use crate::export::encode::scratch::temporary_file;
use crate::export::settings::Export;
use crate::image::Image;

/// A frame that takes less than this for each pixel is drawn about as quickly as it is stored.
const LEAST_NANOSECONDS_WORTH_KEEPING: u128 = 20;

/// The temporary folder may be in memory, so no more than this is kept.
const MOST_BYTES: usize = 128 << 20;

pub(crate) struct Frames<'a> {
    pub clip: &'a Clip<'a>,
    pub export: &'a Export,
    /// `None` if there is nowhere to put a temporary file.
    store: Option<Mutex<Store>>,
}

impl<'a> Frames<'a> {
    pub(crate) fn new(clip: &'a Clip<'a>, export: &'a Export) -> Self {
        let store = temporary_file().map(|file| Store { file, numbers: Vec::new() });
        Self { clip, export, store: store.map(Mutex::new) }
    }

    /// A frame with every pixel either opaque or a hole, since a palette has nothing between.
    pub(crate) fn get(&self, number: usize) -> Result<Image, Error> {
        self.stored(number).map_or_else(|| self.drawn(number), Ok)
    }

    /// Like [`Frames::get`], for a frame that will be wanted again.
    pub(super) fn get_and_keep(&self, number: usize) -> Result<Image, Error> {
        if let Some(image) = self.stored(number) {
            return Ok(image);
        }
        // Where there is no disk, there may be no clock either.
        let Some(store) = &self.store else { return self.drawn(number) };
        let start = Instant::now();
        let image = self.drawn(number)?;
        let for_each_pixel = start.elapsed().as_nanos() / image.pixels().len() as u128;
        if for_each_pixel >= LEAST_NANOSECONDS_WORTH_KEEPING
            && let Ok(mut store) = store.lock()
        {
            // On a full disk, the frame is simply drawn again.
            store.write(number, &image).ok();
        }
        Ok(image)
    }

    fn stored(&self, number: usize) -> Option<Image> {
        self.store.as_ref()?.lock().ok()?.read(number, self.clip.size)
    }

    fn drawn(&self, number: usize) -> Result<Image, Error> {
        let mut image = self.clip.frame(number)?;
        if !self.clip.is_opaque {
            matte::harden(&mut image, self.export.matte);
        }
        Ok(image)
    }
}

/// Frames of one size, as plain pixels, one after another.
struct Store {
    file: File,
    numbers: Vec<usize>,
}

impl Store {
    fn write(&mut self, number: usize, image: &Image) -> io::Result<()> {
        let bytes = image.pixels().as_flattened();
        let start = self.numbers.len() * bytes.len();
        if start + bytes.len() <= MOST_BYTES {
            self.file.seek(SeekFrom::Start(start as u64))?;
            self.file.write_all(bytes)?;
            self.numbers.push(number);
        }
        Ok(())
    }

    fn read(&mut self, number: usize, size: [usize; 2]) -> Option<Image> {
        let place = self.numbers.iter().position(|&stored| stored == number)?;
        let mut image = Image::scratch(size);
        let bytes = image.pixels_mut().as_flattened_mut();
        self.file.seek(SeekFrom::Start((place * bytes.len()) as u64)).ok()?;
        self.file.read_exact(bytes).ok()?;
        Some(image)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn stored_frames_come_back_in_any_order() {
        let frame = |number: usize| {
            let pixels = (0..6).map(|place| [number as u8, place, 7, 255]).collect();
            Image::from_pixels([3, 2], pixels).unwrap()
        };
        let mut store = Store { file: tempfile::tempfile().unwrap(), numbers: Vec::new() };
        store.write(9, &frame(9)).unwrap();
        store.write(4, &frame(4)).unwrap();
        assert_eq!(store.read(9, [3, 2]).unwrap().pixels(), frame(9).pixels());
        store.write(0, &frame(0)).unwrap();
        for number in [4, 0, 9] {
            assert_eq!(store.read(number, [3, 2]).unwrap().pixels(), frame(number).pixels());
        }
        assert!(store.read(1, [3, 2]).is_none());
    }
}
