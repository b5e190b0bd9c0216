//! An L-system's symbols and rules.

use std::sync::Arc;

/// An L-system. It comes from a [preset](Self::preset), a [`Textbook`](crate::Textbook) or a
/// [Fractint file](crate::fractint).
#[derive(Clone, Debug, PartialEq)]
pub struct System {
    pub(crate) axiom: Word,
    pub(crate) symbols: Vec<Symbol>,
    /// The turn of `+` and `-`, in degrees.
    pub(crate) angle: f64,
    /// Into how many of those turns its file divides the circle, or else 1.
    pub(crate) divisions: u32,
    /// Where the turtle faces at first, in degrees from the x axis.
    pub(crate) heading: f64,
    pub(crate) spelling: Arc<Spelling>,
}

/// A system as it was written. Two systems are equal however they are spelt.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Spelling {
    /// Whether it is in Fractint's notation, and not that of textbooks.
    pub is_fractint: bool,
    /// The word to start from.
    pub axiom: String,
    /// Each symbol, with the words that may replace it. One of several ends in its weight: `F+F (2)`.
    pub rules: Vec<(String, Vec<String>)>,
    /// The letters that draw, if they were given.
    pub draws: Option<String>,
}

impl PartialEq for Spelling {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

pub(crate) type Word = Vec<Token>;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Token {
    /// By its index.
    Symbol(usize),
    Left,
    Right,
    TurnAround,
    /// Turns the second heading to the left by so many degrees.
    Veer(f64),
    /// Swaps left and right.
    Mirror,
    /// Multiplies the step.
    Scale(f64),
    Recolor(Recolor),
    Push,
    Pop,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Symbol {
    /// What the turtle does when it reads the symbol.
    pub step: Option<Step>,
    pub polygon_sign: Option<PolygonSign>,
    /// The words that may replace it, with their weights. With none it stays.
    pub rules: Vec<(f64, Word)>,
}

/// A symbol that marks out a *polygon*, an area that is filled. Its outline is the turtle's way
/// from `{` to `}`, or in a system that has dots, it joins those.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum PolygonSign {
    Open,
    Close,
    Dot,
}

impl PolygonSign {
    pub(crate) const ALL: [(&str, Self); 3] =
        [("{", Self::Open), ("}", Self::Close), (".", Self::Dot)];
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Step {
    pub draws: bool,
    /// Fractint's turtle has two headings: 0 is that of `F` and `G`, and 1 that of `D` and `M`.
    pub heading: usize,
}

/// A change of the pen's colour number, which runs from 0 to 255 and round again.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Recolor {
    Set(u8),
    Add(u8),
}

impl Recolor {
    pub(crate) fn apply(self, color: u8) -> u8 {
        match self {
            Self::Set(new) => new,
            Self::Add(more) => color.wrapping_add(more),
        }
    }

    pub(crate) fn then(self, next: Self) -> Self {
        match (self, next) {
            (Self::Set(color), _) => Self::Set(next.apply(color)),
            (Self::Add(first), Self::Add(second)) => Self::Add(first.wrapping_add(second)),
            (Self::Add(_), Self::Set(_)) => next,
        }
    }
}

impl System {
    /// The most symbols and orders in the axiom and all the rules together.
    pub(crate) const MOST_TOKENS: usize = 20_000;

    /// The turn of `+` and `-`, in degrees.
    pub fn angle(&self) -> f64 {
        self.angle
    }

    /// Where the turtle faces at first, in degrees from the x axis.
    pub fn heading(&self) -> f64 {
        self.heading
    }

    /// How it was written.
    pub fn spelling(&self) -> &Spelling {
        &self.spelling
    }

    /// How many rules it has, each alternative counted.
    pub fn rule_count(&self) -> usize {
        self.symbols.iter().map(|symbol| symbol.rules.len()).sum()
    }

    /// Whether a symbol has several rules to choose from.
    pub(crate) fn is_random(&self) -> bool {
        self.symbols.iter().any(|symbol| symbol.rules.len() > 1)
    }

    /// Whether it changes the pen's colour number.
    pub fn has_colors(&self) -> bool {
        self.words().flatten().any(|token| matches!(token, Token::Recolor(_)))
    }

    /// Whether it has brackets.
    pub fn has_branches(&self) -> bool {
        self.words().flatten().any(|&token| token == Token::Push)
    }

    /// Whether it has polygons: areas to be filled, from `{` to `}`.
    pub fn has_polygons(&self) -> bool {
        self.symbols.iter().any(|symbol| symbol.polygon_sign.is_some())
    }

    pub(crate) fn words(&self) -> impl Iterator<Item = &Word> {
        let rules = self.symbols.iter().flat_map(|symbol| &symbol.rules);
        rules.map(|(_, word)| word).chain([&self.axiom])
    }
}
