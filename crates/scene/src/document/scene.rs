use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use ifs_core::System;
use kurbo::Size;

use super::background::Background;
use super::{playback, vars};
use crate::frame::{Color, Frame};
use crate::input::yaml::{Node, Value};
use crate::input::{
    Checked, Diagnostic, Failure, LsystemFile, Overrides, Pack, Source, option_node, read_picture,
    yaml,
};
use crate::keys::Properties;
use crate::kinds::{CanvasSize, Context, Kind, Number, Seed};
use crate::layers::{Handles, Layer, LayerInfo, Stage, declare_layers, frame_of};
use crate::time::{Timeline, Track};

/// The newest version of the format.
const VERSION: f64 = 1.0;

/// A checked scene. Clones share their layers.
#[derive(Clone)]
pub struct Scene {
    stage: Stage,
    background: Track<Vec<Color>>,
    shutter: Track<f64>,
    audio: Option<PathBuf>,
    layers: Vec<Layer>,
    warnings: Vec<Diagnostic>,
    files: Vec<PathBuf>,
    installed_fonts: Vec<String>,
    fingerprint: u64,
    sample_times: Vec<f64>,
    /// Those of `background` and `vars`, after 0.
    own_keyframe_times: Vec<f64>,
}

impl Scene {
    /// Reads and checks a scene, and the files it refers to.
    pub fn load(source: &Source, overrides: &Overrides) -> Result<Self, Failure> {
        let context = Context::new(source.folder());
        let scene = read(source, overrides, &context);
        let (scene, warnings, files) = context.into_report().conclude(scene)?;
        Ok(Self { warnings, files, ..scene })
    }

    /// A still of one system, with every default. Unless `name` is a preset's, it has
    /// `palette: auto`.
    pub fn of_system(name: &str, system: &System, overrides: &Overrides) -> Result<Self, Failure> {
        let palette = if System::preset(name).is_some() { "none" } else { "auto" };
        let mut text = format!("layers:\n  - type: ifs\n    palette: {palette}\n    system:\n");
        for (map, weight) in system.maps().iter().zip(system.probabilities()) {
            let [a, b, c, d, e, f] = map.coefficients();
            let name = serde_json::json!(map.name().unwrap_or_default());
            text += &format!(
                "      - {{name: {name}, a: {a:?}, b: {b:?}, c: {c:?}, d: {d:?}, e: {e:?}, f: \
                 {f:?}, weight: {weight:?}}}\n"
            );
        }
        Self::load(&Source::new(name, &text), overrides)
    }

    /// A still of one flame: a preset, `FILE` or `FILE#entry`. A file's has its own size and
    /// background.
    pub fn of_flame(name: &str, overrides: &Overrides) -> Result<Self, Failure> {
        let (head, flame) = match Pack::split(name) {
            Some((file, entry)) => {
                let (saved, _) = Pack::read(Path::new(file))?.choose(entry)?;
                let [width, height] = saved.size;
                let [red, green, blue] =
                    saved.background.map(|value| (value * 255.0).round() as u8);
                (
                    format!(
                        "size: [{width}, {height}]\nbackground: '#{red:02x}{green:02x}{blue:02x}'\n"
                    ),
                    serde_json::json!({"file": file, "name": entry.unwrap_or_default()}),
                )
            }
            None => ("background: black\n".to_owned(), serde_json::json!(name)),
        };
        let text = format!("{head}layers:\n  - type: flame\n    flame: {flame}\n");
        Self::load(&Source::new(name, &text), overrides)
    }

    /// A still of one L-system: a preset, `FILE` or `FILE#entry`.
    pub fn of_lsystem(name: &str, overrides: &Overrides) -> Result<Self, Failure> {
        let system = match LsystemFile::split(name) {
            Some((file, entry)) => {
                // So that a mistake in the name is not shown in a scene that the user never saw.
                LsystemFile::read(Path::new(file))?.choose(entry)?;
                serde_json::json!({"file": file, "name": entry.unwrap_or_default()})
            }
            None => serde_json::json!(name),
        };
        let text = format!("layers:\n  - type: lsystem\n    system: {system}\n");
        Self::load(&Source::new(name, &text), overrides)
    }

    /// A still of a picture file, such as a `.pifs`, at its own size.
    pub fn of_picture(file: &str, overrides: &Overrides) -> Result<Self, Failure> {
        let kurbo::Size { width, height } = read_picture(Path::new(file))?.0.size().ceil();
        let text = format!(
            "size: [{width}, {height}]\nbackground: transparent\nlayers:\n  - type: image\n    box: 1\n    file: {}\n",
            serde_json::json!(file)
        );
        Self::load(&Source::new(file, &text), overrides)
    }

    /// The picture at `time`, in seconds.
    pub fn frame(&self, time: f64) -> Frame {
        frame_of(&self.layers, &self.background, self.stage, time.max(0.0))
    }

    /// The output's width and height in pixels.
    pub fn size(&self) -> [u32; 2] {
        self.stage.size()
    }

    /// Which time each frame shows.
    pub fn timeline(&self) -> Timeline {
        self.stage.timeline
    }

    /// For how many seconds the shutter is open, centred on `time`. It is 0 without motion blur.
    pub fn shutter(&self, time: f64) -> f64 {
        let timeline = self.timeline();
        timeline.duration().map_or(0.0, |_| self.shutter.at(time) / timeline.fps())
    }

    /// The sound file for a video.
    pub fn audio(&self) -> Option<&Path> {
        self.audio.as_deref()
    }

    /// The layers, first to last.
    pub fn layers(&self) -> impl Iterator<Item = &LayerInfo> {
        self.layers.iter().map(|layer| &layer.info)
    }

