//! What a flame's file says and its picture lacks, gathered into a few warnings.

use super::known::{self, Verdict};
use super::problem::Problem;
use super::xml::{Attribute, Tag, excerpt};

/// What may differ when nothing more is known.
pub(super) const PICTURE: &str = "the picture";

/// A warning names at most so many things.
const MOST_NAMED: usize = 24;

/// The elements that are read, besides those of maps.
const ELEMENTS: [&str; 5] = ["symmetry", "color", "colors", "palette", "layer"];

#[derive(Default)]
pub(super) struct Omissions(Vec<Kind>);

/// All that is left out with one effect.
struct Kind {
    /// What differs for that.
    effect: &'static str,
    offset: usize,
    /// Each name once, with where it is first met, if that is in a map.
    names: Vec<(String, Option<String>)>,
    are_more: bool,
}

impl Omissions {
    /// `map` is what messages call the map that has the attribute.
    pub(super) fn add(
        &mut self,
        attribute: &Attribute<'_>,
        map: Option<&str>,
        effect: &'static str,
    ) {
        self.add_name(excerpt(attribute.name), attribute.offset, map, effect);
    }

    /// Adds the elements that nothing reads, and the attributes that nothing has asked for. Those of
    /// maps are told apart as their variations are read.
    pub(super) fn add_unheeded(&mut self, head: &Tag<'_>, children: &[Tag<'_>]) {
        let is_map = |tag: &&Tag<'_>| tag.is("xform") || tag.is("finalxform") || tag.is("motion");
        let is_read = |tag: &&Tag<'_>| ELEMENTS.iter().any(|name| tag.is(name));
        for attribute in
            [head].into_iter().chain(children.iter().filter(is_read)).flat_map(Tag::unasked)
        {
            match known::of_flame(attribute) {
                Some(Verdict::Harmless) => {}
                Some(Verdict::Changes(effect)) => self.add(attribute, None, effect),
                None => self.add(attribute, None, PICTURE),
            }
        }
        for tag in children.iter().filter(|tag| !is_map(tag) && !is_read(tag)) {
            let effect = if tag.is("flame_motion") { known::MOTION } else { PICTURE };
            self.add_name(format!("<{}>", excerpt(tag.name)), tag.offset, None, effect);
        }
    }

    /// For a program that allows one, of which the last holds.
    pub(super) fn add_earlier_final_map(&mut self, later: &Tag<'_>) {
        self.add_name("<finalxform>".into(), later.offset, Some("an earlier place"), PICTURE);
    }

    fn add_name(&mut self, name: String, offset: usize, map: Option<&str>, effect: &'static str) {
        let known = self.0.iter().position(|kind| kind.effect == effect);
        let index = known.unwrap_or_else(|| {
            self.0.push(Kind { effect, offset, names: Vec::new(), are_more: false });
            self.0.len() - 1
        });
        let kind = &mut self.0[index];
        if kind.names.iter().any(|(other, _)| *other == name) {
            return;
        }
        kind.are_more = kind.names.len() == MOST_NAMED;
        if !kind.are_more {
            kind.names.push((name, map.map(str::to_owned)));
        }
    }

    pub(super) fn into_warnings(self) -> impl Iterator<Item = Problem> {
        self.0.into_iter().map(Kind::into_warning)
    }
}

impl Kind {
    fn into_warning(self) -> Problem {
        let listed = |(name, map): &(String, Option<String>)| match map {
            Some(map) => format!("`{name}` in {map}"),
            None => format!("`{name}`"),
        };
        let names: Vec<_> = self.names.iter().map(listed).collect();
        let more = if self.are_more { " and more" } else { "" };
        let verb = if names.len() == 1 { "is" } else { "are" };
        let (names, effect) = (names.join(", "), self.effect);
        let message = format!("{names}{more} {verb} left out, so {effect} may not be the author's");
        let hint = match effect {
            known::MOTION => "in a scene, animate the maps with `adjust`",
            _ => "compare it with the author's picture; a scene can change it by its own keys",
        };
        Problem::new(self.offset, message, hint)
    }
}
