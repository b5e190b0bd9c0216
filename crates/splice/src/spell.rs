//! Values as a person would write them: mostly in flow style, which is right in any place.

use serde_json::Value as Json;

/// Words that YAML, in one version or another, does not take for text.
const RESERVED: [&str; 11] =
    ["true", "false", "null", "yes", "no", "on", "off", "y", "n", "nan", "inf"];

/// A whole file for these values, with a line for each key and for each layer.
pub fn spell(values: &Json) -> String {
    Style::of("", false).block(values) + "\n"
}

/// The habits of one file.
#[derive(Clone, Copy)]
pub(crate) struct Style {
    pub line_end: &'static str,
    pub is_ascii: bool,
}

impl Style {
    pub(crate) fn of(text: &str, is_ascii: bool) -> Self {
        let first_end = text.find(['\r', '\n']).map_or("", |at| &text[at..]);
        Self {
            line_end: ["\r\n", "\r"]
                .into_iter()
                .find(|end| first_end.starts_with(end))
                .unwrap_or("\n"),
            is_ascii,
        }
    }

    pub(crate) fn new_line(self, indent: usize) -> String {
        format!("{}{}", self.line_end, " ".repeat(indent))
    }

    /// `indent` is that of the value's key. A list of lists or mappings takes a line for each.
    pub(crate) fn value(self, value: &Json, indent: usize) -> String {
        match value {
            Json::Array(items)
                if items.len() > 1
                    && items.iter().all(|item| item.is_object() || item.is_array()) =>
            {
                let line = |item| self.new_line(indent + 2) + &self.value(item, indent + 2);
                format!("[{}]", items.iter().map(line).collect::<Vec<_>>().join(","))
            }
            Json::Array(items) => format!(
                "[{}]",
                items.iter().map(|item| self.value(item, indent)).collect::<Vec<_>>().join(", ")
            ),
            Json::Object(entries) => {
                format!(
                    "{{{}}}",
                    entries
                        .iter()
                        .map(|(key, value)| self.entry(key, value, indent))
                        .collect::<Vec<_>>()
                        .join(", ")
                )
            }
            Json::String(text) if is_plain(text) => text.clone(),
            Json::String(text) => self.quoted(text),
            Json::Number(number) => number
                .as_f64()
                .filter(|_| number.is_f64())
                .map_or_else(|| number.to_string(), |number| (number + 0.0).to_string()),
            Json::Bool(_) | Json::Null => value.to_string(),
        }
    }

    pub(crate) fn entry(self, key: &str, value: &Json, indent: usize) -> String {
        format!("{}: {}", self.key(key), self.value(value, indent))
    }

    /// A mapping with a line for each key.
    pub(crate) fn block(self, value: &Json) -> String {
        let Some(entries) = value.as_object().filter(|entries| !entries.is_empty()) else {
            return self.value(value, 0);
        };
        let lines: Vec<_> =
            entries.iter().map(|(key, value)| self.block_entry(key, value, 0)).collect();
        lines.join(self.line_end)
    }

    /// An entry of a block mapping, where a list of mappings takes a dash for each.
    pub(crate) fn block_entry(self, key: &str, value: &Json, indent: usize) -> String {
        match value.as_array() {
            Some(items) if !items.is_empty() && items.iter().all(Json::is_object) => {
                let line = |item| self.new_line(indent + 2) + "- " + &self.value(item, indent + 4);
                format!("{}:{}", self.key(key), items.iter().map(line).collect::<String>())
            }
            _ => self.entry(key, value, indent),
        }
    }

    pub(crate) fn key(self, key: &str) -> String {
        let is_word =
            !key.is_empty() && key.chars().all(|sign| sign.is_ascii_alphanumeric() || sign == '_');
        if is_word || is_plain(key) { key.to_owned() } else { self.quoted(key) }
    }

    pub(crate) fn quoted(self, text: &str) -> String {
        let escaped = |character: char| match character {
            '"' | '\\' => format!("\\{character}"),
            '\n' => "\\n".to_owned(),
            ' '..='~' => character.to_string(),
            _ if self.is_ascii
                || character.is_control()
                || character.is_whitespace()
                || matches!(character, '\u{feff}' | '\u{fffe}' | '\u{ffff}') =>
            {
                let code = u32::from(character);
                if code > 0xffff { format!("\\U{code:08x}") } else { format!("\\u{code:04x}") }
            }
            _ => character.to_string(),
        };
        format!("\"{}\"", text.chars().map(escaped).collect::<String>())
    }
}

/// Whether it needs no quotes: words, or a time such as `1.5s` or `40%`.
fn is_plain(text: &str) -> bool {
    let is_words = text.starts_with(|first: char| first.is_ascii_alphabetic())
        && text.chars().all(|sign| sign.is_ascii_alphanumeric() || "_-. ".contains(sign))
        && !text.ends_with(' ')
        && !RESERVED.contains(&text.to_lowercase().as_str());
    let digits = text
        .strip_suffix(['s', '%'])
        .filter(|digits| digits.starts_with(|first: char| first.is_ascii_digit()));
    is_words
        || digits
            .is_some_and(|digits| digits.chars().all(|sign| sign.is_ascii_digit() || sign == '.'))
}
