//! The frames and knobs of what is selected.

use edit::Document;
use kurbo::{Affine, Point, Vec2};
use scene::frame::Element;

use super::held::Held;
use super::maps::{Plane, colors_of_maps};
use super::points::moon_of;
use super::space::MOST_COPIES;
use crate::messages::{
    Control, Grip, Knob, Outline, Overlay, Place, Reading, Selection, Target, TextStyle, Words,
};
use crate::phrases::plain;

/// The moon's outline has so many.
const CORNERS_OF_A_CIRCLE: u32 = 32;

fn pair(Point { x, y }: Point) -> [f64; 2] {
    [x, y]
}

fn outline(points: impl IntoIterator<Item = Point>, grip: Option<Grip>) -> Outline {
    Outline {
        points: points.into_iter().map(pair).collect(),
        color: None,
        label: None,
        map: None,
        is_selected: true,
        grip,
        nearness: 0.0,
    }
}

fn knob(grip: Grip, at: Point, name: impl Into<String>) -> Knob {
    Knob { grip, at: pair(at), away_from: None, name: name.into() }
}

pub(crate) fn overlay(document: &Document, selection: &Selection, time: f64) -> Overlay {
    let mut overlay = Overlay::default();
    let all = selection.layers.iter().filter_map(|&layer| Held::of(document, layer, time).ok());
    match (&all.collect::<Vec<_>>()[..], selection.map) {
        ([layer], _) if layer.is_locked() => {
            overlay.outlines.extend(layer.corners().map(|corners| outline(corners, None)));
        }
        ([layer], Some(map)) if layer.in_space().is_some() => {
            overlay.add_copies(layer, map).unwrap_or_default();
        }
        ([layer], Some(map)) => overlay.add_maps(layer, map).unwrap_or_default(),
        ([layer], None) => {
            overlay.add_frame(layer);
            overlay.add_points(layer);
            overlay.words = words_of(layer);
        }
        (several, _) => {
            let frames = several.iter().filter_map(Held::corners);
            overlay.outlines.extend(frames.map(|corners| outline(corners, Some(Grip::Move))));
        }
    }
    // JSON has no place for what a flattened figure may come to.
    overlay.outlines.retain(|outline| outline.points.as_flattened().iter().all(|x| x.is_finite()));
    overlay.knobs.retain(|knob| knob.at.iter().all(|x| x.is_finite()));
    overlay
}

impl Overlay {
    fn add_frame(&mut self, layer: &Held<'_>) {
        let Some(corners) = layer.corners() else { return };
        let is_in_space = layer.in_space().is_some();
        self.outlines
            .push(outline(corners, Some(if is_in_space { Grip::Orbit } else { Grip::Move })));
        self.knobs
            .extend(is_in_space.then(|| knob(Grip::Move, corners[0].midpoint(corners[1]), "Move")));
        self.pivot = layer.pivot().map(pair);
        self.knobs.extend(corners.map(|corner| knob(Grip::Scale, corner, "Scale")));
        self.add_knobs(corners, layer.can_stretch().then_some("Stretch"));
    }

    /// Those that turn a frame, and perhaps stretch it.
    fn add_knobs(
        &mut self,
        [foot_left, foot_right, top_right, top_left]: [Point; 4],
        stretching: Option<&str>,
    ) {
        let (foot, top) = (foot_left.midpoint(foot_right), top_left.midpoint(top_right));
        self.knobs.push(Knob { away_from: Some(pair(foot)), ..knob(Grip::Turn, top, "Turn") });
        if let Some(name) = stretching {
            self.knobs.push(knob(Grip::Side, foot_right.midpoint(top_right), name));
            self.knobs.push(knob(Grip::Top, top, name));
        }
    }

    fn add_maps(&mut self, layer: &Held<'_>, selected: usize) -> Option<()> {
        let figure = layer.document.figure(layer.id, layer.time)?;
        let (plane, keys) = (Plane::of(&figure)?, layer.document.keys(layer.id, layer.time).ok()?);
        let names = figure.maps.iter().flat_map(|maps| &maps.each).map(|map| map.name.clone());
        for (index, (name, color)) in names.zip(colors_of_maps(&figure, &keys)).enumerate() {
            self.outlines.push(Outline {
                color: Some(color),
                label: name.or(Some((index + 1).to_string())),
                map: Some(index),
                is_selected: index == selected,
                ..outline(plane.frame(index)?, Some(Grip::Move))
            });
        }
        let corners = plane.frame(selected)?;
        self.pivot = Some(pair(corners[0].midpoint(corners[1])));
        self.knobs.extend(corners[2..].iter().map(|&corner| knob(Grip::Scale, corner, "Scale")));
        self.add_knobs(corners, Some("Stretch and lean"));
        Some(())
    }

