//! Finds layers that leave no mark on any frame.

use ifs_core::Sampler;
use kurbo::{Affine, Rect, Shape};

use super::layer::{Instance, Layer};
use super::stage::Stage;
use crate::frame::{Brush, Element, Figure, Item, Paint, Path, Spot, Start, Style};
use crate::input::Place;
use crate::kinds::Reader;

/// Moments to look at, evenly spread: in a scene where nothing is keyed, and in any other.
const CALM_MOMENTS: usize = 4;
const MOMENTS: usize = 48;

/// About the most layers to describe in the search, which bounds the time that copies can take.
const MOST_DESCRIPTIONS: usize = 20_000;

/// How far beyond a layer its blur or glow is seen, in their radii.
const REACH: f64 = 3.0;

/// `leaves` is how many layers the scene has, with every copy.
pub(super) fn warn_if_never_visible(
    layer: &Layer,
    leaves: usize,
    stage: Stage,
    place: &Place,
    reader: &Reader<'_>,
) {
    if is_left_blank(layer) {
        return;
    }
    let sample_times = &reader.dependencies.sample_times;
    let spread =
        stage.timeline.sample_times(if sample_times.is_empty() { CALM_MOMENTS } else { MOMENTS });
    let keyed = layer.info.keyframe_times.iter().copied();
    let mut times = keyed.chain(spread).chain(sample_times.iter().copied());
    let is_shown =
        |time| layer.items(0, time).iter().any(|item| shows(&item.element, stage.canvas.to_rect()));
    // If there are too many times to look at, it has the benefit of the doubt.
    if !times.by_ref().take(MOST_DESCRIPTIONS / leaves).any(is_shown) && times.next().is_none() {
        let name = layer.info.name.as_deref().unwrap_or(layer.info.kind);
        let hint = "it is transparent, empty or off the canvas throughout: check its `opacity`, \
                    colours, counts, `position` and `focus`";
        let hint = match layer.info.kind {
            _ if is_out_of_time(layer, (0.0, f64::MAX)) => {
                "no time is left between `from` and `until`: in a group too, they count from the start of the scene".into()
            }
            "lsystem" => format!("{hint}; or its word has no `F`, and case matters"),
            _ => hint.to_owned(),
        };
        reader.warn(
            place,
            format!("the layer `{}` is never visible", crate::input::spelling::excerpt(name)),
            hint,
        );
    }
}

/// Whether it is meant to show nothing.
fn is_left_blank(layer: &Layer) -> bool {
    let inside = &layer.instances[0].inside;
    layer.is_hidden() || !inside.is_empty() && inside.iter().all(is_left_blank)
}

/// Whether nothing in it is shown at any time within `outer`.
fn is_out_of_time(layer: &Layer, outer: (f64, f64)) -> bool {
    let Instance { showing, inside, .. } = &layer.instances[0];
    let (from, until) = showing.span.within_times(outer);
    from >= until
        || !inside.is_empty() && inside.iter().all(|inner| is_out_of_time(inner, (from, until)))
}

