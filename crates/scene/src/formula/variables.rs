//! The scene's `vars`.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use super::program::Formula;
use crate::time::Track;

pub(crate) struct Variable {
    /// A formula for each of its keys.
    pub track: Track<Arc<Formula>>,
    /// Whether keyframes mention it. That is known before their times can be read.
    pub is_keyed: bool,
}

impl Variable {
    /// The indices of the variables that it names at any time.
    fn needs(&self) -> Vec<usize> {
        self.track.extremes().flat_map(|formula| formula.variables().collect::<Vec<_>>()).collect()
    }
}

/// Variables of which none needs itself, however indirectly.
#[derive(Default)]
pub(crate) struct Variables {
    /// In lower case.
    names: Vec<String>,
    variables: Vec<Variable>,
    /// Whether a formula of the scene has named each.
    is_named: Vec<AtomicBool>,
}

impl Variables {
    /// Fails with the indices of a circle, each of which needs the next and the last the first.
    pub(crate) fn new(names: Vec<String>, variables: Vec<Variable>) -> Result<Self, Vec<usize>> {
        let needs: Vec<_> = variables.iter().map(Variable::needs).collect();
        let mut is_clear = vec![false; needs.len()];
        (0..needs.len())
            .try_for_each(|start| search(start, &needs, &mut Vec::new(), &mut is_clear))?;
        let is_named = names.iter().map(|_| AtomicBool::new(false)).collect();
        let all = Self { names, variables, is_named };
        needs.into_iter().flatten().for_each(|index| all.note_named(index));
        Ok(all)
    }

    pub(crate) fn names(&self) -> &[String] {
        &self.names
    }

    pub(crate) fn is_named(&self, name: &str) -> bool {
        let index = self.names.iter().position(|own| own == name);
        index.is_some_and(|index| self.is_named[index].load(Ordering::Relaxed))
    }

    pub(super) fn note_named(&self, index: usize) {
        self.is_named[index].store(true, Ordering::Relaxed);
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
