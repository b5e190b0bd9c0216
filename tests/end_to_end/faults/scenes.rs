//! Scenes that pass for right unless one looks closely.

use super::{assert_says, copy_of, picture};
use crate::picture::Picture;
use crate::support::{Folder, Run};

#[test]
fn a_gradient_blends_across_a_flat_stroke() {
    let picture = picture(&copy_of("scenes"), "gradient-line.yaml");
    // The stroke is the ten rows about the middle.
    let column: Vec<_> = (43..53).map(|row| picture.at(48, row)).collect();
    assert!(column.is_sorted_by(|a, b| a[0] > b[0] && a[2] < b[2]), "{column:?}");
    assert!(column[0][0] > 230 && column[9][2] > 230, "{column:?}");
}

#[test]
#[ignore = "needs rsvg-convert and pdftoppm"]
fn a_gradient_on_a_flat_stroke_is_alike_in_every_format() {
    let folder = copy_of("scenes");
    let ours = picture(&folder, "gradient-line.yaml");
    for file in ["out.svg", "out.pdf"] {
        folder.run(&format!("render gradient-line.yaml -o {file}")).succeeds();
    }
    Run::of(&mut folder.program("rsvg-convert", "out.svg -o svg.png")).succeeds();
    Run::of(&mut folder.program("pdftoppm", "-r 96 -png -singlefile out.pdf pdf")).succeeds();
    for file in ["svg.png", "pdf.png"] {
        let apart = Picture::read(&folder.path(file)).on_white().rms(&ours.on_white());
        assert!(apart < 5.0, "{file}: {apart}");
    }
}

#[test]
fn a_zoom_whose_loop_jumps_is_a_warning() {
    let folder = copy_of("scenes");
    let said = folder.run("check zoom-seam-unwarned.yaml").succeeds().stderr;
    assert_says(&said, "this zoom ends on another picture");

    // After four steps the map is upright again.
    let scene = String::from_utf8(folder.read("zoom-seam-unwarned.yaml")).unwrap();
    folder.write("scene.yaml", scene.replace("zoom: 2}", "zoom: 16}"));
    assert!(!folder.run("check scene.yaml").succeeds().stderr.contains("warning"));
}

#[test]
fn the_frames_of_a_bounce_encode_to_the_gif_that_is_rendered() {
    let folder = copy_of("scenes");
    for command in [
        "render bounce.yaml -o direct.gif",
        "render bounce.yaml -o frames/",
        "encode frames -o joined.gif",
    ] {
        folder.run(command).succeeds();
    }
    assert!(folder.read("direct.gif") == folder.read("joined.gif"));
}

#[test]
#[ignore = "needs rsvg-convert"]
fn librsvg_opens_an_svg_with_a_large_picture() {
    const SIDE: u32 = 1900;
    // Noise does not compress, so this is over the 10 MB that libxml2 allows an attribute.
    let mut state = 1_u32;
    let noise = (0..3 * SIDE * SIDE).map(|_| {
        state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        (state >> 24) as u8
    });
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, SIDE, SIDE);
    encoder.set_color(png::ColorType::Rgb);
    encoder.write_header().unwrap().write_image_data(&noise.collect::<Vec<_>>()).unwrap();
    let layer = "{type: image, file: noise.png, box: 1}";
    let folder = Folder::with_scene(&format!("{{size: {SIDE}x{SIDE}, layers: [{layer}]}}"));
    folder.write("noise.png", file);

    folder.run("render scene.yaml -o out.svg").succeeds();
    assert!(folder.read("out.svg").len() > 12_000_000);
    Run::of(&mut folder.program("rsvg-convert", "out.svg -o svg.png")).succeeds();
    let [theirs, noise] = ["svg.png", "noise.png"].map(|name| Picture::read(&folder.path(name)));
    assert!(theirs.largest_difference(&noise) <= 2, "its strips meet with no seam");
}

fn rows(folder: &Folder, command: &str) -> Vec<String> {
    folder.run(command).succeeds().stdout.lines().map(String::from).collect()
}

#[test]
fn points_and_info_give_a_scenes_figure() {
    let folder = copy_of("scenes");
    let info = folder.run("info points-of-scene.yaml --json").succeeds().stdout;
    let maps = serde_json::from_str::<serde_json::Value>(&info).unwrap()["maps"].take();
    let frond = maps.as_array().unwrap().iter().find(|map| map["name"] == "frond").unwrap();
    assert_eq!(frond["b"], 0.1);

    folder.write("info.json", info);
    let points = rows(&folder, "points points-of-scene.yaml --count 50");
    assert_eq!(points.len(), 51);
    assert_eq!(rows(&folder, "points info.json --count 50"), points);
    assert_ne!(rows(&folder, "points barnsley-fern --count 50"), points);
}

#[test]
fn points_takes_a_layer_at_a_time_with_keys_set() {
    let morph = "{type: ifs, name: morph, keyframes: [{at: 50%, system: sierpinski}]}";
    let dots = "{type: ifs, style: dots, points: 7}";
    let folder = Folder::with_scene(&format!("{{duration: 2s, layers: [{morph}, {dots}]}}"));
    folder.run("points scene.yaml").fails(1, "--layer");
    let maps = |options: &str| rows(&folder, &format!("info scene.yaml {options}")).remove(0);
    assert_says(&maps("--layer morph"), "4 maps");
    assert_says(&maps("--layer 0 --at 1s"), "3 maps");
    assert_says(&maps("--layer 1 --set layers.1.system=sierpinski"), "3 maps");
    assert_eq!(rows(&folder, "points scene.yaml --layer 1").len(), 1 + 7);
}
