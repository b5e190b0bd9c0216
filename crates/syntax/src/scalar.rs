//! YAML's three styles of scalar: plain, quoted and block. Each function starts at the scalar's
//! first character, and leaves the cursor just after its last.

use serde_yaml::Value as Yaml;

use crate::cursor::{Cursor, FLOW_SIGNS, LINE_ENDS, NO_BREAK_SPACE, ends_word, is_blank};
use crate::mistake::{HALF_A_CHARACTER, Mistake, Parsed, UNCLOSED, UNKNOWN_ESCAPE, WRONG_TAG};
use crate::tree::Scalar;

/// Where a scalar stands.
#[derive(Clone, Copy)]
pub(crate) struct Surroundings {
    pub is_in_flow: bool,
    /// Whether it is in the place of a key.
    pub may_be_key: bool,
    /// Outside flow, it goes on over the lines that start beyond this column.
    pub parent_column: usize,
}

impl Surroundings {
    /// Whether a plain scalar ends where `rest` starts.
    pub(crate) fn ends_plain(self, rest: &str) -> bool {
        let is_separator = |after: &str| {
            ends_word(after)
                || (self.may_be_key && after.starts_with(NO_BREAK_SPACE))
                || (self.is_in_flow && after.starts_with(FLOW_SIGNS))
        };
        rest.strip_prefix(':').is_some_and(is_separator)
            || (self.is_in_flow && rest.starts_with(FLOW_SIGNS))
    }
}

/// Its lines, joined by spaces. Each empty line between them is a line break.
pub(crate) fn plain(cursor: &mut Cursor<'_>, around: Surroundings) -> String {
    let mut text = plain_line(cursor, around).to_owned();
    while let Some((next, line_ends)) = continuation(*cursor, around) {
        *cursor = next;
        text += &if line_ends == 1 { " ".into() } else { "\n".repeat(line_ends - 1) };
        text += plain_line(cursor, around);
    }
    text
}

/// As much of a plain scalar as is on this line.
pub(crate) fn plain_line<'a>(cursor: &mut Cursor<'a>, around: Surroundings) -> &'a str {
    let rest = cursor.rest();
    let is_end = |&offset: &usize| {
        let (before, after) = rest.split_at(offset);
        let is_comment = after.starts_with('#') && before.ends_with([' ', '\t']);
        is_comment || after.starts_with(LINE_ENDS) || around.ends_plain(after)
    };
    let end = rest.char_indices().map(|(offset, _)| offset).find(is_end).unwrap_or(rest.len());
    let line = rest[..end].trim_end_matches([' ', '\t']);
    cursor.at += line.len();
    line
}

/// Where a plain scalar goes on, if it does, and how many lines end on the way there.
fn continuation(mut cursor: Cursor<'_>, around: Surroundings) -> Option<(Cursor<'_>, usize)> {
    let is_white = |character| matches!(character, ' ' | '\t');
    cursor.take(is_white);
    let mut line_ends = 0;
    while cursor.eat_line_end() {
        cursor.take(is_white);
        line_ends += 1;
    }
    if line_ends == 0 || cursor.is_at_end() {
        return None;
    }
    let next = cursor.rest();
    let is_pasted_key = next.starts_with(NO_BREAK_SPACE) && { cursor }.take_line().contains(':');
    let is_indented = around.is_in_flow || cursor.column() > around.parent_column;
    let is_text = !next.starts_with('#') && !around.ends_plain(next) && !is_pasted_key;
    (is_indented && is_text).then_some((cursor, line_ends))
}

/// What a plain scalar means.
pub(crate) fn typed(text: String) -> Scalar {
    // Asking takes microseconds, and most words plainly are text, or a number.
    if let Some(number) = plain_decimal(&text) {
        return number;
    }
    let may_be_other = (text.starts_with(|first: char| "0123456789+-.~".contains(first))
        || ["null", "true", "false"].iter().any(|word| word.eq_ignore_ascii_case(&text)))
        && !text.contains(char::is_whitespace);
    let read = may_be_other.then(|| serde_yaml::from_str::<[Yaml; 1]>(&format!("- {text}")).ok());
    read.flatten().and_then(|[value]| other_than_text(&value)).unwrap_or(Scalar::Text(text))
}

