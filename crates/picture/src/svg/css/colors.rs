//! The colours of CSS Color 4, with `color-mix` and `light-dark`, as they show on an sRGB screen.

use color::{ColorSpaceTag, DynamicColor, HueDirection, Srgb, parse_color};

use super::syntax;

/// Functions inside one another.
const MOST_DEPTH: usize = 8;

/// A colour as `usvg` reads it. What sRGB cannot show is clipped, as browsers do.
pub(super) fn plain(value: &str) -> Option<String> {
    if value.eq_ignore_ascii_case("currentcolor") {
        return Some("currentColor".into());
    }
    let bytes = read(value, 0)?.to_alpha_color::<Srgb>().to_rgba8();
    Some(format!("#{:08x}", u32::from_be_bytes(bytes.to_u8_array())))
}

fn read(value: &str, depth: usize) -> Option<DynamicColor> {
    match syntax::call(value).filter(|_| depth < MOST_DEPTH) {
        Some((name, arguments)) if name == "color-mix" => mixed(arguments, depth + 1),
        Some((name, arguments)) if name == "light-dark" => {
            read(syntax::split(arguments, &[',']).next()?, depth + 1)
        }
        // The system's colours for text and for the page behind it.
        _ if value.eq_ignore_ascii_case("canvastext") => parse_color("black").ok(),
        _ if value.eq_ignore_ascii_case("canvas") => parse_color("white").ok(),
        _ => parse_color(value).ok(),
    }
}

/// `in oklch longer hue, red 30%, blue`.
fn mixed(arguments: &str, depth: usize) -> Option<DynamicColor> {
    let parts: Vec<_> = syntax::split(arguments, &[',']).collect();
    let (method, first, second) = match parts[..] {
        [method, first, second] => (method, first, second),
        [first, second] => ("in oklab", first, second),
        _ => return None,
    };
    let (space, direction) = read_method(&method.to_ascii_lowercase())?;
    let ((first, first_share), (second, second_share)) =
        (ingredient(first, depth)?, ingredient(second, depth)?);
    let first_share = first_share.or(second_share.map(|share| 1.0 - share)).unwrap_or(0.5);
    let second_share = second_share.unwrap_or(1.0 - first_share);
    let total = first_share + second_share;
    // What the shares leave over is transparent.
    (total > 0.0).then(|| {
        let mixture = first.interpolate(second, space, direction).eval(second_share / total);
        mixture.multiply_alpha(total.min(1.0))
    })
}

fn read_method(method: &str) -> Option<(ColorSpaceTag, HueDirection)> {
    let words: Vec<_> = method.split_whitespace().collect();
    let ["in", space, hue @ ..] = &words[..] else { return None };
    let space = match *space {
        "hsl" => ColorSpaceTag::Hsl,
        "hwb" => ColorSpaceTag::Hwb,
        other => other.parse().ok()?,
    };
    let direction = match hue {
        [] | ["shorter", "hue"] => HueDirection::Shorter,
        ["longer", "hue"] => HueDirection::Longer,
        ["increasing", "hue"] => HueDirection::Increasing,
        ["decreasing", "hue"] => HueDirection::Decreasing,
        _ => return None,
    };
    Some((space, direction))
}

/// A colour, and the share that stands before or after it.
fn ingredient(text: &str, depth: usize) -> Option<(DynamicColor, Option<f32>)> {
    let share = |word: &str| {
        let percent: f32 = word.strip_suffix('%')?.parse().ok()?;
        (0.0..=100.0).contains(&percent).then_some(percent / 100.0)
    };
    let (color, share) = match syntax::words(text).collect::<Vec<_>>()[..] {
        [color] => (color, None),
        [first, second] if share(first).is_some() => (second, share(first)),
        [first, second] => (first, Some(share(second)?)),
        _ => return None,
    };
    Some((read(color, depth)?, share))
}
