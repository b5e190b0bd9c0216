//! The `lsystem` layer, and L-systems on the command line.

use scene::Scene;

use crate::picture::Picture;
use crate::support::{Folder, draw, on_black};

const KOCH: &str = "system: {axiom: F, rules: {F: F+F--F+F}, angle: 60}";

fn lsystem(keys: &str) -> Scene {
    on_black(120, &format!("type: lsystem, {keys}"))
}

fn is_lit(pixel: [u8; 4]) -> bool {
    pixel[..3].iter().any(|&level| level > 100)
}

fn rows(csv: &str) -> Vec<Vec<f64>> {
    csv.lines()
        .skip(1)
        .map(|row| row.split(',').map(|cell| cell.parse().unwrap()).collect())
        .collect()
}

#[test]
fn the_snowflake_has_the_vertices_of_koch() {
    let folder = Folder::new();
    folder.write("koch.l", "flake {\n Angle 6\n Axiom F++F++F\n F=F-F++F-F\n}");
    let [ours, kochs] = ["koch.l#flake", "triangle"]
        .map(|shape| rows(&folder.run(&format!("vertices {shape} --depth 4")).succeeds().stdout));
    assert_eq!(
        (ours.len(), &ours[0][..], &ours[1][..]),
        (kochs.len(), &[0.0, 0.0, 1.0][..], &[1.0, 0.0, 1.0][..])
    );

    // The turtle's step is 1 and it starts at the origin, so Koch's first edge is made to match.
    let offset = |row: &[f64]| [row[0] - kochs[0][0], row[1] - kochs[0][1]];
    let [a, b] = offset(&kochs[1]);
    for (ours, koch) in ours.iter().zip(&kochs) {
        let [x, y] = offset(koch).map(|part| part / (a * a + b * b));
        assert!((x * a + y * b - ours[0]).hypot(y * a - x * b - ours[1]) < 1e-9, "{ours:?}");
    }
}

#[test]
fn vertices_count_the_unbroken_runs_and_refuse_too_many() {
    let folder = Folder::new();
    folder.write("it.L", "it {\n Angle 4\n Axiom F[+F]FGF\n F=FF\n}");
    let csv = folder.run("vertices it.L --depth 0").succeeds().stdout;
    assert_eq!(csv, "x,y,path\n0,0,1\n1,0,1\n1,1,1\n1,0,2\n2,0,2\n3,0,3\n4,0,3\n");
    folder.run("vertices it.L --depth 99").fails(1, "exported to depth 22");
    assert!(folder.run("info it.L").succeeds().stdout.contains("    3  32"));
}

#[test]
fn the_layer_draws_what_koch_draws_at_any_depth_and_zoom() {
    for keys in ["depth: 3", "depth: 40", "depth: 60, zoom: 1e7", "depth: 4, draw: 0.4"] {
        let shared = format!(
            "{keys}, stroke: white, stroke_width: 2, view: [0, -0.2, 1, 0.4], focus: [0, 0]"
        );
        let koch = on_black(
            120,
            &format!("type: koch, shape: {{path: [[0, 0], [1, 0]]}}, direction: inward, {shared}"),
        );
        let (ours, koch) = (draw(&lsystem(&format!("{KOCH}, {shared}")), 0.0), draw(&koch, 0.0));
        assert!(koch.count(is_lit) > 100 && ours.rms(&koch) < 4.0, "{keys}: {}", ours.rms(&koch));
    }
}

#[test]
fn rules_can_be_written_in_any_of_the_ways() {
    let picture = |rules: &str| {
        draw(&lsystem(&format!("depth: 3, system: {{axiom: F, angle: 60, rules: {rules}}}")), 0.0)
    };
    let expected = picture("{F: F+f−F, f: ff}");
    for rules in [
        "['F → F+f-F', f = ff]",
        "'F -> F+f-F; f -> ff'",
        "\"F=F+f-F\\nf=ff\"",
        "{F: [F+f-F, F+f-F (2)], f: ff}",
    ] {
        assert_eq!(picture(rules), expected, "{rules}");
    }
    assert_ne!(picture("{F: F+f-F, f: }"), expected);
}

