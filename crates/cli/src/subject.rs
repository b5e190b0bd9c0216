//! What the SCENE on a command line names.

use std::path::{Path, PathBuf};

use flame_core::Flame;
use ifs_core::System;
use scene::{Diagnostic, Failure, LsystemFile, Overrides, Pack, Scene, Source};

use crate::examples;

const TABLE_ENDINGS: [&str; 5] = ["ifs", "csv", "tsv", "txt", "dat"];

pub(crate) enum Subject {
    File(PathBuf),
    /// An example, or standard input.
    Text(Source),
    /// A preset, `FILE` or `FILE#entry`.
    System(String),
    /// The same for a flame.
    Flame(String),
    /// The same for an L-system.
    Lsystem(String),
    /// A `.pifs` file.
    Picture(String),
}

impl Subject {
    /// A file outranks an example of the same name, and an example a preset.
    pub(crate) fn new(name: &str) -> Result<Self, Diagnostic> {
        let path = Path::new(name);
        let ending = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        let is_yaml = ["yaml", "yml", "json"].contains(&ending.as_str());
        if name == "-" {
            return Source::from_reader("stdin", std::io::stdin()).map(Self::Text);
        }
        if ending == "pifs" {
            return Ok(Self::Picture(name.into()));
        }
        if LsystemFile::split(name).is_some() && !looks_like_a_scene(path) {
            return Ok(Self::Lsystem(name.into()));
        }
        if !is_yaml && Pack::split(name).is_some() {
            return Ok(Self::Flame(name.into()));
        }
        if is_yaml || (path.is_file() && ending != "ifs" && looks_like_a_scene(path)) {
            return Ok(Self::File(path.into()));
        }
        if let Some(example) = examples::find(name).filter(|_| !path.is_file()) {
            return Ok(Self::Text(Source::with_pictures(
                example.name,
                example.text,
                examples::PICTURES,
            )));
        }
        if is_flame_preset(name) {
            return Ok(Self::Flame(name.into()));
        }
        if !path.is_file() && lsystem_core::System::preset(&name.to_lowercase()).is_some() {
            return Ok(Self::Lsystem(name.into()));
        }
        if path.is_file()
            || name.contains('#')
            || TABLE_ENDINGS.contains(&ending.as_str())
            || scene::load_system(name).is_ok()
        {
            return Ok(Self::System(name.into()));
        }
        if path.exists() || name.contains(['.', '/', '\\']) {
            return Ok(Self::File(path.into()));
        }
        let with_ending = format!("{name}.yaml");
        let presets = System::preset_names()
            .chain(Flame::preset_names())
            .chain(lsystem_core::System::preset_names());
        let nearest = scene::nearest(name, examples::names().chain(presets));
        let hint =
            match Some(with_ending.as_str()).filter(|file| Path::new(file).is_file()).or(nearest) {
                Some(nearest) => format!("did you mean `{nearest}`?"),
                None => "`fernfall list` shows the examples and presets".into(),
            };
        Err(Diagnostic::error(format!("there is no file, example or preset `{name}`"), hint))
    }

    /// The scene, and all the warnings about it.
    pub(crate) fn load(&self, overrides: &Overrides) -> Result<(Scene, Vec<Diagnostic>), Failure> {
        let (scene, mut warnings) = match self {
            Self::File(path) => (Scene::load(&Source::read(path)?, overrides)?, Vec::new()),
            Self::Text(source) => (Scene::load(source, overrides)?, Vec::new()),
            Self::Flame(name) => (Scene::of_flame(name, overrides)?, Vec::new()),
            Self::Lsystem(name) => (Scene::of_lsystem(name, overrides)?, Vec::new()),
            Self::Picture(file) => (Scene::of_picture(file, overrides)?, Vec::new()),
            Self::System(name) => {
                let (system, warnings) = scene::load_system(name)?;
                (Scene::of_system(name, &system, overrides)?, warnings)
            }
        };
        warnings.extend_from_slice(scene.warnings());
        Ok((scene, warnings))
    }

    /// As a scene that can be edited. A figure's has one layer.
    pub(crate) fn text(&self) -> Result<String, Diagnostic> {
        let layer = |kind: &str, key: &str, name: &str| {
            format!("layers:\n  - type: {kind}\n    {key}: {}\n", serde_json::json!(name))
        };
        Ok(match self {
            Self::File(path) => Source::read(path)?.text().to_owned(),
            Self::Text(source) => source.text().to_owned(),
            Self::System(name) if System::preset(name).is_some() => layer("ifs", "system", name),
            Self::System(name) => layer("ifs", "system", name) + "    palette: auto\n",
            Self::Flame(name) => format!("background: black\n{}", layer("flame", "flame", name)),
            Self::Lsystem(name) => layer("lsystem", "system", name),
            Self::Picture(name) => layer("image", "file", name),
        })
    }

    /// What the paths in its text are relative to.
    pub(crate) fn folder(&self) -> PathBuf {
        if let Self::File(path) = self {
            path.parent().unwrap_or(path).into()
        } else {
            PathBuf::new()
        }
    }

    /// The files that it may be read from.
    pub(crate) fn files(&self) -> Vec<PathBuf> {
        match self {
            Self::File(path) => vec![path.clone()],
            Self::Text(_) => Vec::new(),
            Self::System(name) | Self::Flame(name) | Self::Lsystem(name) | Self::Picture(name) => {
                name.match_indices('#')
                    .map(|(at, _)| name[..at].into())
                    .chain([name.into()])
                    .collect()
            }
        }
    }

    /// What its output is called by default, without an ending.
    pub(crate) fn stem(&self) -> String {
        let stem =
            |path: &Path| path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        match self {
            Self::File(path) => stem(path),
            Self::Text(source) => source.name().into(),
            Self::System(name) | Self::Flame(name) | Self::Lsystem(name) | Self::Picture(name) => {
                match name.rsplit_once('#').filter(|_| !Path::new(name).exists()) {
                    // A number alone would not say which file it is from.
                    Some((file, entry))
                        if !matches!(self, Self::System(_)) && entry.parse::<usize>().is_ok() =>
                    {
                        format!("{}-{entry}", stem(Path::new(file)))
                    }
                    Some((_, entry)) => {
                        entry.replace(|c: char| !c.is_alphanumeric() && c != '-', "_")
                    }
                    None => stem(Path::new(name)),
                }
            }
        }
    }
}

/// Whether the name is that of a built-in flame, and of no file.
pub(crate) fn is_flame_preset(name: &str) -> bool {
    Flame::preset_names().any(|preset| preset.eq_ignore_ascii_case(name))
        && !Path::new(name).is_file()
}

/// Notepad saves `card.yaml` as `card.yaml.txt`, so the ending alone cannot say it is a table.
fn looks_like_a_scene(path: &Path) -> bool {
    let is_key = |line: &str| {
        ["layers", "background", "duration", "size"]
            .iter()
            .any(|key| line.to_lowercase().contains(&format!("{key}:")))
    };
    Source::read(path).is_ok_and(|source| source.text().lines().any(is_key))
}
