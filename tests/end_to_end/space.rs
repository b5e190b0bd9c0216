//! `type: ifs3d`.

use scene::frame::kurbo::Rect;
use scene::frame::{Element, Figure3d};
use scene::{Overrides, Scene, Source};

use crate::picture::Picture;
use crate::support::{Folder, draw, load};

fn text(keys: &str) -> String {
    format!("{{size: 120x120, duration: 1s, background: black, layers: [{{type: ifs3d, {keys}}}]}}")
}

fn scene(keys: &str) -> Scene {
    load(&text(keys))
}

fn refusal(keys: &str) -> String {
    let failure =
        Scene::load(&Source::new("test", &text(keys)), &Overrides::default()).err().unwrap();
    format!("{} {}", failure.diagnostics[0].message, failure.diagnostics[0].hint)
}

fn figure(scene: &Scene, time: f64) -> Figure3d {
    let Ok(Element::Figure3d(figure)) = scene.figure(None, time) else { panic!() };
    *figure
}

fn lit(picture: &Picture) -> Rect {
    picture.bounds_of(|[red, green, blue, _]| red.max(green).max(blue) > 20)
}

#[test]
fn a_map_means_the_same_in_each_of_its_spellings() {
    let numbers = |map: &str| {
        figure(&scene(&format!("system: [{map}, {{scale: 0.5}}]")), 0.0).figure.system.maps()[0]
            .coefficients()
    };
    let wanted = [0.0, -0.4, 0.0, 0.4, 0.0, 0.0, 0.0, 0.0, 0.4, 1.0, 2.0, 0.0];
    for map in [
        "[0, -0.4, 0, 0.4, 0, 0, 0, 0, 0.4, 1, 2, 0]",
        "[0, -0.4, 0, 0.4, 0, 0, 0, 0, 0.4, 1, 2, 0, 0.3]",
        "{scale: 0.4, rotate: [0, 0, 90], translate: [1, 2, 0]}",
        "{matrix: [0, -0.4, 0, 0.4, 0, 0, 0, 0, 0.4], translate: [1, 2, 0]}",
        "{matrix: [[0, -0.4, 0], [0.4, 0, 0], [0, 0, 0.4]], translate: [1, 2, 0]}",
        "[0, -0.4, 0.4, 0, 1, 2]",
        "{scale: 0.4, rotate: 90, translate: [1, 2]}",
    ] {
        assert!(
            numbers(map).iter().zip(wanted).all(|(own, wanted)| (own - wanted).abs() < 1e-12),
            "{map}"
        );
    }
}

#[test]
fn a_flat_system_seen_squarely_lies_where_ifs_puts_it() {
    let keys = "system: sierpinski, color: white";
    let flat = load(&text(keys).replace("ifs3d", "ifs"));
    let in_space = scene(&format!("{keys}, pitch: 0, perspective: 0"));
    let beyond = lit(&draw(&in_space, 0.0)) - lit(&draw(&flat, 0.0));
    assert!([beyond.x0, beyond.y0, beyond.x1, beyond.y1].iter().all(|side| side.abs() <= 2.0));
}

#[test]
fn the_framing_holds_still_and_holds_all_while_it_turns_and_sways() {
    let scene = scene("box: 0.8, yaw: 360 * u, adjust: {top: {rotate: [0, 100, 3 * wave(1)]}}");
    for time in [0.1, 0.27, 0.5, 0.8] {
        assert_eq!(figure(&scene, time).to_pixels, figure(&scene, 0.0).to_pixels);
        assert!(Rect::new(10.0, 10.0, 110.0, 110.0).contains_rect(lit(&draw(&scene, time))));
    }
}

/// With sparkle, a frame would be far from the mean of its neighbours however near they were.
#[test]
fn a_slow_turn_is_smooth() {
    let scene = scene("yaw: 20 + 0.2 * t, snow_cover: 0.4, ornaments: true, garland: true");
    let [before, own, after] = [0.0, 0.4, 0.8].map(|time| draw(&scene, time));
    assert!(before.rms(&own) < 2.0 && own.rms(&after) < 2.0, "{}", before.rms(&own));
    assert!(before.rms(&after) > 0.0);
}

#[test]
fn an_endless_zoom_has_no_seam() {
    for keys in [
        "system: pyramid, zoom: {endless: 1}",
        "system: romanesco, zoom: {endless: spiral, times: 5}",
    ] {
        let scene = scene(&format!("yaw: 20, pitch: 30, {keys}"));
        let [first, middle, last] = [0.0, 0.5, 0.999_99].map(|time| draw(&scene, time));
        assert!(first.rms(&last) < 1.5 && first.rms(&middle) > 5.0, "{keys}: {}", first.rms(&last));
    }
}

