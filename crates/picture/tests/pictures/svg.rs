//! SVG: sharp, self-contained, and bounded.

use std::io::Write;

use flate2::write::GzEncoder;
use kurbo::{Affine, Size};

use crate::support::{pixels_of, png, read, refusal, try_read};

const RED: [u8; 4] = [255, 0, 0, 255];
const LEFT_HALF: &str = r#"<rect width="5" height="10" fill="red"/>"#;

fn svg(inside: &str) -> String {
    format!(r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 10 10">{inside}</svg>"#)
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn embedding(file: &[u8]) -> String {
    let escaped: String = file.iter().map(|byte| format!("%{byte:02x}")).collect();
    format!(r#"<image width="10" height="10" href="data:image/png,{escaped}"/>"#)
}

/// Eight pixels across the middle.
fn across_the_middle(file: &str, scale: f64) -> Vec<[u8; 4]> {
    let to_output = Affine::translate((4.0, 0.0)) * Affine::scale(scale);
    read(file).draw(to_output.pre_translate((-5.0, -5.0).into()), [8, 1])
}

#[test]
fn an_edge_is_sharp_at_any_size() {
    for scale in [1.0, 37.0, 1e3, 4e5] {
        assert_eq!(across_the_middle(&svg(LEFT_HALF), scale), [[RED; 4], [[0; 4]; 4]].concat());
    }
}

#[test]
fn patterns_masks_and_filters_can_be_magnified_without_end() {
    for inside in [
        r#"<pattern id="a" width="1" height="1"><rect width="20" height="20" fill="red"/></pattern>
           <rect width="10" height="10" fill="url(#a)"/>"#,
        r#"<mask id="a"><rect width="10" height="10" fill="white"/></mask>
           <circle cx="5" cy="5" r="4" fill="red" mask="url(#a)"/>"#,
        r#"<filter id="a"><feDropShadow stdDeviation="1"/></filter>
           <circle cx="5" cy="5" r="4" fill="red" filter="url(#a)"/>"#,
    ] {
        for scale in [10.0, 1e5, 1e12] {
            assert_eq!(across_the_middle(&svg(inside), scale), [RED; 8], "{inside} at {scale}");
        }
    }
}

#[test]
fn it_is_read_however_it_is_saved() {
    let text = svg(&format!("<title>é</title>{LEFT_HALF}"));
    let with_entity = svg(&LEFT_HALF.replace("red", "&ink;"));
    for file in [
        gzip(text.as_bytes()),
        format!("\u{feff}\n<?xml version=\"1.0\"?>{text}").into(),
        format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        text.chars().map(|c| c as u8).collect(),
        format!(r#"<!DOCTYPE svg [<!ENTITY ink "red">]>{with_entity}"#).into(),
    ] {
        assert_eq!(pixels_of(&read(file)), pixels_of(&read(&text)));
    }
}

#[test]
fn with_no_size_it_reaches_as_far_as_its_shapes() {
    assert_eq!(read(format!("<svg>{LEFT_HALF}</svg>")).size(), Size::new(5.0, 10.0));
    assert!(refusal(r#"<svg width="0" height="4"/>"#).contains("no area"));
    assert!(refusal(&svg(LEFT_HALF)[..80]).contains("damaged"));
}

#[test]
fn text_is_drawn_and_another_font_is_a_warning() {
    let text = |words: &str, family: &str| {
        let inside = format!(r#"<text y="9" font-family="{family}">{words}</text>"#);
        let (picture, warnings) = try_read(svg(&inside)).unwrap();
        (pixels_of(&picture), warnings.first().map(|warning| warning.what.clone()))
    };
    let (serif, warning) = text("H", "serif");
    assert!(warning.is_none() && serif.iter().filter(|pixel| pixel[3] > 100).count() > 10);
    let (arial, warning) = text("H", "Arial");
    assert!(arial == serif && warning.unwrap().contains("set in Libertinus Serif"));
    assert!(text("雪", "serif").1.unwrap().contains("`雪` (U+96EA)"));
}

#[test]
fn a_linked_file_is_never_opened_and_an_embedded_one_is_shown() {
    let (folder, file) = (tempfile::tempdir().unwrap(), png([1, 1], &RED, |_| {}));
    let path = folder.path().join("red.png");
    std::fs::write(&path, &file).unwrap();
    let link = format!(r#"<image width="10" height="10" href="{}"/>"#, path.display());
    for inside in [link.clone(), embedding(svg(&link).as_bytes())] {
        let (picture, warnings) = try_read(svg(&inside)).unwrap();
        assert_eq!(pixels_of(&picture), [[0; 4]; 100]);
        assert!(warnings[0].what.ends_with("red.png`, which is never opened"), "{warnings:?}");
    }
    assert_eq!(pixels_of(&read(svg(&embedding(&file)))), [RED; 100]);
    assert!(refusal(svg(&embedding(&file[..40]))).contains("embeds a picture that is a damaged"));
}

#[test]
fn what_would_grow_past_a_limit_is_refused() {
    let doubling = |each: &dyn Fn(usize) -> String| svg(&(0..30).map(each).collect::<String>());
    let uses = doubling(&|n| {
        format!(r##"<g id="g{}"><use href="#g{n}"/><use href="#g{n}"/></g>"##, n + 1)
    });
    let masks = doubling(&|n| {
        let shape = format!(r#"<rect width="9" height="9" mask="url(#m{n})"/>"#);
        format!(r#"<mask id="m{}">{shape}{shape}</mask>"#, n + 1)
    });
    let entities =
        |declared: &str| format!("<!DOCTYPE svg [{declared}]>{}", svg(&"&a;".repeat(2000)));
    let gray = png([1500; 2], &vec![0; 1500 * 1500], |i| i.color_type = png::ColorType::Grayscale);
    for (file, saying) in [
        (uses.into_bytes(), "limit of 10000 elements"),
        (svg(&"<g x='1' y='2' z='3'/>".repeat(7000)).into(), "limit of 20000 attributes"),
        (masks.into(), "limit of 10000 elements"),
        (svg(&"<g/>".repeat(30_000)).into(), "limit of 10000 elements"),
        (svg(&("<g>".repeat(5000) + &"</g>".repeat(5000))).into(), "inside one another"),
        (entities(r#"<!ENTITY b "x"><!ENTITY a "&b;&b;">"#).into(), "entities inside one another"),
        (entities(&format!("<!ENTITY a '{}'>", "x".repeat(2000))).into(), "limit of 1 MiB"),
        (gzip(svg(&" ".repeat(2 << 20)).as_bytes()), "limit of 1 MiB"),
        (svg(&embedding(&gray).repeat(2)).into(), "limit of 4000000 pixels"),
    ] {
        let message = refusal(file);
        assert!(message.contains(saying), "{message}");
    }
}
