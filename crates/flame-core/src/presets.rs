//! The built-in flames.

use ifs_core::System;

use crate::flame::Flame;

impl Flame {
    /// A built-in flame, or a built-in affine system as a flame. It is not yet [framed](Self::framed).
    pub fn preset(name: &str) -> Option<Self> {
        System::preset(if name == "swirl" { "barnsley-fern" } else { name })
            .as_ref()
            .map(Self::of_system)
    }

    /// The names of the built-in flames. Those of the affine systems are presets too.
    pub fn preset_names() -> impl Iterator<Item = &'static str> + Clone {
        [].into_iter()
    }
}
