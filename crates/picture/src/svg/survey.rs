//! What is learnt from an SVG's XML before `usvg` writes out its references.

use std::collections::HashMap;

use resvg::usvg::roxmltree::{Document, Node, NodeId};

use crate::limits::SIMPLIFY;
use crate::problem::{Problem, excerpt};

/// Elements inside one another, through references too. Each takes room on the stack.
pub(super) const MOST_DEPTH: usize = 128;

/// An element counts once more for each this many bytes of its attributes and text.
const BYTES_PER_ELEMENT: usize = 1024;

/// Characters in one `text` element. Laying them out takes time by the square of their number.
const MOST_CHARACTERS: u64 = 10_000;

/// How many elements there are once every reference is replaced by what it refers to. Each
/// character of a text counts as one.
pub(super) fn count_elements(document: &Document<'_>) -> Result<u64, Problem> {
    let mut by_id: HashMap<_, Vec<_>> = HashMap::new();
    for node in document.descendants() {
        if let Some(id) = node.attribute("id") {
            // Of several with one id, `usvg` takes the first or the last, by the kind of reference.
            let ends = by_id.entry(id).or_default();
            ends.truncate(1);
            ends.push(node);
        }
    }
    Counter { by_id: &by_id, counts: HashMap::new() }.count(document.root_element(), 0)
}

struct Counter<'a, 'input> {
    by_id: &'a HashMap<&'a str, Vec<Node<'a, 'input>>>,
    counts: HashMap<NodeId, u64>,
}

impl<'a, 'input> Counter<'a, 'input> {
    fn count(&mut self, node: Node<'a, 'input>, depth: usize) -> Result<u64, Problem> {
        if let Some(&count) = self.counts.get(&node.id()) {
            return Ok(count);
        }
        if depth > MOST_DEPTH {
            let what =
                format!("has more than the limit of {MOST_DEPTH} elements inside one another");
            return Err(Problem::new(what, SIMPLIFY));
        }
        // A reference that leads back here adds nothing, as `usvg` drops it.
        self.counts.insert(node.id(), 0);
        let values = node.attributes().map(|attribute| attribute.value()).chain(node.text());
        let mut count = 1 + (values.map(str::len).sum::<usize>() / BYTES_PER_ELEMENT) as u64;
        if node.has_tag_name("text") {
            count += self.characters_of(node)?;
        }
        let by_id = self.by_id;
        let targets = references(node).filter_map(|link| by_id.get(link.strip_prefix('#')?));
        for inner in node.children().filter(Node::is_element).chain(targets.flatten().copied()) {
            count = count.saturating_add(self.count(inner, depth + 1)?);
        }
        self.counts.insert(node.id(), count);
        Ok(count)
    }

    /// With those that a `tref` brings in.
    fn characters_of(&self, text: Node<'a, 'input>) -> Result<u64, Problem> {
        let links =
            text.descendants().filter(|node| node.has_tag_name("tref")).flat_map(references);
        let quoted = links.filter_map(|link| self.by_id.get(link.strip_prefix('#')?)?.first());
        let nodes = [&text].into_iter().chain(quoted).flat_map(Node::descendants);
        let characters = nodes
            .filter(Node::is_text)
            .filter_map(|node| node.text())
            .flat_map(|own| own.trim().chars());
        let count = characters.take(MOST_CHARACTERS as usize + 1).count() as u64;
        if count > MOST_CHARACTERS {
            let what = format!("has a text of more than the limit of {MOST_CHARACTERS} characters");
            return Err(Problem::new(what, "split it into several, or convert it to paths"));
        }
        Ok(count)
    }
}

/// Whether an element is SVG's own, and not a note by an editor.
pub(super) fn is_svg(node: Node<'_, '_>) -> bool {
    node.tag_name().namespace().is_none_or(|name| name.ends_with("/2000/svg"))
}

/// What an element's `href`, and each `url(…)` in its attributes, points to.
fn references<'a>(node: Node<'a, '_>) -> impl Iterator<Item = &'a str> {
    // A link to click on is no part of the picture.
    let is_drawn = is_svg(node) && !node.has_tag_name("a");
    node.attributes().flat_map(move |attribute| {
        let is_link = attribute.name() == "href";
        let link = (is_link && is_drawn).then(|| attribute.value().trim());
        link.into_iter().chain(urls(if is_link { "" } else { attribute.value() }))
    })
}

fn urls(css: &str) -> impl Iterator<Item = &str> {
    let inside = css.split("url(").skip(1).filter_map(|rest| rest.split(')').next());
    inside.map(|url| url.trim().trim_matches(['"', '\'']))
}

/// Warnings about the parts that are left out.
pub(super) fn omissions(document: &Document<'_>) -> impl Iterator<Item = Problem> {
    let styles = document.descendants().filter(|node| node.has_tag_name("style"));
    let mut links = (document.descendants().flat_map(references))
        .chain(styles.filter_map(|style| style.text()).flat_map(urls));
    let is_outside =
        |link: &&str| !(link.is_empty() || link.starts_with('#') || link.starts_with("data:"));
    let link = links.find(is_outside).map(|link| {
        let what = format!("links to `{}`, which is never opened", excerpt(link));
        Problem::new(what, "embed what it links to in the SVG, or show that as a layer of its own")
    });
    // In a `switch`, something else stands in for it.
    let is_lost_html = |node: Node<'_, '_>| {
        node.has_tag_name("foreignObject")
            && !node.parent().is_some_and(|parent| parent.has_tag_name("switch"))
    };
    let html = document.descendants().any(is_lost_html).then(|| {
        let what = "has HTML in a `foreignObject`, which is not drawn";
        Problem::new(what, "export it with plain SVG text, or as a PNG")
    });
    link.into_iter().chain(html)
}
