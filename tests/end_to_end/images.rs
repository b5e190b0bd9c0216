//! The `image` layer. Formats, colours and filtering are tested in the `picture` crate.

use std::f64::consts::PI;

use scene::{Overrides, Scene, Source};

use crate::picture::Picture;
use crate::preview::Preview;
use crate::support::{Folder, draw};

const RED: [u8; 4] = [255, 0, 0, 255];
const BLUE: [u8; 4] = [0, 0, 255, 255];
const WHITE: [u8; 4] = [255; 4];
const BLACK: [u8; 4] = [0, 0, 0, 255];

fn png([width, height]: [u32; 2], pixel: impl Fn(u32, u32) -> [u8; 4]) -> Vec<u8> {
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, width, height);
    encoder.set_color(png::ColorType::Rgba);
    let samples: Vec<_> = (0..width * height).flat_map(|i| pixel(i % width, i / width)).collect();
    encoder.write_header().unwrap().write_image_data(&samples).unwrap();
    file
}

/// Only the start of a PNG.
fn png_header(side: u32) -> Vec<u8> {
    let mut file = Vec::new();
    png::Encoder::new(&mut file, side, side).write_header().unwrap();
    file
}

/// Twice as wide as high: red on the left and blue on the right.
fn flag() -> Vec<u8> {
    png([200, 100], |x, _| if x < 100 { RED } else { BLUE })
}

/// 40 pixels square and black, with this file as `a.png`.
fn scene_with(file: &[u8], layers: &str) -> Scene {
    let folder = Folder::with_scene(&format!(
        "{{size: 40x40, duration: 1s, loop: false, background: black, layers: [{layers}]}}"
    ));
    folder.write("a.png", file);
    let source = Source::read(&folder.path("scene.yaml")).unwrap();
    Scene::load(&source, &Overrides::default()).unwrap_or_else(|failure| panic!("{failure}"))
}

fn shown(file: &[u8], keys: &str) -> Picture {
    draw(&scene_with(file, &format!("{{type: image, file: a.png, {keys}}}")), 0.0)
}

fn in_group(file: &[u8], group: &str, keys: &str) -> Picture {
    let layers =
        format!("{{type: group, {group}, layers: [{{type: image, file: a.png, {keys}}}]}}");
    draw(&scene_with(file, &layers), 0.0)
}

/// The pixels that a white picture covers.
fn area(picture: &Picture) -> f64 {
    picture.brightness() / 255.0 * picture.pixels.len() as f64
}

#[test]
fn at_its_own_size_a_picture_keeps_its_pixels_turned_or_mirrored() {
    let noise = |x: u32, y: u32| [(x * x * 37 + y) as u8, (y * y * 91) as u8, (x * y) as u8, 255];
    let file = png([40, 40], noise);
    let check = |picture: Picture, from: &dyn Fn(u32, u32) -> [u8; 4]| {
        assert_eq!(picture.pixels, (0..1600).map(|i| from(i % 40, i / 40)).collect::<Vec<_>>());
    };
    check(shown(&file, "box: 1"), &noise);
    check(shown(&file, "box: 1, rotation: 90"), &|x, y| noise(39 - y, x));
    check(in_group(&file, "scale: [-1, 1]", "box: 1"), &|x, y| noise(39 - x, y));
}

#[test]
fn each_fit_fills_its_own_part_of_the_box() {
    let white = png([200, 100], |_, _| WHITE);
    for (fit, pixels) in [("contain", 200.0), ("cover", 400.0), ("stretch", 400.0)] {
        assert_eq!(area(&shown(&white, &format!("box: 0.5, fit: {fit}"))).round(), pixels, "{fit}");
    }
    // Covering crops off the outer quarters, and stretching does not.
    let edged = png([200, 100], |x, _| if x < 30 { RED } else { BLUE });
    assert_eq!(shown(&edged, "box: 1, fit: cover").at(0, 0), BLUE);
    assert_eq!(shown(&edged, "box: 1, fit: stretch").at(0, 0), RED);
    let moved = shown(&flag(), "box: 0.5, position: [0.25, 0.125]");
    assert_eq!(
        [(0, 0), (19, 9), (20, 9), (19, 10)].map(|(x, y)| moved.at(x, y)),
        [RED, BLUE, BLACK, BLACK]
    );
}

