//! Which of a pixel's samples a bead covers, as the bits of a *mask*.

use std::sync::OnceLock;

/// One bit for each sample.
pub(super) type Mask = u32;
pub(super) const SAMPLES: u32 = Mask::BITS;

/// A stamp has this many pixels each way, so that a row of it is one vector.
pub(super) const SIDE: usize = 4;
pub(super) const MOST_RADIUS: f32 = (SIDE - 1) as f32 / 2.0;

/// Radii and places are rounded to one over these.
const RADIUS_STEPS: f32 = 64.0;
pub(super) const PLACE_STEPS: usize = 16;

pub(super) type Stamp = [[Mask; SIDE]; SIDE];

/// The stamps of one radius, for each place within a pixel: down, then across.
pub(super) struct Stamps {
    pub radius: f32,
    pub each: [[Stamp; PLACE_STEPS]; PLACE_STEPS],
}

impl Stamps {
    pub(super) fn of_radius(radius: f64) -> &'static Self {
        const RADII: usize = (MOST_RADIUS * RADIUS_STEPS) as usize + 1;
        static ALL: [OnceLock<Box<Stamps>>; RADII] = [const { OnceLock::new() }; RADII];
        let step = ((radius as f32).min(MOST_RADIUS) * RADIUS_STEPS + 0.5) as usize;
        ALL[step].get_or_init(|| Self::new(step as f32 / RADIUS_STEPS).into())
    }

    fn new(radius: f32) -> Self {
        let center = |step: usize| radius + (step as f32 + 0.5) / PLACE_STEPS as f32;
        let stamp = |x: f32, y: f32| -> Stamp {
            let pixel =
                |column: usize, row: usize| mask_of(x - column as f32, y - row as f32, radius);
            std::array::from_fn(|row| std::array::from_fn(|column| pixel(column, row)))
        };
        let each = std::array::from_fn(|down| {
            std::array::from_fn(|across| stamp(center(across), center(down)))
        });
        Self { radius, each }
    }
}

/// The samples that a disc covers, given its centre from the pixel's top left.
fn mask_of(x: f32, y: f32, radius: f32) -> Mask {
    // No two samples share a row or a column, and each next one is far from the last. So any number
    // of the first are evenly spread too.
    let covers = |sample: u32| {
        let place = |stride: u32| ((sample * stride % SAMPLES) as f32 + 0.5) / SAMPLES as f32;
        let (across, down) = (place(13) - x, place(5) - y);
        across * across + down * down <= radius * radius
    };
    (0..SAMPLES).fold(0, |mask, sample| mask | Mask::from(covers(sample)) << sample)
}
