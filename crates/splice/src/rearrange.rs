//! Changes that keep a value as it is, and give it another place, key or spelling.

use std::ops::Range;

use serde_json::Value as Json;
use syntax::{Body, Node};

use crate::apply::{Editor, read};
use crate::edit::{Error, Scope, Step};
use crate::lines::{column, line_end};
use crate::resolve::{get, is_same, parse, to_json};

/// Moves an item with its comments to another place in its list, or in another. `to` is the path
/// that a new item would be given there while this one is still in its old place.
pub fn move_item(file: &[u8], from: &[Step], to: &[Step]) -> Result<Vec<u8>, Error> {
    let (Some((&Step::Index(index), list)), false) = (to.split_last(), is_inside(to, from)) else {
        return Err(Error::NoSuchValue);
    };
    // An anchor might come to stand after its alias, or an alias before its anchor.
    let mut editor = Editor::new(&unshare(file, from)?, Scope::Own);
    let values = read(&editor.text)?;
    let (Some(value), Some(Json::Array(items))) = (get(&values, from), get(&values, list)) else {
        return Err(Error::NoSuchValue);
    };
    if index > items.len() {
        return Err(Error::NoSuchValue);
    }
    editor.detach(list, &values)?;
    editor.paste_item(from, to, value, items.is_empty())?;
    if matches!(read(&editor.text), Err(Error::NoAnchor(_))) {
        return move_item(&write_out_aliases_in(file, from)?, from, to);
    }
    if !get(&read(&editor.text)?, to).is_some_and(|found| is_same(found, value)) {
        return Err(Error::Unfaithful);
    }
    let mut from = from.to_vec();
    if let (true, Some(Step::Index(own))) = (from.starts_with(list), from.get_mut(list.len())) {
        *own += usize::from(*own >= index);
    }
    editor.remove(&from)?;
    Ok(editor.bytes())
}

fn is_inside(path: &[Step], outer: &[Step]) -> bool {
    path.len() > outer.len() && path.starts_with(outer)
}

impl Editor {
    /// Copies the item at `from`, which is `value`, to `to`.
    fn paste_item(
        &mut self,
        from: &[Step],
        to: &[Step],
        value: &Json,
        is_empty: bool,
    ) -> Result<(), Error> {
        let Some((&Step::Index(index), list)) = to.split_last() else {
            return Err(Error::NoSuchValue);
        };
        let (is_block, owner) = self.look_at(list, |layout, index| {
            let member = &layout.members()[index];
            let form = member.value.collection().map(|list| list.form);
            let owner = layout.is_block().then(|| (member.lead_end..member.end(), member.start));
            (form == Some(syntax::Form::Block), owner)
        })?;
        // An empty list has no form worth keeping, and as a block it takes an item of any form.
        let owner = owner.filter(|_| is_empty);
        let in_flow = (!is_block && owner.is_none()).then_some(value);
        let clipping = self.look_at(from, |layout, index| layout.copy(index, in_flow))?;
        if let Some((brackets, key)) = owner {
            let dash = self.style.new_line(column(&self.text, key) + 2) + "-";
            self.text.insert_str(line_end(&self.text, brackets.end), &dash);
            self.text.replace_range(brackets, "");
            self.at_list(to, |layout| layout.paste(0, &clipping))?;
            return self.remove(&[list, &[Step::Index(1)]].concat());
        }
        self.at_list(to, |layout| layout.paste(index, &clipping))
    }
}

/// Gives a mapping's key another name.
pub fn rename_key(file: &[u8], path: &[Step], name: &str) -> Result<Vec<u8>, Error> {
    let mut editor = Editor::new(&unshare(file, path)?, Scope::Own);
    let key = |layout: crate::layout::Layout<'_>, index: usize| {
        layout.members()[index].key.as_ref().map(|key| key.span.clone())
    };
    let span = editor.look_at(path, key)?.ok_or(Error::NoSuchValue)?;
    editor.text.replace_range(span, &editor.style.key(name));
    Ok(editor.bytes())
}

/// Makes the value at `path` its own, so that it can be changed or removed and no other with it.
/// Whatever it shares through an alias or a merge is written out. No value changes.
pub fn unshare(file: &[u8], path: &[Step]) -> Result<Vec<u8>, Error> {
    let mut editor = Editor::new(file, Scope::Own);
    if !editor.text.contains('&') {
        return Ok(file.into());
    }
    editor.detach(path, &read(&editor.text)?)?;
    let span_of = |path: &[Step]| editor.span_of(path).ok();
    let holders: Vec<_> = (1..path.len()).filter_map(|length| span_of(&path[..length])).collect();
    let own = span_of(path);
    editor.write_out_aliases(|_, target| {
        let is_inside = |own: &Range<usize>| own.start <= target.start && target.end <= own.end;
        holders.contains(target) || own.as_ref().is_some_and(is_inside)
    })?;
    Ok(editor.bytes())
}

fn write_out_aliases_in(file: &[u8], path: &[Step]) -> Result<Vec<u8>, Error> {
    let mut editor = Editor::new(file, Scope::Own);
    let own = editor.span_of(path)?;
    editor.write_out_aliases(|alias, _| own.contains(&alias.start))?;
    if editor.bytes() == file { Err(Error::Unfaithful) } else { Ok(editor.bytes()) }
}

impl Editor {
    fn span_of(&self, path: &[Step]) -> Result<Range<usize>, Error> {
        self.look_at(path, |layout, index| layout.members()[index].value.span.clone())
    }

    /// Puts its value in the place of each alias that is chosen, by its span and its target's.
    fn write_out_aliases(
        &mut self,
        is_chosen: impl Fn(&Range<usize>, &Range<usize>) -> bool,
    ) -> Result<(), Error> {
        let (root, mut aliases) = (parse(&self.text)?, Vec::new());
        add_aliases(&root, &mut aliases);
        // From the last, so that the places of the others stay right.
        for alias in aliases.into_iter().rev() {
            if is_chosen(&alias.span, &alias.target().span) {
                let value = self.style.value(&to_json(alias), column(&self.text, alias.span.start));
                self.text.replace_range(alias.span.clone(), &value);
            }
        }
        Ok(())
    }
}

fn add_aliases<'a>(node: &'a Node, aliases: &mut Vec<&'a Node>) {
    match &node.body {
        Body::Alias(_) => aliases.push(node),
        Body::Collection(collection) => {
            collection.nodes().for_each(|node| add_aliases(node, aliases));
        }
        Body::Scalar(_) => {}
    }
}
