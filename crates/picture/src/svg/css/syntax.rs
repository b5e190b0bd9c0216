//! Cutting CSS into its parts, without looking into brackets and quotes.

/// `fill: red !important`.
#[derive(Clone)]
pub(super) struct Declaration {
    /// In lower case, unless it is a variable's.
    pub property: String,
    pub value: String,
    pub is_important: bool,
}

impl Declaration {
    pub(super) fn is_variable(&self) -> bool {
        self.property.starts_with("--")
    }
}

/// Each character that is neither in quotes nor escaped, with its index and the number of brackets
/// around it. A bracket is not inside itself.
fn structure(css: &str) -> impl Iterator<Item = (usize, char, usize)> {
    let (mut quote, mut is_escaped, mut depth) = (None, false, 0usize);
    css.char_indices().filter_map(move |(index, character)| {
        match character {
            _ if is_escaped => is_escaped = false,
            '\\' => is_escaped = true,
            _ if quote == Some(character) => quote = None,
            _ if quote.is_some() => {}
            '"' | '\'' => quote = Some(character),
            '(' | '[' | '{' => {
                depth += 1;
                return Some((index, character, depth - 1));
            }
            ')' | ']' | '}' => {
                depth = depth.saturating_sub(1);
                return Some((index, character, depth));
            }
            _ => return Some((index, character, depth)),
        }
        None
    })
}

/// The index of the first of these characters that is outside all brackets and quotes.
fn find_outside(css: &str, wanted: &[char]) -> Option<usize> {
    let mut outside = structure(css).filter(|&(.., depth)| depth == 0);
    outside.find(|(_, character, _)| wanted.contains(character)).map(|(index, ..)| index)
}

/// What is before and after the first of these characters outside all brackets and quotes.
pub(super) fn split_once<'a>(css: &'a str, marks: &[char]) -> (&'a str, Option<&'a str>) {
    match find_outside(css, marks) {
        Some(index) => (&css[..index], Some(&css[index + 1..])),
        None => (css, None),
    }
}

/// The parts between such characters, trimmed, without the empty ones.
pub(super) fn split<'a>(css: &'a str, marks: &'a [char]) -> impl Iterator<Item = &'a str> {
    let mut rest = Some(css);
    let next = move || {
        let (part, after) = split_once(rest?, marks);
        rest = after;
        Some(part.trim())
    };
    std::iter::from_fn(next).filter(|part| !part.is_empty())
}

pub(super) fn words(css: &str) -> impl Iterator<Item = &str> {
    split(css, &[' ', '\t', '\n', '\r'])
}

/// What is inside the bracket that `css` starts with, and what comes after it.
pub(super) fn bracketed(css: &str) -> (&str, &str) {
    match find_outside(css, &[')', ']', '}']) {
        Some(end) => (&css[1..end], &css[end + 1..]),
        None => (&css[1..], ""),
    }
}

/// The name, in lower case, and the arguments of a value that is one call, like `url(#a)`.
pub(super) fn call(value: &str) -> Option<(String, &str)> {
    let (name, rest) = value.split_at(value.find('(')?);
    let (arguments, after) = bracketed(rest);
    after.trim().is_empty().then(|| (name.trim().to_ascii_lowercase(), arguments.trim()))
}

/// The index of the first call of a function, at any depth.
pub(super) fn find_call(css: &str, name: &str) -> Option<usize> {
    let brackets = structure(css).filter(|&(_, character, _)| character == '(');
    let mut starts = brackets.filter_map(|(index, ..)| index.checked_sub(name.len()));
    starts
        .find(|&start| css.as_bytes()[start..][..name.len()].eq_ignore_ascii_case(name.as_bytes()))
}

pub(super) fn without_comments(mut css: &str) -> String {
    let mut kept = String::new();
    let opens_comment = |css: &str, index: usize| css[index..].starts_with("/*");
    while let Some((start, ..)) = structure(css).find(|&(index, ..)| opens_comment(css, index)) {
        kept += &css[..start];
        css = css[start + 2..].split_once("*/").map_or("", |(_, after)| after);
    }
    kept + css
}

/// The rules of a sheet: what stands before the braces, and what is in them. `@import` has none.
pub(super) fn rules(mut css: &str) -> impl Iterator<Item = (&str, &str)> {
    std::iter::from_fn(move || {
        let (prelude, rest) = css.split_at(find_outside(css, &['{', ';'])?);
        let (block, after) =
            rest.strip_prefix(';').map_or_else(|| bracketed(rest), |after| ("", after));
        css = after;
        // Old files hide their sheets from browsers in an HTML comment.
        Some((prelude.trim().trim_start_matches("<!--").trim(), block))
    })
}

/// Those of a block that has no comments.
pub(super) fn declarations(block: &str) -> impl Iterator<Item = Declaration> {
    split(block, &[';']).filter_map(|text| {
        let (property, rest) = text.split_once(':')?;
        let (value, mark) = split_once(rest, &['!']);
        let mut declaration = Declaration {
            property: property.trim().into(),
            value: value.trim().into(),
            is_important: mark.is_some(),
        };
        if !declaration.is_variable() {
            declaration.property.make_ascii_lowercase();
        }
        Some(declaration)
    })
}
