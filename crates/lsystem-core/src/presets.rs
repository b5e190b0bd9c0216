//! The built-in L-systems. The curves are their discoverers'; the last three plants are ours, and
//! the others are from Prusinkiewicz and Lindenmayer's *The Algorithmic Beauty of Plants*.

use crate::read::Textbook;
use crate::system::System;

/// A name, an axiom, rules, an angle and a heading.
type Preset = (&'static str, &'static str, &'static [&'static str], f64, f64);

const UP: f64 = 90.0;

const PRESETS: &[Preset] = &[
    ("hilbert", "L", &["L = +RF-LFL-FR+", "R = -LF+RFR+FL-"], 90.0, 0.0),
    ("peano", "L", &["L = LFRFL+F+RFLFR-F-LFRFL", "R = RFLFR-F-LFRFL+F+RFLFR"], 90.0, 0.0),
    ("gosper", "F", &["F = F+G++G-F--FF-G+", "G = -F+GG++G+F--F-G"], 60.0, 0.0),
    ("dragon", "F", &["F = +F--G+", "G = -F++G-"], 45.0, 0.0),
    ("arrowhead", "F", &["F = +G-F-G+", "G = -F+G+F-"], 60.0, 0.0),
    ("snowflake", "F--F--F", &["F = F+F--F+F"], 60.0, 0.0),
    (
        "penrose",
        "[B]++[B]++[B]++[B]++[B]",
        &[
            "A = C++D----B[-C----A]++",
            "B = +C--D[---A--B]+",
            "C = -A++B[+++C++D]-",
            "D = --C++++A[+D++++B]--B",
        ],
        36.0,
        UP,
    ),
    ("weed", "F", &["F = F[+F]F[-F]F"], 25.7, UP),
    ("bush", "F", &["F = FF-[-F+F+F]+[+F-F-F]"], 22.5, UP),
    ("sprig", "X", &["X = F-[[X]+X]+F[+FX]-X", "F = FF"], 22.5, UP),
    ("frond", "X", &["X = F[++@0.42X][--@0.42!X]@0.86X"], 30.0, UP),
    (
        "grass",
        "[+X][X][-X]",
        &["X = F[+X]F[-X]X", "X = F[-X]FX", "X = F[+X]FX", "F = FF"],
        16.0,
        UP,
    ),
    (
        "oak",
        "FX",
        &[
            "X (2) = [++@0.74FX][-@0.8FX]",
            "X (2) = [+@0.8FX][--@0.74FX]",
            "X (1) = [++@0.66FX][@0.78FX][---@0.62FX]",
        ],
        16.0,
        UP,
    ),
];

impl System {
    /// A built-in system.
    pub fn preset(name: &str) -> Option<Self> {
        let &(_, axiom, rules, angle, heading) = PRESETS.iter().find(|preset| preset.0 == name)?;
        let mut textbook = Textbook::new(axiom, angle);
        rules.iter().try_for_each(|rule| textbook.add_line(rule)).ok()?;
        Some(Self { heading, ..textbook.finish().ok()? })
    }

    /// The names of the built-in systems.
    pub fn preset_names() -> impl Iterator<Item = &'static str> + Clone {
        PRESETS.iter().map(|preset| preset.0)
    }
}
