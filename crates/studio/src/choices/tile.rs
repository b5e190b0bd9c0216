//! Making tiles.

use serde_json::{Value as Json, json};

use crate::messages::{Action, Command, Sample, Tile};

impl Tile {
    pub(super) fn new(group: &str, label: impl Into<String>, command: impl Into<Command>) -> Self {
        Self {
            group: group.into(),
            label: label.into(),
            detail: String::new(),
            sample: None,
            command: Some(command.into()),
        }
    }

    /// One that shows the scene as it would then be.
    pub(super) fn trying(group: &str, label: impl Into<String>, action: Action) -> Self {
        Self {
            sample: Some(Sample::After { action: action.clone() }),
            ..Self::new(group, label, action)
        }
    }

    /// It shows this layer alone.
    pub(super) fn showing(self, layer: &Json) -> Self {
        let text = json!({"size": [240, 240], "duration": 1, "loop": false, "layers": [layer]})
            .to_string();
        Self { sample: Some(Sample::Scene { text, time: None }), ..self }
    }

    pub(super) fn saying(self, detail: impl Into<String>) -> Self {
        Self { detail: detail.into(), ..self }
    }
}
