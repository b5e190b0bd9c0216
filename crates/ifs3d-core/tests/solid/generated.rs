//! Systems that nothing was tuned on.

use ifs_core::Random;
use ifs3d_core::{Map, Parts, System};

/// From three to eight maps, each turned anyhow and squeezed unevenly. Some mirror. The copies are
/// of a size that makes anything from dust to a lump.
pub(crate) fn system(seed: u64) -> System {
    let mut random = Random::new(seed);
    let mut between = |least: f64, most: f64| least + (most - least) * random.fraction();
    let (count, dimension) = (between(3.0, 9.0).floor(), between(1.7, 3.0));
    let map = |_| {
        let mirror = between(-0.2, 1.0).signum();
        let scale =
            [mirror, 1.0, 1.0].map(|sign| sign * count.powf(-1.0 / dimension) * between(0.6, 1.1));
        let rotate = [(); 3].map(|()| between(0.0, 360.0));
        let translate = [(); 3].map(|()| between(-1.0, 1.0));
        Map::from_parts(Parts {
            scale: scale.into(),
            rotate: rotate.into(),
            translate: translate.into(),
        })
    };
    System::new((0..count as usize).map(map).collect()).unwrap()
}
