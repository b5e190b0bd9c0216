//! Line ends, colour glyphs, and words in a PDF.

use super::{assert_near, assert_says, copy_of, picture};
use crate::support::{Folder, Run, project};

const YELLOW: [u8; 3] = [255, 255, 0];
const BLUE: [u8; 3] = [0, 0, 255];
const NAVY: [u8; 3] = [0, 0, 128];

fn is([red, green, blue]: [u8; 3]) -> impl Fn([u8; 4]) -> bool {
    move |pixel| pixel == [red, green, blue, 255]
}

#[test]
fn every_line_end_of_unicode_breaks_a_text() {
    let folder = copy_of("scenes");
    let scene = String::from_utf8(folder.read("line-separator.yaml")).unwrap();
    let with = |end: &str| {
        folder.write("scene.yaml", scene.replace(r"\L", end).replace(r"\v", end));
        picture(&folder, "scene.yaml")
    };
    let three_lines = with(r"\n");
    assert_eq!(picture(&folder, "line-separator.yaml"), three_lines);
    for end in [r"\P", r"\N", r"\r", r"\r\n", r"\f"] {
        assert_eq!(with(end), three_lines, "{end}");
    }
}

#[test]
fn a_line_separator_does_not_end_a_comment() {
    let folder = Folder::with_scene("size: 9x9 # not\u{2028}background: red\nbackground: blue\n");
    assert_near(picture(&folder, "scene.yaml").at(4, 4), BLUE, 0);
}

#[test]
fn a_color_glyph_has_the_texts_color_and_keeps_its_hole() {
    let picture = picture(&copy_of("scenes"), "colr.yaml");
    assert!(picture.count(is(YELLOW)) > 1000);
    // The right half has the second glyph, which is a frame.
    let is_lit = |x: usize| !is(NAVY)(picture.at(x, picture.height() / 2));
    let edges = (100..picture.width).filter(|&x| is_lit(x) != is_lit(x - 1));
    assert!(edges.count() >= 4);
}

#[test]
fn a_color_glyphs_parts_cut_each_other() {
    // Each letter is a square in the text's colour, set on a blue one that it partly covers.
    // These are the colours where there is only the blue one, both, and only the other.
    let folder = copy_of("scenes");
    for (letter, expected) in [
        ("A", [NAVY, YELLOW, NAVY]),
        ("B", [NAVY, BLUE, NAVY]),
        ("C", [NAVY, NAVY, YELLOW]),
        ("D", [BLUE, NAVY, NAVY]),
        ("E", [BLUE, YELLOW, NAVY]),
        ("F", [NAVY, BLUE, YELLOW]),
        ("G", [BLUE, NAVY, YELLOW]),
    ] {
        let layer =
            format!("{{type: text, text: {letter}, font: cuts.ttf, size: 100, color: yellow}}");
        folder
            .write("scene.yaml", format!("{{size: 200x200, background: navy, layers: [{layer}]}}"));
        let picture = picture(&folder, "scene.yaml");
        for (x, color) in [65, 100, 135].into_iter().zip(expected) {
            assert!(is(color)(picture.at(x, 100)), "{letter} at {x}: {:?}", picture.at(x, 100));
        }
    }
}

#[test]
#[ignore = "needs node, and `npm ci` in web/"]
fn firefoxs_viewer_finds_the_words_of_a_pdf() {
    let folder = copy_of("scenes");
    let scene = String::from_utf8(folder.read("pdf-words.yaml")).unwrap();
    for words in ["Merry Christmas", "Žluť (a\\b) Привет"] {
        folder.write("scene.yaml", scene.replace("\"Merry Christmas\"", &format!("'{words}'")));
        folder.run("render scene.yaml -o out.pdf").succeeds();
        let mut node = folder.program("node", "");
        let found = Run::of(node.arg(project("tests/pdf/words.mjs")).arg("out.pdf")).succeeds();
        assert_says(&found.stdout, words);
    }
}
