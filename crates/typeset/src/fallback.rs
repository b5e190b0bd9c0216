//! Finding a face for each cluster.
//!
//! The chosen family comes first. For European scripts the built-in ones come next, so that such
//! text looks the same on every machine and needs no search. Then come the installed ones. Emoji
//! look for colour sooner.

use std::collections::HashMap;
use std::sync::Arc;

use harfrust::{Buffer, ShapeOptions, ShaperFont};
use skrifa::MetadataProvider;
use unicode_script::Script;

use crate::built_in::BuiltIn;
use crate::catalog::{ListedFamily, Listing};
use crate::cluster::{self, Presentation};
use crate::face::{Face, Style};
use crate::family::Family;
use crate::fonts::Fonts;
use crate::preferences;

/// The search for one text. What it finds for a cluster does not depend on the clusters before it.
pub(crate) struct Fallback<'a> {
    fonts: &'a Fonts,
    chosen: &'a Family,
    style: Style,
    /// A tag in lower case, or empty.
    language: &'a str,
    has_serifs: bool,
    /// For each script, a face of every installed family, the best first.
    rankings: HashMap<Option<Script>, Vec<&'a Listing>>,
}

impl<'a> Fallback<'a> {
    pub(crate) fn new(
        fonts: &'a Fonts,
        chosen: &'a Family,
        style: Style,
        language: &'a str,
    ) -> Self {
        let name = chosen.face(style).family_name();
        let has_serifs = name.contains("Serif") && !name.contains("Sans");
        Self { fonts, chosen, style, language, has_serifs, rankings: HashMap::new() }
    }

    /// `script` is the cluster's own, or else that of the words around it.
    pub(crate) fn face_for(&mut self, cluster: &str, script: Option<Script>) -> Option<Arc<Face>> {
        let own = self.of_family(self.chosen, cluster);
        let wants_color = match cluster::presentation(cluster) {
            Presentation::Text => false,
            Presentation::Emoji => own.is_none(),
            Presentation::EmojiByRequest => !own.as_ref().is_some_and(|face| face.is_colored()),
        };
        // Punctuation of another script should match the words around it.
        let is_european = script.is_none_or(is_european) || cluster.is_ascii();
        (wants_color.then(|| self.colored(cluster)).flatten())
            .or(own)
            .or_else(|| is_european.then(|| self.built_in(cluster)).flatten())
            .or_else(|| self.installed(cluster, script))
            .or_else(|| self.built_in(cluster))
            .or_else(|| self.of_family(&self.fonts.built_in(BuiltIn::LastResort)?, cluster))
    }

    fn of_family(&self, family: &Family, cluster: &str) -> Option<Arc<Face>> {
        // A family's italics often lack scripts that have no italic.
        let upright = Style { italic: false, ..self.style };
        let mut faces = [self.style, upright].into_iter().map(|style| family.face(style));
        faces.find(|face| can_show(face, cluster)).cloned()
    }

    fn built_in(&self, cluster: &str) -> Option<Arc<Face>> {
        let mut families = vec![BuiltIn::Sans, BuiltIn::Serif];
        if self.has_serifs {
            families.reverse();
        }
        // It has letters of other scripts too, but only as symbols: it cannot shape them.
        if cluster::script(cluster).is_none_or(is_european) {
            families.push(BuiltIn::Math);
        }
        families
            .into_iter()
            .find_map(|family| self.of_family(&self.fonts.built_in(family)?, cluster))
    }

    fn colored(&mut self, cluster: &str) -> Option<Arc<Face>> {
        let (catalog, style) = (self.fonts.catalog(), self.style);
        let known =
            preferences::EMOJI.iter().filter_map(|name| catalog.named(name)?.nearest(style));
        let others = self.ranking(None).iter().copied().filter(|listing| listing.is_colored());
        first_with(known.chain(others), cluster)
    }

    /// A face in the text's own colour if there is one, and otherwise any.
    fn installed(&mut self, cluster: &str, script: Option<Script>) -> Option<Arc<Face>> {
        let ranking = self.ranking(script).iter().copied();
        first_with(ranking.clone().filter(|listing| !listing.is_colored()), cluster)
            .or_else(|| first_with(ranking, cluster))
    }

    fn ranking(&mut self, script: Option<Script>) -> &[&'a Listing] {
        self.rankings.entry(script).or_insert_with(|| {
            let catalog = self.fonts.catalog();
            let names = preferences::families(script, self.language, self.has_serifs);
            let mut rest: Vec<&ListedFamily> = catalog.families.iter().collect();
            rest.sort_by_key(|family| family.is_monospaced);
            let families = names.iter().flat_map(|name| catalog.parts_of(name)).chain(rest);
            families.filter_map(|family| family.nearest(self.style)).collect()
        })
    }
}

fn is_european(script: Script) -> bool {
    matches!(script, Script::Latin | Script::Greek | Script::Cyrillic)
}

fn first_with<'a>(listings: impl Iterator<Item = &'a Listing>, cluster: &str) -> Option<Arc<Face>> {
    let has_it = |listing: &&Listing| cluster::visible(cluster).all(|c| listing.has(c));
    listings.filter(has_it).find_map(Listing::face)
}

/// A face may show a character that it lacks: é as e and an accent, or a thin space as a space.
fn can_show(face: &Face, cluster: &str) -> bool {
    let charmap = face.font().charmap();
    if cluster::visible(cluster).all(|c| charmap.map(c).is_some_and(|glyph| glyph.to_u32() != 0)) {
        return true;
    }
    let mut buffer = Buffer::new();
    buffer.push_str(cluster);
    buffer.guess_segment_properties();
    let (font, _) = face.varied(face.traits.style);
    harfrust::shape(&ShaperFont::new(&font), &mut buffer, ShapeOptions::default()).is_ok()
        && buffer.glyph_infos().iter().all(|glyph| glyph.glyph_id != 0)
}
