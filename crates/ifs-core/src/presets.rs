use crate::map::Map;
use crate::system::System;

type Row = (&'static str, [f64; 6], f64);

const THIRD: f64 = 1.0 / 3.0;
const TWO_THIRDS: f64 = 2.0 / 3.0;
/// sin 60° / 3: the height of Koch's peak.
const PEAK: f64 = 0.288_675_134_594_812_87;

/// Barnsley's fern and Wicklin's tree have their authors' coefficients, the three mutant ferns
/// the ones in common circulation. The rest follow from their geometry.
const PRESETS: &[(&str, &[Row])] = &[
    (
        "barnsley-fern",
        &[
            ("stem", [0.0, 0.0, 0.0, 0.16, 0.0, 0.0], 0.01),
            ("frond", [0.85, 0.04, -0.04, 0.85, 0.0, 1.6], 0.85),
            ("left", [0.2, -0.26, 0.23, 0.22, 0.0, 1.6], 0.07),
            ("right", [-0.15, 0.28, 0.26, 0.24, 0.0, 0.44], 0.07),
        ],
    ),
    (
        "cyclosorus",
        &[
            ("stem", [0.0, 0.0, 0.0, 0.25, 0.0, -0.4], 0.02),
            ("frond", [0.95, 0.005, -0.005, 0.93, -0.002, 0.5], 0.84),
            ("left", [0.035, -0.2, 0.16, 0.04, -0.09, 0.02], 0.07),
            ("right", [-0.04, 0.2, 0.16, 0.04, 0.083, 0.12], 0.07),
        ],
    ),
    (
        "culcita",
        &[
            ("stem", [0.0, 0.0, 0.0, 0.25, 0.0, -0.14], 0.02),
            ("frond", [0.85, 0.02, -0.02, 0.83, 0.0, 1.0], 0.84),
            ("left", [0.09, -0.28, 0.3, 0.11, 0.0, 0.6], 0.07),
            ("right", [-0.09, 0.28, 0.3, 0.09, 0.0, 0.7], 0.07),
        ],
    ),
    (
        "fishbone",
        &[
            ("stem", [0.0, 0.0, 0.0, 0.25, 0.0, -0.4], 0.02),
            ("frond", [0.95, 0.002, -0.002, 0.93, -0.002, 0.5], 0.84),
            ("left", [0.035, -0.11, 0.27, 0.01, -0.05, 0.005], 0.07),
            ("right", [-0.04, 0.11, 0.27, 0.01, 0.047, 0.06], 0.07),
        ],
    ),
    (
        "christmas-tree",
        &[
            ("trunk", [0.03, 0.0, 0.0, 0.1, 0.0, 0.0], 0.02),
            ("crown", [0.85, 0.0, 0.0, 0.85, 0.0, 1.5], 0.6),
            ("core", [0.8, 0.0, 0.0, 0.8, 0.0, 1.5], 0.1),
            ("upper-left", [0.2, -0.08, 0.15, 0.22, 0.0, 0.85], 0.07),
            ("upper-right", [-0.2, 0.08, 0.15, 0.22, 0.0, 0.85], 0.07),
            ("lower-left", [0.25, -0.1, 0.12, 0.25, 0.0, 0.3], 0.07),
            ("lower-right", [-0.2, 0.1, 0.12, 0.2, 0.0, 0.4], 0.07),
        ],
    ),
    (
        "sierpinski",
        &[
            ("", [0.5, 0.0, 0.0, 0.5, 0.0, 0.0], THIRD),
            ("", [0.5, 0.0, 0.0, 0.5, 0.5, 0.5], THIRD),
            ("", [0.5, 0.0, 0.0, 0.5, 1.0, 0.0], THIRD),
        ],
    ),
    (
        "square",
        &[
            ("", [0.5, 0.0, 0.0, 0.5, 0.0, 0.0], 0.25),
            ("", [0.5, 0.0, 0.0, 0.5, 0.5, 0.0], 0.25),
            ("", [0.5, 0.0, 0.0, 0.5, 0.0, 0.5], 0.25),
            ("", [0.5, 0.0, 0.0, 0.5, 0.5, 0.5], 0.25),
        ],
    ),
    (
        "sierpinski-carpet",
        &[
            ("", [THIRD, 0.0, 0.0, THIRD, 0.0, 0.0], 0.125),
            ("", [THIRD, 0.0, 0.0, THIRD, THIRD, 0.0], 0.125),
            ("", [THIRD, 0.0, 0.0, THIRD, TWO_THIRDS, 0.0], 0.125),
            ("", [THIRD, 0.0, 0.0, THIRD, 0.0, THIRD], 0.125),
            ("", [THIRD, 0.0, 0.0, THIRD, TWO_THIRDS, THIRD], 0.125),
            ("", [THIRD, 0.0, 0.0, THIRD, 0.0, TWO_THIRDS], 0.125),
            ("", [THIRD, 0.0, 0.0, THIRD, THIRD, TWO_THIRDS], 0.125),
            ("", [THIRD, 0.0, 0.0, THIRD, TWO_THIRDS, TWO_THIRDS], 0.125),
        ],
    ),
    (
        "devils-staircase",
        &[
            ("", [THIRD, 0.0, 0.0, 0.5, 0.0, 0.0], THIRD),
            ("", [THIRD, 0.0, 0.0, 0.0, THIRD, 0.5], THIRD),
            ("", [THIRD, 0.0, 0.0, 0.5, TWO_THIRDS, 0.5], THIRD),
        ],
    ),
    (
        "koch-curve",
        &[
            ("", [THIRD, 0.0, 0.0, THIRD, 0.0, 0.0], 0.25),
            ("", [THIRD / 2.0, -PEAK, PEAK, THIRD / 2.0, THIRD, 0.0], 0.25),
            ("", [THIRD / 2.0, PEAK, -PEAK, THIRD / 2.0, 0.5, PEAK], 0.25),
            ("", [THIRD, 0.0, 0.0, THIRD, TWO_THIRDS, 0.0], 0.25),
        ],
    ),
    (
        "heighway-dragon",
        &[("", [0.5, -0.5, 0.5, 0.5, 0.0, 0.0], 0.5), ("", [-0.5, -0.5, 0.5, -0.5, 1.0, 0.0], 0.5)],
    ),
    (
        "levy-curve",
        &[("", [0.5, -0.5, 0.5, 0.5, 0.0, 0.0], 0.5), ("", [0.5, 0.5, -0.5, 0.5, 0.5, 0.5], 0.5)],
    ),
];

impl System {
    /// The built-in system with exactly this name.
    pub fn preset(name: &str) -> Option<Self> {
        let (_, rows) = PRESETS.iter().find(|preset| preset.0 == name)?;
        let map = |&(name, coefficients, weight): &Row| {
            let map = Map::new(coefficients).with_weight(weight);
            if name.is_empty() { map } else { map.with_name(name) }
        };
        Self::new(rows.iter().map(map).collect()).ok()
    }

    /// The names that [`System::preset`] knows.
    pub fn preset_names() -> impl Iterator<Item = &'static str> + Clone {
        PRESETS.iter().map(|preset| preset.0)
    }
}
