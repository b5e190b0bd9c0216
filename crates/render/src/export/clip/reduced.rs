//! The frames of a clip with fewer frames or fewer pixels than another, to fit in a size limit.

use std::collections::HashMap;
use std::sync::{Mutex, PoisonError};

use crate::error::Error;
use crate::image::Image;
use crate::raster::shrunk;

/// Fitting encodes a clip several times. Frames are kept for that, up to this many pixels in all.
const MOST_KEPT_PIXELS: usize = 64 << 20;

#[derive(Clone, Copy, PartialEq)]
pub(in crate::export) struct Reduction {
    /// About how many of the clip's frames one stands for. It is 1 or more.
    pub stride: f64,
    pub size: [usize; 2],
}

/// Its frames count from 0, and so do the whole clip's here.
pub(super) struct Reduced {
    /// Exactly how many of the whole clip's frames one of these stands for.
    stride: f64,
    count: usize,
    kept: Mutex<HashMap<usize, Image>>,
}

impl Reduced {
    pub(super) fn new(stride: f64, count: usize) -> Self {
        Self { stride, count, kept: Mutex::default() }
    }

    /// Its frame that is nearest to one of the whole clip's.
    pub(super) fn nearest(&self, frame: usize) -> usize {
        ((frame as f64 / self.stride).round() as usize).min(self.count - 1)
    }

    /// `whole_frame` is given a frame's number, or a place between two.
    pub(super) fn frame(
        &self,
        number: usize,
        size: [usize; 2],
        whole_frame: impl FnOnce(f64) -> Result<Image, Error>,
    ) -> Result<Image, Error> {
        let kept = || self.kept.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(image) = kept().get(&number) {
            return Ok(image.clone());
        }
        let image = whole_frame(number as f64 * self.stride)?;
        let image = if image.size() == size { image } else { shrunk(&image, size) };
        if (number + 1) * size[0] * size[1] <= MOST_KEPT_PIXELS {
            kept().insert(number, image.clone());
        }
        Ok(image)
    }
}
