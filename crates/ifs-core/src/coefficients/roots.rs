//! Exact values as textbooks and programs write them: `-√3/6`, `2√3`, `(1+sqrt(5))/2`, `2π/3`.

use crate::number::parse_number;

/// Longer than any exact value; it also bounds the depth of recursion.
const MOST_BYTES: usize = 80;

/// Each spelling, in lower case, and the one that the reader knows. Spaces may stand only on both
/// sides of an operator, since `1 -√3` is two numbers.
const SPELLINGS: [(&str, &str); 18] = [
    ("math.", ""),
    ("numpy.", ""),
    ("np.", ""),
    ("\\", ""),
    ("sqrt", "√"),
    ("pi", "π"),
    ("−", "-"),
    ("–", "-"),
    ("⁄", "/"),
    ("∕", "/"),
    ("·", "*"),
    ("×", "*"),
    ("[", "("),
    ("]", ")"),
    (" + ", "+"),
    (" - ", "-"),
    (" * ", "*"),
    (" / ", "/"),
];

/// A plain number, or arithmetic with a square root in it.
pub(super) fn value(text: &str) -> Option<f64> {
    let has_root = || text.contains('√') || text.to_ascii_lowercase().contains("sqrt");
    parse_number(text).or_else(|| has_root().then(|| evaluate(text, '√'))?)
}

/// Arithmetic with π in it, which can only be an angle.
pub(super) fn radians(text: &str) -> Option<f64> {
    evaluate(text, 'π')
}

fn evaluate(text: &str, symbol: char) -> Option<f64> {
    if text.len() > MOST_BYTES {
        return None;
    }
    let respell = |text: String, &(from, to): &(&str, &str)| text.replace(from, to);
    let text = SPELLINGS.iter().fold(text.trim().to_lowercase(), respell);
    let mut reader = Reader { rest: &text };
    let value = reader.sum()?;
    (reader.rest.is_empty() && text.contains(symbol)).then_some(value)
}

struct Reader<'a> {
    rest: &'a str,
}

impl Reader<'_> {
    fn take(&mut self, symbol: char) -> bool {
        self.rest.strip_prefix(symbol).map(|rest| self.rest = rest).is_some()
    }

    fn sum(&mut self) -> Option<f64> {
        let mut sum = if self.rest.starts_with(['+', '-']) { 0.0 } else { self.product()? };
        loop {
            if self.take('+') {
                sum += self.product()?;
            } else if self.take('-') {
                sum -= self.product()?;
            } else {
                return Some(sum);
            }
        }
    }

    fn product(&mut self) -> Option<f64> {
        let (mut product, mut has_divided) = (self.factor()?, false);
        loop {
            // `1/2√3` is left unread: authors mean both (1/2)·√3 and 1/(2√3) by it.
            let is_implied = !has_divided && self.rest.starts_with(['√', 'π', '(']);
            if is_implied || self.take('*') {
                product *= self.factor()?;
            } else if self.take('/') {
                product /= self.factor()?;
                has_divided = true;
            } else {
                return Some(product);
            }
        }
    }

    fn factor(&mut self) -> Option<f64> {
        if self.take('√') {
            self.factor().map(f64::sqrt)
        } else if self.take('π') {
            Some(std::f64::consts::PI)
        } else if self.take('(') {
            self.sum().filter(|_| self.take(')'))
        } else {
            let rest = self.rest.trim_start_matches(|c: char| c.is_numeric() || c == '.');
            let digits = self.rest.strip_suffix(rest)?;
            self.rest = rest;
            parse_number(digits)
        }
    }
}
