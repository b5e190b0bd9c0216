//! Picking one fractal out of a scene, for those who want its numbers.

use super::scene::Scene;
use crate::frame::Element;
use crate::input::{Diagnostic, spelling};
use crate::layers::Handles;

impl Scene {
    /// The fractal of an `ifs`, `ifs3d`, `flame`, `lsystem` or `koch` layer as it is at `time`.
    ///
    /// `layer` is its name, or its number from 0; `2.0` is the first layer in the group that is
    /// number 2. With none, the scene must have only one such layer.
    pub fn figure(&self, layer: Option<&str>, time: f64) -> Result<Element, Diagnostic> {
        let (handles, mut all) = (self.handles_in_view(time), Vec::new());
        gather(&handles, "", &mut all);
        let figures: Vec<_> = all.iter().filter(|one| one.figure().is_some()).collect();
        let choices = || {
            let labels: Vec<_> = figures.iter().map(|one| one.label()).collect();
            format!("choose one with `--layer`: {}", labels.join(", "))
        };
        let chosen = match (layer, &figures[..]) {
            (_, []) => {
                let hint = "only `ifs`, `ifs3d`, `flame`, `lsystem` and `koch` layers have one";
                return Err(Diagnostic::error("this scene has no fractal", hint));
            }
            (None, [only]) => *only,
            (None, _) => {
                let message = format!("this scene has {} fractals", figures.len());
                return Err(Diagnostic::error(message, choices()));
            }
            (Some(name), _) => all.iter().find(|one| one.is_called(name)).ok_or_else(|| {
                Diagnostic::error(
                    format!("there is no layer `{}`", spelling::excerpt(name)),
                    choices(),
                )
            })?,
        };
        let no_fractal =
            || Diagnostic::error(format!("the layer {} has no fractal", chosen.label()), choices());
        chosen.figure().cloned().ok_or_else(no_fractal)
    }
}

struct Numbered<'a> {
    /// Like `2.0`.
    number: String,
    layer: &'a Handles,
}

impl Numbered<'_> {
    fn figure(&self) -> Option<&Element> {
        let is_fractal =
            matches!(self.layer.info.kind, "ifs" | "ifs3d" | "flame" | "lsystem" | "koch");
        self.layer.subject.as_ref().filter(|_| is_fractal)
    }

    fn is_called(&self, name: &str) -> bool {
        self.number == name || self.layer.info.name.as_deref() == Some(name)
    }

    fn label(&self) -> String {
        let name = self.layer.info.name.as_ref().unwrap_or(&self.number);
        format!("`{}` ({})", spelling::excerpt(name), self.layer.info.kind)
    }
}

fn gather<'a>(layers: &'a [Handles], prefix: &str, all: &mut Vec<Numbered<'a>>) {
    for (index, layer) in layers.iter().enumerate() {
        all.push(Numbered { number: format!("{prefix}{index}"), layer });
        gather(&layer.inside, &format!("{prefix}{index}."), all);
    }
}
