//! Lends an SVG's text the fonts that any other text has.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, PoisonError};

use picture::{FontFile, FontSource, FontStyle};

use crate::cluster;
use crate::face::{Face, Style};
use crate::fallback::Fallback;
use crate::fonts::Fonts;

/// [`Fonts`] for [`picture::Picture::read_with_fonts`]. It remembers which faces it has lent.
pub struct SvgFonts {
    fonts: Fonts,
    answers: Mutex<BTreeMap<Request, Option<Arc<Face>>>>,
}

/// What is wanted, with its weight and whether it is italic. A file asks again for each word.
type Request = (Wanted, u16, bool);

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Wanted {
    Family(String),
    Character(char),
}

impl SvgFonts {
    /// With no face lent yet.
    pub fn new(fonts: Fonts) -> Self {
        Self { fonts, answers: Mutex::default() }
    }

    /// The faces that were lent, in an order that depends only on what was asked for.
    pub fn into_faces(self) -> Vec<Arc<Face>> {
        let answers = self.answers.into_inner().unwrap_or_else(PoisonError::into_inner);
        answers.into_values().flatten().collect()
    }

    fn lend(
        &self,
        wanted: Wanted,
        FontStyle { weight, italic, .. }: FontStyle,
        find: impl FnOnce(Style) -> Option<Arc<Face>>,
    ) -> Option<FontFile> {
        let mut answers = self.answers.lock().unwrap_or_else(PoisonError::into_inner);
        let style = Style { weight: weight.into(), italic };
        let answer = answers.entry((wanted, weight, italic)).or_insert_with(|| find(style));
        answer.as_ref().map(|face| face.file())
    }
}

impl FontSource for SvgFonts {
    fn named(&self, name: &str, style: FontStyle) -> Option<FontFile> {
        let find = |style| self.fonts.family(name).map(|family| Arc::clone(family.face(style)));
        self.lend(Wanted::Family(name.into()), style, find)
    }

    fn having(&self, character: char, style: FontStyle) -> Option<FontFile> {
        let find = |style| {
            let (cluster, sans) = (character.to_string(), self.fonts.sans()?);
            Fallback::new(&self.fonts, &sans, style, "")
                .face_for(&cluster, cluster::script(&cluster))
        };
        self.lend(Wanted::Character(character), style, find)
    }
}