#[test]
fn corners_are_quarter_circles_under_any_transform() {
    let white = png([8, 8], |_, _| WHITE);
    for (radius, counts_as) in [(0.0, 0.0), (6.0, 6.0), (500.0, 10.0)] {
        let keys = format!("box: 0.5, rotation: 20, corner_radius: {radius}");
        let expected = 400.0 - (4.0 - PI) * counts_as * counts_as;
        for (group, factor) in [("scale: 1", 1.0), ("scale: [-1.3, 0.5], rotation: 50", 0.65)] {
            let covered = area(&in_group(&white, group, &keys));
            assert!((covered - factor * expected).abs() < 1.5, "{radius}, {group}: {covered}");
        }
    }
}

#[test]
fn an_edge_moves_by_less_than_a_quarter_of_a_pixel() {
    let white = png([8, 8], |_, _| WHITE);
    for tenths in 0..10 {
        let picture = shown(
            &white,
            &format!("box: 0.5, position: [0.5, {}]", 0.5 + f64::from(tenths) / 400.0),
        );
        assert!((f64::from(picture.at(20, 30)[1]) - 25.5 * f64::from(tenths)).abs() < 1.0);
    }
}

#[test]
fn a_group_may_magnify_it_vastly_or_shrink_it_to_nothing() {
    let svg = br#"<svg viewBox="0 0 2 1"><path d="M0 0H1V1H0Z" fill="red"/></svg>"#;
    for file in [&flag()[..], svg] {
        let vast =
            in_group(file, "scale: 1e9, rotation: 30, about: [0.3, 0.5]", "corner_radius: 3");
        assert_eq!(vast.pixels, [RED; 1600]);
        for scale in ["1e-7", "0", "[1e-9, 1e9]"] {
            let tiny = in_group(file, &format!("scale: {scale}"), "rotation: 10");
            assert_eq!(tiny.pixels, [BLACK; 1600], "{scale}");
        }
        assert_eq!(shown(file, "box: [0, 1], fit: cover").pixels, [BLACK; 1600]);
    }
}

#[test]
fn layers_share_a_file_and_a_still_one_compares_equal() {
    let scene = scene_with(&flag(), "{type: image, file: a.png}, {type: image, file: a.png}");
    let (first, later) = (scene.frame(0.0), scene.frame(0.5));
    assert!(first == later && first.items[0].element == first.items[1].element);
    let keyed = "{type: image, file: a.png, keyframes: [{at: 1s, corner_radius: 8, box: 0.5}]}";
    assert_eq!(
        draw(&scene_with(&flag(), keyed), 1.0),
        shown(&flag(), "corner_radius: 8, box: 0.5")
    );
}

#[test]
fn the_bytes_depend_on_neither_threads_nor_vector_instructions() {
    let folder = Folder::with_scene(
        "{size: 90x70, duration: 0.4s, loop: false, layers: [{type: image, file: PHOTO.JPG, \
         box: 0.1, keyframes: [{at: 100%, box: 6, rotation: 40}]}]}",
    );
    folder
        .write("PHOTO.JPG", png([500, 400], |x, y| [(x * y) as u8, x as u8, y as u8, !(x as u8)]));
    folder.run("render scene.yaml -o many/ --threads 4").succeeds();
    let mut plain = folder.command("render scene.yaml -o one/ --threads 1");
    crate::support::Run::of(plain.env("FERNFALL_SIMD", "portable")).succeeds();
    folder.assert_same_files("many", "one");
}

const SCENE: &str = "{size: 20x20, duration: 0.2s, layers: [{type: image, file: a.png}]}";

#[test]
fn resume_notices_a_changed_picture() {
    let folder = Folder::with_scene(SCENE);
    let resume_with = |color| {
        folder.write("a.png", png([4, 4], |_, _| color));
        let said = folder.run("render scene.yaml -o frames/ --resume").succeeds().stderr;
        assert_eq!(Picture::read(&folder.path("frames/0002.png")).at(10, 10), color);
        said.contains("kept")
    };
    assert_eq!([RED, RED, BLUE].map(resume_with), [false, true, false]);
}

