//! Variations: the non-linear functions that a flame's maps are made of.
//!
//! Each is declared once, in the file of its family. To add one, add a `variation!` there.

mod blurs;
mod conformal;
pub(crate) mod formula;
mod lenses;
mod polar;
mod roots;
mod tiles;
mod waves;

use formula::Formula;

const FAMILIES: [(&str, &[Formula]); 8] = [
    ("lenses", lenses::FORMULAS),
    ("polar", polar::FORMULAS),
    ("roots", roots::FORMULAS),
    ("conformal", conformal::FORMULAS),
    ("waves", waves::FORMULAS),
    ("tiles", tiles::FORMULAS),
    ("shapes", blurs::SHAPES),
    ("smears", blurs::SMEARS),
];

/// Other programs' names for a variation, or for one that is the same when seen from above.
const OTHER_NAMES: [(&str, &str); 5] = [
    ("linear3d", "linear"),
    ("spherical3d", "spherical"),
    ("gaussian", "gaussian_blur"),
    ("bwraps2", "bwraps"),
    ("circleblur", "blur_circle"),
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
}

impl Variation {
    /// The variation of that name, in any case, with weight 1 and its default parameters.
    ///
    /// With `pre_` before the name it acts before a map's other variations, and with `post_` after.
    /// A map that has one kind twice, with other parameters, calls the second `julian#2`.
    pub fn named(name: &str) -> Option<Self> {
        let (name, ordinal) = name.split_once('#').unwrap_or((name, "1"));
        let (name, ordinal) = (name.to_ascii_lowercase(), ordinal.parse().ok().filter(|&n| n > 0)?);
        let (stage, name) = match name.split_once('_') {
            // flam3's only variation of the kind is Gaussian, whatever its name says.
            Some(("pre", "blur")) => (Stage::Pre, "gaussian_blur"),
            Some(("pre", rest)) => (Stage::Pre, rest),
            Some(("post", rest)) => (Stage::Post, rest),
            _ => (Stage::Main, name.as_str()),
        };
        let name = OTHER_NAMES.iter().find(|(other, _)| *other == name).map_or(name, |pair| pair.1);
        let mut formulas = FAMILIES.iter().flat_map(|(_, formulas)| *formulas);
        let formula = formulas.find(|formula| formula.name.eq_ignore_ascii_case(name))?;
        let values = formula.parameters.iter().map(|&(_, default)| default).collect();
        Some(Self { weight: 1.0, formula, stage, ordinal, values, presence: 1.0 })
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
        let name = match (self.stage, self.formula.name) {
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
        (self.formula.name, self.stage, self.ordinal)
            == (other.formula.name, other.stage, other.ordinal)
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
        if is_shape { 1.0 } else { 1.0 - self.presence }
    }
}

impl PartialEq for Variation {
    fn eq(&self, other: &Self) -> bool {
        self.is_like(other)
            && (self.weight, self.presence, &self.values)
                == (other.weight, other.presence, &other.values)
    }
}
