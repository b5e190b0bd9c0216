//! Rules as textbooks write them.

use std::collections::BTreeSet;

use super::draft::{Draft, Problem, balanced, leading_number, plain_order};
use super::idle;
use super::rule::{self, LONGEST_NAME, Piece, has_parameters};
use crate::system::{PolygonSign, Step, System, Token, Word};

const MINUS_SIGNS: [char; 5] = ['−', '–', '—', '‐', '‑'];

/// Collects a system in the notation of textbooks.
///
/// Case matters. `F` and `G` draw a step, and `f` moves one. In a system with neither `F` nor `G`,
/// all capitals and digits draw. `+` turns left, `-` right and `|` around; `[` and `]` enclose a
/// branch, and `{` and `}` a polygon. From Fractint come `!`, which swaps left and right, and `@0.5`, which scales the step.
#[derive(Clone, Debug)]
pub struct Textbook {
    axiom: String,
    angle: f64,
    rules: Vec<Rule>,
    /// How many texts of rules have been given.
    additions: usize,
    drawing: Option<String>,
}

#[derive(Clone, Debug)]
struct Rule {
    name: String,
    weight: f64,
    word: String,
    /// Which of the texts had it, and the word's offset there.
    addition: usize,
    offset: usize,
}

impl Textbook {
    /// The angle is in degrees.
    pub fn new(axiom: &str, angle: f64) -> Self {
        Self { axiom: axiom.to_owned(), angle, rules: Vec::new(), additions: 0, drawing: None }
    }

    /// Makes the symbols that begin with these letters the ones that draw.
    pub fn draw_with(&mut self, letters: &str) {
        self.drawing = Some(letters.to_owned());
    }

    /// Adds a rule like `F → F+F`, with `→`, `->` or `=`. It may have a label, as in `p1: F → FF`,
    /// or stand in round brackets. See [`Textbook::add_rule`].
    pub fn add_line(&mut self, line: &str) -> Result<(), Problem> {
        self.add(rule::of_line(line))
    }

    /// Adds a rule. Several for one symbol are alternatives, chosen at random. A weight may stand
    /// in round brackets after the symbol, or before or after the word: `F (0.3)`. It may also
    /// follow a colon. Offsets are in the `word`.
    pub fn add_rule(&mut self, symbol: &str, word: &str) -> Result<(), Problem> {
        self.add(rule::of_entry(symbol, word))
    }

    fn add(&mut self, rules: Result<Vec<rule::Rule<'_>>, Problem>) -> Result<(), Problem> {
        let addition = self.additions;
        self.additions += 1;
        for rule::Rule { name, weight, word } in rules? {
            read_word(word, &[], |_, _| 0)?;
            let (name, offset) = (name.to_owned(), word.offset);
            self.rules.push(Rule { name, weight, word: word.text.to_owned(), addition, offset });
        }
        Ok(())
    }

    /// The system. Offsets are in the axiom.
    pub fn finish(&self) -> Result<System, Problem> {
        let (names, step_of) = (self.names(), self.steps());
        let mut draft = Draft::default();
        let axiom = read_word(Piece::whole(&self.axiom), &names, |name, _| {
            draft.symbol(name, step_of(name))
        })?;
        for Rule { name, weight, word: text, .. } in &self.rules {
            let word =
                read_word(Piece::whole(text), &names, |name, _| draft.symbol(name, step_of(name)))?;
            let index = draft.symbol(name, step_of(name));
            draft.symbols[index].rules.push((*weight, word));
            let weight = if *weight == 1.0 { String::new() } else { format!(" ({weight})") };
            draft.words_for(name).push(format!("{}{weight}", text.trim()));
        }
        if self.has_polygons() {
            draft.heed_polygons();
        }
        (draft.spelling.axiom, draft.spelling.draws) = (self.axiom.clone(), self.drawing.clone());
        draft.finish(axiom, self.angle, 1, 0)
    }

