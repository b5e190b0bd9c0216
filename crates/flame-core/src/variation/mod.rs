//! Variations: the non-linear functions that a flame's maps are made of.
//!
//! Each is declared once, in the file of its family. To add one, add a `variation!` there.

mod blurs;
mod colors;
mod conformal;
mod crops;
mod falloffs;
pub(crate) mod formula;
mod grids;
mod heights;
mod hyperbolic;
mod inversions;
mod lenses;
mod outlines;
mod own;
#[cfg(test)]
mod plain;
mod polar;
mod recipe;
mod ripples;
mod roots;
mod solids;
mod synth;
mod tiles;
mod warps;
mod waves;

use std::sync::Arc;

use formula::{Formula, Height};
pub(crate) use recipe::Own;
pub use recipe::{Operation, Recipe, Value};

static FAMILIES: [(&str, &[Formula]); 20] = [
    ("lenses", lenses::FORMULAS),
    ("polar", polar::FORMULAS),
    ("roots", roots::FORMULAS),
    ("conformal", conformal::FORMULAS),
    ("waves", waves::FORMULAS),
    ("tiles", tiles::FORMULAS),
    ("shapes", blurs::SHAPES),
    ("smears", blurs::SMEARS),
    ("falloffs", falloffs::FORMULAS),
    ("heights", heights::FORMULAS),
    ("solids", solids::FORMULAS),
    ("hyperbolic", hyperbolic::FORMULAS),
    ("inversions", inversions::FORMULAS),
    ("warps", warps::FORMULAS),
    ("ripples", ripples::FORMULAS),
    ("grids", grids::FORMULAS),
    ("crops", crops::FORMULAS),
    ("outlines", outlines::FORMULAS),
    ("colors", colors::FORMULAS),
    ("synth", synth::FORMULAS),
];

/// Other programs' names for a variation.
const OTHER_NAMES: [(&str, &str); 8] = [
    ("linear3d", "linear"),
    ("gaussian", "gaussian_blur"),
    ("bwraps2", "bwraps"),
    ("circleblur", "blur_circle"),
    ("cylinder_apo", "cylinder"),
    ("spin_z", "rotate_z"),
    ("scrop", "smartcrop"),
    ("sshape", "smartshape"),
];

/// When, in a map's step, a variation acts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Stage {
    /// On the point that the main variations are given.
    Pre,
    /// Its result is added to those of the other main variations.
    Main,
    /// On their sum.
    Post,
}

impl Stage {
    /// The stage that a name says, and the rest of the name.
    fn of(name: &str) -> (Self, &str) {
        match name.split_once('_') {
            Some(("pre", rest)) => (Self::Pre, rest),
            Some(("post", rest)) => (Self::Post, rest),
            _ => (Self::Main, name),
        }
    }
}

/// One variation of a map, with its weight and the values of its parameters.
///
/// ```
/// use flame_core::Variation;
///
/// let mut julian = Variation::named("julian").unwrap();
/// *julian.parameter_mut("power").unwrap() = 5.0;
/// assert_eq!(julian.parameters().collect::<Vec<_>>(), [("power", 5.0), ("dist", 1.0)]);
/// ```
#[derive(Clone, Debug)]
pub struct Variation {
    /// What the result is multiplied by. A map's weights need not add up to 1.
    pub weight: f64,
    pub(crate) formula: &'static Formula,
    pub(crate) stage: Stage,
    /// 2 for a map's second variation of this kind, and so on.
    pub(crate) ordinal: u8,
    pub(crate) values: Vec<f64>,
    /// Below 1 while a morph fades it in or out.
    pub(crate) presence: f64,
    /// If it is not built in.
    pub(crate) own: Option<Arc<Own>>,
}

impl Variation {
    /// The variation of that name, in any case, with weight 1 and its default parameters.
    ///
    /// With `pre_` before the name it acts before a map's other variations, and with `post_` after.
    /// A map that has one kind twice, with other parameters, calls the second `julian#2`.
    pub fn named(name: &str) -> Option<Self> {
        let (name, ordinal) = name.split_once('#').unwrap_or((name, "1"));
        let (name, ordinal) = (name.to_ascii_lowercase(), ordinal.parse().ok().filter(|&n| n > 0)?);
        let (stage, name) = match Stage::of(&name) {
            // flam3's only variation of the kind is Gaussian, whatever its name says.
            (Stage::Pre, "blur") => (Stage::Pre, "gaussian_blur"),
            (Stage::Main, "flatten") => (Stage::Post, "flatten"),
            other => other,
        };
        let name = OTHER_NAMES.iter().find(|(other, _)| *other == name).map_or(name, |pair| pair.1);
        let mut formulas = FAMILIES.iter().flat_map(|(_, formulas)| *formulas);
        let formula = formulas.find(|formula| formula.name.eq_ignore_ascii_case(name))?;
        let values = formula.parameters.iter().map(|&(_, default)| default).collect();
        Some(Self { weight: 1.0, formula, stage, ordinal, values, presence: 1.0, own: None })
    }

