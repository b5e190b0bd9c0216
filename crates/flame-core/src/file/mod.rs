//! `.flame` files, as flam3, Apophysis, Fractorium, JWildfire and others save them.
//!
//! A file is a *pack* of any number of flames. Each is read by itself, so a bad one does not spoil
//! the rest. What cannot be drawn as its author saw it is an error or a warning, never silent.
//!
//! ```
//! let pack = r#"<flames><flame name="half" size="200 100" scale="50">
//!   <xform weight="1" coefs="0.5 0 0 0.5 0 0" spherical="1"/><color index="0" rgb="255 0 0"/>
//! </flame></flames>"#;
//! let entry = flame_core::file::entries(pack).next().unwrap();
//! assert_eq!(entry.name().as_deref(), Some("half"));
//! assert_eq!(entry.read().unwrap().flame.camera.window.width(), 4.0);
//! ```

mod colors;
mod dialect;
mod heights;
mod hex;
mod known;
mod motions;
mod omissions;
mod problem;
mod ranges;
mod saved;
mod settings;
mod tone;
mod variations;
mod xform;
mod xml;

use std::ops::Range;

use dialect::Dialect;
use omissions::Omissions;
pub use problem::Problem;
pub use saved::Saved;
use xml::{Tag, Tags};

/// One flame of a pack, not yet read.
#[derive(Clone, Debug)]
pub struct Entry<'a> {
    text: &'a str,
    range: Range<usize>,
}

/// The flames in a file's text, under whatever root.
pub fn entries(text: &str) -> impl Iterator<Item = Entry<'_>> {
    let mut starts = xml::starts_of(text, &["flame", "jwf-flame"]).peekable();
    std::iter::from_fn(move || {
        let start = starts.next()?;
        Some(Entry { text, range: start..starts.peek().copied().unwrap_or(text.len()) })
    })
}

impl<'a> Entry<'a> {
    /// Where it begins, in bytes from the start of the file.
    pub fn offset(&self) -> usize {
        self.range.start
    }

    /// Its name, if it has one.
    pub fn name(&self) -> Option<String> {
        let name = self.tags().next()?.ok()?.get("name")?.text();
        Some(name.trim().to_owned()).filter(|name| !name.is_empty())
    }

    /// The flame, or the reason why it cannot be drawn.
    pub fn read(&self) -> Result<Saved, Problem> {
        let (head, children) = self.element()?;
        let dialect = Dialect::of(&head);
        let (mut warnings, mut omissions) = (Vec::new(), Omissions::default());
        let viewpoint = settings::viewpoint(&head, dialect)?;
        let mut flame = xform::read_all(&head, &children, viewpoint, dialect, &mut omissions)?;
        warnings.extend(xform::dead_end(&flame, &head));
        flame.palette = colors::read(&head, &children, &mut warnings)?;
        let mut saved = settings::read(&head, flame, dialect, warnings)?;
        omissions.add_unheeded(&head, &children);
        saved.warnings.extend(omissions.into_warnings());
        saved.flame.check().map_err(|error| {
            Problem::new(head.offset, error.to_string(), "mend it in the program that made it")
        })?;
        Ok(saved)
    }

    fn tags(&self) -> Tags<'a> {
        Tags::new(&self.text[..self.range.end], self.range.start)
    }

    /// The opening tag, and all the opening tags inside the element.
    fn element(&self) -> Result<(Tag<'a>, Vec<Tag<'a>>), Problem> {
        /// Far more than the maps and colours of any flame.
        const MOST_TAGS: usize = 20_000;
        let cut_short = || {
            let hint = "the file may have been cut short; copy or download it again";
            Problem::new(self.offset(), "this flame has no `</flame>` to end it", hint)
        };
        let mut tags = self.tags();
        let head = tags.next().ok_or_else(cut_short)??;
        let mut children = Vec::new();
        if head.is_empty {
            return Ok((head, children));
        }
        loop {
            let tag = tags.next().ok_or_else(cut_short)??;
            match tag.name.strip_prefix('/') {
                Some(closed) if closed.eq_ignore_ascii_case(head.name) => break,
                // A sheep carries its whole family tree in these.
                None if !tag.is("edit") => children.push(tag),
                _ => {}
            }
            if children.len() > MOST_TAGS {
                let message = format!("this flame has more than {MOST_TAGS} elements");
                return Err(Problem::new(head.offset, message, "is this a flame file?"));
            }
        }
        Ok((head, children))
    }
}
