//! The scene's errors and warnings, each with the layer and the field that it is about.

use edit::{Description, Id, Passage};
use scene::{Diagnostic, Severity};

use super::source::{offset_of, passage_at};
use crate::messages::{Action, Item, Problem, Selection, Sheet};
use crate::phrases::sentence;
use crate::session::Open;
use crate::sheet::known_label;
use crate::stage::all_layers;

pub(super) fn problems(
    open: &Open,
    outline: &Description,
    passages: &[Passage],
    selection: &Selection,
    sheet: &Sheet,
) -> Vec<Problem> {
    let text = open.text();
    let layers = all_layers(&outline.layers);
    let kind_of = |id: Id| {
        layers.iter().find(|layer| layer.id == id).map_or(Some("scene"), |layer| layer.kind)
    };
    let problem = |diagnostic: &Diagnostic| {
        let own = diagnostic.place.as_ref().filter(|place| place.source.text() == text);
        let passage = passage_of(diagnostic, &text, passages);
        let (owner, key) = passage.map_or((Id::SCENE, ""), |passage| (passage.owner, &passage.key));
        Problem {
            is_error: diagnostic.severity == Severity::Error,
            text: sentence(&with_label(&diagnostic.message, kind_of(owner), key)),
            hint: sentence(&diagnostic.hint),
            owner,
            field: field_for(key, sheet)
                .filter(|_| selection.layers.len() < 2 && owner == selection.owner()),
            line: own.map(|place| place.line),
            fixes: fixes(diagnostic, owner, key),
        }
    };
    open.diagnostics().iter().map(problem).collect()
}

/// Calls the key that a message is about what the inspector calls it.
fn with_label(message: &str, kind: Option<&str>, key: &str) -> String {
    match kind.and_then(|kind| known_label(kind, key)) {
        Some(label) => message.replace(&format!("`{key}`"), &format!("`{label}`")),
        None => message.into(),
    }
}

/// The part of a text that a problem is about.
pub(crate) fn passage_of<'a>(
    problem: &Diagnostic,
    text: &str,
    passages: &'a [Passage],
) -> Option<&'a Passage> {
    let place = problem.place.as_ref()?;
    if place.source.text() == text {
        passage_at(passages, offset_of(text, place.line - 1, place.column - 1))
    } else {
        // One in another file belongs where the scene names that.
        passage_at(passages, text.find(place.source.name())?)
    }
}

/// The field of a key, or of a key that it is in, or of the first key in it.
fn field_for(key: &str, sheet: &Sheet) -> Option<String> {
    let key = syntax::normalize(key);
    let fields =
        || sheet.sections.iter().flat_map(|section| &section.fields).map(|field| &field.key);
    let is_within =
        |inner: &str, outer: &str| format!("{inner}.").starts_with(&format!("{outer}."));
    let around =
        fields().filter(|own| is_within(&key, &syntax::normalize(own))).max_by_key(|own| own.len());
    around.or_else(|| fields().find(|own| is_within(&syntax::normalize(own), &key))).cloned()
}

/// The mends that need no more than a click. A hint says the same, but in the file's words.
fn fixes(diagnostic: &Diagnostic, owner: Id, key: &str) -> Vec<Item> {
    let says = |words: &str| diagnostic.message.contains(words);
    if says("the loop will jump") {
        vec![
            Item::new("Play there and back", Action::set(Id::SCENE, "loop", "bounce")),
            Item::new("Play once", Action::set(Id::SCENE, "loop", false)),
        ]
    } else if says("`fade` needs") {
        vec![Item::new("Fade in at the start", Action::set(owner, "from", 0))]
    } else if says("the text runs off the canvas") {
        vec![Item::new("Make it fit", Action::clear(owner, "size"))]
    } else if diagnostic.severity == Severity::Error
        && !key.is_empty()
        && !["at", "ease", "shots"].contains(&key)
    {
        vec![Item::new("Take this setting away", Action::clear(owner, key))]
    } else {
        Vec::new()
    }
}
