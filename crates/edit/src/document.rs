//! The open scene, and its history.

use std::collections::VecDeque;
use std::path::PathBuf;
use std::sync::Arc;

use scene::{Diagnostic, Failure, Files, Handles, Scene, Source};
use serde_json::{Map, Value as Json};

use crate::description::{Description, FigureDescription, KeyDescription};
use crate::draft::Draft;
use crate::error::{Error, Outcome};
use crate::history::{Memento, Version};
use crate::id::Id;
use crate::intent::Intent;
use crate::passages::{Passage, passages};
use crate::vary;

/// The oldest versions are forgotten when the history has more bytes than this.
const MOST_HISTORY: usize = 64 << 20;

/// A scene's text while it is being edited. It may have mistakes. Clones are cheap and independent,
/// so one can try a change that may not be kept.
#[derive(Clone)]
pub struct Document {
    current: Draft,
    /// The versions that undoing and redoing lead to, the nearest last.
    undo: VecDeque<Arc<Version>>,
    redo: VecDeque<Arc<Version>>,
}

impl Document {
    /// `path` is what messages call the scene, and what the paths in it are relative to. The bytes
    /// may be in any encoding that a scene may have, and stay in it.
    pub fn new(
        path: impl Into<PathBuf>,
        bytes: impl AsRef<[u8]>,
        files: impl Files + 'static,
    ) -> Self {
        let current = Draft::new(path.into(), bytes.as_ref(), Arc::new(files));
        Self { current, undo: VecDeque::new(), redo: VecDeque::new() }
    }

    /// The file as it now is.
    pub fn bytes(&self) -> &[u8] {
        &self.current.bytes
    }

    /// The same as text, with its files. It fails if it is larger than a scene may be.
    pub fn source(&self) -> Result<Source, Diagnostic> {
        self.current.source()
    }

    /// The scene, or why there is none.
    pub fn scene(&self) -> Result<&Scene, &Failure> {
        self.current.loaded().scene.as_ref()
    }

    /// Opens one shot of a film, by its index from 0, or with `None` the whole again. An open shot
    /// stands for the scene in all that is asked and done, and times count from its start. This is no
    /// step of the history, but undoing a step opens what was open before it.
    pub fn open_shot(&mut self, shot: Option<usize>) {
        self.current.enter(shot);
    }

    /// The index of the shot that is open, if one is.
    pub fn shot(&self) -> Option<usize> {
        self.current.shot
    }

    /// Its keys, with aliases written out. `None` if the text is not valid YAML.
    pub fn values(&self) -> Option<&Json> {
        self.current.unreadable.is_none().then_some(&self.current.values)
    }

    /// Its keyframes and layers as they are at `time`, in seconds.
    pub fn describe(&self, time: f64) -> Description {
        self.current.describe(time)
    }

    /// The same without frames and maps, which is quick however many layers there are.
    pub fn outline(&self) -> Description {
        self.current.outline()
    }

    /// Where one layer is at `time`, and what it draws. `None` while the scene has an error.
    pub fn handles(&self, layer: Id, time: f64) -> Option<Handles> {
        self.current.owner(layer).ok()?.handles(time)
    }

    /// The figure of a layer that is nearest at `time`, if it has one.
    pub fn figure(&self, layer: Id, time: f64) -> Option<FigureDescription> {
        self.current.owner(layer).ok()?.describe_figure(time)
    }

    /// Where its layers and their keys stand in the text of [`Document::source`].
    pub fn passages(&self) -> Vec<Passage> {
        self.source()
            .map(|source| passages(source.text(), self.current.shot, &self.current.ids))
            .unwrap_or_default()
    }

    /// Every key of a layer or of the scene, as it is at `time`.
    pub fn keys(&self, owner: Id, time: f64) -> Result<Vec<KeyDescription>, Error> {
        Ok(self.current.owner(owner)?.describe_keys(time))
    }

    /// Up to `count` mutations of a layer's figure, each as the keys to set. The same seed gives the
    /// same ones.
    pub fn mutations(
        &self,
        layer: Id,
        time: f64,
        count: usize,
        seed: u64,
    ) -> Result<Vec<Map<String, Json>>, Error> {
        vary::mutations(&self.current.owner(layer)?, time, count, seed)
    }

