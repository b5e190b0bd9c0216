//! Just enough XML for flame files.
//!
//! One public file in seventeen is not well-formed, so an XML crate would refuse it: names hold
//! spaces or `#`, text has a bare `&`, or there are several roots. This scanner takes all that. It
//! never expands an entity that a file defines, and never recurses.

use std::cell::Cell;

use super::problem::Problem;

/// An opening or closing tag.
pub(super) struct Tag<'a> {
    /// With its `/`, if it closes an element.
    pub(super) name: &'a str,
    pub(super) offset: usize,
    pub(super) attributes: Vec<Attribute<'a>>,
    /// For each attribute, whether it has been asked for by name.
    are_asked: Vec<Cell<bool>>,
    /// Whether it is written `<name … />`.
    pub(super) is_empty: bool,
    /// What stands between it and the next tag.
    pub(super) content: &'a str,
}

#[derive(Clone, Copy)]
pub(super) struct Attribute<'a> {
    pub(super) name: &'a str,
    pub(super) value: &'a str,
    pub(super) offset: usize,
}

/// Far more than any program writes.
const MOST_ATTRIBUTES: usize = 2_000;

impl<'a> Tag<'a> {
    pub(super) fn is(&self, name: &str) -> bool {
        self.name.eq_ignore_ascii_case(name)
    }

    /// The last attribute of that name, in any case.
    pub(super) fn get(&self, name: &str) -> Option<&Attribute<'a>> {
        let all = self.attributes.iter().zip(&self.are_asked);
        let named = all.filter(|(attribute, _)| attribute.name.eq_ignore_ascii_case(name));
        named.inspect(|(_, is_asked)| is_asked.set(true)).last().map(|(attribute, _)| attribute)
    }

    /// The attributes that [`Tag::get`] has not been asked for, and that so have had no effect.
    pub(super) fn unasked(&self) -> impl Iterator<Item = &Attribute<'a>> {
        let all = self.attributes.iter().zip(&self.are_asked);
        all.filter(|(_, is_asked)| !is_asked.get()).map(|(attribute, _)| attribute)
    }

    /// The number in the attribute of that name, or `default` if there is no such attribute.
    pub(super) fn number_or(&self, name: &str, default: f64) -> Result<f64, Problem> {
        self.get(name).map_or(Ok(default), Attribute::number)
    }
}

impl Attribute<'_> {
    pub(super) fn problem(&self, message: &str, hint: impl Into<String>) -> Problem {
        Problem::new(self.offset, format!("`{}` {message}", excerpt(self.name)), hint)
    }

    pub(super) fn numbers(&self) -> Result<Vec<f64>, Problem> {
        let number = |word: &str| {
            word.parse().ok().filter(|number: &f64| number.is_finite()).ok_or_else(|| {
                let hint =
                    if word.contains(',') { "write a decimal point" } else { "write a number" };
                self.problem(&format!("holds `{}`, which is not a number", excerpt(word)), hint)
            })
        };
        self.value.split_whitespace().map(number).collect()
    }

    pub(super) fn array<const N: usize>(&self) -> Result<[f64; N], Problem> {
        self.numbers()?.try_into().map_err(|numbers: Vec<f64>| {
            self.problem(&format!("has {} numbers", numbers.len()), format!("it takes {N}"))
        })
    }

    pub(super) fn number(&self) -> Result<f64, Problem> {
        self.array().map(|[number]| number)
    }

    /// The value, with XML's own entities and numbered characters written out.
    pub(super) fn text(&self) -> String {
        let mut pieces = self.value.split('&');
        let mut text = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            let entity =
                piece.split_once(';').and_then(|(name, rest)| Some((character(name)?, rest)));
            let (first, rest) = entity.unwrap_or(('&', piece));
            text.push(first);
            text.push_str(rest);
        }
        text.replace(char::is_control, " ")
    }
}

