//! What an SVG has that is not drawn, gathered into a few warnings.

use std::cell::{Cell, RefCell};

use crate::problem::{Problem, excerpt};

/// More would not help, and a file may have thousands.
const MOST_NAMED: usize = 5;

#[derive(Default)]
pub(super) struct Omissions {
    is_animated: Cell<bool>,
    /// The first few, and one more if there are more.
    named: RefCell<Vec<String>>,
}

impl Omissions {
    /// Notes a piece of the file, as it is written there.
    pub(super) fn note(&self, text: &str) {
        let mut named = self.named.borrow_mut();
        if named.len() <= MOST_NAMED {
            let quoted = format!("`{}`", excerpt(text));
            if !named.contains(&quoted) {
                named.push(quoted);
            }
        }
    }

    pub(super) fn note_declaration(&self, property: &str, value: &str) {
        if property.starts_with("animation") {
            self.is_animated.set(true);
        } else {
            self.note(&format!("{property}: {value}"));
        }
    }

    pub(super) fn note_element(&self, name: &str) {
        if name.starts_with("animate") || name == "set" {
            self.is_animated.set(true);
        } else {
            self.note(&format!("<{name}>"));
        }
    }

    pub(super) fn warnings(self) -> impl Iterator<Item = Problem> {
        let animation = self.is_animated.get().then(|| {
            Problem::new(
                "is animated, and is shown as it would be without its animation",
                "save the moment that you want as a still picture, and move it with `keyframes`",
            )
        });
        let mut named = self.named.into_inner();
        let more = if named.len() > MOST_NAMED { " and more" } else { "" };
        named.truncate(MOST_NAMED);
        let others = (!named.is_empty()).then(|| {
            Problem::new(
                format!(
                    "may not look as in a browser, since this is left out: {}{more}",
                    named.join(", ")
                ),
                "export it as plain SVG, or as a PNG",
            )
        });
        animation.into_iter().chain(others)
    }
}
