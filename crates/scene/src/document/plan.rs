//! The key `shots`, as far as it must be known before the film's clock is: what each shot is made
//! of, and how long it lasts.
//!
//! A shot is read as a scene of its own. Its *plan* has the keys of that scene, gathered from the
//! shot, from its `file`, and from the film, of which the first to have a key counts.

use std::cell::Cell;
use std::path::PathBuf;
use std::sync::Arc;

use serde_json::{Value as Json, json};

use super::playback::Length;
use super::text::parse;
use super::transition::{Transition, TransitionKind};
use super::vars;
use crate::input::yaml::{Entry, Node, Value};
use crate::input::{Checked, Overrides, Place, Source, direct, spelling};
use crate::keys::Properties;
use crate::kinds::{Env, FileName, Kind, Or, Reader, Text, at_most, expected};
use crate::limits;
use crate::resolved::Resolved;

const HINT: &str = "write each shot like `- {duration: 3s, layers: […]}` or `- {file: scene.yaml}`";

/// The keys that a shot shares with a scene.
const OF_A_SCENE: [&str; 5] = ["duration", "background", "vars", "keyframes", "layers"];

/// Those that a shot takes from its file, and those of the file that only a whole film can have.
const FROM_A_FILE: [&str; 7] =
    ["size", "seed", "duration", "background", "keyframes", "layers", "shots"];
const OF_THE_WHOLE: [&str; 7] =
    ["version", "vars", "fps", "loop", "motion-blur", "audio", "poster"];

pub(super) struct Plan {
    pub name: Option<String>,
    pub place: Place,
    /// Its `file`, as it is written and as it was read.
    pub file: Option<(String, Source)>,
    /// Whether its layers are written in that file.
    pub has_its_files_layers: bool,
    /// The keys of its scene.
    pub root: Node,
    /// The variables that it takes from the film, in lower case.
    pub from_film: Vec<String>,
    pub duration: f64,
    pub transition: Option<Transition>,
    /// Of the keys that only a shot has.
    pub resolved: Resolved,
}

/// The films that a list of shots is inside.
#[derive(Clone)]
pub(super) struct Nesting<'a> {
    /// Their files, outermost first.
    pub files: Vec<PathBuf>,
    /// Counts the shots of them all.
    pub shots: &'a Cell<usize>,
}

impl Nesting<'_> {
    pub(super) fn inside(&self, file: Option<&Source>) -> Self {
        let own = file.and_then(Source::origin).map(direct);
        Self { files: self.files.iter().cloned().chain(own).collect(), shots: self.shots }
    }
}

/// The list of a film that has these `vars` and this `duration`.
pub(super) struct ShotList<'a> {
    pub vars: Option<&'a Node>,
    pub duration: Option<f64>,
    pub nesting: &'a Nesting<'a>,
}

impl Kind for ShotList<'_> {
    type Value = Arc<[Plan]>;

    fn read(&self, node: &Node, reader: &mut Reader<'_>) -> Checked<Self::Value> {
        let nodes = match &node.value {
            Value::List(nodes) => &nodes[..],
            Value::Empty => &[],
            _ => return Err(expected(node, "a list of shots", HINT, reader)),
        };
        at_most(nodes, limits::SHOTS, "shots", reader)?;
        let plans = crate::kinds::read_all(nodes, |node| self.plan(node, reader))?;
        for (index, plan) in plans.iter().enumerate() {
            let name = plan.name.as_deref().map(spelling::normalize);
            let has_it = |other: &Plan| other.name.as_deref().map(spelling::normalize) == name;
            if name.is_some() && plans[..index].iter().any(has_it) {
                reader.warn(
                    &plan.place,
                    "an earlier shot has this name too",
                    "`--shot` takes the first",
                );
            }
        }
        Ok(plans.into())
    }

    fn schema(&self) -> Json {
        let mut shot = Properties::schema_of(declare_own);
        for key in OF_A_SCENE {
            shot["properties"][key] = json!({"$ref": format!("#/properties/{key}")});
        }
        json!({"type": "array", "items": shot})
    }
}

