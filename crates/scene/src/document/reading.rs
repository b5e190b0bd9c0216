//! Reading the top-level keys, of a whole scene or of one shot.

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::Ordering;

use kurbo::Size;

use super::background::Background;
use super::plan::{Nesting, Plan, ShotList, length_of, tidied};
use super::reel::{Reel, Shot, ShotInfo, digest};
use super::text::{START, VERSION};
use super::{playback, vars};
use crate::formula::{InFilm, Scope};
use crate::frame::{Color, Item};
use crate::input::yaml::Node;
use crate::input::{Checked, Overrides, Place, Source, option_node, spelling};
use crate::keys::Properties;
use crate::kinds::{CanvasSize, Env, Kind, Number, Reader, Seed};
use crate::layers::{Layer, Stage, declare_layers, frame_of};
use crate::time::{Looping, Timeline, Track};

/// The keys that decide a film's pictures, besides its shots.
const DECISIVE: [&str; 4] = ["vars", "keyframes", "background", "layers"];

/// What only a whole scene has.
pub(super) struct Whole {
    pub reel: Reel,
    pub shutter: Track<f64>,
    pub audio: Option<(PathBuf, Place)>,
    pub poster: Option<f64>,
    /// A hash of the sound, if anything listens to it.
    pub heard: Option<u64>,
}

/// What is known before any key that can be animated.
struct Head<'a> {
    /// The variables, without their keyframes.
    unkeyed: vars::Declared,
    from_film: &'a [String],
    stage: Stage,
    plans: Arc<[Plan]>,
    nesting: &'a Nesting<'a>,
}

pub(super) fn declare(
    p: &mut Properties<'_>,
    source: &Source,
    overrides: &Overrides,
    nesting: &Nesting<'_>,
) -> Checked<Whole> {
    let doc = "The version of the scene format.";
    p.fixed("version", Number::count(VERSION as usize).at_least(1.0), "1", doc);
    let sound = playback::sound_of(p, source);
    p.enter(p.env().scoped(|scope| scope.sound = sound.clone()));
    let unkeyed = declare_unkeyed(p, &[])?;
    let seed = declare_seed(p, 0);
    let own_size = declare_size(p);
    let resized = overrides.size_for(own_size).and_then(|[w, h]| {
        CanvasSize.read(&option_node("--size", &format!("{w}x{h}")), &mut p.reader).ok()
    });
    // A mere change of scale keeps the very proportions, whatever its sides are rounded to.
    let (shape, fps) = (overrides.size.unwrap_or(own_size), playback::declare_fps(p));
    p.enter(p.env().scoped(|scope| (scope.aspect, scope.fps) = (Some(aspect_of(shape)), fps)));

    let duration = playback::declare_duration(p);
    let plans = declare_plans(p, duration.unwrap_or(None), nesting);
    let length = plans
        .as_ref()
        .map_err(|&reported| reported)
        .and_then(|plans| Ok(length_of(plans).or(duration?)));
    let plans = plans.unwrap_or_default();
    warn_of_idle_duration(p, duration.unwrap_or(None), &plans);
    let timeline = playback::declare_timeline(p, fps, length.unwrap_or(None), !plans.is_empty());
    enter_timeline(p, length.ok().map(|_| timeline));

    let stage = stage_of(own_size, resized.unwrap_or(own_size), timeline, seed);
    let (mut playing, head) = (None, Head { unkeyed, from_film: &[], stage, plans, nesting });
    let outcome = declare_body(p, head, None, |p| {
        let shutter = playback::declare_shutter(p);
        p.enter(Env { is_blurred: shutter.most() > 0.0, ..p.env().clone() });
        playing = Some((shutter, playback::declare_audio(p), playback::declare_poster(p)));
    });
    let heard =
        sound.and_then(|sound| sound.outcome()).transpose().map_err(|why| p.report.add(why))?;
    let ((reel, _), (shutter, audio, poster)) =
        (outcome?, playing.expect("the body has asked for them"));
    Ok(Whole { reel, shutter, audio, poster, heard })
}

