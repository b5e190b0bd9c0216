//! Where the frames of an export come from.

#[cfg(feature = "disk")]
mod folder;
mod function;
#[cfg(feature = "disk")]
mod inputs;
mod reduce;
mod reduced;
#[cfg(feature = "disk")]
mod sequence;
mod survey;

use std::ops::{Range, RangeInclusive};
use std::path::{Path, PathBuf};

use scene::{Diagnostic, Looping, limits};

use crate::compose::Cache;
use crate::error::Error;
use crate::image::{Image, check_size};
use crate::renderer::Renderer;
use crate::vector::{self, Drawing};
#[cfg(feature = "disk")]
use folder::Folder;
use function::{Function, checked_frame};
use reduced::Reduced;
pub(super) use reduced::Reduction;

/// The frame rates that a scene may have, and so any clip.
const FRAME_RATES: RangeInclusive<f64> = 0.01..=limits::FPS;

/// Numbered frames, any of which can be had at any time.
pub struct Clip<'a> {
    source: Source<'a>,
    pub(super) size: [usize; 2],
    pub(super) is_opaque: bool,
    pub(super) fps: f64,
    /// Whether it is no loop, and ends on a last frame of its own.
    pub(super) plays_once: bool,
    /// How many times a loop is played, if not for ever.
    rounds: Option<u16>,
    /// Which of the source's frames comes first. Only a loop starts anywhere but at 0.
    first: usize,
    /// The frame that is flashed before the first, if it plays once.
    cover: Option<usize>,
    pub(super) audio: Option<Audio>,
    pub(super) frames: Range<usize>,
    /// Frames in the whole clip, of which `frames` may be a part.
    pub(super) total: usize,
}

/// A sound file.
#[derive(Clone)]
#[cfg_attr(not(feature = "ffmpeg"), expect(dead_code, reason = "only a video has sound"))]
pub(super) struct Audio {
    pub path: PathBuf,
    /// The scene among whose files it is. With none, it is on the disk.
    pub source: Option<scene::Source>,
}

