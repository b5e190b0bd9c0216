//! One version of the text, what it means, and the small changes that intents are made of.

use std::path::PathBuf;
use std::sync::{Arc, OnceLock};

use scene::{
    Diagnostic, Failure, Files, Inspection, Overrides, Resolved, Scene, Severity, Source, Timeline,
};
use serde_json::Value as Json;
use splice::{Edit, Scope, Step};

use crate::error::{Error, Outcome};
use crate::id::{Id, Ids, SHOTS, item_of, key_of};
use crate::matching::carry_over;

/// What loading a text gives.
pub(crate) struct Loaded {
    /// Only the shot that is open, if one is. So are the two below.
    pub scene: Result<Scene, Failure>,
    pub resolved: Resolved,
    pub timeline: Option<Timeline>,
}

impl Loaded {
    fn of(Inspection { scene, resolved, timeline, .. }: Inspection, shot: Option<usize>) -> Self {
        let Some(shot) = shot else { return Self { scene, resolved, timeline } };
        let resolved = resolved.shots.into_iter().nth(shot).unwrap_or_default();
        Self {
            scene: scene.map(|film| film.shot(shot).unwrap_or(film)),
            timeline: resolved.timeline,
            resolved,
        }
    }
}

/// Clones are cheap, and share what has been worked out.
#[derive(Clone)]
pub(crate) struct Draft {
    /// What messages call the scene, and what its paths are relative to.
    pub path: PathBuf,
    pub files: Arc<dyn Files>,
    pub bytes: Arc<[u8]>,
    /// The index of the shot that is open. It then stands for the scene, in `values` and in every path.
    pub shot: Option<usize>,
    /// With aliases written out. If the text is not valid YAML, those of the last one that was.
    pub values: Arc<Json>,
    /// Why it is not.
    pub unreadable: Option<splice::Error>,
    /// Of the `values`.
    pub ids: Ids,
    pub latest_id: Id,
    loaded: Arc<OnceLock<Arc<Loaded>>>,
}

impl Draft {
    pub(crate) fn new(path: PathBuf, bytes: &[u8], files: Arc<dyn Files>) -> Self {
        let mut draft = Self {
            path,
            files,
            bytes: Arc::default(),
            shot: None,
            values: Arc::default(),
            unreadable: None,
            ids: Ids::new(Id::SCENE),
            latest_id: Id::SCENE,
            loaded: Arc::default(),
        };
        draft.replace(bytes);
        draft
    }

    pub(crate) fn source(&self) -> Result<Source, Diagnostic> {
        Ok(Source::of_bytes(&self.path, &self.bytes)?.with_files(Arc::clone(&self.files)))
    }

    /// Loads the scene when it is first asked for.
    pub(crate) fn loaded(&self) -> &Arc<Loaded> {
        self.loaded.get_or_init(|| {
            Arc::new(
                match self.source().map(|source| Scene::inspect(&source, &Overrides::default())) {
                    Ok(found) => Loaded::of(found, self.shot),
                    Err(error) => Loaded {
                        scene: Err(error.into()),
                        resolved: Resolved::default(),
                        timeline: None,
                    },
                },
            )
        })
    }

    /// Has the scene loaded again, since its path or its files have changed.
    pub(crate) fn unload(&mut self) {
        self.loaded = Arc::default();
    }

    pub(crate) fn diagnostics(&self) -> &[Diagnostic] {
        self.loaded().scene.as_ref().map_or_else(|failure| &failure.diagnostics, Scene::warnings)
    }

    /// Fails if this has an error that `before` has not, unless it has also lost one. One error
    /// may hide another, and mending the first must not be refused for the second.
    pub(crate) fn check_against(&self, before: &Self) -> Outcome {
        let is_error = |diagnostic: &&Diagnostic| diagnostic.severity == Severity::Error;
        if self.loaded().scene.is_ok() {
            return Ok(());
        }
        let mut mended: Vec<_> = before.diagnostics().iter().filter(is_error).collect();
        let mut added = Vec::new();
        for error in self.diagnostics().iter().filter(is_error) {
            match mended.iter().position(|old| old.message == error.message) {
                Some(index) => drop(mended.remove(index)),
                None => added.push(error),
            }
        }
        match added.first().filter(|_| mended.is_empty()) {
            Some(&error) => Err(Error::Mistake(error.clone())),
            None => Ok(()),
        }
    }

    /// Takes in a text that has changed in any way.
    pub(crate) fn replace(&mut self, bytes: &[u8]) {
        let before = Arc::clone(&self.values);
        self.read(bytes);
        self.ids = carry_over(&self.ids, &before, &self.values, &mut self.latest_id);
    }

    /// Leaves the ids as they are.
    pub(crate) fn read(&mut self, bytes: &[u8]) {
        self.bytes = bytes.into();
        self.unload();
        let values = self
            .source()
            .map_or(Err(splice::Error::TooLarge), |source| splice::read(source.text()));
        self.unreadable = values.as_ref().err().cloned();
        let Ok(whole) = values else { return };
        match splice::get(&whole, &self.in_file(&[]))
            .filter(|own| self.shot.is_some() && own.is_object())
        {
            Some(own) => self.values = own.clone().into(),
            None => (self.values, self.shot) = (whole.into(), None),
        }
    }

