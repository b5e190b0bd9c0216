use std::fmt;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use kurbo::Size;

use super::background::Background;
use super::{playback, vars};
use crate::frame::{Color, Frame};
use crate::input::yaml::{Node, Value};
use crate::input::{
    Assets, Checked, Diagnostic, Failure, Overrides, Place, Report, Source, option_node, yaml,
};
use crate::keys::Properties;
use crate::kinds::{CanvasSize, Env, Kind, Number, Reader, Seed};
use crate::layers::{Handles, Layer, LayerInfo, Stage, declare_layers, frame_of};
use crate::resolved::Resolved;
use crate::time::{Timeline, Track};

/// The newest version of the format.
const VERSION: f64 = 1.0;

const START: &str = "a scene starts like `layers: [{type: ifs}]`; `fernfall init` writes one";

/// What [`Scene::inspect`] gives.
#[non_exhaustive]
pub struct Inspection {
    /// What [`Scene::load`] would.
    pub scene: Result<Scene, Failure>,
    /// The scene's own keys, and within those its layers.
    pub resolved: Resolved,
    /// `None` if its `duration` could not be read.
    pub timeline: Option<Timeline>,
}

/// A checked scene. Clones share their layers.
#[derive(Clone)]
pub struct Scene {
    source: Source,
    stage: Stage,
    background: Track<Vec<Color>>,
    shutter: Track<f64>,
    audio: Option<(PathBuf, Place)>,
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
        Self::read(source, overrides, false).scene
    }

    /// Like [`Scene::load`], and tells an editor what it has worked out. That takes a little longer.
    pub fn inspect(source: &Source, overrides: &Overrides) -> Inspection {
        Self::read(source, overrides, true)
    }

    fn read(source: &Source, overrides: &Overrides, is_inspecting: bool) -> Inspection {
        let (report, assets) = (Report::default(), Assets::new(source.files(), source.folder()));
        let mut reader = Reader::new(Env { is_inspecting, ..Env::new(&report, &assets) });
        let (mut resolved, mut timeline) = (Resolved::default(), None);
        let scene = parse(source, overrides, &report).and_then(|root| {
            let mut properties = Properties::of(&root, START, &reader)?;
            let scene = declare(&mut properties, overrides);
            resolved = std::mem::take(&mut properties.record.resolved);
            timeline = properties.env().timeline;
            properties.finish(&mut reader);
            let scene = scene?;
            let decisive = (&root, scene.size(), assets.digest());
            let fingerprint = BuildHasherDefault::<DefaultHasher>::default().hash_one(decisive);
            Ok(Self { source: source.clone(), fingerprint, ..scene })
        });
        let files = assets.paths();
        let scene = match report.conclude(scene) {
            Ok((scene, warnings)) => Ok(Self { warnings, files, ..scene }),
            Err(failure) => Err(Failure { files, ..failure }),
        };
        Inspection { scene, resolved, timeline }
    }

    /// The text that it was read from, with its files.
    pub fn source(&self) -> &Source {
        &self.source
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
        self.audio.as_ref().map(|(path, _)| &**path)
    }

    /// Points a diagnostic at the `audio` key. Only what makes the video can tell whether the file
    /// is a sound.
    pub fn at_audio(&self, diagnostic: Diagnostic) -> Diagnostic {
        self.audio.iter().fold(diagnostic, |diagnostic, (_, place)| diagnostic.at(place))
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

    /// The same for only the layer with this index.
    pub fn handles_of(&self, layer: usize, time: f64) -> Option<Handles> {
        Some(self.layers.get(layer)?.handles(time.max(0.0), kurbo::Affine::IDENTITY))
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

    /// All that it was read from, as far as that is on the disk: its own file, and those it names.
    pub fn files_on_disk(&self) -> impl Iterator<Item = &Path> {
        let all = self.source.origin().into_iter().chain(self.files.iter().map(PathBuf::as_path));
        all.filter(|path| self.source.files().is_on_disk(path))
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

/// The scene's values, with the overrides applied.
fn parse(source: &Source, overrides: &Overrides, report: &Report) -> Checked<Node> {
    if let Some(warning) = source.encoding_warning() {
        report.add(warning);
    }
    let mut root = yaml::parse(source, report)?;
    if matches!(root.value, Value::Empty) {
        return Err(report.error(&root.place, "the scene is empty", START));
    }
    if let Value::Map(entries) = &mut root.value {
        entries.retain(|entry| !entry.key.starts_with("x-"));
        overrides.apply(&mut root, report);
    }
    check_version(&root, report)?;
    Ok(root)
}

/// Comes first and alone: a newer scene's other keys would only give misleading errors.
fn check_version(root: &Node, report: &Report) -> Checked<()> {
    let Some(node) = root.get("version") else { return Ok(()) };
    match node.text().and_then(ifs_core::parse_number).filter(|&version| version > VERSION) {
        Some(version) => Err(report.error(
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
    // Without its variables, a scene's every formula would be reported too.
    let (unkeyed, outcome) = p.report.watch(|| vars::declare(p));
    outcome.inspect_err(|_| p.abandon())?;
    p.enter(p.env().scoped(|scope| scope.variables = Arc::clone(&unkeyed.variables)));
    let seed = p.fixed("seed", Seed, "0", "All randomness derives from it.");
    p.enter(p.env().scoped(|scope| scope.scene_seed = seed));
    let own_size = p.fixed(
        "size",
        CanvasSize,
        "[720, 720]",
        "Width and height in pixels: `[w, h]` or `1280x720`.",
    );
    p.record.is("size", own_size.to_vec());
    let resized = overrides.size_for(own_size).and_then(|[w, h]| {
        CanvasSize.read(&option_node("--size", &format!("{w}x{h}")), &mut p.reader).ok()
    });
    let (timeline, outcome) = playback::declare_timeline(p);
    let env = p.env().scoped(|scope| scope.duration = timeline.duration());
    p.enter(Env { timeline: outcome.ok().map(|()| timeline), ..env });
    p.read_keyframes();
    p.record.resolved.keys.retain(|key| key.path[0] != "vars");
    let keyed = vars::declare(p);
    p.enter(p.env().scoped(|scope| scope.variables = Arc::clone(&keyed.variables)));
    keyed.record(p);
    let background = p.keyed(
        "background",
        Background,
        "#0b1226",
        "A colour, `transparent`, or `{gradient: [top, …, bottom]}`.",
    );

    let shutter = playback::declare_shutter(p);
    p.enter(Env { is_blurred: shutter.most() > 0.0, ..p.env().clone() });
    let audio = playback::declare_audio(p);

    let [own, canvas] =
        [own_size, resized.unwrap_or(own_size)].map(|[w, h]| Size::new(w.into(), h.into()));
    let scale = (canvas.width / own.width).min(canvas.height / own.height);
    let stage = Stage::new(canvas, scale, timeline, seed).before(&background.at(0.0));
    let layers = declare_layers(p, stage, &background)?;
    keyed.warn_of_unused(&unkeyed, p.report);
    let mut sample_times = std::mem::take(&mut p.reader.dependencies.sample_times);
    sample_times.sort_by(f64::total_cmp);
    sample_times.dedup();
    let (warnings, files) = (Vec::new(), Vec::new());
    let own_keyframe_times = p.keyframe_times().into_iter().filter(|&time| time > 0.0).collect();
    Ok(Scene {
        source: p.place.source.clone(),
        stage,
        background,
        shutter,
        audio,
        layers,
        warnings,
        files,
        installed_fonts: p.env().assets.installed_families(),
        fingerprint: 0,
        sample_times,
        own_keyframe_times,
    })
}
