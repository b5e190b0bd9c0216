//! The *cascade*: of all that is declared for an element's property, the strongest that can be
//! read wins. Attributes are weakest, then come sheets, then `style`, and then what is `!important`.

use std::collections::BTreeMap;

use resvg::usvg::roxmltree::{Document, NS_XML_URI, Node};

use super::effort::Effort;
use super::properties;
use super::sheet::{self, Sheet};
use super::syntax::{self, Declaration};
use super::variables::{Scope, Variables};
use crate::svg::omissions::Omissions;

const XLINK: &str = "http://www.w3.org/1999/xlink";

/// An element, with its styles worked out.
pub(in crate::svg) struct Styled {
    /// Its own attributes, and those that its styles come to.
    pub attributes: BTreeMap<String, String>,
    /// For the elements inside it.
    pub scope: Scope,
}

pub(in crate::svg) struct Cascade<'a> {
    sheet: Sheet<'a>,
    variables: Variables,
    effort: Effort,
    omissions: &'a Omissions,
}

impl<'a> Cascade<'a> {
    /// What [`Cascade::new`] borrows.
    pub(in crate::svg) fn css_of(document: &Document<'_>) -> String {
        sheet::text_of(document)
    }

    pub(in crate::svg) fn new(css: &'a str, omissions: &'a Omissions) -> Self {
        let sheet = Sheet::read(css, omissions);
        Self { sheet, variables: Variables::default(), effort: Effort::default(), omissions }
    }

    /// Whether it has given up, so that its results are no longer right.
    pub(in crate::svg) fn is_spent(&self) -> bool {
        self.effort.is_spent()
    }

    /// `outer` is the scope of its parent, or of the `use` that shows it.
    pub(in crate::svg) fn style(&mut self, node: Node<'_, '_>, outer: Scope) -> Styled {
        let (mut attributes, weakest) = own_attributes(node);
        let inline = syntax::without_comments(node.attribute("style").unwrap_or_default());
        let inline: Vec<_> = syntax::declarations(&inline).collect();
        let from_sheet = self.sheet.declarations_for(node, &self.effort);
        let mut all: Vec<_> = weakest.iter().chain(from_sheet).chain(&inline).collect();
        all.sort_by_key(|declaration| declaration.is_important);
        if self
            .effort
            .spend(all.iter().map(|one| one.property.len() + one.value.len()).sum())
            .is_none()
        {
            all.clear();
        }

        let (definitions, uses): (Vec<&Declaration>, Vec<_>) =
            all.into_iter().partition(|one| one.is_variable());
        let defined = definitions.into_iter().map(|one| (one.property.clone(), one.value.clone()));
        let scope = self.variables.define(defined.collect(), outer);

        // By property, so that one which a stronger declaration overrules is not named.
        let mut unread = BTreeMap::new();
        for Declaration { property, value, .. } in uses {
            let filled = self.variables.fill_in(value, scope, &self.effort);
            let meant = filled.as_deref().unwrap_or("unset").trim();
            let settings = properties::attributes(node.tag_name().name(), property, meant);
            match (&filled, &settings) {
                (Some(_), Some(_)) => unread.remove(property.as_str()),
                _ => unread.insert(property.as_str(), value),
            };
            for (name, value) in settings.into_iter().flatten() {
                match value {
                    Some(value) => attributes.insert(name.into(), value),
                    None => attributes.remove(name),
                };
            }
        }
        if !attributes.contains_key("transform") {
            unread.remove("transform-box");
        }
        for (property, value) in unread {
            self.omissions.note_declaration(property, value);
        }
        Styled { attributes, scope }
    }
}

/// The attributes that are not about style, and the others as declarations.
fn own_attributes(node: Node<'_, '_>) -> (BTreeMap<String, String>, Vec<Declaration>) {
    let (mut plain, mut declarations) = (BTreeMap::new(), Vec::new());
    for attribute in node.attributes() {
        let (name, value) = (attribute.name(), attribute.value());
        let is_property = properties::kind_of(name).is_some()
            || matches!(name, "transform-box" | "vector-effect" | "onload");
        match (attribute.namespace(), name) {
            (None, "class" | "style" | "xmlns") => {}
            // These are no attributes, and browsers pass over them.
            (None, "font-kerning" | "isolation" | "mix-blend-mode") => {}
            (None, _) if is_property => {
                let (property, value) = (name.into(), value.into());
                declarations.push(Declaration { property, value, is_important: false });
            }
            (None, _) => _ = plain.insert(name.into(), value.into()),
            (Some(XLINK), "href") => _ = plain.entry(name.into()).or_insert_with(|| value.into()),
            (Some(NS_XML_URI), "space") => _ = plain.insert("xml:space".into(), value.into()),
            // An editor's notes.
            (Some(_), _) => {}
        }
    }
    (plain, declarations)
}
