//! The other side of [`delegate_to`](crate::delegate_to).

use crate::breaks::{self, line_breaks};
use crate::math::{self, Letter, typeset};
use crate::sound::{self, listen};

/// Answers what a program without the feature `built-in` has delegated.
pub fn answer(task: &str, question: Vec<u8>) -> Option<Vec<u8>> {
    match task {
        breaks::TASK => postcard::to_allocvec(&line_breaks(str::from_utf8(&question).ok()?)),
        math::TASK => {
            let (tex, letters): (&str, Vec<Letter>) = postcard::from_bytes(&question).ok()?;
            postcard::to_allocvec(&typeset(tex, &letters))
        }
        sound::TASK => postcard::to_allocvec(&listen(question)),
        _ => return None,
    }
    .ok()
}
