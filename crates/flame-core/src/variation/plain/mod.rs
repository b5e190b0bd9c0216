//! Each variation that flam3 lacks, against a plain statement of its formula in double precision.
//!
//! flam3's own are compared with its pictures, in the workspace's end-to-end tests.

mod apophysis;
mod curves;
mod fractorium;
mod tilings;

use std::cell::RefCell;
use std::collections::BTreeMap;

use ifs_core::Random;

use super::Variation;
use super::formula::{Depths, Fate, Height, Points, Settings};
use crate::math::Dice;

/// A variation's name, and its weighted result.
type Statement = (&'static str, fn(&mut Case<'_>) -> [f64; 3]);

const POINTS: usize = 128;
const SEED: u32 = 7;

/// One point for a statement to act on.
struct Case<'a> {
    x: f64,
    y: f64,
    z: f64,
    weight: f64,
    color: f64,
    is_hidden: bool,
    dice: Dice,
    parameters: &'a Parameters,
}

impl Case<'_> {
    fn get(&self, parameter: &str) -> f64 {
        self.parameters.get(parameter)
    }

    fn fraction(&mut self) -> f64 {
        self.dice.fraction().into()
    }

    fn bell(&mut self) -> f64 {
        self.dice.bell().into()
    }

    /// The height that a flat variation gives.
    fn carried(&self) -> f64 {
        self.weight * self.z
    }
}

/// Each gets a value when a statement first asks for it.
struct Parameters {
    usual: Variation,
    /// At 0 they all keep their defaults.
    round: u32,
    random: RefCell<Random>,
    asked: RefCell<BTreeMap<String, f64>>,
}

impl Parameters {
    fn get(&self, name: &str) -> f64 {
        *self.asked.borrow_mut().entry(name.to_owned()).or_insert_with(|| {
            let default = self.usual.parameters().find(|(own, _)| *own == name);
            let (_, default) =
                default.unwrap_or_else(|| panic!("{} lacks {name}", self.usual.name()));
            let fraction = self.random.borrow_mut().fraction();
            let value = match choices(self.usual.formula.name, name) {
                _ if self.round == 0 => default,
                [] if (0.0..0.5).contains(&default) => default + 0.5 * fraction,
                [] => default * (1.0 - 0.4 * fraction),
                choices => choices[(fraction * choices.len() as f64) as usize],
            };
            f64::from(value as f32)
        })
    }
}

/// The values to try, for a parameter that is not simply a real number.
fn choices(variation: &str, parameter: &str) -> &'static [f64] {
    const SWITCHES: &str = "invert zero circumcircle adjusttolinear equalblur exactcalc extended \
        direct_color dual_t outside cont use_cos_x use_cos_y overwrite clamp blur_shape invert_distance smooth";
    match (variation, parameter) {
        (_, switch) if SWITCHES.split_whitespace().any(|own| own == switch) => &[0.0, 1.0],
        ("synth", "mode") => &[
            0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.0, 9.0, 10.0, 11.0, 12.0, 13.0, 14.0, 15.0,
            16.0, 17.0, 18.0, 19.0, 1001.0, 1002.0, 1003.0, 1004.0, 1005.0, 1006.0, 1007.0,
        ],
        ("synth", _) if parameter.ends_with("_type") => {
            &[0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.0]
        }
        ("synth", _) if parameter.ends_with("_layer") => &[0.0, 1.0, 2.0, 3.0],
        ("synth", _) if parameter.ends_with("_frq") => &[3.0, 4.0, 5.0],
        ("synth", "c" | "d" | "e" | "f") => &[0.0, 0.0, 0.2],
        ("waves2b", "pwx" | "pwy") => &[-0.5, -1e-5, 0.0, 1.3],
        ("waves2b", "jacok") => &[-0.5, 0.0, 0.4],
        ("juliac", "re") => &[-2.5, 2.0, 3.5],
        ("smartcrop" | "cropn", "power") => &[-5.0, 1.2, 3.0, 4.5],
        (
            "julia3D" | "julia3Dz" | "julian2" | "julian3Dx" | "eJulia" | "xtrb" | "juliaq",
            "power",
        )
        | ("npolar", "n") => &[-3.0, 1.0, 2.0, 5.0],
        ("murl" | "bTransform", "power") | (_, "order" | "num" | "range" | "boxpow") => {
            &[1.0, 2.0, 3.0]
        }
        (_, "type" | "blur_type" | "axis" | "parity" | "cropmode") => &[0.0, 1.0, 2.0],
        (_, "numstripes") => &[-2.0, 0.0, 3.0],
        (_, "p" | "q" | "numedges" | "slices" | "seed" | "xseed" | "yseed") => &[4.0, 5.0, 7.0],
        (_, "iter") => &[20.0, 60.0],
        _ => &[],
    }
}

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

    let expected = points.iter().enumerate().map(|(index, point)| {
        let ([x, y, z, color], dice) = (point.map(f64::from), Dice::new(SEED, index));
        let weight = variation.weight;
        let mut case =
            Case { x, y, z, weight, color, is_hidden: false, dice, parameters: &parameters };
        let [x, y, z] = statement(&mut case);
        [x, y, z, case.color, f64::from(case.is_hidden)]
    });
    let expected: Vec<_> = expected.collect();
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
    let pairs = run(&variation, &points).into_iter().zip(expected);
    pairs.filter(|pair| !agree(pair)).count() as f64 / POINTS as f64
}

#[test]
fn each_variation_agrees_with_its_statement() {
    /// A point on the very edge of a cell may fall on either side, and a long orbit is chaotic.
    const MOST_SHARE: f64 = 0.04;
    let all =
        [apophysis::STATEMENTS, curves::STATEMENTS, fractorium::STATEMENTS, tilings::STATEMENTS];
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
