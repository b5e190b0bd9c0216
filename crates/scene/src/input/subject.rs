//! A figure or a picture by its name alone, and the scene that shows it.

use std::io::Read;
use std::path::Path;

use flame_core::Flame;
use flame_core::file::Saved;
use ifs_core::System;
use serde_json::{Value as Json, json};

use super::collection::{Collection, looks_like_a_file, split_entry};
use super::diagnostic::Diagnostic;
use super::files::Files;
use super::formats::Format;
use super::pictures::read_picture_in;
use super::presets;
use super::read::exists;
use super::source::Source;

/// What a name stands for, where a whole scene could stand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SubjectKind {
    /// An affine system.
    System,
    /// A fractal flame.
    Flame,
    /// An L-system.
    Lsystem,
    /// A picture, such as a `.pifs` file.
    Picture,
    /// An affine system in space.
    System3d,
}

/// A preset, `FILE`, or `FILE#entry`. A file outranks a preset of the same name.
#[derive(Clone, Copy)]
pub struct Subject<'a> {
    pub(crate) name: &'a str,
    pub(crate) kind: SubjectKind,
    pub(crate) files: &'a dyn Files,
}

/// What a subject gives, and the warnings about its file.
type Loaded<T> = Result<(T, Vec<Diagnostic>), Diagnostic>;

impl<'a> Subject<'a> {
    /// Tells its kind from its name, or its file's first bytes. What is nothing else is a system.
    pub fn new(name: &'a str, files: &'a dyn Files) -> Self {
        let mut subject = Self { name, kind: SubjectKind::System, files };
        let is_preset = !subject.is_file();
        subject.kind = match kind_of_file(files, Path::new(subject.file_and_entry().0)) {
            SubjectKind::System if is_preset && presets::is_only_a_flame(name) => {
                SubjectKind::Flame
            }
            SubjectKind::System if is_preset && presets::lsystem(name).is_some() => {
                SubjectKind::Lsystem
            }
            SubjectKind::System if subject.is_in_space() => SubjectKind::System3d,
            kind => kind,
        };
        subject
    }

    /// What it is.
    pub fn kind(self) -> SubjectKind {
        self.kind
    }

    /// The file, and the entry's name or number if one is given.
    pub fn file_and_entry(self) -> (&'a str, Option<&'a str>) {
        split_entry(self.name, |file| exists(self.files, Path::new(file)))
    }

    /// The system, which is known to converge.
    pub fn system(self) -> Loaded<System> {
        match self.preset(presets::system) {
            None if !looks_like_a_file(self.name) && !exists(self.files, Path::new(self.name)) => {
                Err(presets::unknown_system(self.name))
            }
            preset => self.or_entry(preset),
        }
    }

    /// The system in space, which is known to converge. A flat one lies in z = 0.
    pub fn system3d(self) -> Loaded<ifs3d_core::System> {
        self.or_entry(self.preset(presets::system3d))
    }

    /// The L-system.
    pub fn lsystem(self) -> Loaded<lsystem_core::System> {
        self.or_entry(self.preset(presets::lsystem))
    }

    /// The flame, if it is a preset.
    pub fn flame_preset(self) -> Option<Flame> {
        self.preset(presets::flame)
    }

    /// The flame, if it is a file's.
    pub fn saved_flame(self) -> Loaded<Saved> {
        self.or_entry(None)
    }

