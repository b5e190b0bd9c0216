//! From tokens to steps, by precedence climbing.

use std::f64::consts::PI;

use super::function::{Function, SIGNATURES, Signature};
use super::program::{Formula, Step};
use super::token::{Symbol, Token, tokens};
use crate::input::Problem;
use crate::input::spelling::{self, excerpt};
use crate::limits;

/// The names that every formula knows.
pub(super) const BUILT_IN_NAMES: [&str; 5] = ["t", "u", "i", "pi", "π"];

/// How tightly operators hold their operands, loosest first: `-2^2` is −4, and `√3/6` is (√3)/6.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Precedence {
    Comparison,
    Sum,
    Product,
    Prefix,
    Power,
}

/// Parses a formula that may use these variables, whose names are in lower case.
pub(crate) fn parse(text: &str, variables: &[String]) -> Result<Formula, Problem> {
    if text.chars().count() > limits::FORMULA_LENGTH {
        let message = format!(
            "this formula is longer than the limit of {} characters",
            limits::FORMULA_LENGTH
        );
        return Err(Problem::new(0, message, "name parts of it in `vars`"));
    }
    let tokens = tokens(text)?;
    let mut parser = Parser { rest: &tokens, variables, steps: Vec::new(), depth: 0 };
    parser.expression(Precedence::Comparison)?;
    parser.expect_end(None)?;
    Ok(Formula { steps: parser.steps, words: None })
}

struct Parser<'a> {
    /// Never empty: the end stays.
    rest: &'a [Token<'a>],
    variables: &'a [String],
    steps: Vec<Step>,
    /// How many expressions are open.
    depth: usize,
}

