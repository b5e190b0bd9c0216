//! What reading a scene has worked out, for an editor: when each keyframe is, what each key comes
//! to, and which figure a name stands for. It is there even if the scene has mistakes, as far as
//! reading got.

use std::sync::Arc;

use kurbo::{Affine, Rect, Vec2};
use serde_json::{Value as Json, json};

use crate::frame::Color;
use crate::time::Timeline;

/// Something that is known for any time, in seconds.
pub(crate) type Timed<T> = Arc<dyn Fn(f64) -> T + Send + Sync>;

/// The scene's own keys, or one layer's. Of a repeated layer it is the first copy.
#[derive(Clone, Default)]
#[non_exhaustive]
pub struct Resolved {
    /// A layer's `type`, if that could be read.
    pub kind: Option<&'static str>,
    /// In seconds, in the order written. A time that could not be read is `None`.
    pub keyframe_times: Vec<Option<f64>>,
    /// Every key that it could have, and of those whose names are free, the ones that it has.
    pub keys: Vec<ResolvedKey>,
    /// One for each item of its `layers`.
    pub layers: Vec<Resolved>,
    /// One for each item of its `shots`.
    pub shots: Vec<Resolved>,
    /// A shot's own.
    pub timeline: Option<Timeline>,
    /// Its `mask`.
    pub mask: Option<Box<Resolved>>,
    /// Each value of its `system` or `flame` with its time, before `adjust` and `spin`.
    pub fractals: Vec<(f64, Fractal)>,
    pub(crate) maps: Option<Timed<(usize, Vec<Affine>)>>,
}

impl Resolved {
    /// Which of [`Resolved::fractals`] is nearest at `time`, and each of that one's maps as it is
    /// then: adjusted, and on its way in any morph, but not spun. `None` if there is no picture.
    pub fn maps(&self, time: f64) -> Option<(usize, Vec<Affine>)> {
        self.maps.as_ref().map(|maps| maps(time))
    }
}

/// What a preset, a file's entry or a list of maps stands for.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Fractal {
    /// The `system` of an `ifs` layer.
    System(Arc<ifs_core::System>),
    /// The `flame` of a `flame` layer.
    Flame(Arc<Design>),
    /// The `system` of an `lsystem` layer.
    Lsystem(Arc<lsystem_core::System>),
    /// The `system` of an `ifs3d` layer.
    System3d(Arc<ifs3d_core::System>),
}

/// A flame as it is written.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Design {
    /// Its maps and settings.
    pub flame: flame_core::Flame,
    /// Whether it has a camera and an exposure of its own, as a file's does.
    pub has_camera: bool,
    /// The samples for each pixel that it asks for.
    pub quality: Option<f64>,
}

/// One key, such as `glow.radius`.
#[derive(Clone)]
#[non_exhaustive]
pub struct ResolvedKey {
    /// The mappings that it is in, and then its own name.
    pub path: Vec<String>,
    /// For each of those mappings, the key that a plain value in its place stands for.
    pub shorthands: Vec<Option<&'static str>>,
    /// What it is where nothing is written. That may depend on the layer's other keys.
    pub default: Json,
    /// Whether keyframes may give it other values.
    pub can_animate: bool,
    /// Whether keyframes or a formula of the time do.
    pub is_moving: bool,
    pub(crate) value: Option<Timed<Option<Json>>>,
    pub(crate) change: Option<Timed<Change>>,
}

/// How far a key has come on the way from one of its values to the next.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Change {
    /// From 0 to 1, or beyond those where an ease overshoots.
    pub progress: f64,
    /// Whether it is a straight blend of two plain values. Then, and only then, a keyframe with
    /// the value that it has reached leaves it as it is.
    pub is_straight: bool,
}

impl ResolvedKey {
    /// What it comes to at `time`, as a scene would have it: with formulas worked out, and with the
    /// value that `auto` stands for. `None` if no plain value says that.
    pub fn value(&self, time: f64) -> Option<Json> {
        self.value.as_ref()?(time)
    }

    /// `None` if it cannot be animated.
    pub fn change(&self, time: f64) -> Option<Change> {
        self.change.as_ref().map(|change| change(time))
    }
}

/// A value that can be written in a scene again.
pub(crate) trait Spelt {
    fn spelt(&self) -> Json;
}

impl Spelt for f64 {
    fn spelt(&self) -> Json {
        json!(self)
    }
}

impl Spelt for Vec2 {
    fn spelt(&self) -> Json {
        json!([self.x, self.y])
    }
}

impl Spelt for Rect {
    fn spelt(&self) -> Json {
        json!([self.x0, self.y0, self.x1, self.y1])
    }
}

impl Spelt for Color {
    fn spelt(&self) -> Json {
        self.to_hex().into()
    }
}

impl Spelt for Vec<Color> {
    fn spelt(&self) -> Json {
        if let [only] = &self[..] { only.spelt() } else { self.iter().map(Spelt::spelt).collect() }
    }
}

impl Spelt for flame_core::Palette {
    /// A preset's name, or all of its colours.
    fn spelt(&self) -> Json {
        let is_it =
            |name: &&str| Self::preset(name).is_some_and(|own| own.colors() == self.colors());
        let color = |&[red, green, blue]: &[f32; 3]| Color::new(red, green, blue).spelt();
        Self::preset_names()
            .find(is_it)
            .map_or_else(|| self.colors().iter().map(color).collect(), Json::from)
    }
}

impl Design {
    /// Its palette as a scene would have it: a preset's name, or all of its colours.
    pub fn palette(&self) -> Json {
        self.flame.palette.spelt()
    }
}
