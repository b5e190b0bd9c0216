//! Which frames to look at, to know a clip's colours before it is drawn.

use super::{Clip, Source};

impl Clip<'_> {
    /// Frames that between them show every colour of the clip, in order.
    ///
    /// A scene's colours are at their extremes at keyframes, so those and one in about `spacing`
    /// others will do. Of a folder or a function nothing is known, so it is all of them.
    pub(in crate::export) fn survey(&self, spacing: usize) -> Vec<usize> {
        let count = self.frames.len();
        let spread = (count / spacing).clamp(4, 64);
        let evenly = (0..=spread).map(|step| self.frames.start + step * (count - 1) / spread);
        let mut frames: Vec<_> = match &self.source {
            Source::Scene(renderer) => {
                let keys: Vec<_> = [0.0]
                    .into_iter()
                    .chain(renderer.scene.sample_times().iter().copied())
                    .collect();
                let halfway = keys.windows(2).map(|pair| (pair[0] + pair[1]) / 2.0);
                // The first frame at or after each, since a `step` may hold for that frame alone.
                let frame_at = |time| renderer.scene.timeline().frame_at(time + 0.499 / self.fps);
                let keyed = keys.iter().copied().chain(halfway).map(frame_at);
                keyed
                    .map(|own| (own + self.total - self.first) % self.total)
                    .chain(evenly)
                    .collect()
            }
            Source::Reduced(whole, reduced) => {
                let nearest = |frame| reduced.nearest(frame - whole.frames.start);
                whole.survey(usize::MAX).into_iter().map(nearest).chain(evenly).collect()
            }
            _ => self.frames().collect(),
        };
        frames.retain(|frame| self.frames.contains(frame));
        frames.sort_unstable();
        frames.dedup();
        frames
    }
}
