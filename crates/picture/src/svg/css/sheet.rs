//! The rules of a file's `style` elements, and which of them apply to an element.

use std::collections::HashMap;

use resvg::usvg::roxmltree::{Document, Node};
use simplecss::{AttributeOperator, PseudoClass, Selector, SelectorToken, SelectorTokenizer};

use super::effort::Effort;
use super::syntax::{self, Declaration};
use crate::svg::omissions::Omissions;

/// `simplecss` lacks `:root`. It is given as this attribute, which weighs the same.
const IS_ROOT: &str = "is-the-root";

/// Rules such as `@media` inside one another.
const MOST_NESTING: usize = 8;

/// Matching takes room on the stack for each part of a selector.
const LONGEST_SELECTOR: usize = 1000;

/// The text of all the sheets in a file, which [`Sheet`] borrows.
pub(super) fn text_of(document: &Document<'_>) -> String {
    let is_css = |kind: &str| kind.is_empty() || kind.eq_ignore_ascii_case("text/css");
    let mut css = String::new();
    for style in document.descendants().filter(|node| node.has_tag_name("style")) {
        let media = style.attribute("media").filter(|media| !media.trim().is_empty());
        if style.attribute("type").is_none_or(is_css) {
            let texts = style.children().filter(Node::is_text).filter_map(|node| node.text());
            let own = syntax::without_comments(&texts.collect::<String>());
            css += &format!("@media {} {{{own}}}", media.unwrap_or("all"));
        }
    }
    css.replace(":root", &format!("[{IS_ROOT}]"))
}

#[derive(Default)]
pub(super) struct Sheet<'a> {
    blocks: Vec<Vec<Declaration>>,
    /// By a class or an id that an element must have, or else by "". So few are tried for each.
    rules: HashMap<&'a str, Vec<Rule<'a>>>,
}

struct Rule<'a> {
    selector: Selector<'a>,
    /// Its declarations' index. Later blocks win ties.
    block: usize,
    /// Rules inside `@layer` lose to all the others.
    is_unlayered: bool,
}

impl<'a> Sheet<'a> {
    pub(super) fn read(css: &'a str, omissions: &Omissions) -> Self {
        let mut sheet = Self::default();
        sheet.add(css, true, 0, omissions);
        sheet
    }

    fn add(&mut self, css: &'a str, is_unlayered: bool, nesting: usize, omissions: &Omissions) {
        for (prelude, block) in syntax::rules(css) {
            let Some(at_rule) = prelude.strip_prefix('@') else {
                self.add_rule(prelude, block, is_unlayered, omissions);
                continue;
            };
            let at_rule = at_rule.to_ascii_lowercase();
            match applies(&at_rule).filter(|_| nesting < MOST_NESTING) {
                Some(true) => {
                    let is_unlayered = is_unlayered && !at_rule.starts_with("layer");
                    self.add(block, is_unlayered, nesting + 1, omissions);
                }
                Some(false) => {}
                None => omissions.note(prelude),
            }
        }
    }

    fn add_rule(
        &mut self,
        selectors: &'a str,
        block: &str,
        is_unlayered: bool,
        omissions: &Omissions,
    ) {
        for text in syntax::split(selectors, &[',']) {
            match Selector::parse(text).filter(|_| text.len() <= LONGEST_SELECTOR) {
                Some(selector) => {
                    let rule = Rule { selector, block: self.blocks.len(), is_unlayered };
                    self.rules.entry(required_name(text)).or_default().push(rule);
                }
                None => omissions.note(&text.replace(&format!("[{IS_ROOT}]"), ":root")),
            }
        }
        self.blocks.push(syntax::declarations(block).collect());
    }

