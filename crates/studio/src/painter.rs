//! Draws and exports in a browser's workers. Each call says which scene it is about.

use std::collections::VecDeque;
use std::path::Path;
use std::sync::{Arc, Mutex};

use render::{Format, Image, Quality, Renderer};
use scene::{Files, Memory, Overrides, Scene, Source};

use crate::home::{Examples, Home};
use crate::messages::*;
use crate::phrases::sentence;
use crate::pictures::{self, send};
use crate::shelf::{Shelf, lock};
use crate::starts::poster;
use crate::{exports, view, yuv};

/// One for playing, one for the picture at rest, and one for an export.
const MOST_RENDERERS: usize = 3;

/// What a painter tells and asks the page while it works.
pub trait Relay: Send + Sync {
    /// The straight RGBA of the export's frame at a time, if some painter has drawn it already.
    fn frame(&self, time: f64) -> Option<Vec<u8>>;

    /// Says what an export is doing, and how far that has come, from 0 to 1.
    fn report(&self, task: &str, share: f64);
}

/// Answers the calls that take long, so that the keeper need not.
pub struct Painter {
    shelf: Arc<Shelf>,
    examples: Examples,
    relay: Arc<dyn Relay>,
    /// The latest first.
    renderers: Mutex<VecDeque<(Purpose, Arc<Renderer>)>>,
}

#[derive(PartialEq)]
struct Purpose {
    edition: String,
    width: u32,
    quality: Quality,
}

impl Painter {
    /// It never writes to the home.
    pub fn new(home: impl Home + 'static, examples: Examples, relay: impl Relay + 'static) -> Self {
        let shelf = Arc::new(Shelf::new(Arc::new(home)));
        Self { shelf, examples, relay: Arc::new(relay), renderers: Mutex::default() }
    }

    /// As [`Studio::answer`](crate::Studio::answer).
    pub fn answer(&self, call: &str, question: &[u8], mut bytes: Vec<u8>) -> Reply {
        let outcome = self.call(call, question, &mut bytes);
        Reply::new(call, outcome, bytes)
    }

    fn load(&self, job: &Job, width: Option<u32>) -> Outcome<Scene> {
        // A link may show these.
        let mut files = Memory::over(Arc::clone(&self.shelf));
        for (name, bytes) in self.examples.pictures_in(&job.text) {
            if self.shelf.open(Path::new(name)).is_err() {
                files = files.with(name, bytes);
            }
        }
        let mut overrides = Overrides::default();
        (overrides.width, overrides.set) = (width, job.set.clone());
        let whole = Scene::load(&Source::new(&job.name, &job.text).with_files(files), &overrides)
            .map_err(|failure| failure.to_string().trim_end().to_owned())?;
        Ok(job.shot.and_then(|(shot, _)| whole.shot(shot)).unwrap_or(whole))
    }

    fn renderer(&self, job: &Job, width: u32, quality: Quality) -> Outcome<Arc<Renderer>> {
        let purpose = Purpose { edition: job.edition.clone(), width, quality };
        let mut kept = lock(&self.renderers);
        if let Some((_, renderer)) = kept.iter().find(|(own, _)| *own == purpose) {
            return Ok(Arc::clone(renderer));
        }
        kept.truncate(MOST_RENDERERS - 1);
        let (scene, relay) = (self.load(job, Some(width))?, Arc::clone(&self.relay));
        let size = scene.size().map(|side| side as usize);
        let drawn =
            move |time| Image::from_pixels(size, relay.frame(time)?.as_chunks().0.into()).ok();
        let renderer = Arc::new(Renderer::new(&scene, quality).taking_from(drawn));
        kept.push_front((purpose, Arc::clone(&renderer)));
        Ok(renderer)
    }
}

impl PainterCalls for Painter {
    fn check(&self, job: Job, _: &mut Vec<u8>) -> Outcome<Checked> {
        let scene = self.load(&job, None)?;
        let warnings = scene.warnings().iter().map(ToString::to_string).collect();
        Ok(Checked {
            clip: view::clip_of(&scene, poster(&scene)),
            poster: scene.poster().unwrap_or(0.0),
            warnings,
        })
    }

    fn draw(&self, (job, order): (Job, Painting), bytes: &mut Vec<u8>) -> Outcome<Painted> {
        let quality = if order.is_draft { Quality::Draft } else { Quality::Normal };
        let renderer = self.renderer(&job, order.width, quality)?;
        if order.is_one_of_many {
            renderer.prepare();
        }
        let image = renderer.draw(order.time);
        let [width, height] = match order.pixels {
            Pixels::Rgba => [send(&image, bytes), image.height()],
            layout => {
                *bytes = yuv::planes(&image, layout == Pixels::I420A);
                yuv::even_size(&image)
            }
        };
        let notes = renderer.warnings().iter().map(|warning| sentence(&warning.message)).collect();
        Ok(Painted { width, height, notes })
    }

    fn sample(&self, order: SampleOrder, bytes: &mut Vec<u8>) -> Outcome<usize> {
        // An example puts its pictures on the shelf, where they must not stay.
        let shelf = Arc::new(Shelf::new(Arc::clone(&self.shelf.home)));
        let no_document = Err("A painter has no open scene.".into());
        Ok(send(&pictures::sample(order, &self.examples, &shelf, no_document)?, bytes))
    }

    fn plan(&self, (job, order): (Job, ExportOrder), _: &mut Vec<u8>) -> Outcome<Film> {
        let (format, _) = exports::format_of(&order.form)?;
        let renderer = self.renderer(&job, order.form.width, Quality::Normal)?;
        let (scene, timeline) = (renderer.scene(), renderer.scene().timeline());
        let (count, limit) = if format.is_still() {
            (0, None)
        } else {
            (timeline.frame_count(), exports::limit_in(&order.form.limit)?)
        };
        let clip = render::Clip::of_scene(&renderer);
        let loses_alpha = format == Format::Mp4 && !scene.is_opaque();
        Ok(Film {
            times: (0..count).filter_map(|frame| clip.time_of(frame)).collect(),
            sound_timing: clip.sound_timing(),
            cover: clip.cover().and_then(|frame| clip.time_of(frame)),
            rounds: timeline.plays().map_or(1, usize::from),
            size: scene.size(),
            fps: timeline.fps(),
            is_opaque: scene.is_opaque(),
            most_bytes: limit.map(|bytes| bytes as f64),
            sound: scene.audio().map(|path| path.display().to_string()),
            notes: Vec::from_iter(loses_alpha.then(|| exports::LOSES_ALPHA.into())),
        })
    }

    fn encode(&self, (job, order): (Job, ExportOrder), bytes: &mut Vec<u8>) -> Outcome<Exported> {
        let (renderer, relay) =
            (self.renderer(&job, order.form.width, Quality::Normal)?, Arc::clone(&self.relay));
        let export = exports::reporting_to(move |now| relay.report(&now.task, now.share));
        exports::write(&renderer, &job.name, &order, export, bytes)
    }
}
