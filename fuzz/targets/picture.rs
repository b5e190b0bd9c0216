//! Any bytes give a picture that can be drawn, or an error: as a file, and inside a sound SVG.

#![no_main]

use kurbo::{Affine, Size};
use picture::{Limits, Picture};

const LIMITS: Limits = Limits { pixels: 100_000, svg_bytes: 1 << 16, svg_elements: 1000 };

fn check(file: Vec<u8>) {
    if let Ok((picture, _)) = Picture::read(file, LIMITS, Size::new(8.0, 8.0)) {
        let to_output = Affine::scale(8.0 / picture.size().max_side());
        assert_eq!(picture.draw(to_output, [8, 8]).len(), 64);
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    check(bytes.to_vec());
    if let Ok(text) = str::from_utf8(bytes) {
        let sheet = format!("<style><![CDATA[{text}]]></style>");
        let shapes = r#"<g class="a"><rect id="b" width="9" height="9"/></g>"#;
        check(format!(r#"<svg width="9" height="9">{sheet}{shapes}</svg>"#).into());
    }
});
