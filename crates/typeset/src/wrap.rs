//! Breaking paragraphs into lines that fit in a box.
//!
//! A *word* here is what lies between two places at which a line may break. Widths are in font sizes.

use std::ops::Range;

use kurbo::Size;

use crate::block::Block;

/// It marks a place to break, and shows only if the line does.
const SOFT_HYPHEN: char = '\u{ad}';
const HYPHEN_WIDTH: f64 = 0.35;

/// A search halves its range so often.
const HALVINGS: usize = 40;

struct Word {
    bytes: Range<usize>,
    /// At the end of a line, and with any space after it.
    width: f64,
    spaced_width: f64,
}

pub(crate) struct Paragraph<'a> {
    text: &'a str,
    words: Vec<Word>,
}

impl<'a> Paragraph<'a> {
    /// `advances` are its glyphs', by their offsets. `breaks` are where its words end.
    pub(crate) fn new(text: &'a str, advances: &[(usize, f64)], breaks: &[usize]) -> Self {
        let mut widths = vec![0.0; text.len()];
        advances.iter().for_each(|&(offset, advance)| widths[offset] += advance);
        let starts = [0].into_iter().chain(breaks.iter().copied());
        let word = |(start, &end): (usize, &usize)| {
            let own = text[start..end].trim_end();
            let hyphen = if own.ends_with(SOFT_HYPHEN) { HYPHEN_WIDTH } else { 0.0 };
            let width = widths[start..start + own.len()].iter().sum::<f64>() + hyphen;
            Word { bytes: start..end, width, spaced_width: widths[start..end].iter().sum() }
        };
        Self { text, words: starts.zip(breaks).map(word).collect() }
    }

    /// The bytes of each line, with as many words on it as fit. `None` if one word alone does not.
    fn lines(&self, width: f64) -> Option<Vec<Range<usize>>> {
        let (mut lines, mut start, mut used) = (Vec::new(), 0, 0.0);
        for word in &self.words {
            if word.width > width {
                return None;
            } else if used + word.width > width {
                lines.push(start..word.bytes.start);
                (start, used) = (word.bytes.start, 0.0);
            }
            used += word.spaced_width;
        }
        lines.push(start..self.text.len());
        Some(lines)
    }

    /// The same number of lines, in the least width that they need.
    fn even_lines(&self, width: f64) -> Option<Vec<Range<usize>>> {
        let count = self.lines(width)?.len();
        self.lines(edge(width, 0.0, |width| {
            self.lines(width).is_some_and(|lines| lines.len() <= count)
        }))
    }

    fn line(&self, bytes: Range<usize>) -> String {
        let (is_last, line) = (bytes.end == self.text.len(), self.text[bytes].trim_end());
        line.strip_suffix(SOFT_HYPHEN)
            .filter(|_| !is_last)
            .map_or_else(|| line.into(), |rest| format!("{rest}-"))
    }
}

/// The lines at the largest font size that fits, each with its paragraph.
pub(crate) fn fit<'a>(
    paragraphs: &[Paragraph<'a>],
    room: Size,
    most_size: f64,
    line_height: f64,
    are_even: bool,
) -> Vec<(String, &'a str)> {
    let fits = |size: f64| {
        let counts = paragraphs.iter().map(|own| Some(own.lines(room.width / size)?.len()));
        counts
            .sum::<Option<usize>>()
            .is_some_and(|count| size * Block::height_of(count, line_height) <= room.height)
    };
    let most = most_size.min(room.height / Block::height_of(1, line_height));
    let width = room.width / if fits(most) { most } else { edge(0.0, most, fits) };
    let lines_of = |own: &Paragraph<'a>| {
        let lines =
            if are_even && width.is_finite() { own.even_lines(width) } else { own.lines(width) };
        let lines = lines.unwrap_or_else(|| std::iter::once(0..own.text.len()).collect());
        lines.into_iter().map(|bytes| (own.line(bytes), own.text)).collect::<Vec<_>>()
    };
    paragraphs.iter().flat_map(lines_of).collect()
}

/// The last number at which a test holds, on the way from `good` to `bad`.
fn edge(mut good: f64, mut bad: f64, holds: impl Fn(f64) -> bool) -> f64 {
    for _ in 0..HALVINGS {
        let middle = (good + bad) / 2.0;
        *(if holds(middle) { &mut good } else { &mut bad }) = middle;
    }
    good
}