    /// Opens a shot, or with `None` the whole scene. All that is in it gets new ids.
    pub(crate) fn enter(&mut self, shot: Option<usize>) {
        if self.shot != shot && self.unreadable.is_none() {
            self.shot = shot;
            self.read(&Arc::clone(&self.bytes));
            self.ids = Ids::new(Id::SCENE);
            self.ids.fit(&self.values, &mut self.latest_id);
        }
    }

    /// A path as it is from the top of the file.
    fn in_file(&self, path: &[Step]) -> splice::Path {
        [&self.shot.map(|shot| item_of(&[], SHOTS, shot)).unwrap_or_default(), path].concat()
    }

    /// Takes in a change whose ids have been moved already.
    pub(crate) fn accept(&mut self, bytes: &[u8]) -> Outcome {
        if *self.bytes != *bytes {
            self.read(bytes);
        }
        self.ids.fit(&self.values, &mut self.latest_id);
        self.unreadable.clone().map_or(Ok(()), |why| Err(why.into()))
    }

    pub(crate) fn get(&self, path: &[Step]) -> Option<&Json> {
        splice::get(&self.values, path)
    }

    /// The text after an edit that reaches no other value through an alias. `changed` is the path
    /// of the value that it changes.
    fn edited(&self, edit: &Edit, changed: &[Step]) -> Outcome<Vec<u8>> {
        let bytes = splice::unshare(&self.bytes, &self.in_file(changed))?;
        Ok(splice::apply(&bytes, edit, Scope::Own)?.bytes)
    }

    pub(crate) fn set(&mut self, path: &[Step], value: Json) -> Outcome {
        if self.get(path) == Some(&value) {
            return Ok(());
        }
        self.accept(&self.edited(&Edit::Set { path: self.in_file(path), value }, path)?)
    }

    pub(crate) fn remove(&mut self, path: &[Step]) -> Outcome {
        let bytes = self.edited(&Edit::Remove { path: self.in_file(path) }, path)?;
        if let Some((ids, index)) = self.ids.list_at(path) {
            ids.remove(index);
        }
        self.accept(&bytes)?;
        // A merge would give a key straight back, so what it gives is written out instead.
        let (parent, is_key) = (&path[..path.len() - 1], matches!(path.last(), Some(Step::Key(_))));
        if let Some(Json::Object(keys)) =
            self.get(parent).filter(|_| is_key && self.get(path).is_some())
        {
            for (key, value) in keys.clone() {
                self.accept(&self.edited(
                    &Edit::Set { path: self.in_file(&key_of(parent, &key)), value },
                    parent,
                )?)?;
            }
            self.accept(
                &self
                    .edited(&Edit::Remove { path: self.in_file(&key_of(parent, "<<")) }, parent)?,
            )?;
            return self.remove(path);
        }
        Ok(())
    }

    /// Returns the item's id, if it is a layer or a keyframe.
    pub(crate) fn insert(&mut self, path: &[Step], value: Json) -> Outcome<Id> {
        let list = &path[..path.len() - 1];
        // An empty list is written anew, in the form that suits its first item.
        let bytes = match self.get(list).and_then(Json::as_array).filter(|items| items.is_empty()) {
            Some(_) => {
                splice::apply(
                    &self.edited(&Edit::Remove { path: self.in_file(list) }, list)?,
                    &Edit::Set { path: self.in_file(list), value: Json::Array(vec![value]) },
                    Scope::Own,
                )?
                .bytes
            }
            None => self.edited(&Edit::Insert { path: self.in_file(path), value }, path)?,
        };
        let id = self.insert_id(path);
        self.accept(&bytes).map(|()| id)
    }

    /// Puts a copy of an item after it, and returns the copy's id.
    pub(crate) fn duplicate(&mut self, path: &[Step]) -> Outcome<Id> {
        let bytes = self.edited(&Edit::Duplicate { path: self.in_file(path) }, path)?;
        let id = self.latest_id.advance();
        if let Some((ids, index)) = self.ids.list_at(path) {
            ids.insert(index + 1, Ids::new(id));
        }
        self.accept(&bytes).map(|()| id)
    }

    /// Moves a layer. `to` is the path that a new one would be given there.
    pub(crate) fn move_layer(&mut self, from: &[Step], to: &[Step]) -> Outcome {
        let bytes = splice::move_item(&self.bytes, &self.in_file(from), &self.in_file(to))?;
        // A stand-in keeps its old place until it has its new one, so that neither path shifts.
        let stand_in = self.latest_id.advance();
        let (ids, index) = self.ids.list_at(from).ok_or(Error::Gone)?;
        let moved = std::mem::replace(&mut ids[index], Ids::new(stand_in));
        let (ids, index) = self.ids.list_at(to).ok_or(Error::Gone)?;
        ids.insert(index, moved);
        let (path, _) = self.ids.owner(stand_in).ok_or(Error::Gone)?;
        self.ids.list_at(&path).map(|(ids, index)| ids.remove(index));
        self.accept(&bytes)
    }

    pub(crate) fn rename_key(&mut self, path: &[Step], name: &str) -> Outcome {
        self.accept(&splice::rename_key(&self.bytes, &self.in_file(path), name)?)
    }

    fn insert_id(&mut self, path: &[Step]) -> Id {
        let id = self.latest_id.advance();
        if let Some((ids, index)) = self.ids.list_at(path) {
            ids.insert(index, Ids::new(id));
        }
        id
    }
}
