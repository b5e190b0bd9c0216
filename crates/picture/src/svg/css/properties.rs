//! Which properties are heeded, and each one's value in a form that `usvg` reads.

use std::collections::HashMap;
use std::str::FromStr;
use std::sync::LazyLock;

use svgtypes::{Angle, FontShorthand, Length, Paint, Transform};

use super::{colors, syntax};

/// What a property's value is.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Color,
    /// A colour, `none`, or a gradient or pattern by its id.
    Paint,
    /// `none`, or an element by its id.
    Reference,
    Length,
    Filter,
    Transform,
    /// Keywords and numbers, which are passed on as they are.
    Other,
}

/// The properties that `usvg` heeds, which may also be attributes.
const HEEDED: [(Kind, &str); 7] = [
    (Kind::Color, "background-color color flood-color lighting-color stop-color"),
    (Kind::Paint, "fill stroke"),
    (Kind::Reference, "clip-path marker-end marker-mid marker-start mask"),
    (Kind::Length, "stroke-dashoffset stroke-width"),
    (Kind::Filter, "filter"),
    (Kind::Transform, "transform"),
    (
        Kind::Other,
        "alignment-baseline baseline-shift clip-rule color-interpolation \
         color-interpolation-filters direction display dominant-baseline fill-opacity fill-rule \
         flood-opacity font-family font-kerning font-optical-sizing font-size font-size-adjust \
         font-stretch font-style font-variant font-variation-settings font-weight image-rendering \
         isolation letter-spacing mask-type mix-blend-mode opacity overflow paint-order \
         shape-rendering stop-opacity stroke-dasharray stroke-linecap stroke-linejoin \
         stroke-miterlimit stroke-opacity text-anchor text-decoration text-rendering \
         transform-origin unicode-bidi visibility word-spacing writing-mode",
    ),
];

/// Properties that stand for an attribute of a shape or a picture.
const GEOMETRY: &str = "cx cy height r rx ry width x y";
const SHAPES: &str = "circle ellipse image rect";

/// Properties, or the starts of their names, that change nothing in a still picture of an SVG: they
/// are for the page around it, for a pointer, or for one editor or browser.
const HARMLESS: &str = "- animation- aspect-ratio background- block-progression border bottom \
    box-sizing clip color-profile color-rendering color-scheme cursor cx cy enable-background flex \
    float glyph-orientation height inline-size kerning left line-height margin max- min- outline \
    padding pointer-events position r rx ry right shape- solid- text-align text-decoration- \
    text-indent text-orientation text-overflow top touch-action transition user-select \
    vertical-align white-space width will-change x y z-index";

/// Values that leave any property as it is by default.
const NEUTRAL: &str = "none normal auto 0 0px inherit initial unset view-box";

/// What `initial` stands for, for the inherited properties that it is used with.
const INITIAL: [(&str, &str); 7] = [
    ("color", "black"),
    ("fill", "black"),
    ("fill-opacity", "1"),
    ("stroke", "none"),
    ("stroke-dasharray", "none"),
    ("stroke-opacity", "1"),
    ("stroke-width", "1"),
];

fn is_among(word: &str, words: &str) -> bool {
    words.split(' ').any(|own| own == word)
}

/// `None` if `usvg` does not heed the property.
pub(super) fn kind_of(property: &str) -> Option<Kind> {
    static KINDS: LazyLock<HashMap<&str, Kind>> = LazyLock::new(|| {
        let each =
            |(kind, names): (Kind, &'static str)| names.split(' ').map(move |name| (name, kind));
        HEEDED.into_iter().flat_map(each).collect()
    });
    KINDS.get(property).copied()
}

/// Whether it is no attribute, so that `usvg` has to find it in `style`.
pub(in crate::svg) fn is_only_read_in_style(property: &str) -> bool {
    matches!(property, "font-kerning" | "image-rendering" | "isolation" | "mix-blend-mode")
}

/// The attributes that a declaration sets on an element, with `None` for one that it takes back.
/// `None` if it matters and is not read.
pub(super) fn attributes<'a>(
    element: &str,
    property: &'a str,
    value: &str,
) -> Option<Vec<(&'a str, Option<String>)>> {
    let one = |name, value: Option<String>| Some(vec![(name, Some(value?))]);
    let keyword = value.to_ascii_lowercase();
    match (property, kind_of(property)) {
        _ if value.is_empty() => Some(Vec::new()),
        (_, Some(_)) if keyword == "inherit" => one(property, Some(keyword)),
        (_, Some(_)) if is_among(&keyword, "initial unset revert") => {
            let initial =
                INITIAL.iter().find(|(name, _)| *name == property && keyword == "initial");
            Some(vec![(property, initial.map(|(_, value)| value.to_string()))])
        }
        (_, Some(kind)) => one(property, plain(kind, value)),
        ("marker", _) => {
            let marker = plain(Kind::Reference, value)?;
            Some(
                ["marker-start", "marker-mid", "marker-end"]
                    .map(|name| (name, Some(marker.clone())))
                    .into(),
            )
        }
        ("font", _) if keyword != "inherit" => font(value),
        ("background", _) if keyword != "none" => one("background-color", colors::plain(value)),
        ("d", _) if element == "path" => one("d", path_data(value)),
        _ if is_among(property, GEOMETRY) && is_among(element, SHAPES) && keyword != "auto" => {
            one(property, plain(Kind::Length, value))
        }
        _ => (is_among(&keyword, NEUTRAL) || is_harmless(property)).then(Vec::new),
    }
}

