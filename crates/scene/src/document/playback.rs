//! The keys that say how a scene plays: its frames, its loop, its shutter and its sound.

use std::path::PathBuf;

use serde_json::{Value as Json, json};

use crate::input::yaml::Node;
use crate::input::{Checked, Place, open_file};
use crate::keys::Properties;
use crate::kinds::{Choice, Duration, FileName, Kind, Number, Or, Reader};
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
    let doc = "A sound file for MP4 and WebM, cut or looped to the clip's length.";
    let file = FileName("a scene has one sound: join or mix the files first, in an audio editor");
    let path = p.reader.env.assets.path_of(&p.fixed("audio", Or("none", file), "none", doc)?);
    if let Err(error) = open_file(p.reader.env.assets.files, &path, u64::MAX) {
        p.report.add(error.at(&p.place_of("audio")));
    }
    Some((path, p.place_of("audio")))
}

/// With whether its duration could be read.
pub(super) fn declare_timeline(p: &mut Properties<'_>) -> (Timeline, Checked<()>) {
    let report = p.report;
    let fps = p.fixed("fps", Number::between(0.01, limits::FPS), "25", "Frames a second.");
    let (duration, outcome) = report.watch(|| {
        p.fixed(
            "duration",
            Or("none", Duration),
            "none",
            "How long it lasts, such as `6s`. Without one the scene is a still.",
        )
    });
    let (looping, rounds) = p.fixed(
        "loop",
        LoopKind,
        "true",
        "`true` plays for ever, seamlessly; `false` plays once and ends on the final state; \
         `bounce` plays forward and back; a number plays the seamless loop that many times.",
    );
    duration.into_iter().for_each(|seconds| p.record.is("duration", seconds));
    let timeline = Timeline { fps, duration, looping, rounds };
    if timeline.frame_count() > limits::FRAMES {
        let message = format!(
            "{} frames are more than the limit of {}",
            timeline.frame_count(),
            limits::FRAMES
        );
        report.error(&p.place_of("duration"), message, "shorten `duration` or lower `fps`");
    }
    (timeline, outcome)
}
