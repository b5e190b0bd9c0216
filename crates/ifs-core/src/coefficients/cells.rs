//! Splits a table's lines into cells, finding out what separates them.

use super::problem::Problem;
use crate::number::parse_number;
use crate::system::System;

/// In order of preference. A space stands for any run of white space.
const SEPARATORS: [char; 5] = [';', '\t', ',', '|', ' '];

/// Cells that look like comments, but stand where a number should.
const SPREADSHEET_ERRORS: [&str; 7] = ["#DIV/", "#N/A", "#NAME", "#NULL", "#NUM", "#REF", "#VALUE"];

/// More than any table within the limit on maps can have, whichever way it runs.
const MOST_LINES: usize = 2 * System::MOST_MAPS;
const MOST_CELLS: usize = 40 * System::MOST_MAPS;

pub(super) struct Line {
    pub number: usize,
    pub cells: Vec<String>,
}

impl Line {
    pub(super) fn count_numbers(&self) -> usize {
        self.cells.iter().filter(|cell| number(cell).is_some()).count()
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
    parse_number(&cell.replacen(',', ".", usize::from(is_decimal)))
}

/// The lines that have any content, and the separator that makes most of them numbers.
pub(super) fn split(text: &str) -> Result<(Vec<Line>, char), Problem> {
    let has_content = |line: &str| line.chars().any(char::is_alphanumeric);
    let is_comment = |line: &str| line.starts_with("//") || line.starts_with('%');
    let lines = (1..).zip(text.lines()).filter(|(_, line)| has_content(line) && !is_comment(line));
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
    // A spreadsheet's header may begin with a lone `#`, or a program's with `# a`.
    let line = match line.trim_start().strip_prefix('#') {
        Some(rest) if names_coefficients(rest) => rest,
        _ => line,
    };
    for (offset, character) in line.char_indices() {
        let separates = character == separator || (separator == ' ' && character.is_whitespace());
        let is_at_start = cell.trim_start().is_empty();
        let may_comment = || is_at_start || cell.ends_with(' ') || number(&cell).is_some();
        match character {
            '"' if is_quoted || is_at_start => is_quoted = !is_quoted,
            _ if is_quoted => cell.push(character),
            _ if separates => cells.push(std::mem::take(&mut cell)),
            '#' if SPREADSHEET_ERRORS.iter().any(|error| line[offset..].starts_with(error)) => {
                cell.push('#');
            }
            '#' | ';' if may_comment() => break,
            '[' | ']' => {}
            _ => cell.push(character),
        }
    }
    cells.push(cell);
    let cells = cells.iter().map(|cell| cell.trim().to_owned());
    cells.filter(|cell| separator != ' ' || !cell.is_empty()).collect()
}

fn names_coefficients(text: &str) -> bool {
    let words = text.split(|c: char| c.is_whitespace() || SEPARATORS.contains(&c));
    let words: Vec<_> = words.filter(|word| !word.is_empty()).collect();
    let has = |letter: &&str| words.iter().any(|word| word.eq_ignore_ascii_case(letter));
    words.len() <= 9
        && words.iter().all(|word| word.chars().all(char::is_alphabetic))
        && ["a", "b", "c", "d", "e", "f"].iter().all(has)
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
