//! Where a line may break, by Unicode's rules.

use icu_segmenter::LineSegmenter;
use icu_segmenter::options::LineBreakOptions;

use crate::delegate::Refusal;

pub(crate) const TASK: &str = "wrapping Thai, Lao, Khmer and Burmese";

/// The offsets at which a new line may start, in order, and then the text's length.
pub fn line_breaks(text: &str) -> Result<Vec<usize>, Refusal> {
    // These scripts have no spaces between words, so it takes a model of each language to find them.
    let needs_a_model =
        |c| matches!(c, '\u{e00}'..='\u{eff}' | '\u{1000}'..='\u{109f}' | '\u{1780}'..='\u{17ff}');
    if text.contains(needs_a_model) {
        return by_a_model(text);
    }
    let segmenter = LineSegmenter::new_for_non_complex_scripts(LineBreakOptions::default());
    Ok(segmenter.segment_str(text).skip(1).collect())
}

#[cfg(feature = "built-in")]
fn by_a_model(text: &str) -> Result<Vec<usize>, Refusal> {
    Ok(LineSegmenter::new_lstm(LineBreakOptions::default()).segment_str(text).skip(1).collect())
}

#[cfg(not(feature = "built-in"))]
fn by_a_model(text: &str) -> Result<Vec<usize>, Refusal> {
    crate::delegate::ask(TASK, text.as_bytes())
}
