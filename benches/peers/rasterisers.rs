//! Our own rasterisers beside `tiny-skia`, on the same work and one thread each.

use koch_core::{Curve, Direction, Generator, Shape};
use render::{Quality, draw_frame};
use scene::frame::kurbo::{BezPath, PathEl, Rect};
use scene::frame::{Blend, Brush, Element, Item, Path, Stroke};
use scene::{Color, Frame, Overrides, Scene, Source};
use tiny_skia::{BlendMode, Pixmap, PixmapPaint};

use crate::bench::{Bench, Target, best_times};

const SIDE: u32 = 1080;

pub(crate) fn compare(bench: &mut Bench) {
    let one_thread = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
    one_thread.install(|| {
        koch_line(bench);
        blends(bench);
    });
}

fn draw(frame: &Frame) {
    draw_frame(frame, Quality::Normal).unwrap();
}

fn frame_of(layer: &str) -> Frame {
    let text = format!("{{size: {SIDE}x{SIDE}, layers: [{layer}]}}");
    Scene::load(&Source::new("bench", &text), &Overrides::default()).unwrap().frame(0.0)
}

/// The same vertices as a `Koch`, whose line is ours, and as a `Path`, whose line is tiny-skia's.
fn koch_line(bench: &mut Bench) {
    let ours = frame_of("{type: koch, depth: 7, stroke: white, stroke_width: 2}");
    let Element::Koch(koch) = &ours.items[0].element else { panic!("not a Koch curve") };
    let [our_time, their_time] = best_times(9, |side| {
        if side == 0 {
            return draw(&ours);
        }
        let curve = Curve::new(Shape::triangle(), Generator::koch(), Direction::Outward);
        let points =
            curve.outline(7.0, koch.to_pixels, Rect::new(0.0, 0.0, SIDE.into(), SIDE.into()));
        let rest = points[1..].iter().map(|&point| PathEl::LineTo(point));
        let mut path =
            Path::new([PathEl::MoveTo(points[0])].into_iter().chain(rest).collect::<BezPath>());
        path.stroke = Some(Stroke::new(Brush::Solid(Color::new(1.0, 1.0, 1.0)), 2.0));
        let mut frame = frame_of("");
        frame.items.push(Item::new(0, Element::Path(path)));
        draw(&frame);
    });
    bench.record(
        "A Koch line of depth 7, speed against tiny-skia",
        their_time / our_time,
        "×",
        Target::AtLeast(2.0),
    );
}

/// Laying a whole canvas on another. Our side fills the upper one each time too, so theirs does.
fn blends(bench: &mut Bench) {
    let whole = Rect::new(0.0, 0.0, SIDE.into(), SIDE.into());
    let outline = tiny_skia::PathBuilder::from_rect(
        tiny_skia::Rect::from_xywh(0.0, 0.0, SIDE as f32, SIDE as f32).unwrap(),
    );
    for (blend, blend_mode) in
        [(Blend::Normal, BlendMode::SourceOver), (Blend::Screen, BlendMode::Screen)]
    {
        let mut path = Path::new(scene::frame::kurbo::Shape::to_path(&whole, 1.0));
        path.fill = Some(Brush::Solid(Color::new(0.8, 0.4, 0.2).faded(0.5)));
        let mut frame = frame_of("");
        frame.items.push(Item::new(0, Element::Path(path)));
        frame.items[0].blend = blend;
        let [our_time, their_time] = best_times(15, |side| {
            if side == 0 {
                return draw(&frame);
            }
            let [mut below, mut above] = [(); 2].map(|()| Pixmap::new(SIDE, SIDE).unwrap());
            below.fill(tiny_skia::Color::BLACK);
            let mut paint = tiny_skia::Paint::default();
            paint.set_color_rgba8(204, 102, 51, 128);
            above.fill_path(&outline, &paint, Default::default(), Default::default(), None);
            let paint = PixmapPaint { blend_mode, ..Default::default() };
            below.draw_pixmap(0, 0, above.as_ref(), &paint, Default::default(), None);
            std::hint::black_box(below);
        });
        let measure = format!("Filling and blending a canvas ({blend:?}), speed against tiny-skia");
        bench.record(&measure, their_time / our_time, "×", Target::AtLeast(1.2));
    }
}
