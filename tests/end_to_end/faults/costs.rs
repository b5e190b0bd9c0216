//! What is inside the limits costs in proportion to the canvas.

#![cfg(target_os = "linux")]

use super::{assert_says, copy_of};
use crate::support::{Folder, Run};

/// Far more than any of these needs, and far less than it would if its cost were not bounded.
const MEGABYTES: u32 = 300;

fn run(folder: &Folder, arguments: &str) -> Run {
    folder.run_within(MEGABYTES, arguments)
}

#[test]
fn a_fractal_picture_of_one_pixel() {
    let folder = copy_of("scenes");
    run(&folder, "render fractal-one-pixel.yaml -o out.png").succeeds();
    run(&folder, "render fractal-one-pixel.yaml --set layers.0.zoom=1e6 -o out.png").succeeds();
}

#[test]
fn a_deep_zoom_into_a_fractal_picture() {
    let folder = copy_of("scenes");
    for keys in ["", "--set layers.0.zoom=1e6", "--set layers.0.depth=7.5"] {
        run(&folder, &format!("render pifs-zoom.yaml {keys} -o out.png")).succeeds();
    }
}

#[test]
fn a_hundred_thousand_flakes_as_vectors() {
    const MOST_BYTES_A_FLAKE: usize = 200;
    let folder = copy_of("scenes");
    for file in ["out.pdf", "out.svg"] {
        run(&folder, &format!("render snow-vector.yaml -o {file}")).succeeds();
        assert!(folder.read(file).len() < 100_000 * MOST_BYTES_A_FLAKE, "{file}");
    }
}

#[test]
fn a_depth_that_is_too_great_only_between_the_frames() {
    run(&copy_of("scenes"), "check blur-lsystem-depth.yaml").fails(1, "depth");
}

fn check_picture(name: &str, contents: impl AsRef<[u8]>) -> Run {
    let layer = format!("{{type: image, file: {name}}}");
    let folder = Folder::with_scene(&format!("{{size: 96x96, layers: [{layer}]}}"));
    folder.write(name, contents);
    run(&folder, "render scene.yaml -o out.png")
}

fn svg(inside: &str) -> String {
    format!(r#"<svg xmlns="http://www.w3.org/2000/svg" width="99" height="99">{inside}</svg>"#)
}

/// A black PNG, with one bit to a pixel.
fn png([width, height]: [u32; 2]) -> Vec<u8> {
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, width, height);
    encoder.set_depth(png::BitDepth::One);
    let rows = vec![0; width.div_ceil(8) as usize * height as usize];
    encoder.write_header().unwrap().write_image_data(&rows).unwrap();
    file
}

#[test]
fn an_svg_with_a_very_long_text() {
    let text = svg(&format!("<text y='50'>{}</text>", "word ".repeat(20_000)));
    assert_says(&check_picture("it.svg", text).fails(1, "limit").stderr, "characters");
}

#[test]
fn an_svg_that_embeds_a_vast_picture() {
    let data: String = png([15_000, 15_000]).iter().map(|byte| format!("%{byte:02x}")).collect();
    let image = svg(&format!("<image width='99' height='99' href='data:image/png,{data}'/>"));
    check_picture("it.svg", image).fails(1, "limit");
}

#[test]
fn a_thread_of_a_picture() {
    check_picture("it.png", png([1, 10_000_000])).fails(1, "limit of 1000000 on a side");
}
