//! A depth that shows a system well.

use super::figure::Figure;
use super::growth::Growth;
use crate::system::System;

/// Against the figure's size: the most line that leaves room between its turns, and the shortest
/// mean segment that adds to the picture. By eye, for a thin pen on some 700 pixels.
const MOST_LENGTH: f64 = 85.0;
const SHORTEST_SEGMENT: f64 = 1.0 / 420.0;
const MOST_SEGMENTS: f64 = 100_000.0;
const MOST_POLYGONS: f64 = 3_000.0;
const DEEPEST: u32 = 24;

/// The last whole depth before the figure gets crowded. The depth in `growth` does not matter.
pub fn good_depth(system: &System, growth: Growth) -> f64 {
    let (mut good, mut most_pieces) = (0, 0.0);
    for depth in 0..=DEEPEST {
        let Ok(figure) = Figure::new(system, growth.at_depth(depth.into())) else { break };
        let Some(bounds) = figure.bounds() else { continue };
        let (segments, length) =
            (figure.segment_count(), figure.length() / bounds.size().max_side());
        let is_crowded = length > MOST_LENGTH
            || length / segments < SHORTEST_SEGMENT
            || segments > MOST_SEGMENTS
            || figure.polygon_count() > MOST_POLYGONS;
        // A crowded picture is better than the bare axiom.
        if is_crowded && good > 0 {
            break;
        }
        let pieces = segments + figure.polygon_count();
        if pieces > most_pieces {
            (good, most_pieces) = (depth, pieces);
        }
    }
    good.into()
}
