//! Frames made by a program, and drawn: the tree and the path, against closed forms.

use std::f64::consts::{PI, TAU};

use render::{Quality, Redrawer, draw_frame};
use scene::frame::kurbo::{Affine, Circle, Line, Rect, Shape};
use scene::frame::{Blend, Brush, Element, Group, Item, Path, Stroke};
use scene::{Color, Frame};

use crate::picture::Picture;
use crate::support::{CARD, draw, load};

const WHITE: Color = Color::new(1.0, 1.0, 1.0);
const SIDE: u32 = 200;

fn drawn(frame: &Frame) -> Picture {
    let image = draw_frame(frame, Quality::Normal).unwrap();
    Picture { width: image.width(), pixels: image.pixels().to_vec() }
}

fn on_black(items: Vec<Item>) -> Picture {
    let mut frame = Frame::new([SIDE; 2], Color::new(0.0, 0.0, 0.0));
    frame.items = items;
    drawn(&frame)
}

fn filled(shape: impl Shape, brush: Brush) -> Item {
    let mut path = Path::new(shape.to_path(1e-3));
    path.fill = Some(brush);
    Item::new(0, Element::Path(path))
}

fn white(shape: impl Shape) -> Item {
    filled(shape, Brush::Solid(WHITE))
}

fn grouped(items: Vec<Item>, change: impl FnOnce(&mut Group)) -> Item {
    let mut group = Group::new(items);
    change(&mut group);
    Item::new(0, Element::Group(group))
}

#[track_caller]
fn assert_covers(item: Item, area: f64) {
    let found = on_black(vec![item]).brightness() / 255.0 * f64::from(SIDE * SIDE);
    assert!((found / area - 1.0).abs() < 0.02, "{found} pixels, not {area}");
}

#[test]
fn fills_strokes_and_dashes_cover_their_areas() {
    let circle = Circle::new((100.0, 100.0), 60.0);
    let stroked = |width: f64, dash| {
        let (mut path, mut stroke) =
            (Path::new(circle.to_path(1e-3)), Stroke::new(Brush::Solid(WHITE), width));
        stroke.dash = dash;
        path.stroke = Some(stroke);
        Item::new(0, Element::Path(path))
    };
    assert_covers(white(circle), PI * 3600.0);
    for width in [0.3, 1.0, 7.0] {
        assert_covers(stroked(width, None), TAU * 60.0 * width);
    }
    assert_covers(stroked(4.0, Some([PI, 3.0 * PI])), TAU * 60.0);
    // Large dots, since `tiny-skia` draws a round end about a tenth of a pixel small.
    assert_covers(stroked(50.0, Some([0.0, 20.0 * PI + 1e-3])), 6.0 * PI * 625.0);
    let halved = |group: &mut Group| group.transform = Affine::scale(0.5);
    assert_covers(grouped(vec![stroked(8.0, None)], halved), TAU * 30.0 * 4.0);
}

#[test]
fn a_path_far_larger_than_the_canvas_is_exact_within_it() {
    assert_covers(white(Circle::new((100.0, 50.0 - 1e9), 1e9)), 200.0 * 50.0);
    let mut line = Path::new(Line::new((-1e9, 90.0), (1e9, 90.0)).to_path(1.0));
    line.stroke = Some(Stroke::new(Brush::Solid(WHITE), 4.0));
    line.stroke.as_mut().unwrap().dash = Some([5.0, 5.0]);
    assert_covers(Item::new(0, Element::Path(line)), 100.0 * 4.0);
}

#[test]
fn gradients_blend_in_oklab() {
    let stops = vec![Color::new(1.0, 0.0, 0.0), Color::new(0.0, 0.0, 1.0)];
    let place = Affine::scale(100.0).then_translate((50.5, 50.5).into());
    for brush in [Brush::Linear(stops.clone(), place), Brush::Radial(stops, place)] {
        let picture = on_black(vec![filled(Rect::new(0.0, 0.0, 200.0, 200.0), brush)]);
        assert_eq!([picture.at(50, 50), picture.at(190, 50)], [[255, 0, 0, 255], [0, 0, 255, 255]]);
        let middle = picture.at(100, 50);
        assert!(middle.iter().zip([140, 83, 162]).all(|(a, b)| a.abs_diff(b) <= 1), "{middle:?}");
    }
}

