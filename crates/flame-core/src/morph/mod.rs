//! From any flame to any other.

mod blend;
mod course;
mod skeleton;

use std::borrow::Cow;
use std::sync::OnceLock;

use ifs_core::Pairing;

use crate::flame::{Flame, FlameError};
pub use blend::turned;
use course::Course;
use skeleton::skeleton;

/// A path from one flame to another.
///
/// Maps are paired, split and turned as in [`ifs_core::Morph`], and their variations fade into one
/// another. The flames between may be far larger or fainter than either end, so the camera and
/// the exposure follow them.
///
/// ```
/// use flame_core::{Flame, Morph};
/// use ifs_core::Pairing;
///
/// let [fern, swirl] = ["barnsley-fern", "swirl"].map(|name| Flame::preset(name).unwrap());
/// let [fern, swirl] = [fern, swirl].map(|flame| flame.framed().unwrap());
/// let morph = Morph::new(&fern, &swirl, Pairing::Nearest, false).unwrap();
/// assert_eq!(morph.between(&fern, &swirl, 0.5).maps.len(), 4);
/// ```
#[derive(Clone, Debug)]
pub struct Morph {
    affine: ifs_core::Morph,
    ends: [Flame; 2],
    is_spinning: bool,
    /// It takes many surveys, so it is planned only when a flame between the ends is wanted.
    course: OnceLock<Course>,
}

impl Morph {
    /// Pairs the maps. The camera's way will suit every angle if the flame `is_spinning`.
    pub fn new(
        from: &Flame,
        to: &Flame,
        pairing: Pairing,
        is_spinning: bool,
    ) -> Result<Self, FlameError> {
        from.check().and(to.check())?;
        let [from, to] = with_one_symmetry(from, to);
        let (start, end) = skeleton(&from).zip(skeleton(&to)).ok_or(FlameError::Empty)?;
        let affine = ifs_core::Morph::as_written(&start, &end, pairing);
        let ends = [from, to].map(Cow::into_owned);
        Ok(Self { affine, ends, is_spinning, course: OnceLock::new() })
    }

    fn course(&self) -> &Course {
        let [from, to] = &self.ends;
        let flame_at = |progress| blend::flames(&self.affine, from, to, progress);
        self.course.get_or_init(|| Course::plan([from, to], flame_at, self.is_spinning))
    }

    /// The flame at `progress`, from 0 to 1, between the ends that the morph was made with. Their
    /// numbers may have been adjusted since.
    ///
    /// # Panics
    /// If an end has fewer maps than before.
    pub fn between(&self, from: &Flame, to: &Flame, progress: f64) -> Flame {
        match progress {
            ..=0.0 => from.clone(),
            1.0.. => to.clone(),
            _ => {
                let [from, to] = with_one_symmetry(from, to);
                self.course().steer(blend::flames(&self.affine, &from, &to, progress), progress)
            }
        }
    }
}

/// Unequal symmetries cannot be blended, but the maps that they stand for can.
fn with_one_symmetry<'a>(from: &'a Flame, to: &'a Flame) -> [Cow<'a, Flame>; 2] {
    if from.symmetry == to.symmetry {
        [Cow::Borrowed(from), Cow::Borrowed(to)]
    } else {
        [Cow::Owned(from.unfolded()), Cow::Owned(to.unfolded())]
    }
}