#[test]
fn ornaments_and_lights_go_behind_the_tree() {
    let scene =
        scene("yaw: 360 * u, color: '#004000', ornaments: {count: 1, colors: red, size: 8}");
    let reds = (0..12).map(|step| {
        draw(&scene, f64::from(step) / 12.0).count(|[red, green, ..]| red > 90 && green < 40)
    });
    let reds: Vec<_> = reds.collect();
    assert!(
        reds.iter().any(|&count| count > 12) && reds.iter().any(|&count| count < 3),
        "{reds:?}"
    );
}

#[test]
fn it_has_a_real_alpha() {
    let on = |background: &str| {
        draw(
            &load(
                &text("lights: true, star: true, only: [top, trunk]").replace("black", background),
            ),
            0.0,
        )
    };
    assert!(on("transparent").on_white().largest_difference(&on("white")) <= 2);
    assert_eq!(on("transparent").at(0, 119)[3], 0);
}

#[test]
fn it_casts_a_shadow_on_its_ground_away_from_the_light() {
    let lit_from = |yaw: i32| {
        let layers = format!(
            "{{type: ground, height: 0.3, drifts: 1}}, {{type: ifs3d, box: 0.6, stand_on: ground, light: {{yaw: {yaw}}}}}"
        );
        draw(&load(&format!("{{size: 160x160, background: black, layers: [{layers}]}}")), 0.0)
    };
    let snow_at = |picture: &Picture, x: usize| {
        (120..135).map(|y| u32::from(picture.at(x, y)[0])).sum::<u32>()
    };
    let [from_left, from_right] = [-80, 80].map(lit_from);
    assert!(snow_at(&from_left, 122) + 100 < snow_at(&from_right, 122));
    assert!(snow_at(&from_right, 38) + 100 < snow_at(&from_left, 38));
}

#[test]
fn mistakes_are_named() {
    for (keys, saying) in [
        ("system: [[1, 2, 3, 4, 5, 6, 7, 8]]", "12 or 13 numbers"),
        ("system: [{scale: [0.5, 0.5, 0.5], rotate: 30}]", "3 numbers"),
        ("system: [{scale: 0.5, matrix: [1, 0, 0, 0, 1, 0, 0, 0, 1]}]", "two ways"),
        ("system: [{scale: [0.5, 0.5, 2]}]", "diverges"),
        ("adjust: {top: {scale: 1 + 9 * t}}", "diverges at"),
        ("adjust: {tpo: {scale: 0.5}}", "`top`"),
        ("system: spunge", "`sponge`"),
        ("zoom: 500", "endless"),
        ("system: fern, zoom: {endless: stem}", "flattens"),
    ] {
        assert!(refusal(keys).contains(saying), "{keys}: {}", refusal(keys));
    }
}

const FILE: &str = "flat { .5 0 0 .5 0 0 }\nsolid (3D) {\n.5 0 0 0 .5 0 0 0 .5 0 0 0 .5\n.5 0 0 0 .5 0 0 0 .5 1 2 3 .5 }\nshort (3D) { 1 2 3 }";

#[test]
fn a_3d_entry_is_listed_described_played_and_drawn() {
    let folder = Folder::new();
    folder.write("all.ifs", FILE);
    let listing = folder.run("list all.ifs").succeeds().stdout;
    assert!(
        listing.contains("2 maps in space") && listing.contains("expected 12 in every row"),
        "{listing}"
    );

    let info = folder.run("info all.ifs#solid --json").succeeds().stdout;
    let facts: serde_json::Value = serde_json::from_str(&info).unwrap();
    assert_eq!(facts["bounds"], serde_json::json!([0.0, 0.0, 0.0, 2.0, 4.0, 6.0]));
    assert_eq!(facts["mean"], serde_json::json!([1.0, 2.0, 3.0]));
    folder.write("again.json", &info);

    let points = folder.run("points all.ifs#solid -n 50").succeeds().stdout;
    assert!(points.starts_with("x,y,z,map\n") && points.lines().count() == 51);
    for line in points.lines().skip(1) {
        let numbers: Vec<f64> = line.split(',').map(|cell| cell.parse().unwrap()).collect();
        assert!(
            (numbers[2] - 3.0 * numbers[0]).abs() < 1e-12
                && (numbers[0] > 1.0) == (numbers[3] == 2.0)
        );
    }
    assert_eq!(folder.run("points again.json -n 50").succeeds().stdout, points);

    folder.run("render all.ifs#solid --size 64 -o a.png").succeeds();
    folder.write("flat.yaml", "layers: [{type: ifs, system: all.ifs#solid}]");
    folder.run("check flat.yaml").fails(1, "type: ifs3d");
}
