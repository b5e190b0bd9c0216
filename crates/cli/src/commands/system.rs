//! Loading the system that `info` and `points` are asked about.

use ifs_core::System;

use crate::messages;
use crate::stop::Stop;

/// Reports any warnings on the way.
pub(super) fn load_system(name: &str) -> Result<System, Stop> {
    let (system, warnings) = scene::load_system(name)?;
    messages::report(&warnings);
    Ok(system)
}
