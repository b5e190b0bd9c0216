//! No module depends on itself by way of others, and neither does any folder.

use std::collections::{BTreeMap, BTreeSet};

use syn::visit::{self, Visit};

use crate::sources::{Modules, Names, arguments, crates, made_up, names_of};

/// The paths that one file mentions, as written. Its tests are left out.
#[derive(Default)]
struct Mentions {
    paths: Vec<Names>,
    /// What each `use` brings in, by the name that it then has.
    imports: BTreeMap<String, Names>,
}

impl Mentions {
    fn add_use(&mut self, tree: &syn::UseTree, mut path: Names, is_reexport: bool) {
        let (original, name) = match tree {
            syn::UseTree::Path(step) => {
                path.push(step.ident.to_string());
                return self.add_use(&step.tree, path, is_reexport);
            }
            syn::UseTree::Group(group) => {
                return group.items.iter().for_each(|t| self.add_use(t, path.clone(), is_reexport));
            }
            syn::UseTree::Glob(_) => return self.paths.push(path),
            syn::UseTree::Name(name) => (&name.ident, &name.ident),
            syn::UseTree::Rename(rename) => (&rename.ident, &rename.rename),
        };
        path.extend((original != "self").then(|| original.to_string()));
        let name = if name == "self" { path[path.len() - 1].clone() } else { name.to_string() };
        let is_of_a_child = !["crate", "super"].contains(&path[0].as_str());
        self.paths.extend((!(is_reexport && is_of_a_child)).then(|| path.clone()));
        self.imports.insert(name, path);
    }
}

impl Visit<'_> for Mentions {
    fn visit_item_use(&mut self, item: &syn::ItemUse) {
        self.add_use(&item.tree, Vec::new(), !matches!(item.vis, syn::Visibility::Inherited));
    }

    fn visit_item_mod(&mut self, _: &syn::ItemMod) {}

    fn visit_visibility(&mut self, _: &syn::Visibility) {}

    fn visit_path(&mut self, path: &syn::Path) {
        self.paths.extend((path.segments.len() > 1).then(|| names_of(path)));
        visit::visit_path(self, path);
    }

    fn visit_macro(&mut self, call: &syn::Macro) {
        arguments(call).iter().for_each(|argument| self.visit_expr(argument));
    }
}

struct Crate(BTreeMap<Names, Mentions>);

impl Crate {
    fn new(modules: &Modules) -> Self {
        let mentions = |file: &syn::File| {
            let mut mentions = Mentions::default();
            mentions.visit_file(file);
            mentions
        };
        Self(modules.iter().map(|(names, file)| (names.clone(), mentions(file))).collect())
    }

    /// The module that defines what `path` names in `module`, through any re-exports but the
    /// crate root's. What is not in this crate counts as the module's own.
    fn home(&self, module: &[String], path: &[String]) -> Names {
        let Some((first, rest)) = path.split_first() else { return module.to_vec() };
        let child = [module, std::slice::from_ref(first)].concat();
        match (first.as_str(), self.0[module].imports.get(first)) {
            ("crate", _) if !rest.is_empty() && !self.0.contains_key(&rest[..1]) => Vec::new(),
            ("crate", _) => self.home(&[], rest),
            ("super", _) => self.home(&module[..module.len() - 1], rest),
            ("self", _) => self.home(module, rest),
            _ if self.0.contains_key(&child) && !rest.is_empty() => self.home(&child, rest),
            (_, Some(import)) if import[0] != *first || import.len() > 1 && rest.is_empty() => {
                self.home(module, &[import, rest].concat())
            }
            _ if self.0.contains_key(&child) => child,
            _ => module.to_vec(),
        }
    }

    /// What each file uses, and what each folder or file uses of those beside it.
    fn dependencies(&self) -> BTreeMap<String, BTreeSet<String>> {
        let mut uses: BTreeMap<_, BTreeSet<_>> = BTreeMap::new();
        let file = |names: &[String]| format!("crate::{}", names.join("::"));
        for (module, mentions) in &self.0 {
            for home in mentions.paths.iter().map(|path| self.home(module, path)) {
                if home != *module {
                    uses.entry(file(module)).or_default().insert(file(&home));
                }
                // The root holds every module, so whatever imports from it is in a circle.
                if home.is_empty() && !module.is_empty() {
                    uses.entry(file(&home)).or_default().insert(file(module));
                }
                if let Some(fork) = module.iter().zip(&home).position(|(a, b)| a != b) {
                    let [from, to] = [module, &home].map(|names| file(&names[..=fork]) + "::*");
                    uses.entry(from).or_default().insert(to);
                }
            }
        }
        uses
    }
}

/// Every dependency that lies on a circle.
fn circles(modules: &Modules) -> Vec<String> {
    let uses = Crate::new(modules).dependencies();
    let leads_to = |start: &String, goal: &String| {
        let (mut seen, mut pending) = (BTreeSet::new(), vec![start]);
        while let Some(module) = pending.pop() {
            pending
                .extend(uses.get(module).into_iter().flatten().filter(|&next| seen.insert(next)));
        }
        seen.contains(goal)
    };
    let edges = uses.iter().flat_map(|(from, all)| all.iter().map(move |to| (from, to)));
    edges
        .filter(|(from, to)| leads_to(to, from))
        .map(|(from, to)| format!("{from} uses {to}"))
        .collect()
}

#[test]
fn no_crate_has_a_circle_of_imports() {
    let circles = crates().into_iter().flat_map(|(name, modules)| {
        circles(&modules).into_iter().map(move |edge| format!("{name}: {edge}"))
    });
    let circles: Vec<_> = circles.collect();
    assert!(circles.is_empty(), "{circles:#?}");
}

#[test]
fn every_kind_of_circle_is_found() {
    let has_circle =
        |files: &[_]| !circles(&made_up(&[&[("", "pub use a::A;")], files].concat())).is_empty();
    let reexporting = ("a", "pub use x::X; pub use y::Y;");
    assert!(!has_circle(&[reexporting, ("a::x", "use super::Y;"), ("a::y", "use std::fmt;")]));
    assert!(has_circle(&[reexporting, ("a::x", "use super::Y;"), ("a::y", "use super::X;")]));
    assert!(has_circle(&[("a", "use crate::b::B;"), ("b", "fn f() { g!(crate::a::f()) }")]));
    assert!(has_circle(&[("a", "fn f() { x::g() }"), ("a::x", "use super::{self as a, f};")]));
    assert!(has_circle(&[("a", ""), ("b", "use crate::A;")]), "through the root");
    let by_folder =
        [reexporting, ("a::x", "use crate::b::B;"), ("a::y", ""), ("b", "use crate::a::Y;")];
    assert!(has_circle(&by_folder));
}
