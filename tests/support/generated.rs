//! Random systems in which one map does not shrink, as in a third of those that people publish.

use ifs_core::Random;

/// What the map that does not shrink does.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Motion {
    Turn,
    Mirror,
    Stretch,
}

pub(crate) const MOTIONS: [Motion; 3] = [Motion::Turn, Motion::Mirror, Motion::Stretch];

/// The value of an `ifs` layer's `system`: two or three maps that shrink, and one that does not.
pub(crate) fn system(motion: Motion, seed: u64) -> String {
    let mut random = Random::new(Random::derive_seed(seed, motion as u64));
    let mut between = |least: f64, most: f64| least + (most - least) * random.fraction();

    let count = between(2.0, 4.0) as usize;
    let mut maps = Vec::new();
    for _ in 0..count {
        let scale = [between(0.2, 0.7), between(0.2, 0.7)];
        let (angle, shift) = (between(0.0, 360.0), [between(-1.0, 1.0), between(-1.0, 1.0)]);
        let weight = between(0.5, 1.5) / count as f64;
        maps.push(format!(
            "{{scale: {scale:?}, rotate: {angle}, translate: {shift:?}, weight: {weight}}}"
        ));
    }
    let (scale, angle, weight) = match motion {
        Motion::Turn => ([1.0, 1.0], 360.0 / between(3.0, 13.0).floor(), between(1.0, 6.0)),
        Motion::Mirror => ([-1.0, 1.0], between(0.0, 360.0), between(0.5, 1.5)),
        Motion::Stretch => {
            ([between(1.05, 1.3), between(0.4, 0.75)], between(0.0, 360.0), between(0.3, 1.0))
        }
    };
    maps.push(format!("{{scale: {scale:?}, rotate: {angle}, weight: {weight}}}"));
    format!("[{}]", maps.join(", "))
}
