//! A flame's palette, in any of the forms that files hold it in.

use super::problem::Problem;
use super::xml::Tag;
use crate::palette::{Palette, mix};

/// Some programs save more than 256 colours, but none more than this.
const MOST_COLORS: usize = 4096;

type Color = [f32; 3];

pub(super) fn read(
    head: &Tag<'_>,
    children: &[Tag<'_>],
    warnings: &mut Vec<Problem>,
) -> Result<Palette, Problem> {
    let mut entries = vec![None; Palette::ENTRIES];
    for tag in children {
        for (index, color) in colors_of(tag)? {
            if index >= MOST_COLORS {
                let message = format!("the palette has more than {MOST_COLORS} colours");
                return Err(Problem::new(tag.offset, message, "a palette has 256"));
            }
            entries.resize(entries.len().max(index + 1), None);
            entries[index] = Some(color);
        }
    }
    let Some(colors) = without_gaps(&entries) else {
        warnings.push(no_palette(head));
        return Ok(Palette::default());
    };
    let is_smooth =
        head.get("palette_mode").is_some_and(|mode| mode.value.eq_ignore_ascii_case("linear"));
    Ok(Palette::from_entries(|index| colors[index * colors.len() / Palette::ENTRIES], is_smooth))
}

fn no_palette(head: &Tag<'_>) -> Problem {
    let hint = "in a scene, choose the colours with `palette`";
    match head.get("palette") {
        Some(number) => number.problem(
            "gives only a number in flam3's own collection, so the colours are not the author's",
            format!("{hint}; or have `flam3-genome` write them into the file"),
        ),
        None => Problem::new(
            head.offset,
            "the file holds no palette, so the colours are not the author's",
            hint,
        ),
    }
}

/// The entries that a tag sets.
fn colors_of(tag: &Tag<'_>) -> Result<Vec<(usize, Color)>, Problem> {
    let is_rgba = tag.get("format").is_some_and(|format| format.value.eq_ignore_ascii_case("rgba"));
    if tag.is("color") {
        single_color(tag).map(|entry| vec![entry])
    } else if (tag.is("colors") || tag.is("palette"))
        && let Some(data) = tag.get("data")
    {
        hex_colors(tag, data.value, 4, 1)
    } else if tag.is("palette") {
        hex_colors(tag, tag.content, if is_rgba { 4 } else { 3 }, usize::from(is_rgba))
    } else {
        Ok(Vec::new())
    }
}

fn single_color(tag: &Tag<'_>) -> Result<(usize, Color), Problem> {
    let numbers = tag.get("rgb").or(tag.get("rgba")).map(|attribute| attribute.numbers());
    match (tag.number_or("index", -1.0)?, numbers.transpose()?.as_deref()) {
        (index @ 0.0.., Some(&[red, green, blue] | &[red, green, blue, _])) => Ok((
            index as usize,
            [red, green, blue].map(|value| (value / 255.0).clamp(0.0, 1.0) as f32),
        )),
        _ => Err(Problem::new(
            tag.offset,
            "this `<color>` lacks its index or its three numbers",
            r#"write `<color index="0" rgb="255 128 0"/>`"#,
        )),
    }
}

/// Colours of so many `bytes` in hexadecimal, of which red is the one at `red_at`.
fn hex_colors(
    tag: &Tag<'_>,
    text: &str,
    bytes: usize,
    red_at: usize,
) -> Result<Vec<(usize, Color)>, Problem> {
    let digits = text.chars().filter(|c| !c.is_whitespace()).take(2 * bytes * (MOST_COLORS + 1));
    let digits: Option<Vec<u32>> = digits.map(|c| c.to_digit(16)).collect();
    let digits = digits.filter(|digits| digits.len() % (2 * bytes) == 0).ok_or_else(|| {
        let hint = format!("it takes {} hexadecimal digits for each colour", 2 * bytes);
        Problem::new(tag.offset, "the palette is damaged", hint)
    })?;
    let color = |digits: &[u32]| {
        [0, 1, 2]
            .map(|channel| 2 * (red_at + channel))
            .map(|at| (16 * digits[at] + digits[at + 1]) as f32 / 255.0)
    };
    Ok(digits.chunks(2 * bytes).map(color).enumerate().collect())
}

/// Blends across the missing entries, going round from the last to the first.
fn without_gaps(entries: &[Option<Color>]) -> Option<Vec<Color>> {
    let given: Vec<_> =
        entries.iter().enumerate().filter_map(|(index, color)| Some((index, (*color)?))).collect();
    let &(first, first_color) = given.first()?;
    let mut colors = vec![first_color; entries.len()];
    let ends = given.iter().skip(1).copied().chain([(first + entries.len(), first_color)]);
    for (&(start, from), (end, to)) in given.iter().zip(ends) {
        for index in start..end {
            colors[index % entries.len()] =
                mix(from, to, (index - start) as f64 / (end - start) as f64);
        }
    }
    Some(colors)
}
