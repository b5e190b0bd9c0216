//! CSS's variables, or *custom properties*: `--ink: red` defines one for an element and all inside
//! it, and `var(--ink, black)` uses it, with a fallback.

use std::collections::HashMap;

use super::effort::Effort;
use super::syntax;

/// Variables that use one another more deeply than this are taken to do so in a circle.
const MOST_DEPTH: usize = 32;

/// The variables that an element sees. Elements that define none share their parent's.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(in crate::svg) struct Scope(Option<usize>);

#[derive(Default)]
pub(super) struct Variables {
    /// For each scope, what it defines and the scope around it.
    scopes: Vec<(HashMap<String, String>, Scope)>,
}

impl Variables {
    /// `outer`, with these names and values too.
    pub(super) fn define(&mut self, own: HashMap<String, String>, outer: Scope) -> Scope {
        if own.is_empty() {
            return outer;
        }
        self.scopes.push((own, outer));
        Scope(Some(self.scopes.len() - 1))
    }

    /// A value with each `var(…)` replaced. `None` if one has neither a value nor a fallback.
    pub(super) fn fill_in(&self, value: &str, scope: Scope, effort: &Effort) -> Option<String> {
        self.fill_in_at(value, scope, effort, 0)
    }

    fn fill_in_at(
        &self,
        value: &str,
        scope: Scope,
        effort: &Effort,
        depth: usize,
    ) -> Option<String> {
        /// The steps that a call is worth, besides its bytes.
        const CALLING: usize = 20;
        effort.spend(CALLING + value.len()).filter(|()| depth <= MOST_DEPTH)?;
        let (mut filled, mut rest) = (String::new(), value);
        while let Some(start) = syntax::find_call(rest, "var") {
            let (arguments, after) = syntax::bracketed(&rest[start + "var".len()..]);
            let (name, fallback) = syntax::split_once(arguments, &[',']);
            let inner = |value, scope| self.fill_in_at(value, scope, effort, depth + 1);
            let defined =
                self.find(name.trim(), scope, effort).and_then(|(own, home)| inner(own, home));
            filled += &rest[..start];
            filled += &defined.or_else(|| inner(fallback?.trim(), scope))?;
            rest = after;
        }
        Some(filled + rest)
    }

    /// A variable's value, and the scope that defines it.
    fn find(&self, name: &str, mut scope: Scope, effort: &Effort) -> Option<(&str, Scope)> {
        loop {
            effort.spend(name.len())?;
            let (own, outer) = &self.scopes[scope.0?];
            if let Some(value) = own.get(name) {
                return Some((value, scope));
            }
            scope = *outer;
        }
    }
}
