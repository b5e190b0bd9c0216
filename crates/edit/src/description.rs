//! What a page shows of a document at one time. With this, it need know nothing of how scenes are
//! written.

use kurbo::{Affine, Point, Rect, Size};
use scene::frame::Element;
use scene::{Fractal, Handles};
use serde::Serialize;
use serde_json::{Map as Keys, Value as Json};
use splice::Path;

use crate::draft::Draft;
use crate::id::{Id, Ids, LAYERS, MASK, get, item_of, key_of};
use crate::maps::affine_maps;
use crate::owner::Owner;
use crate::spelling::{coefficients, is_reference, type_and_key, written_out};

/// A figure with more maps than this has no frames for them.
const MOST_MAPS: usize = 200;

/// The box that a system's frames are images of is at least this broad, for its length.
const NARROWEST: f64 = 0.15;

/// A variation bends a box beyond recognition, so a flame's frames are images of a square about
/// the origin. This is its side, for the length of the picture.
const FLAME_SQUARE: f64 = 0.3;

/// The keys that say what a layer shows.
const SUBJECTS: [&str; 8] = ["text", "template", "tex", "map", "file", "system", "flame", "shape"];

/// A scene's keyframes and layers.
#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Description {
    /// The scene's own.
    pub keyframes: Vec<KeyframeDescription>,
    /// From the lowest to the topmost.
    pub layers: Vec<LayerDescription>,
}

/// One layer. What it has of a picture is missing while the scene has an error.
#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct LayerDescription {
    /// What intents call it.
    pub id: Id,
    /// Its `type`, if that could be read.
    pub kind: Option<&'static str>,
    /// Its `name`.
    pub name: Option<String>,
    /// What tells it from others of its type: its words, its file or its preset.
    pub subject: Option<String>,
    /// Its `from`, in seconds.
    pub from: Option<f64>,
    /// Its `until`, likewise.
    pub until: Option<f64>,
    /// Its `fade`, likewise.
    pub fade: f64,
    /// Its `hidden`.
    pub is_hidden: bool,
    /// Its `locked`.
    pub is_locked: bool,
    /// In order of time.
    pub keyframes: Vec<KeyframeDescription>,
    /// A group's layers.
    pub layers: Vec<LayerDescription>,
    /// Its mask.
    pub mask: Option<Box<LayerDescription>>,
    /// Where it is. A mask has no frame here, and neither has a layer that is everywhere, such as snow.
    pub frame: Option<Frame>,
    /// Whether it has a figure that [`Document::mutations`](crate::Document::mutations) can vary.
    pub can_vary: bool,
    /// Its figure's maps.
    pub maps: Option<MapsDescription>,
}

/// One keyframe.
#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct KeyframeDescription {
    /// What intents call it.
    pub id: Id,
    /// In seconds, however it is written.
    pub time: f64,
    /// The names of the keys that it is for.
    pub keys: Vec<String>,
    /// What is written for each. Where it only says how far a key has come, the name is like
    /// `between.system`.
    pub values: Keys<String, Json>,
    /// As it is written.
    pub ease: Option<Json>,
}

/// A box in some plane. Transforms are lists of six numbers, as in SVG's `matrix`.
#[derive(Clone, Copy, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Frame {
    /// `[xmin, ymin, xmax, ymax]`.
    #[serde(rename = "box")]
    pub bounds: [f64; 4],
    /// From the plane to the pixels that the layer is laid out in.
    pub to_pixels: [f64; 6],
    /// From those to the canvas: the transforms of the layer's groups.
    pub to_canvas: [f64; 6],
}

/// The maps of the figure whose keyframe is nearest.
#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct MapsDescription {
    /// The key that holds the figure.
    pub key: &'static str,
    /// What that key would be with the figure written out.
    pub written: Json,
    /// Each map is shown as its image of this box.
    pub frame: Frame,
    /// In order.
    pub each: Vec<MapDescription>,
}

/// A figure, by the keys that can be set in it.
#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct FigureDescription {
    /// The key that holds it.
    pub key: &'static str,
    /// That key's value, if it only names the figure: a preset, a file's entry or a word.
    pub reference: Option<Json>,
    /// The figure as it is written, with any formulas, or else as it would be written out.
    pub keys: Json,
    /// It written out, whether or not it is. So every number is plain.
    pub plain: Json,
    /// How often each map is used, against the others.
    pub weights: Vec<f64>,
    /// For a system in space, each map's coefficients, as [`Intent::MoveMap3d`](crate::Intent) takes them.
    pub maps_in_space: Vec<[f64; 12]>,
    /// Whether [`Document::mutations`](crate::Document::mutations) can vary it.
    pub can_vary: bool,
    /// Where its maps are.
    pub maps: Option<MapsDescription>,
}

