//! Programs that mean something else than flam3 by the same words.

use super::xml::Tag;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Dialect {
    /// And every program that is not known to differ.
    Flam3,
    /// Versions 2.x, which draw as flam3 does, but save the quality of their preview.
    Apophysis2,
    /// Also has its own `fan2`, opacity and defaults, and never estimates density.
    Apophysis7x,
    /// Has a tone curve of its own.
    JWildfire,
    /// Its versions of 2011, which also give `rotate` in radians.
    EarlyJWildfire,
}

impl Dialect {
    pub(super) fn of(flame: &Tag<'_>) -> Self {
        let version = flame.get("version").map_or("", |version| version.value).to_lowercase();
        if version.starts_with("apophysis 7") {
            Self::Apophysis7x
        } else if version.starts_with("apophysis") {
            Self::Apophysis2
        } else if version.contains("jwildfire") || flame.is("jwf-flame") {
            Self::JWildfire
        } else if version.starts_with("0.") && flame.get("cam_zoom").is_some() {
            Self::EarlyJWildfire
        } else {
            Self::Flam3
        }
    }

    pub(super) fn is_jwildfire(self) -> bool {
        matches!(self, Self::JWildfire | Self::EarlyJWildfire)
    }

    /// The parameters whose defaults are not flam3's: the variation, the parameter, the value.
    pub(super) fn defaults(self) -> &'static [(&'static str, &'static str, f64)] {
        match self {
            Self::Apophysis7x => &[
                ("fan2", "swapped", 1.0),
                ("ngon", "sides", 4.0),
                ("ngon", "power", 2.0),
                ("ngon", "corners", 1.0),
                ("curl", "c1", 0.0),
            ],
            _ => &[],
        }
    }
}
