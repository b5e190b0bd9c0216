//! The section for a keyframe that is selected.

use edit::KeyframeDescription;
use serde_json::{Value as Json, json};

use super::owner::Owner;
use super::slot::Slot;
use super::words::{Wording, full_label};
use crate::messages::{
    Action, Chooser, Control, Field, Place, Reading, Sample, Section, TextStyle,
};
use crate::phrases::{plain, rounded, title};

/// An ease is drawn in so many straight pieces.
const STEPS_OF_A_CURVE: usize = 32;

/// The progress that an ease makes at even steps.
pub(crate) fn curve_of(ease: Option<&Json>) -> Vec<f64> {
    let curve = ease.and_then(|ease| scene::ease_curve(&ease.to_string(), STEPS_OF_A_CURVE).ok());
    curve.map_or(vec![0.0, 1.0], |curve| {
        curve.into_iter().map(|progress| rounded(progress, 3)).collect()
    })
}

pub(crate) fn sample_of_ease(ease: Option<&Json>) -> Sample {
    let curve = curve_of(ease);
    let point =
        |(step, progress): (usize, &f64)| json!([step as f64 / (curve.len() - 1) as f64, progress]);
    let path: Vec<_> = curve.iter().enumerate().map(point).collect();
    let line = json!({"type": "shape", "shape": {"path": path}, "view": [0, -0.3, 1, 1.3], "fit": "stretch", "stroke": "#ffd24a", "stroke_width": 4});
    Sample::Scene { text: json!({"size": [150, 100], "layers": [line]}).to_string(), time: None }
}

impl Owner<'_> {
    /// `key` is the one in whose row it was picked.
    pub(super) fn keyframe_section(&self, keyframe: &KeyframeDescription, key: &str) -> Section {
        let id = keyframe.id;
        let slot = |key: &str, label: &str, place: Place, value: Option<Json>| Slot {
            key: format!("keyframe.{key}"),
            place,
            schema: &Json::Null,
            wording: Wording::called(label),
            written: value.clone(),
            value,
            is_keyed: false,
        };
        let time =
            slot("at", "At", Place::KeyframeTime { keyframe: id }, Some(json!(keyframe.time)));
        let ease = slot("ease", "Arrives", Place::Ease { keyframe: id }, keyframe.ease.clone());
        let curve = keyframe.ease.as_ref().map(|ease| ease.get("curve").unwrap_or(ease));
        let button = Control::Button {
            name: String::new(),
            label: title(&curve.map_or("steadily".into(), plain)),
            command: Chooser::Ease { keyframe: id }.into(),
            sample: Some(sample_of_ease(keyframe.ease.as_ref())),
            color: None,
            is_pressed: None,
        };
        let own = Control::Text {
            name: String::new(),
            target: ease.target(Reading::Words),
            text: curve.map(plain).unwrap_or_default(),
            placeholder: "cubic-bezier(.4, 0, .2, 1)".into(),
            style: TextStyle::Name,
        };
        let mut fields = vec![
            time.field(vec![time.number("", Reading::Time)]),
            ease.field(vec![button]),
            Field {
                key: "keyframe.curve".into(),
                label: "Own curve".into(),
                is_inner: true,
                ..ease.field(vec![own])
            },
        ];
        fields.extend(
            keyframe.values.iter().flat_map(|(name, value)| self.value_fields(id, name, value)),
        );
        let removal = Action::RemoveKeyframe { keyframe: id, key: key.into() };
        fields.push(Field {
            key: "keyframe.remove".into(),
            controls: vec![Control::button("Remove this keyframe", removal)],
            ..Field::default()
        });
        Section { title: "Keyframe".into(), is_open: true, fields }
    }

    /// What the keyframe itself has for a key, whatever others there are at its time.
    fn value_fields(&self, keyframe: edit::Id, name: &str, value: &Json) -> Vec<Field> {
        let mut slot = Slot {
            place: Place::InKeyframe { keyframe, key: name.into() },
            written: Some(value.clone()),
            value: None,
            is_keyed: false,
            ..self.slot(name)
        };
        slot.wording.label = full_label(self.kind, name);
        if let Some(changing) = name.strip_prefix("between.") {
            let label = format!("{}, so far", full_label(self.kind, changing));
            (slot.wording, slot.schema) =
                (Wording { slider: Some([0.0, 1.0]), ..Wording::called(label) }, &Json::Null);
            return vec![Field {
                key: format!("keyframe.{name}"),
                ..super::plain::numbers_field(&slot)
            }];
        }
        // A figure is changed on the picture, and in its own sections.
        let fields = if slot.wording.hint == super::words::Hint::Figure {
            Vec::new()
        } else {
            self.fields(&slot)
        };
        fields
            .into_iter()
            .map(|field| Field { key: format!("keyframe.{}", field.key), ..field })
            .collect()
    }
}
