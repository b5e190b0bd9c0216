//! From offsets in a text to lines and columns, for many offsets.

use crate::input::diagnostic::Place;
use crate::input::source::Source;

/// JSON may have a whole scene on one line, so columns are never counted over more than this many.
const LONGEST_COUNT: usize = 256;

pub(super) struct Places<'a> {
    source: &'a Source,
    /// An offset with its line and column: at the start of each line, and now and then along it.
    known: Vec<(usize, usize, usize)>,
}

impl<'a> Places<'a> {
    pub(super) fn new(source: &'a Source) -> Self {
        let (mut known, mut line, mut column) = (vec![(0, 1, 1)], 1, 1);
        for (offset, character) in source.text().char_indices() {
            (line, column) = if character == '\n' { (line + 1, 1) } else { (line, column + 1) };
            if column % LONGEST_COUNT == 1 {
                known.push((offset + character.len_utf8(), line, column));
            }
        }
        Self { source, known }
    }

    pub(super) fn at(&self, offset: usize) -> Place {
        let (start, line, column) = self.known[self.known.partition_point(|k| k.0 <= offset) - 1];
        Place::new(self.source, line, column + self.source.text()[start..offset].chars().count())
    }
}