    /// Carries out an intent, as one step of the history. Returns the layer or the keyframe that it
    /// has made, if any.
    pub fn apply(&mut self, intent: &Intent) -> Result<Option<Id>, Error> {
        self.apply_all(std::slice::from_ref(intent))
    }

    /// The same for several, which are carried out all or not at all.
    pub fn apply_all(&mut self, intents: &[Intent]) -> Result<Option<Id>, Error> {
        let (mut draft, mut made) = (self.current.clone(), None);
        draft.unreadable.clone().map_or(Ok(()), Err)?;
        for intent in intents {
            made = carry_out(intent, &mut draft)?.or(made);
        }
        draft.check_against(&self.current)?;
        self.commit(draft);
        Ok(made)
    }

    /// Takes in a text that was typed, or saved by another program, as one step of the history.
    /// Its layers and keyframes keep their ids as far as they can be recognised.
    pub fn replace(&mut self, bytes: impl AsRef<[u8]>) {
        let mut draft = self.current.clone();
        draft.replace(bytes.as_ref());
        self.commit(draft);
    }

    /// The same for the text of [`Document::source`], changed. The file keeps its encoding and its
    /// line ends.
    pub fn retype(&mut self, text: &str) {
        self.replace(splice::retype(self.bytes(), text));
    }

    /// The same as [`Document::replace`], unless the text adds an error and mends none.
    pub fn try_replace(&mut self, bytes: impl AsRef<[u8]>) -> Result<(), Error> {
        let mut draft = self.current.clone();
        draft.replace(bytes.as_ref());
        draft.check_against(&self.current).map(|()| self.commit(draft))
    }

    /// Gives it another path and other files, as when it is first saved. Its history stays.
    pub fn move_to(&mut self, path: impl Into<PathBuf>, files: impl Files + 'static) {
        (self.current.path, self.current.files) = (path.into(), Arc::new(files));
        self.reload();
    }

    /// Has the files that it names read again.
    pub fn reload(&mut self) {
        self.current.unload();
    }

    /// Goes back one step, to the very same bytes. Returns whether there was one.
    pub fn undo(&mut self) -> bool {
        self.undo
            .pop_back()
            .map(|version| self.redo.push_back(version.restore(&mut self.current)))
            .is_some()
    }

    /// Goes forward again.
    pub fn redo(&mut self) -> bool {
        self.redo
            .pop_back()
            .map(|version| self.undo.push_back(version.restore(&mut self.current)))
            .is_some()
    }

    /// Whether [`Document::undo`] would do anything.
    pub fn can_undo(&self) -> bool {
        !self.undo.is_empty()
    }

    /// Whether [`Document::redo`] would.
    pub fn can_redo(&self) -> bool {
        !self.redo.is_empty()
    }

    /// Makes one step of the last two, as for the letters of a word that is being typed.
    pub fn join_steps(&mut self) {
        if self.undo.len() > 1 {
            self.undo.pop_back();
        }
    }

    /// Leaves nothing to undo or redo.
    pub fn forget_history(&mut self) {
        (self.undo, self.redo) = Default::default();
    }

    /// Itself, with up to `most_steps` of its history in each direction.
    pub fn memento(&self, most_steps: usize) -> Memento {
        let past = self.undo.iter().skip(self.undo.len().saturating_sub(most_steps));
        let (index, current) = (past.len(), Version::of(&self.current));
        let all = past.chain([&current]).chain(self.redo.iter().rev().take(most_steps));
        Memento::new(&all.map(Arc::as_ref).collect::<Vec<_>>(), index, self.current.latest_id)
    }

    /// The document that a memento was made of. `None` if that is damaged.
    pub fn of_memento(
        memento: Memento,
        path: impl Into<PathBuf>,
        files: impl Files + 'static,
    ) -> Option<Self> {
        let (mut document, index) = (Self::new(path, "", files), memento.current);
        document.current.latest_id = memento.latest_id;
        let versions = memento.versions()?;
        versions.get(index)?.restore(&mut document.current);
        document.undo = versions[..index].iter().cloned().collect();
        document.redo = versions[index + 1..].iter().rev().cloned().collect();
        Some(document)
    }

