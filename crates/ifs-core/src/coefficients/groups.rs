//! Decides whether rows that are set apart are parts of one system, or systems of their own.

use super::cells::{is_comment, names_coefficients};
use super::reading::{Reading, Row};
use super::weights::{are_equal, is_whole};

const HINT: &str = "give each system its own file, or write it as `name { … }`; or, if they are \
                    one system, take out what stands between its rows";

/// What stands between two rows.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Gap {
    None,
    /// Blank lines, a comment or the header again.
    Slight,
    /// Words that are no comment, or a comment after a blank line.
    Title,
}

/// A line's words, if it may be a title.
fn title_in(line: &str) -> Option<&str> {
    let words = line.trim_matches(|c: char| !c.is_alphanumeric() && c != ')');
    let is_markup = line.starts_with("```") || line.starts_with("sep=");
    let is_title = words.contains(char::is_alphabetic) && !is_markup && !names_coefficients(words);
    is_title.then_some(words)
}

/// The lines of the file between two lines, which are numbered from 1.
fn between<'a>(text: &'a [&'a str], after: usize, before: usize) -> &'a [&'a str] {
    text.get(after..before - 1).unwrap_or_default()
}

/// The title of the rows that start at `first`, given the line of the row above them.
pub(super) fn title(text: &[&str], after: usize, first: &Row) -> Option<String> {
    let paragraphs = between(text, after, first.line).rsplit(|line| line.trim().is_empty());
    let mut titles = paragraphs.filter_map(|lines| lines.iter().find_map(|line| title_in(line)));
    titles.next().map(str::to_owned)
}

fn gap(lines: &[&str]) -> Gap {
    let has_blank = lines.iter().any(|line| !line.contains(char::is_alphanumeric));
    let is_title = |line: &&str| title_in(line).is_some() && (has_blank || !is_comment(line));
    match lines {
        [] => Gap::None,
        _ if lines.iter().any(is_title) => Gap::Title,
        _ => Gap::Slight,
    }
}

/// Where the label changes, if every label is shared by several rows.
fn label_changes(rows: &[Row]) -> Vec<usize> {
    let mut starts: Vec<_> = (0..rows.len()).filter(|&row| !rows[row].label.is_empty()).collect();
    starts.dedup_by_key(|row| &rows[*row].label);
    if starts.first() != Some(&0) || !are_systems(&starts[1..], rows.len()) {
        return Vec::new();
    }
    starts.split_off(1)
}

/// Whether cutting so many rows at these places leaves at least two in each part.
fn are_systems(cuts: &[usize], rows: usize) -> bool {
    let edges: Vec<_> = [&[0], cuts, &[rows]].concat();
    !cuts.is_empty() && edges.windows(2).all(|part| part[1] - part[0] >= 2)
}

/// The places among `gaps` at which the weights since the last such place add up to 1.
fn where_weights_end(rows: &[Row], gaps: &[usize]) -> Vec<usize> {
    let (mut cuts, mut sum) = (Vec::new(), 0.0);
    for (index, row) in rows.iter().enumerate() {
        if is_whole(sum) && gaps.binary_search(&index).is_ok() {
            cuts.push(index);
            sum = 0.0;
        }
        sum += row.weight().unwrap_or(0.0);
    }
    cuts
}

/// Says so if rows that stay together might be two systems.
fn warn_of_second_system(reading: &mut Reading, labels: Vec<usize>, mut gaps: Vec<usize>) {
    let rows = &reading.rows;
    // A gap after every row is only spacing.
    if gaps.len() + 1 == rows.len() {
        gaps.clear();
    }
    let anywhere: Vec<_> = (2..rows.len()).collect();
    let by_weights = Some(where_weights_end(rows, &anywhere))
        .filter(|cuts| are_systems(cuts, rows.len()) && !are_equal(rows));
    if let Some(row) = labels.into_iter().chain(by_weights.into_iter().flatten()).chain(gaps).next()
    {
        let message = "another system may start here, but all the rows are read as one";
        reading.warn(reading.rows[row].line, message, HINT);
    }
}

/// The systems in a table, each with its name if labels give one.
pub(super) fn split(mut reading: Reading, text: &[&str]) -> Vec<(Option<String>, Reading)> {
    let rows = &reading.rows;
    if is_whole(rows.iter().filter_map(Row::weight).sum()) {
        return vec![(None, reading)];
    }
    let gaps = |least: Gap| -> Vec<usize> {
        let above = |row: usize| gap(between(text, rows[row - 1].line, rows[row].line));
        (1..rows.len()).filter(|&row| above(row) >= least).collect()
    };
    let (labels, slight) = (label_changes(rows), gaps(Gap::Slight));
    let holds = |cuts: &Vec<usize>| are_systems(cuts, rows.len());
    let by_label = Some(labels.clone())
        .filter(|cuts| holds(cuts) && !where_weights_end(rows, cuts).is_empty());
    let is_labelled = by_label.is_some();
    let whole_parts = Some(slight.clone()).filter(|cuts| !where_weights_end(rows, cuts).is_empty());
    // From the strongest evidence to the weakest.
    let choices =
        [by_label, whole_parts, Some(gaps(Gap::Title)), Some(where_weights_end(rows, &slight))];
    let Some(cuts) = choices.into_iter().flatten().find(holds) else {
        warn_of_second_system(&mut reading, labels, slight);
        return vec![(None, reading)];
    };
    let mut parts: Vec<_> = cuts.iter().rev().map(|&cut| reading.rows.split_off(cut)).collect();
    parts.push(reading.rows);
    let system = |rows: Vec<Row>| {
        let (line, name) = (rows[0].line, is_labelled.then(|| rows[0].label.clone()));
        let is_evident = is_whole(rows.iter().filter_map(Row::weight).sum());
        let mut part = Reading { rows, warnings: reading.warnings.clone() };
        if !is_evident {
            part.warn(
                line,
                "these rows are set apart, so they are read as a system of their own",
                HINT,
            );
        }
        (name, part)
    };
    parts.into_iter().rev().map(system).collect()
}
