use std::fmt;
use std::sync::Mutex;

use rayon::prelude::*;
use scene::limits;

use crate::error::Error;

/// Red, green, blue and straight alpha.
pub(crate) type Pixel = [u8; 4];

/// Work on fewer pixels than this is not worth sharing between threads.
pub(crate) const PIXELS_PER_TASK: usize = 1 << 17;

/// The buffers of dropped images. A fresh one costs a page fault every thousand pixels.
static SPARE: Mutex<Vec<Vec<Pixel>>> = Mutex::new(Vec::new());
const MOST_SPARE_PIXELS: usize = 1 << 23;

/// An sRGB picture with straight alpha.
#[derive(PartialEq, Eq)]
pub struct Image {
    width: usize,
    pixels: Vec<Pixel>,
}

impl Image {
    /// An image of this width and height, from the red, green, blue and straight alpha of each
    /// pixel, row by row from the top.
    ///
    /// Fails if the size is empty or beyond [`limits::SIDE`] or [`limits::PIXELS`], or if there
    /// are not exactly that many pixels.
    ///
    /// ```
    /// let mut image = render::Image::from_pixels([3, 2], vec![[0, 0, 0, 255]; 6])?;
    /// image.pixels_mut()[4] = [255, 0, 0, 255]; // The middle of the lower row.
    /// assert!(image.to_png().starts_with(b"\x89PNG"));
    /// # Ok::<(), render::Error>(())
    /// ```
    pub fn from_pixels(size: [usize; 2], pixels: Vec<[u8; 4]>) -> Result<Self, Error> {
        check_size(size)?;
        let [width, height] = size;
        if pixels.len() != width * height {
            let (needed, given) = (width * height, pixels.len());
            return Err(Error::new(
                format!("an image of {width}x{height} has {needed} pixels, not {given}"),
                "give one [red, green, blue, alpha] for each pixel, row by row from the top",
            ));
        }
        Ok(Self { width, pixels })
    }

    /// An image whose every pixel the caller is about to set.
    pub(crate) fn scratch([width, height]: [usize; 2]) -> Self {
        let spare = SPARE.lock().ok().and_then(|mut spare| spare.pop());
        let spare = spare.filter(|pixels| pixels.len() == width * height);
        Self { width, pixels: spare.unwrap_or_else(|| vec![[0; 4]; width * height]) }
    }

    /// Pixels in a row.
    pub fn width(&self) -> usize {
        self.width
    }

    /// Rows.
    pub fn height(&self) -> usize {
        self.pixels.len() / self.width
    }

    /// Red, green, blue and alpha of each pixel, row by row from the top.
    pub fn pixels(&self) -> &[[u8; 4]] {
        &self.pixels
    }

    pub(crate) fn size(&self) -> [usize; 2] {
        [self.width, self.height()]
    }

    /// The pixels to change, in the order of [`Image::pixels`].
    pub fn pixels_mut(&mut self) -> &mut [[u8; 4]] {
        &mut self.pixels
    }

    /// A larger image, in which the last row and column are repeated.
    #[cfg(feature = "ffmpeg")]
    pub(crate) fn extended(&self, size: [usize; 2]) -> Self {
        let mut extended = Self::scratch(size);
        for (y, row) in extended.pixels.chunks_mut(size[0]).enumerate() {
            let own = self.row(y.min(self.height() - 1));
            row[..self.width].copy_from_slice(own);
            row[self.width..].fill(own[self.width - 1]);
        }
        extended
    }

    pub(crate) fn row(&self, y: usize) -> &[Pixel] {
        &self.pixels[y * self.width..][..self.width]
    }
}

/// Holds a size that a program gives to the limits of a scene's canvas, on which the encoders rely.
pub(crate) fn check_size([width, height]: [usize; 2]) -> Result<(), Error> {
    let sides = 1..=limits::SIDE as usize;
    let sides_fit = sides.contains(&width) && sides.contains(&height);
    if sides_fit && (width * height) as u64 <= limits::PIXELS {
        return Ok(());
    }
    Err(Error::new(
        format!("a picture cannot be {width}x{height}"),
        format!("use 1 to {} pixels a side, and at most {} in all", limits::SIDE, limits::PIXELS),
    ))
}

/// Calls `work` with the index and contents of each row, on several threads if there are many.
pub(crate) fn for_each_row<T: Send>(
    cells: &mut [T],
    width: usize,
    work: impl Fn(usize, &mut [T]) + Sync,
) {
    if cells.len() < 2 * PIXELS_PER_TASK {
        cells.chunks_mut(width.max(1)).enumerate().for_each(|(y, row)| work(y, row));
    } else {
        let rows = cells.par_chunks_mut(width).with_min_len(PIXELS_PER_TASK.div_ceil(width));
        rows.enumerate().for_each(|(y, row)| work(y, row));
    }
}

/// Drops something of this many pixels. Handing back a vast buffer takes milliseconds, which
/// another thread can spend while this one goes on.
pub(crate) fn discard(pixels: usize, buffer: impl Send + 'static) {
    if pixels > MOST_SPARE_PIXELS / 2 {
        rayon::spawn(move || drop(buffer));
    }
}

impl Clone for Image {
    fn clone(&self) -> Self {
        let mut copy = Self::scratch(self.size());
        copy.pixels.copy_from_slice(&self.pixels);
        copy
    }
}

impl Drop for Image {
    fn drop(&mut self) {
        let pixels = std::mem::take(&mut self.pixels);
        match SPARE.lock() {
            Ok(mut spare)
                if spare.len() < 16 && (spare.len() + 1) * pixels.len() <= MOST_SPARE_PIXELS =>
            {
                spare.push(pixels);
            }
            _ => discard(pixels.len(), pixels),
        }
    }
}

impl fmt::Debug for Image {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Image({}x{})", self.width, self.height())
    }
}
