//! A cache of one small value for each colour, which any number of threads may share.
//!
//! A look-up mostly waits for memory. So colours that are alike, a *brick* of 2 × 4 × 2, share one
//! line of the processor's cache, and a picture's colours need few lines between them. A hash
//! chooses each brick's line, and a slot's *tag* tells which brick it was filled for.

use std::sync::atomic::{AtomicU32, Ordering};

/// A value has at most this many bits. A slot holds it, a tag, and a bit that marks it as filled.
const VALUE_BITS: u32 = 21;

/// The 2¹³ lines take half a megabyte.
const LINE_BITS: u32 = 13;
const BRICK_BITS: u32 = 20;
const TAG_BITS: u32 = BRICK_BITS - LINE_BITS;

/// Near 2²⁰ over the golden ratio. It is odd, so no two bricks have the same product.
const HASH_FACTOR: u32 = 648_055;

#[derive(Default)]
#[repr(align(64))]
struct Line([AtomicU32; 16]);

pub(super) struct Memo(Vec<Line>);

impl Memo {
    pub(super) fn new() -> Self {
        Self((0..1 << LINE_BITS).map(|_| Line::default()).collect())
    }

    /// A colour's value. `find` must always give the same [`VALUE_BITS`] for it, so that threads that
    /// race here change no result.
    #[inline(always)]
    pub(super) fn get(&self, color: [u8; 3], find: impl FnOnce() -> u32) -> u32 {
        let [red, green, blue] = color.map(u32::from);
        let place = red & 1 | (green & 3) << 1 | (blue & 1) << 3;
        let brick = red >> 1 | (green >> 2) << 7 | (blue >> 1) << 13;
        let hash = brick.wrapping_mul(HASH_FACTOR) % (1 << BRICK_BITS);
        let (line, filled_tag) = (hash >> TAG_BITS, 1 << TAG_BITS | (hash % (1 << TAG_BITS)));

        let slot = &self.0[line as usize].0[place as usize];
        let mut held = slot.load(Ordering::Relaxed);
        if held >> VALUE_BITS != filled_tag {
            held = filled_tag << VALUE_BITS | find();
            slot.store(held, Ordering::Relaxed);
        }
        held % (1 << VALUE_BITS)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_colour_is_given_the_value_of_another() {
        let memo = Memo::new();
        for key in 0..1_u32 << 24 {
            let [red, green, blue, _] = key.to_le_bytes();
            let found = memo.get([red, green, blue], || key % 2_097_143);
            assert_eq!(found, key % 2_097_143, "{key:x}");
        }
        assert_eq!(memo.get([255; 3], || 0), ((1 << 24) - 1) % 2_097_143, "it remembers");
    }
}
