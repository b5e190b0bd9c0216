use kurbo::{Affine, Line, ParamCurveNearest, Point, Rect};
use lsystem_core::{Figure, Growth, Segment, System, View, fractint, good_depth};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::plain;

pub(crate) fn system_of(entry: &str) -> System {
    fractint::entries(&format!("it {{\n{entry}\n}}")).next().unwrap().read().unwrap().0
}

fn figure(system: &System, depth: f64) -> Figure {
    Figure::new(system, Growth::of(system, depth)).unwrap()
}

pub(crate) fn segments(figure: &Figure) -> Vec<Segment> {
    let mut all = Vec::new();
    figure.for_each_segment(|segment| all.push(segment));
    all
}

fn line(segment: &Segment) -> Line {
    Line::new(segment.ends[0].point, segment.ends[1].point)
}

#[track_caller]
fn assert_as_plain(entry: &str, depth: u32) {
    let (ours, theirs) = (
        segments(&figure(&system_of(entry), depth.into()).in_steps()),
        plain::strokes(entry, depth),
    );
    assert_eq!(ours.len(), theirs.len(), "depth {depth} of {entry}");
    let size = theirs.iter().flat_map(|(ends, _)| *ends).map(f64::abs).fold(1.0, f64::max);
    for (ours, ([x0, y0, x1, y1], color)) in ours.iter().zip(theirs) {
        let error =
            line(ours).p0.distance(Point::new(x0, y0)) + line(ours).p1.distance(Point::new(x1, y1));
        assert!(error < 1e-9 * size && ours.colors[1] == color, "depth {depth} of {entry}");
    }
}

fn word() -> impl Strategy<Value = String> {
    let signs = "f f f g d m x y x y fx yf + + - - | ! @.7 @i2 @q3 @iq2 \\25.5 /40 c7 <3 >1";
    let sign = prop::sample::select(signs.split(' ').collect::<Vec<_>>()).prop_map(str::to_owned);
    let part = sign.prop_recursive(2, 8, 3, |inner| {
        prop::collection::vec(inner, 0..4).prop_map(|parts| format!("[{}]", parts.concat()))
    });
    prop::collection::vec(part, 0..6).prop_map(|parts| parts.concat())
}

fn entry() -> impl Strategy<Value = String> {
    (3..13, word(), [word(), word(), word()], prop_oneof![Just(String::new()), word()]).prop_map(
        |(circle, axiom, [x, y, d], f)| {
            format!("Angle {circle}\nAxiom fx{axiom}\nx={x}\ny={y}\nd={d}\nF={f}")
        },
    )
}

/// The furthest that a plainly visible point of one lies from the other's line.
fn stray(one: &[Segment], other: &[Segment]) -> f64 {
    let points = one
        .iter()
        .filter(|segment| segment.presence > 0.01)
        .flat_map(|segment| [line(segment).p0, line(segment).midpoint(), line(segment).p1]);
    let distance = |point: Point| {
        let shown = other.iter().filter(|segment| segment.presence > 0.99);
        shown
            .map(|segment| line(segment).nearest(point, 1e-9).distance_sq)
            .fold(f64::INFINITY, f64::min)
            .sqrt()
    };
    points.map(distance).fold(0.0, f64::max)
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_system_agrees_with_a_plain_turtle(entry in entry(), depth in 0..4_u32) {
        assert_as_plain(&entry, depth);
    }

    #[test]
    fn nothing_jumps_at_a_whole_depth(entry in entry(), depth in 1..3_u32) {
        let system = system_of(&entry);
        let whole = figure(&system, depth.into());
        for near in [-1e-7, 1e-7].map(|by| figure(&system, f64::from(depth) + by)) {
            let size = whole.radius().max(near.radius());
            let [whole, near] = [&whole, &near].map(segments);
            prop_assert!(stray(&whole, &near).max(stray(&near, &whole)) <= 1e-4 * size);
        }
    }

    #[test]
    fn the_box_holds_every_segment_and_no_more(entry in entry(), depth in 0.0..3.0) {
        let figure = figure(&system_of(&entry), depth);
        let boxes = segments(&figure).into_iter().map(|segment| Rect::from_points(line(&segment).p0, line(&segment).p1));
        if let Some(exact) = boxes.reduce(|a, b| a.union(b)) {
            let (found, slack) = (figure.bounds().unwrap(), 3e-3 * figure.radius());
            prop_assert!(found.inset(slack).contains_rect(exact) && exact.inset(slack).contains_rect(found));
        }
    }
}