/// Its `name`, `file` and `transition`.
fn declare_own(p: &mut Properties<'_>) -> (String, Option<String>, Option<Transition>) {
    let name = p.fixed("name", Text, "", "What `--shot`, `--set` and the studio call it.");
    let doc =
        "Another scene, whose picture is fitted to the film's. The shot's own keys come first.";
    let file =
        p.fixed("file", Or("none", FileName("give each file a shot of its own")), "none", doc);
    let doc = "How it takes over from the shot before: `fade`, `wipe`, `slide` or `iris`, with a \
               time, as in `{fade: 0.5s}`.";
    let transition = p.fixed("transition", Or("none", TransitionKind), "none", doc);
    OF_A_SCENE.into_iter().for_each(|key| p.leave_to_another(key));
    (name, file, transition)
}

impl ShotList<'_> {
    fn plan(&self, node: &Node, reader: &mut Reader<'_>) -> Checked<Plan> {
        let mut p = Properties::of(node, HINT, reader)?;
        let ((name, file, transition), outcome) = p.report.watch(|| declare_own(&mut p));
        let (resolved, place_of_file) =
            (std::mem::take(&mut p.record.resolved), p.place_of("file"));
        let place_of_transition = p.place_of("transition");
        p.finish(reader);
        outcome?;
        let file =
            file.map(|name| Ok((self.open(&name, &place_of_file, reader)?, name))).transpose()?;
        let (source, other) = file.as_ref().map(|((source, root), _)| (source, root)).unzip();

        let (root, from_film) = self.gather(node, other);
        let duration = self.duration_of(node, &root, source, reader)?;
        if transition.is_some_and(|transition| transition.seconds > duration + 1e-9) {
            let message = format!(
                "this is longer than its shot, which lasts {}",
                spelling::seconds(duration)
            );
            return Err(reader.error(
                &place_of_transition,
                message,
                "shorten it, or lengthen the shot",
            ));
        }
        Ok(Plan {
            name: Some(name).filter(|name| !name.is_empty()),
            place: node.place.clone(),
            has_its_files_layers: file.is_some() && node.get("layers").is_none(),
            file: file.map(|((source, _), name)| (name, source)),
            root,
            from_film,
            duration,
            transition,
            resolved,
        })
    }

    /// A shot's file, and its keys.
    fn open(&self, name: &str, place: &Place, reader: &Reader<'_>) -> Checked<(Source, Node)> {
        let (assets, Nesting { files, shots }) = (reader.env.assets, self.nesting);
        let path = assets.path_of(name);
        if let Some(first) = files.iter().position(|file| *file == direct(&path)) {
            let circle =
                files[first..].iter().chain([&files[first]]).map(|file| file.display().to_string());
            let message = format!(
                "these files include one another in a circle: {}",
                Vec::from_iter(circle).join(" → ")
            );
            return Err(reader.error(place, message, "take one of these shots out"));
        }
        // A file's shots are planned once for each film around them.
        shots.set(shots.get() + 1);
        if files.len() > limits::FILM_DEPTH || shots.get() > limits::ALL_SHOTS * limits::FILM_DEPTH
        {
            let message = format!(
                "films are nested deeper than the limit of {}, or have more than {} shots in all",
                limits::FILM_DEPTH,
                limits::ALL_SHOTS
            );
            return Err(reader.error(place, message, "list their shots in one film"));
        }
        let source = Source::read_at_most(assets.files, &path, limits::SCENE_BYTES)
            .map_err(|error| reader.add(error.at(place)))?;
        let root = parse(&source, &Overrides::default(), reader)?;
        let entries = root.entries().ok_or_else(|| expected(&root, "a scene", HINT, reader))?;
        let known = || FROM_A_FILE.into_iter().chain(OF_THE_WHOLE);
        for entry in entries.iter().filter(|entry| known().all(|key| key != entry.key)) {
            let message = format!("unknown key `{}`", spelling::excerpt(&entry.written));
            reader.error(&entry.place, message, spelling::hint(&entry.written, known()));
        }
        Ok((source, root))
    }

    /// The keys of a shot's scene, and the names of the variables that are the film's.
    fn gather(&self, shot: &Node, file: Option<&Node>) -> (Node, Vec<String>) {
        let entries =
            |node: Option<&Node>| node.and_then(Node::entries).unwrap_or_default().to_vec();
        let add = |all: &mut Vec<Entry>, entry: Entry| {
            let is_new = all.iter().all(|own| own.key != entry.key);
            all.extend(is_new.then_some(entry));
        };
        let mut keys = entries(Some(shot));
        // Its `vars` come below, unless they are no mapping, which is then reported.
        keys.retain(|own| match own.key.as_str() {
            "vars" => own.value.entries().is_none(),
            key => key != "duration" && OF_A_SCENE.contains(&key),
        });
        entries(file)
            .into_iter()
            .filter(|own| FROM_A_FILE.contains(&own.key.as_str()))
            .for_each(|own| add(&mut keys, own));

        let mut variables = entries(shot.get("vars"));
        entries(file.and_then(|file| file.get("vars")))
            .into_iter()
            .for_each(|own| add(&mut variables, own));
        let own_count = variables.len();
        entries(self.vars).into_iter().for_each(|own| add(&mut variables, own));
        let from_film =
            variables[own_count..].iter().map(|own| own.written.to_lowercase()).collect();
        let mapping = |entries| Node { value: Value::Map(entries), place: shot.place.clone() };
        add(&mut keys, Entry::new("vars", shot.place.clone(), mapping(variables)));
        (mapping(keys), from_film)
    }

    /// Its own `duration`; or else the length of its file; or else the film's `duration`.
    fn duration_of(
        &self,
        shot: &Node,
        root: &Node,
        file: Option<&Source>,
        reader: &Reader<'_>,
    ) -> Checked<f64> {
        let assets = reader.env.assets.of_shot(file.map(Source::folder));
        let outer =
            Reader::new(Env { assets: &assets, is_inspecting: false, ..reader.env.clone() });
        let mut p = Properties::of(root, HINT, &outer)?;
        let (declared, outcome) = p.report.watch(|| vars::declare(&mut p, &[]));
        outcome?;
        p.enter(p.env().scoped(|scope| scope.variables = Arc::clone(&declared.variables)));
        let mut length = |node: Option<&Node>| {
            Ok(node.map(|node| Or("none", Length).read(node, &mut p.reader)).transpose()?.flatten())
        };
        if let Some(own) = length(shot.get("duration"))? {
            return Ok(own);
        }
        let duration = length(root.get("duration"))?.or(self.duration);
        let inner =
            ShotList { vars: root.get("vars"), duration, nesting: &self.nesting.inside(file) };
        let plans = root.get("shots").map(|shots| inner.read(shots, &mut p.reader)).transpose();
        reader.env.assets.absorb(&assets, 0);
        plans?.and_then(|plans| length_of(&plans)).or(duration).ok_or_else(|| {
            let hint =
                "give it one, such as `duration: 3s`; or give the film one, for all such shots";
            reader.error(&shot.place, "this shot has no `duration`", hint)
        })
    }
}

/// `None` if there is no shot.
pub(super) fn length_of(plans: &[Plan]) -> Option<f64> {
    plans.iter().map(|plan| plan.duration).reduce(|sum, duration| tidied(sum + duration))
}

/// Without the rounding of a sum, so that three shots of 0.1 s end at 0.3 s.
pub(super) fn tidied(seconds: f64) -> f64 {
    (seconds * 1e9).round() / 1e9
}
