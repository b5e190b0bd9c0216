use std::path::Path;

use scene::{Diagnostic, Failure, Overrides, Scene, Severity};

use super::mailing::Mailing;
use crate::cli::messages::{self, plural};
use crate::cli::stop::{Outcome, Stop};
use crate::cli::terminal::TERMINAL;

pub(crate) fn check(names: &[String], table: Option<&Path>, overrides: &Overrides) -> Outcome {
    let mut outcome = Ok(());
    for name in names {
        match table.map_or_else(
            || check_scene(name, overrides),
            |table| check_rows(name, table, overrides),
        ) {
            Ok(facts) => messages::say(&format!("{name}: ok, {facts}")),
            Err(diagnostics) => {
                messages::report(&diagnostics);
                outcome = Err(Stop::Failed(Vec::new()));
            }
        }
    }
    outcome
}

/// Returns what there is to say of it.
fn check_scene(name: &str, overrides: &Overrides) -> Result<String, Vec<Diagnostic>> {
    let (scene, warnings) = load_with_sound(name, overrides)?;
    messages::report(&warnings);
    messages::note_on_fonts(scene.installed_fonts()).iter().for_each(|note| messages::say(note));
    let ([width, height], frames) = (scene.size(), scene.timeline().frame_count());
    Ok(format!("{}, {width}x{height}", plural(frames, "frame")))
}

fn check_rows(name: &str, table: &Path, overrides: &Overrides) -> Result<String, Vec<Diagnostic>> {
    let input = TERMINAL.input(name).map_err(|error| vec![error])?;
    let mailing =
        Mailing::check(&input, table, "", overrides).map_err(|failure| failure.diagnostics)?;
    messages::report(&mailing.warnings);
    messages::note_on_fonts(&mailing.installed_fonts).iter().for_each(|note| messages::say(note));
    Ok(plural(mailing.table.rows.len(), "row"))
}

fn load_with_sound(
    name: &str,
    overrides: &Overrides,
) -> Result<(Scene, Vec<Diagnostic>), Vec<Diagnostic>> {
    let loaded =
        TERMINAL.input(name).map_err(Failure::from).and_then(|input| input.load(overrides));
    let (scene, mut diagnostics) = loaded.map_err(|failure| failure.diagnostics)?;
    diagnostics.extend(render::check_audio(&scene));
    let has_error = diagnostics.iter().any(|diagnostic| diagnostic.severity == Severity::Error);
    if has_error { Err(diagnostics) } else { Ok((scene, diagnostics)) }
}
