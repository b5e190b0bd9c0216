use std::cell::Cell;
use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::plan::Nesting;
use super::reading::{Whole, declare};
use super::reel::{Moment, Reel, Shot, ShotInfo, digest};
use super::text::{START, parse};
use crate::frame::Frame;
use crate::input::{
    Assets, Checked, Diagnostic, Failure, Overrides, Place, Report, Source, option_node, spelling,
};
use crate::keys::Properties;
use crate::kinds::{Env, Reader};
use crate::layers::{Handles, LayerInfo};
use crate::resolved::Resolved;
use crate::time::{Timeline, Track};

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
    reel: Arc<Reel>,
    /// The index of a shot, if it is only that one of a film.
    only: Option<usize>,
    shutter: Track<f64>,
    audio: Option<(PathBuf, Place)>,
    listens: bool,
    poster: Option<f64>,
    warnings: Vec<Diagnostic>,
    files: Vec<PathBuf>,
    installed_fonts: Vec<String>,
    fingerprint: u64,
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
            let nesting = Nesting { files: Vec::new(), shots: &Cell::new(0) };
            let whole = declare(&mut properties, source, overrides, &nesting.inside(Some(source)));
            resolved = std::mem::take(&mut properties.record.resolved);
            timeline = properties.env().timeline;
            properties.finish(&mut reader);
            let Whole { reel, shutter, audio, poster, heard } = whole?;
            let scene = Self {
                source: source.clone(),
                fingerprint: digest((&root, reel.stage.size(), assets.digest(), heard)),
                reel: Arc::new(reel),
                only: None,
                shutter,
                audio,
                listens: heard.is_some(),
                poster,
                warnings: Vec::new(),
                files: Vec::new(),
                installed_fonts: assets.installed_families(),
            };
            overrides.shot.iter().try_fold(scene, |scene, name| scene.shot_called(name, &report))
        });
        let files = assets.paths();
        let scene = match report.conclude(scene) {
            Ok((scene, warnings)) => Ok(Self { warnings, files, ..scene }),
            Err(failure) => Err(Failure { files, ..failure }),
        };
        Inspection { scene, resolved, timeline }
    }

    fn shot_called(&self, name: &str, report: &Report) -> Checked<Self> {
        let shots: Vec<_> = self.shots().collect();
        let is_it = |shot: &&ShotInfo| {
            shot.name
                .as_deref()
                .is_some_and(|own| spelling::normalize(own) == spelling::normalize(name))
        };
        let index =
            shots.iter().position(is_it).or_else(|| name.parse::<usize>().ok()?.checked_sub(1));
        index.and_then(|index| self.shot(index)).ok_or_else(|| {
            let names = shots.iter().filter_map(|shot| shot.name.as_deref());
            let hint = match (spelling::nearest(name, names), shots.len()) {
                (Some(meant), _) => format!("did you mean `{meant}`?"),
                (None, 0) => "this scene has no `shots`".into(),
                (None, count) => format!("give a shot's `name`, or its number from 1 to {count}"),
            };
            let message = format!("there is no shot `{}`", spelling::excerpt(name));
            report.error(&option_node("--shot", name).place, message, hint)
        })
    }

    /// Its shots in order, if it is a film.
    pub fn shots(&self) -> impl Iterator<Item = &ShotInfo> {
        self.reel.shots.iter().map(|shot| &shot.info)
    }

    /// One shot of a film as a clip that plays once, under the film's own layers and with no
    /// transition. Its [`Scene::handles`] are those of the shot's layers.
    pub fn shot(&self, index: usize) -> Option<Self> {
        self.reel.shots.get(index)?;
        let fingerprint = digest((self.fingerprint, index));
        Some(Self { only: Some(index), poster: None, fingerprint, ..self.clone() })
    }

    /// The index of the shot that it has been cut down to, if any.
    pub fn only_shot(&self) -> Option<usize> {
        self.only
    }

    /// The index of the shot that is showing at `time`, if it is a film.
    pub fn shot_at(&self, time: f64) -> Option<usize> {
        self.moment(time).map(|moment| moment.shot)
    }

    fn cut(&self) -> Option<&Shot> {
        self.reel.shots.get(self.only?)
    }

    fn moment(&self, time: f64) -> Option<Moment> {
        let time = time.max(0.0);
        self.only
            .map(|shot| Moment { shot, time, has_transition: false })
            .or_else(|| self.reel.moment(time))
    }

    /// How far into the whole film, and into its sound, this begins. It is 0 but for one shot.
    pub fn start(&self) -> f64 {
        self.cut().map_or(0.0, |shot| shot.info.start)
    }

    /// Its `poster`, in seconds.
    pub fn poster(&self) -> Option<f64> {
        self.poster
    }

    /// Whether its pictures or its length follow its sound.
    pub fn listens(&self) -> bool {
        self.listens
    }

    /// The time that the shutter sees, `offset` seconds from a frame's. It never looks across a cut.
    pub fn instant(&self, time: f64, offset: f64) -> f64 {
        /// Keeps it before the next shot.
        const MARGIN: f64 = 1e-6;
        match self.moment(time).filter(|_| self.only.is_none()) {
            None => self.timeline().time_after(time + offset),
            Some(Moment { shot, .. }) => {
                let ShotInfo { start, duration, .. } = self.reel.shots[shot].info;
                (time + offset).min(start + duration - MARGIN).max(start)
            }
        }
    }

    /// For a film, a hash of all that decides the picture at `time`. It stays the same when other
    /// shots change, or move this one by whole frames. Only comparable within one build.
    pub fn picture_id(&self, time: f64) -> Option<u64> {
        let id = |time: f64| Some(self.reel.picture_id(self.start() + time, self.moment(time)?));
        let shutter = self.shutter(time);
        // With any motion blur, how it lies between the frames before and after counts too.
        let neighbors = [-1.0, 1.0].map(|side| {
            let frames = (shutter * self.timeline().fps() / 2.0).ceil();
            (shutter > 0.0).then(|| id(self.instant(time, side * frames / self.timeline().fps())))
        });
        Some(digest((id(time)?, shutter.to_bits(), neighbors)))
    }

    /// The text that it was read from, with its files.
    pub fn source(&self) -> &Source {
        &self.source
    }

    /// The picture at `time`, in seconds.
    pub fn frame(&self, time: f64) -> Frame {
        self.reel.frame(self.start() + time.max(0.0), self.moment(time), &[])
    }

    /// The output's width and height in pixels.
    pub fn size(&self) -> [u32; 2] {
        self.reel.stage.size()
    }

    /// Which time each frame shows.
    pub fn timeline(&self) -> Timeline {
        self.cut().map_or(self.reel.stage.timeline, Shot::timeline)
    }

    /// For how many seconds the shutter is open, centred on `time`. It is 0 without motion blur.
    pub fn shutter(&self, time: f64) -> f64 {
        let timeline = self.timeline();
        timeline.duration().map_or(0.0, |_| self.shutter.at(self.start() + time) / timeline.fps())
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

    /// The layers, first to last. In a film, those of each shot follow its own.
    pub fn layers(&self) -> impl Iterator<Item = &LayerInfo> {
        self.reel.all_layers().into_iter()
    }

    /// What an editor needs of each layer at `time`.
    pub fn handles(&self, time: f64) -> Vec<Handles> {
        (0..).map_while(|layer| self.handles_of(layer, time)).collect()
    }

    /// The same for only the layer with this index.
    pub fn handles_of(&self, layer: usize, time: f64) -> Option<Handles> {
        match self.cut() {
            Some(shot) => shot.handles_of(layer, time.max(0.0), self.size()),
            None => {
                Some(self.reel.layers.get(layer)?.handles(time.max(0.0), kurbo::Affine::IDENTITY))
            }
        }
    }

    /// Those of the shot that is showing, and then the film's own.
    pub(super) fn handles_in_view(&self, time: f64) -> Vec<Handles> {
        let moment = self.moment(time).filter(|_| self.only.is_none());
        let of_shot = moment.and_then(|moment| Some(self.shot(moment.shot)?.handles(moment.time)));
        [of_shot.unwrap_or_default(), self.handles(time)].concat()
    }

    /// The time of every keyframe, the scene's own included, in order and once each.
    pub fn keyframe_times(&self) -> Vec<f64> {
        self.cut().map_or(&*self.reel, |shot| &shot.reel).keyframe_times.clone()
    }

    /// The times after 0 at which something in the scene is at an extreme or changes course, in
    /// order. Whoever has to know all the scene's colours or shapes in advance looks at these.
    pub fn sample_times(&self) -> &[f64] {
        &self.cut().map_or(&*self.reel, |shot| &shot.reel).sample_times
    }

    /// Whether the background hides everything behind it at all times.
    pub fn is_opaque(&self) -> bool {
        self.reel.is_opaque(false)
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
