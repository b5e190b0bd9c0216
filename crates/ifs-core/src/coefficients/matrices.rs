//! Makes systems of a program's arrays: whole tables, or separate matrices, shifts and weights.

use std::collections::BTreeMap;

use super::arrays::{self, Array};
use super::cells::{Line, WEIGHT_NAMES, unusual_headings};
use super::entry::Entry;
use super::problem::{EXPECTED, Problem};
use super::reading::{Reading, Row};
use super::{groups, sheet, table};

const HINT: &str = "give the matrices as rows of a b c d, the shifts as rows of e f and the \
                    weights as `p`, with one of each for every map; or write one table";

/// Arrays whose names differ only in a number, such as `A1`, `A2` and `A3`, in that order.
type Family<'a> = Vec<&'a Array>;

/// `None` if the text is no program.
pub(super) fn parse(text: &str) -> Option<Result<Vec<Entry>, Problem>> {
    let mut arrays = arrays::find(text);
    let is_start_point = |array: &Array| {
        array.size() == 2
            && ["x", "xy", "z", "point", "start"].contains(&stem(array).to_lowercase().as_str())
    };
    arrays.retain(|array| (array.size() > 1 || is_weights(array)) && !is_start_point(array));
    // A table with weights is complete, so short arrays beside it are something else.
    if arrays.iter().any(|array| is_table(array) && array.width() > Some(6)) {
        arrays.retain(|array| array.size() >= 6 || is_weights(array));
    }
    if !arrays.iter().any(|array| array.size() >= 4) && arrays.len() < 6 {
        return None;
    }
    Some(entries(&arrays, text))
}

fn stem(array: &Array) -> &str {
    array.name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_')
}

fn is_weights(array: &Array) -> bool {
    let name = stem(array).to_lowercase();
    WEIGHT_NAMES.contains(&name.as_str())
        && (name != "w" || (array.size() > 1 && array.rows.len() == 1))
}

fn is_table(array: &Array) -> bool {
    array.rows.len() > 1 && matches!(array.width(), Some(6..=8))
}

fn entries(arrays: &[Array], text: &str) -> Result<Vec<Entry>, Problem> {
    if let Some(array) = arrays.iter().find(|array| array.is_altered) {
        let message = format!("`{}` is calculated, not just listed", array.name);
        return Err(Problem::new(array.line, message, "write out the numbers that result"));
    }
    let header = header(text);
    if !arrays.iter().all(is_table) {
        return Ok(vec![Entry::new(None, arrays[0].line, Ok(combine(arrays, header.as_ref())?))]);
    }
    let (mut entries, lines) = (Vec::new(), text.lines().collect::<Vec<_>>());
    for array in arrays {
        let parts = groups::split(read_table(array.rows.iter(), header.as_ref())?, &lines);
        let are_several = parts.len() > 1;
        for (number, (_, reading)) in (1..).zip(parts) {
            let name =
                if are_several { format!("{}{number}", array.name) } else { array.name.clone() };
            entries.push(Entry::new(
                (are_several || arrays.len() > 1).then_some(name),
                array.line,
                Ok(reading),
            ));
        }
    }
    Ok(entries)
}

/// A comment such as `# p, a, b, c, d, e, f`.
fn header(text: &str) -> Option<Line> {
    (1..)
        .zip(text.lines())
        .find_map(|(number, line)| Some(Line { number, cells: unusual_headings(line)? }))
}

fn read_table<'a>(
    rows: impl Iterator<Item = &'a Line>,
    header: Option<&'a Line>,
) -> Result<Reading, Problem> {
    sheet::read_table(&header.into_iter().chain(rows).cloned().collect::<Vec<_>>(), ',', None)
}

fn numbers(family: &[&Array]) -> Result<Vec<f64>, Problem> {
    Ok(family.iter().map(|array| array.numbers()).collect::<Result<Vec<_>, _>>()?.concat())
}

