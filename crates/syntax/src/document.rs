//! A whole text: its markers, and a second reading of what was meant where the first one fails.

use std::rc::Rc;

use crate::block::Lead;
use crate::cursor::Cursor;
use crate::fence;
use crate::mistake::{Mistake, NOT_TEXT, Parsed, SECOND_DOCUMENT};
use crate::parser::Parser;
use crate::tree::Node;

const BYTE_ORDER_MARK: char = '\u{feff}';

/// Ctrl-Z, which ends a DOS text file.
const END_OF_FILE: char = '\x1a';

/// What a text holds.
#[derive(Debug)]
#[non_exhaustive]
pub struct Document {
    /// Its value, or the mistake at which reading stopped.
    pub root: Result<Rc<Node>, Mistake>,
    /// Mistakes that reading went past, since it was plain what was meant.
    pub errors: Vec<Mistake>,
    /// What is allowed, but probably not meant.
    pub warnings: Vec<Mistake>,
}

/// Reads a text that holds one YAML document, with any line ends.
pub fn parse(text: &str) -> Document {
    let text = text.split(END_OF_FILE).next().unwrap_or_default();
    let start = text.len() - text.trim_start_matches(BYTE_ORDER_MARK).len();
    let whole = parse_from(Cursor::new(text, start));
    if whole.root.is_ok() {
        return whole;
    }
    match fence::find(text, start) {
        Ok(None) => whole,
        Ok(Some(fenced)) => {
            let mut inner =
                parse_from(Cursor::new(&text[..fenced.inside.end], fenced.inside.start));
            inner.warnings.extend(fenced.warning);
            inner
        }
        Err(mistake) => Document { root: Err(mistake), errors: Vec::new(), warnings: Vec::new() },
    }
}

/// If a `#` in brackets leaves them open, it is read again as the colour that was meant, so that
/// the scene's other mistakes are found in the same run.
fn parse_from(cursor: Cursor<'_>) -> Document {
    let attempt = |reads_colors: bool| {
        let mut parser = Parser::new(cursor, reads_colors);
        let root = parser.document();
        let complaint = |span: std::ops::Range<usize>| {
            Mistake::unquoted(&cursor.text[span.clone()], span.start)
        };
        (root, parser.colors.into_iter().map(complaint).collect::<Vec<_>>())
    };
    match attempt(false) {
        (Err(_), colors) if !colors.is_empty() => {
            let (root, errors) = attempt(true);
            Document { root, errors, warnings: Vec::new() }
        }
        (root, warnings) => Document { root, errors: Vec::new(), warnings },
    }
}

impl Parser<'_> {
    fn document(&mut self) -> Parsed<Rc<Node>> {
        let is_text = |c: char| {
            matches!(c, '\t' | '\n' | '\r' | '\u{85}')
                || !(c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'))
        };
        if let Some(offset) = self.cursor.rest().find(|character| !is_text(character)) {
            return Err(NOT_TEXT.at(self.cursor.at + offset));
        }
        self.pass_markers();
        let root = self.block_value(Lead::Start, 0)?.value;
        self.cursor.skip_gap();
        if !self.cursor.is_at_end() {
            return Err(self.stray());
        }
        // With nothing after it, a marker is a harmless rule under the scene.
        let marker = self.cursor.at;
        self.pass_markers();
        self.cursor.skip_gap();
        if self.cursor.is_at_end() { Ok(root) } else { Err(SECOND_DOCUMENT.at(marker)) }
    }

    /// Passes any `---`, `...` and directives, and the gaps between them.
    fn pass_markers(&mut self) {
        let mut ahead = self.cursor;
        loop {
            ahead.skip_gap();
            if ahead.is_at_marker() {
                ahead.at += "---".len();
            } else if ahead.before().is_empty() && is_directive(ahead.rest()) {
                let directive = ahead.take_line();
                if directive.starts_with("%TAG") {
                    self.directives += &format!("{directive}\n");
                }
            } else {
                return;
            }
            self.cursor = ahead;
        }
    }
}

fn is_directive(line: &str) -> bool {
    line.strip_prefix('%').is_some_and(|name| name.starts_with(|c: char| c.is_ascii_uppercase()))
}
