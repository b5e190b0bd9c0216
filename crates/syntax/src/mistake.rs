//! What can be wrong with a text, in words that say what to do.

use std::fmt;

/// Something wrong at one place in a text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Mistake {
    /// In bytes from the start of the text.
    pub offset: usize,
    /// What is wrong.
    pub message: String,
    /// What to do about it.
    pub hint: String,
    /// What kind of mistake it is.
    pub cause: Cause,
}

/// The kinds of [`Mistake`] that a program may want to tell apart.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cause {
    /// The text is not written as it should be.
    Syntax,
    /// An alias has this name, and no anchor before it does.
    NoAnchor(String),
    /// There are too many values, or they are nested too deeply.
    TooLarge,
}

impl fmt::Display for Mistake {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} ({})", self.message, self.hint)
    }
}

impl std::error::Error for Mistake {}

impl Mistake {
    /// For a colour at `offset` that YAML takes for a comment.
    pub fn unquoted(color: &str, offset: usize) -> Self {
        let message = "YAML reads an unquoted `#` as the start of a comment";
        Wording(message, &format!("quote the colour: \"{color}\"")).at(offset)
    }

    /// For a value that starts with a sign that means something else to YAML.
    pub(crate) fn reserved(sign: char, offset: usize) -> Self {
        Wording(&format!("a value cannot start with `{sign}` here"), "put it in quotes").at(offset)
    }
}

pub(crate) type Parsed<T> = Result<T, Mistake>;

/// A message and its hint.
#[derive(Clone, Copy)]
pub(crate) struct Wording<'a>(pub &'a str, pub &'a str);

impl Wording<'_> {
    pub(crate) fn at(self, offset: usize) -> Mistake {
        Mistake { offset, message: self.0.into(), hint: self.1.into(), cause: Cause::Syntax }
    }
}

pub(crate) const NOT_TEXT: Wording<'_> =
    Wording("the file holds characters that are not text", "a scene is a plain-text YAML file");
pub(crate) const SECOND_DOCUMENT: Wording<'_> = Wording(
    "a second YAML document starts here",
    "keep one scene in a file; to join the two, remove this line",
);
pub(crate) const SECOND_FENCE: Wording<'_> = Wording(
    "a second fenced block starts here",
    "keep one scene in a file, without the ``` lines around it",
);
pub(crate) const OUTSIDE_FENCE: Wording<'_> =
    Wording("the text outside the fence is ignored", "keep only what is between the ``` lines");

pub(crate) const TAB: Wording<'_> =
    Wording("this line is indented with a tab", "YAML allows only spaces here");
pub(crate) const MISALIGNED: Wording<'_> = Wording(
    "this line does not line up with those above it",
    "keys of one mapping start in the same column, and so do the dashes of a list",
);
pub(crate) const NO_COLON: Wording<'_> =
    Wording("this key has no `:` after it", "write `key: value`, with a space after the colon");
pub(crate) const STRAY_COLON: Wording<'_> = Wording(
    "there is a `:` where no key can start",
    "check the indentation, and put text that contains `: ` in quotes",
);
pub(crate) const STRAY_DASH: Wording<'_> = Wording(
    "there is a `-` where no list can start",
    "start a list on a line of its own, and put text that starts with `- ` in quotes",
);
pub(crate) const STRAY_COMMA: Wording<'_> =
    Wording("this comma is outside any brackets", "remove it, or put the items in `[ ]`");
pub(crate) const STRAY_BRACKET: Wording<'_> =
    Wording("this bracket closes nothing", "remove it, or add its partner");
pub(crate) const AFTER_QUOTE: Wording<'_> = Wording(
    "there is more after the closing quote",
    "put all of the text in one pair of quotes; inside single quotes, write `''` for `'`",
);
pub(crate) const AFTER_BRACKET: Wording<'_> = Wording(
    "there is more after the closing bracket",
    "put text that starts with `[` or `{` in quotes",
);
pub(crate) const AFTER_ALIAS: Wording<'_> =
    Wording("there is more after this alias", "put text that starts with `*` in quotes");

pub(crate) const UNCLOSED: Wording<'_> = Wording(
    "this bracket or quote is not closed, or a comma is missing after it",
    "each `[`, `{` and `\"` needs its partner, with commas between the items",
);
pub(crate) const COLON_IN_BRACKETS: Wording<'_> = Wording(
    "there is a `:` where no key can start",
    "put text that contains `: ` in quotes, or add a comma before its key",
);
pub(crate) const BRACKET_IN_TEXT: Wording<'_> =
    Wording("inside `{…}` or `[…]`, this bracket ends the text", "put the text in quotes");

pub(crate) const UNKNOWN_ESCAPE: Wording<'_> = Wording(
    "this `\\` starts no escape that YAML knows",
    "inside double quotes write `\\\\` or `/`, or use single quotes",
);
pub(crate) const HALF_A_CHARACTER: Wording<'_> =
    Wording("this escape is no character, or only half of one", "type the character itself");
pub(crate) const NO_ANCHOR: Wording<'_> = Wording(
    "this alias has no anchor",
    "mark a value with `&name` before using `*name`, or put text that starts with `*` in quotes",
);
pub(crate) const CIRCULAR: Wording<'_> =
    Wording("this alias is inside the value that it repeats", "move it out of that value");
pub(crate) const WRONG_TAG: Wording<'_> =
    Wording("this value is not of the type that its tag names", "remove the tag");
