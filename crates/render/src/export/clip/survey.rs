//! Which frames to look at, to know a clip's colours before it is drawn.

use super::{Clip, Source};

impl Clip<'_> {
    /// Frames that between them show every colour of the clip, in order: its key frames and one in
    /// about `spacing` others, or all if nothing is known of it.
    pub(in crate::export) fn survey(&self, spacing: usize) -> Vec<usize> {
        let Some(mut frames) = self.key_frames() else { return self.frames().collect() };
        let count = self.frames.len();
        let spread = (count / spacing).clamp(4, 64);
        frames.extend((0..=spread).map(|step| self.frames.start + step * (count - 1) / spread));
        frames.retain(|frame| self.frames.contains(frame));
        frames.sort_unstable();
        frames.dedup();
        frames
    }

    /// The frames in which its colours may be at an extreme: those at a scene's keyframes, and
    /// halfway between them.
    pub(super) fn key_frames(&self) -> Option<Vec<usize>> {
        let number_of = |own: usize| (own + self.total - self.first) % self.total;
        match &self.source {
            Source::Scene(renderer) => {
                let keys = [&[0.0], renderer.scene.sample_times()].concat();
                let halfway = keys.windows(2).map(|pair| (pair[0] + pair[1]) / 2.0);
                // The first frame at or after each, since a `step` may hold for that frame alone.
                let frame_at = |time| renderer.scene.timeline().frame_at(time + 0.499 / self.fps);
                Some(keys.iter().copied().chain(halfway).map(frame_at).map(number_of).collect())
            }
            #[cfg(feature = "disk")]
            Source::Folder(folder) => {
                Some(folder.key_frames.as_ref()?.iter().copied().map(number_of).collect())
            }
            Source::Reduced(whole, reduced) => {
                let nearest = |frame| reduced.nearest(frame - whole.frames.start);
                Some(whole.survey(usize::MAX).into_iter().map(nearest).collect())
            }
            Source::Moment(..) | Source::Function(_) => None,
        }
    }
}
