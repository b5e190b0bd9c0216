//! Tables: a map in each row, with or without a header, or a map in each column.

use std::collections::BTreeSet;

use super::cells::{Line, WEIGHT_NAMES, counts, label, number};
use super::problem::{EXPECTED, Problem};
use super::reading::{Reading, Row};
use super::weights;

pub(super) const LETTERS: [&str; 6] = ["a", "b", "c", "d", "e", "f"];

pub(super) fn read(lines: &[Line], separator: char) -> Result<Reading, Problem> {
    let is_data = |line: &Line| {
        let filled = line.cells.iter().filter(|cell| !cell.is_empty()).count();
        line.count_numbers() >= 4 || line.count_numbers() == filled
    };
    let header = lines.iter().position(is_header);
    let lines_below = &lines[header.map_or(0, |index| index + 1)..];
    let ends = lines_below.iter().position(is_data).zip(lines_below.iter().rposition(is_data));
    let Some((first, last)) = ends else {
        let Some(line) = lines.first() else {
            return Err(Problem::new(1, "found no maps: the file is empty", EXPECTED));
        };
        let start: String = line.cells.join(" ").chars().take(40).collect();
        let message = format!("found `{start}`, but expected rows of 6 or 7 numbers");
        return Err(Problem::new(line.number, message, EXPECTED));
    };
    // A damaged row at either end must not pass for a title or a footnote.
    let is_damaged = |line: &&Line| {
        let is_in_table = header.is_some() && line.count_numbers() > 1;
        is_in_table || line.cells.iter().take(2).all(|cell| number(cell).is_some())
    };
    let mut around = lines_below[..first].iter().chain(&lines_below[last + 1..]);
    if let Some(line) = around.find(is_damaged) {
        return Err(Problem::row_length(line.number, line.count_numbers(), "6 or 7"));
    }
    // Whether a title between rows starts another system is decided later.
    let is_title = |line: &Line| line.is_title() && !is_foreign_header(line, 6, separator);
    let data = lines_below[first..=last].iter().filter(|line| !is_title(line));
    if let Some(index) = header {
        let data: Vec<_> = data.filter(|line| line.cells != lines[index].cells).collect();
        return with_header(&lines[index], &data, separator).map(Reading::new);
    }
    let data: Vec<_> = data.cloned().collect();
    let mut reading = Reading::new(without_header(lines_below[..first].last(), &data, separator)?);
    weights::find_column(&mut reading);
    Ok(reading)
}

pub(super) fn is_header(line: &Line) -> bool {
    let is_prose = line.cells.iter().any(|cell| cell.contains('='));
    let has = |letter: &&str| line.cells.iter().any(|cell| label(cell) == *letter);
    !is_prose && LETTERS.into_iter().filter(has).count() >= 4
}

fn with_header(header: &Line, data: &[&Line], separator: char) -> Result<Vec<Row>, Problem> {
    let mut labels: Vec<_> = header.cells.iter().map(|cell| label(cell)).collect();
    // With spaces between cells, a column of row labels may have no heading to hold its place.
    let is_longer = |line: &&Line| line.cells.len() > labels.len();
    let has_row_labels = data.iter().all(|line| number(line.cell(0)).is_none()) || counts(data, 0);
    if separator == ' '
        && has_row_labels
        && data.iter().all(is_longer)
        && labels[0].len() == 1
        && labels[0] != "w"
    {
        labels.insert(0, String::new());
    }
    let numeric = numeric_columns(data);
    let is_numeric = |column: usize| numeric.contains(&column);
    let find = |name: &str| labels.iter().position(|label| label == name);
    let problem = |message: String, hint| Problem::new(header.number, message, hint);

    let mut columns = Vec::new();
    for letter in LETTERS {
        if labels.iter().filter(|label| *label == letter).count() > 1 {
            return Err(problem(format!("the header has two columns `{letter}`"), EXPECTED));
        }
        let missing = || problem(format!("the header has no column `{letter}`"), EXPECTED);
        columns.push(find(letter).ok_or_else(missing)?);
    }
    let mut weights = WEIGHT_NAMES.into_iter().filter_map(find);
    columns.extend(weights.find(|&c| is_numeric(c) && !(labels[c] == "w" && counts(data, c))));
    let is_unknown = |c: &usize| !columns.contains(c) && is_numeric(*c) && !counts(data, *c);
    if let Some(column) = (0..labels.len()).find(is_unknown).filter(|_| columns.len() == 6) {
        let message = format!("the column `{}` is not one that a map has", labels[column]);
        return Err(problem(message, "call it `p` if it holds the weights; otherwise remove it"));
    }
    let names = ["name", "label", "map"].into_iter().find_map(find).filter(|&c| !is_numeric(c));
    let systems = ["system", "ifs", "fractal", "id"].into_iter().find_map(find).or(names);
    let last_named = labels.iter().rposition(|label| !label.is_empty()).unwrap_or_default();

    let row = |line: &&Line| {
        let is_short = line.count_numbers() < columns.len() && line.cells.len() <= last_named;
        if is_short || line.cells.iter().skip(last_named + 1).any(|cell| number(cell).is_some()) {
            let expected = format!("{} as in the header", columns.len());
            return Err(Problem::row_length(line.number, line.count_numbers(), &expected));
        }
        let numbers = columns.iter().map(|&c| line.number_at(c)).collect::<Result<_, _>>()?;
        let name = names.map(|column| line.cell(column).to_owned()).filter(|name| !name.is_empty());
        let label = systems.map_or_else(|| line.row_label(), |column| line.cell(column).to_owned());
        Ok(Row { line: line.number, name, label, numbers })
    };
    data.iter().map(row).collect()
}