#[test]
fn growth_has_no_jump_at_a_whole_depth() {
    for name in ["hilbert", "dragon", "sprig", "oak", "penrose"] {
        let scene = lsystem(&format!(
            "system: {name}, stroke: {{by: level}}, stroke_width: 4, taper: 0.5, depth: 2, keyframes: [{{at: 1s, depth: 4}}]"
        ));
        let [before, at, after, later] = [0.4999, 0.5, 0.5001, 0.7].map(|time| draw(&scene, time));
        assert!(
            at.rms(&before).max(at.rms(&after)) < 1.0 && at.rms(&later) > 5.0,
            "{name}: {} {}",
            at.rms(&before),
            at.rms(&after)
        );
    }
}

#[test]
fn a_line_tapers_and_shades_from_its_foot_to_its_tip() {
    let picture = draw(
        &lsystem(
            "system: {axiom: FFFF}, stroke: [red, blue], stroke_width: 20, taper: 0.9, box: 0.8",
        ),
        0.0,
    );
    let width = |x| (0..120).filter(|&y| is_lit(picture.at(x, y))).count();
    assert!(width(13) >= 19 && (5..9).contains(&width(60)) && width(106) <= 3);
    assert!(picture.at(12, 60)[0] > 240 && picture.at(107, 60)[2] > 240);
}

#[test]
fn a_fill_covers_the_area_of_the_snowflake() {
    let keys = "system: snowflake, depth: 30, fill: white, stroke: none, view: [-0.1, -0.9, 1.1, 0.3], box: 1";
    // Eight fifths of its triangle, whose side is 100 pixels.
    let area = draw(&lsystem(keys), 0.0).brightness() / 255.0 * 120.0 * 120.0;
    assert!((area / (1.6 * 3_f64.sqrt() / 4.0 * 1e4) - 1.0).abs() < 0.01, "{area}");
}

#[test]
fn a_system_that_piles_up_is_refused_with_a_depth_that_fits() {
    let scene = |depth: &str| {
        format!(
            "{{size: 40x40, layers: [{{type: lsystem, depth: {depth}, system: {{axiom: F, rules: {{F: '[F][+F]'}}}}}}]}}"
        )
    };
    let folder = Folder::with_scene(&scene("300"));
    let said = folder.run("check scene.yaml").fails(1, "would fit").stderr;
    let depth: u32 =
        said.split("hint: depth ").nth(1).unwrap().split(' ').next().unwrap().parse().unwrap();
    for (depth, status) in [(depth, 0), (depth + 1, 1)] {
        folder.write("scene.yaml", scene(&depth.to_string()));
        assert_eq!(folder.run("check scene.yaml").status, Some(status));
    }
}

#[test]
fn an_entry_of_a_file_is_listed_and_drawn() {
    let folder = Folder::new();
    folder.write("my.l", "bad {\r\n Angle 4\r\n Axiom F]\r\n}\r\nRed {\r\n Angle 6\r\n Axiom C40F\r\n F=F+F--F+F\r\n}\r\n\x1a");
    let listing = folder.run("list my.l").succeeds().stdout;
    assert!(
        listing.contains("cannot be drawn: this `]`") && listing.contains("1 rule, 60°"),
        "{listing}"
    );
    folder.run("render my.l#bad").fails(1, "my.l:3:9");
    folder.run("render my.l#red").succeeds();
    let picture = Picture::read(&folder.path("out/red.png"));
    assert!(picture.count(|[red, green, ..]| red > 200 && green < 100) > 1000);
}

/// Over a million segments go round one square, which is more than are kept at a time.
#[test]
fn a_very_long_outline_is_filled_like_a_short_one() {
    let filled = |depth: u32| {
        let system = "{axiom: A, rules: [A = AAF+F+F+F+], angle: 90}";
        let layer = format!(
            "type: lsystem, system: {system}, depth: {depth}, fill: white, stroke_width: 0, box: 0.5"
        );
        crate::support::draw(&crate::support::on_black(16, &layer), 0.0)
    };
    assert_eq!([1, 19].map(|depth| filled(depth).count(|[red, ..]| red > 127)), [64; 2]);
}
