//! SVGs with the CSS of today, as Chromium draws them.

use serde_json::json;

use super::{assert_near, assert_says, copy_of, show};
use crate::support::Folder;
use crate::webdriver::Browser;

const SIZE: [usize; 2] = [100, 100];

fn svg(inside: &str) -> String {
    format!(r#"<svg xmlns="http://www.w3.org/2000/svg" width="100" height="100">{inside}</svg>"#)
}

#[test]
fn custom_properties_and_modern_colors_are_not_black() {
    let folder = copy_of("pictures");
    for (file, expected) in [
        ("css-var.svg", [255, 0, 0]),
        ("p3-fallback.svg", [255, 0, 0]),
        ("rgb-spaces.svg", [255, 51, 51]),
    ] {
        let (picture, warnings) = show(&folder, file, SIZE);
        assert_near(picture.at(50, 50), expected, 1);
        assert_eq!(warnings, "");
    }
}

#[test]
fn what_is_not_drawn_is_named() {
    let folder = copy_of("pictures");
    assert_says(&show(&folder, "animated.svg", SIZE).1, "is animated");
    for (inside, saying) in [
        ("<style>rect { animation: spin 1s }</style><rect width='9' height='9'/>", "is animated"),
        ("<foreignObject width='9' height='9'><p>Hi</p></foreignObject>", "`foreignObject`"),
        ("<style>rect:not(.a) { fill: red }</style><rect width='9' height='9'/>", "`rect:not(.a)`"),
        ("<rect width='9' height='9' style='fill: nonsense(1)'/>", "`fill: nonsense(1)`"),
        ("<rect width='9' height='9' style='clip-path: circle(3px)'/>", "clip-path"),
        ("<rect width='9' height='9' style='backdrop-filter: blur(3px)'/>", "backdrop-filter"),
    ] {
        folder.write("it.svg", svg(inside));
        assert_says(&show(&folder, "it.svg", SIZE).1, saying);
    }
}

#[test]
fn text_in_an_svg_has_the_fonts_that_a_text_layer_has() {
    let folder = Folder::new();
    let [(inter, warnings), (serif, _)] = ["Inter", "serif"].map(|family| {
        folder.write(
            "it.svg",
            svg(&format!("<text y='70' font-size='80' font-family='{family}'>Il</text>")),
        );
        show(&folder, "it.svg", SIZE)
    });
    assert_eq!(warnings, "");
    assert!(inter.rms(&serif) > 20.0);
}

/// Each is a style sheet, and the attributes of a square that has the class `a` and lies in a `g`.
const STYLES: [(&str, &str); 20] = [
    (":root { --c: teal }", "fill='var(--c)'"),
    ("g { --c: #c08; --d: var(--c) } .a { fill: var(--d, red) }", ""),
    (".a { --c: var(--c); fill: var(--c, lime) }", ""),
    ("g { fill: orange } .a { fill: var(--missing) }", ""),
    ("g { --r: 200 } .a { fill: rgb(var(--r) 90 30) }", ""),
    ("", "fill='hsl(200deg 80% 40% / 0.5)'"),
    ("", "fill='hwb(120 10% 30%)'"),
    ("", "fill='oklch(0.65 0.12 250)'"),
    ("", "fill='oklab(0.7 0.1 0.05)'"),
    ("", "fill='lab(55 30 -40)'"),
    ("", "fill='lch(60 40 120)'"),
    ("", "fill='color(display-p3 0.3 0.6 0.4)'"),
    ("", "fill='color(srgb-linear 0.2 0.4 0.1)'"),
    ("", "fill='color-mix(in srgb, red 25%, blue)'"),
    ("", "fill='rebeccapurple'"),
    ("g { color: oklch(0.7 0.1 30) }", "fill='currentColor'"),
    (".a { fill: green; fill: nonsense(1) }", ""),
    (".a { fill: green !important }", "style='fill: red'"),
    (".a { fill: green } @media (prefers-color-scheme: dark) { .a { fill: red } }", ""),
    ("g > rect:first-child { fill: navy } rect { fill: red }", ""),
];

#[test]
#[ignore = "needs chromium and chromedriver"]
fn styles_give_the_colors_that_chromium_shows() {
    let script = "const [text, done] = arguments;
        const image = new Image();
        image.onload = () => {
          const canvas = new OffscreenCanvas(100, 100).getContext('2d');
          canvas.fillStyle = 'white';
          canvas.fillRect(0, 0, 100, 100);
          canvas.drawImage(image, 0, 0);
          done([...canvas.getImageData(50, 50, 1, 1).data.slice(0, 3)]);
        };
        image.src = 'data:image/svg+xml,' + encodeURIComponent(text);";
    let folder = Folder::new();
    let browser = Browser::start(&folder.path(""));
    let mut misses = Vec::new();
    for (sheet, attributes) in STYLES {
        let square = format!("<rect class='a' width='100' height='100' {attributes}/>");
        let text = svg(&format!("<style>{sheet}</style><g>{square}</g>"));
        let theirs = browser.send("/execute/async", json!({"script": script, "args": [text]}));
        let theirs: [u8; 3] = serde_json::from_value(theirs).unwrap();
        folder.write("it.svg", &text);
        let ours = show(&folder, "it.svg", SIZE).0.at(50, 50);
        if theirs.iter().zip(ours).any(|(a, b)| a.abs_diff(b) > 1) {
            misses.push(format!("{sheet} {attributes}: {ours:?}, not {theirs:?}"));
        }
    }
    assert!(misses.is_empty(), "{}", misses.join("\n"));
}
