//! The parser's complaints, in words that say what to do.

use super::scan::Refusal;
use crate::input::diagnostic::{Diagnostic, Place};
use crate::limits;

const COLUMNS: &str =
    "keys of one mapping start in the same column, and so do the dashes of a list";
const BACKSLASH: (&str, &str) = (
    "this `\\` starts no escape that YAML knows",
    "inside double quotes write `\\\\` or `/`, or use single quotes",
);

/// A part of the parser's message, and what to say instead. The first that fits is taken.
const CAUSES: &[(&str, (&str, &str))] = &[
    (
        "unknown anchor",
        (
            "this alias has no anchor",
            "mark a value with `&name` before using `*name`, or put text that starts with `*` in quotes",
        ),
    ),
    (
        "control characters",
        ("the file holds characters that are not text", "a scene is a plain-text YAML file"),
    ),
    (
        "mapping values are not allowed",
        (
            "there is a `:` where no key can start",
            "check the indentation, and put text that contains `: ` in quotes",
        ),
    ),
    ("unknown escape character", BACKSLASH),
    ("expected hexadecimal number", BACKSLASH),
    (
        "invalid Unicode character escape",
        ("this escape is no character, or only half of one", "type the character itself"),
    ),
    (
        "could not find expected ':'",
        ("this key has no `:` after it", "write `key: value`, with a space after the colon"),
    ),
    (
        "block sequence entries are not allowed",
        (
            "there is a `-` where no list can start",
            "start a list on a line of its own, and put text that starts with `- ` in quotes",
        ),
    ),
];

/// These mean something to YAML at the start of a value.
const RESERVED: [char; 9] = ['@', '`', '%', '&', '*', '!', '|', '>', '?'];

pub(super) fn refusal(refusal: Refusal, place: &Place) -> Diagnostic {
    let (message, hint) = match refusal {
        Refusal::TooDeep => (
            format!("lists and mappings are nested deeper than the limit of {}", limits::NESTING),
            "look for brackets that are not closed, or an alias inside its own anchor",
        ),
        Refusal::TooMany => (
            format!(
                "the scene has more than the limit of {} values, with its aliases expanded",
                limits::VALUES
            ),
            "use fewer aliases, or put a long system in a file of its own",
        ),
        Refusal::SecondDocument => (
            "a second YAML document starts here".into(),
            "keep one scene in a file; to join the two, remove this line",
        ),
    };
    Diagnostic::error(message, hint).at(place)
}

/// `place` is where the parser gave up, and `opening` where the thing that it was reading began.
pub(super) fn syntax_error(error: &str, place: &Place, opening: &Place) -> Diagnostic {
    let has = |part: &str| error.contains(part);
    let say = |message: &str, hint: &str, place: &Place| Diagnostic::error(message, hint).at(place);
    if let Some((part, (message, hint))) = CAUSES.iter().find(|(part, _)| has(part)) {
        return say(message, hint, if part.ends_with("':'") { opening } else { place });
    }
    let (before, rest) = place.split_line();
    // On a later line, a missing comma or bracket is the likelier cause.
    let is_on_opening_line = opening.line == place.line && opening.column < place.column;
    let is_in_word = |sign: char| sign.is_alphanumeric() || "+-".contains(sign);
    let starts_value =
        has("while scanning") || has("while parsing a tag") || has("must be in quotes");
    let reserved =
        [opening, place].into_iter().find(|place| place.split_line().1.starts_with(RESERVED));
    if let Some(place) = reserved.filter(|_| starts_value) {
        let sign = place.split_line().1.chars().next().unwrap_or_default();
        say(&format!("a value cannot start with `{sign}` here"), "put it in quotes", place)
    } else if has("while parsing a flow") && rest.starts_with(':') && is_on_opening_line {
        say(
            "there is a `:` where no key can start",
            "put text that contains `: ` in quotes, or add a comma before its key",
            place,
        )
    } else if has("while parsing a flow") && rest.starts_with('[') && before.ends_with(is_in_word) {
        say("inside `{…}` or `[…]`, this bracket ends the text", "put the text in quotes", place)
    } else if has("while parsing a flow") || has("while scanning a quoted") {
        // The opening is a better place to look than wherever the parser noticed.
        let hint = "each `[`, `{` and `\"` needs its partner, with commas between the items";
        say("this bracket or quote is not closed, or a comma is missing after it", hint, opening)
    } else if rest.starts_with([']', '}']) {
        say("this bracket closes nothing", "remove it, or add its partner", place)
    } else if rest.starts_with(',') {
        say("this comma is outside any brackets", "remove it, or put the items in `[ ]`", place)
    } else if before.trim_end().ends_with(['"', '\'']) {
        let hint =
            "put all of the text in one pair of quotes; inside single quotes, write `''` for `'`";
        say("there is more after the closing quote", hint, place)
    } else if before.trim_end().ends_with([']', '}']) {
        let hint = "put text that starts with `[` or `{` in quotes";
        say("there is more after the closing bracket", hint, place)
    } else if before.trim().is_empty()
        && (has("did not find expected") || has("more than one document"))
    {
        say("this line does not line up with those above it", COLUMNS, place)
    } else {
        let reason = error.split(" at line ").next().unwrap_or(error);
        say(&format!("this is not valid YAML: {reason}"), "if it is text, put it in quotes", place)
    }
}

pub(super) fn indenting_tab(place: &Place) -> Diagnostic {
    Diagnostic::error("this line is indented with a tab", "YAML allows only spaces here").at(place)
}

pub(crate) fn unquoted(color: &str, place: &Place) -> Diagnostic {
    let message = "YAML reads an unquoted `#` as the start of a comment";
    Diagnostic::error(message, format!("quote the colour: \"{color}\"")).at(place)
}