    /// The same for a figure in space.
    fn add_copies(&mut self, layer: &Held<'_>, selected: usize) -> Option<()> {
        let figure = layer.document.figure(layer.id, layer.time)?;
        let (copies, keys) = (layer.copies()?, layer.document.keys(layer.id, layer.time).ok()?);
        let each = copies.maps().iter().zip(colors_of_maps(&figure, &keys)).enumerate();
        for (index, (map, color)) in
            each.filter(|(index, _)| *index < MOST_COPIES || *index == selected)
        {
            let nearness = copies.nearness(index);
            // One that is hidden is chosen from the list. Its knobs can then be dragged.
            if index != selected && copies.is_hidden(index) {
                continue;
            }
            self.outlines.push(Outline {
                nearness,
                color: Some(color),
                label: Some(map.name().map_or((index + 1).to_string(), String::from)),
                map: Some(index),
                is_selected: index == selected,
                ..outline(copies.outline(index), Some(Grip::Move))
            });
        }
        copies.maps().get(selected)?;
        let [foot, top] = copies.ends(selected)[..] else { return None };
        self.pivot = Some(pair(foot));
        self.knobs.push(Knob { away_from: Some(pair(foot)), ..knob(Grip::Turn, top, "Turn") });
        self.knobs.push(knob(Grip::Scale, top, "Scale"));
        Some(())
    }

    fn add_points(&mut self, layer: &Held<'_>) {
        if let Some(vertices) = layer.vertices() {
            let each = vertices.on_canvas().enumerate();
            self.knobs.extend(each.map(|(index, at)| {
                knob(Grip::Vertex { index }, at, format!("Corner {}", index + 1))
            }));
        }
        if let Some(bumps) = layer.bumps() {
            // Its ends are the edge's own.
            let inner = bumps.on_canvas().enumerate().take(bumps.points.len() - 1).skip(1);
            self.knobs.extend(inner.map(|(index, at)| {
                knob(Grip::Bump { index }, at, format!("Point {} of the bump", index + 1))
            }));
        }
        if let Some((center, radius)) =
            moon_of(&layer.handles).filter(|_| layer.handles.info.kind == "sky")
        {
            let turn = |step: u32| {
                std::f64::consts::TAU * f64::from(step) / f64::from(CORNERS_OF_A_CIRCLE)
            };
            let rim =
                (0..CORNERS_OF_A_CIRCLE).map(|step| center + Vec2::from_angle(turn(step)) * radius);
            self.outlines.push(outline(rim, Some(Grip::Moon)));
            self.knobs.push(knob(Grip::MoonSize, center + (radius, 0.0), "Size of the moon"));
        }
        self.knobs
            .extend(layer.crest().map(|crest| knob(Grip::Ground, crest, "Height of the ground")));
    }
}

fn words_of(layer: &Held<'_>) -> Option<Words> {
    let Element::Text(text) = layer.handles.subject.as_ref()? else { return None };
    let is_written = |name: &&str| layer.key(name).is_some_and(|key| key.written.is_some());
    let key = ["template", "tex"].into_iter().find(is_written).unwrap_or("text");
    let target = Target { place: Place::key(layer.id, key), reading: Reading::Words };
    let written = layer.key(key)?.written.as_ref().map(plain).unwrap_or_default();
    let [foot_left, foot_right, top_right, _] = layer.corners()?;
    let to_canvas: Affine = layer.handles.to_canvas * text.to_pixels;
    Some(Words {
        control: Control::text(target, written, TextStyle::Paragraph),
        center: pair(foot_left.midpoint(top_right)),
        size: [foot_left.distance(foot_right), foot_right.distance(top_right)],
        degrees: (foot_right - foot_left).atan2().to_degrees(),
        font_size: to_canvas.determinant().abs().sqrt(),
    })
}