    /// What an editor needs of each layer at `time`.
    pub fn handles(&self, time: f64) -> Vec<Handles> {
        self.layers
            .iter()
            .map(|layer| layer.handles(time.max(0.0), kurbo::Affine::IDENTITY))
            .collect()
    }

    /// The time of every keyframe, the scene's own included, in order and once each.
    pub fn keyframe_times(&self) -> Vec<f64> {
        let of_layers = self.layers().flat_map(|layer| &layer.keyframe_times);
        let mut times: Vec<_> = of_layers.chain(&self.own_keyframe_times).copied().collect();
        times.sort_by(f64::total_cmp);
        times.dedup();
        times
    }

    /// The times after 0 at which something in the scene is at an extreme or changes course, in
    /// order. Whoever has to know all the scene's colours or shapes in advance looks at these.
    pub fn sample_times(&self) -> &[f64] {
        &self.sample_times
    }

    /// Whether the background hides everything behind it at all times.
    pub fn is_opaque(&self) -> bool {
        self.background.extremes().flatten().all(|color| color.alpha == 1.0)
    }

    /// What is allowed but probably not meant.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// The other files that the scene refers to.
    pub fn files(&self) -> &[PathBuf] {
        &self.files
    }

    /// The families of the fonts that it takes from this machine, which another may lack.
    pub fn installed_fonts(&self) -> &[String] {
        &self.installed_fonts
    }

    /// A hash of all that decides the pictures: the scene's values, the overrides, and what it
    /// takes from other files and fonts. Comments and layout do not count. Only comparable within one build.
    pub fn fingerprint(&self) -> u64 {
        self.fingerprint
    }
}

impl fmt::Debug for Scene {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let layers: Vec<_> = self.layers().collect();
        f.debug_struct("Scene")
            .field("size", &self.size())
            .field("layers", &layers)
            .finish_non_exhaustive()
    }
}

fn read(source: &Source, overrides: &Overrides, context: &Context) -> Checked<Scene> {
    const START: &str = "a scene starts like `layers: [{type: ifs}]`; `fernfall init` writes one";
    if let Some(warning) = source.encoding_warning() {
        context.add(warning);
    }
    let mut root = yaml::parse(source, context)?;
    if matches!(root.value, Value::Empty) {
        return Err(context.error(&root.place, "the scene is empty", START));
    }
    if let Value::Map(entries) = &mut root.value {
        entries.retain(|entry| !entry.key.starts_with("x-"));
        overrides.apply(&mut root, context);
    }
    check_version(&root, context)?;
    context.depend_on(&root);
    let mut properties = Properties::of(&root, START, context)?;
    let scene = declare(&mut properties, overrides);
    properties.finish();
    scene
}

/// Comes first and alone: a newer scene's other keys would only give misleading errors.
fn check_version(root: &Node, context: &Context) -> Checked<()> {
    let Some(node) = root.get("version") else { return Ok(()) };
    match node.text().and_then(ifs_core::parse_number).filter(|&version| version > VERSION) {
        Some(version) => Err(context.error(
            &node.place,
            format!(
                "this scene has format version {version}, which is newer than this Fernfall's \
                 {VERSION}"
            ),
            "upgrade Fernfall to open it",
        )),
        None => Ok(()),
    }
}

pub(crate) fn declare(p: &mut Properties<'_>, overrides: &Overrides) -> Checked<Scene> {
    p.fixed(
        "version",
        Number::count(VERSION as usize).at_least(1.0),
        "1",
        "The version of the scene format.",
    );
    let context = p.context;
    // Without its variables, a scene's every formula would be reported too.
    context.watch(|| vars::declare(p)).1.inspect_err(|_| p.abandon())?;
    let unkeyed_variables = Arc::clone(&context.scope.borrow().variables);
    let seed = p.fixed("seed", Seed, "0", "All randomness derives from it.");
    context.scope.borrow_mut().scene_seed = seed;
    let own_size = p.fixed(
        "size",
        CanvasSize,
        "[720, 720]",
        "Width and height in pixels: `[w, h]` or `1280x720`.",
    );
    let resized = overrides.size_for(own_size).and_then(|[w, h]| {
        CanvasSize.read(&option_node("--size", &format!("{w}x{h}")), context).ok()
    });
    context.depend_on(resized);
    let timeline = playback::declare_timeline(p);
    p.read_keyframes();
    let variables = vars::declare(p);
    let background = p.keyed(
        "background",
        Background,
        "#0b1226",
        "A colour, `transparent`, or `{gradient: [top, …, bottom]}`.",
    );

    let shutter = playback::declare_shutter(p);
    let audio = playback::declare_audio(p);

    let [own, canvas] =
        [own_size, resized.unwrap_or(own_size)].map(|[w, h]| Size::new(w.into(), h.into()));
    let scale = (canvas.width / own.width).min(canvas.height / own.height);
    let stage = Stage::new(canvas, scale, timeline, seed).before(&background.at(0.0));
    let layers = declare_layers(p, stage, &background)?;
    vars::warn_of_unused(&variables, &unkeyed_variables, context);
    let fingerprint = context.fingerprint();
    let mut sample_times = context.sample_times.take();
    sample_times.sort_by(f64::total_cmp);
    sample_times.dedup();
    let (warnings, files) = (Vec::new(), Vec::new());
    let own_keyframe_times = p.keyframe_times().into_iter().filter(|&time| time > 0.0).collect();
    Ok(Scene {
        stage,
        background,
        shutter,
        audio,
        layers,
        warnings,
        files,
        installed_fonts: context.installed_fonts(),
        fingerprint,
        sample_times,
        own_keyframe_times,
    })
}