#[test]
fn a_blurred_edge_is_the_normal_distribution() {
    for sigma in [0.8, 2.0, 3.9, 4.0, 7.3, 20.0, 60.0] {
        // It runs off three sides of the canvas, where it must not fade.
        let half = white(Rect::new(100.0, -1e4, 1e4, 1e4));
        let picture = on_black(vec![grouped(vec![half], |group| group.blur = sigma)]);
        for (x, y) in (0..200).flat_map(|x| [(x, 0), (x, 101)]) {
            // The half plane's pixels, each spread by a Gaussian.
            let bell = |from: i32| (-f64::from(x - from).powi(2) / (2.0 * sigma * sigma)).exp();
            let expected = 255.0 * (100..900).map(bell).sum::<f64>() / (sigma * TAU.sqrt());
            let found = f64::from(picture.at(x as usize, y)[1]);
            assert!(
                (found - expected).abs() < 2.0,
                "σ {sigma} at {x}, {y}: {found}, not {expected}"
            );
        }
    }
}

#[test]
fn a_mask_multiplies_and_a_group_fades_as_one_picture() {
    let squares = || {
        vec![white(Rect::new(0.0, 0.0, 120.0, 200.0)), white(Rect::new(80.0, 0.0, 200.0, 200.0))]
    };
    let mut faded = grouped(squares(), |_| {});
    faded.opacity = 0.4;
    assert_covers(faded, 0.4 * 200.0 * 200.0);

    let mask = vec![filled(Circle::new((100.0, 100.0), 50.0), Brush::Solid(WHITE.faded(0.5)))];
    assert_covers(grouped(squares(), |group| group.mask = Some(mask)), 0.5 * PI * 2500.0);
}

#[test]
fn a_blend_reaches_through_a_faded_or_masked_group() {
    let gray = |level: f32| {
        filled(Rect::new(0.0, 0.0, 200.0, 200.0), Brush::Solid(Color::new(level, level, level)))
    };
    let mut ink = gray(0.4);
    ink.blend = Blend::Multiply;
    let left = vec![white(Rect::new(0.0, 0.0, 100.0, 200.0))];
    let mut group = grouped(vec![ink], |group| group.mask = Some(left));
    group.opacity = 0.5;
    let picture = on_black(vec![gray(0.8), group]);
    // Halfway from 204 to 204 × 0.4.
    assert_eq!([picture.at(50, 9)[0], picture.at(150, 9)[0]], [143, 204]);
}

#[test]
fn every_element_is_drawn_under_its_groups_transform() {
    let more =
        "  - {type: text, text: Hi, glow: red}\n  - {type: koch, box: 0.3, position: [0.2, 0.3]}";
    // Foliage is lit from the upper left of the picture, however its group lies.
    let scene = load(&format!("{CARD}{more}").replace("star: true", "star: true, foliage: 0"));
    let (mut frame, mut mirrored) = (scene.frame(0.3), draw(&scene, 0.3));
    assert_eq!(drawn(&frame), mirrored);
    mirrored.pixels.chunks_mut(160).for_each(<[_]>::reverse);
    let mirror = Affine::new([-1.0, 0.0, 0.0, 1.0, 160.0, 0.0]);
    frame.items = vec![grouped(frame.items, |group| group.transform = mirror)];
    assert!(drawn(&frame).rms(&mirrored) < 1.5, "{}", drawn(&frame).rms(&mirrored));
    assert!(draw(&scene, 0.3).rms(&mirrored) > 20.0);
}

#[test]
fn a_frame_with_no_pixels_or_too_many_is_refused() {
    for size in [[0, 5], [20_000, 1], [9000, 9000]] {
        assert!(draw_frame(&Frame::new(size, WHITE), Quality::Draft).is_err());
    }
}

#[test]
fn a_redrawer_gives_each_frame_as_if_it_were_the_first() {
    let mut redrawer = Redrawer::default();
    for path in crate::support::project_files("tests/references", "yaml") {
        let source = scene::Source::read(&path).unwrap();
        let scene = scene::Scene::load(&source, &scene::Overrides::default()).unwrap();
        for frame in [0.0, 0.0, 0.3].map(|time| scene.frame(time)) {
            let [again, anew] =
                [redrawer.draw(&frame, Quality::Draft), draw_frame(&frame, Quality::Draft)];
            assert!(again.unwrap().pixels() == anew.unwrap().pixels(), "{path:?}");
        }
    }
}
