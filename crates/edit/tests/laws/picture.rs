//! Whether two documents look the same.

use edit::{Document, Intent};
use render::{Quality, Renderer};
use scene::{Memory, Overrides, Scene};

const WIDTH: u32 = 96;

/// Shares of the clip, none of them where a keyframe is likely to be.
const SHARES: [f64; 5] = [0.0, 0.23, 0.47, 0.71, 0.97];

/// In levels of 255, on average. Rounding a number to six digits may tip a few samples into the
/// next pixel, and may move a flame's samples about.
const UNSEEN: f64 = 0.25;

/// A document at a small size.
pub(crate) struct Look(Scene);

impl Look {
    pub(crate) fn of(document: &Document) -> Self {
        let mut overrides = Overrides::default();
        overrides.width = Some(WIDTH);
        Self(Scene::load(&document.source().unwrap(), &overrides).unwrap())
    }

    /// The largest mean difference, of some times and `time`.
    pub(crate) fn distance_to(&self, other: &Self, time: f64) -> f64 {
        let duration = self.0.timeline().duration().unwrap_or(0.0);
        let [one, another] = [self, other].map(|look| Renderer::new(&look.0, Quality::Draft));
        let at = |time: f64| {
            let pictures = [&one, &another].map(|renderer| renderer.draw(time));
            let [a, b] = pictures.each_ref().map(|picture| picture.pixels().as_flattened());
            a.iter().zip(b).map(|(a, b)| f64::from(a.abs_diff(*b))).sum::<f64>() / a.len() as f64
        };
        let times = SHARES.map(|share| share * duration).into_iter().chain([time]);
        let mut frames: Vec<_> =
            times.map(|time| (time, self.0.frame(time), other.0.frame(time))).collect();
        frames.dedup_by(|one, next| (&one.1, &one.2) == (&next.1, &next.2));
        frames
            .iter()
            .filter(|(_, one, other)| one != other)
            .map(|(time, ..)| at(*time))
            .fold(0.0, f64::max)
    }

    #[track_caller]
    pub(crate) fn assert_kept_by(
        &self,
        document: &Document,
        time: f64,
        what: &dyn std::fmt::Debug,
    ) {
        let distance = self.distance_to(&Self::of(document), time);
        assert!(distance < UNSEEN, "{what:?} changes the picture by {distance:.2} levels");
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