enum Source<'a> {
    Scene(&'a Renderer),
    Moment(&'a Renderer, f64),
    #[cfg(feature = "disk")]
    Folder(Folder),
    Function(Function<'a>),
    Reduced(&'a Clip<'a>, Reduced),
}

impl<'a> Clip<'a> {
    /// All the frames of a scene. A loop starts at the scene's `poster`.
    pub fn of_scene(renderer: &'a Renderer) -> Self {
        let (scene, timeline) = (&renderer.scene, renderer.scene.timeline());
        let (poster, plays_once) = (scene.poster(), timeline.looping() == Looping::Once);
        let first =
            poster.filter(|_| !plays_once).map_or(0.0, |time| (time * timeline.fps()).round());
        Self {
            source: Source::Scene(renderer),
            size: scene.size().map(|side| side as usize),
            is_opaque: scene.is_opaque(),
            fps: timeline.fps(),
            plays_once,
            rounds: timeline.plays(),
            first: first as usize % timeline.frame_count(),
            cover: poster.filter(|_| plays_once).map(|time| timeline.frame_at(time)),
            audio: scene
                .audio()
                .map(|path| Audio { path: path.into(), source: Some(scene.source().clone()) }),
            frames: 0..timeline.frame_count(),
            total: timeline.frame_count(),
        }
    }

    /// One frame, that shows a scene at `time` seconds.
    pub fn of_moment(renderer: &'a Renderer, time: f64) -> Self {
        Self {
            source: Source::Moment(renderer, time),
            first: 0,
            cover: None,
            frames: 0..1,
            total: 1,
            ..Self::of_scene(renderer)
        }
    }

    /// A program's own frames: `count` of them, of this width and height, at `fps` a second. The
    /// clip loops and is opaque, unless [`Clip::playing_once`] or [`Clip::with_transparency`]
    /// says otherwise.
    ///
    /// `frame` is given a frame's number, from 0. It is called from several threads, in any order,
    /// and for a GIF more than once, so the same number must always give the same picture. An
    /// error that it returns ends the export, as does a picture of another size.
    ///
    /// Nothing tells one function from another. So resuming a sequence draws every frame again,
    /// and [`Clip::of_folder`] cannot see that frames of equal size and timing came from two.
    ///
    /// ```
    /// use render::{Clip, Export, Image, Output};
    ///
    /// let fade = |number: usize| {
    ///     let level = 25 * number as u8;
    ///     Image::from_pixels([8, 8], vec![[level, level, level, 255]; 64])
    /// };
    /// let clip = Clip::of_function([8, 8], 10, 25.0, &fade)?.playing_once();
    ///
    /// let folder = tempfile::tempdir()?;
    /// let summary = Export::default().run(&clip, &Output::new(&folder.path().join("fade.gif"))?)?;
    /// assert_eq!(summary.frames, 10);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn of_function(
        size: [usize; 2],
        count: usize,
        fps: f64,
        frame: &'a (dyn Fn(usize) -> Result<Image, Error> + Sync),
    ) -> Result<Self, Error> {
        check_size(size)?;
        if !(1..=limits::FRAMES).contains(&count) {
            return Err(Error::new(
                format!("a clip cannot have {count} frames"),
                format!("give it 1 to {}", limits::FRAMES),
            ));
        }
        if !FRAME_RATES.contains(&fps) {
            return Err(Error::new(
                format!("a clip cannot have {fps} frames a second"),
                format!("give a rate from {} to {}", FRAME_RATES.start(), FRAME_RATES.end()),
            ));
        }
        Ok(Self {
            source: Source::Function(frame),
            size,
            is_opaque: true,
            fps,
            plays_once: false,
            rounds: None,
            first: 0,
            cover: None,
            audio: None,
            frames: 0..count,
            total: count,
        })
    }

    /// Stops on the last frame, where the format has a say in that: GIF, APNG and WebP.
    #[must_use]
    pub fn playing_once(self) -> Self {
        Self { plays_once: true, ..self }
    }

    /// Lets frames have pixels that are not opaque, and keeps their alpha as far as the format
    /// can. Without it, such a pixel from [`Clip::of_function`] is an error.
    #[must_use]
    pub fn with_transparency(self) -> Self {
        Self { is_opaque: false, ..self }
    }

    /// With a sound file for a video, which is cut or looped to the clip's length.
    #[must_use]
    pub fn with_audio(self, path: &Path) -> Self {
        Self { audio: Some(Audio { path: path.into(), source: None }), ..self }
    }

    /// A loop that begins with the frame nearest to `time`, in seconds, and goes round from there.
    /// It fails if the clip is no loop, or is shorter than that.
    pub fn starting_at(self, time: f64) -> Result<Self, Error> {
        let length = self.total as f64 / self.fps;
        if self.plays_once || !(0.0..=length + 0.5 / self.fps).contains(&time) {
            let (message, hint) = if self.plays_once {
                (
                    "a clip that plays once cannot start later".into(),
                    "make it a loop, or take only some of its frames",
                )
            } else {
                (format!("the loop lasts only {length:.3} s"), "choose an earlier time")
            };
            return Err(Error::new(message, hint));
        }
        Ok(Self { first: (time * self.fps).round() as usize % self.total, ..self })
    }

    /// The numbers of the frames.
    pub fn frames(&self) -> Range<usize> {
        self.frames.clone()
    }

    /// The time in its scene that a frame shows, if it is of a scene.
    pub fn time_of(&self, number: usize) -> Option<f64> {
        match &self.source {
            Source::Scene(renderer) => {
                Some(renderer.scene.timeline().time_of((number + self.first) % self.total))
            }
            Source::Moment(_, time) => Some(*time),
            _ => None,
        }
    }

    /// The frame that is shown for a moment before the first: the `poster` of a scene that plays once.
    pub fn cover(&self) -> Option<usize> {
        self.cover.filter(|&cover| cover > 0 && self.frames == (0..self.total))
    }

    /// How far into its sound it starts, in seconds. A loop whose pictures follow the sound also has a
    /// length, after which the sound starts again with them.
    pub fn sound_timing(&self) -> (f64, Option<f64>) {
        let own = self.frames.start as f64 / self.fps;
        match &self.source {
            Source::Reduced(whole, _) => whole.sound_timing(),
            Source::Scene(renderer) if renderer.scene.listens() && !self.plays_once => {
                (own + self.first as f64 / self.fps, Some(self.total as f64 / self.fps))
            }
            Source::Scene(renderer) => (own + renderer.scene.start(), None),
            _ => (own, None),
        }
    }

    /// Width and height in pixels.
    pub fn size(&self) -> [usize; 2] {
        self.size
    }

    /// Frames a second.
    pub fn fps(&self) -> f64 {
        self.fps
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
            #[cfg(feature = "disk")]
            Source::Folder(folder) => &folder.warnings,
            _ => &[],
        }
    }

    /// What fell short in the frames drawn so far.
    pub(super) fn drawing_warnings(&self) -> Vec<Diagnostic> {
        match &self.source {
            Source::Scene(renderer) | Source::Moment(renderer, _) => renderer.warnings(),
            _ => Vec::new(),
        }
    }

    /// Gets ready for `count` frames to be asked for.
    pub(super) fn prepare(&self, count: usize) {
        match &self.source {
            Source::Scene(renderer) if count >= 3 => renderer.prepare(),
            Source::Reduced(whole, _) => whole.prepare(count),
            _ => {}
        }
    }

    /// How many times it is played, or `None` for ever.
    pub(super) fn plays(&self) -> Option<u16> {
        if self.plays_once { Some(1) } else { self.rounds }
    }

    pub(super) fn frame(&self, number: usize) -> Result<Image, Error> {
        let own = (number + self.first) % self.total;
        match &self.source {
            Source::Scene(renderer) => Ok(renderer.draw(renderer.scene.timeline().time_of(own))),
            Source::Moment(renderer, time) => Ok(renderer.draw(*time)),
            #[cfg(feature = "disk")]
            Source::Folder(folder) => folder.frame(own),
            Source::Function(function) => checked_frame(*function, own, self.size, self.is_opaque),
            Source::Reduced(whole, reduced) => {
                reduced.frame(own, self.size, |frames| whole.frame_after(frames))
            }
        }
    }

    /// A frame as paths, as far as it is known to be made of any. It shows one instant, with no
    /// motion blur.
    pub(super) fn drawing(&self, number: usize, dpi: f64) -> Result<Drawing, Error> {
        let (renderer, time) = match &self.source {
            Source::Scene(renderer) => {
                (renderer, renderer.scene.timeline().time_of((number + self.first) % self.total))
            }
            Source::Moment(renderer, time) => (renderer, *time),
            _ => return Ok(Drawing::of_image(&self.frame(number)?)),
        };
        Ok(vector::trace(&renderer.frame(time), dpi, renderer.painter(&Cache::default())))
    }

    /// Whether its frames go forward from the first, and then back.
    pub(super) fn bounces(&self) -> bool {
        let source_bounces = match &self.source {
            Source::Scene(renderer) => renderer.scene.timeline().looping() == Looping::Bounce,
            #[cfg(feature = "disk")]
            Source::Folder(folder) => folder.stamp.is_some_and(|stamp| stamp.bounces),
            _ => false,
        };
        source_bounces && self.first == 0 && self.total.is_multiple_of(2)
    }

    /// The frame at which a whole clip that bounces turns back.
    pub(super) fn turning_frame(&self) -> Option<usize> {
        (self.bounces() && self.frames.len() == self.total && self.total >= 4)
            .then_some(self.total / 2)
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
}