    /// The declarations for an element, the weakest first, with no regard to `!important`.
    pub(super) fn declarations_for(
        &self,
        node: Node<'_, '_>,
        effort: &Effort,
    ) -> Vec<&Declaration> {
        let classes = node.attribute("class").unwrap_or_default().split_whitespace();
        let mut names: Vec<_> = classes.chain(node.attribute("id")).chain([""]).collect();
        names.sort_unstable();
        names.dedup();
        let mut rules: Vec<_> =
            (names.into_iter().filter_map(|name| self.rules.get(name)).flatten())
                .take_while(|rule| effort.spend(1 + self.blocks[rule.block].len()).is_some())
                .filter(|rule| rule.selector.matches(&Element { node, effort }))
                .collect();
        rules.sort_by_key(|rule| (rule.is_unlayered, rule.selector.specificity(), rule.block));
        rules.into_iter().flat_map(|rule| &self.blocks[rule.block]).collect()
    }
}

/// Whether the rules inside an at-rule apply, on a screen with a light theme. `None` if that is not
/// known, or the rule does something else.
fn applies(at_rule: &str) -> Option<bool> {
    let name_end = at_rule.find([' ', '(', '\t', '\n', '"', '\'']).unwrap_or(at_rule.len());
    let (name, condition) = at_rule.split_at(name_end);
    match name {
        "media" => {
            let answers: Option<Vec<_>> =
                syntax::split(condition, &[',']).map(is_our_medium).collect();
            Some(answers?.contains(&true))
        }
        // What is asked about is then used, and a declaration that is not read is named.
        "supports" => Some(!condition.trim_start().starts_with("not")),
        "layer" => Some(true),
        // A font or an animation is named where it is used.
        "charset" | "namespace" | "page" | "font-face" | "keyframes" => Some(false),
        // For one browser only.
        _ if name.starts_with('-') => Some(false),
        _ => None,
    }
}

fn is_our_medium(query: &str) -> Option<bool> {
    let answer = |term: &str| match term.replace(char::is_whitespace, "").as_str() {
        "only" | "and" | "all" | "screen" | "(prefers-color-scheme:light)" => Some(true),
        term if term.ends_with(":no-preference)") => Some(true),
        term if term == "print" || term.starts_with("(prefers-") => Some(false),
        "(forced-colors:active)" | "(color-gamut:p3)" => Some(false),
        _ => None,
    };
    syntax::words(query).try_fold(true, |so_far, term| Some(answer(term)? && so_far))
}

/// A class or an id in a selector's last part, or else "".
fn required_name(selector: &str) -> &str {
    SelectorTokenizer::from(selector).map_while(Result::ok).fold("", |name, token| match token {
        SelectorToken::ClassSelector(own) | SelectorToken::IdSelector(own) => own,
        SelectorToken::DescendantCombinator
        | SelectorToken::ChildCombinator
        | SelectorToken::AdjacentCombinator => "",
        _ => name,
    })
}

#[derive(Clone, Copy)]
struct Element<'a, 'input> {
    node: Node<'a, 'input>,
    effort: &'a Effort,
}

impl simplecss::Element for Element<'_, '_> {
    fn parent_element(&self) -> Option<Self> {
        self.effort.spend(1)?;
        Some(Self { node: self.node.parent_element()?, ..*self })
    }

    fn prev_sibling_element(&self) -> Option<Self> {
        self.effort.spend(1)?;
        Some(Self { node: self.node.prev_sibling_element()?, ..*self })
    }

    fn has_local_name(&self, name: &str) -> bool {
        self.node.tag_name().name() == name
    }

    fn attribute_matches(&self, name: &str, operator: AttributeOperator<'_>) -> bool {
        if name == IS_ROOT {
            return self.node.parent_element().is_none();
        }
        let Some(value) = self.node.attribute(name) else { return false };
        self.effort.spend(value.len()).is_some() && operator.matches(value)
    }

    /// Nothing is hovered over or has been visited.
    fn pseudo_class_matches(&self, class: PseudoClass<'_>) -> bool {
        class == PseudoClass::FirstChild && self.node.prev_sibling_element().is_none()
    }
}
