//! A variation of one's own, as the steps of its arithmetic.

/// What can be done with one or two numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the names say it all")]
pub enum Operation {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Min,
    Max,
    /// Of y and then x.
    Atan2,
    /// This and the next two give 1 if they hold, and otherwise 0.
    Less,
    AtMost,
    Equal,
    /// The second number, or 0 if the first is 0, even if the second is not a number.
    ZeroUnless,
    /// This and all that follow take only the first number.
    Sqrt,
    Abs,
    Floor,
    Sin,
    Cos,
    Acos,
    Exp,
    Ln,
}

/// A number that a [`Recipe`] works out for each point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Value(pub(super) usize);

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Step {
    X,
    Y,
    Number(f64),
    Random(u32),
    Apply(Operation, Value, Value),
}

/// The steps from a point to its image. As in all of the literature, y grows downwards.
///
/// ```
/// use flame_core::{Operation, Recipe, Variation};
///
/// let mut recipe = Recipe::default();
/// let [x, y] = recipe.point();
/// let sine = recipe.apply(Operation::Sin, x, x);
/// let mine = Variation::of_recipe("mine", recipe, [(sine, "sin(x)"), (y, "y")]);
/// assert_eq!(mine.formulas(), Some(["sin(x)", "y"]));
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Recipe(pub(super) Vec<Step>);

impl Recipe {
    /// x and y.
    pub fn point(&mut self) -> [Value; 2] {
        [self.add(Step::X), self.add(Step::Y)]
    }

    /// The same for every point.
    pub fn number(&mut self, number: f64) -> Value {
        self.add(Step::Number(number))
    }

    /// From 0 to 1, and new for each point at each hop. Another `key` gives another.
    pub fn random(&mut self, key: u32) -> Value {
        self.add(Step::Random(key))
    }

    /// Both values must be of this recipe.
    pub fn apply(&mut self, operation: Operation, first: Value, second: Value) -> Value {
        assert!(first.0.max(second.0) < self.0.len(), "a value of another recipe");
        self.add(Step::Apply(operation, first, second))
    }

    /// What is asked for twice is worked out once.
    fn add(&mut self, step: Step) -> Value {
        Value(self.0.iter().position(|&earlier| earlier == step).unwrap_or_else(|| {
            self.0.push(step);
            self.0.len() - 1
        }))
    }
}

/// A finished recipe.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Own {
    pub(super) name: String,
    pub(super) recipe: Recipe,
    /// The new x and y.
    pub(super) results: [Value; 2],
    /// As their author wrote them.
    pub(super) formulas: [String; 2],
}

impl Own {
    pub(crate) fn steps(&self) -> usize {
        self.recipe.0.len()
    }

    pub(crate) fn numbers(&self) -> impl Iterator<Item = f64> {
        self.recipe
            .0
            .iter()
            .filter_map(|&step| if let Step::Number(number) = step { Some(number) } else { None })
    }
}
