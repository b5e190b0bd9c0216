//! A figure as it is mutated, and the keys that give it to a layer.

use scene::{Design, Fractal};
use serde_json::{Map as Keys, Value as Json, json};

use crate::numbers::tidy;
use crate::spelling::{maps_of_flame, written_out};

/// A mutation is a guess, and needs no more digits than these.
const DIGITS: usize = 4;

/// What decides its shape.
#[derive(Clone)]
pub(super) enum Genome {
    System(std::sync::Arc<ifs_core::System>),
    Flame(Box<Design>),
    /// One with colours is in Fractint's notation, since no other has them.
    Lsystem {
        axiom: String,
        rules: Vec<String>,
        angle: f64,
        has_colors: bool,
    },
}

impl Genome {
    pub(super) fn of(fractal: &Fractal) -> Option<Self> {
        match fractal {
            Fractal::System(system) => Some(Self::System(system.clone())),
            Fractal::Flame(design) => Some(Self::Flame(Design::clone(design).into())),
            Fractal::Lsystem(system) => {
                let (spelling, has_colors) = (system.spelling(), system.has_colors());
                let line = |(symbol, words): &(String, Vec<String>)| {
                    format!("{symbol} = {}", words.concat())
                };
                let (axiom, rules) = if has_colors {
                    (spelling.axiom.clone(), spelling.rules.iter().map(line).collect())
                } else {
                    system.to_textbook()?
                };
                Some(Self::Lsystem { axiom, rules, angle: system.angle(), has_colors })
            }
            _ => None,
        }
    }

    /// The value of the key that holds it.
    pub(super) fn written(&self) -> Json {
        let value = match self {
            Self::System(system) => written_out(&Fractal::System(system.clone())),
            // Its author has chosen a part of the plane, and the whole may be mostly empty.
            Self::Flame(design) if design.has_camera => {
                written_out(&Fractal::Flame(Design::clone(design).into()))
            }
            Self::Flame(design) => {
                let flame = &design.flame;
                let symmetry =
                    (flame.symmetry != 1).then(|| ("symmetry".to_owned(), json!(flame.symmetry)));
                maps_of_flame(flame).into_iter().chain(symmetry).collect::<Keys<_, _>>().into()
            }
            Self::Lsystem { axiom, rules, angle, has_colors: true } => {
                // Its angle must divide a circle, and so is not rounded.
                return json!({"notation": "fractint", "axiom": axiom, "angle": angle, "rules": rules});
            }
            Self::Lsystem { axiom, rules, angle, .. } => {
                json!({"axiom": axiom, "angle": angle, "draws": "F", "rules": rules})
            }
        };
        tidy(value, DIGITS)
    }
}