fn character(entity: &str) -> Option<char> {
    const NAMED: [(&str, char); 5] =
        [("amp", '&'), ("lt", '<'), ("gt", '>'), ("quot", '"'), ("apos", '\'')];
    let code = match (entity.strip_prefix("#x"), entity.strip_prefix('#')) {
        (Some(hex), _) => u32::from_str_radix(hex, 16),
        (None, Some(decimal)) => decimal.parse(),
        (None, None) => return NAMED.iter().find(|(name, _)| *name == entity).map(|pair| pair.1),
    };
    char::from_u32(code.ok()?)
}

/// The start of a text, short and plain enough for a message.
pub(super) fn excerpt(text: &str) -> String {
    const MOST_CHARACTERS: usize = 40;
    let start: String = text.chars().take(MOST_CHARACTERS).collect();
    let more = if start.len() < text.len() { "…" } else { "" };
    start.replace(char::is_control, " ") + more
}

/// The offset of the next `<` that is not in a comment, and begins none.
fn next_tag(text: &str, mut from: usize) -> Option<usize> {
    loop {
        let start = from + text[from..].find('<')?;
        if !text[start..].starts_with("<!--") {
            return Some(start);
        }
        from = start + text[start..].find("-->")?;
    }
}

fn name_at(text: &str, start: usize) -> &str {
    let rest = &text[start + 1..];
    let ends_name =
        |&(at, c): &(usize, char)| c.is_whitespace() || "<>".contains(c) || (c == '/' && at > 0);
    &rest[..rest.char_indices().find(ends_name).map_or(rest.len(), |(at, _)| at)]
}

/// The offsets of the opening tags with one of these names, however broken the rest may be.
pub(super) fn starts_of(text: &str, names: &[&str]) -> impl Iterator<Item = usize> {
    std::iter::successors(next_tag(text, 0), |&last| next_tag(text, last + 1))
        .filter(|&start| names.iter().any(|name| name.eq_ignore_ascii_case(name_at(text, start))))
}

/// The tags of a text, in order.
pub(super) struct Tags<'a> {
    text: &'a str,
    at: usize,
}

impl<'a> Tags<'a> {
    pub(super) fn new(text: &'a str, at: usize) -> Self {
        Self { text, at }
    }

    fn read(&mut self, offset: usize) -> Result<Tag<'a>, Problem> {
        let (text, name) = (self.text, name_at(self.text, offset));
        let broken = || {
            let hint = "look for a missing quote or `>`; the file may have been cut short";
            Problem::new(offset, format!("the tag `<{}` does not end", excerpt(name)), hint)
        };
        let mut attributes = Vec::new();
        self.at = offset + 1 + name.len();
        loop {
            let rest = &text[self.at..];
            let (before, after) = rest.split_at(rest.find(['=', '>']).ok_or_else(broken)?);
            if let Some(after) = after.strip_prefix('>') {
                self.at = text.len() - after.len();
                let content = &after[..after.find('<').unwrap_or(after.len())];
                return Ok(Tag {
                    name,
                    offset,
                    are_asked: vec![Cell::new(false); attributes.len()],
                    attributes,
                    is_empty: before.ends_with('/'),
                    content,
                });
            }
            let (value, after) = quoted(after[1..].trim_start()).ok_or_else(broken)?;
            if before.contains(['<', '"']) || attributes.len() == MOST_ATTRIBUTES {
                return Err(broken());
            }
            let start = self.at + before.len() - before.trim_start().len();
            attributes.push(Attribute { name: before.trim(), value, offset: start });
            self.at = text.len() - after.len();
        }
    }
}

/// What is between the quotes at the start of a text, and what follows them.
fn quoted(text: &str) -> Option<(&str, &str)> {
    let quote = text.chars().next().filter(|first| ['"', '\''].contains(first))?;
    text[1..].split_once(quote)
}

impl<'a> Iterator for Tags<'a> {
    type Item = Result<Tag<'a>, Problem>;

    fn next(&mut self) -> Option<Self::Item> {
        let offset = next_tag(self.text, self.at)?;
        Some(self.read(offset))
    }
}
