//! Faces that belong together, and those that are built in.

use std::sync::{Arc, LazyLock};

use crate::face::{Bytes, Face, Style};

/// Where `typst-assets` has these fonts. Its version is pinned, which fixes their places.
const LIBERTINUS_SERIF: [usize; 6] = [0, 1, 2, 3, 4, 5];
const NEW_COMPUTER_MODERN_MATH: [usize; 2] = [7, 6];
const DEJAVU_SANS_MONO: [usize; 2] = [16, 13];

/// One or more faces, among which a [`Style`] chooses. Clones share them.
#[derive(Clone)]
pub struct Family {
    faces: Arc<[Arc<Face>]>,
}

impl Family {
    pub(crate) fn of(faces: Vec<Arc<Face>>) -> Option<Self> {
        (!faces.is_empty()).then(|| Self { faces: faces.into() })
    }

    /// Libertinus Serif, built in: regular, semibold and bold, each upright and italic.
    pub fn serif() -> Self {
        static FAMILY: LazyLock<Family> = LazyLock::new(|| of_typst(&LIBERTINUS_SERIF));
        FAMILY.clone()
    }

    /// Inter, built in: any weight from 100 to 900, upright and italic.
    pub fn sans() -> Self {
        use damascene_fonts_inter::{INTER_VARIABLE, INTER_VARIABLE_ITALIC};
        static FAMILY: LazyLock<Family> =
            LazyLock::new(|| built_in([INTER_VARIABLE, INTER_VARIABLE_ITALIC].into_iter()));
        FAMILY.clone()
    }

    /// For the signs and letters of mathematics.
    pub(crate) fn math() -> Self {
        static FAMILY: LazyLock<Family> = LazyLock::new(|| of_typst(&NEW_COMPUTER_MODERN_MATH));
        FAMILY.clone()
    }

    /// It has many symbols, but its letters are all of one width.
    pub(crate) fn last_resort() -> Self {
        static FAMILY: LazyLock<Family> = LazyLock::new(|| of_typst(&DEJAVU_SANS_MONO));
        FAMILY.clone()
    }

    /// The style of its first face, which for a file is the one that was asked for.
    pub fn own_style(&self) -> Style {
        self.faces[0].traits.style
    }

    /// As near as it can come to a style.
    pub fn nearest(&self, style: Style) -> Style {
        self.face(style).traits.nearest(style)
    }

    /// The face that suits a style best. The first wins a tie, and its own style.
    pub(crate) fn face(&self, style: Style) -> &Arc<Face> {
        let better = |best: &Face, next: &Face| {
            style != self.own_style() && next.traits.misfit(style) < best.traits.misfit(style)
        };
        let first = &self.faces[0];
        self.faces.iter().fold(first, |best, next| if better(best, next) { next } else { best })
    }

    pub(crate) fn is(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.faces, &other.faces)
    }
}

fn of_typst(places: &[usize]) -> Family {
    built_in(places.iter().filter_map(|&place| typst_assets::fonts().nth(place)))
}

fn built_in(files: impl Iterator<Item = &'static [u8]>) -> Family {
    let faces = files.filter_map(|file| Face::new(&(Arc::new(file) as Bytes), 0, false));
    Family::of(faces.collect()).expect("the built-in fonts can be read")
}
