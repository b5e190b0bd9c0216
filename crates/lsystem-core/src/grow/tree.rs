//! What each symbol does to the turtle, at each depth. Lengths are in the step that a node starts with.

use std::ops::Range;

use kurbo::Vec2;
use rustc_hash::FxHashMap;

use super::circle::{Circle, times};
use super::growth::{Growth, TooDeep};
use crate::system::{PolygonSign, Recolor, Step, System, Token, Word};

/// Bounds the memory and the time that a tree takes.
const MOST_PARTS: usize = 400_000;

/// With random rules, a symbol has so many *variants* in each generation, and each of its places
/// takes one at random. That keeps the tree small, and no repeat meets the eye.
const VARIANTS: u64 = 48;

/// Stands for the axiom where a symbol's index is hashed. It is the same on every target.
const AXIOM: u64 = u64::MAX;

/// A change in the turtle's state.
#[derive(Clone, Copy, Debug)]
pub(super) struct Motion {
    /// How far it has moved, as seen along each of the two headings that it started with.
    pub offsets: [Vec2; 2],
    turns: [u64; 2],
    pub scale: f64,
    is_mirrored: bool,
    pub recolor: Recolor,
}

#[derive(Clone, Debug)]
pub(super) struct Node {
    /// `None` for a *leaf*: a symbol that is not replaced any more.
    pub parts: Option<Range<usize>>,
    pub end: Motion,
    pub segments: f64,
    /// The length of what is drawn.
    pub length: f64,
    /// The length of its *trunk*: the way that it goes outside all brackets.
    pub trunk: f64,
    /// The longest way from its start to a tip.
    pub reach: f64,
    /// No part of it is further from its start.
    pub radius: f64,
    /// The most brackets around a segment.
    pub levels: u32,
    /// For a leaf.
    pub polygon_sign: Option<PolygonSign>,
    pub polygons: f64,
    pub has_dots: bool,
}

/// A node within another.
#[derive(Clone, Debug)]
pub(super) struct Part {
    pub node: usize,
    pub start: Motion,
    /// The turn of each heading, times the scale.
    pub axes: [Vec2; 2],
    /// The brackets around it.
    pub level: u32,
    pub length_before: f64,
    /// Up to it, or to where its branch leaves the trunk.
    pub trunk_before: f64,
    /// The longest way from its end to a tip, within the rule.
    pub reach_after: f64,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Tree {
    pub nodes: Vec<Node>,
    pub parts: Vec<Part>,
}

impl Tree {
    pub(super) fn parts_of(&self, node: &Node) -> &[Part] {
        &self.parts[node.parts.clone().unwrap_or_default()]
    }
}

/// All that a node depends on, besides its symbol.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Context {
    depth_left: u32,
    is_mirrored: bool,
    /// These two stay 0 unless the system is random.
    generation: u32,
    variant: u64,
}

pub(super) struct Builder<'a> {
    system: &'a System,
    growth: Growth,
    circle: Circle,
    is_random: bool,
    known: FxHashMap<(usize, Context), usize>,
    pub tree: Tree,
}

impl<'a> Builder<'a> {
    pub(super) fn new(system: &'a System, growth: Growth) -> Self {
        let (circle, is_random) = (Circle::divided_by(system.divisions), system.is_random());
        Self {
            system,
            growth,
            circle,
            is_random,
            known: FxHashMap::default(),
            tree: Tree::default(),
        }
    }

    /// The node of the axiom at a whole depth.
    pub(super) fn root(&mut self, depth: u32) -> Result<usize, TooDeep> {
        let context = Context { depth_left: depth, is_mirrored: false, generation: 0, variant: 0 };
        self.word(&self.system.axiom, AXIOM, context)
    }

