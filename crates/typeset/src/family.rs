//! Faces that belong together.

use std::sync::Arc;

use crate::face::{Face, Style};

/// One or more faces, among which a [`Style`] chooses. Clones share them.
#[derive(Clone)]
pub struct Family {
    faces: Arc<[Arc<Face>]>,
}

impl Family {
    pub(crate) fn of(faces: Vec<Arc<Face>>) -> Option<Self> {
        (!faces.is_empty()).then(|| Self { faces: faces.into() })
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
}
