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

/// Any flat preset lies in space too, but one of the same name that is not flat comes first.
pub(crate) fn system3d(name: &str) -> Option<ifs3d_core::System> {
    ifs3d_core::System::preset(&plainly(name)).or_else(|| Some((&system(name)?).into()))
}

pub(crate) fn is_only_in_space(name: &str) -> bool {
    system(name).is_none() && system3d(name).is_some()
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
    unknown_among(name, System::preset_names().collect())
}

pub(crate) fn unknown_system3d(name: &str) -> Diagnostic {
    unknown_among(name, names_in_space())
}

pub(crate) fn names_in_space() -> Vec<&'static str> {
    ifs3d_core::System::preset_names().chain(System::preset_names()).collect()
}

fn unknown_among(name: &str, names: Vec<&str>) -> Diagnostic {
    let message = format!("there is no preset `{}`", spelling::excerpt(name));
    let hint = if lsystem(name).is_some() {
        "it is an L-system: use `type: lsystem`".into()
    } else if is_only_a_flame(name) {
        format!("it is a flame: use `type: flame` and `flame: {name}`")
    } else if is_only_in_space(name) {
        "it is a system in space: use `type: ifs3d`".into()
    } else {
        spelling::hint(name, names)
    };
    Diagnostic::error(message, hint)
}