/// One map.
#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct MapDescription {
    /// Its `name`.
    pub name: Option<String>,
    /// `[a, b, c, d, e, f]` as it is shown: adjusted, and on its way in any morph, but not spun.
    pub coefficients: [f64; 6],
}

/// One key of a layer or of the scene.
#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct KeyDescription {
    /// Like `glow.radius`.
    pub name: String,
    /// The last value that is written for it by this time, which may be a formula or `auto`.
    pub written: Option<Json>,
    /// What it comes to, if a plain value says that.
    pub value: Option<Json>,
    /// Whether keyframes may give it other values.
    pub can_animate: bool,
    /// Whether any does.
    pub has_keyframes: bool,
    /// The one that does at this time.
    pub keyframe: Option<Id>,
}

impl Draft {
    pub(crate) fn describe(&self, time: f64) -> Description {
        let handles = self.loaded().scene.as_ref().map(|scene| scene.handles(time));
        self.describe_with(&handles.unwrap_or_default(), time)
    }

    pub(crate) fn outline(&self) -> Description {
        self.describe_with(&[], 0.0)
    }

    fn describe_with(&self, handles: &[Handles], time: f64) -> Description {
        let keyframes = self.owner_at(Path::new(), &self.ids).describe_keyframes();
        Description { keyframes, layers: self.describe_layers(&[], &self.ids, handles, time) }
    }

    fn describe_layers(
        &self,
        parent: &[splice::Step],
        ids: &Ids,
        handles: &[Handles],
        time: f64,
    ) -> Vec<LayerDescription> {
        let describe = |(index, ids)| {
            self.describe_layer(item_of(parent, LAYERS, index), ids, handles.get(index), time)
        };
        ids.layers.iter().enumerate().map(describe).collect()
    }

    fn describe_layer(
        &self,
        path: Path,
        ids: &Ids,
        handles: Option<&Handles>,
        time: f64,
    ) -> LayerDescription {
        let owner = self.owner_at(path, ids);
        let inside = handles.map_or(&[][..], |handles| &handles.inside);
        let mask = |ids| self.describe_layer(key_of(&owner.path, MASK), ids, None, time).into();
        let name = get(owner.keys(), "name")
            .map(|name| name.as_str().map_or_else(|| name.to_string(), String::from));
        let value = |name: &str| {
            let key = owner.resolved()?.keys.iter().find(|key| key.path == [name])?;
            key.value(0.0)
        };
        let [from, until, fade] = ["from", "until", "fade"].map(|name| value(name)?.as_f64());
        let [is_hidden, is_locked] =
            ["hidden", "locked"].map(|name| value(name) == Some(true.into()));
        LayerDescription {
            id: ids.id,
            subject: subject_of(owner.keys()),
            from,
            until,
            fade: fade.unwrap_or(0.0),
            is_hidden,
            is_locked,
            kind: owner.resolved().and_then(|resolved| resolved.kind),
            name,
            keyframes: owner.describe_keyframes(),
            layers: self.describe_layers(&owner.path, ids, inside, time),
            mask: ids.mask.as_deref().map(mask),
            frame: handles.and_then(|handles| Some(frame(handles.frame?, handles))),
            can_vary: owner.fractal(time).is_ok_and(|(_, fractal)| crate::vary::can_vary(fractal)),
            maps: handles.and_then(|handles| owner.describe_maps(handles, time)),
        }
    }
}

fn subject_of(keys: &Json) -> Option<String> {
    let mut values = SUBJECTS.iter().filter_map(|key| get(keys, key));
    match values.next()? {
        Json::String(words) => Some(words.clone()),
        Json::Number(number) => Some(number.to_string()),
        inner => subject_of(inner),
    }
}

fn frame((Rect { x0, y0, x1, y1 }, to_pixels): (Rect, Affine), handles: &Handles) -> Frame {
    Frame {
        bounds: [x0, y0, x1, y1],
        to_pixels: to_pixels.as_coeffs(),
        to_canvas: handles.to_canvas.as_coeffs(),
    }
}

