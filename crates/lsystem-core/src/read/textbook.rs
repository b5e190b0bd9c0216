//! Rules as textbooks write them.

use super::draft::{Draft, Problem, balanced, leading_number, plain_order};
use crate::system::{Step, System, Token, Word};

const ARROWS: [&str; 7] = ["→", "⟶", "↦", "->", "=>", "::=", "="];
const MINUS_SIGNS: [char; 5] = ['−', '–', '—', '‐', '‑'];
/// The most letters in a symbol's name, as in `Fl` or `F_r`.
const LONGEST_NAME: usize = 3;

/// Collects a system in the notation of textbooks.
///
/// Case matters. `F` and `G` draw a step, and `f` moves one. In a system with neither `F` nor `G`,
/// all capitals and digits draw. `+` turns left, `-` right and `|` around; `[` and `]` enclose a
/// branch. From Fractint come `!`, which swaps left and right, and `@0.5`, which scales the step.
#[derive(Clone, Debug)]
pub struct Textbook {
    axiom: String,
    angle: f64,
    /// A symbol's name, a weight, and the word that replaces it.
    rules: Vec<(String, f64, String)>,
    drawing: Option<String>,
}

impl Textbook {
    /// The angle is in degrees.
    pub fn new(axiom: &str, angle: f64) -> Self {
        Self { axiom: axiom.to_owned(), angle, rules: Vec::new(), drawing: None }
    }

    /// Makes the symbols that begin with these letters the ones that draw.
    pub fn draw_with(&mut self, letters: &str) {
        self.drawing = Some(letters.to_owned());
    }

    /// Adds a rule like `F → F+F`, with `→`, `->` or `=`. See [`Textbook::add_rule`].
    pub fn add_line(&mut self, line: &str) -> Result<(), Problem> {
        let arrows = ARROWS.iter().filter_map(|arrow| Some((line.find(arrow)?, arrow.len())));
        let (at, length) =
            arrows.min_by_key(|&(at, length)| (at, usize::MAX - length)).ok_or_else(|| {
                Problem::new(
                    0,
                    "this rule has no arrow",
                    "write it like `F → F+F`, `F -> F+F` or `F = F+F`",
                )
            })?;
        let (symbol, weight) = without_weight(&line[..at], 0)?;
        self.add(symbol, weight, &line[at + length..], at + length)
    }

    /// Adds a rule. Several for one symbol are alternatives, chosen at random. A weight may stand
    /// in round brackets after the symbol, or before or after the word: `F (0.3)`. Offsets are in
    /// the `word`.
    pub fn add_rule(&mut self, symbol: &str, word: &str) -> Result<(), Problem> {
        let (symbol, weight) = without_weight(symbol, 0)?;
        self.add(symbol, weight, word, 0)
    }

    fn add(
        &mut self,
        symbol: &str,
        weight: Option<f64>,
        word: &str,
        start: usize,
    ) -> Result<(), Problem> {
        let name = symbol.trim();
        if name.contains(['<', '>']) {
            let hint = "a rule replaces one symbol, whatever its neighbours";
            return Err(Problem::new(0, "rules with a context are not supported", hint));
        }
        let is_name = (1..=LONGEST_NAME).contains(&name.chars().count())
            && name.chars().all(|letter| letter.is_alphanumeric() || "_'′".contains(letter));
        if !is_name {
            let hint = "a rule replaces a letter, such as `F`, or a short name, such as `Fl`";
            return Err(Problem::new(0, "this is not a symbol that a rule can replace", hint));
        }
        let is_led_by_weight = word.trim_start().starts_with('(');
        let lead = word.find(')').filter(|_| is_led_by_weight).map_or(0, |at| at + 1);
        let weight = weight.or(without_weight(&word[..lead], start)?.1);
        let (word, start) = (&word[lead..], start + lead);
        let (word, last_weight) = without_weight(word, start)?;
        check(word, start)?;
        self.rules.push((name.to_owned(), weight.or(last_weight).unwrap_or(1.0), word.to_owned()));
        Ok(())
    }