#[test]
fn the_preview_watches_a_picture_even_while_it_is_missing() {
    let folder = Folder::with_scene(SCENE);
    let preview = Preview::start(&folder);
    let message = preview.json("/state")["messages"][0]["text"].to_string();
    assert!(message.contains("no file `a.png`"), "{message}");
    for (revision, side, color) in [(1, 4, RED), (2, 40, BLUE)] {
        folder.write("a.png", png([side; 2], |_, _| color));
        assert_eq!(preview.json("/state")["scene"]["revision"], revision);
        folder.write("frame.png", preview.get("/frame?index=0").1);
        assert_eq!(Picture::read(&folder.path("frame.png")).at(10, 10), color);
    }
}

#[test]
fn a_refusal_names_the_file_and_its_place() {
    let folder = Folder::with_scene(SCENE);
    for (file, saying) in [
        (b"\0\0\0\x18ftypheic\0\0\0\0mif1heic".to_vec(), "`a.png` is a HEIC file"),
        (flag()[..100].to_vec(), "`a.png` is a damaged"),
        (png_header(16_000), "`a.png` is 16000x16000, more than the limit of 250000000 pixels"),
    ] {
        folder.write("a.png", file);
        folder.run("check scene.yaml").fails(1, saying).fails(1, "scene.yaml:1:60");
    }
    folder.write("scene.yaml", "layers: [{type: image}]");
    folder.run("check scene.yaml").fails(1, "this layer has no `file`");
}

#[test]
fn too_many_pixels_in_all_are_refused_before_any_is_decoded() {
    let layers: String = (0..12).map(|n| format!("- {{type: image, file: {n}.png}}\n")).collect();
    let folder = Folder::with_scene(&format!("layers:\n{layers}"));
    (0..12).for_each(|n| folder.write(&format!("{n}.png"), png_header(15_000)));
    let run = folder.run("check scene.yaml").fails(1, "limit of 2000000000 pixels");
    assert!(run.stderr.contains("scene.yaml:10:") && !run.stderr.contains("damaged"));
}

#[test]
fn an_example_brings_its_picture() {
    let folder = Folder::new();
    folder.run("render photo-card --size 90x60 --at 100% -o built-in.png").succeeds();
    folder.run("init photo-card -o cards/mine.yaml").succeeds();
    folder.run("render cards/mine.yaml --size 90x60 --at 100% -o copied.png").succeeds();
    assert!(folder.read("built-in.png") == folder.read("copied.png"));
}

#[test]
fn zoom_and_focus_choose_the_part_that_is_shown() {
    let folder =
        Folder::with_scene("{size: 40x40, layers: [{type: image, file: a.svg, box: 1, zoom: 2}]}");
    let quarter = r#"<svg viewBox="0 0 2 2"><rect x="1" width="1" height="1" fill="red"/></svg>"#;
    folder.write("a.svg", quarter);
    for (focus, red_pixels) in
        [("[0.5,0.5]", 400), ("[0.75,0.25]", 1600), ("[1,0]", 1600), ("[0,0]", 0)]
    {
        folder.run(&format!("render scene.yaml --set image.focus={focus} -o out.png")).succeeds();
        let pixels = Picture::read(&folder.path("out.png")).pixels;
        assert_eq!(pixels.iter().filter(|pixel| pixel[0] > 200).count(), red_pixels, "{focus}");
    }
}

#[test]
fn an_editors_files_decode_a_picture_once_for_as_long_as_it_stays_the_same() {
    struct Keeping(scene::Memory, std::sync::Arc<scene::Decoded>);
    impl scene::Files for Keeping {
        fn open(&self, path: &std::path::Path) -> std::io::Result<Box<dyn scene::Stream + '_>> {
            self.0.open(path)
        }

        fn decoded(&self) -> Option<&scene::Decoded> {
            Some(&self.1)
        }
    }
    let decoded = std::sync::Arc::default();
    // Pictures are equal only if they are the very same one.
    let frame = |file: Vec<u8>| {
        let files =
            Keeping(scene::Memory::new().with("a.png", file), std::sync::Arc::clone(&decoded));
        fernfall::from_text("layers: [{type: image, file: a.png}]", files).unwrap().frame(0.0)
    };
    assert!(frame(flag()) == frame(flag()));
    assert!(frame(flag()) != frame(png([200, 100], |_, _| RED)));
}
