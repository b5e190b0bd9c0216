//! The files on the disk that a clip is made from.

use std::path::Path;

use super::{Clip, Source};
use crate::export::files::inputs::Inputs;

impl Clip<'_> {
    pub(in crate::export) fn inputs(&self) -> Inputs {
        let own_sound = self.audio.as_ref().filter(|audio| audio.source.is_none());
        Inputs::new(self.picture_files().into_iter().chain(own_sound.map(|audio| &*audio.path)))
    }

    fn picture_files(&self) -> Vec<&Path> {
        match &self.source {
            Source::Scene(renderer) | Source::Moment(renderer, _) => {
                renderer.scene.files_on_disk().collect()
            }
            Source::Folder(folder) => folder.paths().collect(),
            Source::Reduced(whole, _) => whole.picture_files(),
            Source::Function(_) => Vec::new(),
        }
    }
}
