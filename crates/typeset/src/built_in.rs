//! The families that every scene can count on.

use crate::family::Family;

#[derive(Clone, Copy)]
pub(crate) enum BuiltIn {
    Serif,
    Sans,
    /// For the signs and letters of mathematics.
    Math,
    /// It has many symbols, but its letters are all of one width.
    LastResort,
}

impl BuiltIn {
    /// What a program that is built without the fonts has to supply.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Serif => "Libertinus Serif",
            Self::Sans => "Inter Variable",
            Self::Math => "NewComputerModern Math",
            Self::LastResort => "DejaVu Sans Mono",
        }
    }

    #[cfg(not(feature = "built-in-fonts"))]
    pub(crate) fn family(self) -> Option<Family> {
        None
    }

    #[cfg(feature = "built-in-fonts")]
    pub(crate) fn family(self) -> Option<Family> {
        use std::sync::{Arc, OnceLock};

        use crate::face::{Bytes, Face};

        static FAMILIES: [OnceLock<Option<Family>>; 4] = [const { OnceLock::new() }; 4];
        let read = || {
            let files: &[&'static [u8]] = match self {
                Self::Serif => &::fonts::serif(),
                Self::Sans => &::fonts::sans(),
                Self::Math => &::fonts::math(),
                Self::LastResort => &::fonts::symbols(),
            };
            let face = |&file: &&'static [u8]| Face::new(&(Arc::new(file) as Bytes), 0, false);
            Family::of(files.iter().filter_map(face).collect())
        };
        FAMILIES[self as usize].get_or_init(read).clone()
    }
}

#[cfg(feature = "built-in-fonts")]
impl Family {
    /// Libertinus Serif, built in: regular, semibold and bold, each upright and italic.
    pub fn serif() -> Self {
        BuiltIn::Serif.family().expect("the built-in fonts can be read")
    }

    /// Inter, built in: any weight from 100 to 900, upright and italic.
    pub fn sans() -> Self {
        BuiltIn::Sans.family().expect("the built-in fonts can be read")
    }
}

#[cfg(all(test, feature = "built-in-fonts"))]
mod tests {
    use super::*;

    #[test]
    fn each_family_has_the_name_that_it_is_looked_for_by() {
        for built_in in [BuiltIn::Serif, BuiltIn::Sans, BuiltIn::Math, BuiltIn::LastResort] {
            let family = built_in.family().unwrap();
            assert_eq!(family.face(family.own_style()).family_name(), built_in.name());
        }
    }
}
