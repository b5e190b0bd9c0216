//! GIF's LZW, with a choice of index for each pixel: whichever continues a known string.

use std::cell::RefCell;

/// Codes have at most 12 bits.
const CODES: usize = 4096;

/// Degrees of freedom from none up to the quality's whole tolerance.
pub(super) const SLACKS: usize = 8;

/// A set of palette indices.
type Set = [u64; 4];

/// What a pixel may be written as: an index in the low byte, its slack, and flags.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Wish(u16);

impl Wish {
    const MAY_KEEP: u16 = 1 << 15;
    /// Transparent, or exactly its own index, which has not been looked up.
    pub(super) const UNCHANGED: Self = Self(Self::MAY_KEEP | 1 << 14);
    /// Only transparent.
    pub(super) const HOLE: Self = Self(Self::MAY_KEEP | 1 << 13);

    /// `index`, or one within `slack` of it, or transparent if `may_keep`.
    pub(super) fn near(index: u8, slack: u8, may_keep: bool) -> Self {
        Self(u16::from_le_bytes([index, slack]) | if may_keep { Self::MAY_KEEP } else { 0 })
    }

    fn may_keep(self) -> bool {
        self.0 & Self::MAY_KEEP != 0
    }

    fn slack(self) -> usize {
        usize::from(self.0 >> 8) % SLACKS
    }
}

/// Which entries may stand in for which.
pub(super) struct Leeway {
    /// By index, then by slack.
    near: Vec<[Set; SLACKS]>,
    squared_distances: Vec<[u16; 256]>,
}

impl Leeway {
    /// `tolerance` is the distance allowed at the most slack.
    pub(super) fn new(colors: &[[u8; 3]], tolerance: f32) -> Self {
        let from = |a: &[u8; 3]| {
            let squared =
                |b: &[u8; 3]| (0..3).map(|i| u32::from(a[i].abs_diff(b[i])).pow(2)).sum::<u32>();
            std::array::from_fn(|index| {
                colors.get(index).map_or(u16::MAX, |b| squared(b).min(65_535) as u16)
            })
        };
        let squared_distances: Vec<[u16; 256]> = colors.iter().map(from).collect();
        let within = |distances: &[u16; 256], slack: usize| {
            let reach = (tolerance * slack as f32 / (SLACKS - 1) as f32).min(250.0);
            let mut set = Set::default();
            (0..256)
                .filter(|&index| f32::from(distances[index]) < reach * reach)
                .for_each(|index| set[index / 64] |= 1 << (index % 64));
            set
        };
        let near = squared_distances
            .iter()
            .map(|distances| std::array::from_fn(|slack| within(distances, slack)))
            .collect();
        Self { near, squared_distances }
    }

    /// The closest of `available` that may stand in for `index`.
    #[inline(always)]
    fn stand_in(&self, index: u8, slack: usize, available: &Set) -> Option<u8> {
        let (near, distances) =
            (&self.near[usize::from(index)][slack], &self.squared_distances[usize::from(index)]);
        let mut best = u32::MAX;
        for word in 0..4 {
            let mut both = near[word] & available[word];
            while both != 0 {
                let other = (word as u32 * 64 + both.trailing_zeros()) as u8;
                best = best.min(u32::from(distances[usize::from(other)]) << 8 | u32::from(other));
                both &= both - 1;
            }
        }
        (best != u32::MAX).then_some(best as u8)
    }
}

/// The strings known so far, as a tree.
struct Dictionary {
    /// For each code, the indices that continue it.
    branches: Vec<Set>,
    /// The code they lead to, by index and then by code. Only valid where `branches` says so,
    /// which spares clearing it.
    children: Vec<[u16; CODES]>,
    /// The codes of 1, 2, 3, … transparent pixels, to leap over still areas.
    runs: Vec<u16>,
}

thread_local! {
    static DICTIONARY: RefCell<Dictionary> = RefCell::new(Dictionary {
        branches: vec![Set::default(); CODES],
        children: vec![[0; CODES]; 256],
        runs: Vec::new(),
    });
}

impl Dictionary {
    fn clear(&mut self, transparent: u8) {
        self.branches.fill(Set::default());
        self.runs.clear();
        self.runs.push(transparent.into());
    }

    #[inline(always)]
    fn has(&self, code: usize, index: u8) -> bool {
        self.branches[code][usize::from(index / 64)] >> (index % 64) & 1 != 0
    }

