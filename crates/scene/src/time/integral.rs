//! The integral of a number's track, such as the distance that a keyed speed covers.

use super::track::{Key, Track};

/// The midpoint rule uses this many panels between two keys…
const PANELS_BETWEEN_KEYS: u32 = 128;
/// …and this many over a whole track that has a formula, which may do anything between keys.
const PANELS_OF_A_FORMULA: usize = 8192;

impl Track<f64> {
    /// The integral from 0 to `time`.
    pub(crate) fn integral(&self, time: f64) -> f64 {
        if self.is_varying() { self.integral_by_table(time) } else { self.integral_by_keys(time) }
    }

    fn integral_by_keys(&self, time: f64) -> f64 {
        let over = |(index, key): (usize, &Key<f64>)| match self.keys.get(index + 1) {
            Some(next) if next.value != key.value => {
                let width = (next.time.min(time) - key.time) / f64::from(PANELS_BETWEEN_KEYS);
                (0..PANELS_BETWEEN_KEYS)
                    .map(|panel| self.at(key.time + (f64::from(panel) + 0.5) * width) * width)
                    .sum()
            }
            next => key.value * (next.map_or(time, |next| next.time.min(time)) - key.time),
        };
        self.keys.iter().enumerate().take_while(|(_, key)| key.time < time).map(over).sum()
    }

    /// The whole panels before `time` from a table, and then the rest. After the last sample time
    /// the track holds its value.
    fn integral_by_table(&self, time: f64) -> f64 {
        let end = self.sample_times().last().unwrap_or(0.0);
        let width = end / PANELS_OF_A_FORMULA as f64;
        let table = self.integrals.get_or_init(|| {
            let mut sums = vec![0.0];
            for panel in 0..PANELS_OF_A_FORMULA {
                sums.push(sums[panel] + self.at((panel as f64 + 0.5) * width) * width);
            }
            sums
        });
        let panels = ((time / width) as usize).min(PANELS_OF_A_FORMULA);
        let rest = time - panels as f64 * width;
        table[panels] + self.at(time - rest / 2.0) * rest
    }
}