    /// A variation of one's own, with weight 1. `results` are the new x and y, each with the formula
    /// that it was written as. `pre_` and `post_` before the name mean what they always do.
    pub fn of_recipe(name: &str, recipe: Recipe, results: [(Value, &str); 2]) -> Self {
        let own = Own {
            name: name.to_owned(),
            recipe,
            results: results.map(|(value, _)| value),
            formulas: results.map(|(_, formula)| formula.to_owned()),
        };
        let (stage, own) = (Stage::of(name).0, Some(Arc::new(own)));
        Self { formula: &own::FORMULA, stage, own, ..Self::linear() }
    }

    /// The formulas for x and y, if it is [of one's own](Self::of_recipe).
    pub fn formulas(&self) -> Option<[&str; 2]> {
        self.own.as_ref().map(|own| own.formulas.each_ref().map(String::as_str))
    }

    /// About how many times as long it takes as a usual variation.
    pub fn effort(&self) -> f64 {
        const STEPS_OF_A_USUAL_ONE: f64 = 10.0;
        match (&self.own, self.formula.name) {
            (Some(own), _) => 1.0 + own.steps() as f64 / STEPS_OF_A_USUAL_ONE,
            (_, "mandelbrot" | "truchet" | "Voron") => 300.0,
            (_, "synth" | "CircleRand" | "xtrb" | "waves2b" | "waves4") => 20.0,
            _ => 1.0,
        }
    }

    /// The variation that leaves a point where it is.
    pub fn linear() -> Self {
        Self::named("linear").expect("it is the first of the lenses")
    }

    /// Each family's name, with the names of its variations.
    pub fn families() -> impl Iterator<Item = (&'static str, Vec<&'static str>)> {
        let names = |formulas: &[Formula]| formulas.iter().map(|formula| formula.name).collect();
        FAMILIES.iter().map(move |&(family, formulas)| (family, names(formulas)))
    }

    /// Its name, with any `pre_`, `post_` or `#2`.
    pub fn name(&self) -> String {
        if let Some(own) = &self.own {
            return own.name.clone();
        }
        let name = match (self.stage, self.formula.name) {
            (Stage::Post, "flatten") => "flatten".to_owned(),
            (Stage::Pre, "gaussian_blur") => "pre_blur".to_owned(),
            (Stage::Pre, name) => format!("pre_{name}"),
            (Stage::Main, name) => name.to_owned(),
            (Stage::Post, name) => format!("post_{name}"),
        };
        if self.ordinal == 1 { name } else { format!("{name}#{}", self.ordinal) }
    }

    /// Each parameter's name and value.
    pub fn parameters(&self) -> impl Iterator<Item = (&'static str, f64)> {
        self.formula.parameters.iter().zip(&self.values).map(|(&(name, _), &value)| (name, value))
    }

    /// The value of the parameter of that name, in any case, if there is one.
    pub fn parameter_mut(&mut self, name: &str) -> Option<&mut f64> {
        let index = self.parameters().position(|(own, _)| own.eq_ignore_ascii_case(name))?;
        self.values.get_mut(index)
    }

    /// What to call a parameter where it stands beside the variation's own `weight`. Only `auger`
    /// has one that needs its full name, `auger_weight`.
    pub fn key_of(&self, parameter: &str) -> String {
        if parameter == "weight" {
            format!("{}_weight", self.formula.name)
        } else {
            parameter.to_owned()
        }
    }

    /// Whether the two differ at most in weight and parameters.
    pub fn is_like(&self, other: &Self) -> bool {
        let kind = |variation: &Self| (variation.formula.name, variation.stage, variation.ordinal);
        let [own, others] = [self, other].map(|each| each.own.as_ref().map(|own| &own.name));
        kind(self) == kind(other) && own == others
    }

    /// The same with its weight and every parameter 0, as a [`Motion`](crate::Motion) starts from.
    #[must_use]
    pub fn zeroed(self) -> Self {
        Self { weight: 0.0, values: vec![0.0; self.values.len()], ..self }
    }

    /// Whether it changes nothing but a point's height.
    pub fn is_only_height(&self) -> bool {
        self.formula.height == Height::Only
    }

    /// What its result is multiplied by.
    pub(crate) fn factor(&self) -> f64 {
        self.presence * if self.formula.is_weighted { self.weight } else { 1.0 }
    }

    /// The same with only a share of its effect.
    pub(crate) fn faded(&self, share: f64) -> Self {
        Self { presence: self.presence * share, ..self.clone() }
    }

    /// The share of the point that stays beside its result, when it acts before or after the main
    /// variations. A shape is added to the point, which it would otherwise wipe out. Any other
    /// variation replaces the point.
    pub(crate) fn share_kept(&self) -> f64 {
        let is_shape = blurs::SHAPES.iter().any(|shape| shape.name == self.formula.name);
        if is_shape || self.formula.is_added { 1.0 } else { 1.0 - self.presence }
    }
}

impl PartialEq for Variation {
    fn eq(&self, other: &Self) -> bool {
        self.is_like(other)
            && (self.weight, self.presence, &self.values, &self.own)
                == (other.weight, other.presence, &other.values, &other.own)
    }
}
