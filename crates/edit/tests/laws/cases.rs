//! The documents that the laws are tried on.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};

use edit::{Document, Id, Intent, LayerDescription};
use ifs_core::Random;
use rayon::prelude::*;
use scene::{Collection, Disk};
use serde_json::{Value as Json, json};
use splice::{Edit, Scope, Step};

pub(crate) struct Case {
    pub name: String,
    pub document: Document,
    random: Random,
}

impl Case {
    pub(crate) fn new(name: &str, path: &Path, text: impl AsRef<[u8]>) -> Self {
        // Another number here tries other edits.
        let seed = std::env::var("FERNFALL_SEED").map_or(0, |seed| seed.parse().unwrap());
        let seed = name.bytes().fold(seed, |seed, byte| Random::derive_seed(seed, byte.into()));
        Self {
            name: name.into(),
            document: Document::new(path, text, Disk),
            random: Random::new(seed),
        }
    }

    pub(crate) fn below(&mut self, count: usize) -> usize {
        (self.random.fraction() * count as f64) as usize
    }

    pub(crate) fn one_of<T: Clone>(&mut self, all: &[T]) -> Option<T> {
        all.get(self.below(all.len())).cloned()
    }

    pub(crate) fn duration(&self) -> f64 {
        self.document.scene().unwrap().timeline().duration().unwrap_or(0.0)
    }

    /// The time of a frame.
    pub(crate) fn some_time(&mut self) -> f64 {
        let timeline = self.document.scene().unwrap().timeline();
        timeline.time_of(self.below(timeline.frame_count()))
    }

    /// Every layer, outermost first.
    pub(crate) fn layers(&self, time: f64) -> Vec<LayerDescription> {
        let (mut layers, mut next) = (self.document.describe(time).layers, 0);
        while let Some(layer) = layers.get(next) {
            layers.extend(layer.layers.clone());
            next += 1;
        }
        layers
    }

    /// The path to a layer at the top of the scene, or of the shot that is open.
    pub(crate) fn paths_of_layers(&self) -> impl Fn(usize) -> Vec<Step> + use<> {
        let shot = self.document.shot().map(|shot| [Step::Key("shots".into()), Step::Index(shot)]);
        move |index| {
            shot.iter()
                .flatten()
                .cloned()
                .chain([Step::Key("layers".into()), Step::Index(index)])
                .collect()
        }
    }

    pub(crate) fn text(&self) -> String {
        String::from_utf8_lossy(self.document.bytes()).into_owned()
    }

    #[track_caller]
    pub(crate) fn apply(&mut self, intent: &Intent) -> Option<Id> {
        self.document.apply(intent).unwrap_or_else(|error| panic!("{intent:?} is refused: {error}"))
    }
}

/// Each law gets each case as it was made. All that fail are named. With one of those names in
/// `FERNFALL_CASE`, only that one is tried, and its text is shown.
pub(crate) fn check_all(mut cases: Vec<Case>, laws: &[fn(&mut Case)]) {
    let only = std::env::var("FERNFALL_CASE").ok();
    cases.retain(|case| only.as_ref().is_none_or(|only| *only == case.name));
    assert!(!cases.is_empty());
    let fails = |mut case: Case| {
        let original = case.document.clone();
        let holds = |law: &fn(&mut Case)| {
            case.document = original.clone();
            catch_unwind(AssertUnwindSafe(|| law(&mut case)))
                .map_err(|why| why.downcast::<String>().ok())
        };
        let why = laws.iter().try_for_each(holds).err()?;
        // At once too, since a whole folder takes long.
        println!(
            "{} fails{}",
            case.name,
            if only.is_some() { format!(" with\n{}", case.text()) } else { String::new() }
        );
        Some(format!("{}: {}", case.name, why.unwrap_or_default()))
    };
    let failures: Vec<_> = cases.into_par_iter().filter_map(fails).collect();
    assert!(failures.is_empty(), "{} fail:\n{}", failures.len(), failures.join("\n"));
}

fn project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(path)
}

fn files_in(folder: &Path) -> Vec<PathBuf> {
    let paths = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let mut files: Vec<_> =
        paths.flat_map(|path| if path.is_dir() { files_in(&path) } else { vec![path] }).collect();
    files.sort();
    files
}

/// With their times and numbers written in other ways.
pub(crate) fn shipped_scenes() -> Vec<Case> {
    let mut paths = files_in(&project("scenes"));
    paths.retain(|path| path.extension().unwrap() == "yaml");
    let case = |path: PathBuf| {
        let name = path.file_name().unwrap().to_str().unwrap();
        let mut case = Case::new(name, &path, std::fs::read(&path).unwrap());
        Case::new(name, &path, respelt(&mut case))
    };
    // The laws are of a scene's layers, and a film has shots in their place.
    paths.retain(|path| !std::fs::read_to_string(path).unwrap().contains("\nshots:"));
    paths.into_par_iter().map(case).collect()
}

