use std::panic::AssertUnwindSafe;
use std::sync::Arc;

use scene::{Diagnostic, Frame, Scene, limits};

use crate::compose::{Cache, Caches, Painter, compose_blurred, draw_parts, draw_recurring};
use crate::draw::{Quality, Shortfalls};
use crate::image::Image;

/// Moments compared to find what stays the same.
const PROBES: usize = 6;

/// Between keyframes a thing may rest for a while. That is looked for in at most this many spans,
/// each of at least this many frames.
const MOST_SPANS: usize = 6;
const LEAST_FRAMES_IN_A_SPAN: f64 = 8.0;

/// Draws the frames of one scene.
pub struct Renderer {
    pub(crate) scene: Scene,
    pub(crate) quality: Quality,
    pub(crate) hidden: Vec<usize>,
    caches: Caches,
    shortfalls: Shortfalls,
    /// It is only ever read.
    drawn_elsewhere: AssertUnwindSafe<Box<dyn Fn(f64) -> Option<Image> + Send + Sync>>,
}

impl Renderer {
    /// A renderer for `scene`.
    pub fn new(scene: &Scene, quality: Quality) -> Self {
        Self {
            scene: scene.clone(),
            quality,
            hidden: Vec::new(),
            caches: Caches::default(),
            shortfalls: Shortfalls::default(),
            drawn_elsewhere: AssertUnwindSafe(Box::new(|_| None)),
        }
    }

    /// Asks `picture_at` for the picture at a time before drawing it. So the frames of an export can
    /// be drawn by other renderers of the same scene and quality, where there are no threads.
    #[must_use]
    pub fn taking_from(
        self,
        picture_at: impl Fn(f64) -> Option<Image> + Send + Sync + 'static,
    ) -> Self {
        Self { drawn_elsewhere: AssertUnwindSafe(Box::new(picture_at)), ..self }
    }

    /// The scene that it draws.
    pub fn scene(&self) -> &Scene {
        &self.scene
    }

    /// Leaves out the layers with these indices.
    #[must_use]
    pub fn hiding(self, layers: &[usize]) -> Self {
        Self {
            hidden: layers.to_vec(),
            caches: Caches::default(),
            shortfalls: Shortfalls::default(),
            ..self
        }
    }

    /// Draws whatever stays the same from frame to frame, so that [`Renderer::draw`] need not.
    /// It is worth calling before more than a few frames, and changes none of them.
    pub fn prepare(&self) {
        self.caches.begin();
        if self.scene.shot_at(0.0).is_none() {
            self.cache_at(0.0);
        }
    }

    /// A film has one for each shot, which is drawn when that is reached.
    fn cache_at(&self, time: f64) -> Option<Arc<Cache>> {
        let shot = self.scene.shot_at(time);
        self.caches.of(shot.unwrap_or(0), || {
            let scene =
                shot.and_then(|shot| self.scene.shot(shot)).unwrap_or_else(|| self.scene.clone());
            let frames: Vec<_> =
                probe_times(&scene).map(|time| self.without_hidden(scene.frame(time))).collect();
            draw_recurring(&frames, self.quality, &self.shortfalls)
        })
    }

    /// The picture at `time`, in seconds, with any motion blur.
    pub fn draw(&self, time: f64) -> Image {
        let is_whole = |image: &Image| image.size() == self.scene.size().map(|side| side as usize);
        if let Some(image) = (self.drawn_elsewhere.0)(time).filter(is_whole) {
            return image;
        }
        let (seconds, cache, empty) =
            (self.scene.shutter(time), self.cache_at(time), Cache::default());
        let painter = self.painter(cache.as_deref().unwrap_or(&empty));
        if seconds == 0.0 {
            return painter.compose(&self.frame(time));
        }
        let frame_at = |share: f64| self.frame(self.scene.instant(time, (share - 0.5) * seconds));
        if cache.is_some() {
            return compose_blurred(frame_at, seconds, painter);
        }
        // Even one picture has many instants, in which the still parts of a moving layer recur.
        let cache = draw_recurring(&[0.0, 0.5, 1.0].map(frame_at), self.quality, &self.shortfalls);
        compose_blurred(frame_at, seconds, self.painter(&cache))
    }

    pub(crate) fn painter<'a>(&'a self, cache: &'a Cache) -> Painter<'a> {
        Painter { quality: self.quality, cache, shortfalls: &self.shortfalls }
    }

    /// What fell short of the quality in the pictures drawn so far.
    pub fn warnings(&self) -> Vec<Diagnostic> {
        self.shortfalls.warning(&self.scene).into_iter().collect()
    }

    pub(crate) fn frame(&self, time: f64) -> Frame {
        self.without_hidden(self.scene.frame(time))
    }

    fn without_hidden(&self, mut frame: Frame) -> Frame {
        frame.items.retain(|item| !self.hidden.contains(&item.layer));
        frame
    }
}

/// Moments spread over the clip, and two in each of the longest spans between keyframes.
fn probe_times(scene: &Scene) -> impl Iterator<Item = f64> {
    let timeline = scene.timeline();
    let spread =
        (0..PROBES).map(move |index| timeline.time_of(index * timeline.frame_count() / PROBES));

    let keys = [vec![0.0], scene.keyframe_times(), Vec::from_iter(timeline.duration())].concat();
    let mut spans: Vec<_> = keys.windows(2).map(|pair| (pair[0], pair[1] - pair[0])).collect();
    spans.retain(|(_, length)| length * timeline.fps() >= LEAST_FRAMES_IN_A_SPAN);
    spans.sort_by(|one, other| other.1.total_cmp(&one.1));
    let thirds = |(start, length): (f64, f64)| [start + length / 3.0, start + 2.0 * length / 3.0];
    spread.chain(spans.into_iter().take(MOST_SPANS).flat_map(thirds))
}

/// Draws any frame: a scene's, one that has been changed, or one made from nothing.
///
/// It fails only if the frame's size is 0, or beyond [`scene::limits`].
pub fn draw_frame(frame: &Frame, quality: Quality) -> Result<Image, Diagnostic> {
    check_size(frame)?;
    Ok(Painter { quality, cache: &Cache::default(), shortfalls: &Shortfalls::default() }
        .compose(frame))
}

/// Draws frames that each differ little from the one before, as while a scene is edited. The parts
/// that are the same are not drawn again.
#[derive(Default)]
pub struct Redrawer {
    cache: Cache,
}

impl Redrawer {
    /// The same as [`draw_frame`] gives.
    pub fn draw(&mut self, frame: &Frame, quality: Quality) -> Result<Image, Diagnostic> {
        check_size(frame)?;
        let shortfalls = &Shortfalls::default();
        self.cache = draw_parts(frame, Painter { quality, cache: &self.cache, shortfalls });
        Ok(Painter { quality, cache: &self.cache, shortfalls }.compose(frame))
    }
}

fn check_size(frame: &Frame) -> Result<(), Diagnostic> {
    let [width, height] = frame.size;
    let pixels = u64::from(width) * u64::from(height);
    if width.max(height) > limits::SIDE || !(1..=limits::PIXELS).contains(&pixels) {
        return Err(Diagnostic::error(
            format!("a frame of {width}x{height} cannot be drawn"),
            format!(
                "give it from 1 to {} pixels, and at most {} a side",
                limits::PIXELS,
                limits::SIDE
            ),
        ));
    }
    Ok(())
}
