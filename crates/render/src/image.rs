use std::fmt;
use std::sync::Mutex;

use rayon::prelude::*;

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

    pub(crate) fn pixels_mut(&mut self) -> &mut [Pixel] {
        &mut self.pixels
    }

    /// A larger image, in which the last row and column are repeated.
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
