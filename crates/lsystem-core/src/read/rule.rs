//! One rule as textbooks print it: `p₂: F → F+F (0.3)`, with a label, a symbol, an arrow, a word
//! and a weight.

use super::draft::Problem;

const ARROWS: [&str; 7] = ["→", "⟶", "↦", "->", "=>", "::=", "="];

/// The most letters in a symbol's name, as in `Fl` or `F_r`.
pub(super) const LONGEST_NAME: usize = 3;

/// Some text, and its offset in what was given.
#[derive(Clone, Copy)]
pub(super) struct Piece<'a> {
    pub text: &'a str,
    pub offset: usize,
}

impl<'a> Piece<'a> {
    pub(super) fn whole(text: &'a str) -> Self {
        Self { text, offset: 0 }
    }

    fn up_to(self, end: usize) -> Self {
        Self { text: &self.text[..end], ..self }
    }

    fn after(self, length: usize) -> Self {
        Self { text: &self.text[length..], offset: self.offset + length }
    }

    fn trimmed(self) -> Self {
        let start = self.after(self.text.len() - self.text.trim_start().len());
        start.up_to(start.text.trim_end().len())
    }
}

pub(super) struct Rule<'a> {
    pub name: &'a str,
    pub weight: f64,
    pub word: Piece<'a>,
}

/// The rules of a line: one, or several that are each in round brackets.
pub(super) fn of_line(line: &str) -> Result<Vec<Rule<'_>>, Problem> {
    let mut rest = without_label(Piece::whole(line)).trimmed();
    let mut rules = Vec::new();
    while let Some(end) =
        end_of_brackets(rest.text).filter(|&end| find_arrow(&rest.text[..end]).is_some())
    {
        rules.push(with_arrow(rest.up_to(end).after(1))?);
        rest = rest.after(end + 1).trimmed();
    }
    if rules.is_empty() || !rest.text.is_empty() {
        rules.push(with_arrow(rest)?);
    }
    Ok(rules)
}

/// The rules of a key and its value. Offsets are in the value.
pub(super) fn of_entry<'a>(key: &'a str, value: &'a str) -> Result<Vec<Rule<'a>>, Problem> {
    // YAML takes the label of `p1: F → FF` for a key.
    let is_label = key.chars().count() > 1 && find_arrow(value).is_some();
    if is_label {
        of_line(value)
    } else {
        Ok(vec![of_halves(Piece::whole(key), Piece::whole(value))?])
    }
}

/// The index and the length of the first arrow.
fn find_arrow(text: &str) -> Option<(usize, usize)> {
    let arrows = ARROWS.iter().filter_map(|arrow| Some((text.find(arrow)?, arrow.len())));
    arrows.min_by_key(|&(at, length)| (at, usize::MAX - length))
}

/// The index of the bracket that closes the one that a text starts with.
fn end_of_brackets(text: &str) -> Option<usize> {
    let mut depth = 0;
    let closes = |sign: char| {
        depth += i32::from(sign == '(') - i32::from(sign == ')');
        depth == 0
    };
    text.find(closes).filter(|_| text.starts_with('('))
}

/// A label is a name or a number, and a colon; or a number and a full stop.
fn without_label(line: Piece<'_>) -> Piece<'_> {
    let head = find_arrow(line.text).map_or("", |(at, _)| &line.text[..at]);
    let is_label =
        |label: &str| label.chars().all(|sign| sign.is_alphanumeric() || " _".contains(sign));
    let is_weight = |text: &str| text.contains(['.', '/']) && read_weight(text).is_some();
    let length = match (head.split_once(':'), head.split_once(". ")) {
        (Some((label, rest)), _) if is_label(label) && !is_weight(rest) => label.len() + 1,
        (_, Some((number, _))) if number.trim().parse::<u32>().is_ok() => number.len() + 1,
        _ => 0,
    };
    line.after(length)
}

fn with_arrow(rule: Piece<'_>) -> Result<Rule<'_>, Problem> {
    match find_arrow(rule.text) {
        Some((at, length)) => of_halves(rule.up_to(at), rule.after(at + length)),
        // A comma between parameters has cut it short.
        None if rule.text.contains('(') => Err(has_parameters(rule.offset)),
        None => {
            let hint = "write it like `F → F+F`, `F -> F+F` or `F = F+F`";
            Err(Problem::new(rule.offset, "this rule has no arrow", hint))
        }
    }
}

fn of_halves<'a>(symbol: Piece<'a>, word: Piece<'a>) -> Result<Rule<'a>, Problem> {
    let (symbol, first_weight) = without_weight(symbol)?;
    let name = check_name(symbol.trimmed())?;
    let is_led_by_weight = word.text.trim_start().starts_with('(');
    let lead = word.text.find(')').filter(|_| is_led_by_weight).map_or(0, |at| at + 1);
    let (_, middle_weight) = without_weight(word.up_to(lead))?;
    let (word, last_weight) = without_weight(word.after(lead))?;
    Ok(Rule { name, weight: first_weight.or(middle_weight).or(last_weight).unwrap_or(1.0), word })
}

fn check_name(Piece { text: name, offset }: Piece<'_>) -> Result<&str, Problem> {
    if name.contains(['(', ')']) {
        return Err(has_parameters(offset));
    }
    if name.contains(['<', '>']) {
        let hint = "a rule replaces one symbol, whatever its neighbours";
        return Err(Problem::new(offset, "rules with a context are not supported", hint));
    }
    let is_name = (1..=LONGEST_NAME).contains(&name.chars().count())
        && name.chars().all(|letter| letter.is_alphanumeric() || "_'′".contains(letter));
    if !is_name {
        let hint = "a rule replaces a letter, such as `F`, or a short name, such as `Fl`";
        return Err(Problem::new(offset, "this is not a symbol that a rule can replace", hint));
    }
    Ok(name)
}

pub(super) fn has_parameters(offset: usize) -> Problem {
    Problem::new(
        offset,
        "symbols with parameters are not read",
        "`@0.5` scales the step; a weight has a space before it: `F (0.3) → F+F`",
    )
}

/// What comes before a weight at the end, `(0.3)` or `: 0.3`, and that weight.
fn without_weight(piece: Piece<'_>) -> Result<(Piece<'_>, Option<f64>), Problem> {
    let text = piece.text.trim_end();
    // Without a space it would be a parameter, as in `F(2)`.
    let in_brackets = (text.strip_suffix(')').and_then(|text| text.rsplit_once('(')))
        .filter(|(before, _)| before.ends_with(' ') || before.is_empty());
    let is_numeric = |text: &str| {
        text.trim_start().starts_with(|sign: char| sign.is_ascii_digit() || sign == '.')
    };
    let after_colon = || text.rsplit_once(':').filter(|(_, number)| is_numeric(number));
    let Some((before, number)) = in_brackets.or_else(after_colon) else { return Ok((piece, None)) };
    match read_weight(number) {
        Some(weight) => Ok((piece.up_to(before.len()), Some(weight))),
        None => Err(Problem::new(
            piece.offset + before.len(),
            "a weight is a number above 0",
            "write it like `(0.3)` or `(1/3)`",
        )),
    }
}

/// `0.3`, `1/3` or `30%`.
fn read_weight(text: &str) -> Option<f64> {
    let percent = text.trim_end().strip_suffix('%').map(|number| (number, "100"));
    let (top, bottom) = percent.or(text.split_once('/')).unwrap_or((text, "1"));
    let weight = top.trim().parse::<f64>().ok()? / bottom.trim().parse::<f64>().ok()?;
    (1e-9..1e9).contains(&weight).then_some(weight)
}
