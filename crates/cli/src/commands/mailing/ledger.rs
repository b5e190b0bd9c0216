//! Which outputs of `--data` are finished, so that `--resume` can keep them.
//!
//! Each folder has a hidden file with a line for each output written there: a hash of its name and of
//! all that it was made from, and a hash of its bytes. Losing it only means drawing them again.

use std::fs::{self, OpenOptions};
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};
use std::io::{Read, Write};
use std::path::Path;

use scene::Scene;

use crate::cli::args::Render;

const NAME: &str = ".fernfall-rows";

/// For one output.
pub(super) struct Ledger<'a> {
    output: &'a Path,
    recipe: u64,
}

fn digest(value: impl Hash) -> u64 {
    BuildHasherDefault::<DefaultHasher>::default().hash_one(value)
}

impl<'a> Ledger<'a> {
    pub(super) fn new(output: &'a Path, scene: &Scene, args: &Render) -> Self {
        let mut sound = Vec::new();
        scene.audio().map(|path| scene.source().files().open(path)?.read_to_end(&mut sound));
        let options = &args.export;
        let settings = format!(
            "{:?}",
            (
                &args.at,
                &args.frames,
                &args.start,
                options.quality as u8,
                options.gif_quality,
                options.max_size,
                options.dpi,
                options.matte
            )
        );
        Self {
            output,
            recipe: digest((
                env!("CARGO_PKG_VERSION"),
                output.file_name(),
                scene.fingerprint(),
                settings,
                sound,
            )),
        }
    }

    /// With the output's size.
    fn line(&self) -> Option<(String, u64)> {
        let bytes = fs::read(self.output).ok()?;
        Some((format!("{:016x} {:016x}\n", self.recipe, digest(&bytes)), bytes.len() as u64))
    }

    pub(super) fn size_if_finished(&self) -> Option<u64> {
        let (line, size) = self.line()?;
        fs::read_to_string(self.output.with_file_name(NAME)).ok()?.contains(&line).then_some(size)
    }

    pub(super) fn note(&self) {
        let Some((line, _)) = self.line().filter(|_| self.size_if_finished().is_none()) else {
            return;
        };
        let file =
            OpenOptions::new().create(true).append(true).open(self.output.with_file_name(NAME));
        let _ = file.and_then(|mut file| file.write_all(line.as_bytes()));
    }
}
