//! What block and flow collections share: properties, scalars, aliases, and the limits.

use std::collections::HashMap;
use std::ops::Range;
use std::rc::Rc;

use crate::cursor::{Cursor, FLOW_SIGNS, ends_word};
use crate::mistake::{
    CIRCULAR, Cause, Mistake, NO_ANCHOR, Parsed, STRAY_COLON, STRAY_DASH, Wording,
};
use crate::rejoin::rejoined;
use crate::scalar::{self, Surroundings};
use crate::tree::{Body, Collection, Form, Member, Node, Scalar};

/// The most lists and mappings that a value may stand in.
pub const MOST_NESTING: usize = 32;

/// The most values in a text, with its aliases written out. Keys count too.
pub const MOST_VALUES: usize = 200_000;

pub(crate) struct Parser<'a> {
    pub cursor: Cursor<'a>,
    /// The lines before the document that start with `%`.
    pub directives: String,
    /// Whether a comment in brackets that looks like a colour is taken for one.
    pub reads_colors: bool,
    /// The comments in brackets that look like colours.
    pub colors: Vec<Range<usize>>,
    /// `None` while the value is still being read.
    anchors: HashMap<&'a str, Option<Rc<Node>>>,
    /// How many collections are open.
    depth: usize,
    /// How many values there have been.
    values: usize,
}

/// What stands before a value.
#[derive(Default)]
pub(crate) struct Properties<'a> {
    anchor: Option<&'a str>,
    /// With its offset.
    tag: Option<(&'a str, usize)>,
    /// Just after the last of them, or with none, after the colon or dash.
    pub end: usize,
}

impl Properties<'_> {
    pub(crate) fn after(end: usize) -> Self {
        Self { end, ..Self::default() }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.anchor.is_none() && self.tag.is_none()
    }
}

impl<'a> Parser<'a> {
    pub(crate) fn new(cursor: Cursor<'a>, reads_colors: bool) -> Self {
        Self {
            cursor,
            directives: String::new(),
            reads_colors,
            colors: Vec::new(),
            anchors: HashMap::new(),
            depth: 0,
            values: 0,
        }
    }

    /// Reads an anchor or a tag, if one is next and the value has none of that kind yet.
    pub(crate) fn property(&mut self, properties: &mut Properties<'a>) -> bool {
        let start = self.cursor.at;
        if properties.anchor.is_none()
            && let Some(name) = name_after('&', &mut self.cursor)
        {
            // An alias inside the value must not mean an earlier anchor of this name.
            self.anchors.insert(name, None);
            properties.anchor = Some(name);
        } else if properties.tag.is_none() && self.cursor.peek() == Some('!') {
            properties.tag = Some((tag(&mut self.cursor), start));
        } else {
            return false;
        }
        properties.end = self.cursor.at;
        true
    }

    /// An alias, or a scalar that is plain or in quotes.
    pub(crate) fn word(
        &mut self,
        properties: Properties<'a>,
        around: Surroundings,
    ) -> Parsed<Member> {
        const RESERVED: &str = "@`%&*!|>";
        let (start, first) = (self.cursor.at, self.cursor.peek().unwrap_or_default());
        if properties.is_empty()
            && let Some(name) = name_after('*', &mut self.cursor)
        {
            let unknown = || Mistake { cause: Cause::NoAnchor(name.into()), ..NO_ANCHOR.at(start) };
            let circular = || Mistake { cause: Cause::NoAnchor(name.into()), ..CIRCULAR.at(start) };
            let target =
                self.anchors.get(name).ok_or_else(unknown)?.clone().ok_or_else(circular)?;
            return self.member(start..self.cursor.at, Body::Alias(target), properties);
        }
        let is_alone = self.cursor.rest().get(1..).is_some_and(ends_word);
        let scalar = match first {
            '"' | '\'' => Scalar::Text(scalar::quoted(&mut self.cursor)?),
            '-' if is_alone => return Err(STRAY_DASH.at(start)),
            '?' if is_alone => return Err(Mistake::reserved(first, start)),
            _ if around.ends_plain(self.cursor.rest()) => return Err(STRAY_COLON.at(start)),
            _ if RESERVED.contains(first) => return Err(Mistake::reserved(first, start)),
            _ if properties.tag.is_some() => Scalar::Text(scalar::plain(&mut self.cursor, around)),
            _ => scalar::typed(scalar::plain(&mut self.cursor, around)),
        };
        self.member(start..self.cursor.at, Body::Scalar(scalar), properties)
    }

