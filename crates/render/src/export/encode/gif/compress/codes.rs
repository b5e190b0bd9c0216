//! Packing LZW's codes into bytes: lowest bit first, and no wider than the dictionary needs.

/// GIF89a allows no wider code.
pub(super) const MOST_CODE_BITS: u32 = 12;

pub(super) struct CodeWriter {
    bytes: Vec<u8>,
    /// Bits that are not in `bytes` yet, and how many there are. They go there 32 at a time.
    pending: u64,
    pending_count: u32,
}

impl CodeWriter {
    /// A frame's data starts with the number of bits in an index: GIF89a's "minimum code size".
    pub(super) fn new(index_bits: u32) -> Self {
        Self { bytes: vec![index_bits as u8], pending: 0, pending_count: 0 }
    }

    /// Writes a code as wide as the decoder, which knows the codes below `next_code`, will read it.
    #[inline(always)]
    pub(super) fn write(&mut self, code: usize, next_code: usize) {
        self.pending |= (code as u64) << self.pending_count;
        self.pending_count += ((next_code - 1).ilog2() + 1).min(MOST_CODE_BITS);
        if self.pending_count >= 32 {
            self.bytes.extend((self.pending as u32).to_le_bytes());
            self.pending >>= 32;
            self.pending_count -= 32;
        }
    }

    pub(super) fn finish(mut self) -> Vec<u8> {
        self.bytes.extend(&self.pending.to_le_bytes()[..self.pending_count.div_ceil(8) as usize]);
        self.bytes
    }
}
