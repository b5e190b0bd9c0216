//! A figure's trunk, its foot in the ground, its garland and the snow on it.

use scene::Scene;
use scene::frame::Element;
use scene::frame::kurbo::{Point, Rect, Shape};

use crate::picture::Picture;
use crate::support::{draw, load, on_black};

const TREE: &str = "type: ifs, system: christmas-tree, fit: stretch";

/// The foot of a large tree, on white.
fn close_up() -> Picture {
    let layer = format!("{{{TREE}, box: [2.2, 3], position: [0.5, -0.6], color: forestgreen}}");
    draw(&load(&format!("{{size: 600x600, background: white, layers: [{layer}]}}")), 0.0)
}

#[test]
fn the_trunk_is_one_piece_and_widest_at_its_foot() {
    let picture = close_up();
    let is_bark = |[red, green, blue, _]: [u8; 4]| red > green && green > blue && red < 160;
    let width = |y: usize| (260..340).filter(|&x| is_bark(picture.at(x, y))).count();
    let foot = picture.bounds_of(is_bark).y1 as usize - 3;
    assert!(foot.abs_diff(537) <= 2, "{foot}");
    // Up past the first two places where the attractor's spindles part.
    for y in 200..foot {
        assert!(width(y) >= 28 && width(y) <= width(foot), "{} at {y}", width(y));
    }
}

#[test]
fn no_dark_haze_lies_round_the_tree() {
    // The dark inside is nearly black, so where it is partly transparent it is grey.
    let picture = close_up();
    let is_grey = |[red, green, _, _]: [u8; 4]| {
        (60..220).contains(&red) && green < red.saturating_add(20) && green >= red
    };
    let is_in_haze = |x: usize, y: usize| (0..9).all(|i| is_grey(picture.at(x + i % 3, y + i / 3)));
    let haze = (0..597 * 597).filter(|index| is_in_haze(index % 597, index / 597)).count();
    // A few lie between the tips of needles. A soft edge makes over a thousand.
    assert!(haze < 100, "{haze} pixels");
}

fn is_red(pixel: [u8; 4]) -> bool {
    pixel[0] > 60 && pixel[1] < pixel[0] / 2
}

/// How far the lowest red pixels in some columns are above the top of the white ground there.
fn gap_under(figure: &Picture, ground: &Picture, columns: std::ops::Range<usize>) -> f64 {
    let gap = |x: usize| {
        let foot = (0..figure.height()).rfind(|&y| is_red(figure.at(x, y)))?;
        Some((0..ground.height()).find(|&y| ground.at(x, y)[2] > 100)? as f64 - foot as f64 - 1.0)
    };
    columns.filter_map(gap).fold(f64::MAX, f64::min)
}

#[test]
fn a_foot_is_in_the_ground_on_any_canvas_and_in_either_order() {
    const GROUND: &str = "{type: ground, name: field, height: 0.3, drifts: 1}";
    let figure =
        "{type: ifs, color: red, tone: flat, box: 0.4, position: [0.4, 0.1], stand_on: field}";
    for size in ["400x400", "900x200", "200x700"] {
        let picture = |layers: String| {
            draw(&load(&format!("{{size: {size}, background: black, layers: [{layers}]}}")), 0.0)
        };
        let ground = picture(GROUND.into());
        let in_a_group =
            format!("{{type: group, scale: 0.7, position: [0.6, 0.4], layers: [{figure}]}}");
        for layers in [
            format!("{GROUND}, {figure}"),
            format!("{figure}, {GROUND}"),
            format!("{GROUND}, {in_a_group}"),
        ] {
            let both = picture(layers.clone());
            let gap = gap_under(&both, &ground, 0..ground.width);
            assert!(gap.abs() <= 1.0, "{size}, {layers}: {gap}");
            assert!(both.bounds_of(is_red).height() > 0.25 * both.height().min(both.width) as f64);
        }
    }
}

#[test]
fn each_copy_and_all_of_a_level_base_find_the_ground() {
    let picture = |more: &str| {
        let layers = format!("[{{type: ground, height: 0.3, drifts: 1}}, {more}]");
        draw(&load(&format!("{{size: 600x300, background: black, layers: {layers}}}")), 0.0)
    };
    let keys = "system: square, box: [0.1, 0.4], fit: stretch, position: [0.1, 0.5], color: red";
    let squares = picture(&format!(
        "{{type: ifs, {keys}, stand_on: ground, repeat: {{count: 5, translate: [0.2, 0]}}}}"
    ));
    let ground = picture("");
    for x in (0..5).flat_map(|copy| [33, 60, 87].map(|x| x + 120 * copy)) {
        assert!(gap_under(&squares, &ground, x..x + 1).abs() <= 1.0, "at {x}");
    }
}

