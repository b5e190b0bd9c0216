//! The scene as it now stands on disk.

use std::hash::{BuildHasher, RandomState};
use std::path::PathBuf;
use std::sync::Arc;
use std::time::SystemTime;

use crate::input::Input;
use render::{Quality, Renderer};
use scene::{Diagnostic, Overrides, Scene, Severity};
use serde_json::{Value as Json, json};

use crate::cli::messages;

/// A file's modification time and length, if it exists. Looking it up by name each time the page
/// asks also catches editors that save by renaming.
type Signature = Option<(SystemTime, u64)>;

fn signature(path: &PathBuf) -> Signature {
    let metadata = std::fs::metadata(path).ok()?;
    Some((metadata.modified().ok()?, metadata.len()))
}

pub(crate) struct Live {
    input: Input,
    overrides: Overrides,
    watched: Vec<(PathBuf, Signature)>,
    /// The last one that loaded.
    scene: Option<Scene>,
    /// Counts the scenes that loaded.
    revision: u64,
    /// Tells this server from an earlier one on the same port, whose revisions were the same.
    run: String,
    diagnostics: Vec<Diagnostic>,
    /// For each quality, the latest renderer and the layers it hides.
    renderers: Vec<(Quality, Vec<usize>, Arc<Renderer>)>,
}

impl Live {
    pub(crate) fn new(input: Input, overrides: Overrides) -> Self {
        let mut live = Self {
            input,
            overrides,
            watched: Vec::new(),
            scene: None,
            revision: 0,
            run: format!("{:x}", RandomState::new().hash_one(())),
            diagnostics: Vec::new(),
            renderers: Vec::new(),
        };
        live.load();
        live
    }

    /// The last scene that loaded stays, if this one does not.
    pub(crate) fn show(&mut self, input: Input) {
        self.input = input;
        self.load();
    }

    pub(crate) fn scene(&self) -> Option<&Scene> {
        self.scene.as_ref()
    }

    /// Returns whether a file had changed.
    pub(crate) fn refresh(&mut self) -> bool {
        let has_changed = self.watched.iter().any(|(path, seen)| signature(path) != *seen);
        if has_changed {
            self.load();
        }
        has_changed
    }

    fn load(&mut self) {
        // Noted before reading, so that a save made meanwhile is seen the next time.
        let known =
            self.input.paths().into_iter().chain(self.watched.drain(..).map(|(path, _)| path));
        let before: Vec<_> = known.map(|path| (signature(&path), path)).collect();
        let referred = match self.input.load(&self.overrides) {
            Ok((scene, warnings)) => {
                (self.revision, self.diagnostics) = (self.revision + 1, warnings);
                self.renderers.clear();
                self.scene.insert(scene).files().to_vec()
            }
            Err(failure) => {
                self.diagnostics = failure.diagnostics;
                failure.files
            }
        };
        let seen = |path: &PathBuf| {
            before
                .iter()
                .find(|known| known.1 == *path)
                .map_or_else(|| signature(path), |known| known.0)
        };
        self.watched = self
            .input
            .paths()
            .into_iter()
            .chain(referred)
            .map(|path| (path.clone(), seen(&path)))
            .collect();
    }

    pub(crate) fn name(&self) -> String {
        self.input.stem()
    }

    pub(crate) fn renderer(&mut self, quality: Quality, hidden: &[usize]) -> Option<Arc<Renderer>> {
        self.renderers.retain(|kept| kept.0 != quality || kept.1 == hidden);
        if let Some((.., renderer)) = self.renderers.iter().find(|kept| kept.0 == quality) {
            return Some(Arc::clone(renderer));
        }
        let renderer = Arc::new(Renderer::new(self.scene.as_ref()?, quality).hiding(hidden));
        self.renderers.push((quality, hidden.to_vec(), Arc::clone(&renderer)));
        Some(renderer)
    }

    pub(crate) fn describe(&self) -> Json {
        let message = |diagnostic: &Diagnostic| {
            json!({
                "isError": diagnostic.severity == Severity::Error,
                "text": messages::plain(diagnostic),
            })
        };
        let scene = self.scene.as_ref().map(|scene| {
            let timeline = scene.timeline();
            let layers = scene.layers().map(|layer| {
                json!({
                    "type": layer.kind,
                    "name": layer.name,
                    "keyframes": layer.keyframe_times,
                })
            });
            json!({
                "revision": self.revision,
                "edition": format!("{}-{}", self.run, self.revision),
                "size": scene.size(),
                "fps": timeline.fps(),
                "frames": timeline.frame_count(),
                "duration": timeline.duration(),
                "bounces": timeline.looping() == scene::Looping::Bounce,
                "playsOnce": timeline.looping() == scene::Looping::Once,
                "layers": layers.collect::<Vec<_>>(),
            })
        });
        json!({
            "name": self.name(),
            "scene": scene,
            "messages": self.diagnostics.iter().map(message).collect::<Vec<_>>(),
        })
    }
}
