//! Diagnostics as people read them: the line, with the place marked, and a hint.

use std::io::Write;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use scene::{Diagnostic, Severity};

use crate::cli::hints;

/// Writes to standard error, in colour only if that is a terminal and `NO_COLOR` is not set.
pub(crate) fn report(diagnostics: &[Diagnostic]) {
    for diagnostic in diagnostics {
        say(&(render(diagnostic, &Renderer::styled()) + "\n"));
    }
}

/// Which of this machine's fonts a scene uses, if any.
pub(crate) fn note_on_fonts(families: &[String]) -> Option<String> {
    let listed = printable(&families.join(", "));
    (!families.is_empty())
        .then(|| format!("note: using installed fonts, which another machine may lack: {listed}"))
}

/// One line to standard error. If that is closed, there is nobody to tell.
pub(crate) fn say(line: &str) {
    let _ = writeln!(anstream::stderr(), "{line}");
}

/// As the command prints it where there is no colour.
pub fn plain(diagnostic: &Diagnostic) -> String {
    render(diagnostic, &Renderer::plain())
}

/// Text from a file, unable to send commands to a terminal.
pub(crate) fn printable(text: &str) -> String {
    text.replace(|c: char| c.is_control() && c != '\n', "\u{fffd}")
}

/// A count with its noun: "1 frame", "2 frames".
pub(crate) fn plural(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

fn render(diagnostic: &Diagnostic, renderer: &Renderer) -> String {
    let level = if diagnostic.severity == Severity::Error { Level::ERROR } else { Level::WARNING };
    let message = printable(&diagnostic.message);
    let (title, details) = message.split_once('\n').unwrap_or((&message, ""));
    let snippet = diagnostic.place.as_ref().map(|place| {
        let (before, after) = place.split_line();
        // The final space gives a place at the very end of the line something to mark.
        let line = format!("{before}{after}{}", if after.is_empty() { " " } else { "" });
        let width = place.token().len().max(after.chars().next().map_or(1, char::len_utf8));
        let mark = AnnotationKind::Primary.span(before.len()..before.len() + width);
        Snippet::source(line).line_start(place.line).path(place.source.name()).annotation(mark)
    });
    let group = Group::with_title(level.primary_title(title))
        .elements(snippet)
        .elements(details.lines().map(|line| Level::NOTE.no_name().message(line)))
        .element(Level::HELP.with_name("hint").message(printable(hints::of(diagnostic))));
    renderer.render(&[group])
}
