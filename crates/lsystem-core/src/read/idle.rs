//! Warnings about symbols that do nothing here. Most are orders to another program's turtle.

use super::draft::Problem;

/// Signs that are orders elsewhere, and what to write here.
const ADVICE: [(&str, &str); 7] = [
    ("\"_?*", "to shorten the step, write `@0.7`; it stays so until the branch ends"),
    ("#", "the layer's `stroke_width` and `taper` set the width"),
    ("'′`", "the layer's `stroke: {by: level}` changes the colour from branch to branch"),
    ("%", "nothing cuts a branch short: end it with `]`"),
    ("~", "no surface is drawn: a leaf is a polygon, like `{-f++f++++f++f}`"),
    (".", "it marks a corner only between `{` and `}`"),
    (":", "a weight is a number at the rule's end: `F → F+F : 0.3`"),
];

/// About a symbol that has no rule, and is no step or other order.
pub(super) fn warning(sign: char, offset: usize) -> Problem {
    let advice = ADVICE.iter().find(|(signs, _)| signs.contains(sign)).map(|&(_, advice)| advice);
    let hint = match advice {
        Some(advice) => advice,
        None if sign.is_alphabetic() => "give it a rule, name it in `draws`, or take it out",
        None => "take it out; the turtle knows `+`, `-`, `|`, `[`, `]`, `!` and `@`",
    };
    let message =
        format!("`{sign}` does nothing here: it has no rule, and is no order to the turtle");
    Problem::new(offset, message, hint)
}

/// About the first `[` of a system that never turns.
pub(super) fn never_turns(offset: usize) -> Problem {
    Problem::new(
        offset,
        "`[` and `]` only remember the turtle's place, and nothing turns it, so this is one line",
        "write the turns too: `[+` for `[`, and `]-` for `]`",
    )
}