    /// A still that shows it, with every default. A file's flame or picture has its own size and
    /// background. The warnings are those that loading the scene would not give.
    pub fn scene(self) -> Loaded<Source> {
        let (file, entry) = self.file_and_entry();
        let reference = json!({"file": file, "name": entry.unwrap_or_default()});
        // A file is read here too, so that a mistake in the name is not shown in a scene that the
        // user never saw.
        let (keys, warnings) = match self.kind {
            SubjectKind::System => {
                let (system, warnings) = self.system()?;
                (scene_of_system(self.name, &system), warnings)
            }
            SubjectKind::System3d => {
                self.system3d()?;
                let system = self.preset(presets::system3d).map_or(reference, |_| self.name.into());
                (json!({"layers": [{"type": "ifs3d", "system": system, "yaw": 30}]}), Vec::new())
            }
            SubjectKind::Flame if self.flame_preset().is_some() => {
                let layer = json!({"type": "flame", "flame": self.name});
                (json!({"background": "black", "layers": [layer]}), Vec::new())
            }
            SubjectKind::Flame => {
                let (Saved { size, background, .. }, _) = self.saved_flame()?;
                let [red, green, blue] = background.map(|value| (value * 255.0).round() as u8);
                let background = format!("#{red:02x}{green:02x}{blue:02x}");
                let layer = json!({"type": "flame", "flame": reference});
                (json!({"size": size, "background": background, "layers": [layer]}), Vec::new())
            }
            SubjectKind::Lsystem => {
                self.lsystem()?;
                let system = self.preset(presets::lsystem).map_or(reference, |_| self.name.into());
                (json!({"layers": [{"type": "lsystem", "system": system}]}), Vec::new())
            }
            SubjectKind::Picture => {
                let size = read_picture_in(self.files, Path::new(self.name))?.0.size().ceil();
                let (size, layer) = (
                    [size.width, size.height],
                    json!({"type": "image", "box": 1, "file": self.name}),
                );
                (json!({"size": size, "background": "transparent", "layers": [layer]}), Vec::new())
            }
        };
        Ok((Source::of_value(self.name, &keys)?.with_origin(Path::new(file)), warnings))
    }

    fn is_in_space(self) -> bool {
        let (file, entry) = self.file_and_entry();
        if self.files.open(Path::new(file)).is_err() {
            return presets::is_only_in_space(self.name);
        }
        // A scene, or a large table, is not read for nothing.
        let ending = Path::new(file).extension().unwrap_or_default();
        (entry.is_some() || ["ifs", "json"].iter().any(|own| ending.eq_ignore_ascii_case(own)))
            && Collection::read(self.files, Path::new(file)).is_ok_and(|all| all.is_in_space(entry))
    }

    fn is_file(self) -> bool {
        self.files.open(Path::new(self.name)).is_ok()
    }

    fn preset<T>(self, find: fn(&str) -> Option<T>) -> Option<T> {
        find(self.name).filter(|_| !self.is_file())
    }

    fn or_entry<T: Format>(self, preset: Option<T>) -> Loaded<T> {
        let (file, entry) = self.file_and_entry();
        let of_file = || Collection::read(self.files, Path::new(file))?.choose(entry);
        preset.map_or_else(of_file, |preset| Ok((preset, Vec::new())))
    }
}

/// By its ending. A flame file may have any, but begins as XML does.
pub(super) fn kind_of_file(files: &dyn Files, path: &Path) -> SubjectKind {
    let is_xml = || {
        let mut start = Vec::new();
        let _ = files.open(path).and_then(|file| file.take(64).read_to_end(&mut start));
        String::from_utf8_lossy(&start).trim_start_matches('\u{feff}').trim_start().starts_with('<')
    };
    match path.extension().unwrap_or_default().to_string_lossy().to_lowercase().as_str() {
        "pifs" => SubjectKind::Picture,
        "l" => SubjectKind::Lsystem,
        "flame" | "flam3" => SubjectKind::Flame,
        _ if is_xml() => SubjectKind::Flame,
        _ => SubjectKind::System,
    }
}

/// Its maps are written out, so that `--set` can reach them. Unless `name` is a preset's, it has
/// `palette: auto`.
pub(crate) fn scene_of_system(name: &str, system: &System) -> Json {
    let map = |(map, weight): (&ifs_core::Map, &f64)| {
        let name = map.name().map(|name| ("name", json!(name)));
        let letters =
            ["a", "b", "c", "d", "e", "f"].into_iter().zip(map.coefficients().map(Json::from));
        Json::from_iter(name.into_iter().chain(letters).chain([("weight", json!(weight))]))
    };
    let maps: Json = system.maps().iter().zip(system.probabilities()).map(map).collect();
    let palette = if System::preset(name).is_some() { "none" } else { "auto" };
    json!({"layers": [{"type": "ifs", "palette": palette, "system": maps}]})
}
