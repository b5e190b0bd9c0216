//! The fractal that `info` and `points` are asked about: one by its name, or a layer of a scene.

use scene::frame::Element;
use scene::{Disk, Overrides, Subject, SubjectKind};

use crate::cli::args::Moment;
use crate::cli::host::Host;
use crate::cli::stop::Stop;

#[expect(clippy::large_enum_variant, reason = "a run has only one")]
pub(super) enum Figure<'a> {
    Named(Subject<'a>),
    OfScene(Element),
}

/// `seed` takes the place of a scene's.
pub(super) fn find<'a>(
    name: &'a str,
    moment: &Moment,
    seed: Option<u64>,
    host: &dyn Host,
) -> Result<Figure<'a>, Stop> {
    let (subject, Moment { layer, at, set }) = (Subject::new(name, &Disk), moment);
    let is_plain = layer.is_none() && at.is_none() && set.is_empty();
    // Here a preset outranks the example of the same name.
    let is_preset =
        subject.kind() != SubjectKind::System || ifs_core::System::preset(name).is_some();
    if is_plain && is_preset {
        return Ok(Figure::Named(subject));
    }
    let input = host.input(name)?;
    if is_plain && input.is_subject() {
        return Ok(Figure::Named(subject));
    }
    let mut overrides = Overrides::default();
    (overrides.seed, overrides.set) = (seed, set.clone());
    let scene = host.after_warnings(input.load(&overrides)?);
    let time = at.as_deref().map_or(Ok(0.0), |at| scene.timeline().parse_time(at))?;
    Ok(Figure::OfScene(scene.figure(layer.as_deref(), time)?))
}
