//! The `vars` of the scene and of its layers.

use std::collections::HashMap;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

use super::parse::parse;
use super::program::Formula;
use crate::input::Problem;
use crate::time::Track;

pub(crate) struct Variable {
    /// A formula for each of its keys.
    pub(super) track: Track<Arc<Formula>>,
    /// Whether keyframes mention it. That is known before their times can be read.
    pub(super) is_keyed: bool,
    /// Where it is defined, wherever it is used.
    pub(super) seed_and_copy: SeedAndCopy,
    /// In a shot, its index among the film's variables, if it follows the film's keyframes.
    pub(super) in_film: Option<usize>,
    /// Whether a formula of the scene has named it.
    is_named: AtomicBool,
}

/// What `i` and `random` go by at one place in a scene.
#[derive(Clone, Copy, Default)]
pub(crate) struct SeedAndCopy {
    /// That of the nearest layer that has one of its own.
    pub own_seed: Option<u64>,
    /// In the nearest `repeat`, if there is one.
    pub copy_index: Option<usize>,
}

impl Variable {
    pub(crate) fn new(
        track: Track<Arc<Formula>>,
        is_keyed: bool,
        seed_and_copy: SeedAndCopy,
    ) -> Self {
        Self { track, is_keyed, seed_and_copy, in_film: None, is_named: AtomicBool::new(false) }
    }

    /// The same in a shot, taking its values from the film's variable with this index.
    pub(crate) fn following(self, index: usize) -> Self {
        Self { in_film: Some(index), is_keyed: true, ..self }
    }

    /// The indices of the variables that it names at any time.
    fn needs(&self) -> Vec<usize> {
        self.track.extremes().flat_map(|formula| formula.variables().collect::<Vec<_>>()).collect()
    }
}

/// Variables of which none needs itself, however indirectly.
#[derive(Default)]
pub(crate) struct Variables {
    /// In lower case. Of two that are the same, the later one counts.
    names: Vec<String>,
    variables: Vec<Arc<Variable>>,
    /// By their text. A formula of the time is read thousands of times, and parsed once.
    parsed: Mutex<HashMap<String, Arc<Formula>>>,
}

impl Variables {
    /// Fails with the indices of a circle, each of which needs the next and the last the first.
    pub(crate) fn new(names: Vec<String>, variables: Vec<Variable>) -> Result<Self, Vec<usize>> {
        let needs: Vec<_> = variables.iter().map(Variable::needs).collect();
        let mut is_clear = vec![false; needs.len()];
        (0..needs.len())
            .try_for_each(|start| search(start, &needs, &mut Vec::new(), &mut is_clear))?;
        let variables = variables.into_iter().map(Arc::new).collect();
        let all = Self { names, variables, ..Self::default() };
        needs.into_iter().flatten().for_each(|index| all.note_named(index));
        Ok(all)
    }

    /// These and one more, which may name only these.
    pub(crate) fn with(&self, name: &str, variable: Variable) -> Self {
        variable.needs().into_iter().for_each(|index| self.note_named(index));
        let mut all = Self {
            names: self.names.clone(),
            variables: self.variables.clone(),
            ..Self::default()
        };
        all.names.push(name.to_lowercase());
        all.variables.push(Arc::new(variable));
        all
    }

    /// A formula that may name these variables.
    pub(crate) fn parse(&self, text: &str) -> Result<Arc<Formula>, Problem> {
        let mut parsed = self.parsed.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(formula) = parsed.get(text) {
            return Ok(Arc::clone(formula));
        }
        let formula = Arc::new(parse(text, &self.names)?);
        parsed.insert(text.to_owned(), Arc::clone(&formula));
        Ok(formula)
    }

    pub(crate) fn names(&self) -> &[String] {
        &self.names
    }

    /// The index of the variable with this name, if keyframes change it.
    pub(crate) fn keyed(&self, name: &str) -> Option<usize> {
        self.names
            .iter()
            .position(|own| own == name)
            .filter(|&index| self.variables[index].is_keyed)
    }

    pub(crate) fn is_named(&self, name: &str) -> bool {
        let index = self.names.iter().position(|own| own == name);
        index.is_some_and(|index| self.variables[index].is_named.load(Ordering::Relaxed))
    }

    pub(super) fn note_named(&self, index: usize) {
        self.variables[index].is_named.store(true, Ordering::Relaxed);
    }

    pub(super) fn get(&self, index: usize) -> &Variable {
        &self.variables[index]
    }
}

/// Depth-first search for a circle. `path` holds the variables on the way to this one.
fn search(
    index: usize,
    needs: &[Vec<usize>],
    path: &mut Vec<usize>,
    is_clear: &mut [bool],
) -> Result<(), Vec<usize>> {
    if is_clear[index] {
        return Ok(());
    }
    if let Some(start) = path.iter().position(|&earlier| earlier == index) {
        return Err(path.split_off(start));
    }
    path.push(index);
    needs[index].iter().try_for_each(|&next| search(next, needs, path, is_clear))?;
    path.pop();
    is_clear[index] = true;
    Ok(())
}
