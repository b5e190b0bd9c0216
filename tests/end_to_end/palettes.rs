//! Colours and exposure that are fitted to a figure.

use scene::frame::{Element, Figure, Paint, Style};

use crate::picture::Picture;
use crate::support::{Folder, draw, load};

/// The gasket, with one corner so light that it fades out.
const LOPSIDED: &str = "system: sierpinski, adjust: {1: {weight: 0.03}}";

fn figure(keys: &str) -> Figure {
    let frame = load(&format!("layers: [{{type: ifs, {keys}}}]")).frame(0.0);
    let Element::Figure(figure) = &frame.items[0].element else { panic!("not a figure") };
    figure.clone()
}

fn exposure(keys: &str) -> f64 {
    let Style::Density(shading) = figure(keys).style else { panic!("not in density style") };
    shading.exposure
}

#[test]
fn an_even_figure_is_colored_by_address_and_an_uneven_one_by_density() {
    assert!(matches!(figure("palette: auto, system: sierpinski").paint, Paint::ByAddress(_)));
    assert!(matches!(figure(&format!("palette: auto, {LOPSIDED}")).paint, Paint::ByDensity(_)));
}

#[test]
fn a_figure_that_fades_out_is_given_more_exposure() {
    assert_eq!(exposure("palette: auto, system: square"), 1.0);
    assert!(exposure(&format!("palette: auto, {LOPSIDED}")) > 3.0);
    assert_eq!(exposure(LOPSIDED), 1.0);
}

#[test]
fn a_layers_own_keys_come_first() {
    assert_eq!(exposure(&format!("palette: auto, exposure: 2, {LOPSIDED}")), 2.0);
    for color in ["red", "{by: map}"] {
        let keys = format!("color: {color}, {LOPSIDED}");
        assert!(figure(&format!("palette: auto, {keys}")) == figure(&keys), "{color}");
    }
    assert!(matches!(figure("palette: ice, color: {by: height}").paint, Paint::ByHeight(..)));
    let both = load("layers: [{type: ifs, palette: ice, color: red}]");
    assert!(both.warnings()[0].message.contains("`palette` has no effect"));
}

#[test]
fn every_palette_stands_out_from_black_and_from_white() {
    for palette in ["auto", "forest", "ember", "ice", "dusk", "lagoon"] {
        for (background, level) in [("black", 0), ("white", 255)] {
            let layer = format!("{{type: ifs, palette: {palette}}}");
            let scene = load(&format!("{{background: {background}, layers: [{layer}]}}"));
            let contrasts = draw(&scene, 0.0)
                .pixels
                .into_iter()
                .map(|pixel| (0..3).map(|channel| pixel[channel].abs_diff(level)).min().unwrap());
            let strong = contrasts.filter(|&contrast| contrast > 128).count();
            assert!(strong > 2000, "{palette} on {background}: {strong} pixels");
        }
    }
}

#[test]
fn a_figure_that_is_one_point_takes_a_palette() {
    let scene = load("layers: [{type: ifs, palette: auto, system: [[0.5, 0, 0, 0.5, 1, 1]]}]");
    assert!(draw(&scene, 0.0).pixels.iter().any(|pixel| pixel[0] > 100));
}

#[test]
fn a_coefficient_file_has_a_palette_and_a_preset_stays_green() {
    let folder = Folder::new();
    folder.write("gasket.txt", ".5 0 0 .5 0 0\n.5 0 0 .5 .5 .5\n.5 0 0 .5 1 0");
    let has_red = |subject: &str| {
        folder.run(&format!("render {subject} -o out.png")).succeeds();
        Picture::read(&folder.path("out.png")).pixels.iter().any(|pixel| pixel[0] > 200)
    };
    assert!(has_red("gasket.txt") && !has_red("barnsley-fern"));
}
