//! `type: group`: layers that are moved together.

use std::sync::Arc;

use super::content::{Content, Facts};
use super::layer::Layers;
use super::pivot::Pivot;
use super::plane::Motion;
use super::stage::Stage;
use crate::frame::{Element, Group};
use crate::keys::Properties;
use crate::kinds::{Number, Or, Pair};

pub(super) fn declare(p: &mut Properties<'_>, stage: Stage, inside: Layers) -> Content {
    let point = || Pair::of(Number::of_canvas());
    let pivot = Pivot {
        scale: p.keyed(
            "scale",
            Pivot::scale_kind(),
            "1",
            "One factor, or one each for x and y; a negative one mirrors.",
        ),
        rotation: p.keyed("rotation", Number::angle(360.0), "0", "Degrees counter-clockwise."),
        about: p.keyed(
            "about",
            point(),
            "[0.5, 0.5]",
            "The point that it scales and turns about, as fractions of the canvas.",
        ),
    };
    let position = p.keyed(
        "position",
        Or("auto", point()),
        "auto",
        "Where that point goes. By default it stays where it is.",
    );

    let about = pivot.about.clone();
    p.record.automatic("position", &position, move |time| about.at(time));

    let Layers { layers, mut facts, .. } = inside;
    facts.magnify(pivot.most_scale());
    let motion: Motion = Arc::new(move |time| {
        pivot.moved_to(position.at_or(time, pivot.about.at(time)), time, stage.canvas)
    });
    facts.planes.leave_group(&motion);
    let mut content = Content::new(move |time| {
        let items = layers.iter().enumerate().flat_map(|(index, layer)| layer.items(index, time));
        vec![Element::Group(Group { transform: motion(time), ..Group::new(items.collect()) })]
    });
    // Even an empty group takes some work to copy.
    content.facts = Facts { leaves: facts.leaves.max(1), ..facts };
    content
}
