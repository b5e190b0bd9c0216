//! From a system back to the notation of textbooks.

use crate::system::{PolygonSign, Step, Symbol, System, Token, Word};

impl System {
    /// Its axiom and its rules, as [`Textbook`](crate::Textbook) reads them when `F` draws. Colour
    /// numbers are left out. `None` if it uses Fractint's second heading, or `|` with an odd angle.
    pub fn to_textbook(&self) -> Option<(String, Vec<String>)> {
        let letter =
            |step: Option<Step>| step.map_or('X', |step| if step.draws { 'F' } else { 'f' });
        let name = |index: usize| {
            let own = &self.symbols[index];
            if let Some((name, _)) =
                PolygonSign::ALL.iter().find(|(_, sign)| own.polygon_sign == Some(*sign))
            {
                return name.to_string();
            }
            let is_kin = |other: &&Symbol| other.step == own.step;
            match (own.rules.is_empty(), self.symbols.iter().filter(is_kin).count()) {
                (true, _) if own.step.is_none() => String::new(),
                (true, _) | (false, 1) => letter(own.step).to_string(),
                (false, _) => format!(
                    "{}{}",
                    letter(own.step),
                    self.symbols[..=index].iter().filter(is_kin).count()
                ),
            }
        };
        let token = |token: &Token| match *token {
            Token::Symbol(index) => Some(name(index)).filter(|name| {
                name.len() <= 3 && self.symbols[index].step.is_none_or(|step| step.heading == 0)
            }),
            Token::Left => Some("+".into()),
            Token::Right => Some("-".into()),
            Token::TurnAround => {
                (self.divisions == 1 || self.divisions.is_multiple_of(2)).then(|| "|".into())
            }
            Token::Mirror => Some("!".into()),
            Token::Scale(factor) => Some(format!("@{factor}")),
            Token::Veer(_) | Token::Recolor(_) => Some(String::new()),
            Token::Push => Some("[".into()),
            Token::Pop => Some("]".into()),
        };
        let spelt = |word: &Word| word.iter().map(token).collect::<Option<String>>();
        let mut rules = Vec::new();
        for (index, symbol) in self.symbols.iter().enumerate() {
            for (weight, word) in &symbol.rules {
                let weight =
                    if symbol.rules.len() > 1 { format!(" ({weight})") } else { String::new() };
                rules.push(format!("{}{weight} = {}", name(index), spelt(word)?));
            }
        }
        Some((spelt(&self.axiom)?, rules))
    }
}
