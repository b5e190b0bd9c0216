//! Scenes that were pasted with the Markdown fence around them.

use std::ops::Range;

use crate::mistake::{Mistake, OUTSIDE_FENCE, Parsed, SECOND_FENCE};

/// The languages that a fence around a scene may name.
const LANGUAGES: [&str; 4] = ["", "yaml", "yml", "json"];

pub(crate) struct Fenced {
    /// The lines between the fences.
    pub inside: Range<usize>,
    /// For the first words outside them, if there are any.
    pub warning: Option<Mistake>,
}

/// A line of backticks or tildes.
struct Fence<'a> {
    line: Range<usize>,
    language: &'a str,
}

/// The one fenced block of YAML in the text from `start` on, if it has any.
pub(crate) fn find(text: &str, start: usize) -> Parsed<Option<Fenced>> {
    let fences = fences(text, start);
    let is_yaml =
        |pair: &&[Fence<'_>]| LANGUAGES.contains(&pair[0].language.to_lowercase().as_str());
    let blocks: Vec<_> = fences.chunks(2).filter(is_yaml).collect();
    let (opening, closing) = match blocks[..] {
        [] => return Ok(None),
        // Only the closing fence was copied with it.
        [[Fence { line, language: "" }]] if text[line.end..].trim().is_empty() => {
            (start..start, line.clone())
        }
        [pair] => {
            let closing = pair.get(1).map_or(text.len()..text.len(), |fence| fence.line.clone());
            (pair[0].line.clone(), closing)
        }
        [_, second, ..] => return Err(SECOND_FENCE.at(second[0].line.start)),
    };
    let first_word = |part: Range<usize>| {
        text[part.clone()].find(|c: char| !c.is_whitespace()).map(|offset| part.start + offset)
    };
    let ignored = first_word(start..opening.start).or(first_word(closing.end..text.len()));
    let warning = ignored.map(|offset| OUTSIDE_FENCE.at(offset));
    Ok(Some(Fenced { inside: opening.end..closing.start, warning }))
}

fn fences(text: &str, start: usize) -> Vec<Fence<'_>> {
    // Further down, an indented fence could be a line of a block text.
    let is_indented = text[start..].trim_start().starts_with("```");
    let (mut fences, mut offset) = (Vec::new(), start);
    for line in text[start..].split_inclusive('\n') {
        let words = if is_indented { line.trim_start() } else { line };
        if words.starts_with("```") || words.starts_with("~~~") {
            let language = words.trim_start_matches(['`', '~']).trim();
            fences.push(Fence { line: offset..offset + line.len(), language });
        }
        offset += line.len();
    }
    fences
}