fn shows(element: &Element, canvas: Rect) -> bool {
    let any_shows = |spots: &[Spot]| {
        spots.iter().any(|s| {
            s.color.alpha > 0.0 && s.radius > 0.0 && canvas.inset(s.radius).contains(s.center)
        })
    };
    match element {
        Element::Figure(figure) => figure_shows(figure, canvas),
        Element::Figure3d(figure) => {
            has_ink(&figure.paint)
                && figure.to_pixels.transform_rect_bbox(figure.outline()).overlaps(canvas)
        }
        Element::Ornaments(spots)
        | Element::Lights(spots)
        | Element::Stars(spots)
        | Element::Starlight(spots) => any_shows(spots),
        Element::Moon(moon) => any_shows(&[moon.disc]),
        // Its points may fall anywhere.
        Element::Flame(_) => true,
        // What it lies on decides.
        Element::SnowCover(_) => false,
        Element::Lsystem(line) => {
            let has_line = line.colors.iter().any(|color| color.alpha > 0.0)
                && line.stroke_width * line.drawn > 0.0;
            let bounds = || lsystem_core::Figure::new(&line.system, line.growth).ok()?.bounds();
            (has_line || line.fill.alpha > 0.0)
                && bounds().is_some_and(|bounds| {
                    line.to_pixels.transform_rect_bbox(bounds).overlaps(canvas)
                })
        }
        Element::Snow(snow) => any_shows(&snow.flakes),
        Element::Koch(koch) => {
            let has_ink = koch.fill.alpha > 0.0
                || (koch.stroke.alpha > 0.0 && koch.stroke_width * koch.drawn > 0.0);
            has_ink
                && koch
                    .to_pixels
                    .transform_rect_bbox(koch.curve.bounds(koch.depth.min(3.0)))
                    .overlaps(canvas)
        }
        Element::Text(text) => {
            let area = text.to_pixels.transform_rect_bbox(text.outline.bounding_box());
            let halo = if text.glow.alpha > 0.0 { REACH * text.glow_radius() } else { 0.0 };
            text.color.alpha + text.glow.alpha > 0.0
                && area.intersect(canvas.inset(halo)).area() > 0.0
        }
        Element::Path(path) => path_shows(path, canvas),
        Element::Image(image) => {
            image.to_pixels.transform_rect_bbox(image.window).intersect(canvas).area() > 0.0
        }
        Element::Group(group) => {
            let spread = group.blur + group.glow.as_ref().map_or(0.0, |glow| glow.radius);
            let canvas =
                group.transform.inverse().transform_rect_bbox(canvas).inset(REACH * spread);
            let any_shows = |items: &[Item]| items.iter().any(|item| shows(&item.element, canvas));
            canvas.is_finite()
                && any_shows(&group.items)
                && group.mask.as_deref().is_none_or(any_shows)
        }
        Element::Ground(ground) => {
            ground.color.alpha > 0.0
                && ground.crests.iter().flatten().any(|&y| f64::from(y) < canvas.y1)
        }
    }
}

fn path_shows(path: &Path, canvas: Rect) -> bool {
    let has_ink = |brush: &Brush| match brush {
        Brush::Solid(color) => color.alpha > 0.0,
        Brush::Linear(stops, _) | Brush::Radial(stops, _) => stops.iter().any(|c| c.alpha > 0.0),
    };
    let stroke = path.stroke.as_ref().filter(|stroke| stroke.width > 0.0 && has_ink(&stroke.brush));
    let area = path.to_pixels.transform_rect_bbox(path.outline.bounding_box());
    (stroke.is_some() || path.fill.as_ref().is_some_and(has_ink))
        && area.inset(stroke.map_or(0.0, |stroke| stroke.width)).overlaps(canvas)
}

fn figure_shows(figure: &Figure, canvas: Rect) -> bool {
    let has_ink = has_ink(&figure.paint);
    let has_marks = match &figure.style {
        Style::Density(shading) | Style::Iterate(_, Start::Attractor(shading)) => {
            shading.exposure > 0.0
        }
        Style::Dots(dots) | Style::Iterate(_, Start::Cloud(_, dots)) => {
            dots.count * dots.size > 0.0
        }
        Style::Iterate(_, Start::Outline(..)) => return has_ink,
    };
    let is_in_view = || {
        // A zoom may well end up in one of the attractor's holes, which only a look can tell.
        const SIDE: f64 = 24.0;
        let to_thumbnail = Affine::scale_non_uniform(SIDE / canvas.width(), SIDE / canvas.height())
            * figure.to_pixels.then_translate(-canvas.origin().to_vec2());
        let thumbnail = || Sampler::new(&figure.system, to_thumbnail, [SIDE as usize; 2]).run();
        let mut points = figure.system.chaos_game(0).take(64);
        points.any(|visit| canvas.contains(figure.to_pixels * visit.point))
            || thumbnail().mass().iter().any(|&mass| mass > 0.0)
    };
    has_ink && has_marks && is_in_view()
}

fn has_ink(paint: &Paint) -> bool {
    match paint {
        Paint::Solid(color) => color.alpha > 0.0,
        Paint::ByMap(colors)
        | Paint::ByAddress(colors)
        | Paint::ByHeight(colors, _)
        | Paint::ByDensity(colors) => colors.iter().any(|color| color.alpha > 0.0),
    }
}
