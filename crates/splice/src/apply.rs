//! Making an edit, and making sure that it was made.

use serde_json::{Value as Json, json};
use syntax::{Body, Node};

use crate::clipping::{Clipping, comments_inside};
use crate::edit::{Edit, Error, Path, Scope, Step};
use crate::encoding::Encoding;
use crate::layout::{Layout, Splice};
use crate::resolve::{
    differences, get, inherited_member, is_same, is_same_step, own_member, parse, to_json,
};
use crate::spell::Style;

/// A new key goes before these, which are long and read best at the end.
const LAST_KEYS: [&str; 2] = ["layers", "keyframes"];

/// A file after an edit.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Edited {
    /// The file.
    pub bytes: Vec<u8>,
    /// The other values that have changed, since they are the same one through an alias.
    pub also_changed: Vec<Path>,
}

/// A text's values, with aliases and merges written out.
pub fn read(text: &str) -> Result<Json, Error> {
    Ok(to_json(&*parse(text)?))
}

/// Makes one edit, and reads the result back to check it.
pub fn apply(file: &[u8], edit: &Edit, scope: Scope) -> Result<Edited, Error> {
    let mut editor = Editor::new(file, scope);
    let before = read(&editor.text)?;
    let (path, expected) = editor.make(edit, &before)?;

    let after = read(&editor.text)?;
    if expected
        .is_some_and(|expected| !get(&after, &path).is_some_and(|found| is_same(found, &expected)))
    {
        return Err(Error::Unfaithful);
    }
    let mut also_changed = differences(&before, &after, &mut Vec::new());
    also_changed.retain(|other| !other.iter().zip(&path).all(|(a, b)| is_same_step(a, b)));
    Ok(Edited { bytes: editor.bytes(), also_changed })
}

/// A file that is being changed.
pub(crate) struct Editor {
    pub text: String,
    pub style: Style,
    encoding: Encoding,
    scope: Scope,
}