fn is_harmless(property: &str) -> bool {
    let is_start = |start: &str| {
        let rest = property.strip_prefix(start);
        rest.is_some_and(|rest| rest.is_empty() || start.ends_with('-') || rest.starts_with('-'))
    };
    property != "animation-name" && HARMLESS.split(' ').any(is_start)
}

fn plain(kind: Kind, value: &str) -> Option<String> {
    let keyword = value.to_ascii_lowercase();
    let as_it_is = |is_read: bool| is_read.then(|| value.to_owned());
    match kind {
        Kind::Paint | Kind::Reference | Kind::Filter if keyword == "none" => Some(keyword),
        Kind::Color => syntax::words(value).next().and_then(colors::plain),
        Kind::Paint => paint(value),
        Kind::Reference => as_it_is(keyword.starts_with("url(")),
        Kind::Length => as_it_is(Length::from_str(value).is_ok()),
        Kind::Filter => filter(value),
        Kind::Transform => transform(&keyword, value),
        Kind::Other => as_it_is(!value.contains('(')),
    }
}

/// What follows a colour is its name in a printer's profile, and what follows `url(…)` a fallback.
fn paint(value: &str) -> Option<String> {
    let mut words = syntax::words(value);
    let first = words.next()?;
    let fallback = words.next().map(|word| colors::plain(word).unwrap_or_else(|| "none".into()));
    let linked =
        || Paint::from_str(first).ok().map(|_| format!("{first} {}", fallback.unwrap_or_default()));
    colors::plain(first).or_else(linked)
}

/// A list of functions, of which `drop-shadow` takes a colour.
fn filter(value: &str) -> Option<String> {
    let function = |text: &str| match syntax::call(text)? {
        (name, arguments) if name == "drop-shadow" => {
            let word = |word: &str| colors::plain(word).unwrap_or_else(|| word.into());
            Some(format!(
                "{name}({})",
                syntax::words(arguments).map(word).collect::<Vec<_>>().join(" ")
            ))
        }
        _ => Some(text.to_owned()),
    };
    let list = syntax::words(value).map(function).collect::<Option<Vec<_>>>()?.join(" ");
    let is_read = svgtypes::FilterValueListParser::from(list.as_str()).all(|item| item.is_ok());
    is_read.then_some(list)
}

/// CSS gives the numbers units, and has more functions than the attribute.
fn transform(lower_case: &str, value: &str) -> Option<String> {
    if Transform::from_str(value).is_ok() {
        return Some(value.into());
    }
    if lower_case == "none" {
        return Some("scale(1)".into());
    }
    let number = |text: &str| {
        let pixels = text.strip_suffix("px").unwrap_or(text).parse().ok();
        pixels.or_else(|| Angle::from_str(text).ok().map(|angle| angle.to_degrees()))
    };
    let function = |text: &str| {
        let (name, arguments) = syntax::call(text)?;
        let numbers: Vec<f64> =
            syntax::split(arguments, &[',']).map(number).collect::<Option<_>>()?;
        Some(match (name.as_str(), &numbers[..]) {
            ("translate" | "translatex", [x]) => format!("translate({x})"),
            ("translatey", [y]) => format!("translate(0 {y})"),
            ("translate", [x, y]) | ("translate3d", [x, y, _]) => format!("translate({x} {y})"),
            ("translatez", [_]) => String::new(),
            ("scale", [both]) => format!("scale({both})"),
            ("scalex", [x]) => format!("scale({x} 1)"),
            ("scaley", [y]) => format!("scale(1 {y})"),
            ("scale", [x, y]) | ("scale3d", [x, y, _]) => format!("scale({x} {y})"),
            ("rotate" | "rotatez", [angle]) => format!("rotate({angle})"),
            ("skew" | "skewx", [angle]) => format!("skewX({angle})"),
            ("skewy", [angle]) => format!("skewY({angle})"),
            ("matrix", [a, b, c, d, e, f]) => format!("matrix({a} {b} {c} {d} {e} {f})"),
            _ => return None,
        })
    };
    lower_case.split_inclusive(')').map(function).collect()
}

/// `font: italic bold 12px serif` sets each part, and resets those that it leaves out.
fn font(value: &str) -> Option<Vec<(&'static str, Option<String>)>> {
    let font = FontShorthand::from_str(value).ok()?;
    let parts = [
        ("font-style", font.font_style),
        ("font-variant", font.font_variant),
        ("font-weight", font.font_weight),
        ("font-stretch", font.font_stretch),
        ("font-size", Some(font.font_size)),
        ("font-family", Some(font.font_family)),
    ];
    Some(parts.map(|(name, value)| (name, Some(value.unwrap_or("normal").into()))).into())
}

/// Of `path("M0 0…")`.
fn path_data(value: &str) -> Option<String> {
    let (_, data) = syntax::call(value).filter(|(name, _)| name == "path")?;
    Some(data.trim_matches(['"', '\'']).into())
}
