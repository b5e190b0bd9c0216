//! The keys `text` and `template`: what the layer says at each time.

use serde_json::Value as Json;

use super::number_format::NumberFormat;
use crate::input::yaml::Node;
use crate::input::{Checked, Place, Report, spelling};
use crate::keys::Properties;
use crate::kinds::{Animated, Kind, Reader, Text};
use crate::limits;
use crate::time::Track;

#[derive(Clone, Copy, PartialEq)]
enum Words {
    Literal,
    /// With formulas in braces to fill in.
    Template,
}

pub(super) fn declare(p: &mut Properties<'_>) -> Track<String> {
    let text = p.keyed(
        "text",
        Words::Literal,
        "",
        "What it says; several lines are fine. Keyed, it changes at the keyframe.",
    );
    let template = p.keyed(
        "template",
        Words::Template,
        "",
        "Instead of `text`: one in which `{formula}` or `{formula:,.2f}` is filled in. `{{` is a \
         brace.",
    );
    let is_used = |words: &Track<String>| words.extremes().any(|words| !words.is_empty());
    if is_used(&text) && is_used(&template) {
        let hint = "keep one of the two; a `template` needs no formulas";
        p.report.error(template.place_at(0.0), "this layer has both `text` and `template`", hint);
    }
    if is_used(&template) { template } else { text }
}

impl Kind for Words {
    type Value = String;

    fn read(&self, node: &Node, reader: &mut Reader<'_>) -> Checked<String> {
        let (mut text, place) = (Text.read(node, reader)?, &node.place);
        check_length(&text, place, reader)?;
        // A text that varies is read at every frame, and once is enough for this.
        if !reader.env.is_rereading {
            warn_if_cut_short(&text, place, reader);
        }
        if text.contains("\\n") {
            let hint = "for a new line, put the text in double quotes";
            reader.warn(place, "this `\\n` will be drawn as it stands", hint);
        }
        if *self == Self::Template {
            text = filled_in(&text, place, reader)?;
            check_length(&text, place, reader)?;
        }
        Ok(text)
    }

    fn schema(&self) -> Json {
        Text.schema()
    }
}

impl Animated for Words {
    fn mix(&self, from: &String, _: &String, _: f64) -> String {
        from.clone()
    }

    /// Words always change at a stroke.
    fn joins(&self, _: &String, _: &String) -> bool {
        true
    }
}

/// Without quotes, ` #` starts a comment. A comment that is meant as one has a space after that.
fn warn_if_cut_short(text: &str, start: &Place, report: &Report) {
    // A text without quotes is in the file as it stands, but for its line breaks and indentation.
    let (mut place, mut unmatched) = (start.clone(), text.trim());
    let mut lines = start.source.text().lines().skip(start.line);
    let mut line = start.split_line().1;
    while let Some(rest) = unmatched.strip_prefix(line.trim()).filter(|rest| !rest.is_empty()) {
        let Some(next) = lines.next() else { return };
        (unmatched, line) = (rest.trim_start(), next.trim_start());
        (place.line, place.column) =
            (place.line + 1, 1 + next.chars().count() - line.chars().count());
    }
    let Some(after) = line.strip_prefix(unmatched).filter(|_| !text.is_empty()) else { return };
    let Some(comment) = after.trim_start().strip_prefix('#') else { return };
    let is_number =
        after.starts_with(" # ") && comment.trim_start().starts_with(|c: char| c.is_ascii_digit());
    if is_number || comment.starts_with(|c: char| !c.is_whitespace() && c != '#') {
        place.column += line.chars().count() - comment.chars().count() - 1;
        let whole = serde_json::json!(format!("{text}{}", after.trim_end()));
        report.warn(
            &place,
            "from this `#` on the line is a comment, so the text stops here",
            format!("to keep it, put the text in quotes: {whole}"),
        );
    }
}

fn check_length(text: &str, place: &Place, report: &Report) -> Checked<()> {
    if text.chars().count() <= limits::CHARACTERS {
        return Ok(());
    }
    let message = format!("the text is longer than the limit of {} characters", limits::CHARACTERS);
    Err(report.error(place, message, "shorten it"))
}

fn filled_in(mut template: &str, place: &Place, reader: &mut Reader<'_>) -> Checked<String> {
    let mut text = String::new();
    while let Some((before, after)) = template.split_once('{') {
        text += &before.replace("}}", "}");
        if let Some(rest) = after.strip_prefix('{') {
            text.push('{');
            template = rest;
            continue;
        }
        let Some((field, rest)) = after.split_once('}') else {
            let hint = "close it with `}`, or write `{{` for a brace";
            return Err(reader.error(place, "a `{` in this template is not closed", hint));
        };
        text += &written_field(field, place, reader)?;
        template = rest;
    }
    Ok(text + &template.replace("}}", "}"))
}

/// What stands in place of `{field}`.
fn written_field(field: &str, place: &Place, reader: &mut Reader<'_>) -> Checked<String> {
    reader.words(field).map_or_else(|| written_number(field, place, reader), Ok)
}

/// The result of `formula` or `formula:format`.
pub(in crate::layers) fn written_number(
    field: &str,
    place: &Place,
    reader: &mut Reader<'_>,
) -> Checked<String> {
    let (formula, format) = field.split_once(':').unwrap_or((field, ""));
    let Some(format) = NumberFormat::parse(format.trim()) else {
        return Err(reader.error(
            place,
            format!("`{}` is not a number's format", spelling::excerpt(format)),
            "write it like `{n:.2f}`, `{n:,.0f}`, `{n:03d}` or `{u:.0%}`",
        ));
    };
    Ok(format.write(reader.compute(formula, place)?))
}
