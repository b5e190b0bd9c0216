//! `guides` and `only`.

use scene::Scene;
use scene::frame::Element;
use scene::frame::kurbo::{Point, Rect, Shape};

use crate::support::{draw, load, on_black};

/// The gasket, at 200 pixels to the unit, with its origin at the pixel (100, 400).
const GASKET: &str = "type: ifs, system: sierpinski, view: [-0.5, -1, 2.5, 2], box: 1";

fn is_lit(pixel: [u8; 4]) -> bool {
    pixel[1] > 40
}

/// The box around each label that can be seen well.
fn labels(scene: &Scene, time: f64) -> Vec<Rect> {
    let label = |item: scene::frame::Item| match item.element {
        Element::Text(text) if text.color.alpha > 0.25 => {
            Some(text.to_pixels.transform_rect_bbox(text.outline.bounding_box()))
        }
        _ => None,
    };
    scene.frame(time).items.into_iter().filter_map(label).collect()
}

#[track_caller]
fn assert_near(found: Rect, expected: Rect) {
    let off = found - expected;
    assert!([off.x0, off.y0, off.x1, off.y1].iter().all(|off| off.abs() <= 3.0), "{found:?}");
}

#[test]
fn only_shows_those_maps_copies_in_every_style() {
    for style in [
        "density",
        "dots",
        "iterate, depth: 5",
        "iterate, start: cloud, depth: 9",
        "iterate, start: attractor, depth: 1",
    ] {
        let lit = |only: &str| {
            draw(&on_black(600, &format!("{GASKET}, style: {style}, only: {only}")), 0.0)
                .bounds_of(is_lit)
        };
        assert_near(lit("2"), Rect::new(200.0, 200.0, 400.0, 300.0));
        assert_near(lit("[1, 3]"), Rect::new(100.0, 300.0, 500.0, 400.0));
    }
    let fern = |only: &str| draw(&on_black(200, &format!("type: ifs, only: {only}")), 0.0);
    assert_eq!(fern("[Left, right]"), fern("[3, 4]"));
    assert_eq!(fern("[]").brightness(), 0.0);
}

#[test]
fn a_copy_is_the_whole_figure_under_its_map() {
    let keys = "type: ifs, system: sierpinski, tone: linear, color: white, box: 1";
    let copy =
        draw(&on_black(300, &format!("{keys}, view: [0, 0, 1, 0.5], only: 1, exposure: 0.3")), 0.0);
    let whole = draw(&on_black(300, &format!("{keys}, view: [0, 0, 2, 1], exposure: 0.1")), 0.0);
    assert!(copy.lit_rms(&whole) < 3.0, "{}", copy.lit_rms(&whole));
}

#[test]
fn a_copy_fades_when_keyed_and_takes_its_ornaments_with_it() {
    let scene = on_black(600, &format!("{GASKET}, only: [1, 2], keyframes: [{{at: 1s, only: 1}}]"));
    let brightness = [0.0, 0.4, 0.7, 1.0].map(|time| {
        draw(&scene, time).pixels[..600 * 290].iter().map(|p| u32::from(p[1])).sum::<u32>()
    });
    assert!(brightness.is_sorted_by(|a, b| a > b) && brightness[3] == 0, "{brightness:?}");
    let decorated = draw(&on_black(600, &format!("{GASKET}, only: 1, ornaments: 30")), 0.0);
    assert!(decorated.bounds_of(is_lit).x1 < 312.0);
}

#[test]
fn each_box_and_name_is_where_its_map_puts_the_figure() {
    let scene = on_black(600, &format!("{GASKET}, guides: {{boxes: true, labels: true}}"));
    let outlines = scene.frame(0.0).items.into_iter().filter_map(|item| match item.element {
        Element::Path(path) if path.stroke.is_some() => {
            Some((path.to_pixels * &*path.outline).bounding_box())
        }
        _ => None,
    });
    let copies = [(100.0, 300.0), (200.0, 200.0), (300.0, 300.0)]
        .map(|corner| Rect::from_origin_size(corner, (200.0, 100.0)));
    let (outlines, names): (Vec<_>, _) = (outlines.collect(), labels(&scene, 0.0));
    assert_eq!((outlines.len(), names.len()), (4, 3));
    assert_near(outlines[0], Rect::new(100.0, 200.0, 500.0, 400.0));
    for map in 0..3 {
        assert_near(outlines[map + 1], copies[map]);
        assert!(names[map].center().distance(copies[map].center()) < 3.0);
    }
}

#[test]
fn axes_cross_at_the_origin_and_have_ticks_at_round_numbers() {
    for layer in [
        format!("{GASKET}, opacity: 1, exposure: 0, guides: {{axes: true}}"),
        "type: koch, view: [-0.5, -1, 2.5, 2], box: 1, fill: none, stroke: none, axes: true".into(),
    ] {
        let scene = on_black(600, &layer);
        let picture = draw(&scene, 0.0);
        assert!(
            (20..580).all(|along| is_lit(picture.at(along, 400)) && is_lit(picture.at(100, along)))
        );
        let ticks: Vec<_> = (20..570)
            .filter(|&x| is_lit(picture.at(x, 398)) && !is_lit(picture.at(x - 1, 398)))
            .collect();
        assert_eq!(ticks, [99, 199, 299, 399, 499], "at every half");
        let below = |x: f64| {
            labels(&scene, 0.0)
                .iter()
                .any(|label| label.center().distance(Point::new(x, 410.0)) < 4.0)
        };
        assert!(below(200.0) && below(500.0) && !below(250.0));
    }
}

#[test]
fn labels_stay_on_the_canvas_and_apart_through_a_morph_a_turn_and_a_deep_zoom() {
    for change in [
        "keyframes: [{at: 1s, system: christmas-tree}]",
        "system: christmas-tree, keyframes: [{at: 1s, system: sierpinski-carpet, rotation: 200}]",
        "system: sierpinski, focus: [1, 1], keyframes: [{at: 1s, zoom: 1e9}]",
    ] {
        let scene = load(&format!(
            "{{size: 400x300, duration: 1s, loop: false, layers: [{{type: ifs, guides: true, {change}}}]}}"
        ));
        for time in (0..=50).map(|step| f64::from(step) / 50.0) {
            let labels = labels(&scene, time);
            assert!(labels.len() >= 3, "{change} at {time}");
            for (index, label) in labels.iter().enumerate() {
                assert!(
                    Rect::new(0.0, 0.0, 400.0, 300.0).contains_rect(*label),
                    "{change} at {time}"
                );
                assert!(
                    !labels[..index].iter().any(|other| other.overlaps(*label)),
                    "{change} at {time}"
                );
            }
        }
    }
}
