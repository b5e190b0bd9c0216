//! Splits a table's lines into cells, finding out what separates them.

use super::problem::Problem;
use super::roots;
use crate::system::System;

/// In order of preference. A space stands for any run of white space.
const SEPARATORS: [char; 5] = [';', '\t', ',', '|', ' '];

/// Cells that look like comments, but stand where a number should.
const SPREADSHEET_ERRORS: [&str; 7] = ["#DIV/", "#N/A", "#NAME", "#NULL", "#NUM", "#REF", "#VALUE"];

/// In bytes. Testing a longer cell again at each `#` in it would take quadratic time.
const LONGEST_NUMBER: usize = 80;

/// More than any table within the limit on maps can have, whichever way it runs.
const MOST_LINES: usize = 2 * System::MOST_MAPS;
pub(super) const MOST_CELLS: usize = 40 * System::MOST_MAPS;

pub(super) const WEIGHT_NAMES: [&str; 9] =
    ["p", "prob", "probs", "probability", "probabilities", "weight", "weights", "chance", "w"];

#[derive(Clone)]
pub(super) struct Line {
    pub number: usize,
    pub cells: Vec<String>,
}

impl Line {
    pub(super) fn count_numbers(&self) -> usize {
        self.cells.iter().filter(|cell| number(cell).is_some()).count()
    }

    /// Whether it is words, such as `Fern` or `Map 2`, rather than a row, however damaged.
    pub(super) fn is_title(&self) -> bool {
        let is_word = |cell: &String| number(cell).is_none() && cell.contains(char::is_alphabetic);
        let is_whole = |cell: &String| number(cell).is_none() || cell.parse::<u32>().is_ok();
        // `w 1` names a map, but `p 1` gives its weight.
        let is_weight =
            |cell: &String| label(cell) != "w" && WEIGHT_NAMES.contains(&label(cell).as_str());
        self.count_numbers() <= usize::from(!self.cells.iter().any(is_weight))
            && self.cells.iter().any(is_word)
            && self.cells.iter().all(is_whole)
            && count_digit_runs(&self.cells.join(" ")) <= 3
    }

    /// The whole number that stands alone on it, if one does.
    pub(super) fn count(&self) -> Option<usize> {
        let mut filled = self.cells.iter().filter(|cell| !cell.is_empty());
        filled.next()?.parse().ok().filter(|_| filled.next().is_none())
    }

    /// The words before its numbers, or else after them.
    pub(super) fn row_label(&self) -> String {
        let mut ends = self.cells.first().into_iter().chain(self.cells.last());
        ends.find(|cell| number(cell).is_none()).cloned().unwrap_or_default()
    }

    pub(super) fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    pub(super) fn number_at(&self, column: usize) -> Result<f64, Problem> {
        let text = self.cell(column);
        let value = number(text).filter(|value| value.is_finite());
        value.ok_or_else(|| Problem::not_a_number(self.number, text))
    }
}

/// A cell's value. A comma still inside a cell is a decimal one.
pub(super) fn number(cell: &str) -> Option<f64> {
    let is_decimal = !cell.ends_with(',');
    roots::value(&cell.replacen(',', ".", usize::from(is_decimal)))
}

/// A column's or row's name without case, punctuation, or a unit in brackets.
pub(super) fn label(cell: &str) -> String {
    let name = cell.split('(').next().unwrap_or_default();
    name.trim_matches(|c: char| !c.is_alphanumeric()).to_lowercase()
}

/// Whether a column numbers the rows, from 0 or from 1. It may start again in each table.
pub(super) fn counts(data: &[&Line], column: usize) -> bool {
    let from = |first: usize| {
        let mut next = first;
        data.iter().all(|line| {
            if next > first + 1 && line.cell(column) == first.to_string() {
                next = first;
            }
            next += 1;
            line.cell(column) == (next - 1).to_string()
        }) && next > first + 1
    };
    from(1) || (from(0) && data.len() > 2)
}

pub(super) fn count_digit_runs(text: &str) -> usize {
    text.split(|c: char| !c.is_numeric()).filter(|run| !run.is_empty()).count()
}

pub(super) fn is_comment(line: &str) -> bool {
    line.trim_start().starts_with(['#', ';', '%', '/'])
}

/// The lines that have any content, and the separator that makes most of them numbers.
pub(super) fn split(text: &str) -> Result<(Vec<Line>, char), Problem> {
    let has_content = |line: &str| line.chars().any(char::is_alphanumeric);
    let is_remark = |line: &str| {
        (line.starts_with("//") || line.starts_with('%')) && unusual_headings(line).is_none()
    };
    let lines = (1..).zip(text.lines()).filter(|(_, line)| has_content(line) && !is_remark(line));
    let lines: Vec<_> = lines.take(MOST_LINES + 1).collect();
    let breaks = text.split(SEPARATORS).filter(|cell| !cell.is_empty());
    let empties = text.matches([';', ',', '|', '\t']);
    if lines.len() > MOST_LINES || breaks.count().max(empties.count()) > MOST_CELLS {
        let message = format!("the table is too large for the limit of {} maps", System::MOST_MAPS);
        return Err(Problem::new(1, message, "is this a table of coefficients?"));
    }

    let split_by = |separator| {
        let line = |&(number, text): &(usize, &str)| Line { number, cells: cells(text, separator) };
        let lines = lines.iter().map(line).filter(|line| line.cells.iter().any(|c| !c.is_empty()));
        (lines.collect::<Vec<_>>(), separator)
    };
    let score = |(lines, separator): &(Vec<Line>, char)| {
        // Tabs that line columns up, rather than separate them, leave ragged rows.
        let mut rows = lines
            .iter()
            .filter(|line| line.count_numbers() >= 6)
            .map(|line| line.cells.iter().rposition(|cell| number(cell).is_some()));
        let first = rows.next();
        let is_ragged = *separator == '\t' && rows.any(|last| Some(last) != first);
        let numbers: usize = lines.iter().map(Line::count_numbers).filter(|&n| n > 1).sum();
        numbers - usize::from(is_ragged)
    };
    // `max_by_key` takes the last of equals.
    let (lines, separator) =
        SEPARATORS.into_iter().rev().map(split_by).max_by_key(score).unwrap_or_default();
    check_decimal_marks(&lines)?;
    Ok((lines, separator))
}