    /// What is allowed, but probably not meant. Each comes with the text that its offset is in: the
    /// number, from 0, of the call that added that rule, or `None` for the axiom.
    pub fn warnings(&self) -> Vec<(Option<usize>, Problem)> {
        /// More would only bury the first.
        const MOST: usize = 8;
        let (names, step_of, has_polygons) = (self.names(), self.steps(), self.has_polygons());
        let is_idle = |name: &str| {
            let marks_polygon = PolygonSign::ALL.iter().any(|(own, _)| *own == name);
            // One without a partner has a warning of its own.
            let is_brace = matches!(name, "{" | "}");
            names.binary_search(&name).is_err()
                && step_of(name).is_none()
                && name != "ε"
                && !(is_brace || marks_polygon && has_polygons)
        };
        let (mut warnings, mut seen, mut turns) = (Vec::new(), BTreeSet::new(), false);
        for (origin, word) in self.words() {
            let note = |name: &str, offset| {
                let sign = name.chars().next().filter(|&sign| is_idle(name) && seen.insert(sign));
                warnings.extend(sign.map(|sign| (origin, idle::warning(sign, offset))));
                0
            };
            let tokens = read_word(word, &names, note).unwrap_or_default();
            turns |= tokens.iter().any(|token| matches!(token, Token::Left | Token::Right));
            warnings.extend(unmatched_brace(word).map(|problem| (origin, problem)));
        }
        let bracket_in =
            |(origin, word): (_, Piece<'_>)| Some((origin, word.offset + word.text.find('[')?));
        if let Some((origin, offset)) = self.words().find_map(bracket_in).filter(|_| !turns) {
            warnings.insert(0, (origin, idle::never_turns(offset)));
        }
        warnings.truncate(MOST);
        warnings
    }

    /// The axiom and the rules' words, each with the number of the addition that had it.
    fn words(&self) -> impl Iterator<Item = (Option<usize>, Piece<'_>)> {
        let rules = self.rules.iter();
        let of_rules = rules
            .map(|rule| (Some(rule.addition), Piece { text: &rule.word, offset: rule.offset }));
        [(None, Piece::whole(&self.axiom))].into_iter().chain(of_rules)
    }

    /// Those of the rules, in order.
    fn names(&self) -> Vec<&str> {
        let mut names: Vec<_> = self.rules.iter().map(|rule| rule.name.as_str()).collect();
        names.sort_unstable();
        names
    }

    /// From a symbol's name to its step.
    fn steps(&self) -> impl Fn(&str) -> Option<Step> {
        let has_usual_letters = self.words().any(|(_, word)| word.text.contains(['F', 'G']));
        move |name| {
            let letter = name.chars().next()?;
            let draws = match &self.drawing {
                Some(letters) => letters.contains(letter),
                None if has_usual_letters => matches!(letter, 'F' | 'G'),
                None => letter.is_uppercase() || letter.is_ascii_digit(),
            };
            (draws || letter == 'f').then_some(Step { draws, heading: 0 })
        }
    }

    fn has_polygons(&self) -> bool {
        self.words().any(|(_, word)| word.text.contains('{'))
            && self.words().all(|(_, word)| unmatched_brace(word).is_none())
    }
}

fn unmatched_brace(word: Piece<'_>) -> Option<Problem> {
    let mut open = Vec::new();
    let mut is_stray = |&(at, sign): &(usize, char)| {
        open.extend((sign == '{').then_some(at));
        sign == '}' && open.pop().is_none()
    };
    let stray = word.text.char_indices().find(&mut is_stray).map(|(at, _)| at).or(open.pop())?;
    let message = "this brace has no partner in its rule, so no polygon is filled";
    Some(Problem::new(word.offset + stray, message, "begin and end each polygon in one rule"))
}

/// `names` are those of the rules, in order. `index_of` numbers a symbol, given its offset too.
fn read_word(
    Piece { text, offset: start }: Piece<'_>,
    names: &[&str],
    mut index_of: impl FnMut(&str, usize) -> usize,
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
                (Token::Symbol(index_of(&rest[..length], offset)), length)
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
        '(' | ')' => return Err(has_parameters(offset)),
        '&' | '^' | '∧' | '\\' | '/' => (
            "this is a turn in three dimensions",
            "the turtle stays in the plane: it has `+`, `-` and `|`",
        ),
        '=' | '→' | '>' => ("a second rule begins here", "put each rule on a line of its own"),
        _ => return Ok(()),
    };
    Err(Problem::new(offset, message, hint))
}