/// Each shot of a small film, open.
pub(crate) fn shots() -> Vec<Case> {
    const FILM: &str = "size: 96x96
fps: 5
shots:
  - {duration: 2s, layers: [{type: koch, name: flake}, {type: text, text: One}]}
  - duration: 3s
    transition: {fade: 0.4s}
    layers:
      - {type: ground}
      - {type: ifs, system: sierpinski, stand_on: ground, keyframes: [{at: 2s, box: 0.5}]}
";
    let open = |shot: usize| {
        let mut case = Case::new(&format!("shot {shot}"), Path::new("film.yaml"), FILM);
        case.document.open_shot(Some(shot));
        case
    };
    vec![open(0), open(1)]
}

pub(crate) fn figures() -> Vec<Case> {
    let mut cases = entries_in(&project("fuzz/seeds"));
    let presets = [
        ("ifs", "system", ifs_core::System::preset_names().collect::<Vec<_>>()),
        ("flame", "flame", flame_core::Flame::preset_names().collect()),
        ("lsystem", "system", lsystem_core::System::preset_names().collect()),
    ];
    for (kind, key, names) in presets {
        cases.extend(names.into_iter().map(|name| of_figure(name, kind, key, json!(name))));
    }
    cases
}

/// Every entry that loads, of every `.flame`, `.ifs` and `.l` file.
pub(crate) fn entries_in(folder: &Path) -> Vec<Case> {
    let mut cases = Vec::new();
    for path in files_in(folder) {
        let (kind, key, count) =
            match path.extension().unwrap_or_default().to_ascii_lowercase().to_str() {
                Some("flame" | "flam3") => (
                    "flame",
                    "flame",
                    Collection::<flame_core::file::Saved>::read(&Disk, &path)
                        .map(|all| all.entries().count()),
                ),
                Some("ifs") => (
                    "ifs",
                    "system",
                    Collection::<ifs_core::System>::read(&Disk, &path)
                        .map(|all| all.entries().count()),
                ),
                Some("l") => (
                    "lsystem",
                    "system",
                    Collection::<lsystem_core::System>::read(&Disk, &path)
                        .map(|all| all.entries().count()),
                ),
                _ => continue,
            };
        for number in 1..=count.unwrap_or(0) {
            let name = format!("{}#{number}", path.file_name().unwrap().display());
            cases.push(of_figure(&name, kind, key, json!({"file": path, "name": number})));
        }
    }
    cases.into_par_iter().filter(|case| case.document.scene().is_ok()).collect()
}

/// A short clip of one figure.
fn of_figure(name: &str, kind: &str, key: &str, figure: Json) -> Case {
    let text = format!(
        "size: 96x96\nduration: 2s\nfps: 5\nbackground: black\nlayers:\n  - type: {kind}\n    {key}: {figure}\n"
    );
    Case::new(name, Path::new("figure.yaml"), text)
}

/// Where a number may be written in any way, as a count or a seed may not.
const NUMBER_KEYS: [&str; 9] =
    ["position", "box", "opacity", "rotation", "spin", "zoom", "depth", "scale", "rotate"];

/// The same scene, with its keyframes' times and its numbers written in other ways.
fn respelt(case: &mut Case) -> Vec<u8> {
    let (mut edits, values) = (Vec::new(), case.document.values().unwrap().clone());
    respell(case, &values, &[], false, &mut edits);
    let apply = |bytes: Vec<u8>, edit| splice::apply(&bytes, edit, Scope::Shared).unwrap().bytes;
    edits.iter().fold(case.document.bytes().to_vec(), apply)
}

fn respell(case: &mut Case, value: &Json, path: &[Step], is_number: bool, edits: &mut Vec<Edit>) {
    let within = |step| [path, &[step]].concat();
    let is_time = matches!(path, [.., Step::Index(_), Step::Key(key)] if key == "at");
    let text = value.as_str().map_or_else(|| value.to_string(), String::from);
    let seconds =
        case.document.scene().unwrap().timeline().parse_time(&text).ok().filter(|_| is_time);
    let spellings = match (value, seconds, value.as_f64().filter(|_| is_number)) {
        (Json::Object(keys), ..) => {
            return keys.iter().for_each(|(key, value)| {
                respell(
                    case,
                    value,
                    &within(Step::Key(key.clone())),
                    NUMBER_KEYS.contains(&key.as_str()),
                    edits,
                );
            });
        }
        (Json::Array(items), ..) => {
            return items.iter().enumerate().for_each(|(index, item)| {
                respell(case, item, &within(Step::Index(index)), is_number, edits);
            });
        }
        (_, Some(time), _) => vec![
            value.clone(),
            json!(time),
            json!(format!("{time}sec")),
            json!(format!("{time} seconds")),
            json!(format!("{}ms", time * 1e3)),
            json!(format!("{}/2", time * 2.0)),
            json!(format!("{}%", time / case.duration() * 100.0)),
            json!(format!("(0 + {time})s")),
        ],
        (.., Some(number)) => vec![
            value.clone(),
            json!(format!("{number:e}")),
            json!(format!("{}/4", number * 4.0)),
            json!(format!("2 * {}", number / 2.0)),
            json!(format!("{number} + sin(0)")),
        ],
        _ => return,
    };
    edits.push(Edit::Set { path: path.into(), value: case.one_of(&spellings).unwrap() });
}
