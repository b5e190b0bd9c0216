use std::sync::OnceLock;

use rayon::prelude::*;
use scene::frame::{Element, Item};
use scene::{Frame, Scene};

use crate::Image;
use crate::draw::{self, Setting};
use crate::image::discard;
use crate::raster::Sprite;

/// Moments compared to find what stays the same.
const PROBES: usize = 6;

/// The most pixels kept of things that stay the same, in canvases.
const MOST_KEPT_CANVASES: usize = 6;

/// How much work goes into sampling attractors. It changes their sharpness, not their brightness.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Quality {
    /// For previews.
    Draft,
    /// Within about one level in 255 of the exact picture.
    #[default]
    Normal,
    /// For print.
    High,
}

impl Quality {
    pub(crate) fn samples_per_pixel(self) -> f64 {
        match self {
            Self::Draft => 3.0,
            Self::Normal => 9.0,
            Self::High => 45.0,
        }
    }
}

/// Draws the frames of one scene.
pub struct Renderer {
    pub(crate) scene: Scene,
    pub(crate) quality: Quality,
    pub(crate) hidden: Vec<usize>,
    kept: OnceLock<Kept>,
}

/// What was drawn once because it recurs. Using it never changes a byte.
#[derive(Default)]
struct Kept {
    /// The background with the items that lie directly on it.
    base: Option<(Frame, Image)>,
    elements: Vec<(Element, Vec<Sprite>)>,
}

impl Renderer {
    /// A renderer for `scene`.
    pub fn new(scene: &Scene, quality: Quality) -> Self {
        Self { scene: scene.clone(), quality, hidden: Vec::new(), kept: OnceLock::new() }
    }

    /// The scene that it draws.
    pub fn scene(&self) -> &Scene {
        &self.scene
    }

    /// Leaves out the layers with these indices.
    #[must_use]
    pub fn hiding(self, layers: &[usize]) -> Self {
        Self { hidden: layers.to_vec(), kept: OnceLock::new(), ..self }
    }

    /// Draws whatever stays the same from frame to frame, so that [`Renderer::draw`] need not.
    /// It is worth calling before more than a few frames, and changes none of them.
    pub fn prepare(&self) {
        if self.kept.get().is_none() {
            // Whoever gets there first has drawn the same.
            let _ = self.kept.set(self.draw_recurring());
        }
    }

    /// The picture at `time`, in seconds.
    pub fn draw(&self, time: f64) -> Image {
        self.compose(&self.describe(time), self.kept.get().unwrap_or(&Kept::default()))
    }

    fn describe(&self, time: f64) -> Frame {
        let mut frame = self.scene.frame(time);
        frame.items.retain(|item| !self.hidden.contains(&item.layer));
        frame
    }

    fn setting(&self) -> Setting {
        Setting { size: self.scene.size().map(|side| side as usize), quality: self.quality }
    }

    fn compose(&self, frame: &Frame, kept: &Kept) -> Image {
        let is_beneath = |base: &Frame| {
            base.background == frame.background && frame.items.starts_with(&base.items)
        };
        let (mut canvas, drawn) = match kept.base.as_ref().filter(|(base, _)| is_beneath(base)) {
            Some((base, image)) => (image.clone(), base.items.len()),
            None => (draw::background(&frame.background, self.setting().size), 0),
        };
        let is_opaque = frame.background.iter().all(|color| color.alpha == 1.0);
        for Item { element, opacity, .. } in &frame.items[drawn..] {
            let mut lay = |sprite: &Sprite| sprite.lay_on(&mut canvas, *opacity, is_opaque);
            match kept.elements.iter().find(|(kept, _)| kept == element) {
                Some((_, sprites)) => sprites.iter().for_each(lay),
                None => draw::element(element, self.setting(), &mut |sprite| {
                    lay(&sprite);
                    discard(sprite.len(), sprite);
                }),
            }
        }
        canvas
    }

    fn draw_recurring(&self) -> Kept {
        let timeline = self.scene.timeline();
        let probe =
            |index| self.describe(timeline.time_of(index * timeline.frame_count() / PROBES));
        let frames: Vec<_> = (0..PROBES).map(probe).collect();

        let mut base = frames[0].clone();
        let is_shared = |index: &usize| {
            frames.iter().all(|frame| frame.items.get(*index) == base.items.get(*index))
        };
        base.items.truncate((0..base.items.len()).take_while(is_shared).count());
        let base = frames.iter().all(|frame| frame.background == base.background).then_some(base);

        let above = base.as_ref().map_or(0, |base| base.items.len());
        let all: Vec<_> = frames
            .iter()
            .flat_map(|frame| &frame.items[above..])
            .map(|item| &item.element)
            .collect();
        let is_second_sight = |&(index, element): &(usize, &&Element)| {
            all[..index].iter().filter(|seen| *seen == element).count() == 1
        };
        let recurring: Vec<_> =
            all.iter().enumerate().filter(is_second_sight).map(|(_, element)| *element).collect();

        let draw = |element: &&Element| {
            let mut sprites = Vec::new();
            draw::element(element, self.setting(), &mut |sprite| sprites.push(sprite));
            ((*element).clone(), sprites)
        };
        let mut elements: Vec<(Element, Vec<Sprite>)> = Vec::new();
        let [width, height] = self.setting().size;
        for batch in recurring.chunks(4) {
            let kept: usize =
                elements.iter().flat_map(|(_, sprites)| sprites).map(Sprite::len).sum();
            if kept < MOST_KEPT_CANVASES * (width * height).max(1 << 20) {
                elements.par_extend(batch.par_iter().map(draw));
            }
        }
        let base = base.map(|base| {
            let image = self.compose(&base, &Kept::default());
            (base, image)
        });
        Kept { base, elements }
    }
}