impl<'a> Parser<'a> {
    fn advance(&mut self) -> Token<'a> {
        let token = self.rest[0];
        self.rest = &self.rest[usize::from(token.symbol != Symbol::End)..];
        token
    }

    /// Moves past this sign, if it comes next.
    fn accept(&mut self, sign: char) -> Option<Token<'a>> {
        (self.rest[0].symbol == Symbol::Sign(sign)).then(|| self.advance())
    }

    /// An operand, and the operators after it that hold at least as tightly as `least`.
    fn expression(&mut self, least: Precedence) -> Result<(), Problem> {
        if self.depth > limits::FORMULA_DEPTH {
            let message = format!(
                "this formula is nested deeper than the limit of {}",
                limits::FORMULA_DEPTH
            );
            return Err(Problem::new(self.rest[0].offset, message, "name parts of it in `vars`"));
        }
        self.depth += 1;
        self.operand()?;
        let mut has_compared = false;
        loop {
            let comparison = |function| (function, Precedence::Comparison, Precedence::Sum);
            // The operator's own precedence, and the least of those within its right operand.
            let (function, own, right) = match self.rest[0].symbol {
                Symbol::Sign('+') => (Function::Add, Precedence::Sum, Precedence::Product),
                Symbol::Sign('-') => (Function::Subtract, Precedence::Sum, Precedence::Product),
                Symbol::Sign('*') => (Function::Multiply, Precedence::Product, Precedence::Prefix),
                Symbol::Sign('/') => (Function::Divide, Precedence::Product, Precedence::Prefix),
                Symbol::Sign('^') => (Function::Power, Precedence::Power, Precedence::Power),
                Symbol::Sign('<') => comparison(Function::Less),
                Symbol::Sign('≤') => comparison(Function::AtMost),
                Symbol::Sign('>') => comparison(Function::Greater),
                Symbol::Sign('≥') => comparison(Function::AtLeast),
                Symbol::Sign('=') => comparison(Function::Equal),
                Symbol::Sign('≠') => comparison(Function::Unequal),
                _ => break,
            };
            if own < least {
                break;
            }
            if own == Precedence::Comparison && std::mem::replace(&mut has_compared, true) {
                let hint = "write `a < x < b` as `(a < x) * (x < b)`";
                return Err(Problem::new(
                    self.rest[0].offset,
                    "comparisons cannot be chained",
                    hint,
                ));
            }
            self.advance();
            self.expression(right)?;
            self.steps.push(Step::Call(function, 2));
        }
        self.depth -= 1;
        Ok(())
    }

    fn operand(&mut self) -> Result<(), Problem> {
        let token = self.advance();
        let step = match token.symbol {
            Symbol::Number(number) => Step::Number(number),
            Symbol::Name(name) => match self.accept('(') {
                Some(bracket) => return self.call(token, bracket),
                None => self.name(name, token.offset)?,
            },
            Symbol::Sign('(') => {
                self.expression(Precedence::Comparison)?;
                return self.expect_end(Some(token));
            }
            Symbol::Sign('+') => return self.expression(Precedence::Prefix),
            Symbol::Sign(sign @ ('-' | '√')) => {
                self.expression(Precedence::Prefix)?;
                Step::Call(if sign == '-' { Function::Negate } else { Function::Sqrt }, 1)
            }
            Symbol::Sign(_) => {
                let message = format!("a number or a name is missing before `{}`", token.written);
                return Err(Problem::new(token.offset, message, "write it like `2 * (t + 1)`"));
            }
            Symbol::End => {
                let hint = "add the number or the name that comes last";
                return Err(Problem::new(token.offset, "this formula stops short", hint));
            }
        };
        self.steps.push(step);
        Ok(())
    }

    fn name(&self, written: &str, offset: usize) -> Result<Step, Problem> {
        let name = written.to_lowercase();
        match name.as_str() {
            "t" => return Ok(Step::Seconds),
            "u" => return Ok(Step::ShareOfDuration),
            "i" => return Ok(Step::CopyIndex),
            "pi" | "π" => return Ok(Step::Number(PI)),
            _ => {}
        }
        if let Some(index) = self.variables.iter().rposition(|variable| *variable == name) {
            return Ok(Step::Variable(index));
        }
        if name == "aspect" {
            return Ok(Step::Aspect);
        }
        if let Some(Signature(example, ..)) = signature_of(&name) {
            let message = format!("`{written}` is a function, and needs brackets");
            return Err(Problem::near_miss(offset, message, example));
        }
        let message = format!("unknown name `{}`", excerpt(written));
        let known =
            self.variables.iter().map(String::as_str).chain(BUILT_IN_NAMES).chain(["aspect"]);
        Err(match spelling::nearest(&name, known).or((name == "time").then_some("t")) {
            Some(meant) => Problem::near_miss(offset, message, meant),
            None => Problem::new(
                offset,
                message,
                "a formula knows `t`, `u`, `i`, `pi`, `aspect`, and the names in `vars`",
            ),
        })
    }

    /// The arguments after a function's opening bracket.
    fn call(&mut self, name: Token<'a>, bracket: Token<'a>) -> Result<(), Problem> {
        let Some(Signature(example, counts, function)) = signature_of(&name.written.to_lowercase())
        else {
            return Err(self.unknown_function(name));
        };
        // Where `if` has its two jumps.
        let (mut count, mut jumps) = (0, Vec::new());
        if self.accept(')').is_none() {
            while count == 0 || self.accept(',').is_some() {
                self.expression(Precedence::Comparison)?;
                count += 1;
                if *function == Function::If && count < 3 {
                    jumps.push(self.steps.len());
                    self.steps.push(Step::Jump(0));
                }
            }
            self.expect_end(Some(bracket))?;
        }
        if !counts.contains(&count) {
            let amount = if count < *counts.start() { "few" } else { "many" };
            let message = format!("`{}` is given too {amount} numbers", name.written);
            return Err(Problem::new(name.offset, message, format!("write `{example}`")));
        }
        if let [after_test, after_first] = jumps[..] {
            self.steps[after_test] = Step::JumpIfZero(after_first + 1);
            self.steps[after_first] = Step::Jump(self.steps.len());
        } else {
            self.steps.push(Step::Call(*function, count));
        }
        Ok(())
    }

    fn unknown_function(&self, Token { written, offset, .. }: Token<'a>) -> Problem {
        let message = format!("unknown function `{}`", excerpt(written));
        let hint = match written.to_lowercase().as_str() {
            _ if self.name(written, offset).is_ok() => {
                format!("to multiply, write `{written} * (…)`")
            }
            "pow" => "write a power as `a ^ b`".into(),
            "ln" => "`log` is the natural logarithm".into(),
            "lerp" => "did you mean `mix`?".into(),
            _ => spelling::hint(written, SIGNATURES.iter().map(Signature::name)),
        };
        Problem::new(offset, message, hint)
    }

    /// Moves past the partner of an opening bracket, or else expects the formula's end.
    fn expect_end(&mut self, opening: Option<Token<'a>>) -> Result<(), Problem> {
        let Token { symbol, written, offset } = self.advance();
        match (symbol, opening) {
            (Symbol::Sign(')'), Some(_)) | (Symbol::End, None) => Ok(()),
            (Symbol::End, Some(opening)) => {
                Err(Problem::new(opening.offset, "this bracket is not closed", "add a `)`"))
            }
            (Symbol::Sign(')'), None) => {
                Err(Problem::new(offset, "this bracket closes nothing", "remove it, or add a `(`"))
            }
            (Symbol::Sign(','), _) => Err(Problem::new(
                offset,
                "a comma only separates a function's numbers",
                "write decimals with a point (0.85), and thousands without a comma",
            )),
            _ => Err(Problem {
                is_near_miss: self.name(written, offset).is_ok(),
                ..Problem::new(
                    offset,
                    format!("an operator is missing before `{}`", excerpt(written)),
                    "to multiply, write `*`, as in `2 * t`",
                )
            }),
        }
    }
}

fn signature_of(name: &str) -> Option<&'static Signature> {
    SIGNATURES.iter().find(|signature| signature.name() == name)
}
