//! From an action to the intents that carry it out.

use edit::{Document, Id, Intent, KeyDescription, LayerDescription};
use scene::Looping;
use serde_json::{Value as Json, json};

use crate::messages::{Action, BarPart, Outcome, Place, Reading, Selection, Target};
use crate::phrases::{plain, refusal, rounded};
use crate::stage::{self, all_layers, key_of};

const GONE: &str = "That is no longer in the scene.";

/// How long a still lasts once something in it moves.
pub(crate) const USUAL_SECONDS: f64 = 6.0;

const NEW_SHOT_SECONDS: f64 = 3.0;

/// A text or a formula has one of these. They change at a keyframe and never blend, so an edit is of the value
/// that is showing.
const WORDINGS: [&str; 4] = ["text", "template", "tex", "map"];

/// Carries out an action as one step of the history, or not at all. Returns what to select.
pub(crate) fn apply(
    document: &mut Document,
    action: &Action,
    time: f64,
) -> Outcome<Option<Selection>> {
    match action {
        Action::Undo | Action::Redo => {
            let step = if matches!(action, Action::Undo) { Document::undo } else { Document::redo };
            step(document);
            return Ok(None);
        }
        Action::OpenShot { shot } => {
            document.open_shot(*shot);
            return Ok(None);
        }
        Action::Type { before, after } => return retype(document, before, after).map(|()| None),
        _ => {}
    }
    let intents = Reader { document, time }.intents(action)?;
    let made = document.apply_all(&intents).map_err(refusal)?;
    Ok(selection_after(document, action, made, time))
}

/// What another program has saved meanwhile is kept.
fn retype(document: &mut Document, before: &str, after: &str) -> Outcome {
    let source = document.source().map_err(|error| crate::phrases::explained(&error))?;
    if after.len() as u64 > scene::limits::SCENE_BYTES {
        return Err("That is more text than a scene may have.".into());
    }
    let merged = diffy::merge(before, after, source.text());
    let text = merged.map_err(
        |_| "Another program has just changed these very lines, and its change was kept.",
    )?;
    document.retype(&text);
    Ok(())
}

fn selection_after(
    document: &Document,
    action: &Action,
    made: Option<Id>,
    time: f64,
) -> Option<Selection> {
    match action {
        Action::AddLayer { .. } | Action::Duplicate { .. } | Action::Group { .. } => {
            made.map(Selection::of_layer)
        }
        Action::AddMap { layer, .. } => Some(Selection::of_map(
            *layer,
            document.figure(*layer, time)?.weights.len().checked_sub(1),
        )),
        // Nothing takes the place of what is removed, so that a second press removes nothing.
        Action::RemoveMap { layer, .. } => Some(Selection::of_layer(*layer)),
        Action::Set { place: Place::Key { owner, key }, .. } if key == "mask" => {
            let outline = document.outline();
            let layer = all_layers(&outline.layers).into_iter().find(|layer| layer.id == *owner)?;
            Some(Selection::of_layer(layer.mask.as_ref()?.id))
        }
        _ => None,
    }
}

/// Reads actions against one document, at the playhead's time.
struct Reader<'a> {
    document: &'a Document,
    time: f64,
}