    #[inline(always)]
    fn add(&mut self, code: usize, index: u8, new: usize, transparent: u8) {
        if self.has(code, index) {
            return;
        }
        self.branches[code][usize::from(index / 64)] |= 1 << (index % 64);
        self.children[usize::from(index)][code] = new as u16;
        if index == transparent && self.runs.last() == Some(&(code as u16)) {
            self.runs.push(new as u16);
        }
    }
}

#[derive(Default)]
struct Bits {
    bytes: Vec<u8>,
    pending: u64,
    count: u32,
}

impl Bits {
    /// Writes a code as wide as the decoder, which knows the codes below `next`, will read it.
    #[inline(always)]
    fn put(&mut self, code: usize, next: usize) {
        self.pending |= (code as u64) << self.count;
        self.count += (next - 1).ilog2().min(11) + 1;
        if self.count >= 32 {
            self.bytes.extend((self.pending as u32).to_le_bytes());
            self.pending >>= 32;
            self.count -= 32;
        }
    }

    fn finish(mut self) -> Vec<u8> {
        self.bytes.extend(&self.pending.to_le_bytes()[..self.count.div_ceil(8) as usize]);
        self.bytes
    }
}

/// The minimum code size, and then the codes. `own_index` looks up an `UNCHANGED` pixel by its
/// offset. There is at least one wish.
///
/// `transparent` follows the palette's last index here. In the file it is 0, and the rest move up.
pub(super) fn compress(
    wishes: &[Wish],
    own_index: impl Fn(usize) -> u8,
    transparent: u8,
    leeway: &Leeway,
) -> Vec<u8> {
    let index_bits = (u8::BITS - transparent.leading_zeros()).max(2);
    let clear = 1 << index_bits;
    let (end, first_free) = (clear + 1, clear + 2);
    let mut bits = Bits { bytes: vec![index_bits as u8], ..Bits::default() };
    DICTIONARY.with_borrow_mut(|dictionary| {
        dictionary.clear(transparent);
        bits.put(clear, first_free);
        let (mut next, mut at) = (first_free, 0);
        let mut first = first_index(wishes, 0, transparent);
        loop {
            let mut code = usize::from(first);
            if first == transparent {
                let length = kept_run(&wishes[at..wishes.len().min(at + dictionary.runs.len())]);
                code = dictionary.runs[length - 1].into();
                at += length;
            } else {
                at += 1;
            }
            while let Some(&wish) = wishes.get(at) {
                let index = match wish {
                    _ if wish.may_keep() && dictionary.has(code, transparent) => transparent,
                    Wish::HOLE => break,
                    Wish::UNCHANGED => own_index(at),
                    _ if wish.slack() == 0 || dictionary.has(code, wish.0 as u8) => wish.0 as u8,
                    _ => leeway
                        .stand_in(wish.0 as u8, wish.slack(), &dictionary.branches[code])
                        .unwrap_or(wish.0 as u8),
                };
                if !dictionary.has(code, index) {
                    break;
                }
                code = dictionary.children[usize::from(index)][code].into();
                at += 1;
            }
            let in_file =
                if code < clear { (code + 1) % (usize::from(transparent) + 1) } else { code };
            bits.put(in_file, next);
            next += 1;
            if at == wishes.len() {
                break;
            }
            first = first_index(wishes, at, transparent);
            if next <= CODES {
                dictionary.add(code, first, next - 1, transparent);
            } else {
                bits.put(clear, next);
                dictionary.clear(transparent);
                next = first_free;
            }
        }
        bits.put(end, next);
    });
    bits.finish()
}

/// What a new string starts with. A lone transparent pixel would only break up a pattern.
#[inline(always)]
fn first_index(wishes: &[Wish], at: usize, transparent: u8) -> u8 {
    match wishes[at] {
        Wish::UNCHANGED | Wish::HOLE => transparent,
        wish if wish.may_keep() && wishes.get(at + 1).is_some_and(|next| next.may_keep()) => {
            transparent
        }
        wish => wish.0 as u8,
    }
}

/// How many wishes from the start may be transparent.
#[inline(always)]
fn kept_run(wishes: &[Wish]) -> usize {
    let all_keep = |block: &&[Wish; 16]| {
        Wish(block.iter().fold(u16::MAX, |all, wish| all & wish.0)).may_keep()
    };
    let whole = 16 * wishes.as_chunks().0.iter().take_while(all_keep).count();
    whole + wishes[whole..].iter().take_while(|wish| wish.may_keep()).count()
}
