//! What a name stands for, where a scene is wanted.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use scene::{Diagnostic, Failure, Files, Overrides, Scene, Source, Subject, SubjectKind};

use crate::examples;

const SCENE_ENDINGS: [&str; 3] = ["yaml", "yml", "json"];
const TABLE_ENDINGS: [&str; 5] = ["ifs", "csv", "tsv", "txt", "dat"];

/// A scene's file, an example, a preset, a figure's file or `FILE#entry`, or a text. A file is read
/// anew each time that it is loaded.
#[derive(Clone)]
pub struct Input(Kind);

#[derive(Clone)]
enum Kind {
    File(PathBuf, Arc<dyn Files>),
    Text(Source),
    /// The name of a [`Subject`].
    Subject(String, Arc<dyn Files>),
}

impl Input {
    /// One of `files` outranks an example of the same name, and an example a preset.
    pub fn new(name: &str, files: impl Files + 'static) -> Result<Self, Diagnostic> {
        let (path, files): (_, Arc<dyn Files>) = (Path::new(name), Arc::new(files));
        let ending = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        let opened = files.open(path).map(drop).map_err(|error| error.kind());
        let is_scene = match ending.as_str() {
            "ifs" => false,
            _ if looks_like_a_scene(path, &files) => true,
            // A system's maps may be saved as JSON too.
            _ => {
                SCENE_ENDINGS.contains(&ending.as_str())
                    && Subject::new(name, &*files).system().is_err()
            }
        };
        if is_scene {
            return Ok(Self(Kind::File(path.into(), files)));
        }
        if let Some(example) = examples::find(name).filter(|_| opened.is_err()) {
            return Ok(example.source().with_files(examples::pictures_over(files)).into());
        }
        let subject = Subject::new(name, &*files);
        let is_table =
            opened.is_ok() || name.contains('#') || TABLE_ENDINGS.contains(&ending.as_str());
        if subject.kind() != SubjectKind::System || is_table || subject.system().is_ok() {
            return Ok(Self(Kind::Subject(name.into(), files)));
        }
        // Reading it says best what is wrong with such a path.
        if opened != Err(ErrorKind::NotFound) || name.contains(['.', '/', '\\']) {
            return Ok(Self(Kind::File(path.into(), files)));
        }
        Err(unknown(name, &*files))
    }

    /// Its text, and the warnings that loading that would not give.
    pub fn source(&self) -> Result<(Source, Vec<Diagnostic>), Diagnostic> {
        match &self.0 {
            Kind::File(path, files) => Ok((Source::read_in(Arc::clone(files), path)?, Vec::new())),
            Kind::Text(source) => Ok((source.clone(), Vec::new())),
            Kind::Subject(name, files) => {
                let (source, warnings) = Subject::new(name, &**files).scene()?;
                Ok((source.with_files(Arc::clone(files)), warnings))
            }
        }
    }

    /// The scene, and all the warnings about it.
    pub fn load(&self, overrides: &Overrides) -> Result<(Scene, Vec<Diagnostic>), Failure> {
        let (source, mut warnings) = self.source()?;
        let scene = Scene::load(&source, overrides)?;
        warnings.extend_from_slice(scene.warnings());
        Ok((scene, warnings))
    }

    /// Whether it is one figure or picture, and not a scene that somebody wrote.
    pub fn is_subject(&self) -> bool {
        matches!(self.0, Kind::Subject(..))
    }

    /// Its path, if it is a scene's file.
    pub fn scene_file(&self) -> Option<&Path> {
        if let Kind::File(path, _) = &self.0 { Some(path) } else { None }
    }

    /// The files that it may be read from, besides those that the scene names.
    pub fn paths(&self) -> Vec<PathBuf> {
        match &self.0 {
            Kind::File(path, _) => vec![path.clone()],
            Kind::Text(_) => Vec::new(),
            Kind::Subject(name, _) => name
                .match_indices('#')
                .map(|(at, _)| name[..at].into())
                .chain([name.into()])
                .collect(),
        }
    }

    /// A name for what is made of it, without an ending.
    pub fn stem(&self) -> String {
        let stem =
            |path: &Path| path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        let subject = match &self.0 {
            Kind::File(path, _) => return stem(path),
            Kind::Text(source) => return source.name().into(),
            Kind::Subject(name, files) => Subject::new(name, &**files),
        };
        match subject.file_and_entry() {
            // A number alone would not say which file it is from.
            (file, Some(entry)) if entry.parse::<usize>().is_ok() => {
                format!("{}-{entry}", stem(Path::new(file)))
            }
            (_, Some(entry)) => {
                entry.replace(|sign: char| !sign.is_alphanumeric() && sign != '-', "_")
            }
            (file, None) => stem(Path::new(file)),
        }
    }
}

impl From<Source> for Input {
    fn from(source: Source) -> Self {
        Self(Kind::Text(source))
    }
}

/// Notepad saves `card.yaml` as `card.yaml.txt`, so the ending alone cannot say it is a table.
fn looks_like_a_scene(path: &Path, files: &Arc<dyn Files>) -> bool {
    const KEYS: [&str; 5] = ["layers:", "\"layers\"", "background:", "duration:", "size:"];
    let has_a_key =
        |source: Source| KEYS.iter().any(|key| source.text().to_lowercase().contains(key));
    let kind = Subject::new(&path.to_string_lossy(), &**files).kind();
    !matches!(kind, SubjectKind::Flame | SubjectKind::Picture)
        && Source::read_in(Arc::clone(files), path).is_ok_and(has_a_key)
}

fn unknown(name: &str, files: &dyn Files) -> Diagnostic {
    let presets = ifs_core::System::preset_names()
        .chain(flame_core::Flame::preset_names())
        .chain(lsystem_core::System::preset_names());
    let with_ending = format!("{name}.yaml");
    let file = Some(with_ending.as_str()).filter(|file| files.open(Path::new(file)).is_ok());
    let hint = match file.or(scene::nearest(name, examples::names().chain(presets))) {
        Some(nearest) => format!("did you mean `{nearest}`?"),
        None => "`fernfall list` shows the examples and presets".into(),
    };
    Diagnostic::error(format!("there is no file, example or preset `{name}`"), hint)
}