/// Checks a folder of your own: `LSYSTEM_FILES=dir cargo test -p lsystem-core`. Otherwise, the
/// project's own file.
#[test]
fn every_entry_of_some_files_agrees_with_a_plain_turtle() {
    let folder = std::env::var("LSYSTEM_FILES")
        .unwrap_or(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/files").to_owned());
    let mut count = 0;
    for file in std::fs::read_dir(folder).unwrap() {
        let text =
            String::from_utf8_lossy(&std::fs::read(file.unwrap().path()).unwrap()).into_owned();
        for entry in fractint::entries(&text) {
            let lines = text[entry.offset..].lines().map(|line| line.split(';').next().unwrap());
            let rest = lines.collect::<Vec<_>>().join("\n");
            (0..4).for_each(|depth| assert_as_plain(rest.split(['{', '}']).nth(1).unwrap(), depth));
            count += 1;
        }
    }
    println!("{count} entries agree");
    assert!(count > 0);
}

#[test]
fn a_deep_curve_stays_exact_and_costs_what_a_shallow_one_does() {
    let koch = system_of("Angle 6\nAxiom F\nF=F+F--F+F");
    let peak = Point::new(0.5, 3_f64.sqrt() / 6.0);
    let traced = |depth: f64, zoom: f64| {
        let to_pixels = Affine::translate(-peak.to_vec2()).then_scale(500.0 * zoom);
        let (mut count, mut nearest) = (0, f64::INFINITY);
        let view = View::new(to_pixels, Rect::new(-300.0, -300.0, 300.0, 300.0), 1.0, 0.0);
        figure(&koch, depth).trace(view, 1e7, |segment| {
            count += 1;
            nearest = nearest.min(line(&segment).p0.to_vec2().length());
        });
        assert!(nearest < 0.05, "the peak is {nearest} pixels off");
        count
    };
    assert_eq!(traced(200.0, 1.0), traced(8.0, 1.0));
    assert!(traced(200.0, 3_f64.powi(18)) < 4 * traced(8.0, 1.0));
}

#[test]
fn the_effort_is_known_beforehand_even_where_parts_pile_up() {
    for (rule, depth) in [("F+F--F+F", 12.0), ("[F][+F]F[-F]F", 8.0), ("F[+F]F[-F]F", 9.0)] {
        let figure = figure(&system_of(&format!("Angle 6\nAxiom F\nF={rule}")), depth);
        let view = View::new(Affine::scale(900.0), Rect::new(0.0, 0.0, 400.0, 400.0), 1.0, 0.0);
        let mut count = 0.0;
        figure.trace(view, 1e9, |_| count += 1.0);
        assert!((0.7..3.0).contains(&(figure.effort(view) / count)), "{rule}: {count}");
    }
    let pile = figure(&system_of("Axiom F\nF=[F][F]"), 100.0);
    let view = View::new(Affine::scale(100.0), Rect::new(-9.0, -9.0, 200.0, 9.0), 1.0, 0.0);
    assert!(pile.effort(view) > 1e30);
    let mut count = 0;
    pile.trace(view, 1e4, |_| count += 1);
    assert!(count < 50_000);
}

#[test]
fn presets_grow_without_shrinking_or_swelling() {
    for name in System::preset_names() {
        let system = System::preset(name).unwrap();
        let good = good_depth(&system, Growth::of(&system, 0.0));
        assert!(figure(&system, good).segment_count() > 300.0, "{name} at {good}");
        let size = |tenths: u32| {
            figure(&system, f64::from(tenths) / 10.0).bounds().unwrap().size().max_side()
        };
        for tenths in 20..10 * good as u32 {
            assert!(
                (0.985..1.04).contains(&(size(tenths + 1) / size(tenths))),
                "{name} at {tenths}"
            );
        }
    }
}

#[test]
fn marks_measure_the_way_along_and_the_way_to_a_tip() {
    let all = segments(&figure(&system_of("Angle 4\nAxiom F[+FF[-F]]F"), 0.0));
    let starts: Vec<_> = all
        .iter()
        .map(|segment| segment.ends[0])
        .map(|mark| [mark.along * 5.0, mark.reach * 4.0, mark.level * 2.0].map(f64::round))
        .collect();
    assert_eq!(
        starts,
        [[0.0, 4.0, 0.0], [1.0, 3.0, 1.0], [2.0, 2.0, 1.0], [3.0, 1.0, 2.0], [4.0, 1.0, 0.0]]
    );
}
