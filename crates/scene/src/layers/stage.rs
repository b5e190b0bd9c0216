use kurbo::Size;

use crate::time::Timeline;

/// What a layer needs to know of its scene.
#[derive(Clone, Copy)]
pub(crate) struct Stage {
    /// In pixels of the output.
    pub canvas: Size,
    /// Pixels of the output for each of the scene's own.
    pub scale: f64,
    pub timeline: Timeline,
    pub seed: u64,
}

impl Stage {
    /// The canvas in the scene's own pixels. What is laid out there does not change with `--size`.
    pub(super) fn own_canvas(&self) -> Size {
        self.canvas / self.scale
    }
}