/// How far a path leads.
enum Found<'a> {
    Member(Layout<'a>, usize),
    /// The collection lacks the step with this index in the path.
    Missing(Layout<'a>, usize),
    /// The member is a scalar, but the path goes on from this index.
    Short(Layout<'a>, usize, usize),
}

impl Editor {
    pub(crate) fn new(file: &[u8], scope: Scope) -> Self {
        let (encoding, text) = Encoding::decode(file);
        Self { style: Style::of(&text, encoding == Encoding::Bytes), text, encoding, scope }
    }

    pub(crate) fn bytes(&self) -> Vec<u8> {
        self.encoding.encode(&self.text)
    }

    /// Returns the path of what it has changed, and what should now be there, if that is known.
    fn make(&mut self, edit: &Edit, before: &Json) -> Result<(Path, Option<Json>), Error> {
        let (Edit::Set { path, .. }
        | Edit::Remove { path }
        | Edit::Insert { path, .. }
        | Edit::Duplicate { path }
        | Edit::Swap { path }) = edit;
        let (last, parent) = path.split_last().ok_or(Error::NoSuchValue)?;
        if self.scope == Scope::Own {
            self.detach(path, before)?;
        }
        if let Edit::Set { value, .. } = edit {
            self.set(path, value, get(before, path))?;
            return Ok((path.clone(), Some(value.clone())));
        }
        let (&Step::Index(index), Some(Json::Array(items))) = (last, get(before, parent)) else {
            return match edit {
                Edit::Remove { .. } => self.remove(path).map(|()| (path.clone(), None)),
                Edit::Insert { value, .. }
                    if *last == Step::Index(0) && get(before, parent).is_none_or(Json::is_null) =>
                {
                    self.make(&Edit::Set { path: parent.into(), value: json!([value]) }, before)
                }
                _ => Err(Error::NoSuchValue),
            };
        };
        let mut items = items.clone();
        match edit {
            Edit::Insert { value, .. } if index <= items.len() => {
                self.at_list(path, |layout| layout.insert(index, None, value))?;
                items.insert(index, value.clone());
            }
            Edit::Remove { .. } if index < items.len() => {
                self.remove(path)?;
                items.remove(index);
            }
            Edit::Duplicate { .. } if index < items.len() => {
                self.at_list(path, |layout| {
                    let copy = Clipping { above: Vec::new(), ..layout.copy(index, None) };
                    layout.paste(index + 1, &copy)
                })?;
                items.insert(index, items[index].clone());
            }
            Edit::Swap { .. } if index < items.len().saturating_sub(1) => {
                self.at_list(path, |layout| layout.paste(index + 2, &layout.copy(index, None)))?;
                self.remove(path)?;
                items.swap(index, index + 1);
            }
            _ => return Err(Error::NoSuchValue),
        }
        Ok((parent.into(), Some(items.into())))
    }

    /// A list of the same length, or a mapping that loses no key, is changed part by part, so
    /// that the rest keeps its form. So is any that has comments in it.
    fn set(&mut self, path: &[Step], value: &Json, old: Option<&Json>) -> Result<(), Error> {
        match (old, value) {
            (Some(old), _) if is_same(old, value) => Ok(()),
            (Some(Json::Array(old)), Json::Array(new))
                if old.len() == new.len() || (!new.is_empty() && self.has_comments(path)?) =>
            {
                self.set_items(path, new, old)
            }
            (Some(Json::Object(old)), Json::Object(new))
                if old.keys().all(|key| new.contains_key(key)) || self.has_comments(path)? =>
            {
                let gone = old.keys().filter(|key| !new.contains_key(*key));
                for (key, value) in new {
                    self.set_part(path, Step::Key(key.clone()), value, old.get(key))?;
                }
                gone.into_iter()
                    .try_for_each(|key| self.remove(&within(path, Step::Key(key.clone()))))
            }
            _ => self.put(path, value),
        }
    }

    /// Items are added or removed just before the end that the two lists have in common.
    fn set_items(&mut self, path: &[Step], new: &[Json], old: &[Json]) -> Result<(), Error> {
        let ends = new.iter().rev().zip(old.iter().rev());
        let common = ends.take_while(|(new, old)| is_same(new, old)).count();
        let (new, old) = (&new[..new.len() - common], &old[..old.len() - common]);
        for (index, value) in new.iter().enumerate() {
            match old.get(index) {
                Some(old) => self.set_part(path, Step::Index(index), value, Some(old))?,
                None => self.at_list(&within(path, Step::Index(index)), |layout| {
                    layout.insert(index, None, value)
                })?,
            }
        }
        (new.len()..old.len()).try_for_each(|_| self.remove(&within(path, Step::Index(new.len()))))
    }

    fn set_part(
        &mut self,
        path: &[Step],
        step: Step,
        value: &Json,
        old: Option<&Json>,
    ) -> Result<(), Error> {
        let path = within(path, step);
        if self.scope == Scope::Own && !old.is_some_and(|old| is_same(old, value)) {
            self.detach(&path, &read(&self.text)?)?;
        }
        self.set(&path, value, old)
    }

    fn has_comments(&self, path: &[Step]) -> Result<bool, Error> {
        self.look_at(path, |layout, index| {
            let value = layout.members()[index].value.target();
            !comments_inside(value, layout.text).is_empty()
        })
    }

    fn put(&mut self, path: &[Step], value: &Json) -> Result<(), Error> {
        let wrapped = |from: usize| {
            path[from..].iter().try_rfold(value.clone(), |value, step| match step {
                Step::Key(key) => Ok(json!({key: value})),
                Step::Index(_) => Err(Error::NoSuchValue),
            })
        };
        self.splice(path, |found| match found {
            Found::Member(layout, index) => Ok(layout.replace(index, value)),
            Found::Short(layout, index, from) => Ok(layout.replace(index, &wrapped(from)?)),
            Found::Missing(layout, at) => add_key(layout, &path[at], &wrapped(at + 1)?),
        })
    }

    /// Writes out in place whatever the path would reach through an alias or a merge.
    pub(crate) fn detach(&mut self, path: &[Step], values: &Json) -> Result<(), Error> {
        if !self.text.contains('&') && !self.text.contains("<<") {
            return Ok(());
        }
        for length in 1..=path.len() {
            let (root, step) = (parse(&self.text)?, &path[length - 1]);
            let Some(value) = get(values, &path[..length]) else { break };
            let parent = path[..length - 1].iter().try_fold(&*root, |node, step| {
                let collection = node.collection()?;
                Some(&*collection.members[own_member(collection, step)?].value)
            });
            let layout = parent
                .and_then(|parent| Layout::of(parent, &self.text, self.style))
                .ok_or(Error::NoSuchValue)?;
            let (range, new) = match own_member(layout.collection, step) {
                Some(index) if matches!(layout.members()[index].value.body, Body::Alias(_)) => {
                    layout.replace(index, value)
                }
                Some(_) => continue,
                None => add_key(layout, step, value)?,
            };
            self.text.replace_range(range, &new);
        }
        Ok(())
    }

    /// What `look` sees of the collection that has the member at `path`, and of its index there.
    pub(crate) fn look_at<T>(
        &self,
        path: &[Step],
        look: impl FnOnce(Layout<'_>, usize) -> T,
    ) -> Result<T, Error> {
        match self.find(&*parse(&self.text)?, path) {
            Some(Found::Member(layout, index)) => Ok(look(layout, index)),
            _ => Err(Error::NoSuchValue),
        }
    }

    pub(crate) fn remove(&mut self, path: &[Step]) -> Result<(), Error> {
        let (range, new) = self.look_at(path, |layout, index| layout.remove(index))?;
        self.text.replace_range(range, &new);
        Ok(())
    }

    /// Changes the list that has an item at `path`, or could be given one there.
    pub(crate) fn at_list(
        &mut self,
        path: &[Step],
        make: impl FnOnce(Layout<'_>) -> Splice,
    ) -> Result<(), Error> {
        self.splice(path, |found| match found {
            Found::Member(layout, _) | Found::Missing(layout, _) => Ok(make(layout)),
            Found::Short(..) => Err(Error::NoSuchValue),
        })
    }

    fn splice(
        &mut self,
        path: &[Step],
        make: impl FnOnce(Found<'_>) -> Result<Splice, Error>,
    ) -> Result<(), Error> {
        let root = parse(&self.text)?;
        let (range, new) = make(self.find(&root, path).ok_or(Error::NoSuchValue)?)?;
        self.text.replace_range(range, &new);
        Ok(())
    }

    /// Follows a path to where its value is written, through any aliases and merges.
    fn find<'a>(&'a self, root: &'a Node, path: &[Step]) -> Option<Found<'a>> {
        let layout_of = |node| Layout::of(node, &self.text, self.style);
        let mut layout = layout_of(root)?;
        for (at, step) in path.iter().enumerate() {
            let index;
            (layout, index) = match (
                own_member(layout.collection, step),
                inherited_member(layout.collection, step),
            ) {
                (Some(index), _) => (layout, index),
                (None, Some((source, index))) => (layout_of(source)?, index),
                (None, None) => return Some(Found::Missing(layout, at)),
            };
            if at + 1 == path.len() {
                return Some(Found::Member(layout, index));
            }
            let Some(inner) = layout_of(&layout.members()[index].value) else {
                return Some(Found::Short(layout, index, at + 1));
            };
            layout = inner;
        }
        None
    }
}

pub(crate) fn within(path: &[Step], step: Step) -> Path {
    [path, &[step]].concat()
}

fn add_key(layout: Layout<'_>, step: &Step, value: &Json) -> Result<Splice, Error> {
    let (Step::Key(key), true) = (step, layout.collection.is_mapping) else {
        return Err(Error::NoSuchValue);
    };
    let members = layout.members();
    let before_last = members.iter().position(|member| LAST_KEYS.contains(&&*member.name()));
    let index = before_last.filter(|_| !LAST_KEYS.contains(&key.as_str())).unwrap_or(members.len());
    Ok(layout.insert(index, Some(key), value))
}
