//! What each chooser offers.

mod figures;
mod gallery;
mod layers;
mod tile;
mod values;

use crate::home::Examples;
use crate::messages::{Choices, Chooser, Outcome};
use crate::shelf::Shelf;
pub(crate) use figures::{COLLECTIONS, kind_of_layer_for};
pub(crate) use values::new_picture;

/// What choosers draw on.
pub(crate) struct Stock<'a> {
    pub shelf: &'a Shelf,
    pub examples: &'a Examples,
    /// The files of the scenes that have been open.
    pub earlier: &'a [String],
    pub document: Option<&'a edit::Document>,
    pub time: f64,
}

impl Stock<'_> {
    pub(crate) fn choices(&self, chooser: &Chooser) -> Outcome<Choices> {
        let (shelf, time) = (self.shelf, self.time);
        let document = || self.document.ok_or("Choose a scene first.");
        Ok(match chooser.clone() {
            Chooser::Gallery => gallery::gallery(self.examples, self.earlier, shelf),
            Chooser::Discarding => gallery::discarding(self.earlier),
            Chooser::NewLayer { above } => layers::new_layers(document()?, above),
            Chooser::Mask { layer } => layers::masks(document()?, layer),
            Chooser::Picture { place } => values::pictures(place.as_ref(), shelf),
            Chooser::Sound => values::sounds(shelf),
            Chooser::Font { place } => values::fonts(&place, shelf),
            Chooser::Palette { place, names } => values::palettes(&place, &names),
            Chooser::Ease { keyframe } => values::eases(keyframe),
            Chooser::Figure { layer } => figures::figures(document()?, layer, shelf)?,
            Chooser::Morph { layer } => figures::morphs(document()?, layer)?,
            Chooser::Entries { file, layer } => {
                figures::entries(self.document, &file, layer, shelf)?
            }
            Chooser::Mutations { layer, seed } => {
                figures::mutations(document()?, layer, seed, time)?
            }
            Chooser::Variation { layer, key } => {
                figures::variations(document()?, layer, &key, time)?
            }
        })
    }
}
