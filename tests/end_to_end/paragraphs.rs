//! Text in a box, its spacing, its gradient, and snow on top.

use proptest::prelude::*;
use scene::frame::kurbo::{Rect, Shape};
use scene::frame::{Element, Text};

use crate::support::{draw, load, on_black};

fn text_of(keys: &str) -> Text {
    match &load(&format!("{{size: 400x300, layers: [{{type: text, {keys}}}]}}")).frame(0.0).items[0]
        .element
    {
        Element::Text(text) => text.clone(),
        other => panic!("{other:?}"),
    }
}

fn ink(text: &Text) -> Rect {
    text.to_pixels.transform_rect_bbox(text.outline.bounding_box())
}

fn size(text: &Text) -> f64 {
    text.to_pixels.determinant().abs().sqrt()
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 48, rng_seed: proptest::test_runner::RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn words_stay_inside_their_box_and_none_is_lost(
        words in "[A-ZÅa-z]{1,12}( [a-zé]{1,9}){0,30}",
        (width, height) in (0.1..0.9, 0.1..0.9),
        (anchor, across, down) in prop::sample::select(vec![("center", 0.5, 0.5), ("top-left", 0.0, 0.0), ("right", 1.0, 0.5)]),
    ) {
        let text = text_of(&format!("text: '{words}', box: [{width}, {height}], anchor: {anchor}"));
        let (width, height) = (400.0 * width, 300.0 * height);
        let room = Rect::from_origin_size((200.0 - across * width, 150.0 - down * height), (width, height));
        prop_assert!(room.inset(0.01).contains_rect(ink(&text)));
        prop_assert_eq!(text.outline.elements().len(), text_of(&format!("text: '{words}'")).outline.elements().len());
    }
}

#[test]
fn it_is_as_large_as_the_best_of_all_ways_to_break_it() {
    let words = ["one", "merry", "and", "wonderful", "new", "year"];
    let broken = |breaks: usize| {
        let with_gap = |(index, word): (usize, &&str)| {
            format!("{word}{}", if breaks >> index & 1 == 1 { "\\n" } else { "\u{a0}" })
        };
        words.iter().enumerate().map(with_gap).collect::<String>()
    };
    for room in ["[0.9, 0.2]", "[0.5, 0.5]", "[0.3, 0.9]"] {
        let size_of =
            |words: &str| size(&text_of(&format!("text: \"{words}\", font: sans, box: {room}")));
        let best = (0..32).map(|breaks| size_of(&broken(breaks))).fold(0.0, f64::max);
        assert!(size_of(&words.join(" ")) > 0.96 * best, "{room}");
    }
}

#[test]
fn with_a_size_it_shrinks_only_if_it_must_and_warns_when_too_small() {
    let words = "text: a merry and wonderful new year, size: 30";
    let [roomy, tight] = ["0.6", "0.15"].map(|room| text_of(&format!("{words}, box: {room}")));
    assert!(
        (size(&roomy) - 30.0).abs() < 1e-9 && ink(&roomy).height() > 45.0 && size(&tight) < 20.0
    );
    let tiny = load(&format!("{{size: 400x300, layers: [{{type: text, {words}, box: 0.06}}]}}"));
    assert!(tiny.warnings()[0].message.contains("too small to read"));
}

#[test]
fn a_wrapped_line_runs_the_way_of_its_paragraph() {
    // On the second line, `I` comes first and so is on the right of the taller Hebrew letter.
    let [wrapped, by_hand] = ["שלוםשלום I ל", "שלוםשלום\\n\u{200f}I ל"]
        .map(|words| text_of(&format!("text: \"{words}\", size: 40, box: [0.42, 0.9]")));
    assert!(ink(&wrapped).height() > 60.0);
    assert_eq!(wrapped.outline, by_hand.outline);
}

#[test]
fn spacing_is_in_font_sizes() {
    let inked = |keys: &str| {
        ink(&text_of(&format!("text: \"HHHH\\nHHHH\", font: sans, size: 20, {keys}"))).size()
    };
    let (usual, spaced) = (inked(""), inked("letter_spacing: 0.5, line_height: 2"));
    assert!(
        (spaced.width - usual.width - 30.0).abs() < 1e-6
            && (spaced.height - usual.height - 16.0).abs() < 1e-6
    );
}

#[test]
fn a_gradient_runs_down_the_letters() {
    let picture = draw(
        &on_black(
            100,
            "type: text, text: I, font: sans, weight: 900, size: 120, color: {gradient: [red, blue]}",
        ),
        0.0,
    );
    let (top, foot) = (picture.at(50, 12), picture.at(50, 88));
    assert!(top[0] > 220 && top[2] < 90 && foot[2] > 220 && foot[0] < 70, "{top:?} {foot:?}");
}

#[test]
fn snow_lies_only_on_top() {
    for layer in [
        "type: shape, shape: rectangle, box: 0.5, fill: red",
        "type: text, text: I, font: sans, weight: 900, size: 138, color: red",
        r"type: math, tex: '\blacksquare', size: 148, color: red",
    ] {
        let [bare, snowy] = ["false", "1"]
            .map(|amount| draw(&on_black(200, &format!("{layer}, snow_cover: {amount}")), 0.0));
        let (own, snow) =
            (bare.bounds_of(|pixel| pixel[0] > 128), snowy.bounds_of(|pixel| pixel[2] > 128));
        assert!(
            bare.count(|pixel| pixel[2] > 128) == 0 && snow.width() > 0.8 * own.width(),
            "{layer}"
        );
        assert!(
            snow.y0 < own.y0 - 3.0 && snow.y1 > own.y0 && snow.y1 < own.y0 + 12.0,
            "{layer}: {snow:?} {own:?}"
        );
    }
}
