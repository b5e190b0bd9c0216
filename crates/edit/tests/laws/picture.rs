//! Whether two documents look the same.

use std::sync::OnceLock;

use edit::{Document, Intent};
use render::{Image, Quality, Renderer};
use scene::{Memory, Overrides, Scene};

const WIDTH: u32 = 96;

/// Shares of the clip, none of them where a keyframe is likely to be.
const SHARES: [f64; 3] = [0.13, 0.47, 0.91];

/// In levels of 255, on average. Rounding a number to six digits may tip a few samples into the
/// next pixel, and may move a flame's samples about.
const UNSEEN: f64 = 0.25;

/// A flame with no camera of its own is framed for its poses at its keyframes, among others. So one
/// more keyframe shifts it a little.
const UNSEEN_IN_A_FLAME: f64 = 1.0;

/// A document as it was at one moment of a test.
pub(crate) struct Look {
    scene: Scene,
    /// It is loaded only if frames differ, which few do.
    small: OnceLock<Renderer>,
}

impl Look {
    pub(crate) fn of(document: &Document) -> Self {
        Self { scene: document.scene().unwrap().clone(), small: OnceLock::new() }
    }

    fn draw(&self, time: f64) -> Image {
        let load = || {
            let mut overrides = Overrides::default();
            overrides.width = Some(WIDTH);
            let is_small = self.scene.size()[0] == WIDTH;
            let small = if is_small {
                self.scene.clone()
            } else {
                Scene::load(self.scene.source(), &overrides).unwrap()
            };
            Renderer::new(&small, Quality::Draft)
        };
        self.small.get_or_init(load).draw(time)
    }

    /// The largest mean difference, of some times and `time`.
    pub(crate) fn distance_to(&self, other: &Self, time: f64) -> f64 {
        let duration = self.scene.timeline().duration().unwrap_or(0.0);
        let times = SHARES.map(|share| share * duration).into_iter().chain([time]);
        let mut frames: Vec<_> =
            times.map(|time| (time, self.scene.frame(time), other.scene.frame(time))).collect();
        frames.dedup_by(|one, next| (&one.1, &one.2) == (&next.1, &next.2));
        frames.retain(|(_, one, other)| one != other);
        let distance_at = |time: f64| {
            let pictures = [self, other].map(|look| look.draw(time));
            let [a, b] = pictures.each_ref().map(|picture| picture.pixels().as_flattened());
            a.iter().zip(b).map(|(a, b)| f64::from(a.abs_diff(*b))).sum::<f64>() / a.len() as f64
        };
        frames.iter().map(|(time, ..)| distance_at(*time)).fold(0.0, f64::max)
    }

    #[track_caller]
    pub(crate) fn assert_kept_by(
        &self,
        document: &Document,
        time: f64,
        what: &dyn std::fmt::Debug,
    ) {
        let distance = self.distance_to(&Self::of(document), time);
        let text = String::from_utf8_lossy(document.bytes());
        let frames_itself = text.contains("type: flame")
            && !text.contains("quality:")
            && text.contains("keyframes");
        let unseen = if frames_itself { UNSEEN_IN_A_FLAME } else { UNSEEN };
        assert!(distance < unseen, "{what:?} changes the picture by {distance:.2} levels");
    }
}

#[test]
fn a_slight_change_is_seen() {
    let text = "{duration: 2s, layers: [{type: ifs, system: barnsley-fern, keyframes: [{at: 2s, rotation: 90}]}]}";
    let mut document = Document::new("fern", text, Memory::new());
    let (look, fern) = (Look::of(&document), document.describe(0.0).layers[0].id);
    document.apply(&Intent::set(fern, "rotation", 1.0, 46)).unwrap();
    assert!(look.distance_to(&Look::of(&document), 0.0) > UNSEEN);
}
