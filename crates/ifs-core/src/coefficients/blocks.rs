//! Layouts that give each map a short block of lines.

use super::cells::{Line, WEIGHT_NAMES, label, number};
use super::problem::EXPECTED;
use super::reading::{Reading, Row};
use super::roots;

/// A block's lines, apart from a weight on a line of its own before or after them.
const SHAPES: [&str; 8] = [
    "a b e / c d f / 0 0 1",
    "a b e / c d f",
    "a b e / c d f p",
    "a b c d / e f",
    "a b c d / e f p",
    "a b / c d / e f",
    "a b / c d / e f p",
    "a b c d e f",
];

/// Reads blocks of bare numbers, if they all have one known shape.
pub(super) fn by_position(lines: &[Line]) -> Option<Reading> {
    let lines: Vec<_> = lines.iter().filter(|line| !line.is_title()).collect();
    let count = lines.first()?.count();
    let with_weights =
        |shape: &str| [shape.to_owned(), format!("p / {shape}"), format!("{shape} / p")];
    let shapes = SHAPES.into_iter().flat_map(with_weights);
    let mut shapes = shapes.filter(|shape| shape.contains('/') && shape.matches('p').count() < 2);
    let (shape, rows) = shapes.find_map(|shape| {
        let counted = count.and_then(|n| fit(&lines[1..], &shape, true).filter(|r| r.len() == n));
        counted.or_else(|| fit(&lines, &shape, false)).map(|rows| (shape, rows))
    })?;
    let message = format!("the lines are read as {} maps, each written `{shape}`", rows.len());
    let mut reading = Reading::new(rows);
    reading.warn(lines[0].number, message, EXPECTED);
    Some(reading)
}

fn fit(lines: &[&Line], shape: &str, is_counted: bool) -> Option<Vec<Row>> {
    let shape: Vec<Vec<_>> = shape.split(" / ").map(|line| line.split(' ').collect()).collect();
    let height = shape.len();
    if lines.len() < 2 * height || !lines.len().is_multiple_of(height) {
        return None;
    }
    // Blank lines and titles must fall alike in every block.
    let follows_gap = |index: usize| lines[index].number > lines[index - 1].number + 1;
    let is_regular =
        (height..lines.len()).all(|i| i % height == 0 || follows_gap(i) == follows_gap(i % height));
    // Lines of one width could be any list of points, unless something marks the blocks.
    let are_set_apart =
        (height..lines.len()).step_by(height).all(follows_gap) && !(1..height).all(follows_gap);
    let has_landmark = shape.iter().any(|line| line.len() != shape[0].len() || line[0] == "0");
    if !is_regular || !(is_counted || are_set_apart || has_landmark) {
        return None;
    }
    lines.chunks(height).map(|block| map(block, &shape)).collect()
}

fn map(block: &[&Line], shape: &[Vec<&str>]) -> Option<Row> {
    let mut values = [None; 7];
    for (line, letters) in block.iter().zip(shape) {
        let numbers: Vec<_> = line.cells.iter().filter_map(|cell| number(cell)).collect();
        let mut words = line.cells.iter().filter(|cell| number(cell).is_none());
        if numbers.len() != letters.len() || !words.all(|word| may_label(&label(word), letters)) {
            return None;
        }
        for (letter, value) in letters.iter().zip(numbers) {
            match "abcdefp".find(letter) {
                Some(index) => values[index] = Some(value),
                None if number(letter) == Some(value) => {}
                None => return None,
            }
        }
    }
    let is_sound = values[6].is_none_or(|weight| weight >= 0.0);
    is_sound.then(|| Row::new(block[0].number, values.into_iter().flatten().collect()))
}

/// Any other word, such as `scale`, says that the numbers are something else.
fn may_label(word: &str, letters: &[&str]) -> bool {
    match word {
        "" => true,
        "matrix" | "linear" | "a" | "m" => letters[0] == "a",
        "translation" | "translate" | "shift" | "offset" | "b" | "t" => letters[0] == "e",
        _ => WEIGHT_NAMES.contains(&word) && letters.contains(&"p"),
    }
}

/// A number, an angle, or a damaged one of either.
fn is_value(word: &str) -> bool {
    let digits = word.trim_start_matches(['-', '−', '.']);
    digits.starts_with(char::is_numeric) || number(word).or_else(|| roots::radians(word)).is_some()
}

/// The file's lines, blank but for those that may be the title of a whole system.
pub(super) fn titles<'a>(text: &[&'a str]) -> Vec<&'a str> {
    let is_title = |line: &str| {
        let words = label(line);
        !words.contains(char::is_numeric)
            || ["system", "ifs", "fractal", "table"].iter().any(|word| words.starts_with(word))
    };
    text.iter().map(|&line| if is_title(line) && !line.contains('=') { line } else { "" }).collect()
}

/// Turns `a = 0.5, b = 0 …` into a header and rows. A map ends where its first name comes again.
pub(super) fn by_name(lines: &[Line]) -> Option<Vec<Line>> {
    let mut pairs = Vec::new();
    for line in lines {
        let text = line.cells.join(" ");
        let words = text.split([' ', '\t', '=', ':']).map(|word| word.trim_matches([',', ';']));
        let words: Vec<_> = words.filter(|word| !word.is_empty()).collect();
        for index in (0..words.len()).filter(|&index| is_value(words[index])) {
            let name = words[..index].last().filter(|name| !is_value(name))?;
            if !["map", "transform", "transformation", "function"].contains(&label(name).as_str()) {
                pairs.push((line.number, label(name), words[index].to_owned()));
            }
        }
    }
    let (first_line, first_name, _) = pairs.first()?;
    let width = 1 + pairs[1..].iter().position(|pair| pair.1 == *first_name)?;
    let names: Vec<_> = pairs[..width].iter().map(|pair| pair.1.clone()).collect();
    let row = |map: &[(usize, String, String)]| {
        let cells = map.iter().map(|pair| pair.2.clone()).collect();
        map.iter().map(|pair| &pair.1).eq(&names).then_some(Line { number: map[0].0, cells })
    };
    let header = Line { number: *first_line, cells: names.clone() };
    std::iter::once(Some(header)).chain(pairs.chunks(width).map(row)).collect()
}
