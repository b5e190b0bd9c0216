//! Arithmetic coding: each bit narrows an interval by its likelihood, so a likely one costs little.
//!
//! This is our own, since a stored format must not change with a dependency.

/// How often each bit has come up in one context.
#[derive(Clone, Copy, Default)]
struct Counts([u16; 2]);

impl Counts {
    /// Counts are halved when they add up to this, so that the recent ones matter more.
    const MOST: u16 = 1024;

    fn add(&mut self, bit: bool) {
        self.0[usize::from(bit)] += 1;
        if self.0[0] + self.0[1] >= Self::MOST {
            self.0 = self.0.map(|count| count / 2);
        }
    }
}

/// A number of so many bits. Each is coded in the context of those above it.
#[derive(Clone)]
pub(super) struct Field {
    bits: u32,
    contexts: Vec<Counts>,
}

impl Field {
    pub(super) fn new(bits: u32) -> Self {
        Self { bits, contexts: vec![Counts::default(); 1 << bits] }
    }

    /// `code` gets each bit's counts and its place, from the highest, and says what it is.
    fn each_bit(&mut self, mut code: impl FnMut(Counts, u32) -> bool) -> usize {
        let mut context = 1;
        for place in (0..self.bits).rev() {
            let bit = code(self.contexts[context], place);
            self.contexts[context].add(bit);
            context = 2 * context + usize::from(bit);
        }
        context - (1 << self.bits)
    }
}

/// From `low` to `high`, both included.
struct Interval {
    low: u32,
    high: u32,
}

impl Default for Interval {
    fn default() -> Self {
        Self { low: 0, high: u32::MAX }
    }
}

impl Interval {
    /// The last number that stands for a 0.
    fn split(&self, Counts([zeros, ones]): Counts) -> u32 {
        let (share, whole) = (u64::from(zeros) + 1, u64::from(zeros + ones) + 2);
        self.low + (u64::from(self.high - self.low) * share / whole) as u32
    }

    /// Keeps one part. Each leading byte that is then settled goes to `shift`.
    fn narrow(&mut self, split: u32, bit: bool, mut shift: impl FnMut(u8)) {
        (self.low, self.high) = if bit { (split + 1, self.high) } else { (self.low, split) };
        while self.low >> 24 == self.high >> 24 {
            shift((self.low >> 24) as u8);
            (self.low, self.high) = (self.low << 8, self.high << 8 | 0xff);
        }
    }
}

#[derive(Default)]
pub(super) struct Writer {
    interval: Interval,
    bytes: Vec<u8>,
}

impl Writer {
    pub(super) fn write(&mut self, field: &mut Field, number: usize) {
        field.each_bit(|counts, place| {
            let bit = number >> place & 1 == 1;
            self.interval.narrow(self.interval.split(counts), bit, |byte| self.bytes.push(byte));
            bit
        });
    }

    pub(super) fn finish(mut self) -> Vec<u8> {
        self.bytes.extend(self.interval.low.to_be_bytes());
        self.bytes
    }
}

pub(super) struct Reader<'a> {
    interval: Interval,
    /// The four bytes that the interval is about.
    code: u32,
    rest: std::slice::Iter<'a, u8>,
    pub has_run_out: bool,
}

impl<'a> Reader<'a> {
    pub(super) fn new(bytes: &'a [u8]) -> Self {
        let (first, rest) = bytes.split_first_chunk().unwrap_or((&[0; 4], &[]));
        Self {
            interval: Interval::default(),
            code: u32::from_be_bytes(*first),
            rest: rest.iter(),
            has_run_out: bytes.len() < 4,
        }
    }

    pub(super) fn read(&mut self, field: &mut Field) -> usize {
        field.each_bit(|counts, _| {
            let split = self.interval.split(counts);
            let bit = self.code > split;
            self.interval.narrow(split, bit, |_| {
                let byte = self.rest.next();
                self.has_run_out |= byte.is_none();
                self.code = self.code << 8 | u32::from(*byte.unwrap_or(&0));
            });
            bit
        })
    }
}
