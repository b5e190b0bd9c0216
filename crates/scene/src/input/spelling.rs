//! Which spellings count as the same, and which as a near miss.

pub(crate) use syntax::normalize;

/// What other tools call things, which no likeness of spelling would find.
const SYNONYMS: &[(&str, &str)] = &[
    ("time", "at"),
    ("easing", "ease"),
    ("fade-in", "fade"),
    ("fade-out", "fade"),
    ("start", "from"),
    ("begin", "from"),
    ("end", "until"),
    ("to", "until"),
    ("children", "layers"),
    ("variables", "vars"),
    ("clip", "mask"),
    ("shadow", "glow"),
    ("pivot", "about"),
    ("origin", "about"),
    ("rotation", "rotate"),
    ("alpha", "opacity"),
    ("rotate", "rotation"),
    ("iterations", "depth"),
    ("probability", "weight"),
];

/// The known word that `word` most likely misspells, if any is near enough.
pub fn nearest<'a>(word: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let word = normalize(word);
    let length = word.chars().count();
    if length > 60 {
        return None;
    }
    let distance = |candidate: &str| {
        if SYNONYMS.contains(&(&word, candidate)) {
            return Some((false, 0));
        }
        let candidate = normalize(candidate);
        let edits = strsim::osa_distance(&word, &candidate);
        let is_part = candidate.len().min(length) > 2
            && (candidate.contains(&word) || word.contains(&candidate));
        let is_near = edits <= length.div_ceil(3) && edits < length;
        (is_near || is_part).then_some((!is_near, edits))
    };
    let near = known.into_iter().filter_map(|candidate| Some((distance(candidate)?, candidate)));
    near.min_by_key(|(distance, _)| *distance).map(|(_, candidate)| candidate)
}

/// A hint for a word that is not among `known`: the nearest, or else all of them.
pub(crate) fn hint<'a>(word: &str, known: impl IntoIterator<Item = &'a str> + Clone) -> String {
    /// More than any layer has keys.
    const MOST_LISTED: usize = 80;
    if let Some(nearest) = nearest(word, known.clone()) {
        return format!("did you mean `{nearest}`?");
    }
    let mut seen = std::collections::HashSet::new();
    let known: Vec<_> = known.into_iter().filter(|word| seen.insert(*word)).collect();
    let more = if known.len() > MOST_LISTED { ", …" } else { "" };
    format!("choose from: {}{more}", known[..known.len().min(MOST_LISTED)].join(", "))
}

/// Text from the input, cut to a length that a message can carry.
pub(crate) fn excerpt(text: &str) -> String {
    let mut start: String = text.chars().take(40).collect();
    start.extend((start.len() < text.len()).then_some('…'));
    start
}

/// A time as messages give it.
pub(crate) fn seconds(time: f64) -> String {
    format!("{}s", (time * 1000.0).round() / 1000.0)
}

/// The key that this one belongs under, of those that are often written a level too high.
pub(crate) fn parent_of(key: &str) -> Option<&'static str> {
    match key {
        "axiom" | "rules" | "draws" | "text" => Some("system"),
        "maps" | "final" => Some("flame"),
        _ => None,
    }
}
