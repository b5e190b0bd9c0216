//! Making a clip of fewer frames or pixels from another.

use super::reduced::{Reduced, Reduction};
use super::{Clip, Source};
use crate::error::Error;
use crate::image::Image;

impl<'a> Clip<'a> {
    /// Whether it has pictures for the times between its frames too.
    pub(in crate::export) fn is_continuous(&self) -> bool {
        matches!(self.source, Source::Scene(_))
    }

    /// It lasts as long. A loop still joins, and a clip that plays once keeps its last frame.
    pub(in crate::export) fn reduced(&'a self, Reduction { stride, size }: Reduction) -> Self {
        let length = self.frames.len();
        let last = usize::from(self.plays_once && length > 1);
        let steps = (((length - last) as f64 / stride).round() as usize).max(1);
        let (count, stride) = (steps + last, (length - last) as f64 / steps as f64);
        Self {
            source: Source::Reduced(self, Reduced::new(stride, count)),
            size,
            fps: self.fps / stride,
            first: 0,
            cover: self
                .cover()
                .map(|frame| ((frame as f64 / stride).round() as usize).min(count - 1)),
            audio: self.audio.clone(),
            frames: 0..count,
            total: count,
            ..*self
        }
    }

    /// The picture so many frames after its first, or as near to there as it has one.
    pub(super) fn frame_after(&self, frames: f64) -> Result<Image, Error> {
        const ROUNDING: f64 = 1e-6;
        let place = self.frames.start as f64 + frames;
        match &self.source {
            Source::Scene(renderer) if (place - place.round()).abs() > ROUNDING => {
                let seconds = (place + self.first as f64) / self.fps;
                Ok(renderer.draw(renderer.scene.timeline().time_after(seconds)))
            }
            _ => self.frame((place.round() as usize).min(self.frames.end - 1)),
        }
    }
}