fn declare_unkeyed(p: &mut Properties<'_>, from_film: &[String]) -> Checked<vars::Declared> {
    // Without its variables, a scene's every formula would be reported too.
    let (unkeyed, outcome) = p.report.watch(|| vars::declare(p, from_film));
    outcome.inspect_err(|_| p.abandon())?;
    p.enter(p.env().scoped(|scope| scope.variables = Arc::clone(&unkeyed.variables)));
    Ok(unkeyed)
}

fn declare_seed(p: &mut Properties<'_>, usual: u64) -> u64 {
    let own = p.fixed("seed", Seed, "0", "All randomness derives from it.");
    let seed = if p.given("seed").is_some() { own } else { usual };
    p.enter(p.env().scoped(|scope| scope.scene_seed = seed));
    seed
}

fn declare_size(p: &mut Properties<'_>) -> [u32; 2] {
    let size = p.fixed(
        "size",
        CanvasSize,
        "[720, 720]",
        "Width and height in pixels: `[w, h]` or `1280x720`.",
    );
    p.record.is("size", size.to_vec());
    size
}

fn declare_plans(
    p: &mut Properties<'_>,
    duration: Option<f64>,
    nesting: &Nesting<'_>,
) -> Checked<Arc<[Plan]>> {
    let doc =
        "Makes it a film of these, one after another. Each is like a scene, on a clock of its own.";
    let list = ShotList { vars: p.given("vars"), duration, nesting };
    let (plans, outcome) = p.report.watch(|| p.fixed("shots", list, "[]", doc));
    outcome.map(|()| plans)
}

/// Whoever gives a film a `duration` may well take it for the film's length.
fn warn_of_idle_duration(p: &Properties<'_>, duration: Option<f64>, plans: &[Plan]) {
    let Some((duration, length)) = duration.zip(length_of(plans)) else { return };
    if duration != length && plans.iter().all(|plan| plan.duration != duration) {
        let message = format!(
            "this has no effect, since the film lasts the sum of its shots: {}",
            spelling::seconds(length)
        );
        p.report.warn(
            &p.place_of("duration"),
            message,
            "leave it out, and change a shot's `duration`",
        );
    }
}

fn enter_timeline(p: &mut Properties<'_>, timeline: Option<Timeline>) {
    let env = p.env().scoped(|scope| scope.duration = timeline.and_then(|own| own.duration()));
    p.enter(Env { timeline, ..env });
}

fn aspect_of([width, height]: [u32; 2]) -> f64 {
    f64::from(width) / f64::from(height)
}

fn stage_of(own_size: [u32; 2], size: [u32; 2], timeline: Timeline, seed: u64) -> Stage {
    let [own, canvas] = [own_size, size].map(|[w, h]| Size::new(w.into(), h.into()));
    Stage::new(canvas, (canvas.width / own.width).min(canvas.height / own.height), timeline, seed)
}

