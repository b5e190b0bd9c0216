//! What a file's weights mean, and in which column they stand.

use super::problem::Problem;
use super::reading::{Reading, Row};
use crate::map::Map;

/// How far from 1 the sum of rounded probabilities may be.
const ROUNDING: f64 = 0.02 + NOISE;
/// Less than this is an error of arithmetic, not a share.
const NOISE: f64 = 1e-9;

/// Whether a sum of weights is 1, or 100 per cent.
pub(super) fn is_whole(sum: f64) -> bool {
    (sum - 1.0).abs() <= ROUNDING || (sum - 100.0).abs() <= 1.0
}

fn running_totals(weights: &[f64]) -> impl Iterator<Item = f64> {
    weights.iter().scan(0.0, |total, weight| {
        *total += weight;
        Some(*total)
    })
}

/// Fractint draws r from 0 to 1 and takes the first map whose running total reaches r, or else
/// the last map. These are the chances that result.
fn fractint_shares(weights: &[f64]) -> Vec<f64> {
    let mut reached = 0.0;
    let share = |(count, total): (usize, f64)| {
        let total = if count == weights.len() { 1.0 } else { total.min(1.0) };
        let share = if total - reached > NOISE { total - reached } else { 0.0 };
        reached += share;
        share
    };
    (1..).zip(running_totals(weights)).map(share).collect()
}

/// Follows Fractint where that changes the figure. Fractint plots every point alike, so positive
/// weights do not; and weights that add up to more than 1 were written for another program.
pub(super) fn follow_fractint(reading: &mut Reading) {
    let weights: Vec<_> = reading.rows.iter().filter_map(Row::weight).collect();
    let shares = fractint_shares(&weights);
    let is_foreign = weights.iter().sum::<f64>() > 1.0 + ROUNDING;
    if is_foreign || weights.iter().all(|&weight| weight > 0.0) {
        if let Some(map) = (0..weights.len()).find(|&m| shares[m] == 0.0 && weights[m] > 0.0) {
            let message = format!("Fractint would never reach map {}, but it is drawn", map + 1);
            reading.warn(reading.rows[map].line, message, "make the weights add up to 1");
        }
        return;
    }
    let is_changed = |&map: &usize| (shares[map] - weights[map]).abs() > NOISE;
    if let Some(map) = (0..weights.len()).find(is_changed) {
        let (weight, share) = (weights[map], shares[map]);
        let message = format!("the weight {weight} is taken as {share:.3}, as in Fractint");
        let hint = "there a negative weight lowers the next, and the last map gets what is left \
                    of 1; write positive weights that add up to 1";
        reading.warn(reading.rows[map].line, message, hint);
    }
    for (row, share) in reading.rows.iter_mut().zip(shares) {
        row.numbers[6] = share;
    }
}

/// How well seven unnamed columns fit one order.
struct Fit {
    adds_up: bool,
    are_positive: bool,
    /// The first few weights add up, as those of the first of several tables would.
    starts_whole: bool,
    /// Weights that are not positive, and maps that flatten or stretch the plane.
    oddities: usize,
}

impl Fit {
    fn new(rows: &[Row], weight_column: usize, a_column: usize) -> Self {
        let weights: Vec<_> = rows.iter().map(|row| row.numbers[weight_column]).collect();
        let is_odd = |row: &&Row| {
            let map = Map::new(std::array::from_fn(|index| row.numbers[a_column + index]));
            map.transform().determinant().abs() < NOISE || map.contraction() > 1.0
        };
        let are_shares = weights.iter().all(|&weight| weight >= 0.0);
        Self {
            adds_up: are_shares && is_whole(weights.iter().sum()),
            are_positive: weights.iter().all(|&weight| weight > 0.0),
            starts_whole: are_shares && running_totals(&weights).skip(1).any(is_whole),
            oddities: rows.iter().filter(is_odd).count()
                + weights.iter().filter(|&&weight| weight <= 0.0).count(),
        }
    }
}

#[derive(PartialEq)]
enum Place {
    Last,
    PerhapsFirst,
    First,
}

/// Where the weights seem to stand among unnamed columns.
fn place(rows: &[Row]) -> Place {
    if rows.len() < 2 || rows.iter().any(|row| row.weight().is_none() || row.numbers[0] < 0.0) {
        return Place::Last;
    }
    let (first, last) = (Fit::new(rows, 0, 1), Fit::new(rows, 6, 0));
    let fits_better = first.oddities < last.oddities;
    let fits_far_better = first.oddities + rows.len() <= last.oddities;
    if last.adds_up && last.are_positive {
        if first.adds_up && fits_better { Place::PerhapsFirst } else { Place::Last }
    } else if fits_far_better || (fits_better && first.starts_whole) {
        Place::First
    } else if fits_better || (first.adds_up && first.oddities == last.oddities && !are_equal(rows))
    {
        Place::PerhapsFirst
    } else {
        Place::Last
    }
}

pub(super) fn are_equal(rows: &[Row]) -> bool {
    rows.iter().all(|row| row.weight() == rows[0].weight())
}

const MAY_BE_FIRST: &str = "the weights may come first, but rows are read as a b c d e f p";

/// Moves a table's weights last if they evidently come first, and says so.
pub(super) fn find_column(reading: &mut Reading) {
    let message = match place(&reading.rows) {
        Place::Last => return,
        Place::PerhapsFirst => MAY_BE_FIRST,
        Place::First => {
            reading.rows.iter_mut().for_each(|row| row.numbers.rotate_left(1));
            "the weights seem to come first, so rows are read as p a b c d e f"
        }
    };
    let hint = "say which with a header: `p a b c d e f`, or `a b c d e f p`";
    reading.warn(reading.rows[0].line, message, hint);
}

/// Fractint's format fixes the order, so a doubt about it is only told.
pub(super) fn check_column(reading: &mut Reading) {
    if place(&reading.rows) == Place::First {
        reading.warn(reading.rows[0].line, MAY_BE_FIRST, "in braces, each weight goes last");
    }
}

/// What is doubtful in the weights of one system.
pub(super) fn warnings(rows: &[Row]) -> Vec<Problem> {
    let weights: Vec<_> = rows.iter().filter_map(|r| Some((r.line, r.weight()?))).collect();
    let negative = weights.iter().find(|(_, weight)| *weight < 0.0).map(|(line, weight)| {
        let message = format!("the negative weight {weight} is taken as {}", -weight);
        Problem::new(*line, message, "a weight says how often a map is used; drop the minus")
    });
    let is_rising = weights.len() > 2 && weights.windows(2).all(|pair| pair[0].1 < pair[1].1);
    let running = weights.last().filter(|last| is_rising && [1.0, 100.0].contains(&last.1));
    let running = running.map(|(line, _)| {
        let message = "the weights look like running totals, but each is taken as it stands";
        Problem::new(*line, message, "if they are totals, give each map its own share instead")
    });
    negative.into_iter().chain(running).collect()
}
