//! Scenes that were pasted with the Markdown fence around them.

/// The languages that a fence around a scene may name.
const LANGUAGES: [&str; 4] = ["", "yaml", "yml", "json"];

pub(super) struct Fenced {
    /// With every line outside the fence left empty.
    pub text: String,
    /// The first of those lines, from 1, that had words on it.
    pub ignored_line: Option<usize>,
}

/// The language after the backticks or tildes, if the line is a fence.
fn language_of(line: &str) -> Option<&str> {
    let is_fence = line.starts_with("```") || line.starts_with("~~~");
    is_fence.then(|| line.trim_start_matches(['`', '~']).trim())
}

/// What is inside the text's one fenced block of YAML. Fails with the line that opens a second.
pub(super) fn unfence(text: &str) -> Result<Option<Fenced>, usize> {
    let lines: Vec<_> = text.split('\n').collect();
    // Further down, an indented fence could be a line of a block text.
    let is_indented = text.trim_start().starts_with("```");
    let fences = lines.iter().enumerate().filter_map(|(index, line)| {
        Some((index, language_of(if is_indented { line.trim_start() } else { line })?))
    });
    let fences: Vec<_> = fences.collect();
    let is_yaml = |pair: &&[(usize, &str)]| LANGUAGES.contains(&pair[0].1.to_lowercase().as_str());
    let blocks: Vec<_> = fences.chunks(2).filter(is_yaml).collect();
    let (opening, closing) = match blocks[..] {
        [] => return Ok(None),
        // Only the closing fence was copied with it.
        [&[(only, "")]] if lines[only + 1..].iter().all(|line| line.trim().is_empty()) => {
            (None, only)
        }
        [pair] => (Some(pair[0].0), pair.get(1).map_or(lines.len(), |closing| closing.0)),
        [_, second, ..] => return Err(second[0].0 + 1),
    };
    let inside = opening.map_or(0, |opening| opening + 1)..closing;
    let is_ignored = |&index: &usize| {
        !inside.contains(&index)
            && Some(index) != opening
            && index != closing
            && !lines[index].trim().is_empty()
    };
    let kept =
        (0..lines.len()).map(|index| if inside.contains(&index) { lines[index] } else { "" });
    Ok(Some(Fenced {
        text: kept.collect::<Vec<_>>().join("\n"),
        ignored_line: (0..lines.len()).find(is_ignored).map(|index| index + 1),
    }))
}
