//! GIF's LZW, made lossy by a choice of index for each pixel.
//!
//! Plain LZW finds the longest known string that the next pixels spell, and writes its code. That
//! string and the index after it then become a new known string. The decoder builds the same
//! dictionary as it reads, and a *clear* code starts both afresh when they are full.
//!
//! Here a pixel has several candidates, and takes whichever continues the string. So strings are
//! longer and codes fewer, while any decoder reads the result.

use std::cell::RefCell;

use super::candidates::{Candidates, transparent_run};
use super::codes::CodeWriter;
use super::dictionary::{CODES, Dictionary};
use super::substitutes::Substitutes;

/// GIF89a's least "minimum code size", even for two colours.
const LEAST_INDEX_BITS: u32 = 2;

/// The transparent index in the file. In memory it follows the palette's last, so that an index is
/// a place in the palette; on the way out it moves to the front, and the rest move up by one.
pub(super) const TRANSPARENT_IN_FILE: u8 = 0;

thread_local! {
    /// It takes two megabytes, so each thread keeps one from frame to frame.
    static DICTIONARY: RefCell<Dictionary> = RefCell::new(Dictionary::new());
}

/// A rectangle of a frame, to be compressed.
pub(super) struct Input<'a, F> {
    /// Row by row. There is at least one.
    pub pixels: &'a [Candidates],
    /// Looks up the own index of an unchanged pixel, by its offset in `pixels`, if that is known.
    pub own_index_at: F,
    /// The index after the palette's last.
    pub transparent: u8,
    pub substitutes: &'a Substitutes,
}

/// A frame's data, as GIF stores it but not yet cut into blocks.
pub(super) fn compress(input: &Input<'_, impl Fn(usize) -> Option<u8>>) -> Vec<u8> {
    let transparent = input.transparent;
    // The codes of single indices come first, then two special ones, and then those of strings.
    let index_bits = (u8::BITS - transparent.leading_zeros()).max(LEAST_INDEX_BITS);
    let clear_code = 1 << index_bits;
    let (end_code, first_string_code) = (clear_code + 1, clear_code + 2);

    let mut writer = CodeWriter::new(index_bits);
    DICTIONARY.with_borrow_mut(|dictionary| {
        let mut next_code = first_string_code;
        dictionary.clear(transparent);
        writer.write(clear_code, next_code);

        let (mut start, mut first_index) = (0, input.first_index(0));
        loop {
            let (code, end) = input.longest_string(dictionary, start, first_index);
            writer.write(code_in_file(code, transparent), next_code);
            // The decoder spends a code on every one that it reads, needed or not.
            let new_code = next_code;
            next_code += 1;
            if end == input.pixels.len() {
                break;
            }
            (start, first_index) = (end, input.first_index(end));
            if new_code < CODES {
                dictionary.add(code, first_index, new_code, transparent);
            } else {
                writer.write(clear_code, next_code);
                dictionary.clear(transparent);
                next_code = first_string_code;
            }
        }
        writer.write(end_code, next_code);
    });
    writer.finish()
}

/// See [`TRANSPARENT_IN_FILE`]. The codes of longer strings stay as they are.
#[inline(always)]
fn code_in_file(code: usize, transparent: u8) -> usize {
    let transparent = usize::from(transparent);
    if code == transparent {
        return TRANSPARENT_IN_FILE.into();
    }
    if code < transparent { code + 1 } else { code }
}

impl<F: Fn(usize) -> Option<u8>> Input<'_, F> {
    /// The index that a string starts with, at this offset.
    #[inline(always)]
    fn first_index(&self, offset: usize) -> u8 {
        let pixel = self.pixels[offset];
        if pixel == Candidates::UNCHANGED || pixel == Candidates::HOLE {
            return self.transparent;
        }
        // A lone transparent pixel would only break up a pattern.
        let starts_run = pixel.may_be_transparent()
            && self.pixels.get(offset + 1).is_some_and(|next| next.may_be_transparent());
        if starts_run { self.transparent } else { pixel.own_index() }
    }

    /// Follows known strings from `start` for as long as the pixels allow, never going back on a
    /// choice. Returns the code reached, and the offset of the first pixel that it leaves out.
    #[inline(always)]
    fn longest_string(
        &self,
        dictionary: &Dictionary,
        start: usize,
        first_index: u8,
    ) -> (usize, usize) {
        let (mut code, mut end) = if first_index == self.transparent {
            let runs = dictionary.transparent_runs();
            let length =
                transparent_run(&self.pixels[start..self.pixels.len().min(start + runs.len())]);
            (usize::from(runs[length - 1]), start + length)
        } else {
            (usize::from(first_index), start + 1)
        };
        while let Some(index) = self.continuation(dictionary, code, end) {
            code = dictionary.child(code, index);
            end += 1;
        }
        (code, end)
    }

    /// The candidate of the pixel at `offset` that continues the string of `code`, if it has one.
    /// Transparent is preferred, then its own index, and then the closest substitute.
    #[inline(always)]
    fn continuation(&self, dictionary: &Dictionary, code: usize, offset: usize) -> Option<u8> {
        let pixel = *self.pixels.get(offset)?;
        let known = dictionary.continuations(code);
        if pixel.may_be_transparent() && known.contains(self.transparent) {
            return Some(self.transparent);
        }
        let own_index = match pixel {
            Candidates::HOLE => return None,
            Candidates::UNCHANGED => (self.own_index_at)(offset)?,
            _ => pixel.own_index(),
        };
        if known.contains(own_index) {
            return Some(own_index);
        }
        if pixel.slack() == 0 {
            return None;
        }
        self.substitutes.closest(own_index, pixel.slack(), known)
    }
}