/// The columns in which any row has a number.
fn numeric_columns(data: &[&Line]) -> BTreeSet<usize> {
    let cells = data.iter().flat_map(|line| line.cells.iter().enumerate());
    cells.filter(|(_, cell)| number(cell).is_some()).map(|(column, _)| column).collect()
}

fn without_header(
    above: Option<&Line>,
    data: &[Line],
    separator: char,
) -> Result<Vec<Row>, Problem> {
    let lines: Vec<_> = data.iter().collect();
    if let Some(line) = data.iter().find(|line| line.count_numbers() < 6) {
        let mut words = line.cells.iter().filter(|cell| !cell.is_empty() && number(cell).is_none());
        return Err(match words.next() {
            Some(word) if line.count_numbers() >= 4 => Problem::not_a_number(line.number, word),
            _ => Problem::row_length(line.number, line.count_numbers(), "6 or 7"),
        });
    }
    let mut columns = Vec::from_iter(numeric_columns(&lines));
    if columns.len() > 6 && counts(&lines, columns[0]) {
        columns.remove(0);
    }
    if let Some(line) = above.filter(|line| is_foreign_header(line, columns.len(), separator)) {
        let message = format!("found the columns `{}`, but expected a to f", line.cells.join(" "));
        return Err(Problem::new(line.number, message, EXPECTED));
    }
    if columns.len() > 7 {
        let longest = data.iter().rev().max_by_key(|line| line.count_numbers()).unwrap_or(&data[0]);
        let mut problem = Problem::row_length(longest.number, columns.len(), "6 or 7");
        if separator == ',' {
            problem.hint =
                format!("with commas between cells, write 0.85 and not 0,85; {EXPECTED}");
        }
        return Err(problem);
    }
    let row = |line: &Line| {
        if line.cell(columns[columns.len() - 1]).is_empty() {
            return Err(Problem::row_length(
                line.number,
                line.count_numbers(),
                "7 as in the others",
            ));
        }
        let numbers = columns.iter().map(|&c| line.number_at(c)).collect::<Result<_, _>>()?;
        Ok(Row { label: line.row_label(), ..Row::new(line.number, numbers) })
    };
    data.iter().map(row).collect()
}

/// Headings such as `r s θ φ e f` mean another notation, whose numbers would draw nonsense.
fn is_foreign_header(line: &Line, columns: usize, separator: char) -> bool {
    let headings: Vec<_> = line.cells.iter().filter(|cell| !cell.is_empty()).collect();
    let is_terse = headings.iter().filter(|cell| cell.chars().count() <= 2).count() >= 3;
    let is_title = separator == ' ' && !(is_terse && headings.len() <= columns + 1);
    headings.len() >= columns && !is_title
}

/// Rows labelled a to f, with a map in each column.
pub(super) fn by_columns(lines: &[Line]) -> Option<Result<Vec<Row>, Problem>> {
    let values = |name: &str| {
        let mut labelled =
            lines.iter().filter(|line| line.count_numbers() > 0).filter_map(|line| {
                let mut cells = line.cells.iter().skip_while(|cell| cell.is_empty());
                let is_named = label(cells.next()?) == name;
                let mut cells: Vec<_> = cells.filter(|cell| *cell != "=").cloned().collect();
                cells.truncate(cells.iter().rposition(|cell| !cell.is_empty())? + 1);
                is_named.then_some(Line { number: line.number, cells })
            });
        labelled.next().map(|line| match labelled.next() {
            Some(again) => Err(Problem::new(
                again.number,
                format!("a second row `{name}`"),
                "keep one table in a file",
            )),
            None => Ok(line),
        })
    };
    let mut rows = LETTERS.into_iter().map(values).collect::<Option<Vec<_>>>()?;
    rows.extend(WEIGHT_NAMES.into_iter().find_map(values));
    Some(rows.into_iter().collect::<Result<Vec<_>, _>>().and_then(|rows| transpose(&rows, lines)))
}

fn transpose(rows: &[Line], all: &[Line]) -> Result<Vec<Row>, Problem> {
    let maps = rows[0].cells.len();
    if let Some(row) = rows.iter().find(|row| row.cells.len() != maps) {
        return Err(Problem::row_length(
            row.number,
            row.cells.len(),
            &format!("{maps} as in row a"),
        ));
    }
    let is_stray = |line: &&Line| {
        line.number > rows[0].number
            && line.count_numbers() >= maps
            && rows.iter().all(|row| row.number != line.number)
    };
    if let Some(line) = all.iter().find(is_stray) {
        let hint = "label it `p` if it holds the weights; otherwise remove it";
        return Err(Problem::new(line.number, "this row is not labelled a to f, or p", hint));
    }
    let map = |column| {
        let numbers = rows.iter().map(|row| row.number_at(column)).collect::<Result<_, _>>()?;
        Ok(Row::new(rows[0].number, numbers))
    };
    (0..maps).map(map).collect()
}
