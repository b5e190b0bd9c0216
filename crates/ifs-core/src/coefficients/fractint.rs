//! Fractint's format: `name {`, a stream of numbers, `}`, with `;` starting a comment.

use super::entry::Entry;
use super::problem::{EXPECTED, Problem};
use super::reading::{Reading, Row};
use super::{roots, weights};

const MOST_ENTRIES: usize = 50_000;

/// A map's coefficients.
const NUMBERS_IN_A_PLANE: usize = 6;
const NUMBERS_IN_SPACE: usize = 12;

fn without_comment(line: &str) -> &str {
    line.split(';').next().unwrap_or_default()
}

/// What a `{` opens.
pub(super) enum Brace {
    Entry,
    /// A program's array: after `=`, or with others inside it.
    Array,
}

pub(super) fn first_brace(text: &str) -> Option<Brace> {
    let lines = text.lines().filter(|line| !line.starts_with('#')).map(without_comment);
    let code = lines.collect::<Vec<_>>().join("\n");
    let (before, after) = code.split_once('{')?;
    let is_assigned = before.trim_end().strip_suffix('=').is_some_and(|name| !name.ends_with('='));
    Some(if is_assigned || after.trim_start().starts_with('{') {
        Brace::Array
    } else {
        Brace::Entry
    })
}

/// An entry up to its closing brace.
struct Open<'a> {
    title: &'a str,
    line: usize,
    body: Vec<(usize, &'a str)>,
}

pub(super) fn parse(text: &str) -> Result<Vec<Entry>, Problem> {
    let mut entries = Vec::new();
    let mut open: Option<Open<'_>> = None;
    // The name may stand on the line before its brace.
    let mut last_text = "";
    for (line, content) in (1..).zip(text.lines()) {
        for piece in without_comment(content).split_inclusive(['{', '}']) {
            let words = piece.trim_end_matches(['{', '}']).trim();
            last_text = if words.is_empty() { last_text } else { words };
            if piece.ends_with('{') {
                let next = Open { title: std::mem::take(&mut last_text), line, body: Vec::new() };
                entries.extend(open.replace(next).and_then(|entry| entry.finish(false)));
            } else if let Some(entry) = &mut open {
                entry.body.extend((!words.is_empty()).then_some((line, words)));
                if piece.ends_with('}') {
                    entries.extend(open.take().and_then(|entry| entry.finish(true)));
                    last_text = "";
                }
            }
            if entries.len() > MOST_ENTRIES {
                let message = format!("the file has more than the limit of {MOST_ENTRIES} entries");
                return Err(Problem::new(line, message, "split it into several files"));
            }
        }
    }
    entries.extend(open.and_then(|entry| entry.finish(false)));
    if entries.is_empty() {
        return Err(Problem::new(1, "found only comments, and no system", EXPECTED));
    }
    Ok(entries)
}