/// One system from all the arrays.
fn combine(arrays: &[Array], header: Option<&Line>) -> Result<Reading, Problem> {
    let line = arrays[0].line;
    let (weights, others): (Family<'_>, _) = arrays.iter().partition(|array| is_weights(array));
    let mut families = BTreeMap::<_, Family<'_>>::new();
    for array in others {
        families.entry(stem(array)).or_default().push(array);
    }
    let mut families: Vec<_> = families.into_values().collect();
    for family in &mut families {
        family.sort_by_key(|array| (array.name.len(), &array.name));
    }
    let values = families.iter().map(|family| numbers(family)).collect::<Result<Vec<_>, _>>()?;
    let all = |index: usize, test: &dyn Fn(&Array) -> bool| families[index].iter().all(|a| test(a));
    let are_letters = families.iter().map(|f| f[0].name.to_lowercase()).eq(table::LETTERS);
    let found = match &values[..] {
        [a, ..] if are_letters && values.iter().all(|letter| letter.len() == a.len()) => Some((
            (0..a.len()).map(|map| values.iter().map(|letter| letter[map]).collect()).collect(),
            None,
        )),
        [_] if all(0, &|array| matches!(array.width(), Some(6 | 7))) => {
            let reading = read_table(families[0].iter().flat_map(|array| &array.rows), header)?;
            let maps = reading.rows.into_iter().map(|row| row.numbers).collect();
            Some((maps, Some("each row is taken as one map of one system")))
        }
        [values] if all(0, &|array| array.width() == Some(3)) => {
            augmented(values).map(|maps| (maps, Some("each matrix is taken as `a b e / c d f`")))
        }
        [one, other] => {
            let (linear, shifts) = if one.len() > other.len() { (0, 1) } else { (1, 0) };
            let maps =
                separate(&families[linear], &values[linear], &families[shifts], &values[shifts]);
            maps.map(|maps| {
                (
                    maps,
                    Some(
                        "each matrix is taken row by row, as `a b / c d`, and each shift as `e f`",
                    ),
                )
            })
        }
        _ => None,
    };
    let weights = numbers(&weights)?;
    let fits = |maps: &[Vec<f64>]| {
        weights.is_empty() || (maps.len() == weights.len() && maps[0].len() == 6)
    };
    let (maps, assumed) = found.filter(|(maps, _)| fits(maps)).ok_or_else(|| mismatch(arrays))?;
    let row = |(index, mut numbers): (usize, Vec<f64>)| {
        numbers.extend(weights.get(index));
        Row::new(line, numbers)
    };
    let mut reading = Reading::new(maps.into_iter().enumerate().map(row).collect());
    if let Some(message) = assumed {
        reading.warn(line, message, EXPECTED);
    }
    Ok(reading)
}

/// Matrices of 2 × 3, or of 3 × 3 with `0 0 1` at the foot.
fn augmented(values: &[f64]) -> Option<Vec<Vec<f64>>> {
    let has_foot = |matrix: &[f64]| matrix.get(6..) == Some(&[0.0, 0.0, 1.0]);
    let is_square = values.chunks(9).all(has_foot);
    // Some other matrix of 3 × 3, perhaps with its shift at the foot.
    let is_other = values.chunks(9).all(|matrix| matrix.get(8) == Some(&1.0));
    let size = if is_square { 9 } else { 6 };
    let map = |m: &[f64]| vec![m[0], m[1], m[3], m[4], m[2], m[5]];
    ((is_square || !is_other) && values.len().is_multiple_of(size))
        .then(|| values.chunks(size).map(map).collect())
}

fn separate(
    matrices: &[&Array],
    linear: &[f64],
    vectors: &[&Array],
    shifts: &[f64],
) -> Option<Vec<Vec<f64>>> {
    let count = linear.len() / 4;
    let has_rows_of = |array: &&Array, widths: [usize; 2]| {
        array.width().is_some_and(|width| widths.contains(&width))
    };
    let are_columns = matches!(vectors, [only] if count > 2 && only.width() == Some(count));
    let numbered_alike = matrices.len() == 1
        || vectors.len() == 1
        || matrices
            .iter()
            .zip(vectors)
            .all(|(m, v)| m.name[stem(m).len()..] == v.name[stem(v).len()..]);
    let fits = linear.len() == 4 * count
        && shifts.len() == 2 * count
        && numbered_alike
        && matrices.iter().all(|array| has_rows_of(array, [2, 4]))
        && (are_columns || vectors.iter().all(|array| has_rows_of(array, [1, 2])));
    let map = |map: usize| {
        let places = if are_columns { [map, count + map] } else { [2 * map, 2 * map + 1] };
        [&linear[4 * map..4 * map + 4], &places.map(|place| shifts[place])].concat()
    };
    fits.then(|| (0..count).map(map).collect())
}

fn mismatch(arrays: &[Array]) -> Problem {
    let describe = |array: &Array| match array.width() {
        Some(width) => format!("`{}` ({} × {width})", array.name, array.rows.len()),
        None => format!("`{}` (uneven rows)", array.name),
    };
    let found = arrays.iter().take(12).map(describe).collect::<Vec<_>>().join(", ");
    Problem::new(arrays[0].line, format!("found the arrays {found}, which do not make maps"), HINT)
}
