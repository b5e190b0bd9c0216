//! A picture that is made of pixels, and its *levels*: copies that are halved again and again.
//!
//! A frame is filtered from the smallest level that is still well larger than what it shows. So
//! its cost goes by the output's size and not the picture's, and nothing pops where the level
//! changes: all that one has over the next is too fine for the frame.

use std::collections::HashMap;
use std::f64::consts::SQRT_2;
use std::sync::{Arc, Mutex, PoisonError};

use kurbo::{Affine, Size};

use super::resample::reduced;
use super::warp::{footprint, warp};
use crate::bitmap::{Bitmap, Pixel};
use crate::decode::{Decoded, decode};
use crate::format::RasterFormat;
use crate::problem::Problem;

/// The least that a level's pixels outnumber the output's by, along each axis.
const HEADROOM: f64 = SQRT_2;

/// How many times the width, and the height, are halved. They differ for a stretched picture.
type Level = [u32; 2];

const FULL: Level = [0, 0];

pub(crate) struct Raster {
    /// The file, which is far smaller than its pixels, for when a larger level is wanted.
    file: Vec<u8>,
    format: RasterFormat,
    /// Of the pixels as they are stored.
    stored_size: [usize; 2],
    to_upright: Affine,
    pub size: Size,
    /// Those that have been wanted.
    levels: Mutex<HashMap<Level, Arc<Bitmap>>>,
}

impl Raster {
    /// Keeps just enough pixels to cover a canvas. The file's size must have been checked.
    pub(crate) fn read(
        file: Vec<u8>,
        format: RasterFormat,
        canvas: Size,
    ) -> Result<(Self, Vec<Problem>), Problem> {
        let Decoded { bitmap, orientation, warnings } = decode(format, &file)?;
        let (stored_size, levels) = (bitmap.size, Mutex::default());
        let (to_upright, size) = orientation.upright(stored_size);
        let raster = Self { file, format, stored_size, to_upright, size, levels };

        let reduction = (size.width / canvas.width).min(size.height / canvas.height);
        let [across, down] = raster.level_for([reduction; 2]);
        let level = [across.min(down); 2];
        let kept = raster.descend(Arc::new(bitmap), &route_to(level)[1..]);
        Ok((Self { levels: Mutex::new([(level, kept)].into()), ..raster }, warnings))
    }

    /// `to_picture` leads from the output, which is `width` wide, to the upright picture.
    pub(crate) fn draw(&self, to_picture: Affine, output: &mut [Pixel], width: usize) {
        let to_stored = self.to_upright.inverse() * to_picture;
        let bitmap = self.bitmap(self.level_for(footprint(to_stored)));
        let [across, down] = [0, 1].map(|i| bitmap.size[i] as f64 / self.stored_size[i] as f64);
        warp(&bitmap, Affine::scale_non_uniform(across, down) * to_stored, output, width);
    }

    fn level_for(&self, footprint: [f64; 2]) -> Level {
        [0, 1].map(|axis| {
            let side = |halvings: u32| self.size_of([halvings; 2])[axis];
            let wanted = HEADROOM * self.stored_size[axis] as f64 / footprint[axis];
            let can_halve = |&done: &u32| side(done) > 1 && side(done + 1) as f64 >= wanted;
            (0..).take_while(can_halve).count() as u32
        })
    }

    fn size_of(&self, level: Level) -> [usize; 2] {
        [0, 1].map(|axis| self.stored_size[axis].div_ceil(1 << level[axis]))
    }

    /// Other threads wait while a level is made, so it is made once. That work must not use
    /// `rayon`, which could hand this thread another frame that waits for the same lock.
    fn bitmap(&self, level: Level) -> Arc<Bitmap> {
        let mut levels = self.levels.lock().unwrap_or_else(PoisonError::into_inner);
        let route = route_to(level);
        let bitmap = match route.iter().rposition(|step| levels.contains_key(step)) {
            Some(at) => self.descend(Arc::clone(&levels[&route[at]]), &route[at + 1..]),
            None => {
                let again = decode(self.format, &self.file).expect("it was decoded before");
                self.descend(Arc::new(again.bitmap), &route[1..])
            }
        };
        levels.insert(level, Arc::clone(&bitmap));
        bitmap
    }

    fn descend(&self, bitmap: Arc<Bitmap>, steps: &[Level]) -> Arc<Bitmap> {
        steps.iter().fold(bitmap, |larger, &step| Arc::new(reduced(&larger, self.size_of(step))))
    }
}

/// The levels from the full one to this, each made from the last. There is only one route, so a
/// level's pixels do not depend on which others were wanted first.
fn route_to([across, down]: Level) -> Vec<Level> {
    let steps = (1..=across.max(down)).map(|step| [across.min(step), down.min(step)]);
    [FULL].into_iter().chain(steps).collect()
}
