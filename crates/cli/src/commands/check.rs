use scene::{Diagnostic, Failure, Overrides, Scene, Severity};

use crate::input;
use crate::messages::{self, plural};
use crate::stop::{Outcome, Stop};

pub(crate) fn check(names: &[String], overrides: &Overrides) -> Outcome {
    let mut outcome = Ok(());
    for name in names {
        match load_with_sound(name, overrides) {
            Ok((scene, warnings)) => {
                messages::report(&warnings);
                messages::note_fonts(&scene);
                let ([width, height], frames) = (scene.size(), scene.timeline().frame_count());
                messages::say(&format!(
                    "{name}: ok, {}, {width}x{height}",
                    plural(frames, "frame")
                ));
            }
            Err(diagnostics) => {
                messages::report(&diagnostics);
                outcome = Err(Stop::Failed(Vec::new()));
            }
        }
    }
    outcome
}

fn load_with_sound(
    name: &str,
    overrides: &Overrides,
) -> Result<(Scene, Vec<Diagnostic>), Vec<Diagnostic>> {
    let loaded = input::named(name).map_err(Failure::from).and_then(|input| input.load(overrides));
    let (scene, mut diagnostics) = loaded.map_err(|failure| failure.diagnostics)?;
    diagnostics.extend(render::check_audio(&scene));
    let has_error = diagnostics.iter().any(|diagnostic| diagnostic.severity == Severity::Error);
    if has_error { Err(diagnostics) } else { Ok((scene, diagnostics)) }
}
