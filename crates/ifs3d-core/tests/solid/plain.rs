//! A chaos game into a depth buffer, from the definitions alone. It uses nothing of the crate.

/// Cells to a pixel, each way.
pub(crate) const FINE: usize = 2;

pub(crate) struct View {
    pub yaw: f64,
    pub pitch: f64,
    /// From the pivot to the eye.
    pub distance: f64,
    pub pivot: [f64; 3],
    /// Pixels to a unit, and along a side of the picture.
    pub scale: f64,
    pub side: usize,
}

/// For each cell, the depth of the nearest point in pixels, and the map that put it there.
pub(crate) fn nearest(maps: &[[f64; 12]], view: &View, points: usize) -> Vec<Option<(f64, usize)>> {
    let side = view.side * FINE;
    let mut cells: Vec<Option<(f64, usize)>> = vec![None; side * side];
    let (mut p, mut state) = ([0.0; 3], 0x9e37_79b9_7f4a_7c15_u64);
    let ((sin_yaw, cos_yaw), (sin_pitch, cos_pitch)) =
        (view.yaw.to_radians().sin_cos(), view.pitch.to_radians().sin_cos());
    for step in 0..points {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        let map = (state >> 40) as usize % maps.len();
        let m = &maps[map];
        p = [
            m[0] * p[0] + m[1] * p[1] + m[2] * p[2] + m[9],
            m[3] * p[0] + m[4] * p[1] + m[5] * p[2] + m[10],
            m[6] * p[0] + m[7] * p[1] + m[8] * p[2] + m[11],
        ];
        let [x, y, z] = [p[0] - view.pivot[0], p[1] - view.pivot[1], p[2] - view.pivot[2]];
        // The front moves to the right. Then, looked down on, the top comes nearer.
        let (x, z) = (x * cos_yaw + z * sin_yaw, z * cos_yaw - x * sin_yaw);
        let (y, z) = (y * cos_pitch - z * sin_pitch, z * cos_pitch + y * sin_pitch);
        let to_cells = FINE as f64 * view.scale * view.distance / (view.distance - z);
        let (column, row) = (side as f64 / 2.0 + x * to_cells, side as f64 / 2.0 - y * to_cells);
        let cell = &mut cells[row as usize * side + column as usize];
        if step > 100 && cell.is_none_or(|(depth, _)| -z * view.scale < depth) {
            *cell = Some((-z * view.scale, map));
        }
    }
    cells
}
