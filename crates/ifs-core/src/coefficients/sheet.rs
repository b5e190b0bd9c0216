//! Finds the tables in a file, and the layout of each.

use super::cells::{self, Line, label};
use super::entry::Entry;
use super::polar::{self, Unit};
use super::problem::{EXPECTED, Problem};
use super::reading::Reading;
use super::{blocks, groups, table};

pub(super) fn parse(text: &str) -> Result<Vec<Entry>, Problem> {
    let (mut lines, separator) = cells::split(text)?;
    lines.retain(|line| !["total", "totals", "sum"].contains(&label(line.cell(0)).as_str()));
    let unit = Unit::named_in(text);
    let read = |lines: &[Line]| read_table(lines, separator, unit);
    let text: Vec<_> = text.lines().collect();
    let tables = match table::by_columns(&lines) {
        Some(rows) => rows.map(|rows| vec![Reading::new(rows)]),
        None => sections(&lines).into_iter().map(read).collect(),
    };
    let systems = match tables {
        Ok(tables) => tables.into_iter().flat_map(|table| groups::split(table, &text)).collect(),
        Err(problem) => {
            let named =
                || read(&blocks::by_name(&lines).filter(|lines| is_header(&lines[0]))?).ok();
            let reading = blocks::by_position(&lines).or_else(named).ok_or(problem)?;
            let titles = blocks::titles(&text);
            return Ok(name_entries(groups::split(reading, &titles), &titles));
        }
    };
    Ok(name_entries(systems, &text))
}

/// Whether some row of numbers stands outside all brackets, as no program's would.
pub(super) fn has_bare_rows(text: &str) -> bool {
    let mut depth = 0;
    text.lines().any(|line| {
        let is_bare = depth == 0 && !line.contains(['[', '(']) && !cells::is_comment(line);
        depth = (depth + line.matches('[').count()).saturating_sub(line.matches(']').count());
        is_bare && cells::count_digit_runs(line) >= 6
    })
}

/// One system needs no name. Several are called by their titles, or else by their numbers.
fn name_entries(systems: Vec<(Option<String>, Reading)>, text: &[&str]) -> Vec<Entry> {
    let (are_several, mut line_above) = (systems.len() > 1, 0);
    let mut taken = std::collections::BTreeSet::new();
    let entry = |(number, (name, reading)): (usize, (Option<String>, Reading))| {
        let name = name.or_else(|| groups::title(text, line_above, reading.rows.first()?));
        let name = name.filter(|name| taken.insert(name.to_lowercase()));
        line_above = reading.rows.last().map_or(line_above, |row| row.line);
        let line = reading.rows.first().map_or(1, |row| row.line);
        Entry::new(are_several.then(|| name.unwrap_or(number.to_string())), line, Ok(reading))
    };
    (1..).zip(systems).map(entry).collect()
}

fn is_header(line: &Line) -> bool {
    table::is_header(line) || polar::is_header(line)
}

/// Cuts where a new table must begin: at a new header, at a count, or where rows that are set
/// apart have another width.
fn sections(lines: &[Line]) -> Vec<&[Line]> {
    let last_row = lines.iter().rposition(|line| line.count_numbers() >= 3).unwrap_or_default();
    let (mut sections, mut start, mut rows) = (Vec::new(), 0, 0);
    let (mut header, mut above): (Option<&Line>, usize) = (None, 0);
    for (index, line) in lines.iter().enumerate().take(last_row + 1) {
        let width = line.count_numbers();
        // Under a header, angles such as `30°` may leave few plain numbers.
        let is_row = width >= if header.is_some() { 3 } else { 6 };
        let is_new_header = is_header(line) && header.is_none_or(|old| old.cells != line.cells);
        let changes_width = header.is_none()
            && is_row
            && line.number > lines[above].number + 1
            && width != lines[above].count_numbers()
            && lines.get(index + 1).is_some_and(|next| next.count_numbers() == width);
        if rows >= 2 && (is_new_header || changes_width || line.count().is_some()) {
            sections.push(&lines[start..=above]);
            (start, rows, header) = (above + 1, 0, None);
        }
        if is_header(line) {
            header = Some(line);
        } else if is_row {
            (rows, above) = (rows + 1, index);
        }
    }
    sections.push(&lines[start..]);
    sections
}

/// One table, perhaps after a count of its maps.
pub(super) fn read_table(
    lines: &[Line],
    separator: char,
    unit: Option<Unit>,
) -> Result<Reading, Problem> {
    let first = lines.iter().position(|line| !line.is_title());
    let count = first.and_then(|index| Some((index, lines[index].count()?)));
    let mut rest = lines.to_vec();
    let count = count.filter(|_| lines.len() > 1).map(|(index, n)| (rest.remove(index).number, n));
    let header =
        rest.iter().position(polar::is_header).filter(|_| !rest.iter().any(table::is_header));
    let reading = match header {
        Some(index) => polar::read(&rest[index], &rest[index + 1..], unit)?,
        None => table::read(&rest, separator)?,
    };
    // A number above a header may be a title, such as a year.
    match count.filter(|_| !rest.iter().any(is_header)) {
        Some((line, count)) if count != reading.rows.len() => {
            let message = format!("the count says {count} maps, but found {}", reading.rows.len());
            Err(Problem::new(line, message, EXPECTED))
        }
        _ => Ok(reading),
    }
}