/// The keys that can be animated, the layers and the shots. It also returns the names of the
/// variables that are used. `beneath` is the film's background, if this is a shot.
fn declare_body(
    p: &mut Properties<'_>,
    Head { unkeyed, from_film, stage, plans, nesting }: Head<'_>,
    beneath: Option<&[Color]>,
    declare_others: impl FnOnce(&mut Properties<'_>),
) -> Checked<(Reel, Vec<String>)> {
    p.read_keyframes();
    p.record.resolved.keys.retain(|key| key.path[0] != "vars");
    let keyed = vars::declare(p, from_film);
    p.enter(p.env().scoped(|scope| scope.variables = Arc::clone(&keyed.variables)));
    keyed.record(p);
    let doc = "A colour, `transparent`, or `{gradient: [top, …, bottom]}`.";
    let mut background = p.keyed("background", Background, "#0b1226", doc);
    let inherited = beneath.filter(|_| p.mentions("background").is_empty());
    if let Some(stops) = inherited {
        background = Track::constant(stops.into(), p.place.clone());
        let shown =
            <Background as crate::kinds::Animated>::written(&stops.into()).unwrap_or_default();
        p.record.is("background", shown);
    }
    declare_others(p);

    let stage = stage.before(&background.at(0.0));
    // What lies over shots is seen against those, and not against the background.
    let layers = declare_layers(p, stage, plans.is_empty().then_some(&background));
    let decisive = DECISIVE.map(|key| p.given(key));
    let own_fingerprint = digest((
        decisive,
        stage.size(),
        stage.scale.to_bits(),
        stage.seed,
        stage.timeline.fps.to_bits(),
        p.env().assets.digest(),
    ));
    let mut used = Vec::new();
    let shots = read_shots(p, &plans, stage, &background, nesting, &mut used);
    let (layers, mut shots) = (layers?, shots?);
    used.extend(keyed.used().chain(unkeyed.used()));
    keyed.warn_of_unused(&[&used, from_film].concat(), p.report);

    let mut sample_times = std::mem::take(&mut p.reader.dependencies.sample_times);
    let of_layers = layers.iter().flat_map(|layer| layer.info.keyframe_times.iter().copied());
    let mut keyframe_times: Vec<_> =
        p.keyframe_times().into_iter().filter(|&time| time > 0.0).chain(of_layers).collect();
    let mut first_layer = layers.len();
    for shot in &mut shots {
        let (ShotInfo { start, duration, transition, .. }, reel) = (&shot.info, &shot.reel);
        let last_frame = (duration - stage.timeline.fps.recip()).max(0.0);
        let ends = [0.0, transition.map_or(0.0, |(_, seconds)| seconds), last_frame];
        sample_times.extend(
            reel.sample_times
                .iter()
                .chain(&ends)
                .map(|time| start + time)
                .filter(|&time| time > 0.0),
        );
        keyframe_times.extend(reel.keyframe_times.iter().map(|time| start + time));
        shot.first_layer = first_layer;
        first_layer += reel.all_layers().len();
    }
    for times in [&mut sample_times, &mut keyframe_times] {
        times.sort_by(f64::total_cmp);
        times.dedup();
    }
    let still_items = if shots.is_empty() { None } else { still_items(&layers, stage) };
    let background = inherited.is_none().then_some(background);
    Ok((
        Reel {
            stage,
            background,
            shots,
            layers,
            sample_times,
            keyframe_times,
            own_fingerprint,
            still_items,
        },
        used,
    ))
}

/// What the layers draw, if that is the same at some times all through the clip.
fn still_items(layers: &[Layer], stage: Stage) -> Option<Vec<Item>> {
    const PROBES: usize = 16;
    let items = |time| frame_of(layers, Vec::new(), stage, time).items;
    let first = items(0.0);
    stage.timeline.sample_times(PROBES).all(|time| items(time) == first).then_some(first)
}

/// Reads them all, so that all their mistakes are reported. The film's variables that they use go in `used`.
fn read_shots(
    p: &mut Properties<'_>,
    plans: &[Plan],
    stage: Stage,
    background: &Track<Vec<Color>>,
    nesting: &Nesting<'_>,
    used: &mut Vec<String>,
) -> Checked<Vec<Shot>> {
    let (mut start, mut shots) = (0.0, Vec::new());
    for plan in plans {
        let file = plan.file.as_ref().map(|(_, source)| source);
        let assets =
            p.env().assets.of_shot(file.filter(|_| plan.has_its_files_layers).map(Source::folder));
        let film =
            Arc::new(InFilm { scope: p.env().scope.clone(), start, is_followed: false.into() });
        let scope = Scope {
            in_film: Some(Arc::clone(&film)),
            variables: Arc::default(),
            ..film.scope.clone()
        };
        let mut reader =
            Reader::new(Env { assets: &assets, scope, timeline: None, ..p.env().clone() });
        reader.workload = p.reader.workload.for_next_shot();

        let beneath = background.at(start);
        let mut own = Properties::of(&plan.root, START, &reader)?;
        let outcome = declare_shot(&mut own, plan, stage, &beneath, &nesting.inside(file));
        let mut resolved = std::mem::take(&mut own.record.resolved);
        resolved.keys.extend(plan.resolved.keys.iter().cloned());
        resolved.timeline = own.env().timeline;
        p.record.resolved.shots.push(resolved);
        own.finish(&mut reader);
        p.reader.workload = reader.workload;

        let follows_film = film.is_followed.load(Ordering::Relaxed);
        let heard = film
            .scope
            .sound
            .as_ref()
            .filter(|_| follows_film)
            .and_then(|sound| sound.outcome()?.ok());
        let fingerprint =
            fingerprint_of(&plan.root, plan.duration, &beneath, heard, assets.digest());
        p.env().assets.absorb(&assets, fingerprint);
        shots.push(outcome.map(|(reel, names)| {
            used.extend(names.into_iter().filter(|name| plan.from_film.contains(name)));
            let info = ShotInfo {
                name: plan.name.clone(),
                file: plan.file.as_ref().map(|(name, _)| name.clone()),
                start,
                duration: plan.duration,
                transition: plan.transition.map(|own| (own.manner.name(), own.seconds)),
            };
            Shot {
                info,
                transition: plan.transition,
                reel,
                fingerprint,
                follows_film,
                first_layer: 0,
            }
        }));
        start = tidied(start + plan.duration);
    }
    shots.into_iter().collect()
}

fn fingerprint_of(
    root: &Node,
    duration: f64,
    beneath: &[Color],
    heard: Option<u64>,
    files: u64,
) -> u64 {
    let beneath: Vec<_> = beneath.iter().map(|color| color.to_hex()).collect();
    digest((root, duration.to_bits(), beneath, heard, files))
}

fn declare_shot(
    p: &mut Properties<'_>,
    plan: &Plan,
    film: Stage,
    beneath: &[Color],
    nesting: &Nesting<'_>,
) -> Checked<(Reel, Vec<String>)> {
    let unkeyed = declare_unkeyed(p, &plan.from_film)?;
    let (seed, own_size) = (declare_seed(p, film.seed), declare_size(p));
    let timeline = Timeline {
        duration: Some(plan.duration),
        looping: Looping::Once,
        rounds: None,
        ..film.timeline
    };
    let stage = if plan.file.is_some() {
        p.enter(p.env().scoped(|scope| scope.aspect = Some(aspect_of(own_size))));
        stage_of(own_size, fitted(own_size, film.size()), timeline, seed)
    } else {
        Stage::new(film.canvas, film.scale, timeline, seed)
    };
    let usual = playback::declare_duration(p).unwrap_or(None).or(Some(plan.duration));
    p.record.is("duration", plan.duration);
    let plans = declare_plans(p, usual, nesting).unwrap_or_default();
    enter_timeline(p, Some(timeline));
    declare_body(
        p,
        Head { unkeyed, from_film: &plan.from_film, stage, plans, nesting },
        Some(beneath),
        |_| {},
    )
}

/// The largest size of these proportions that fits in the film's.
fn fitted(own: [u32; 2], film: [u32; 2]) -> [u32; 2] {
    let [across, down] = [0, 1].map(|axis| f64::from(film[axis]) / f64::from(own[axis]));
    [0, 1].map(|axis| {
        let side = (f64::from(own[axis]) * across.min(down)).round().max(1.0) as u32;
        // A pixel short is only the rounding of a film that is scaled.
        if side + 1 >= film[axis] { film[axis] } else { side }
    })
}
