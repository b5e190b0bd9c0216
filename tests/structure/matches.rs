//! Outside `scene`, a `match` on one of a frame's enums needs a wildcard arm, so the compiler does
//! not notice a variant that has been forgotten.

use std::collections::{BTreeMap, BTreeSet};

use syn::visit::{self, Visit};

use crate::sources::{Modules, arguments, crates, made_up, names_of};

/// The variants of each enum, by its name.
type Variants = BTreeMap<String, BTreeSet<String>>;

fn enums_of_a_frame(scene: &Modules) -> Variants {
    let files = scene.iter().filter(|(names, _)| names.first().is_some_and(|name| name == "frame"));
    let variants = |item: &syn::Item| {
        let syn::Item::Enum(item) = item else { return None };
        Some((item.ident.to_string(), item.variants.iter().map(|v| v.ident.to_string()).collect()))
    };
    files.flat_map(|(_, file)| &file.items).filter_map(variants).collect()
}

/// What the patterns of one `match` name.
#[derive(Default)]
struct Named(Variants);

impl Visit<'_> for Named {
    fn visit_path(&mut self, path: &syn::Path) {
        if let [.., name, variant] = &names_of(path)[..] {
            self.0.entry(name.clone()).or_default().insert(variant.clone());
        }
    }
}

struct Search<'a> {
    enums: &'a Variants,
    forgotten: Vec<String>,
}

impl Visit<'_> for Search<'_> {
    fn visit_expr_match(&mut self, expression: &syn::ExprMatch) {
        let mut named = Named::default();
        expression.arms.iter().for_each(|arm| named.visit_pat(&arm.pat));
        for (name, variants) in &named.0 {
            let missing = self.enums.get(name).into_iter().flat_map(|all| all.difference(variants));
            self.forgotten.extend(missing.map(|variant| format!("{name}::{variant}")));
        }
        visit::visit_expr_match(self, expression);
    }

    fn visit_macro(&mut self, call: &syn::Macro) {
        arguments(call).iter().for_each(|argument| self.visit_expr(argument));
    }
}

fn forgotten(modules: &Modules, enums: &Variants) -> Vec<String> {
    let in_file = |(names, file): (&Vec<String>, &syn::File)| {
        let mut search = Search { enums, forgotten: Vec::new() };
        search.visit_file(file);
        search
            .forgotten
            .iter()
            .map(|variant| format!("{}: {variant}", names.join("::")))
            .collect::<Vec<_>>()
    };
    modules.iter().flat_map(in_file).collect()
}

#[test]
fn every_match_on_a_frame_names_every_variant() {
    let crates = crates();
    let enums = enums_of_a_frame(&crates["scene"]);
    assert_eq!(forgotten(&crates["render"], &enums), [""; 0]);

    let careless = made_up(&[("a", "fn f() { match t { Tone::Log | Tone::Flat => 1, _ => 2 } }")]);
    assert_eq!(forgotten(&careless, &enums), ["a: Tone::Linear"]);
}
