//! The usual things, each in one call and with every default.

use render::{Clip, Error, Export, Format, Image, Quality, Renderer};
use scene::{Failure, Files, Overrides, Scene, Source};

use crate::input::Input;

/// What messages call a scene that has no file.
#[cfg_attr(not(feature = "cli"), expect(unreachable_pub, reason = "`cli` exports it"))]
pub const NO_NAME: &str = "scene";

/// The scene that a name stands for: a file, an example, a preset, or `FILE#entry`. See [`Input`].
pub fn load(name: &str) -> Result<Scene, Failure> {
    #[cfg(feature = "disk")]
    let files = scene::Disk;
    #[cfg(not(feature = "disk"))]
    let files = scene::Memory::new();
    Ok(Input::new(name, files)?.load(&Overrides::default())?.0)
}

/// The scene of a YAML text, which may name these files.
pub fn from_text(text: &str, files: impl Files + 'static) -> Result<Scene, Failure> {
    Scene::load(&Source::new(NO_NAME, text).with_files(files), &Overrides::default())
}

/// The same for a value that has a scene's keys.
pub fn from_value(
    keys: &impl serde::Serialize,
    files: impl Files + 'static,
) -> Result<Scene, Failure> {
    Scene::load(&Source::of_value(NO_NAME, keys)?.with_files(files), &Overrides::default())
}

/// The picture at a time, in seconds.
pub fn draw(scene: &Scene, time: f64) -> Image {
    Renderer::new(scene, Quality::Normal).draw(time)
}

/// The bytes of a file. A format that holds one picture gets the first.
pub fn export(scene: &Scene, format: Format) -> Result<Vec<u8>, Error> {
    let (renderer, mut bytes) = (Renderer::new(scene, Quality::Normal), Vec::new());
    Export::default().write(&clip_for(&renderer, format), format, &mut bytes)?;
    Ok(bytes)
}

/// Writes a file, or a folder of frames, whole or not at all. The path's ending gives the format.
#[cfg(feature = "disk")]
pub fn save(scene: &Scene, path: impl AsRef<std::path::Path>) -> Result<render::Summary, Error> {
    let is_still = scene.timeline().duration().is_none();
    let output = if is_still { render::Output::for_still } else { render::Output::new };
    let (renderer, output) = (Renderer::new(scene, Quality::Normal), output(path.as_ref())?);
    Export::default().run(&clip_for(&renderer, output.format()), &output)
}

fn clip_for(renderer: &Renderer, format: Format) -> Clip<'_> {
    if format.is_still() { Clip::of_moment(renderer, 0.0) } else { Clip::of_scene(renderer) }
}