    /// The system. Offsets are in the axiom.
    pub fn finish(&self) -> Result<System, Problem> {
        let texts = || self.rules.iter().map(|(.., word)| word).chain([&self.axiom]);
        let has_usual_letters = texts().any(|text| text.contains(['F', 'G']));
        let step_of = |name: &str| {
            let letter = name.chars().next()?;
            let draws = match &self.drawing {
                Some(letters) => letters.contains(letter),
                None if has_usual_letters => matches!(letter, 'F' | 'G'),
                None => letter.is_uppercase() || letter.is_ascii_digit(),
            };
            (draws || letter == 'f').then_some(Step { draws, heading: 0 })
        };
        let mut names: Vec<_> = self.rules.iter().map(|(name, ..)| name.as_str()).collect();
        names.sort_unstable();

        let mut draft = Draft::default();
        let axiom = read_word(&self.axiom, 0, &names, |name| draft.symbol(name, step_of(name)))?;
        for (name, weight, text) in &self.rules {
            let word = read_word(text, 0, &names, |name| draft.symbol(name, step_of(name)))?;
            let index = draft.symbol(name, step_of(name));
            draft.symbols[index].rules.push((*weight, word));
            let weight = if *weight == 1.0 { String::new() } else { format!(" ({weight})") };
            draft.words_for(name).push(format!("{}{weight}", text.trim()));
        }
        (draft.spelling.axiom, draft.spelling.draws) = (self.axiom.clone(), self.drawing.clone());
        draft.finish(axiom, self.angle, 1, 0)
    }
}

fn check(word: &str, start: usize) -> Result<(), Problem> {
    read_word(word, start, &[], |_| 0).map(drop)
}

/// The text before a weight at its end, and the weight. `start` is the text's offset.
fn without_weight(text: &str, start: usize) -> Result<(&str, Option<f64>), Problem> {
    let split = text.trim_end().strip_suffix(')').and_then(|text| text.rsplit_once('('));
    // Without a space it would be a parameter, as in `F(2)`.
    let Some((before, number)) =
        split.filter(|(before, _)| before.ends_with(' ') || before.is_empty())
    else {
        return Ok((text, None));
    };
    let (top, bottom) = number.split_once('/').unwrap_or((number, "1"));
    match [top, bottom].map(|part| part.trim().parse::<f64>()) {
        [Ok(top), Ok(bottom)] if (1e-9..1e9).contains(&(top / bottom)) => {
            Ok((before, Some(top / bottom)))
        }
        _ => Err(Problem::new(
            start + before.len(),
            "a weight is a number above 0",
            "write it like `(0.3)` or `(1/3)`",
        )),
    }
}

/// `names` are those of the rules, in order, and `index_of` numbers a symbol.
fn read_word(
    text: &str,
    start: usize,
    names: &[&str],
    mut index_of: impl FnMut(&str) -> usize,
) -> Result<Word, Problem> {
    let (mut tokens, mut rest) = (Vec::new(), text.trim_start());
    while let Some(sign) = rest.chars().next() {
        let offset = start + text.len() - rest.len();
        let (token, length) = match plain_order(if MINUS_SIGNS.contains(&sign) {
            '-'
        } else {
            sign
        }) {
            Some(order) => (order, sign.len_utf8()),
            None if sign == '@' => match leading_number(&rest[1..]) {
                (factor @ 1e-9..1e9, length) => (Token::Scale(factor), 1 + length),
                _ => {
                    return Err(Problem::new(
                        offset,
                        "`@` needs a number above 0",
                        "`@0.5` halves the step",
                    ));
                }
            },
            None => {
                refuse_other_dialects(sign, offset)?;
                let ends =
                    rest.char_indices().take(LONGEST_NAME).map(|(at, sign)| at + sign.len_utf8());
                let longest = ends.filter(|&end| names.binary_search(&&rest[..end]).is_ok()).max();
                let length = longest.unwrap_or(sign.len_utf8());
                (Token::Symbol(index_of(&rest[..length])), length)
            }
        };
        // The textbooks' sign for the empty word.
        if sign != 'ε' {
            tokens.push((offset, token));
        }
        rest = rest[length..].trim_start();
    }
    balanced(tokens)
}

fn refuse_other_dialects(sign: char, offset: usize) -> Result<(), Problem> {
    let (message, hint) = match sign {
        '(' | ')' => (
            "symbols with parameters are not supported",
            "`@0.5` scales the step; a weight has a space before it: `F (0.3) → F+F`",
        ),
        '&' | '^' | '∧' | '\\' | '/' => (
            "this is a turn in three dimensions",
            "the turtle stays in the plane: it has `+`, `-` and `|`",
        ),
        '=' | '→' | '>' => ("a second rule begins here", "put each rule on a line of its own"),
        _ => return Ok(()),
    };
    Err(Problem::new(offset, message, hint))
}
