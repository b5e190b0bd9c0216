//! The font files that are built into Fernfall.
//!
//! Each crate that asks `typst-assets` for its fonts gets a copy of them all. So only this one
//! asks, in functions that are never inlined, and by constant places, so that the rest are left
//! out of the program. Its version is pinned, which fixes those places.

macro_rules! of_typst {
    ($($place:literal),*) => {
        [$(typst_assets::fonts().nth($place).expect("its version is pinned")),*]
    };
}

/// Libertinus Serif: regular, bold, italic, bold italic, semibold and semibold italic.
#[inline(never)]
pub fn serif() -> [&'static [u8]; 6] {
    of_typst![0, 1, 2, 3, 4, 5]
}

/// Inter, upright and italic, each with any weight from 100 to 900.
#[inline(never)]
pub fn sans() -> [&'static [u8]; 2] {
    [damascene_fonts_inter::INTER_VARIABLE, damascene_fonts_inter::INTER_VARIABLE_ITALIC]
}

/// New Computer Modern Math: book and bold.
#[inline(never)]
pub fn math() -> [&'static [u8]; 2] {
    of_typst![7, 6]
}

/// DejaVu Sans Mono, for its many symbols: regular and bold.
#[inline(never)]
pub fn symbols() -> [&'static [u8]; 2] {
    of_typst![16, 13]
}
