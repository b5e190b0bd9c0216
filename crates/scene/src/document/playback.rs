//! The keys that say how a scene plays: its frames, its loop, its shutter and its sound.

use std::path::PathBuf;
use std::sync::Arc;

use serde_json::{Value as Json, json};

use crate::input::yaml::Node;
use crate::input::{Checked, Place, Reported, Sound, Source, open_file};
use crate::keys::Properties;
use crate::kinds::{Choice, Duration, FileName, Kind, Number, Or, Reader, Time};
use crate::limits;
use crate::time::{Looping, Timeline, Track};

/// What `motion_blur: true` stands for: the half-open shutter of a film camera.
const USUAL_SHUTTER: f64 = 0.5;

const WAYS: Choice<'_, Looping> = Choice(
    "way to loop",
    &[("true", Looping::Forever), ("false", Looping::Once), ("bounce", Looping::Bounce)],
);

/// A way to loop, or how many times to.
struct LoopKind;

impl LoopKind {
    fn count() -> Number {
        Number::count(limits::PLAYS).at_least(1.0)
    }
}

impl Kind for LoopKind {
    type Value = (Looping, Option<u16>);

    fn read(&self, node: &Node, reader: &mut Reader<'_>) -> Checked<Self::Value> {
        match node.text().and_then(ifs_core::parse_number) {
            // In a GIF's own header 0 means for ever, and so it does to some who write it here.
            Some(0.0) => {
                let hint = "`loop: true` plays for ever, and `loop: false` plays once";
                Err(reader.error(&node.place, "a clip cannot be played 0 times", hint))
            }
            Some(_) => Ok((Looping::Forever, Some(Self::count().read(node, reader)? as u16))),
            None => Ok((WAYS.read(node, reader)?, None)),
        }
    }

    fn schema(&self) -> Json {
        json!({"anyOf": [WAYS.schema(), {"type": "integer", "minimum": 1, "maximum": limits::PLAYS}]})
    }
}

pub(super) fn declare_shutter(p: &mut Properties<'_>) -> Track<f64> {
    p.keyed(
        "motion_blur",
        Number::between(0.0, limits::SHUTTER).or_switch(USUAL_SHUTTER),
        "0",
        "The share of a frame's time for which the shutter is open. 0.5 is a film camera's.",
    )
}

pub(super) fn declare_audio(p: &mut Properties<'_>) -> Option<(PathBuf, Place)> {
    let doc = "A sound file for a video, cut or looped to the clip's length. `sound()` and `beat()` listen to it.";
    let file = FileName("a scene has one sound: join or mix the files first, in an audio editor");
    let path = p.reader.env.assets.path_of(&p.fixed("audio", Or("none", file), "none", doc)?);
    if let Err(error) = open_file(p.reader.env.assets.files, &path, u64::MAX) {
        p.report.add(error.at(&p.place_of("audio")));
    }
    Some((path, p.place_of("audio")))
}

/// The file of `audio`, for formulas to listen to. They may come before [`declare_audio`].
pub(super) fn sound_of(p: &Properties<'_>, source: &Source) -> Option<Arc<Sound>> {
    let node = p.given("audio").filter(|node| node.word().is_some_and(|word| word != "none"))?;
    let path = p.env().assets.path_of(node.as_written()?);
    Some(Arc::new(Sound::new(path, node.place.clone(), source.clone())))
}

/// A length of time, or `audio` for that of the sound.
pub(super) struct Length;

impl Kind for Length {
    type Value = f64;

    fn read(&self, node: &Node, reader: &mut Reader<'_>) -> Checked<f64> {
        let scope = &reader.env.scope;
        let is_a_variable = scope.variables.names().iter().any(|name| name == "audio");
        if is_a_variable || node.word().is_none_or(|word| word != "audio") {
            return Duration.read(node, reader);
        }
        let Some(sound) = &scope.sound else {
            let hint = "give the scene one, as in `audio: tune.mp3`";
            return Err(reader.error(&node.place, "there is no sound to last as long as", hint));
        };
        match (sound.heard(), sound.outcome()) {
            (Some(heard), _) => Ok(heard.seconds().max(1.0 / limits::FPS)),
            (None, Some(Err(why))) => Err(reader.add(why)),
            (None, _) => Err(Reported),
        }
    }

    fn schema(&self) -> Json {
        Duration.schema()
    }
}

pub(super) fn declare_fps(p: &mut Properties<'_>) -> f64 {
    p.fixed("fps", Number::between(0.01, limits::FPS), "25", "Frames a second.")
}

pub(super) fn declare_duration(p: &mut Properties<'_>) -> Checked<Option<f64>> {
    let doc = "How long it lasts, such as `6s`, or `audio` for as long as the sound. Without one \
               the scene is a still. In a film, it is for the shots that have none.";
    let (duration, outcome) =
        p.report.watch(|| p.fixed("duration", Or("none", Length), "none", doc));
    outcome.map(|()| duration)
}

pub(super) fn declare_timeline(
    p: &mut Properties<'_>,
    fps: f64,
    duration: Option<f64>,
    is_film: bool,
) -> Timeline {
    let (looping, rounds) = p.fixed(
        "loop",
        LoopKind,
        if is_film { "false" } else { "true" },
        "`true` plays for ever, seamlessly; `false` plays once and ends on the final state; \
         `bounce` plays forward and back; a number plays the seamless loop that many times. A film \
         plays once by default.",
    );
    duration.into_iter().for_each(|seconds| p.record.is("duration", seconds));
    let timeline = Timeline { fps, duration, looping, rounds };
    if timeline.frame_count() > limits::FRAMES {
        let message = format!(
            "{} frames are more than the limit of {}",
            timeline.frame_count(),
            limits::FRAMES
        );
        p.report.error(&p.place_of("duration"), message, "shorten `duration` or lower `fps`");
    }
    timeline
}

pub(super) fn declare_poster(p: &mut Properties<'_>) -> Option<f64> {
    let doc = "The moment that stands for the clip. A still shows it, a loop starts there, and a \
               clip that plays once flashes it first.";
    if let Some(node) =
        p.given("poster").filter(|_| p.env().timeline.is_some_and(|own| own.duration.is_none()))
    {
        p.report.warn(
            &node.place,
            "`poster` has no effect in a still",
            "give the scene a `duration`",
        );
        p.leave_to_another("poster");
        return None;
    }
    let poster = p.fixed("poster", Or("auto", Time), "auto", doc);
    poster.into_iter().for_each(|seconds| p.record.is("poster", seconds));
    poster
}
