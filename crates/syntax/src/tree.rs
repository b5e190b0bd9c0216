//! A text's values, and where each stands. Places are offsets in bytes.

use std::borrow::Cow;
use std::ops::Range;
use std::rc::Rc;

/// One value.
#[derive(Debug)]
pub struct Node {
    /// Its bytes, without its properties. An empty value stands just after its colon or dash.
    pub span: Range<usize>,
    /// What it is.
    pub body: Body,
    /// How many values it counts as, and how many levels lie below it, with aliases written out.
    pub(crate) size: usize,
    pub(crate) height: usize,
}

/// What a [`Node`] is.
#[derive(Debug)]
pub enum Body {
    /// A word or a text.
    Scalar(Scalar),
    /// The value that its anchor marks.
    Alias(Rc<Node>),
    /// A list or a mapping.
    Collection(Collection),
}

/// A word or a text, as YAML's core schema reads it.
#[derive(Clone, Debug, PartialEq)]
pub enum Scalar {
    /// Nothing, `~` or `null`.
    Null,
    /// Nothing but a comment that looks like a colour, as in `color: #fff`. The span is the colour's.
    UnquotedColor(String),
    /// `true` or `false`.
    Bool(bool),
    /// A whole number of up to 64 bits, with or without a sign.
    Integer(i128),
    /// Any other number.
    Float(f64),
    /// Anything else.
    Text(String),
}

/// A list or a mapping.
#[derive(Debug)]
#[non_exhaustive]
pub struct Collection {
    /// Whether its members have keys.
    pub is_mapping: bool,
    /// How it is written.
    pub form: Form,
    /// In the order written. A merge key (`<<`) is a member like any other.
    pub members: Vec<Member>,
}

/// How a [`Collection`] is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// By indentation.
    Block,
    /// In brackets or braces.
    Flow,
    /// A mapping of one key in a flow list, without braces: `[type: snow]`.
    Pair,
}

/// An item of a list, or a key with its value.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Member {
    /// `None` in a list.
    pub key: Option<Rc<Node>>,
    /// Where its key or dash starts, or in a flow list its value with any properties.
    pub start: usize,
    /// Just after its colon or dash and the value's properties, as far as it has those.
    pub lead_end: usize,
    /// The item, or the key's value.
    pub value: Rc<Node>,
}

impl Node {
    /// Aliases may repeat long texts, so this many bytes of one count as another value.
    const BYTES_PER_VALUE: usize = 64;

    pub(crate) fn new(span: Range<usize>, body: Body) -> Self {
        let (size, height) = match &body {
            Body::Scalar(Scalar::Text(text)) => (1 + text.len() / Self::BYTES_PER_VALUE, 0),
            Body::Scalar(_) => (1, 0),
            Body::Alias(target) => (target.size, target.height),
            Body::Collection(collection) => {
                collection.nodes().fold((1, 0), |(size, height), node| {
                    (size + node.size, height.max(node.height + 1))
                })
            }
        };
        Self { span, body, size, height }
    }

    /// The node itself, or the one that it is an alias of.
    pub fn target(&self) -> &Self {
        if let Body::Alias(target) = &self.body { target } else { self }
    }

    /// The list or mapping that it is, or is an alias of.
    pub fn collection(&self) -> Option<&Collection> {
        if let Body::Collection(collection) = &self.target().body { Some(collection) } else { None }
    }

    /// The scalar that it is, or is an alias of.
    pub fn scalar(&self) -> Option<&Scalar> {
        if let Body::Scalar(scalar) = &self.target().body { Some(scalar) } else { None }
    }

    /// A scalar as text, unless it is nothing. A number has Rust's spelling: `1.5` for `1.50`.
    pub fn text(&self) -> Option<Cow<'_, str>> {
        match self.scalar()? {
            Scalar::Null | Scalar::UnquotedColor(_) => None,
            Scalar::Bool(truth) => Some(truth.to_string().into()),
            Scalar::Integer(number) => Some(number.to_string().into()),
            Scalar::Float(number) => Some(format!("{number:?}").into()),
            Scalar::Text(text) => Some(text.into()),
        }
    }
}

impl Collection {
    /// Its keys and values, in the order written.
    pub fn nodes(&self) -> impl Iterator<Item = &Node> {
        self.members
            .iter()
            .flat_map(|member| member.key.as_deref().into_iter().chain([&*member.value]))
    }
}

impl Member {
    /// Its key as text. It is empty in a list, and for a key that is no word.
    pub fn name(&self) -> Cow<'_, str> {
        self.key.as_ref().and_then(|key| key.text()).unwrap_or_default()
    }

    /// Just after its value.
    pub fn end(&self) -> usize {
        self.value.span.end
    }
}