/// A number like `12` or `0.25`, about which no two readers of YAML disagree.
fn plain_decimal(text: &str) -> Option<Scalar> {
    let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    let (whole, fraction) = text.split_once('.').unzip();
    let whole = whole.unwrap_or(text);
    if !is_digits(whole) || (whole.len() > 1 && whole.starts_with('0')) {
        return None;
    }
    match fraction {
        None => Some(Scalar::Integer(whole.parse::<u64>().ok()?.into())),
        Some(digits) => {
            let number = text.parse::<f64>().ok().filter(|number| number.is_finite())?;
            is_digits(digits).then_some(Scalar::Float(number))
        }
    }
}

/// What a text means after a tag, which stands at `offset`. `directives` may define its handle.
pub(crate) fn tagged(text: String, tag: &str, offset: usize, directives: &str) -> Parsed<Scalar> {
    let word = text.replace('\'', "''").replace(char::is_control, " ");
    match serde_yaml::from_str(&format!("{directives}--- {tag} '{word}'")) {
        Ok(Yaml::Tagged(_)) => Err(Mistake::reserved('!', offset)),
        Ok(value) => Ok(other_than_text(&value).unwrap_or(Scalar::Text(text))),
        Err(_) if tag == "!!null" && text.is_empty() => Ok(Scalar::Null),
        Err(_) if tag.starts_with("!!") && tag.len() > "!!!".len() => Err(WRONG_TAG.at(offset)),
        Err(_) => Err(Mistake::reserved('!', offset)),
    }
}

fn other_than_text(value: &Yaml) -> Option<Scalar> {
    match value {
        Yaml::Null => Some(Scalar::Null),
        Yaml::Bool(truth) => Some(Scalar::Bool(*truth)),
        Yaml::Number(number) => {
            let whole = number.as_i64().map(i128::from).or(number.as_u64().map(i128::from));
            whole.map(Scalar::Integer).or(number.as_f64().map(Scalar::Float))
        }
        _ => None,
    }
}

/// A text in single or double quotes.
pub(crate) fn quoted(cursor: &mut Cursor<'_>) -> Parsed<String> {
    let (start, quote) = (cursor.at, if cursor.peek() == Some('"') { '"' } else { '\'' });
    // The same text, with any escape that `serde_yaml` does not know in another form.
    let mut copy = String::from(quote);
    cursor.eat(quote);
    loop {
        copy += cursor.take(|next| next != quote && next != '\\' && !LINE_ENDS.contains(&next));
        if cursor.is_at_end() {
            return Err(UNCLOSED.at(start));
        } else if cursor.eat_line_end() {
            if cursor.is_at_end() {
                return Err(UNCLOSED.at(start));
            }
            copy.push('\n');
        } else if quote == '"' && cursor.peek() == Some('\\') {
            copy += &escape(cursor)?;
        } else if cursor.eat('\\') {
            copy.push('\\');
        } else if cursor.eat(quote) && quote == '\'' && cursor.eat(quote) {
            copy += "''";
        } else {
            copy.push(quote);
            return serde_yaml::from_str(&copy).map_err(|_| UNCLOSED.at(start));
        }
    }
}

