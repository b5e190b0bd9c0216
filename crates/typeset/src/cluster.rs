//! What a cluster asks of a font.

use unicode_properties::{EmojiStatus, GeneralCategory, UnicodeEmoji, UnicodeGeneralCategory};
use unicode_script::{Script, UnicodeScript};

/// Variation selectors, which ask for the character before them as text or as an emoji.
const AS_TEXT: char = '\u{fe0e}';
const AS_EMOJI: char = '\u{fe0f}';

/// Whether a cluster is meant to be shown in colour.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Presentation {
    Text,
    /// By the nature of its character, as a Christmas tree is.
    Emoji,
    /// By a selector or a skin tone after it, as a red heart is.
    EmojiByRequest,
}

pub(crate) fn presentation(cluster: &str) -> Presentation {
    let status = cluster.chars().next().map(char::emoji_status);
    let is_skin_tone = |c: char| ('\u{1f3fb}'..='\u{1f3ff}').contains(&c);
    match status {
        _ if cluster.contains(AS_TEXT) => Presentation::Text,
        _ if cluster.contains(AS_EMOJI) || cluster.contains(is_skin_tone) => {
            Presentation::EmojiByRequest
        }
        Some(
            EmojiStatus::EmojiPresentation
            | EmojiStatus::EmojiPresentationAndModifierBase
            | EmojiStatus::EmojiPresentationAndEmojiComponent,
        ) => Presentation::Emoji,
        _ => Presentation::Text,
    }
}

/// `None` for what scripts share: spaces, digits, punctuation and symbols.
pub(crate) fn script(cluster: &str) -> Option<Script> {
    let mut scripts = cluster.chars().map(|c| c.script());
    scripts.find(|script| !matches!(script, Script::Common | Script::Inherited | Script::Unknown))
}

/// The characters that a font must have. Joiners, selectors and marks of direction only steer.
pub(crate) fn visible(cluster: &str) -> impl Iterator<Item = char> + Clone {
    let is_selector = |c: char| matches!(c, '\u{fe00}'..='\u{fe0f}' | '\u{e0100}'..='\u{e01ef}');
    // The signs that span an Arabic number count as formatting, and are seen all the same.
    let is_format = |c: char| {
        c.general_category() == GeneralCategory::Format
            && !matches!(c, '\u{600}'..='\u{605}' | '\u{6dd}')
    };
    cluster.chars().filter(move |&c| !is_selector(c) && !is_format(c))
}
