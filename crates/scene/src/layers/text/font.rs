//! The keys that choose a text's letters: `font`, `weight`, `italic` and `language`.

use serde_json::{Value as Json, json};
use typeset::{Family, Fonts, Style, Typesetter};

use super::family::{FamilyKind, SEMIBOLD_ITALIC};
use crate::input::yaml::Node;
use crate::input::{Checked, Report};
use crate::keys::Properties;
use crate::kinds::{Animated, Kind, Number, Or, Reader, SWITCH, Text};
use crate::layers::lettering;
use crate::time::Track;

const NAMED_WEIGHTS: [(&str, f64); 10] = [
    ("thin", 100.0),
    ("extralight", 200.0),
    ("light", 300.0),
    ("regular", 400.0),
    ("normal", 400.0),
    ("medium", 500.0),
    ("semibold", 600.0),
    ("bold", 700.0),
    ("extrabold", 800.0),
    ("black", 900.0),
];

/// Families have a face for each hundred of weight at most, so steps of this meet them all.
const WEIGHT_STEP: usize = 50;

/// A weight that is further than this from what the font has is worth a warning.
const NOTABLE_WEIGHT: f32 = 150.0;

struct WeightKind;

impl WeightKind {
    fn number() -> Number {
        Number::between(1.0, 1000.0)
    }
}

impl Kind for WeightKind {
    type Value = f64;

    fn read(&self, node: &Node, reader: &mut Reader<'_>) -> Checked<f64> {
        let word = node.word().unwrap_or_default().replace('-', "");
        let named = NAMED_WEIGHTS.iter().find(|(name, _)| *name == word);
        named.map_or_else(|| Self::number().read(node, reader), |&(_, weight)| Ok(weight))
    }

    fn schema(&self) -> Json {
        json!({"anyOf": [{"enum": NAMED_WEIGHTS.map(|(name, _)| name)}, Self::number().schema()]})
    }
}

impl Animated for WeightKind {
    fn blends_straight(&self) -> bool {
        true
    }

    fn written(value: &f64) -> Option<Json> {
        Some((*value).into())
    }

    fn mix(&self, from: &f64, to: &f64, progress: f64) -> f64 {
        Self::number().mix(from, to, progress)
    }
}

pub(super) struct Font {
    family: Family,
    fonts: Fonts,
    /// With the weight that `auto` stands for.
    style: Style,
    weight: Track<Option<f64>>,
    language: Option<String>,
}

impl Font {
    pub(super) fn declare(p: &mut Properties<'_>) -> Checked<Self> {
        let report = p.report;
        let (chosen, outcome) = report.watch(|| {
            let doc = "`serif` or `sans`, which are built in; an installed family's name; or a font \
                       file. `built-in` is the serif in semibold italic.";
            p.fixed("font", FamilyKind, "built-in", doc)
        });
        let weight = p.keyed(
            "weight",
            Or("auto", WeightKind),
            "auto",
            "From 100 (`thin`) through 400 (`regular`) and 700 (`bold`) to 900 (`black`).",
        );
        let italic = p.fixed("italic", Or("auto", SWITCH), "auto", "Whether the letters lean.");
        let language = p.fixed(
            "language",
            Or("auto", Text),
            "auto",
            "A tag such as `ja`, `zh-TW` or `sr`, for letters whose form depends on the language.",
        );
        outcome?;

        let fonts = p.env().assets.files.fonts();
        let (family, usual) = match chosen {
            Some(chosen) => chosen,
            None => (lettering::built_in(fonts.serif(), &p.place, report)?, SEMIBOLD_ITALIC),
        };
        let style = Style { italic: italic.unwrap_or(usual.italic), ..usual };
        p.record.automatic("weight", &weight, move |_| style.weight.into());
        p.record.is("italic", style.italic);
        let font = Self { family, fonts, style, weight, language };
        font.warn_of_missing_weight(report);
        Ok(font)
    }

    pub(super) fn weight_at(&self, time: f64) -> f32 {
        self.weight.at_or(time, self.style.weight.into()) as f32
    }

    /// Enough weights to meet every face that is ever used. The first is that at time 0.
    pub(super) fn sample_weights(&self) -> Vec<f32> {
        let weights = self.weight.sample_times().map(|time| self.weight_at(time));
        let (least, most) = weights.fold((f32::MAX, 0f32), |(a, b), w| (a.min(w), b.max(w)));
        let between = (least as u16..most as u16).step_by(WEIGHT_STEP).map(f32::from);
        [self.weight_at(0.0)]
            .into_iter()
            .chain(between)
            .chain((most > least).then_some(most))
            .collect()
    }

    pub(super) fn typesetter(&self, weight: f32) -> Typesetter {
        let typesetter = Typesetter::new(self.family.clone(), Style { weight, ..self.style })
            .among(self.fonts.clone());
        self.language.iter().fold(typesetter, |typesetter, tag| typesetter.in_language(tag))
    }

    fn warn_of_missing_weight(&self, report: &Report) {
        for time in self.weight.sample_times() {
            let weight = self.weight_at(time);
            let nearest = self.family.nearest(Style { weight, ..self.style }).weight;
            if (nearest - weight).abs() > NOTABLE_WEIGHT {
                let message =
                    format!("this font has no weight near {weight:.0}, so {nearest:.0} is used");
                return report.warn(
                    self.weight.place_at(time),
                    message,
                    "`font: sans` has every weight",
                );
            }
        }
    }
}