impl Reader<'_> {
    fn intents(&self, action: &Action) -> Outcome<Vec<Intent>> {
        let time = self.time;
        let each = |layers: &[Id], intent: &dyn Fn(Id) -> Intent| {
            self.outermost(layers).into_iter().map(intent).collect()
        };
        Ok(match action.clone() {
            Action::All { actions } => actions
                .iter()
                .map(|action| self.intents(action))
                .collect::<Outcome<Vec<_>>>()?
                .concat(),
            Action::Enter { target: Target { place, reading }, text } => self
                .rival_of(&place)
                .into_iter()
                .chain(self.start_for_a_fade(&place))
                .chain([self.put(place, read(&reading, &text))?])
                .collect(),
            Action::Set { place, value } => vec![self.put(place, Some(value))?],
            Action::Hold { owner, key, value } => vec![Intent::set(owner, &key, 0.0, value)],
            Action::Reset { place } => vec![self.put(place, None)?],
            Action::Clear { owner, key } => vec![Intent::Clear { owner, key }],
            Action::Respell { owner, key, form } => {
                vec![Intent::Respell { owner, key, time, form }]
            }
            Action::Drag(drag) => stage::plan(self.document, &drag, time)?.intents,

            Action::ToggleKeyframe { owner, key } => {
                match self.key(owner, &key).and_then(|key| key.keyframe) {
                    Some(keyframe) => vec![Intent::RemoveFromKeyframe { keyframe, key }],
                    None => vec![Intent::AddKeyframe { owner, keys: vec![key], time }],
                }
            }
            Action::RemoveKeyframe { keyframe, key } => {
                vec![Intent::RemoveFromKeyframe { keyframe, key }]
            }
            Action::ShiftKeyframe { keyframe, by } => {
                vec![Intent::MoveKeyframe {
                    keyframe,
                    time: self.within_clip(self.time_of(keyframe)? + by),
                }]
            }
            Action::ShiftBar { layer, part, by } => self.shift_bar(layer, part, by)?,

            Action::AddLayer { .. } if self.shows_a_file() => {
                return Err(
                    "This shot's layers are in its own file. Open that to change them.".into()
                );
            }
            Action::AddLayer { keys, above } => {
                // Snow and confetti are meant to fall.
                let falls = keys["type"] == "snow" || keys["name"] == "confetti";
                let animating = self.animating().filter(|_| falls);
                animating.into_iter().chain([self.add_layer(keys, above)]).collect()
            }
            Action::Morph { layer, key, figure } => self.morph(layer, &key, figure),
            Action::Duplicate { layers } => {
                each(&layers, &|layer| Intent::DuplicateLayer { layer })
            }
            Action::Remove { layers } => each(&layers, &|layer| Intent::RemoveLayer { layer }),
            Action::Group { layers } => vec![Intent::Group { layers: self.outermost(&layers) }],
            Action::Ungroup { group } => vec![Intent::Ungroup { group }],
            Action::MoveLayers { layers, parent, above } => {
                let before = self.next_above(parent, above, &layers);
                each(&layers, &|layer| Intent::MoveLayer { layer, parent, before })
            }
            Action::ToggleHidden { layer } => vec![self.toggle(layer, "hidden")?],
            Action::ToggleLocked { layer } => vec![self.toggle(layer, "locked")?],

            Action::AddMap { layer, like } => vec![Intent::AddMap { layer, like, time }],
            Action::RemoveMap { layer, map } => vec![Intent::RemoveMap { layer, map, time }],
            Action::MirrorMap { layer, map, onto } => {
                vec![stage::mirroring(self.document, layer, [map, onto], time)?]
            }

            Action::AddShot { index } => {
                let keys = json!({"duration": seconds(NEW_SHOT_SECONDS), "transition": {"fade": "0.5s"}, "layers": []});
                vec![Intent::AddShot { index, keys }]
            }
            Action::DuplicateShot { shot } => vec![Intent::DuplicateShot { shot }],
            Action::MoveShot { shot, to } => vec![Intent::MoveShot { shot, to }],
            Action::TrimShot { shot, seconds } => vec![Intent::TrimShot { shot, seconds }],
            Action::RemoveShot { shot } => vec![Intent::RemoveShot { shot }],
            Action::Undo
            | Action::Redo
            | Action::OpenShot { .. }
            | Action::Type { .. }
            | Action::Rename { .. }
            | Action::Save
            | Action::Discard { .. }
            | Action::Open { .. } => {
                return Err("That cannot be done together with another change.".into());
            }
        })
    }

    /// The key that a name is, or goes on from.
    fn key(&self, owner: Id, name: &str) -> Option<KeyDescription> {
        let keys = self.document.keys(owner, self.time).ok()?;
        let mut starts = name.match_indices('.').map(|(end, _)| &name[..end]).chain([name]).rev();
        starts.find_map(|start| key_of(&keys, start)).cloned()
    }

    /// Takes away the key that a layer cannot have beside this one.
    fn rival_of(&self, place: &Place) -> Option<Intent> {
        let Place::Key { owner, key } = place else { return None };
        let is_rival = |other: &&str| {
            other != key && self.key(*owner, other).is_some_and(|own| own.written.is_some())
        };
        let rival =
            WORDINGS.into_iter().filter(|_| WORDINGS.contains(&key.as_str())).find(is_rival)?;
        Some(Intent::Clear { owner: *owner, key: rival.into() })
    }

    /// A layer that is there all along has no end to fade at, so it is given its start.
    fn start_for_a_fade(&self, place: &Place) -> Option<Intent> {
        let Place::Key { owner, key } = place else { return None };
        let layer = (key == "fade").then(|| self.layer(*owner))?.ok()?;
        layer.from.or(layer.until).is_none().then(|| Intent::set(*owner, "from", 0.0, 0))
    }

    fn shows_a_file(&self) -> bool {
        let keys = self.document.values().filter(|_| self.document.shot().is_some());
        keys.is_some_and(|keys| keys.get("file").is_some() && keys.get("layers").is_none())
    }

    /// Gives a still a length.
    fn animating(&self) -> Option<Intent> {
        (self.duration() == 0.0)
            .then(|| Intent::set(Id::SCENE, "duration", 0.0, seconds(USUAL_SECONDS)))
    }

    fn morph(&self, owner: Id, key: &str, figure: Json) -> Vec<Intent> {
        let end = Some(self.duration()).filter(|&end| end > 0.0).unwrap_or(USUAL_SECONDS);
        let comes_back =
            self.document.scene().is_ok_and(|scene| scene.timeline().looping() == Looping::Forever);
        // It rests on each figure for a while. These are shares of the clip.
        let (on_the_first, on_the_second): (&[f64], &[f64]) =
            if comes_back { (&[1.0, 0.2], &[0.5, 0.7]) } else { (&[0.2], &[0.8]) };
        let mark =
            |share: &f64| Intent::AddKeyframe { owner, keys: vec![key.into()], time: share * end };
        let marks = on_the_first.iter().chain(on_the_second).map(mark);
        let set = |share: &f64| Intent::set(owner, key, share * end, figure.clone());
        self.animating().into_iter().chain(marks).chain(on_the_second.iter().map(set)).collect()
    }

    /// Gives a place a value, or takes its value away.
    fn put(&self, place: Place, value: Option<Json>) -> Outcome<Intent> {
        let words = value.as_ref().map(plain).unwrap_or_default();
        Ok(match (place, value) {
            (Place::Key { owner, key }, Some(value)) => {
                Intent::Set { time: self.time_for(owner, &key), owner, key, value }
            }
            (Place::Key { owner, key }, None) => {
                Intent::Unset { time: self.time_for(owner, &key), owner, key }
            }
            (Place::InKeyframe { keyframe, key }, Some(value)) => {
                Intent::SetInKeyframe { keyframe, key, value }
            }
            (Place::InKeyframe { .. }, None) => return Err("A keyframe needs a value.".into()),
            (Place::KeyframeTime { keyframe }, _) => {
                let timeline =
                    self.document.scene().map_err(|_| "Mend the scene's error first.")?.timeline();
                let time = timeline
                    .parse_time(&words)
                    .map_err(|error| crate::phrases::explained(&error))?;
                Intent::MoveKeyframe { keyframe, time }
            }
            (Place::Ease { keyframe }, ease) => Intent::SetEase {
                keyframe,
                ease: ease.filter(|ease| ease != "").unwrap_or_default(),
            },
            (Place::MapName { layer, map }, _) => {
                Intent::RenameMap { layer, map, time: self.time, name: words }
            }
            (Place::NewName { .. }, _) if words.trim().is_empty() || words.contains('.') => {
                return Err("Use letters and digits for the name.".into());
            }
            (Place::NewName { owner, key }, _) => {
                Intent::set(owner, &format!("{key}.{}", words.trim()), 0.0, 1)
            }
        })
    }

    /// A key with no keyframes changes for the whole clip, and any other at the playhead.
    fn time_for(&self, owner: Id, name: &str) -> f64 {
        match self.key(owner, name).filter(|key| key.has_keyframes) {
            None => 0.0,
            Some(key) if WORDINGS.contains(&key.name.as_str()) => {
                let layer = self.layer(owner).map(|layer| layer.keyframes).unwrap_or_default();
                let own = layer.iter().filter(|keyframe| keyframe.keys.contains(&key.name));
                own.map(|keyframe| keyframe.time)
                    .rfind(|&time| time <= self.time + 1e-6)
                    .unwrap_or(0.0)
            }
            Some(_) => self.time,
        }
    }

    fn layer(&self, id: Id) -> Outcome<LayerDescription> {
        let outline = self.document.outline();
        all_layers(&outline.layers)
            .into_iter()
            .find(|layer| layer.id == id)
            .cloned()
            .ok_or_else(|| GONE.into())
    }

    fn time_of(&self, keyframe: Id) -> Outcome<f64> {
        let outline = self.document.outline();
        let of_layers = all_layers(&outline.layers).into_iter().flat_map(|layer| &layer.keyframes);
        let found = outline.keyframes.iter().chain(of_layers).find(|own| own.id == keyframe);
        Ok(found.ok_or(GONE)?.time)
    }

    fn duration(&self) -> f64 {
        self.key(Id::SCENE, "duration").and_then(|key| key.value?.as_f64()).unwrap_or(0.0)
    }

    fn within_clip(&self, time: f64) -> f64 {
        rounded(time, 6).clamp(0.0, self.duration())
    }

    fn toggle(&self, layer: Id, key: &str) -> Outcome<Intent> {
        let is_on = self.key(layer, key).is_some_and(|key| key.value == Some(true.into()));
        self.put(Place::key(layer, key), (!is_on).then_some(true.into()))
    }

    /// Those that are not inside another of them, from the lowest up.
    fn outermost(&self, chosen: &[Id]) -> Vec<Id> {
        let (outline, mut inside) = (self.document.outline(), Vec::new());
        let mut outermost = Vec::new();
        for layer in all_layers(&outline.layers) {
            if chosen.contains(&layer.id) && !inside.contains(&layer.id) {
                outermost.push(layer.id);
                inside.extend(all_layers(std::slice::from_ref(layer)).iter().map(|inner| inner.id));
            }
        }
        outermost
    }

    /// The layer of a group or the scene that is next above one, or else its lowest. Those that are
    /// on their way there do not count.
    fn next_above(&self, parent: Id, above: Option<Id>, moving: &[Id]) -> Option<Id> {
        let layers = if parent == Id::SCENE {
            self.document.outline().layers
        } else {
            self.layer(parent).ok()?.layers
        };
        let start =
            layers.iter().position(|layer| Some(layer.id) == above).map_or(0, |index| index + 1);
        layers[start..].iter().map(|layer| layer.id).find(|id| !moving.contains(id))
    }

    /// A sky goes behind everything. Any other goes right above a layer, or else on top.
    fn add_layer(&self, keys: Json, above: Option<Id>) -> Intent {
        let outline = self.document.outline();
        let holds_it =
            |group: &&LayerDescription| group.layers.iter().any(|layer| Some(layer.id) == above);
        let parent = all_layers(&outline.layers)
            .into_iter()
            .find(holds_it)
            .map_or(Id::SCENE, |group| group.id);
        let is_listed =
            parent != Id::SCENE || outline.layers.iter().any(|layer| Some(layer.id) == above);
        if keys["type"] == "sky" {
            return Intent::AddLayer {
                parent: Id::SCENE,
                before: self.next_above(Id::SCENE, None, &[]),
                keys,
            };
        }
        Intent::AddLayer {
            parent,
            before: self.next_above(parent, above, &[]).filter(|_| is_listed),
            keys,
        }
    }

    fn shift_bar(&self, id: Id, part: BarPart, by: f64) -> Outcome<Vec<Intent>> {
        let (layer, end) = (self.layer(id)?, self.duration());
        let (from, until) = (layer.from.unwrap_or(0.0), layer.until.unwrap_or(end).min(end));
        let (mut new_from, mut new_until, mut fade) = (layer.from, layer.until, layer.fade);
        // A bar that reaches an end of the clip has no end of its own there, unless it fades.
        let start_at = |time: f64| {
            Some(time.clamp(0.0, end))
                .filter(|&time| time > 1e-6 || layer.fade > 0.0 && layer.from.is_some())
        };
        let end_at = |time: f64| {
            Some(time.clamp(0.0, end))
                .filter(|&time| time < end - 1e-6 || layer.fade > 0.0 && layer.until.is_some())
        };
        match part {
            BarPart::From => new_from = start_at((from + by).min(until)),
            BarPart::Until => new_until = end_at((until + by).max(from)),
            BarPart::Whole => {
                new_from = start_at(from + by);
                new_until = if layer.until.is_some() || by < 0.0 && layer.from.is_none() {
                    end_at(until + by)
                } else {
                    None
                };
            }
            BarPart::FadeIn => {
                (fade, new_from) = (layer.from.map_or(0.0, |_| fade) + by, Some(from));
            }
            BarPart::FadeOut => {
                (fade, new_until) = (layer.until.map_or(0.0, |_| fade) - by, Some(until));
            }
        }
        let fade = Some(fade.min(until - from)).filter(|&fade| fade > 1e-6);
        let old = [layer.from, layer.until, Some(layer.fade).filter(|&fade| fade > 0.0)];
        let changes =
            ["from", "until", "fade"].into_iter().zip(old).zip([new_from, new_until, fade]);
        changes
            .filter(|((_, old), new)| old != new)
            .map(|((key, _), new)| self.put(Place::key(id, key), new.map(seconds)))
            .collect()
    }
}

