//! The strings of indices that LZW knows so far.
//!
//! Each string has a *code*. A single index is its own code, and every longer string is a known one
//! followed by one more index, so the strings form a tree (a trie).

use super::codes::MOST_CODE_BITS;
use super::index_set::IndexSet;

pub(super) const CODES: usize = 1 << MOST_CODE_BITS;

pub(super) struct Dictionary {
    /// For each code, the indices that continue its string to another known one.
    continuations: Vec<IndexSet>,
    /// The codes of those longer strings, by index and then by code. Only valid where
    /// `continuations` says so, which spares clearing it.
    children: Vec<[u16; CODES]>,
    /// The codes of 1, 2, 3, … transparent pixels, to cross a still area in one step.
    transparent_runs: Vec<u16>,
}

impl Dictionary {
    /// It must be cleared before use.
    pub(super) fn new() -> Self {
        Self {
            continuations: vec![IndexSet::default(); CODES],
            children: vec![[0; CODES]; 256],
            transparent_runs: Vec::new(),
        }
    }

    /// Forgets every string of more than one index.
    pub(super) fn clear(&mut self, transparent: u8) {
        self.continuations.fill(IndexSet::default());
        self.transparent_runs.clear();
        self.transparent_runs.push(transparent.into());
    }

    #[inline(always)]
    pub(super) fn continuations(&self, code: usize) -> &IndexSet {
        &self.continuations[code]
    }

    /// The code of a string followed by one of its continuations.
    #[inline(always)]
    pub(super) fn child(&self, code: usize, index: u8) -> usize {
        self.children[usize::from(index)][code].into()
    }

    /// Element `n` is the code of `n + 1` transparent pixels.
    #[inline(always)]
    pub(super) fn transparent_runs(&self) -> &[u16] {
        &self.transparent_runs
    }

    /// Gives `new_code` to the string of `code` followed by `index`, unless that has one already.
    #[inline(always)]
    pub(super) fn add(&mut self, code: usize, index: u8, new_code: usize, transparent: u8) {
        if self.continuations[code].contains(index) {
            return;
        }
        self.continuations[code].insert(index);
        self.children[usize::from(index)][code] = new_code as u16;
        if index == transparent && self.transparent_runs.last() == Some(&(code as u16)) {
            self.transparent_runs.push(new_code as u16);
        }
    }
}