    fn commit(&mut self, draft: Draft) {
        let before = std::mem::replace(&mut self.current, draft);
        if before.bytes == self.current.bytes {
            return;
        }
        self.undo.push_back(Version::of(&before));
        self.redo.clear();
        while self.undo.iter().map(|version| version.bytes.len()).sum::<usize>() > MOST_HISTORY {
            self.undo.pop_front();
        }
    }
}

fn carry_out(intent: &Intent, draft: &mut Draft) -> Outcome<Option<Id>> {
    let is_name = |owner: &Id, key: &str| *owner != Id::SCENE && syntax::normalize(key) == "name";
    match intent {
        Intent::AddKeyframe { owner, keys, time } => {
            return draft.add_keyframe(*owner, keys, *time).map(Some);
        }
        Intent::AddLayer { parent, before, keys } => {
            return draft.add_layer(*parent, *before, keys.clone()).map(Some);
        }
        Intent::DuplicateLayer { layer } => return draft.duplicate_layer(*layer).map(Some),
        Intent::Group { layers } => return draft.group(layers).map(Some),

        Intent::Set { owner, key, value, .. } if is_name(owner, key) => draft
            .rename_layer(*owner, &value.as_str().map_or_else(|| value.to_string(), String::from)),
        Intent::Unset { owner, key, .. } if is_name(owner, key) => draft.rename_layer(*owner, ""),
        Intent::Set { owner, key, time, value } => {
            draft.set_value(*owner, key, *time, value.clone())
        }
        Intent::Nudge { owner, key, time, to } => draft.nudge(*owner, key, *time, to),
        Intent::Unset { owner, key, time } => draft.unset(*owner, key, *time),
        Intent::Clear { owner, key } => draft.clear(*owner, key),
        Intent::WriteOut { owner, key, time } => draft.write_out(*owner, key, *time),
        Intent::Respell { owner, key, time, form } => draft.respell(*owner, key, *time, *form),

        Intent::RemoveKeyframe { keyframe } => draft.remove_keyframe(*keyframe),
        Intent::SetInKeyframe { keyframe, key, value } => {
            draft.set_in_keyframe(*keyframe, key, value.clone())
        }
        Intent::RemoveFromKeyframe { keyframe, key } => {
            let (owner, _) = draft.ids.keyframe(*keyframe).ok_or(Error::Gone)?;
            draft.remove_mention(owner, key, *keyframe)
        }
        Intent::MoveKeyframe { keyframe, time } => draft.move_keyframe(*keyframe, *time),
        Intent::SetEase { keyframe, ease } => draft.set_ease(*keyframe, ease.clone()),

        Intent::MoveLayer { layer, parent, before } => {
            draft.move_layer_to(*layer, *parent, *before)
        }
        Intent::RemoveLayer { layer } => draft.remove_layer(*layer),
        Intent::Ungroup { group } => draft.ungroup(*group),

        Intent::AddShot { index, keys } => draft.add_shot(*index, keys.clone()),
        Intent::DuplicateShot { shot } => draft.duplicate_shot(*shot),
        Intent::MoveShot { shot, to } => draft.move_shot(*shot, *to),
        Intent::TrimShot { shot, seconds } => draft.trim_shot(*shot, *seconds),
        Intent::RemoveShot { shot } => draft.remove_shot(*shot),

        Intent::MoveMap { layer, map, time, to } => draft.move_map(*layer, *map, *time, *to),
        Intent::MoveMap3d { layer, map, time, to } => draft.move_map3d(*layer, *map, *time, *to),
        Intent::AddMap { layer, like, time } => draft.add_map(*layer, *like, *time),
        Intent::RemoveMap { layer, map, time } => draft.remove_map(*layer, *map, *time),
        Intent::RenameMap { layer, map, time, name } => draft.rename_map(*layer, *map, *time, name),
    }
    .map(|()| None)
}
