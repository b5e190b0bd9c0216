//! Drawing the scene for the page: quickly after an edit, steadily while it plays, and finely at rest.

use std::sync::{Arc, Mutex, OnceLock};

use edit::Document;
use kurbo::Affine;
use rayon::{ThreadPool, ThreadPoolBuilder};
use render::{Image, Quality, Redrawer, Renderer};
use scene::frame::{Element, Group, Item};
use scene::{Overrides, Scene, Source};

use crate::home::Examples;
use crate::messages::{Finish, Outcome, PictureOrder, Sample, SampleOrder};
use crate::phrases::{explained, first_error};
use crate::session::Shown;
use crate::shelf::{Shelf, lock};
use crate::{acting, starts};

/// The widest picture that the page is sent.
const WIDEST: u32 = 4096;

#[derive(Default)]
pub(crate) struct Pictures {
    redrawer: Mutex<Redrawer>,
    /// The latest for each finish.
    renderers: Mutex<Vec<Kept>>,
}

/// A renderer, with its finish, and its scene's fingerprint and width.
type Kept = (Finish, (u64, u32), Arc<Renderer>);

impl Pictures {
    pub(crate) fn draw(&self, shown: &Shown, order: &PictureOrder) -> Outcome<Image> {
        let &PictureOrder { time, width, finish } = order;
        match finish {
            Finish::Quick => self.quick(&shown.scene, time, width),
            Finish::Moving => {
                let renderer = self.renderer(shown, width, finish, Quality::Draft)?;
                renderer.prepare();
                Ok(renderer.draw(time))
            }
            Finish::Fine => {
                let renderer = self.renderer(shown, width, finish, Quality::Normal)?;
                Ok(apart(|| renderer.draw(time)))
            }
        }
    }

    /// What is as it was in the last such picture is not drawn again.
    pub(crate) fn quick(&self, scene: &Scene, time: f64, width: u32) -> Outcome<Image> {
        let frame = reduced_frame(scene, time, width);
        lock(&self.redrawer).draw(&frame, Quality::Sketch).map_err(|error| explained(&error))
    }

    fn renderer(
        &self,
        shown: &Shown,
        width: u32,
        finish: Finish,
        quality: Quality,
    ) -> Outcome<Arc<Renderer>> {
        let width = width.clamp(1, WIDEST).min(shown.scene.size()[0]);
        let is_it = |kept: &&(Finish, _, _)| {
            kept.0 == finish && kept.1 == (shown.scene.fingerprint(), width)
        };
        if let Some((.., renderer)) = lock(&self.renderers).iter().find(is_it) {
            return Ok(Arc::clone(renderer));
        }
        let renderer = Arc::new(Renderer::new(&changed(&shown.scene, width, &[])?, quality));
        let mut kept = lock(&self.renderers);
        kept.retain(|(own, ..)| *own != finish);
        kept.push((finish, (shown.scene.fingerprint(), width), Arc::clone(&renderer)));
        Ok(renderer)
    }
}

/// The same scene at a width, and with some assignments.
pub(crate) fn changed(scene: &Scene, width: u32, set: &[String]) -> Outcome<Scene> {
    if width == scene.size()[0] && set.is_empty() {
        return Ok(scene.clone());
    }
    let mut overrides = Overrides::default();
    (overrides.width, overrides.set) = (Some(width), set.into());
    let whole = Scene::load(scene.source(), &overrides).map_err(|failure| first_error(&failure))?;
    Ok(scene.only_shot().and_then(|shot| whole.shot(shot)).unwrap_or(whole))
}

/// A frame of no more than this width. That saves loading the scene again at another size.
fn reduced_frame(scene: &Scene, time: f64, width: u32) -> scene::Frame {
    let mut frame = scene.frame(time);
    let scale = f64::from(width.clamp(1, WIDEST)) / f64::from(frame.size[0]);
    if scale < 1.0 {
        let mut all = Group::new(std::mem::take(&mut frame.items));
        all.transform = Affine::scale(scale);
        frame.items.push(Item::new(0, Element::Group(all)));
        frame.size = frame.size.map(|side| (f64::from(side) * scale).round().max(1.0) as u32);
    }
    frame
}

/// A small picture, with no more than so many pixels on a side.
pub(crate) fn sample(
    SampleOrder { sample, time, side }: SampleOrder,
    examples: &Examples,
    shelf: &Arc<Shelf>,
    document: Outcome<Document>,
) -> Outcome<Image> {
    let (text, time) = match sample {
        Sample::Start { start } => (starts::text_of(&start, examples, shelf)?.1, None),
        Sample::Scene { text, time } => (text, time),
        Sample::After { action } => {
            let mut document = document?;
            acting::apply(&mut document, &action, time)?;
            return thumbnail(document.scene().map_err(first_error)?, time, side);
        }
    };
    let source = Source::new("sample", &text).with_files(Arc::clone(shelf));
    let scene =
        Scene::load(&source, &Overrides::default()).map_err(|failure| first_error(&failure))?;
    thumbnail(&scene, time.unwrap_or_else(|| starts::poster(&scene)), side)
}

/// Hands a picture's pixels over, and returns its width.
pub(crate) fn send(image: &Image, bytes: &mut Vec<u8>) -> usize {
    *bytes = image.pixels().as_flattened().to_vec();
    image.width()
}

fn thumbnail(scene: &Scene, time: f64, side: u32) -> Outcome<Image> {
    const LARGEST: u32 = 512;
    let [width, height] = scene.size();
    let own = u64::from(side.min(LARGEST)) * u64::from(width) / u64::from(width.max(height));
    let frame = reduced_frame(scene, time, own as u32);
    render::draw_frame(&frame, Quality::Draft).map_err(|error| explained(&error))
}

/// Does long work on threads of its own, so that a draft need not wait for it.
pub(crate) fn apart<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    static THREADS: OnceLock<Option<ThreadPool>> = OnceLock::new();
    match THREADS.get_or_init(|| ThreadPoolBuilder::new().build().ok()) {
        Some(threads) => threads.install(work),
        None => work(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_thumbnail_has_its_ground() {
        let text = "{size: 800x800, background: black, layers: [{type: ground}]}";
        let scene = Scene::load(&Source::new("test", text), &Overrides::default()).unwrap();
        let pixels = thumbnail(&scene, 0.0, 40).unwrap().pixels().to_vec();
        assert!(pixels[40 * 39..].iter().all(|pixel| pixel[2] > 200) && pixels[40 * 25][2] == 0);
    }
}