impl Owner {
    fn describe_keyframes(&self) -> Vec<KeyframeDescription> {
        let keyframes = self.keyframes();
        let keys: Vec<_> = self
            .all_keys()
            .take_while(|_| !keyframes.is_empty())
            .filter(|key| key.can_animate())
            .collect();
        let describe = |keyframe: &crate::owner::Keyframe<'_>| {
            let is_in_it = |key: &&crate::key::Key| {
                key.find(keyframe.keys).or_else(|| key.as_waypoint().find(keyframe.keys)).is_some()
            };
            let entry =
                |key: crate::key::Key| Some((key.name(), key.find(keyframe.keys)?.1.clone()));
            let mentioned = keys.iter().filter(is_in_it);
            KeyframeDescription {
                values: mentioned
                    .filter_map(|key| entry(key.clone()).or_else(|| entry(key.as_waypoint())))
                    .collect(),
                id: keyframe.id,
                time: keyframe.time,
                keys: keys.iter().filter(is_in_it).map(|key| key.name()).collect(),
                ease: get(keyframe.keys, "ease").cloned(),
            }
        };
        keyframes.iter().map(describe).collect()
    }

    fn describe_maps(&self, handles: &Handles, time: f64) -> Option<MapsDescription> {
        let ((_, fractal), (_, shown)) = (self.fractal(time).ok()?, self.resolved()?.maps(time)?);
        let (bounds, to_pixels) = handles.frame.filter(|_| shown.len() <= MOST_MAPS)?;
        let square = |share: f64| Size::new(share, share) * bounds.size().max_side();
        let base = match (fractal, handles.subject.as_ref()?) {
            (Fractal::Flame(_), Element::Flame(drawn)) => (
                Rect::from_center_size(Point::ZERO, square(FLAME_SQUARE)),
                drawn.instants.first()?.1,
            ),
            _ => (
                Rect::from_center_size(bounds.center(), bounds.size().max(square(NARROWEST))),
                to_pixels,
            ),
        };
        let describe = |(map, shown): (&ifs_core::Map, Affine)| MapDescription {
            name: map.name().map(String::from),
            coefficients: coefficients(shown),
        };
        Some(MapsDescription {
            key: type_and_key(fractal).1,
            written: written_out(fractal),
            frame: frame(base, handles),
            each: affine_maps(fractal).into_iter().zip(shown).map(describe).collect(),
        })
    }

    pub(crate) fn describe_figure(&self, time: f64) -> Option<FigureDescription> {
        let (start, fractal) = self.fractal(time).ok()?;
        let (key, plain) = (type_and_key(fractal).1, written_out(fractal));
        let written = self.last_written(&self.key(key), start).1.unwrap_or_default();
        let (reference, keys) =
            if is_reference(&written) { (Some(written), plain.clone()) } else { (None, written) };
        let weights = match fractal {
            Fractal::System(system) => {
                let total = system.total_weight();
                system.probabilities().iter().map(|share| share * total).collect()
            }
            Fractal::System3d(system) => {
                system.probabilities().iter().map(|share| share * system.total_weight()).collect()
            }
            Fractal::Flame(design) => design.flame.maps.iter().map(|map| map.weight).collect(),
            _ => Vec::new(),
        };
        let maps = self.handles(time).and_then(|handles| self.describe_maps(&handles, time));
        let can_vary = crate::vary::can_vary(fractal);
        let maps_in_space = match fractal {
            Fractal::System3d(system) => {
                system.maps().iter().map(ifs3d_core::Map::coefficients).collect()
            }
            _ => Vec::new(),
        };
        Some(FigureDescription {
            key,
            reference,
            keys,
            plain,
            weights,
            maps_in_space,
            can_vary,
            maps,
        })
    }

    pub(crate) fn describe_keys(&self, time: f64) -> Vec<KeyDescription> {
        let describe = |key: crate::key::Key| KeyDescription {
            name: key.name(),
            written: self.last_written(&key, time).1.filter(|_| self.has(&key)),
            value: self.effective(&key, time).map(|value| key.tidied(value)),
            can_animate: key.can_animate() && self.duration().is_some(),
            has_keyframes: !self.mentions(&key).is_empty(),
            keyframe: self.mention_at(&key, time).map(|mention| mention.keyframe.id),
        };
        self.all_keys().map(describe).collect()
    }
}