    fn symbol(&mut self, index: usize, mut context: Context) -> Result<usize, TooDeep> {
        let symbol = &self.system.symbols[index];
        let is_leaf = symbol.rules.is_empty() || context.depth_left == 0;
        if is_leaf {
            context = Context { depth_left: 0, generation: 0, variant: 0, ..context };
        }
        if let Some(&node) = self.known.get(&(index, context)) {
            return Ok(node);
        }
        let node = if is_leaf {
            self.add(Node {
                polygon_sign: symbol.polygon_sign,
                polygons: f64::from(symbol.polygon_sign == Some(PolygonSign::Open)),
                has_dots: symbol.polygon_sign == Some(PolygonSign::Dot),
                ..Node::leaf(symbol.step, context.is_mirrored)
            })?
        } else {
            let word = self.choose(index, context);
            self.word(
                word,
                index as u64,
                Context { depth_left: context.depth_left - 1, ..context },
            )?
        };
        self.known.insert((index, context), node);
        Ok(node)
    }

    /// The variants are spread evenly over the rules' weights. The choice does not depend on the
    /// depth, so a plant keeps its shape as it grows.
    fn choose(&self, symbol: usize, context: Context) -> &'a Word {
        let rules = &self.system.symbols[symbol].rules;
        let shift = (self.hash([symbol as u64, context.generation.into()]) >> 11) as f64
            / (1_u64 << 53) as f64;
        let total: f64 = rules.iter().map(|(weight, _)| weight).sum();
        let mut left = (context.variant as f64 + shift) / VARIANTS as f64 * total;
        let is_chosen = |(weight, _): &&(f64, Word)| {
            left -= weight;
            left < 0.0
        };
        &rules.iter().find(is_chosen).unwrap_or(&rules[0]).1
    }

    /// With the finaliser of SplitMix64.
    fn hash<const N: usize>(&self, numbers: [u64; N]) -> u64 {
        numbers.into_iter().fold(self.growth.seed, |hash, number| {
            let mixed = hash.wrapping_add(number).wrapping_add(0x9e37_79b9_7f4a_7c15);
            let mixed = (mixed ^ mixed >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
            let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
            mixed ^ mixed >> 31
        })
    }

    /// The node of a word that replaces the symbol `owner`. Its symbols have `depth_left`.
    fn word(&mut self, word: &Word, owner: u64, context: Context) -> Result<usize, TooDeep> {
        let mut node = Node::leaf(None, context.is_mirrored);
        let (mut turtle, mut stack, mut parts) = (node.end, Vec::new(), Vec::new());
        for (place, &token) in (0..).zip(word) {
            match token {
                Token::Push => stack.push(turtle),
                Token::Pop => turtle = stack.pop().expect("brackets were checked"),
                Token::Symbol(symbol) => {
                    let mut inner = Context { is_mirrored: turtle.is_mirrored, ..context };
                    if self.is_random {
                        inner.generation += 1;
                        inner.variant =
                            self.hash([owner, inner.generation.into(), context.variant, place])
                                % VARIANTS;
                    }
                    let child = self.symbol(symbol, inner)?;
                    let part = Part {
                        node: child,
                        start: turtle,
                        axes: turtle.turns.map(|turn| self.circle.direction(turn) * turtle.scale),
                        level: stack.len() as u32,
                        length_before: node.length,
                        trunk_before: node.trunk,
                        reach_after: 0.0,
                    };
                    node.include(&part, &self.tree.nodes[child]);
                    turtle = self.after(&part);
                    parts.push(part);
                }
                order => self.obey(order, &mut turtle),
            }
        }
        // `@3@I3` must leave the step exactly as it was, or the error would multiply with depth.
        if (turtle.scale - 1.0).abs() < 1e-13 {
            turtle.scale = 1.0;
        }
        node.end = turtle;
        node.radius = node.radius.max(turtle.distance());
        node.reach = self.measure_reaches(word, &mut parts);
        node.parts = Some(self.tree.parts.len()..self.tree.parts.len() + parts.len());
        self.tree.parts.append(&mut parts);
        self.add(node)
    }

    fn add(&mut self, node: Node) -> Result<usize, TooDeep> {
        let numbers =
            [node.segments, node.polygons, node.length, node.reach, node.radius, node.end.scale];
        if self.tree.parts.len() > MOST_PARTS || !numbers.iter().all(|number| *number < 1e140) {
            return Err(TooDeep);
        }
        self.tree.nodes.push(node);
        Ok(self.tree.nodes.len() - 1)
    }

    fn obey(&self, order: Token, turtle: &mut Motion) {
        let Growth { angle, lean, .. } = self.growth;
        let (circle, left) = (self.circle, if turtle.is_mirrored { -1.0 } else { 1.0 });
        let mut turn =
            |heading: usize, by: u64| turtle.turns[heading] = circle.sum(turtle.turns[heading], by);
        match (order, self.system.divisions) {
            (Token::Left, _) => turn(0, circle.sum(circle.angle(left * angle), circle.angle(lean))),
            (Token::Right, _) => {
                turn(0, circle.sum(circle.angle(-left * angle), circle.angle(lean)));
            }
            (Token::TurnAround, 1) => turn(0, circle.share(1, 2)),
            // Fractint rounds down to a whole number of its turns.
            (Token::TurnAround, divisions) => turn(0, circle.share(divisions / 2, divisions)),
            (Token::Veer(degrees), _) => turn(1, circle.angle(left * degrees)),
            (Token::Mirror, _) => turtle.is_mirrored ^= true,
            (Token::Scale(factor), _) => turtle.scale *= factor,
            (Token::Recolor(next), _) => turtle.recolor = turtle.recolor.then(next),
            (Token::Symbol(_) | Token::Push | Token::Pop, _) => unreachable!("`word` handles them"),
        }
    }

    /// The turtle at the end of a part.
    fn after(&self, Part { node, start, axes, .. }: &Part) -> Motion {
        let own = self.tree.nodes[*node].end;
        Motion {
            offsets: [0, 1].map(|i| start.offsets[i] + times(own.offsets[i], axes[i])),
            turns: [0, 1].map(|i| self.circle.sum(start.turns[i], own.turns[i])),
            scale: start.scale * own.scale,
            is_mirrored: own.is_mirrored,
            recolor: start.recolor.then(own.recolor),
        }
    }

    /// Goes back from the tips, fills in each part's `reach_after`, and returns the word's reach.
    fn measure_reaches(&self, word: &Word, parts: &mut [Part]) -> f64 {
        let (mut reach, mut outer, mut parts) = (0.0_f64, Vec::new(), parts.iter_mut().rev());
        for token in word.iter().rev() {
            match token {
                Token::Pop => outer.push(std::mem::take(&mut reach)),
                Token::Push => reach = reach.max(outer.pop().expect("brackets were checked")),
                Token::Symbol(_) => {
                    let part = parts.next().expect("each symbol has a part");
                    let (node, scale) = (&self.tree.nodes[part.node], part.start.scale);
                    part.reach_after = reach;
                    reach = (node.reach * scale).max(node.trunk * scale + reach);
                }
                _ => {}
            }
        }
        reach
    }
}