pub(crate) fn seconds(time: f64) -> Json {
    json!(format!("{}s", rounded(time, 4)))
}

/// A number, also with a decimal comma.
pub(crate) fn number_in(text: &str) -> Option<f64> {
    text.trim()
        .replace(',', ".")
        .replace('−', "-")
        .parse()
        .ok()
        .filter(|number: &f64| number.is_finite())
}

/// The value that a control's text stands for. `None` if it is blank, and so stands for none.
fn read(reading: &Reading, text: &str) -> Option<Json> {
    let number = |text: &str| {
        // A seed may have more digits than an `f64` holds.
        let whole = text.trim().parse::<u64>().map(Json::from).ok();
        whole.or(number_in(text).map(Json::from)).unwrap_or(json!(text.trim()))
    };
    let words: Vec<_> = text.split_whitespace().collect();
    let lines: Vec<_> = text.lines().map(str::trim).filter(|line| !line.is_empty()).collect();
    Some(match reading {
        Reading::Words => json!(text),
        Reading::Lines => json!(lines),
        _ if words.is_empty() => return None,
        Reading::Number => number(text),
        Reading::Numbers => {
            words.into_iter().map(|word| number(word.trim_end_matches(','))).collect()
        }
        Reading::Time => number_in(text).map_or(json!(text.trim()), seconds),
        Reading::Colors | Reading::Gradient if lines.len() == 1 => json!(text.trim()),
        Reading::Colors => json!(lines),
        Reading::Gradient => json!({"gradient": lines}),
        Reading::Item { index, others } => {
            let mut items = others.clone();
            *items.get_mut(index)? = number(text);
            items
        }
        Reading::Entry { key, others } => {
            let mut keys = others.as_object().cloned().unwrap_or_default();
            keys.insert(key.clone(), json!(text));
            keys.into()
        }
    })
}
