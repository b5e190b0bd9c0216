//! What a statement is given.

use std::cell::RefCell;
use std::collections::BTreeMap;

use ifs_core::Random;

use crate::math::Dice;
use crate::variation::Variation;

/// A variation's name, and its weighted result.
pub(super) type Statement = (&'static str, fn(&mut Case<'_>) -> [f64; 3]);

/// One point for a statement to act on.
pub(super) struct Case<'a> {
    pub(super) x: f64,
    pub(super) y: f64,
    pub(super) z: f64,
    pub(super) weight: f64,
    pub(super) color: f64,
    pub(super) is_hidden: bool,
    pub(super) dice: Dice,
    pub(super) parameters: &'a Parameters,
}

impl Case<'_> {
    pub(super) fn get(&self, parameter: &str) -> f64 {
        self.parameters.get(parameter)
    }

    pub(super) fn fraction(&mut self) -> f64 {
        self.dice.fraction().into()
    }

    pub(super) fn bell(&mut self) -> f64 {
        self.dice.bell().into()
    }

    /// The height that a flat variation gives.
    pub(super) fn carried(&self) -> f64 {
        self.weight * self.z
    }
}

/// Each gets a value when a statement first asks for it.
pub(super) struct Parameters {
    pub(super) usual: Variation,
    /// At 0 they all keep their defaults.
    pub(super) round: u32,
    pub(super) random: RefCell<Random>,
    pub(super) asked: RefCell<BTreeMap<String, f64>>,
}

impl Parameters {
    pub(super) fn get(&self, name: &str) -> f64 {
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