impl Motion {
    /// The furthest that it can have moved, however the two headings lie to each other.
    fn distance(&self) -> f64 {
        self.offsets.iter().map(|offset| offset.hypot2().sqrt()).sum()
    }
}

impl Node {
    fn leaf(step: Option<Step>, is_mirrored: bool) -> Self {
        let moves_along = |heading| f64::from(step.is_some_and(|step| step.heading == heading));
        let (moved, drawn) =
            (f64::from(step.is_some()), f64::from(step.is_some_and(|step| step.draws)));
        let offsets = [0, 1].map(|heading| Vec2::new(moves_along(heading), 0.0));
        let end =
            Motion { offsets, turns: [0; 2], scale: 1.0, is_mirrored, recolor: Recolor::Add(0) };
        Self {
            parts: None,
            end,
            segments: drawn,
            length: drawn,
            trunk: moved,
            reach: moved,
            radius: moved,
            levels: 0,
            polygon_sign: None,
            polygons: 0.0,
            has_dots: false,
        }
    }

    fn include(&mut self, part: &Part, child: &Self) {
        let scale = part.start.scale;
        self.segments += child.segments;
        self.polygons += child.polygons;
        self.has_dots |= child.has_dots;
        self.length += child.length * scale;
        self.radius = self.radius.max(part.start.distance() + child.radius * scale);
        if part.level == 0 {
            self.trunk += child.trunk * scale;
        }
        if child.segments > 0.0 {
            self.levels = self.levels.max(part.level + child.levels);
        }
    }
}
