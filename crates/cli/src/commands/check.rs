use scene::{Failure, Overrides};

use crate::input;
use crate::messages::{self, plural};
use crate::stop::{Outcome, Stop};

pub(crate) fn check(names: &[String], overrides: &Overrides) -> Outcome {
    let mut outcome = Ok(());
    for name in names {
        match input::named(name).map_err(Failure::from).and_then(|input| input.load(overrides)) {
            Ok((scene, warnings)) => {
                messages::report(&warnings);
                messages::note_fonts(&scene);
                let ([width, height], frames) = (scene.size(), scene.timeline().frame_count());
                messages::say(&format!(
                    "{name}: ok, {}, {width}x{height}",
                    plural(frames, "frame")
                ));
            }
            Err(failure) => {
                messages::report(&failure.diagnostics);
                outcome = Err(Stop::Failed(Vec::new()));
            }
        }
    }
    outcome
}
