//! The built-in figures, by their names in any spelling.

use flame_core::Flame;
use ifs_core::System;

use super::diagnostic::Diagnostic;
use super::spelling;

fn plainly(name: &str) -> String {
    spelling::normalize(name).replace(['\'', '’'], "")
}

pub(crate) fn system(name: &str) -> Option<System> {
    System::preset(&plainly(name))
}

/// Any system's preset is a flame's too.
pub(crate) fn flame(name: &str) -> Option<Flame> {
    Flame::preset(&plainly(name))
}

pub(crate) fn lsystem(name: &str) -> Option<lsystem_core::System> {
    lsystem_core::System::preset(&plainly(name))
}

pub(crate) fn is_only_a_flame(name: &str) -> bool {
    Flame::preset_names().any(|preset| preset == plainly(name))
}

pub(crate) fn unknown_system(name: &str) -> Diagnostic {
    let message = format!("there is no preset `{}`", spelling::excerpt(name));
    let hint = if lsystem(name).is_some() {
        "it is an L-system: use `type: lsystem`".into()
    } else if is_only_a_flame(name) {
        format!("it is a flame: use `type: flame` and `flame: {name}`")
    } else {
        spelling::hint(name, System::preset_names())
    };
    Diagnostic::error(message, hint)
}
