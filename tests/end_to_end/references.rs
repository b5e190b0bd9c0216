//! Each `tests/references/NAME.yaml` must look like `NAME.png` halfway through.

use std::path::Path;

use render::{Quality, Renderer};
use scene::{Overrides, Scene, Source};

use crate::picture::Picture;
use crate::support::{is_blessing, project_files};

/// Room for rounding, should another compiler order a sum differently.
const TOLERANCE: u8 = 2;

#[test]
fn every_feature_looks_as_it_did() {
    let mut failures = Vec::new();
    for path in project_files("tests/references", "yaml") {
        let scene = Scene::load(&Source::read(&path).unwrap(), &Overrides::default()).unwrap();
        let image = Renderer::new(&scene, Quality::Normal)
            .draw(scene.timeline().duration().unwrap_or(0.0) / 2.0);
        if is_blessing() {
            std::fs::write(path.with_extension("png"), image.to_png()).unwrap();
        }
        let expected = Picture::read(&path.with_extension("png"));
        let actual = Picture { width: image.width(), pixels: image.pixels().to_vec() };
        assert_eq!(
            (expected.width, expected.height()),
            (actual.width, actual.height()),
            "{}",
            path.display()
        );
        let differs =
            |(a, b): (&[u8; 4], &[u8; 4])| (0..4).any(|i| a[i].abs_diff(b[i]) > TOLERANCE);
        let marks = expected
            .pixels
            .iter()
            .zip(&actual.pixels)
            .map(|pair| if differs(pair) { [255, 0, 0, 255] } else { [0, 0, 0, 255] });
        let difference = Picture { width: actual.width, pixels: marks.collect() };
        if difference.pixels.iter().any(|pixel| pixel[0] > 0) {
            let report = Path::new(env!("CARGO_TARGET_TMPDIR"))
                .join(path.with_extension("png").file_name().unwrap());
            write_side_by_side([expected, difference, actual], &report);
            failures.push(report);
        }
    }
    assert!(
        failures.is_empty(),
        "see expected, difference and actual in {failures:#?}; `just bless` accepts them"
    );
}

fn write_side_by_side(pictures: [Picture; 3], path: &Path) {
    let (width, height) = (pictures[0].width, pictures[0].height());
    let rows = (0..height).flat_map(|y| {
        pictures.iter().map(move |picture| picture.pixels[y * width..][..width].as_flattened())
    });
    let mut encoder =
        png::Encoder::new(std::fs::File::create(path).unwrap(), 3 * width as u32, height as u32);
    encoder.set_color(png::ColorType::Rgba);
    encoder.write_header().unwrap().write_image_data(&rows.collect::<Vec<_>>().concat()).unwrap();
}
