//! Where the frames of an export come from.

mod folder;

use std::hash::{DefaultHasher, Hash, Hasher};
use std::ops::Range;
use std::path::Path;

use scene::{Diagnostic, Looping};

use crate::error::Error;
use crate::export::files::stamp::Stamp;
use crate::image::Image;
use crate::remedy::Remedy;
use crate::renderer::Renderer;
use folder::Folder;

/// Numbered frames, any of which can be had at any time.
pub struct Clip<'a> {
    source: Source<'a>,
    pub(super) size: [usize; 2],
    pub(super) is_opaque: bool,
    pub(super) fps: f64,
    pub(super) plays_once: bool,
    pub(super) frames: Range<usize>,
    /// Frames in the whole clip, of which `frames` may be a part.
    pub(super) total: usize,
}

enum Source<'a> {
    Scene(&'a Renderer),
    Moment(&'a Renderer, f64),
    Folder(Folder),
}

impl<'a> Clip<'a> {
    /// All the frames of a scene.
    pub fn of_scene(renderer: &'a Renderer) -> Self {
        let (scene, timeline) = (&renderer.scene, renderer.scene.timeline());
        Self {
            source: Source::Scene(renderer),
            size: scene.size().map(|side| side as usize),
            is_opaque: scene.is_opaque(),
            fps: timeline.fps(),
            plays_once: timeline.looping() == Looping::Once,
            frames: 0..timeline.frame_count(),
            total: timeline.frame_count(),
        }
    }

    /// One frame, that shows a scene at `time` seconds.
    pub fn of_moment(renderer: &'a Renderer, time: f64) -> Self {
        Self {
            source: Source::Moment(renderer, time),
            frames: 0..1,
            total: 1,
            ..Self::of_scene(renderer)
        }
    }

    /// The numbered PNGs in a folder, or those that match a pattern such as `f_%04d.png`. Fails,
    /// naming them, if any are missing or do not belong with the rest.
    ///
    /// Frames that Fernfall wrote know their frame rate; for others, `fps` is needed.
    pub fn of_folder(path: &Path, fps: Option<f64>) -> Result<Self, Error> {
        let folder = Folder::open(path)?;
        let fps = fps
            .or(folder.stamp.map(|stamp| stamp.fps))
            .filter(|fps| (0.01..=scene::limits::FPS).contains(fps));
        Ok(Self {
            size: folder.size,
            is_opaque: folder.is_opaque,
            fps: fps.ok_or_else(|| {
                Remedy::GiveFrameRate.error("these frames need a frame rate from 0.01 to 1000")
            })?,
            plays_once: folder.stamp.is_some_and(|stamp| stamp.plays_once),
            frames: 0..folder.len(),
            total: folder.len(),
            source: Source::Folder(folder),
        })
    }

    /// The numbers of the frames.
    pub fn frames(&self) -> Range<usize> {
        self.frames.clone()
    }

    /// Width and height in pixels.
    pub fn size(&self) -> [usize; 2] {
        self.size
    }

    /// Only these frames, which keep their numbers.
    pub fn only(self, frames: Range<usize>) -> Result<Self, Error> {
        if frames.end > self.total {
            let message = format!("there is no frame {}", frames.end - 1);
            return Err(Error::new(
                message,
                format!("this clip has frames 0 to {}", self.total - 1),
            ));
        }
        Ok(Self { frames, ..self })
    }

    /// Files that look like frames of this clip but were left out.
    pub fn warnings(&self) -> &[Diagnostic] {
        match &self.source {
            Source::Folder(folder) => &folder.warnings,
            Source::Scene(_) | Source::Moment(..) => &[],
        }
    }

    /// Gets ready for `count` frames to be asked for.
    pub(super) fn prepare(&self, count: usize) {
        if let (Source::Scene(renderer), 3..) = (&self.source, count) {
            renderer.prepare();
        }
    }

    pub(super) fn frame(&self, number: usize) -> Result<Image, Error> {
        match &self.source {
            Source::Scene(renderer) => Ok(renderer.draw(renderer.scene.timeline().time_of(number))),
            Source::Moment(renderer, time) => Ok(renderer.draw(*time)),
            Source::Folder(folder) => folder.frame(number),
        }
    }

    /// For outputs that are one file, which cannot be empty.
    pub(super) fn require_frames(&self) -> Result<(), Error> {
        if self.frames.is_empty() {
            return Err(Error::new(
                "this part of the clip has no frames",
                "use fewer shards than there are frames",
            ));
        }
        Ok(())
    }

    /// Frames that between them show every colour of the clip, in order.
    ///
    /// A scene's colours are at their extremes at keyframes, so those and a spread of others will
    /// do. Of a folder nothing is known, so it is all of them.
    pub(super) fn survey(&self) -> Vec<usize> {
        let Source::Scene(renderer) = &self.source else { return self.frames().collect() };
        let (count, timeline) = (self.frames.len(), renderer.scene.timeline());
        let spread = (count / 25).clamp(4, 64);
        let evenly = (0..=spread).map(|step| self.frames.start + step * (count - 1) / spread);
        let keys: Vec<_> =
            [0.0].into_iter().chain(renderer.scene.sample_times().iter().copied()).collect();
        let halfway = keys.windows(2).map(|pair| (pair[0] + pair[1]) / 2.0);
        // The first frame at or after each, since a `step` may hold for that frame alone.
        let keyed = keys
            .iter()
            .copied()
            .chain(halfway)
            .map(|time| timeline.frame_at(time + 0.499 / self.fps));
        let mut frames: Vec<_> =
            evenly.chain(keyed).filter(|frame| self.frames.contains(frame)).collect();
        frames.sort_unstable();
        frames.dedup();
        frames
    }

    /// What frame `number` of a sequence says about itself.
    pub(super) fn stamp(&self, number: usize) -> Stamp {
        let mut hasher = DefaultHasher::new();
        env!("CARGO_PKG_VERSION").hash(&mut hasher);
        match &self.source {
            Source::Scene(renderer) => {
                (renderer.scene.fingerprint(), renderer.quality, &renderer.hidden)
                    .hash(&mut hasher);
            }
            Source::Moment(renderer, time) => {
                (renderer.scene.fingerprint(), renderer.quality, time.to_bits()).hash(&mut hasher);
            }
            Source::Folder(folder) => folder.stamp.map(|stamp| stamp.render).hash(&mut hasher),
        }
        Stamp {
            render: hasher.finish(),
            number,
            total: self.total,
            fps: self.fps,
            plays_once: self.plays_once,
        }
    }
}
