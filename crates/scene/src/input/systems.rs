//! Systems by name: a preset, a file, or an entry of a file.

use std::path::Path;

use ifs_core::System;

use super::catalog::Catalog;
use super::diagnostic::Diagnostic;
use super::spelling;

/// The system that a command line names: a preset, `FILE` or `FILE#entry`. It is known to
/// converge, and comes with any warnings.
pub fn load_system(name: &str) -> Result<(System, Vec<Diagnostic>), Diagnostic> {
    if let Some(preset) = preset(name).filter(|_| !Path::new(name).is_file()) {
        return Ok((preset, Vec::new()));
    }
    if !looks_like_a_file(name) && !Path::new(name).exists() {
        return Err(unknown_preset(name));
    }
    let (file, entry) = split_entry(name, |file| Path::new(file).exists());
    Catalog::read(Path::new(file))?.choose(entry)
}

pub(crate) fn preset(name: &str) -> Option<System> {
    System::preset(&spelling::normalize(name).replace(['\'', '’'], ""))
}

pub(crate) fn unknown_preset(name: &str) -> Diagnostic {
    let message = format!("there is no preset `{}`", spelling::excerpt(name));
    let hint = if lsystem_core::System::preset(name).is_some() {
        "it is an L-system: use `type: lsystem`".into()
    } else if flame_core::Flame::preset_names().any(|preset| preset == name) {
        format!("it is a flame: use `type: flame` and `flame: {name}`")
    } else {
        spelling::hint(name, System::preset_names())
    };
    Diagnostic::error(message, hint)
}

pub(crate) fn looks_like_a_file(name: &str) -> bool {
    name.contains(['.', '/', '\\', '#'])
}

/// Splits `FILE#entry`. Either part may hold a `#` of its own.
pub(crate) fn split_entry(name: &str, exists: impl Fn(&str) -> bool) -> (&str, Option<&str>) {
    let splits = name.match_indices('#').map(|(at, _)| (&name[..at], Some(&name[at + 1..])));
    let mut readings = [(name, None)].into_iter().chain(splits.clone());
    readings.find(|(file, _)| exists(file)).or(splits.clone().next()).unwrap_or((name, None))
}
