//! Released ways to start a scene, which are now thin layers over [`Subject`].

use ifs_core::System;

use super::scene::Scene;
use crate::input::{
    Failure, Overrides, Source, Subject, SubjectKind, USUAL_FILES, scene_of_system,
};

impl Scene {
    /// A still of one system, with every default. Unless `name` is a preset's, it has
    /// `palette: auto`.
    #[deprecated(note = "use `Subject::scene`, or `Source::of_value`")]
    pub fn of_system(name: &str, system: &System, overrides: &Overrides) -> Result<Self, Failure> {
        Self::load(&Source::of_value(name, &scene_of_system(name, system))?, overrides)
    }

    /// A still of one flame: a preset, `FILE` or `FILE#entry`.
    #[deprecated(note = "use `Subject::scene`")]
    pub fn of_flame(name: &str, overrides: &Overrides) -> Result<Self, Failure> {
        Self::of_kind(name, SubjectKind::Flame, overrides)
    }

    /// A still of one L-system: a preset, `FILE` or `FILE#entry`.
    #[deprecated(note = "use `Subject::scene`")]
    pub fn of_lsystem(name: &str, overrides: &Overrides) -> Result<Self, Failure> {
        Self::of_kind(name, SubjectKind::Lsystem, overrides)
    }

    /// A still of a picture file, such as a `.pifs`, at its own size.
    #[deprecated(note = "use `Subject::scene`")]
    pub fn of_picture(file: &str, overrides: &Overrides) -> Result<Self, Failure> {
        Self::of_kind(file, SubjectKind::Picture, overrides)
    }

    fn of_kind(name: &str, kind: SubjectKind, overrides: &Overrides) -> Result<Self, Failure> {
        Self::load(&Subject { name, kind, files: USUAL_FILES }.scene()?.0, overrides)
    }
}