fn cells(line: &str, separator: char) -> Vec<String> {
    let (mut cells, mut cell, mut is_quoted) = (Vec::new(), String::new(), false);
    let mut is_in_root = false;
    if let Some(headings) =
        line.starts_with(['#', '%', '/']).then(|| unusual_headings(line)).flatten()
    {
        return headings;
    }
    // A spreadsheet's header may begin with a lone `#`, or a program's with `# a`.
    let line = match line.trim_start().strip_prefix('#') {
        Some(rest) if names_coefficients(rest) => rest,
        _ => line,
    };
    for (offset, character) in line.char_indices() {
        let separates = character == separator || (separator == ' ' && character.is_whitespace());
        let is_at_start = cell.is_empty();
        let may_comment = || {
            is_at_start
                || cell.ends_with(' ')
                || (cell.len() < LONGEST_NUMBER && number(&cell).is_some())
        };
        match character {
            '"' if is_quoted || is_at_start => is_quoted = !is_quoted,
            _ if is_at_start && character.is_whitespace() && (is_quoted || !separates) => {}
            _ if is_quoted => cell.push(character),
            _ if separates => cells.push(std::mem::take(&mut cell)),
            '#' if SPREADSHEET_ERRORS.iter().any(|error| line[offset..].starts_with(error)) => {
                cell.push('#');
            }
            '#' | ';' if may_comment() => break,
            '[' if cell.ends_with("Sqrt") => {
                is_in_root = true;
                cell.push('(');
            }
            ']' if std::mem::take(&mut is_in_root) => cell.push(')'),
            '[' | ']' => {}
            _ => cell.push(character),
        }
    }
    cells.push(cell);
    let mut kept: Vec<String> = Vec::new();
    for cell in cells.iter().map(|cell| cell.trim()) {
        let is_unit =
            ["deg", "rad", "degrees", "radians", "°"].contains(&cell.trim_matches(['(', ')']));
        match kept.last_mut() {
            Some(heading) if separator == ' ' && is_unit => *heading += cell,
            _ if separator == ' ' && cell.is_empty() => {}
            _ => kept.push(cell.to_owned()),
        }
    }
    kept
}

pub(super) fn names_coefficients(text: &str) -> bool {
    let words = text.split(|c: char| c.is_whitespace() || SEPARATORS.contains(&c));
    let words: Vec<_> = words.filter(|word| !word.is_empty()).collect();
    let has = |letter: &&str| words.iter().any(|word| word.eq_ignore_ascii_case(letter));
    words.len() <= 9
        && words.iter().all(|word| word.chars().all(char::is_alphabetic))
        && ["a", "b", "c", "d", "e", "f"].iter().all(has)
}

/// The words of a comment that names columns other than the usual ones, such as
/// `% p a b c d e f` or `# r, s, theta, phi, e, f`. Passing over it would draw a wrong picture.
pub(super) fn unusual_headings(line: &str) -> Option<Vec<String>> {
    let words = line.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    let words: Vec<_> = words.take(9).map(str::to_lowercase).collect();
    let is_angle = |word: &String| ["theta", "phi", "θ", "φ", "angle"].contains(&word.as_str());
    let is_heading = |word: &String| {
        let is_letter = word.len() == 1 && word.contains(char::is_alphabetic);
        is_letter || is_angle(word) || word == "scale" || WEIGHT_NAMES.contains(&word.as_str())
    };
    let joined = words.join(" ");
    let is_reordered = names_coefficients(&joined) && !joined.starts_with("a b c d e f");
    let are_headings =
        (6..=7).contains(&words.len()) && words.iter().all(is_heading) && !line.contains('=');
    (are_headings && (is_reordered || words.iter().any(is_angle))).then_some(words)
}

/// Beside decimal commas, `1.600` would be 1600; beside decimal points, `1,600` would.
fn check_decimal_marks(lines: &[Line]) -> Result<(), Problem> {
    let first_with = |mark: char| {
        lines.iter().filter(|line| line.count_numbers() > 1).find_map(|line| {
            let cell = line.cells.iter().find(|cell| cell.contains(mark) && number(cell).is_some());
            Some((line.number, cell?))
        })
    };
    match first_with(',').zip(first_with('.')) {
        Some(((line, comma), (_, point))) => Err(Problem::new(
            line,
            format!("`{comma}` has a decimal comma, but `{point}` has a decimal point"),
            "use one decimal mark throughout, and no mark between thousands",
        )),
        None => Ok(()),
    }
}