/// One escape in double quotes, checked.
fn escape(cursor: &mut Cursor<'_>) -> Parsed<String> {
    const SIMPLE: &str = "0abt\tnvfre \"/\\N_LP";
    let (start, rest) = (cursor.at, cursor.rest());
    let length = match rest[1..].chars().next() {
        None | Some('\n' | '\r') => 1,
        Some(letter) if SIMPLE.contains(letter) => 2,
        Some('x') => r"\x41".len(),
        Some('u') => r"\u0041".len(),
        Some('U') => r"\U00000041".len(),
        Some(_) => return Err(UNKNOWN_ESCAPE.at(start)),
    };
    if let Some(whole) = surrogate_pair(rest) {
        cursor.at += 2 * length;
        return Ok(format!("\\U{:08X}", u32::from(whole)));
    }
    if length > 2 {
        let code = hexadecimal(rest.get(2..length)).ok_or_else(|| UNKNOWN_ESCAPE.at(start))?;
        char::from_u32(code).ok_or_else(|| HALF_A_CHARACTER.at(start))?;
    }
    cursor.at += length;
    Ok(rest[..length].into())
}

fn hexadecimal(digits: Option<&str>) -> Option<u32> {
    u32::from_str_radix(digits.filter(|digits| !digits.starts_with('+'))?, 16).ok()
}

/// JSON writes a character beyond U+FFFF as two escapes, one for each of its UTF-16 halves.
fn surrogate_pair(text: &str) -> Option<char> {
    let half = |text: &str| u16::try_from(hexadecimal(text.strip_prefix("\\u")?.get(..4))?).ok();
    let halves = [half(text)?, half(text.get(r"\ud83c".len()..)?)?];
    char::decode_utf16(halves).next()?.ok().filter(|whole| whole.len_utf16() == 2)
}

/// A text after `|` or `>`, whose lines start beyond `parent_column`.
pub(crate) fn block(cursor: &mut Cursor<'_>, parent_column: usize) -> Parsed<String> {
    let not_a_header = Mistake::reserved(cursor.peek().unwrap_or_default(), cursor.at);
    let header = cursor.take(|sign| "|>+-123456789".contains(sign));
    let mut ahead = *cursor;
    ahead.take(is_blank);
    if !matches!(ahead.take_line().chars().next(), None | Some('#')) {
        return Err(not_a_header);
    }
    // The *margin* is how many blanks each line starts with. Unless it is stated, the first tells.
    let stated = header.chars().find_map(|sign| sign.to_digit(10));
    let mut margin = stated.map(|more| parent_column.saturating_sub(1) + more as usize);
    // The same text as an item of a list, with a margin of one space.
    let mut copy = format!("- {}1", header.replacen(|sign: char| sign.is_ascii_digit(), "", 1));
    // Empty lines before the first are part of the text, so it cannot have less of a margin than they.
    let (mut is_pasted, mut least_margin) = (false, parent_column.max(1));
    while ahead.eat_line_end() {
        copy.push('\n');
        let (line, least) = (ahead.take_line(), margin.unwrap_or(least_margin));
        is_pasted |= margin.is_none() && line.chars().take(least).any(|c| c == NO_BREAK_SPACE);
        let is_margin = |&blank: &char| blank == ' ' || (is_pasted && blank == NO_BREAK_SPACE);
        let (width, is_empty) =
            (line.chars().take_while(is_margin).count(), line.chars().all(is_blank));
        if is_empty && (width < least || margin.is_none()) {
            least_margin = least_margin.max(if line.contains('\t') { 0 } else { width });
            continue;
        } else if width < least {
            break;
        }
        copy.extend([' '].into_iter().chain(line.chars().skip(*margin.get_or_insert(width))));
        if !is_empty {
            *cursor = ahead;
        }
    }
    serde_yaml::from_str(&copy).map(|[text]: [String; 1]| text).map_err(|_| not_a_header)
}

/// The `#rgb` or `#rrggbb`, perhaps with alpha, that `text` starts with as a whole word.
pub fn unquoted_color(text: &str) -> Option<&str> {
    let digits = text.strip_prefix('#')?;
    let count = digits.find(|c: char| !c.is_ascii_hexdigit()).unwrap_or(digits.len());
    let is_whole = !digits[count..].starts_with(char::is_alphanumeric);
    (matches!(count, 3 | 4 | 6 | 8) && is_whole).then(|| &text[..=count])
}
