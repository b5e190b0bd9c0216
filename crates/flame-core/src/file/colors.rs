//! A flame's palette, in any of the forms that files hold it in.

use super::hex;
use super::problem::Problem;
use super::xml::{Attribute, Tag};
use crate::palette::{Palette, mix};

/// Some programs save more than 256 colours, but none more than this.
const MOST_COLORS: usize = 4096;

/// Red, green, blue and alpha, from 0 to 1.
type Color = [f32; 4];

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
    let is_smooth =
        head.get("palette_mode").is_some_and(|mode| mode.value.eq_ignore_ascii_case("linear"));
    let Some(colors) = without_gaps(&entries) else {
        warnings.push(no_palette(head));
        return Ok(Palette::default());
    };
    let entry = |index: usize| colors[index * colors.len() / Palette::ENTRIES];
    let alphas: Vec<_> = (0..Palette::ENTRIES).map(|index| entry(index)[3]).collect();
    let rgb = |index| {
        let [rgb @ .., _] = entry(index);
        rgb
    };
    Ok(Palette::from_entries(rgb, is_smooth).with_alphas(&alphas))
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
    if tag.is("color") {
        return single_color(tag).map(|entry| vec![entry]);
    } else if !(tag.is("colors") || tag.is("palette")) {
        return Ok(Vec::new());
    }
    let is_rgba = tag.get("format").is_some_and(|format| format.value.eq_ignore_ascii_case("rgba"));
    let (text, layout) = match tag.get("data") {
        Some(data) => (data.value, "0RGB"),
        None => (tag.content, if is_rgba { "RGBA" } else { "RGB" }),
    };
    let count = tag.get("count").and_then(|count| count.number().ok());
    let text = text.get(..hex::MOST_CHARACTERS).unwrap_or(text);
    let bytes = hex::bytes(text, layout.len(), count.map(|count| count as usize));
    let bytes = bytes.ok_or_else(|| {
        let hint = format!("it takes {} hexadecimal digits for each colour", 2 * layout.len());
        Problem::new(tag.offset, "the palette is damaged", hint)
    })?;
    let color = |bytes: &[u8]| {
        let level = |channel| layout.find(channel).map_or(1.0, |at| f32::from(bytes[at]) / 255.0);
        ['R', 'G', 'B', 'A'].map(level)
    };
    Ok(bytes.chunks(layout.len()).map(color).enumerate().collect())
}

fn single_color(tag: &Tag<'_>) -> Result<(usize, Color), Problem> {
    let numbers = tag.get("rgb").or(tag.get("rgba")).map(Attribute::numbers).transpose()?;
    let alpha = tag.number_or("a", 255.0)?;
    let levels = match numbers.as_deref() {
        Some(&[red, green, blue]) => Some([red, green, blue, alpha]),
        numbers => numbers.and_then(|numbers| numbers.try_into().ok()),
    };
    match (tag.number_or("index", -1.0)?, levels) {
        (index @ 0.0.., Some(levels)) => {
            Ok((index as usize, levels.map(|level| (level / 255.0).clamp(0.0, 1.0) as f32)))
        }
        _ => Err(Problem::new(
            tag.offset,
            "this `<color>` lacks its index or its three numbers",
            r#"write `<color index="0" rgb="255 128 0"/>`"#,
        )),
    }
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
