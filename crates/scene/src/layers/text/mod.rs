//! The `text` layer.

mod family;
mod font;
mod number_format;
mod wording;

use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, HashSet};
use std::sync::Arc;

use kurbo::Size;
use typeset::{Block, Missing};

use super::content::Content;
use super::inscription::{Inscription, Lettered};
use super::lettering;
use super::stage::Stage;
use crate::input::Checked;
use crate::keys::Properties;
use crate::kinds::{Choice, Number, Or, Reader};
use crate::limits;
use crate::time::Track;
use font::Font;
pub(super) use wording::written_number;

const ALIGNMENTS: Choice<'_, f64> =
    Choice("alignment", &[("left", 0.0), ("center", 0.5), ("right", 1.0)]);

/// What a template's numbers may need at times other than those that are tried.
const NUMERALS: &str = "0123456789.-";

/// The keys that decide the glyphs and their places.
struct Composer {
    words: Track<String>,
    font: Font,
    line_height: Track<f64>,
    letter_spacing: Track<f64>,
    inscription: Arc<Inscription>,
}

/// All that those come to at one time, apart from the words.
#[derive(Clone, Copy, PartialEq)]
struct Layout {
    weight: f32,
    line_height: f64,
    letter_spacing: f64,
    /// Its box, and the most that its size may be there.
    room: Option<(Size, f64)>,
}

pub(super) fn declare(p: &mut Properties<'_>, stage: Stage) -> Checked<Content> {
    let words = wording::declare(p);
    let mut inscription = Inscription::declare(p, stage);
    let doc = "How the lines line up with each other. By default it goes by `anchor`.";
    inscription.align =
        p.fixed("align", Or("auto", ALIGNMENTS), "auto", doc).unwrap_or(inscription.align);
    let doc = "From one line to the next, in font sizes.";
    let line_height = p.keyed("line_height", Number::between(0.1, 100.0), "1.2", doc);
    let doc = "Added between letters, in font sizes. Letters that join are left as they are.";
    let letter_spacing = p.keyed("letter_spacing", Number::between(-1.0, 100.0), "0", doc);
    let font = Font::declare(p)?;

    add_costs(&words, &font, &mut p.reader)?;
    if p.reader.workload.is_only_counting() {
        return Ok(Content::placeholder());
    }
    let inscription = Arc::new(inscription);
    let composer = Composer {
        words,
        font,
        line_height,
        letter_spacing,
        inscription: Arc::clone(&inscription),
    };
    let known = composer.set_extremes(&mut p.reader)?;
    let usual = inscription.usual_size(known.values().map(|(_, own)| &**own));
    inscription.check(&Vec::from_iter(known.values().cloned()), p);
    p.record.is("align", ALIGNMENTS.word_for(&inscription.align));

    let place = p.place_of("color");
    let texts =
        known.values().map(|(_, own)| (own.parts[0].0.outline().clone(), place.clone())).collect();
    let first = composer.layout_at(0.0);
    let mut content = inscription.into_content(p, move |time| {
        let (words, layout) = (composer.words.at(time), composer.layout_at(time));
        let lettered = match known.get(&words).filter(|_| layout == first) {
            Some((_, lettered)) => Arc::clone(lettered),
            None => Arc::new(composer.set(&words, layout).unwrap_or_default().into()),
        };
        (lettered, usual)
    });
    content.facts.texts = texts;
    Ok(content)
}

/// Adds to the scene's workload. Each different wording is set once, and its outline kept.
fn add_costs(words: &Track<String>, font: &Font, reader: &mut Reader<'_>) -> Checked<()> {
    /// Setting a character takes a few microseconds. It is charged more for the memory.
    const SETTING_A_CHARACTER: f64 = 60.0;
    let wordings: HashSet<_> = words.sample_times().map(|time| words.at(time)).collect();
    let lengths = wordings.iter().map(|wording| wording.chars().count() as f64);
    let (all, longest) = (lengths.clone().sum::<f64>(), lengths.fold(0.0, f64::max));
    let place = words.place_at(0.0);
    let cost = SETTING_A_CHARACTER * all * font.sample_weights().len() as f64;
    reader.charge_reading(cost, "characters", place)?;
    reader.charge_drawing(longest, limits::ALL_CHARACTERS, "characters", place)
}

impl Composer {
    fn layout_at(&self, time: f64) -> Layout {
        Layout {
            weight: self.font.weight_at(time),
            line_height: self.line_height.at(time),
            letter_spacing: self.letter_spacing.at(time),
            room: self.inscription.room_at(time),
        }
    }

    fn set(&self, words: &str, layout: Layout) -> Result<Block, Missing> {
        let typesetter =
            self.font.typesetter(layout.weight).spaced(layout.line_height, layout.letter_spacing);
        let Some(room) = layout.room else { return typesetter.set(words, self.inscription.align) };
        let mut breaks_of =
            |text: &str| extras::line_breaks(text).unwrap_or_else(|_| vec![text.len()]);
        typesetter.wrap(words, self.inscription.align, room, &mut breaks_of)
    }

    /// Sets all that the layer says at its keys and its formulas' extremes, which finds the fonts that
    /// it needs and any character that none has. Each wording is returned with a time at which it is
    /// said, but in the layout of time 0.
    fn set_extremes(
        &self,
        reader: &mut Reader<'_>,
    ) -> Checked<BTreeMap<String, (f64, Arc<Lettered>)>> {
        let (words, mut known) = (&self.words, BTreeMap::new());
        let wraps = self.inscription.extent.extremes().any(|extent| extent.is_some());
        // The first weight comes last, so that its blocks are the ones left.
        for weight in self.font.sample_weights().into_iter().rev() {
            let layout = Layout { weight, ..self.layout_at(0.0) };
            let mut set = |text: &str, time| {
                let place = words.place_at(time);
                if let Some(Err(why)) = wraps.then(|| extras::line_breaks(text)) {
                    return Err(reader.error(place, why.message, why.hint));
                }
                lettering::checked(self.set(text, layout), place, reader)
            };
            if words.is_varying() {
                set(NUMERALS, 0.0)?;
            }
            known.clear();
            for time in words.sample_times() {
                if let Entry::Vacant(entry) = known.entry(words.at(time)) {
                    let block = set(entry.key(), time)?;
                    entry.insert((time, Arc::new(block.into())));
                }
            }
        }
        Ok(known)
    }
}
