use std::any::Any;
use std::fmt;
use std::panic::RefUnwindSafe;
use std::path::PathBuf;
use std::sync::Arc;

use super::source::Source;

/// Whether a [`Diagnostic`] stops the work.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    /// The input cannot be used.
    Error,
    /// The input can be used, but probably does not do what was meant.
    Warning,
}

/// A position in a file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Place {
    /// The file.
    pub source: Source,
    /// From 1.
    pub line: usize,
    /// In characters, from 1.
    pub column: usize,
}

impl Place {
    pub(crate) fn new(source: &Source, line: usize, column: usize) -> Self {
        Self { source: source.clone(), line, column }
    }

    /// Of the byte at this offset in the source's text.
    /// The place of an offset in the value that stands here, as nearly as it can be found. The value
    /// may be in quotes, or on several lines.
    pub(crate) fn within(&self, value: &str, offset: usize) -> Self {
        /// How much of the value is looked for, in characters. Less is tried where it is folded or escaped.
        const REACHES: [usize; 5] = [usize::MAX, 24, 8, 3, 1];
        let (before, after) = value.split_at(offset);
        let text = self.source.text();
        let lines: usize = text.split_inclusive('\n').take(self.line - 1).map(str::len).sum();
        let start = (lines + self.split_line().0.len()).min(text.len());
        // Indentation and escapes make it longer in the file, but not many times.
        let reach = self.split_line().1.len() + 4 * value.len();
        let find = |count: usize| {
            let first = before.char_indices().rev().take(count).last().map_or(offset, |(at, _)| at);
            let piece =
                format!("{}{}", &before[first..], String::from_iter(after.chars().take(count)));
            let found =
                text[start..].match_indices(&piece).nth(value[..first].matches(&piece).count())?.0;
            (found <= reach).then(|| Self::of_offset(&self.source, start + found + offset - first))
        };
        REACHES.into_iter().find_map(find).unwrap_or_else(|| self.clone())
    }

    pub(crate) fn of_offset(source: &Source, offset: usize) -> Self {
        let before = &source.text()[..offset];
        let line = before.rsplit('\n').next().unwrap_or_default();
        Self::new(source, before.matches('\n').count() + 1, line.chars().count() + 1)
    }

    /// The text of the line, before the place and from it on.
    pub fn split_line(&self) -> (&str, &str) {
        let line = self.source.text().lines().nth(self.line.saturating_sub(1)).unwrap_or_default();
        let start = line.char_indices().nth(self.column.saturating_sub(1));
        line.split_at(start.map_or(line.len(), |(offset, _)| offset))
    }

    /// The word or quoted text that starts at the place.
    pub fn token(&self) -> &str {
        let rest = self.split_line().1;
        let end = match rest.chars().next() {
            Some(quote @ ('"' | '\'')) => rest[1..].find(quote).map(|end| end + 2),
            _ => rest.find(|c: char| c.is_whitespace() || ",:=[]{}".contains(c)),
        };
        &rest[..end.unwrap_or(rest.len())]
    }
}

/// Something wrong with the input: what, where, and what to do about it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Diagnostic {
    /// Whether it stops the work.
    pub severity: Severity,
    /// What is wrong.
    pub message: String,
    /// Where, if it is inside a file.
    pub place: Option<Place>,
    /// What to do about it.
    pub hint: String,
    tag: Option<Arc<dyn Tag>>,
}

/// Any value that leaves a [`Diagnostic`] printable, and safe across threads and panics.
trait Tag: Any + fmt::Debug + Send + Sync + RefUnwindSafe {}
impl<T: Any + fmt::Debug + Send + Sync + RefUnwindSafe> Tag for T {}

impl Diagnostic {
    /// An error with no place.
    pub fn error(message: impl Into<String>, hint: impl Into<String>) -> Self {
        Self {
            severity: Severity::Error,
            message: message.into(),
            place: None,
            hint: hint.into(),
            tag: None,
        }
    }

    /// A warning with no place.
    pub fn warning(message: impl Into<String>, hint: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(message, hint) }
    }

    /// Attaches a value by which a program can tell what this is about without reading its words.
    #[must_use]
    pub fn tagged(self, tag: impl Any + fmt::Debug + Send + Sync + RefUnwindSafe) -> Self {
        Self { tag: Some(Arc::new(tag)), ..self }
    }

    /// The value that was attached, if it is a `T`.
    pub fn tag<T: Any>(&self) -> Option<&T> {
        let tag: &dyn Any = self.tag.as_deref()?;
        tag.downcast_ref()
    }

    pub(crate) fn at(self, place: &Place) -> Self {
        Self { place: Some(place.clone()), ..self }
    }

    /// Supplies the place unless there already is a closer one.
    pub(crate) fn or_at(self, place: &Place) -> Self {
        if self.place.is_some() { self } else { self.at(place) }
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(Place { source, line, column }) = &self.place {
            write!(f, "{}:{line}:{column}: ", source.name())?;
        }
        write!(f, "{} ({})", self.message, self.hint)
    }
}

impl std::error::Error for Diagnostic {}

/// Why input could not be loaded.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Failure {
    /// At least one error, and any warnings, in the order of the text.
    pub diagnostics: Vec<Diagnostic>,
    /// The other files that the input refers to. Changing one of them may mend it.
    pub files: Vec<PathBuf>,
}

impl From<Diagnostic> for Failure {
    fn from(diagnostic: Diagnostic) -> Self {
        Self { diagnostics: vec![diagnostic], files: Vec::new() }
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.diagnostics.iter().try_for_each(|diagnostic| writeln!(f, "{diagnostic}"))
    }
}

impl std::error::Error for Failure {}
