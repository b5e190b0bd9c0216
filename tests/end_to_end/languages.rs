//! Text in other scripts and directions. The ignored tests use Debian's Noto fonts.

use scene::frame::kurbo::Rect;

use crate::picture::Picture;
use crate::support::{Folder, Run};

const GREETINGS: [(&str, &str, &str); 8] = [
    ("ar", "Noto Sans Arabic", "سنة 2027 سعيدة"),
    ("he", "Noto Sans Hebrew", "שנה טובה (2027) Dana"),
    ("hi", "Noto Sans Devanagari", "नव वर्ष की हार्दिक शुभकामनाएँ"),
    ("th", "Noto Sans Thai", "สวัสดีปีใหม่ น้ำแข็ง"),
    ("ja", "Noto Sans CJK JP", "メリークリスマス、今年も直ぐ"),
    ("ko", "Noto Sans CJK KR", "새해 복 많이 받으세요"),
    ("zh", "Noto Sans CJK SC", "圣诞快乐，一直平安"),
    ("en", "Noto Color Emoji", "Joy 🎄❤️👩🏽‍🚀🇳🇴"),
];

fn is_lit(pixel: [u8; 4]) -> bool {
    pixel[..3].iter().any(|&channel| channel > 90)
}

/// White on black, with the machine's own fonts. Returns what was said too.
fn written(text: &str, keys: &str) -> (Picture, String) {
    let layer = format!("{{type: text, size: 48, color: white, text: '{text}', {keys}}}");
    let folder =
        Folder::with_scene(&format!("{{size: 900x140, background: black, layers: [{layer}]}}"));
    let run = Run::of(folder.command("render scene.yaml -o out.png").env_remove("FERNFALL_FONTS"));
    let said = run.succeeds().stderr;
    (Picture::read(&folder.path("out.png")), said)
}

/// How unlike two parts of pictures are, from 0 to 1, when compared in blocks of a few pixels.
fn unlikeness([one, other]: [(&Picture, Rect); 2]) -> f64 {
    const BLOCK: usize = 6;
    let blocks = |(picture, area): (&Picture, Rect)| -> Vec<f64> {
        let (across, down) = (one.1.width() as usize / BLOCK, one.1.height() as usize / BLOCK + 1);
        let sum = |index: usize| {
            let (left, top) = (
                area.x0 as usize + index / 3 % across * BLOCK,
                area.y0 as usize + index / 3 / across * BLOCK,
            );
            (0..BLOCK * BLOCK)
                .map(|part| {
                    f64::from(picture.at(left + part % BLOCK, top + part / BLOCK)[index % 3])
                })
                .sum()
        };
        (0..3 * across * down).map(sum).collect()
    };
    let (one, other) = (blocks(one), blocks(other));
    let difference: f64 = one.iter().zip(&other).map(|(a, b)| (a - b).abs()).sum();
    difference / one.iter().chain(&other).sum::<f64>()
}

/// Whether the left end of a line shows what `start` does alone.
fn starts_with(line: &str, start: &str) -> bool {
    let [line, start] = [line, start]
        .map(|text| written(text, "font: serif, anchor: left, position: [0.1, 0.5]").0);
    let area = start.bounds_of(is_lit);
    unlikeness([(&start, area), (&line, area)]) < 0.02
}

#[test]
fn digits_and_latin_keep_their_order_in_a_line_that_runs_from_the_right() {
    assert!(starts_with("שנה טובה 2027", "2027") && !starts_with("שנה טובה 2027", "7202"));
    assert!(starts_with("שלום Dana Levi", "Dana Levi"));
    // In a line that runs from the left, a right-to-left phrase is turned round in its place.
    assert!(starts_with("Hi שנה טובה!", "Hi טובה"));
    // A bracket is mirrored, so that it still opens towards its contents.
    assert!(starts_with("שנה (2027)", "(2027)"));
}

#[test]
#[ignore = "needs fonts-noto-core"]
fn a_year_in_an_arabic_line_is_not_reversed() {
    assert!(starts_with("سنة سعيدة 2027", "2027") && !starts_with("سنة سعيدة 2027", "7202"));
}

#[test]
#[ignore = "needs fonts-noto-color-emoji"]
fn emoji_are_in_color_and_a_sequence_is_one_picture() {
    let (tree, said) = written("🎄", "");
    assert!(said.contains("Noto Color Emoji"), "{said}");
    assert!(tree.count(|[red, green, ..]| green > 100 && red < green / 2) > 300);
    assert!(written("❤️", "").0.count(|[red, green, ..]| red > 200 && green < 100) > 1000);
    assert!(written("👨‍👩‍👧", "").0.bounds_of(is_lit).width() < 62.0);
}

#[test]
#[ignore = "needs Chromium, fonts-noto-core, fonts-noto-cjk and fonts-noto-color-emoji"]
fn greetings_look_as_chromium_draws_them() {
    for (language, family, text) in GREETINGS {
        let (ours, said) = written(text, &format!("font: Noto Sans, language: {language}"));
        assert!(said.contains(family), "{said}");
        let theirs = in_chromium(language, family, text);
        let areas = [&ours, &theirs].map(|picture| (picture, picture.bounds_of(is_lit)));
        let (widths, unlikeness) = (areas.map(|(_, area)| area.width()), unlikeness(areas));
        assert!(
            (widths[0] - widths[1]).abs() <= 3.0 && unlikeness < 0.15,
            "{text}: {widths:?}, {unlikeness}"
        );
    }
}

fn in_chromium(language: &str, family: &str, text: &str) -> Picture {
    let folder = Folder::new();
    let style = format!(
        "body {{background: black; color: white; text-align: center; \
         font: 48px 'Noto Sans', '{family}'; text-rendering: geometricPrecision}}"
    );
    folder.write("page.html", format!("<!doctype html><meta charset=utf-8><style>{style}</style><p lang={language} dir=auto>{text}"));
    let mut chromium = folder.program(
        "chromium",
        "--headless --disable-gpu --disable-lcd-text --font-render-hinting=none --no-first-run \
         --disable-background-networking --disable-component-update --disable-sync \
         --user-data-dir=profile --window-size=900,400 --screenshot=page.png page.html",
    );
    chromium.args(crate::webdriver::sandbox_flag(&folder.path("")));
    Run::of(&mut chromium).succeeds();
    Picture::read(&folder.path("page.png"))
}
