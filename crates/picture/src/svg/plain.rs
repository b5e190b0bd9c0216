//! Writes an SVG again as *plain* SVG, which `usvg` reads as a browser reads the original: only
//! elements that are drawn, with their styles worked out and given as attributes.

use std::collections::HashMap;

use resvg::usvg::roxmltree::{Document, Node, NodeId};

use super::css::{Cascade, Scope, Styled, is_only_read_in_style};
use super::omissions::Omissions;
use super::survey::is_svg;
use crate::limits::{Limits, SIMPLIFY};
use crate::problem::Problem;

/// The elements that `usvg` reads, besides the parts of filters, whose names start with `fe`.
const DRAWN: &str = "a circle clipPath defs ellipse filter g image line linearGradient marker mask \
    path pattern polygon polyline radialGradient rect stop svg switch symbol text textPath tref \
    tspan use";

/// Those that show nothing in a browser. `foreignObject` has a warning of its own.
const HARMLESS: &str =
    "color-profile cursor desc font font-face foreignObject metadata style title view";

/// A style that many elements share is written out for each, so the text may grow this many times
/// past the limit for a file.
const GROWTH: u64 = 4;

/// The plain text, and warnings of what it lacks.
pub(super) fn text_of(
    document: &Document<'_>,
    limits: Limits,
) -> Result<(String, impl Iterator<Item = Problem>), Problem> {
    let (css, omissions) = (Cascade::css_of(document), Omissions::default());
    let mut by_id = HashMap::new();
    for node in document.descendants() {
        if let Some(id) = node.attribute("id") {
            by_id.entry(id).or_insert(node);
        }
    }
    let mut writer = Writer {
        cascade: Cascade::new(&css, &omissions),
        omissions: &omissions,
        text: String::new(),
        most_bytes: GROWTH * limits.svg_bytes,
        has_variables: document.input_text().contains("var("),
        by_id,
        copies: Vec::new(),
        copy_numbers: HashMap::new(),
    };
    writer.element(document.root_element(), Scope::default(), Naming::Own)?;
    let text = writer.text;
    Ok((text, omissions.warnings()))
}

/// Which `id` an element is written with.
#[derive(Clone, Copy)]
enum Naming {
    Own,
    /// That of the copy with this number.
    Copy(usize),
    /// None, since it is inside a copy, and the original has it.
    Nameless,
}

struct Writer<'a, 'input> {
    cascade: Cascade<'a>,
    omissions: &'a Omissions,
    text: String,
    most_bytes: u64,
    has_variables: bool,
    by_id: HashMap<&'a str, Node<'a, 'input>>,
    /// What a `use` shows takes its variables from there, so it needs a copy for each scope.
    copies: Vec<(Node<'a, 'input>, Scope)>,
    copy_numbers: HashMap<(NodeId, Scope), usize>,
}

impl<'a, 'input> Writer<'a, 'input> {
    fn element(
        &mut self,
        node: Node<'a, 'input>,
        outer: Scope,
        naming: Naming,
    ) -> Result<(), Problem> {
        let name = node.tag_name().name();
        let is_among = |names: &str| names.split(' ').any(|own| own == name);
        if !is_svg(node) || is_among(HARMLESS) {
            return Ok(());
        }
        if !is_among(DRAWN) && !name.starts_with("fe") {
            self.omissions.note_element(name);
            return Ok(());
        }
        let styled = self.cascade.style(node, outer);
        let scope = styled.scope;
        self.start_tag(name, styled, naming);
        if self.cascade.is_spent() || self.text.len() as u64 > self.most_bytes {
            return Err(Problem::new(
                "has styles that are too many or too long to work out",
                SIMPLIFY,
            ));
        }

        let inner_naming = if matches!(naming, Naming::Own) { naming } else { Naming::Nameless };
        for child in node.children() {
            if child.is_element() {
                self.element(child, scope, inner_naming)?;
            } else if child.is_text() {
                self.escaped(child.text().unwrap_or_default());
            }
        }
        if node.parent_element().is_none() && matches!(naming, Naming::Own) {
            self.all_copies()?;
        }
        self.text += &format!("</{name}>");
        Ok(())
    }

    fn start_tag(&mut self, name: &str, Styled { mut attributes, scope }: Styled, naming: Naming) {
        match naming {
            Naming::Own => {}
            Naming::Copy(number) => _ = attributes.insert("id".into(), id_of_copy(number)),
            Naming::Nameless => _ = attributes.remove("id"),
        }
        if let Some(link) =
            attributes.get_mut("href").filter(|_| name == "use" && self.has_variables)
            && let Some(number) = self.copy_of(link, scope)
        {
            *link = format!("#{}", id_of_copy(number));
        }
        let in_style = attributes.iter().filter(|(name, _)| is_only_read_in_style(name));
        let style: String =
            in_style.map(|(property, value)| format!("{property}:{value};")).collect();
        attributes.extend((!style.is_empty()).then(|| ("style".into(), style)));
        if name == "svg" {
            attributes.insert("xmlns".into(), "http://www.w3.org/2000/svg".into());
        }

        self.text += &format!("<{name}");
        for (name, value) in attributes {
            self.text += &format!(" {name}=\"");
            self.escaped(&value);
            self.text.push('"');
        }
        self.text.push('>');
    }

    /// The number of the copy, for a scope, of what a link leads to.
    fn copy_of(&mut self, link: &str, scope: Scope) -> Option<usize> {
        let target = *self.by_id.get(link.trim().strip_prefix('#')?)?;
        let number = self.copy_numbers.entry((target.id(), scope)).or_insert_with(|| {
            self.copies.push((target, scope));
            self.copies.len() - 1
        });
        Some(*number)
    }

    fn all_copies(&mut self) -> Result<(), Problem> {
        self.text += "<defs>";
        // A copy may ask for more.
        let mut number = 0;
        while let Some(&(node, scope)) = self.copies.get(number) {
            self.element(node, scope, Naming::Copy(number))?;
            number += 1;
        }
        self.text += "</defs>";
        Ok(())
    }

    fn escaped(&mut self, text: &str) {
        for character in text.chars() {
            match character {
                '&' | '<' | '>' | '"' | '\r' => {
                    self.text += &format!("&#{};", u32::from(character));
                }
                _ => self.text.push(character),
            }
        }
    }
}

fn id_of_copy(number: usize) -> String {
    format!("fernfall-copy-{number}")
}