impl<'a> Open<'a> {
    /// Removes words that follow the brace on its line, but never a row, even a damaged one.
    fn take_remark(&mut self) -> Option<&'a str> {
        let &(_, text) = self.body.first().filter(|(line, _)| *line == self.line)?;
        let numbers = words(text).filter(|word| number(word).is_some()).count();
        if numbers == words(text).count() {
            return None;
        }
        if numbers < 4 {
            return Some(self.body.remove(0).1);
        }
        let is_word = |piece: &&str| !piece.contains(char::is_numeric) && number(piece).is_none();
        let length = text.split_inclusive([' ', '\t']).take_while(is_word).map(str::len).sum();
        let (remark, row) = text.split_at(length);
        self.body[0].1 = row;
        (length > 0).then_some(remark)
    }

    fn finish(mut self, is_closed: bool) -> Option<Entry> {
        let solid = self.title.to_ascii_lowercase().find("(3d)");
        let name = self.title[..solid.unwrap_or(self.title.len())].trim();
        if name.eq_ignore_ascii_case("comment") {
            return None;
        }
        let remark = self.take_remark();
        let is_solid =
            solid.is_some() || remark.is_some_and(|words| words.eq_ignore_ascii_case("(3d)"));
        let name = (!name.is_empty()).then(|| name.to_owned());
        let rows = if is_closed {
            self.rows(if is_solid { NUMBERS_IN_SPACE } else { NUMBERS_IN_A_PLANE })
        } else {
            Err(Problem::new(self.line, "this entry is never closed", "end its numbers with `}`"))
        };
        if is_solid {
            let refusal =
                Problem::new(self.line, "this is a 3D system", "draw it with `type: ifs3d`");
            let rows = rows.map(|rows| rows.into_iter().map(|row| row.numbers).collect());
            return Some(Entry {
                rows_in_space: Some(rows),
                ..Entry::new(name, self.line, Err(refusal))
            });
        }
        let reading = rows.map(|rows| {
            let mut reading = Reading::new(rows);
            if remark.is_some() {
                reading.warn(
                    self.line,
                    "the words after `{` are passed over",
                    "start a comment with `;`",
                );
            }
            weights::check_column(&mut reading);
            weights::follow_fractint(&mut reading);
            reading
        });
        Some(Entry::new(name, self.line, reading))
    }

    /// A map has `bare` numbers, or one more with its weight.
    fn rows(&self, bare: usize) -> Result<Vec<Row>, Problem> {
        let full = bare + 1;
        let is_a_row = |(_, length): &(usize, usize)| (bare..=full).contains(length);
        let (mut numbers, mut lengths) = (Vec::new(), Vec::new());
        for &(line, text) in &self.body {
            let before = numbers.len();
            for word in words(text) {
                let number = number(word).filter(|x| x.is_finite());
                numbers.push((line, number.ok_or_else(|| Problem::not_a_number(line, word))?));
            }
            lengths.push((line, numbers.len() - before));
        }
        let has_count = |count: f64| lengths[0].1 == 1 && count == (lengths.len() - 1) as f64;
        if numbers.first().is_some_and(|first| has_count(first.1))
            && lengths[1..].iter().all(is_a_row)
        {
            numbers.remove(0);
            lengths.remove(0);
        }
        let all_lines_hold = |width| lengths.iter().all(|(_, length)| length % width == 0);
        // Seven rows of six are 42 numbers too, so whole lines decide before the total does.
        let width = if all_lines_hold(bare) && !all_lines_hold(full) { bare } else { full };
        let mixes_widths = lengths.iter().all(is_a_row) && !all_lines_hold(width);
        if numbers.len() % width != 0 || mixes_widths {
            let usual = if lengths.iter().any(|(_, length)| *length == full) { full } else { bare };
            let odd = lengths.iter().find(|(_, length)| length % usual != 0);
            let &(line, found) = odd.unwrap_or(&(self.line, 0));
            return Err(Problem::row_length(
                line,
                found,
                &format!("{bare} in every row, or {full} in every row"),
            ));
        }
        let row = |map: &[(usize, f64)]| {
            Row::new(map[0].0, map.iter().map(|&(_, number)| number).collect())
        };
        Ok(numbers.chunks(width).map(row).collect())
    }
}

fn number(word: &str) -> Option<f64> {
    roots::value(&word.replace(',', "."))
}

/// Commas separate numbers, unless spaces already do and each comma is a decimal one.
fn words(text: &str) -> impl Iterator<Item = &str> {
    let is_decimal =
        |word: &str| word.matches(',').count() <= 1 && !word.contains('.') && !word.ends_with(',');
    let spaced = text.split_whitespace();
    let commas_separate = spaced.clone().count() < 6 || !spaced.clone().all(is_decimal);
    spaced
        .flat_map(move |word| word.split(move |c| c == ',' && commas_separate))
        .filter(|w| !w.is_empty())
}
