//! Reading layers: lists of them, and the groups, masks and copies inside those.

use serde_json::{Value as Json, json};

use super::content::{Content, Facts};
use super::copies::values_in;
use super::effects::Effects;
use super::layer::{Instance, Layer, LayerInfo, Layers, frame_of};
use super::repeat::Repeat;
use super::seeds::Seeds;
use super::showing::{Showing, Span};
use super::stage::Stage;
use super::types::{self, LayerType, TYPES};
use super::{copies, group, legibility, vars, visibility};
use crate::frame::Color;
use crate::input::yaml::{Node, Value};
use crate::input::{Checked, Place, Report, pictures};
use crate::keys::Properties;
use crate::kinds::{Choice, Env, Kind, Or, Reader, Seed, Text, at_most, expected};
use crate::limits;
use crate::resolved::Resolved;
use crate::time::Track;

const HINT: &str = "start each layer with a dash and its type: `- type: snow`";

/// About the microseconds that it takes to read one value of a layer.
const READING_A_VALUE: f64 = 2.0;

/// The scene's key `layers`. `background` is what they are seen against, if that is known.
pub(crate) fn declare_layers(
    p: &mut Properties<'_>,
    stage: Stage,
    background: Option<&Track<Vec<Color>>>,
) -> Checked<Vec<Layer>> {
    let list = LayerList(Site { stage, seeds: &Seeds::new(stage.seed) });
    let Layers { layers, facts, resolved } =
        p.fixed("layers", list, "[]", "What to draw, first to last.");
    p.record.resolved.layers = resolved;
    p.report.all_is_well()?;
    facts.planes.check_all_joined(p.report)?;
    pictures::decode_all(stage.canvas, p.env().assets, p.report)?;
    for (layer, node) in layers.iter().zip(p.given("layers").and_then(Node::items).unwrap_or(&[])) {
        visibility::warn_if_never_visible(layer, facts.leaves, stage, &node.place, &p.reader);
    }
    let frame = |time| Some(frame_of(&layers, background?.at(time), stage, time));
    let frames = stage.moments(&p.reader).map_while(frame);
    legibility::warn_of_unreadable_texts(&facts.texts, frames, p.report);
    Ok(layers)
}

struct LayerList<'a>(Site<'a>);

impl Kind for LayerList<'_> {
    type Value = Layers;

    fn read(&self, node: &Node, reader: &mut Reader<'_>) -> Checked<Layers> {
        let nodes = match &node.value {
            Value::List(nodes) => &nodes[..],
            Value::Empty => &[],
            _ => return Err(expected(node, "a list of layers", HINT, reader)),
        };
        at_most(nodes, limits::LAYERS, "layers", reader)?;
        let site = self.0;
        if site.stage.depth > 0 {
            return Ok(site.layers(nodes, reader));
        }
        copies::check_as_written(nodes, reader)?;
        let before = reader.workload;
        let layers = Site { seeds: &site.seeds.clone(), ..site }.layers(nodes, reader);
        if !reader.workload.is_only_counting() || reader.all_is_well().is_err() {
            return Ok(layers);
        }
        reader.workload = before.known_to_fit();
        Ok(site.layers(nodes, reader))
    }

    fn schema(&self) -> Json {
        let site = self.0;
        if site.stage.depth > 0 {
            return json!({"$ref": "#/properties/layers"});
        }
        let cases = TYPES.iter().map(|kind| {
            let keys = Properties::schema_of(|p| {
                let _ = site.instance(p, kind);
                Repeat::declare(p, site.stage);
            });
            json!({
                "if": {"properties": {"type": {"const": kind.name}}, "required": ["type"]},
                "then": keys,
            })
        });
        let layer = json!({
            "type": "object",
            "properties": {"type": {"description": "What kind of layer this is.", "enum": types::names()}},
            "anyOf": [{"required": ["type"]}, {"required": ["<<"]}],
            "allOf": cases.collect::<Vec<_>>(),
        });
        json!({"type": "array", "items": layer})
    }
}