/// The boxes around the paths that come before the figure, and after it.
fn garland(scene: &Scene, time: f64) -> [Option<Rect>; 2] {
    let items = scene.frame(time).items;
    let mut sides = items.split(|item| matches!(item.element, Element::Figure(_)));
    [(); 2].map(|()| {
        let boxes = sides.next().unwrap().iter().filter_map(|item| match &item.element {
            Element::Path(path) => Some(path.outline.bounding_box()),
            _ => None,
        });
        boxes.reduce(|a, b| a.union(b))
    })
}

#[test]
fn a_garland_passes_behind_and_in_front_of_any_figure() {
    for system in ["christmas-tree", "barnsley-fern", "sierpinski"] {
        let keys = format!("type: ifs, system: {system}, fit: stretch, box: 0.8");
        let figure = draw(&on_black(400, &keys), 0.0).bounds_of(|pixel| pixel[1] > 20);
        for side in
            garland(&on_black(400, &format!("{keys}, garland: true")), 0.0).map(Option::unwrap)
        {
            assert!(figure.inset(8.0).contains_rect(side), "{system}");
            assert!(
                side.width() > 0.55 * figure.width() && side.height() > 0.5 * figure.height(),
                "{system}"
            );
        }
    }
    // A solid square hides the swags behind it, so only every other one is seen.
    let square = draw(
        &on_black(
            400,
            "type: ifs, system: square, color: blue, exposure: 9, garland: {turns: 3, color: red}",
        ),
        0.0,
    );
    let is_tinsel = |y: usize| square.at(200, y)[0] > 100;
    assert_eq!((6..400).filter(|&y| is_tinsel(y) && !(y - 6..y).any(is_tinsel)).count(), 3);
}

#[test]
fn a_garland_winds_on_from_the_top_and_rides_a_sway_and_a_morph() {
    let winding =
        on_black(400, &format!("{TREE}, garland: false, keyframes: [{{at: 1s, garland: true}}]"));
    assert_eq!(garland(&winding, 0.0), [None; 2]);
    let bottoms = [0.2, 0.6, 1.0].map(|time| garland(&winding, time)[1].unwrap().y1);
    assert!(bottoms.is_sorted_by(|a, b| a + 50.0 < *b), "{bottoms:?}");

    let sway = "view: [-2, 0, 2, 10], garland: {draw: 0.1}, keyframes: [{at: 1s, adjust: {crown: {b: 0.02}}}]";
    let [upright, bent] = [0.0, 1.0]
        .map(|time| garland(&on_black(400, &format!("{TREE}, {sway}")), time)[1].unwrap());
    assert!(bent.center().x > upright.center().x + 30.0);

    let morph = on_black(
        400,
        &format!("{TREE}, garland: true, keyframes: [{{at: 1s, system: barnsley-fern}}]"),
    );
    let corners: Vec<[Point; 2]> = (0..=200)
        .map(|step| garland(&morph, f64::from(step) / 200.0)[1].unwrap())
        .map(|area| [area.origin(), (area.x1, area.y1).into()])
        .collect();
    for pair in corners.windows(2) {
        assert!((0..2).all(|corner| pair[0][corner].distance(pair[1][corner]) < 10.0), "{pair:?}");
    }
}

fn is_snow(pixel: [u8; 4]) -> bool {
    pixel[0] > 140 && pixel[2] > 200
}

#[test]
fn snow_lies_on_the_upper_side_whichever_way_a_figure_is_turned() {
    for rotation in [0, 90, 180] {
        let keys = format!(
            "type: ifs, system: square, color: green, box: 0.5, snow_cover: 1, rotation: {rotation}"
        );
        let snow = draw(&on_black(600, &keys), 0.0).bounds_of(is_snow);
        assert!(snow.width() > 290.0 && snow.y0 > 140.0 && snow.y1 < 170.0, "{rotation}: {snow:?}");
    }
}

#[test]
fn snow_builds_up_from_nothing_on_any_figure() {
    for system in ["christmas-tree", "barnsley-fern", "sierpinski"] {
        let keys = format!("type: ifs, system: {system}, fit: stretch, color: green");
        let scene = on_black(600, &format!("{keys}, keyframes: [{{at: 1s, snow_cover: 1}}]"));
        assert!(draw(&scene, 0.001).rms(&draw(&on_black(600, &keys), 0.0)) < 0.5, "{system}");
        let amounts = [0.3, 0.6, 1.0].map(|time| draw(&scene, time).count(is_snow));
        assert!(
            amounts[0] > 200 && amounts.is_sorted_by(|a, b| a * 11 < b * 10),
            "{system}: {amounts:?}"
        );
    }
}
