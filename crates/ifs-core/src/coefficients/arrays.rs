//! Finds the arrays of numbers in a program's text: `L = {0 0, 0 1.6};`, `A = np.array([[…]])`.

use super::cells::{Line, MOST_CELLS};
use super::problem::Problem;
use super::roots;

/// What may stand between `=` and an array without changing it.
const CONSTRUCTORS: [&str; 5] = ["", "array(", "asarray(", "matrix(", "Matrix("];

const LONGEST_NAME: usize = 80;

pub(super) struct Array {
    /// Empty if the file is nothing but this array.
    pub name: String,
    pub line: usize,
    pub rows: Vec<Line>,
    /// Whether it is scaled, transposed or otherwise worked on where it is written.
    pub is_altered: bool,
}

impl Array {
    pub(super) fn numbers(&self) -> Result<Vec<f64>, Problem> {
        self.rows.iter().flat_map(|row| (0..row.cells.len()).map(|c| row.number_at(c))).collect()
    }

    /// The length of its rows, if they all have the same.
    pub(super) fn width(&self) -> Option<usize> {
        let width = self.rows.first()?.cells.len();
        self.rows.iter().all(|row| row.cells.len() == width).then_some(width)
    }

    pub(super) fn size(&self) -> usize {
        self.rows.iter().map(|row| row.cells.len()).sum()
    }

    fn is_numeric(&self) -> bool {
        2 * self.rows.iter().map(Line::count_numbers).sum::<usize>() > self.size()
    }
}

/// A line without its comment. A `%` straight after a digit means per cent.
fn code_of(line: &str) -> &str {
    let percent =
        line.match_indices('%').find(|m| !line[..m.0].ends_with(|c: char| c.is_numeric()));
    let starts =
        [line.find('#'), line.find("//"), line.find("/*"), line.find("(*"), percent.map(|m| m.0)];
    let code = &line[..starts.into_iter().flatten().min().unwrap_or(line.len())];
    if code.trim_start().starts_with(';') { "" } else { code }
}

/// The code with every list in square brackets, and every root in round ones.
fn with_plain_brackets(text: &str) -> String {
    let code = text.lines().map(code_of).collect::<Vec<_>>().join("\n").replace("<-", "=");
    let mut plain: Vec<char> = Vec::new();
    // Each open bracket's place, and whether it follows a function's name.
    let mut open = Vec::new();
    for character in code.chars() {
        let place = plain.len();
        let written = match character {
            '(' | '[' | '{' => {
                let is_call = plain.last().is_some_and(|c| c.is_alphanumeric());
                open.push((place, is_call));
                let is_root = plain.ends_with(&['q', 'r', 't']);
                if character == '(' || is_root { '(' } else { '[' }
            }
            ')' | ']' | '}' if open.pop().is_some_and(|(start, _)| plain[start] == '[') => ']',
            ')' | ']' | '}' => ')',
            ',' => {
                // Round brackets with a comma in them are a tuple.
                if let Some(&(start, false)) = open.last() {
                    plain[start] = '[';
                }
                ','
            }
            other => other,
        };
        plain.push(written);
    }
    plain.into_iter().collect()
}

/// The arrays that are assigned to names. A lone number counts as an array of one.
pub(super) fn find(text: &str) -> Vec<Array> {
    let words = text.split(|c: char| c.is_whitespace() || ",;[]{}()".contains(c));
    if words.filter(|word| !word.is_empty()).count() > MOST_CELLS {
        return Vec::new();
    }
    let code = with_plain_brackets(text);
    let (mut arrays, mut depth, mut start, mut line, mut first_line) = (Vec::new(), 0, 0, 1, 1);
    for (offset, character) in code.char_indices().chain([(code.len(), '\n')]) {
        let awaits_value =
            || code[start..offset].trim_end_matches([' ', '\r']).ends_with(['=', '(']);
        match character {
            '[' => depth += 1,
            ']' => depth -= 1,
            ';' | '\n' if depth == 0 && !awaits_value() => {
                arrays
                    .extend(statement(&code[start..offset], first_line).filter(Array::is_numeric));
                (start, first_line) = (offset + 1, line + usize::from(character == '\n'));
            }
            _ => {}
        }
        line += usize::from(character == '\n');
    }
    arrays
}

fn statement(text: &str, line: usize) -> Option<Array> {
    let is_nested = || {
        text.trim_start().strip_prefix('[').is_some_and(|rest| rest.trim_start().starts_with('['))
    };
    let (target, value) = text.split_once('=').or_else(|| is_nested().then_some(("", text)))?;
    // `double a[4]` is called `a`, but `A[1]` and `A[2]` are two arrays of the family `A`.
    let name = target.split(['[', '(', ':']).next()?.split_whitespace().last().unwrap_or_default();
    let array = |rows, is_altered| Array {
        name: name.chars().take(LONGEST_NAME).collect(),
        line,
        rows,
        is_altered,
    };
    let Some((before, rest)) = value.split_once('[') else {
        return Some(array(
            vec![Line { number: line, cells: vec![value.trim().to_owned()] }],
            false,
        ));
    };
    let (body, after) = rest.rsplit_once(']')?;
    let constructor = before.trim().trim_start_matches("numpy.").trim_start_matches("np.");
    let after = after.trim_matches([')', ',', ' ', '\r', '\n']);
    let is_plain =
        CONSTRUCTORS.contains(&constructor) && (after.is_empty() || after.starts_with("dtype"));
    Some(array(rows(body, line + before.matches('\n').count()), !is_plain))
}

fn rows(body: &str, first_line: usize) -> Vec<Line> {
    let words = |piece: &str| match roots::value(piece) {
        Some(_) => vec![piece.trim().to_owned()],
        None => piece.split_whitespace().filter(|word| *word != "...").map(str::to_owned).collect(),
    };
    let mut rows = Vec::new();
    for (number, text) in (first_line..).zip(body.lines()) {
        for row in text.split(['[', ']', ';']) {
            let pieces: Vec<_> =
                row.split(',').map(words).filter(|words| !words.is_empty()).collect();
            // In SAS, spaces separate numbers and commas separate rows.
            let are_rows = pieces.iter().all(|words| words.len() > 1);
            let pieces = if are_rows { pieces } else { vec![pieces.concat()] };
            rows.extend(pieces.into_iter().map(|cells| Line { number, cells }));
        }
    }
    rows
}