    /// A value that is left out.
    pub(crate) fn nothing(&mut self, properties: Properties<'a>) -> Parsed<Member> {
        let scalar =
            if properties.tag.is_some() { Scalar::Text(String::new()) } else { Scalar::Null };
        self.member(properties.end..properties.end, Body::Scalar(scalar), properties)
    }

    /// A list or mapping that starts at the cursor, whose members `read` passes and returns.
    pub(crate) fn collection(
        &mut self,
        properties: Properties<'a>,
        (form, is_mapping): (Form, bool),
        read: impl FnOnce(&mut Self) -> Parsed<Vec<Member>>,
    ) -> Parsed<Member> {
        let start = self.cursor.at;
        self.check_limits(0, start)?;
        self.depth += 1;
        let members = rejoined(read(self)?);
        self.depth -= 1;
        let body = Body::Collection(Collection { is_mapping, form, members });
        self.member(start..self.cursor.at, body, properties)
    }

    /// Gives a value its properties, and counts it. The member has no key, and starts with its value.
    pub(crate) fn member(
        &mut self,
        span: Range<usize>,
        body: Body,
        properties: Properties<'a>,
    ) -> Parsed<Member> {
        let body = match (properties.tag, body) {
            (Some((tag, offset)), Body::Scalar(Scalar::Text(text))) => {
                Body::Scalar(scalar::tagged(text, tag, offset, &self.directives)?)
            }
            // The tag of a collection says nothing, but must be one that could be read.
            (Some((tag, offset)), body) => {
                scalar::tagged(String::new(), tag, offset, &self.directives).map(|_| body)?
            }
            (None, body) => body,
        };
        let (start, value) = (span.start, Rc::new(Node::new(span, body)));
        // The members of a collection have been counted already.
        self.values += if matches!(value.body, Body::Collection(_)) { 1 } else { value.size };
        self.check_limits(value.height, start)?;
        self.anchors.extend(properties.anchor.map(|name| (name, Some(Rc::clone(&value)))));
        Ok(Member { key: None, start, lead_end: properties.end, value })
    }

    /// `height` is how many levels lie below the value at `offset`.
    fn check_limits(&self, height: usize, offset: usize) -> Parsed<()> {
        let (message, hint) = if self.depth + height > MOST_NESTING {
            (
                format!("lists and mappings are nested deeper than the limit of {MOST_NESTING}"),
                "look for brackets that are not closed",
            )
        } else if self.values > MOST_VALUES {
            (
                format!(
                    "the scene has more than the limit of {MOST_VALUES} values, with its aliases \
                     expanded"
                ),
                "use fewer aliases, or put a long system in a file of its own",
            )
        } else {
            return Ok(());
        };
        Err(Mistake { cause: Cause::TooLarge, ..Wording(&message, hint).at(offset) })
    }
}

/// Passes `&name` or `*name`. Before anything else, the sign is more likely the start of a text.
pub(crate) fn name_after<'a>(sign: char, cursor: &mut Cursor<'a>) -> Option<&'a str> {
    let starts_name = |c: char| c.is_alphanumeric() || !c.is_ascii() || "_-".contains(c);
    let is_in_name = |c: char| !c.is_whitespace() && !FLOW_SIGNS.contains(&c) && c != ':';
    let mut ahead = *cursor;
    let name = ahead.eat(sign).then(|| ahead.take(is_in_name))?;
    name.starts_with(starts_name).then(|| {
        *cursor = ahead;
        name
    })
}

/// Passes the tag that is next.
pub(crate) fn tag<'a>(cursor: &mut Cursor<'a>) -> &'a str {
    let is_verbatim = cursor.rest().starts_with("!<");
    cursor.take(|c| !c.is_whitespace() && (is_verbatim || !FLOW_SIGNS.contains(&c)))
}
