//! The scene's errors and warnings, each with the layer and the field that it is about.

use edit::{Id, Passage};
use scene::{Diagnostic, Severity};

use super::source::{offset_of, passage_at};
use crate::messages::{Action, Item, Problem, Selection, Sheet};
use crate::phrases::sentence;
use crate::session::Open;

pub(super) fn problems(
    open: &Open,
    passages: &[Passage],
    selection: &Selection,
    sheet: &Sheet,
) -> Vec<Problem> {
    let text = open.text();
    let problem = |diagnostic: &Diagnostic| {
        let own = diagnostic.place.as_ref().filter(|place| place.source.text() == text);
        let passage = match (own, &diagnostic.place) {
            (Some(place), _) => {
                passage_at(passages, offset_of(&text, place.line - 1, place.column - 1))
            }
            // One in another file belongs where the scene names that.
            (None, Some(place)) => {
                text.find(place.source.name()).and_then(|offset| passage_at(passages, offset))
            }
            (None, None) => None,
        };
        let (owner, key) = passage.map_or((Id::SCENE, ""), |passage| (passage.owner, &passage.key));
        Problem {
            is_error: diagnostic.severity == Severity::Error,
            text: sentence(&diagnostic.message),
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
    } else if diagnostic.severity == Severity::Error
        && !key.is_empty()
        && !["at", "ease"].contains(&key)
    {
        vec![Item::new("Take this setting away", Action::clear(owner, key))]
    } else {
        Vec::new()
    }
}