/// One layer, written in place.
struct Mask<'a>(Site<'a>);

impl Kind for Mask<'_> {
    type Value = (Checked<(Layer, Facts)>, Resolved);

    fn read(&self, node: &Node, reader: &mut Reader<'_>) -> Checked<Self::Value> {
        if node.entries().is_none() {
            let hint = "write it in place: `mask: {type: text, text: Hello}`; for several layers, \
                        use a `group`";
            return Err(expected(node, "a layer", hint, reader));
        }
        Ok(self.0.layer(node, reader))
    }

    fn schema(&self) -> Json {
        json!({"$ref": "#/properties/layers/items"})
    }
}

/// An instance, with what its layer has to tell of it.
struct Reading {
    instance: Instance,
    name: Option<String>,
    facts: Facts,
}

/// Reads the layers at one place in the tree.
#[derive(Clone, Copy)]
struct Site<'a> {
    stage: Stage,
    seeds: &'a Seeds,
}

impl Site<'_> {
    /// Reads them all, so that all their mistakes are reported. Any with one is left out.
    fn layers(self, nodes: &[Node], reader: &mut Reader<'_>) -> Layers {
        let mut all = Layers::default();
        for node in nodes {
            let (layer, resolved) = self.layer(node, reader);
            all.resolved.push(resolved);
            if let Ok((layer, facts)) = layer {
                all.facts.add(facts);
                let fits = self.check_copies(all.facts.leaves, &node.place, reader).is_ok();
                all.layers.extend(fits.then_some(layer));
            }
        }
        all.facts.planes.join();
        all
    }

    /// The layer, and as much as was worked out even if it has a mistake.
    fn layer(self, node: &Node, reader: &mut Reader<'_>) -> (Checked<(Layer, Facts)>, Resolved) {
        let mut resolved = Resolved::default();
        let layer = self.checked_layer(node, &mut resolved, reader);
        // Unless an editor asks, thousands of layers should not keep what moves twice.
        (layer, if reader.env.is_inspecting { resolved } else { Resolved::default() })
    }

    fn checked_layer(
        self,
        node: &Node,
        resolved: &mut Resolved,
        reader: &mut Reader<'_>,
    ) -> Checked<(Layer, Facts)> {
        let mut p = Properties::of(node, HINT, reader)?;
        let kind = types::type_of(node, reader)?;
        if self.stage.depth > limits::GROUP_DEPTH {
            let message = format!(
                "groups and masks are nested deeper than the limit of {}",
                limits::GROUP_DEPTH
            );
            return Err(reader.error(&node.place, message, "merge some of them"));
        }
        let keyframes = node.get("keyframes").and_then(Node::items).unwrap_or_default();
        let is_keyed = keyframes.iter().any(|keyframe| keyframe.get("repeat").is_some());
        let has_repeat = is_keyed || node.get("repeat").is_some();
        let repeat = (has_repeat || p.record.is_wanted).then(|| {
            // Each copy reads the keyframes for itself, with its own variables in scope.
            if is_keyed {
                p.read_keyframes();
            }
            Repeat::declare(&mut p, self.stage)
        });
        let place = p.place_of("repeat");
        reader.join(p.reader);
        let repeat = repeat.filter(|_| has_repeat);
        let readings = match &repeat {
            Some(repeat) => self.copies(node, kind, repeat, &place, resolved, reader),
            None => {
                let reading;
                (reading, *resolved) = self.read(node, kind, reader);
                reading.map(|reading| (reading.facts.clone(), vec![reading]))
            }
        };
        resolved.keys.extend(p.record.resolved.keys);
        let (mut facts, readings) = readings?;
        if facts.magnification > limits::MAGNIFICATION {
            let message = format!(
                "this enlarges a layer {:.1e} times, which is more than the limit of {:e}",
                facts.magnification,
                limits::MAGNIFICATION
            );
            let hint = "nested groups' scales multiply, and so do the steps of a repeat";
            return Err(reader.error(&node.place, message, hint));
        }
        facts.keyframe_times.sort_by(f64::total_cmp);
        facts.keyframe_times.dedup();
        let (name, keyframe_times) = (readings[0].name.clone(), facts.keyframe_times.clone());
        let instances = readings.into_iter().map(|reading| reading.instance).collect();
        let info = LayerInfo { kind: kind.name, name, keyframe_times };
        Ok((Layer { info, instances, repeat }, facts))
    }

    /// Reads a repeated layer once for each copy, or only once if nothing in it depends on `i`.
    fn copies<'r>(
        self,
        node: &Node,
        kind: &LayerType,
        repeat: &Repeat,
        place: &Place,
        resolved: &mut Resolved,
        reader: &mut Reader<'r>,
    ) -> Checked<(Facts, Vec<Reading>)> {
        let count = repeat.most();
        self.check_copies(count, place, reader)?;
        let stage = Stage { copies: self.stage.copies * count, is_moved: true, ..self.stage };
        let seeds_before = self.seeds.clone();
        // A copy that runs late is shown at other times of its own.
        let env =
            Env { span: reader.env.span.filter(|_| repeat.delay == 0.0), ..reader.env.clone() };
        let mut read = |index: usize, seeds: &Seeds, reader: &mut Reader<'r>| {
            let env = env.scoped(|scope| scope.seed_and_copy.copy_index = Some(index));
            let env = Env { is_inspecting: env.is_inspecting && index == 0, ..env };
            let ((reading, own), dependencies) =
                reader.apart(env, |reader| Site { stage, seeds }.read(node, kind, reader));
            if index == 0 {
                *resolved = own;
            }
            // That it differs by this repeat's index is nothing to any repeat around it.
            reader.dependencies.sample_times.extend(dependencies.sample_times);
            (reading, dependencies.on_copy)
        };
        let before = reader.workload;
        let (first, uses_index) = read(0, self.seeds, reader);
        let stands = first.as_ref().is_ok_and(|first| first.facts.planes.wants_ground());
        let (differ, mut readings) = (uses_index || stands, vec![first]);
        // The other copies will take as much work as the first, and need not be read to know it.
        let steps_of_one = reader.workload.formula_steps - before.formula_steps;
        reader.check_formula_work(before.formula_steps + count * steps_of_one, place)?;
        if differ {
            let cost = READING_A_VALUE * (count * values_in(node)) as f64;
            reader.workload.expect_copies(before, count, cost, place, env.report)?;
        }
        while differ && readings.len() < count && reader.all_is_well().is_ok() {
            readings.push(read(readings.len(), &seeds_before.clone(), reader).0);
        }
        let readings = readings.into_iter().collect::<Checked<Vec<_>>>()?;
        if !differ {
            reader.workload.repeat(before, count, place, env.report)?;
        }

        if count > 1 && !differ && repeat.has_no_step() {
            let hint = "give `repeat` a step such as `rotate: 30`, or use `i` in a formula";
            reader.warn(place, "these copies all lie in the same place", hint);
        }
        let mut facts = readings[0].facts.clone();
        for (index, Reading { facts: own, .. }) in readings.iter().enumerate().skip(1) {
            // The preview's timeline would be full of them, so only the first copy's count.
            let mut own = Facts { keyframe_times: Vec::new(), ..own.clone() };
            if stands {
                own.planes.leave_copy(&repeat.motion_of(index));
            }
            own.planes.withdraw_offers();
            facts.add(own);
        }
        facts.leaves *= if differ { 1 } else { count };
        facts.magnify(repeat.magnification());
        Ok((facts, readings))
    }

    /// Refuses this many layers here, if the repeats around them make that too many.
    fn check_copies(self, leaves: usize, place: &Place, report: &Report) -> Checked<()> {
        copies::check_total(leaves.saturating_mul(self.stage.copies), place, report)
    }

    /// Reads all of a layer's keys but `repeat`.
    fn read(
        self,
        node: &Node,
        kind: &LayerType,
        reader: &mut Reader<'_>,
    ) -> (Checked<Reading>, Resolved) {
        let mut p = Properties::of(node, HINT, reader).expect("its type was found in a mapping");
        let reading = self.instance(&mut p, kind);
        p.leave_to_another("repeat");
        let resolved = Resolved { kind: Some(kind.name), ..std::mem::take(&mut p.record.resolved) };
        p.finish(reader);
        (reader.all_is_well().and(reading), resolved)
    }

    fn instance(self, p: &mut Properties<'_>, kind: &LayerType) -> Checked<Reading> {
        p.fixed(
            "type",
            Choice("layer type", &[(kind.name, ())]),
            kind.name,
            "What kind of layer this is.",
        );
        let name =
            p.fixed("name", Text, "", "What messages, `plane`, `--set` and the preview call it.");
        let own_seed = p.fixed(
            "seed",
            Or("auto", Seed),
            "auto",
            "Its own seed, with which its randomness depends on no other layer.",
        );
        // It is counted even with a seed of its own, so that giving it one changes no other.
        let (usual_seed, own_seeds) = (self.seeds.next(kind.id), own_seed.map(Seeds::new));
        let seed = own_seeds.as_ref().map_or(usual_seed, |seeds| seeds.next(kind.id));
        let site = Site {
            stage: Stage { seed, ..self.stage },
            seeds: own_seeds.as_ref().unwrap_or(self.seeds),
        };
        let name = Some(name).filter(|name| !name.is_empty());
        p.enter(p.env().scoped(|scope| {
            scope.seed_and_copy.own_seed = own_seed.or(scope.seed_and_copy.own_seed);
        }));
        site.seeded_instance(p, kind, name)
    }

    fn seeded_instance(
        self,
        p: &mut Properties<'_>,
        kind: &LayerType,
        name: Option<String>,
    ) -> Checked<Reading> {
        if let Some(variables) = vars::declare(p) {
            p.enter(p.env().scoped(|scope| scope.variables = variables));
        }
        p.read_keyframes();
        let span = Span::declare(p);
        p.enter(span.narrowing(p.env()));
        let showing = Showing::declare(p, span);
        let effects = Effects::declare(p, self.stage);
        // A mask has seeds apart, so that adding one reshuffles nothing.
        let mask = p.fixed(
            "mask",
            Or("none", Mask(Site { seeds: &Seeds::new(self.stage.seed), ..self.inside() })),
            "none",
            "A layer, written in place. Where it is transparent, so is this one.",
        );
        let content = self.content(p, kind);
        let (mask, resolved) = mask.unzip();
        p.record.resolved.mask = resolved.map(Box::new);
        let (mut content, inside) = content?;
        effects.record(&mut p.record, &content);
        let moving = p.record.resolved.keys.iter().filter(|key| key.is_moving).cloned().collect();

        let mut facts = std::mem::take(&mut content.facts);
        facts.planes.name(name.as_deref());
        facts.keyframe_times.extend(p.keyframe_times());
        let (mask, mask_facts) = mask.transpose()?.unzip();
        facts.add(mask_facts.unwrap_or_default());
        facts.planes.join();
        Ok(Reading {
            instance: Instance { content, showing, effects, mask, inside, moving },
            name,
            facts,
        })
    }

    /// With the layers inside it, if it is a group.
    fn content(self, p: &mut Properties<'_>, kind: &LayerType) -> Checked<(Content, Vec<Layer>)> {
        if let Some(declare) = kind.declare {
            return Ok((declare(p, self.stage)?, Vec::new()));
        }
        let doc = "What it holds, first to last, laid out on the whole canvas.";
        let mut layers = p.fixed("layers", LayerList(self.inside()), "[]", doc);
        p.record.resolved.layers = std::mem::take(&mut layers.resolved);
        let inside = layers.layers.clone();
        Ok((group::declare(p, self.stage, layers), inside))
    }

    /// For the layers in a group or a mask.
    fn inside(self) -> Self {
        Self { stage: Stage { depth: self.stage.depth + 1, is_moved: true, ..self.stage }, ..self }
    }
}
