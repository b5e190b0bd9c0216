//! Tables of scales and angles: a = r cos θ, b = −s sin φ, c = r sin θ, d = s cos φ.

use std::f64::consts::TAU;

use super::cells::{Line, WEIGHT_NAMES, counts, label, number};
use super::problem::Problem;
use super::reading::{Reading, Row};
use super::roots;
use crate::linear::rotation;

const R: &[&str] = &["r", "scale", "ratio", "sx", "scalex", "xscale", "r1"];
const S: &[&str] = &["s", "sy", "scaley", "yscale", "r2"];
const THETA: &[&str] = &["theta", "θ", "ϑ", "angle", "rotation", "rotate", "rot", "theta1", "θ1"];
const PHI: &[&str] = &["phi", "φ", "ϕ", "psi", "ψ", "theta2", "θ2"];
const E: &[&str] = &["e", "h", "x", "tx", "dx", "xshift", "shiftx", "translatex"];
const F: &[&str] = &["f", "k", "y", "ty", "dy", "yshift", "shifty", "translatey"];

const NOTES: &[&str] = &["name", "label", "map", "part", "note", "notes", "comment"];

const COLUMNS: &str = "a table of scales and angles has the columns r s theta phi e f, and \
                       perhaps p; s and phi may be left out";
const UNITS: &str = "write the unit in the header: `theta (deg)` or `theta (rad)`";

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Unit {
    Degrees,
    Radians,
}

impl Unit {
    /// The unit that a heading or a note names, if it names just one.
    pub(super) fn named_in(text: &str) -> Option<Self> {
        let text = text.to_lowercase();
        let has =
            |names: [&str; 3]| text.split(|c: char| !c.is_alphabetic()).any(|w| names.contains(&w));
        match (
            has(["deg", "degree", "degrees"]) || text.contains('°'),
            has(["rad", "radian", "radians"]),
        ) {
            (true, false) => Some(Self::Degrees),
            (false, true) => Some(Self::Radians),
            _ => None,
        }
    }
}

fn is_one_of(cell: &str, names: &[&str]) -> bool {
    let name = label(cell).replace([' ', '_', '-', '/', ','], "");
    let units = ["degrees", "radians", "deg", "rad"];
    names.contains(&units.iter().find_map(|unit| name.strip_suffix(unit)).unwrap_or(&name))
}

pub(super) fn is_header(line: &Line) -> bool {
    let has = |names| line.cells.iter().any(|cell| is_one_of(cell, names));
    line.count_numbers() == 0 && has(THETA) && (has(R) || has(S)) && has(E) && has(F)
}

/// `noted` is the unit that the file's titles or notes name.
pub(super) fn read(header: &Line, below: &[Line], noted: Option<Unit>) -> Result<Reading, Problem> {
    let data: Vec<_> = below.iter().filter(|line| !line.is_title()).collect();
    let find = |names| header.cells.iter().position(|cell| is_one_of(cell, names));
    let (Some(r), Some(theta), Some(e), Some(f)) =
        (find(R).or(find(S)), find(THETA), find(E), find(F))
    else {
        return Err(Problem::new(header.number, "the header lacks a column", COLUMNS));
    };
    let (s, phi) = (find(S).unwrap_or(r), find(PHI).unwrap_or(theta));
    let is_weight = |&c: &usize| {
        is_one_of(header.cell(c), &WEIGHT_NAMES)
            && !counts(&data, c)
            && data.first().is_some_and(|line| number(line.cell(c)).is_some())
    };
    let weight = (0..header.cells.len()).find(is_weight);
    let known: Vec<_> = [r, s, theta, phi, e, f].into_iter().chain(weight).collect();
    let is_numbered = !known.contains(&0) && counts(&data, 0);
    let is_note: Vec<_> = header.cells.iter().map(|cell| is_one_of(cell, NOTES)).collect();
    for line in &data {
        // Even words may change a map, as under `mirror`.
        let is_unknown = |&c: &usize| {
            let is_remark =
                (c == 0 || is_note.get(c) == Some(&true)) && number(line.cell(c)).is_none();
            !known.contains(&c) && !line.cell(c).is_empty() && !is_remark
        };
        if let Some(column) = (usize::from(is_numbered)..line.cells.len()).find(is_unknown) {
            let message = format!("column {} is not a scale, angle, shift or weight", column + 1);
            return Err(Problem::new(line.number, message, COLUMNS));
        }
    }

    let unit_of = |column| Unit::named_in(header.cell(column));
    let (theta_unit, phi_unit) = (unit_of(theta), unit_of(phi));
    let stated = theta_unit.or(phi_unit).or(noted);
    let angles = data.iter().flat_map(|line| [line.cell(theta), line.cell(phi)]);
    let bare: Vec<_> = angles.filter_map(number).filter(|&angle| angle != 0.0).collect();
    let is_assumed = stated.is_none() && !bare.is_empty();
    if is_assumed && bare.iter().all(|x| x.abs() <= TAU) && bare.iter().any(|x| x.fract() != 0.0) {
        let message = "the angles are so small that they may be radians, not degrees";
        return Err(Problem::new(header.number, message, UNITS));
    }
    let row = |line: &&Line| {
        let turn = |column, unit| degrees(line, column, unit).map(|x| rotation(x).as_coeffs());
        let ([cos_theta, sin_theta, ..], [cos_phi, sin_phi, ..]) =
            (turn(theta, stated)?, turn(phi, phi_unit.or(stated))?);
        let (r, s) = (line.number_at(r)?, line.number_at(s)?);
        let mut numbers = vec![r * cos_theta, -s * sin_phi, r * sin_theta, s * cos_phi];
        for column in [e, f].into_iter().chain(weight) {
            numbers.push(line.number_at(column)?);
        }
        Ok(Row { label: line.row_label(), ..Row::new(line.number, numbers) })
    };
    let mut reading = Reading::new(data.iter().map(row).collect::<Result<_, _>>()?);
    if is_assumed {
        reading.warn(header.number, "the angles are taken as degrees", UNITS);
    }
    Ok(reading)
}

fn degrees(line: &Line, column: usize, unit: Option<Unit>) -> Result<f64, Problem> {
    let cell = line.cell(column);
    let marked = cell.strip_suffix(['°', 'º']).and_then(|rest| number(rest.trim()));
    match marked.or_else(|| roots::radians(cell).map(f64::to_degrees)) {
        Some(angle) => Ok(angle),
        None if unit == Some(Unit::Radians) => line.number_at(column).map(f64::to_degrees),
        None => line.number_at(column),
    }
}
