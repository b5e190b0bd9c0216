//! The key `transition`: how a shot takes over from the one before.

use kurbo::{Affine, BezPath, Circle, Rect, Shape, Size};
use serde_json::{Value as Json, json};

use crate::frame::{Brush, Color, Element, Frame, Group, Item, Path};
use crate::input::Checked;
use crate::input::yaml::Node;
use crate::kinds::{Choice, Duration, Kind, Reader, expected};

#[derive(Clone, Copy, Debug, PartialEq, Hash)]
pub(super) enum Manner {
    Fade,
    /// An edge runs from left to right.
    Wipe,
    /// It comes from the right, and pushes the other out.
    Slide,
    /// A circle opens from the middle.
    Iris,
}

const MANNERS: Choice<'_, Manner> = Choice(
    "transition",
    &[
        ("fade", Manner::Fade),
        ("wipe", Manner::Wipe),
        ("slide", Manner::Slide),
        ("iris", Manner::Iris),
    ],
);

/// For one that is only named.
const USUAL_SECONDS: f64 = 0.5;

/// In pixels.
const TOLERANCE: f64 = 0.05;

#[derive(Clone, Copy, Debug)]
pub(super) struct Transition {
    pub manner: Manner,
    pub seconds: f64,
}

pub(super) struct TransitionKind;

impl Kind for TransitionKind {
    type Value = Transition;

    fn read(&self, node: &Node, reader: &mut Reader<'_>) -> Checked<Transition> {
        match node.entries() {
            None if node.text().is_some() => {
                Ok(Transition { manner: MANNERS.read(node, reader)?, seconds: USUAL_SECONDS })
            }
            Some([only]) => {
                let manner = MANNERS.read(&Node::scalar(&only.written, only.place.clone()), reader);
                Ok(Transition { seconds: Duration.read(&only.value, reader)?, manner: manner? })
            }
            _ => Err(expected(node, "one transition", "write it like `{fade: 0.5s}`", reader)),
        }
    }

    fn schema(&self) -> Json {
        let timed = json!({
            "type": "object",
            "propertyNames": MANNERS.schema(),
            "additionalProperties": Duration.schema(),
            "minProperties": 1,
            "maxProperties": 1,
        });
        json!({"anyOf": [MANNERS.schema(), timed]})
    }
}

impl Manner {
    pub(super) fn name(self) -> &'static str {
        MANNERS.word_for(&self).unwrap_or_default()
    }

    /// The picture on the way from one frame to another. `layer` is for the items that this makes.
    pub(super) fn between(self, old: Frame, new: Frame, progress: f64, layer: usize) -> Frame {
        let canvas = Size::new(old.size[0].into(), old.size[1].into()).to_rect();
        let eased = progress * progress * (3.0 - 2.0 * progress);
        let shift = |share: f64| Affine::translate((share * canvas.width(), 0.0));
        // The part of the canvas that the new one has, and each one's transform.
        let (region, transforms) = match self {
            Self::Fade => (None, [Affine::IDENTITY; 2]),
            Self::Wipe => {
                let region = Rect { x1: eased * canvas.x1, ..canvas };
                (Some(region.to_path(TOLERANCE)), [Affine::IDENTITY; 2])
            }
            Self::Iris => {
                let circle =
                    Circle::new(canvas.center(), eased * canvas.center().to_vec2().length());
                (Some(circle.to_path(TOLERANCE)), [Affine::IDENTITY; 2])
            }
            Self::Slide => (
                Some(shift(1.0 - eased) * canvas.to_path(TOLERANCE)),
                [shift(-eased), shift(1.0 - eased)],
            ),
        };
        let item = |items, transform, region: Option<BezPath>, opacity: f64| {
            let moved = Item::new(layer, Element::Group(Group { transform, ..Group::new(items) }));
            let group = Group { mask: region.map(mask_of), ..Group::new(vec![moved]) };
            let opacity = if self == Self::Fade { opacity as f32 } else { 1.0 };
            Item { opacity, ..Item::new(layer, Element::Group(group)) }
        };

        let hides_the_old = new.background.iter().all(|color| color.alpha == 1.0);
        let mut frame = Frame::new(old.size, Color::TRANSPARENT);
        if hides_the_old && self != Self::Slide {
            frame = old;
        } else if hides_the_old {
            // A background is the same all the way across, so it need not slide.
            frame.background = old.background;
            frame.items.push(item(old.items, transforms[0], None, 1.0));
        } else {
            let rest = |region: &BezPath| {
                canvas.path_elements(TOLERANCE).chain(region.reverse_subpaths()).collect()
            };
            frame.items.push(item(
                with_background(old, canvas),
                transforms[0],
                region.as_ref().map(rest),
                1.0 - progress,
            ));
        }
        // Another number, so that it is never taken for a part of the item before.
        let last = item(with_background(new, canvas), transforms[1], region, progress);
        frame.items.push(Item { layer: layer + 1, ..last });
        frame
    }
}

/// A mask that shows what is inside an outline.
pub(super) fn mask_of(outline: BezPath) -> Vec<Item> {
    let fill = Some(Brush::Solid(Color::new(1.0, 1.0, 1.0)));
    vec![Item::new(0, Element::Path(Path { fill, ..Path::new(outline) }))]
}

/// Its items, on its background as one more.
fn with_background(frame: Frame, canvas: Rect) -> Vec<Item> {
    let downwards = Affine::new([0.0, canvas.height(), -1.0, 0.0, 0.0, 0.0]);
    let fill = match frame.background[..] {
        [only] => Brush::Solid(only),
        _ => Brush::Linear(frame.background, downwards),
    };
    let background = Path { fill: Some(fill), ..Path::new(canvas.inset(1.0).to_path(TOLERANCE)) };
    [Item::new(0, Element::Path(background))].into_iter().chain(frame.items).collect()
}
