//! Cutting a line into runs, and putting those in order from left to right.

use std::ops::Range;
use std::sync::Arc;

use unicode_bidi::{Direction, Level, ParagraphBidiInfo, get_base_direction};
use unicode_script::Script;
use unicode_segmentation::UnicodeSegmentation;

use crate::cluster;
use crate::face::Face;

pub(crate) struct Run {
    /// Its bytes in the line.
    pub range: Range<usize>,
    pub is_right_to_left: bool,
    pub script: Option<Script>,
    pub face: Arc<Face>,
}

/// The order is that of Unicode's bidirectional algorithm, in which a line runs the way of the
/// first letter of its paragraph. It fails with the first cluster for which `face_for` has no face.
pub(crate) fn runs<'a>(
    line: &'a str,
    paragraph: &str,
    face_for: &mut impl FnMut(&'a str, Option<Script>) -> Option<Arc<Face>>,
) -> Result<Vec<Run>, &'a str> {
    if line.is_empty() {
        return Ok(Vec::new());
    }
    let level =
        if get_base_direction(paragraph) == Direction::Rtl { Level::rtl() } else { Level::ltr() };
    let (levels, stretches) = ParagraphBidiInfo::new(line, Some(level)).visual_runs(0..line.len());
    let mut runs = Vec::new();
    for stretch in stretches {
        let is_right_to_left = levels[stretch.start].is_rtl();
        let first = runs.len();
        // What scripts share goes with the letters before it, or at the start with those after.
        let mut script = cluster::script(&line[stretch.clone()]);
        for (offset, cluster) in line[stretch.clone()].grapheme_indices(true) {
            script = cluster::script(cluster).or(script);
            let face = face_for(cluster, script).ok_or(cluster)?;
            let range = stretch.start + offset..stretch.start + offset + cluster.len();
            match runs[first..].last_mut() {
                Some(Run { range: so_far, script: its_script, face: its_face, .. })
                    if *its_script == script && Arc::ptr_eq(its_face, &face) =>
                {
                    so_far.end = range.end;
                }
                _ => runs.push(Run { range, is_right_to_left, script, face }),
            }
        }
        if is_right_to_left {
            runs[first..].reverse();
        }
    }
    Ok(runs)
}
