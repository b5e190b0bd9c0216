//! Each variation that flam3 lacks, against a plain statement of its formula in double precision.
//!
//! flam3's own are compared with its pictures, in the workspace's end-to-end tests.

mod apophysis;
mod case;
mod complex;
mod curves;
mod fractorium;
mod geometry;
mod glynn;
mod synth;
mod tilings;
mod warps;

use std::cell::RefCell;

use ifs_core::Random;

use super::Variation;
use super::formula::{Depths, Fate, Height, Points, Settings};
use crate::math::Dice;
use case::{Case, Parameters, Statement};

const POINTS: usize = 128;
const SEED: u32 = 7;
/// About what single precision loses over a formula.
const ROUNDING: f64 = 2e-6;

/// x, y, z, the colour, and 1 if it is hidden.
type Outcome = [f64; 5];

fn run(variation: &Variation, points: &[[f32; 4]]) -> Vec<Outcome> {
    let [x, y, z, color] =
        [0, 1, 2, 3].map(|at| points.iter().map(|point| point[at]).collect::<Vec<_>>());
    let parameters: Vec<_> = variation.values.iter().map(|&value| value as f32).collect();
    let (formula, weight) = (variation.formula, variation.weight as f32);
    let factor = if formula.is_weighted { weight } else { 1.0 };
    let settings = Settings {
        factor,
        weight,
        parameters: &parameters,
        affine: [0.0; 6],
        seed: SEED,
        own: None,
    };

    let [mut sum_x, mut sum_y, mut sum_z] = [(); 3].map(|()| vec![0.0; POINTS]);
    let (mut color, mut fate) = (color, vec![Fate::Shown; POINTS]);
    let points = Points { x: &x, y: &y, sum_x: &mut sum_x, sum_y: &mut sum_y };
    match formula.add_in_space {
        Some(add) => add(
            &settings,
            points,
            Depths { z: &z, sum_z: &mut sum_z, color: &mut color, fate: &mut fate },
        ),
        None => formula.add.unwrap()(&settings, points),
    }
    let outcome = |at: usize| {
        [sum_x[at], sum_y[at], sum_z[at], color[at], f32::from(fate[at] != Fate::Shown)]
            .map(f64::from)
    };
    (0..POINTS).map(outcome).collect()
}

/// The share of some points at which the variation and its statement disagree.
fn disagreement((name, statement): Statement, round: u32) -> f64 {
    let mut random = Random::new(round.into());
    let mut coordinate = |size: f64| (size * (2.0 * random.fraction() - 1.0)) as f32;
    let points: Vec<_> = (0..POINTS)
        .map(|_| [coordinate(1.6), coordinate(1.6), coordinate(0.6), 0.5 + coordinate(0.5)])
        .collect();
    let mut variation = Variation::named(name).unwrap_or_else(|| panic!("there is no {name}"));
    variation.weight = 0.75;
    let parameters = Parameters {
        usual: variation.clone(),
        round,
        random: random.into(),
        asked: RefCell::default(),
    };

    let outcomes = |stretch: f64| {
        let outcome = |(index, point): (usize, &[f32; 4])| {
            let ([x, y, z, color], dice) = (point.map(f64::from), Dice::new(SEED, index));
            let (x, y, weight) = (x * stretch, y * stretch, variation.weight);
            let mut case =
                Case { x, y, z, weight, color, is_hidden: false, dice, parameters: &parameters };
            let [x, y, z] = statement(&mut case);
            [x, y, z, case.color, f64::from(case.is_hidden)]
        };
        points.iter().enumerate().map(outcome).collect::<Vec<_>>()
    };
    let (expected, if_rounded) = (outcomes(1.0), outcomes(1.0 + ROUNDING));
    for (name, &value) in parameters.asked.borrow().iter() {
        *variation.parameter_mut(name).unwrap() = value;
    }

    // A flame's rules carry a height for a variation, or keep the x and y of one that only lifts.
    let compared: &[usize] = match variation.formula.height {
        Height::Carried => &[0, 1, 3, 4],
        Height::Only => &[2, 3, 4],
        Height::Given | Height::Heeded => &[0, 1, 2, 3, 4],
    };
    let agree = |(found, expected): &(Outcome, Outcome)| {
        let tolerance = 1e-3 * (1.0 + expected[0].abs() + expected[1].abs());
        let is_lost =
            |outcome: &Outcome| outcome.iter().any(|number| number.is_nan() || number.abs() > 1e10);
        is_lost(expected)
            || compared.iter().all(|&at| (found[at] - expected[at]).abs() <= tolerance)
    };
    let all = run(&variation, &points).into_iter().zip(expected).zip(if_rounded);
    // Near a pole, rounding alone changes the result.
    let is_wrong = |((found, expected), if_rounded)| {
        agree(&(if_rounded, expected)) && !agree(&(found, expected))
    };
    all.filter(|&each| is_wrong(each)).count() as f64 / POINTS as f64
}

#[test]
fn each_variation_agrees_with_its_statement() {
    /// A point on the very edge of a cell may fall on either side, and a long orbit is chaotic.
    const MOST_SHARE: f64 = 0.04;
    let all = [
        apophysis::STATEMENTS,
        complex::STATEMENTS,
        curves::STATEMENTS,
        fractorium::STATEMENTS,
        glynn::STATEMENTS,
        synth::STATEMENTS,
        tilings::STATEMENTS,
        warps::STATEMENTS,
    ];
    let mut faults = Vec::new();
    for statement in all.concat() {
        let rounds = if statement.0 == "synth" { 400 } else { 24 };
        let mut shares = (0..rounds).map(|round| (round, disagreement(statement, round)));
        let fault = shares.find(|&(_, share)| share > MOST_SHARE);
        faults.extend(
            fault.map(|(round, share)| format!("{} in round {round}: {share}", statement.0)),
        );
    }
    assert!(faults.is_empty(), "{faults:#?}");
}
