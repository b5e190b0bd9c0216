//! A parsed formula.

use super::function::Function;

/// One step of a stack machine. But for the jumps, each leaves one number on the stack.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Step {
    Number(f64),
    /// `t`.
    Seconds,
    /// `u`.
    ShareOfDuration,
    /// `i`.
    CopyIndex,
    /// `aspect`.
    Aspect,
    /// Goes on at the step with this index.
    Jump(usize),
    /// The same, if the number that it takes off the stack is 0.
    JumpIfZero(usize),
    /// The variable with this index.
    Variable(usize),
    /// Takes this many arguments off the stack. Operators are functions too.
    Call(Function, usize),
}

/// Steps in postfix order, so that running them needs no recursion.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Formula {
    pub(super) steps: Vec<Step>,
    /// What a variable holds in place of steps.
    pub(super) words: Option<String>,
}

impl Formula {
    pub(crate) fn of_number(number: f64) -> Self {
        Self { steps: vec![Step::Number(number)], words: None }
    }

    pub(crate) fn of_words(words: String) -> Self {
        Self { steps: Vec::new(), words: Some(words) }
    }

    /// The indices of the variables that it names.
    pub(crate) fn variables(&self) -> impl Iterator<Item = usize> {
        self.steps
            .iter()
            .filter_map(|step| if let Step::Variable(index) = step { Some(*index) } else { None })
    }

    /// Whether it may differ from copy to copy, its variables aside.
    pub(crate) fn depends_on_copy(&self) -> bool {
        self.steps
            .iter()
            .any(|step| matches!(step, Step::CopyIndex | Step::Call(Function::Random, _)))
    }

    /// Whether it names `i`.
    pub(crate) fn names_copy_index(&self) -> bool {
        self.steps.contains(&Step::CopyIndex)
    }
}
