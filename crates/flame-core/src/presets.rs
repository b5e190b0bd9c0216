//! The built-in flames.

use ifs_core::{Parts, System};
use kurbo::Affine;

use crate::flame::Flame;
use crate::map::Map;
use crate::palette::Palette;
use crate::variation::Variation;

/// A flame's name, its palette's, and its maps.
type Preset = (&'static str, &'static str, fn() -> Flame);

const PRESETS: [Preset; 7] = [
    ("swirl", "fire", swirl),
    ("smoke", "fire", smoke),
    ("pearls", "ice", pearls),
    ("bubbles", "meadow", bubbles),
    ("starfish", "orchid", starfish),
    ("rosette", "peacock", rosette),
    ("aurora", "aurora", aurora),
];

impl Flame {
    /// A built-in flame, or a built-in affine system as a flame. It is not yet [framed](Self::framed).
    pub fn preset(name: &str) -> Option<Self> {
        match PRESETS.iter().find(|(own, ..)| *own == name) {
            Some((_, palette, flame)) => {
                Some(Self { palette: Palette::preset(palette)?, ..flame() })
            }
            None => System::preset(name).as_ref().map(Self::of_system),
        }
    }

    /// The names of the built-in flames. Those of the affine systems are presets too.
    pub fn preset_names() -> impl Iterator<Item = &'static str> + Clone {
        PRESETS.iter().map(|(name, ..)| *name)
    }
}

fn swirl() -> Flame {
    Flame::new(vec![
        map("spiral", 6.0)
            .moving([0.9; 2], 38.0, [0.05, 0.0])
            .coloring(0.0, 0.12)
            .by("linear", 0.9, &[])
            .by("swirl", 0.12, &[]),
        map("tip", 1.0)
            .moving([0.45; 2], 0.0, [0.9, 0.0])
            .coloring(1.0, 0.9)
            .by("swirl", 0.8, &[])
            .by("bubble", 0.3, &[]),
    ])
}

fn smoke() -> Flame {
    Flame::new(vec![
        map("curl", 2.0).moving([0.75; 2], 30.0, [0.3, 0.0]).by("swirl", 1.0, &[]),
        map("wisp", 1.0)
            .moving([0.6; 2], -100.0, [-0.5, 0.3])
            .coloring(0.5, 0.5)
            .by("swirl", 0.6, &[])
            .by("linear", 0.3, &[]),
        map("fold", 1.0).moving([0.7; 2], 160.0, [0.2, -0.5]).coloring(1.0, 0.5).by(
            "sinusoidal",
            1.0,
            &[],
        ),
    ])
}

/// A ball with the whole figure in it, repeated along a spiral.
fn pearls() -> Flame {
    Flame::new(vec![
        map("spiral", 14.0).moving([0.95; 2], 21.0, [0.0; 2]).coloring(0.0, 0.06).by(
            "linear",
            1.0,
            &[],
        ),
        Map { post: Affine::translate((1.0, 0.0)), ..ball(0.22) },
        map("inlay", 1.5).moving([0.25; 2], 60.0, [1.0, 0.0]).coloring(0.8, 0.5).by(
            "linear",
            1.0,
            &[],
        ),
    ])
}

/// The Julia set of z² − 0.75 − 0.12i, with a ball in each of its lobes.
fn bubbles() -> Flame {
    Flame::new(vec![
        map("root", 8.0).moving([1.0; 2], 0.0, [0.75, 0.12]).coloring(0.0, 0.12).by(
            "julian",
            1.0,
            &[("power", 2.0)],
        ),
        ball(0.28),
    ])
}

fn ball(radius: f64) -> Map {
    map("ball", 1.0).coloring(1.0, 1.0).by("bubble", radius, &[]).by("pre_blur", 1.5, &[])
}

/// A soft spot, rippled a little at each of very many steps.
fn starfish() -> Flame {
    let ripples = [("freqx", 5.0), ("freqy", 5.0), ("scalex", 0.06), ("scaley", 0.06)];
    let spot = map("spot", 1.0).coloring(1.0, 1.0).by("gaussian_blur", 0.25, &[]);
    Flame::new(vec![
        map("ripple", 30.0)
            .moving([0.985; 2], 40.0, [0.1, 0.2])
            .coloring(0.0, 0.03)
            .by("waves2", 1.0, &ripples),
        Map { post: Affine::translate((1.5, 0.0)), ..spot },
    ])
}

fn rosette() -> Flame {
    let maps = vec![
        map("petal", 4.0).moving([0.9; 2], 25.0, [0.2, 0.1]).coloring(1.0, 0.25).by(
            "disc",
            1.0,
            &[],
        ),
        map("rim", 1.0).coloring(0.0, 0.8).by("julian", 1.6, &[("power", 12.0)]),
    ];
    Flame { final_map: Some(lens().by("julia", 1.0, &[])), ..Flame::new(maps) }
}

/// Two maps comb a strip into rays, one lifts points, and one drops them to the lower edge.
fn aurora() -> Flame {
    let linear = |map: Map| map.by("linear", 1.0, &[]);
    let edge = linear(map("edge", 0.6)).moving([0.95, 0.0], 0.0, [0.0; 2]).coloring(0.85, 1.0);
    let maps = vec![
        linear(map("left", 3.0)).moving([0.56, 0.8], 0.0, [-0.44, 0.0]).coloring(0.0, 0.0),
        linear(map("right", 2.5)).moving([-0.56, 1.15], 0.0, [0.44, 0.0]).coloring(0.0, 0.0),
        linear(map("rise", 2.6)).moving([1.0; 2], 0.0, [0.0, 0.07]).coloring(0.0, 0.11),
        edge.by("blur3D", 0.11, &[]),
    ];
    let folds = lens().by("pre_waves2", 1.0, &[("freqy", 5.0), ("scaley", 0.2)]).by(
        "waves2",
        1.0,
        &[("freqx", 1.5), ("scalex", 0.1), ("freqy", 13.0), ("scaley", 0.05)],
    );
    Flame { final_map: Some(folds), ..Flame::new(maps) }
}

/// A map that has no variation yet.
fn map(name: &str, weight: f64) -> Map {
    Map { weight, variations: Vec::new(), ..Map::new(Map::identity().affine.with_name(name)) }
}

/// A final map that has no variation yet.
fn lens() -> Map {
    Map { variations: Vec::new(), ..Map::identity() }
}

impl Map {
    fn moving(self, [across, up]: [f64; 2], rotate: f64, [x, y]: [f64; 2]) -> Self {
        let parts =
            Parts { scale: (across, up).into(), shear: 0.0, rotate, translate: (x, y).into() };
        Self { affine: self.affine.reshaped(&ifs_core::Map::from_parts(parts)), ..self }
    }

    fn coloring(self, color: f64, color_speed: f64) -> Self {
        Self { color, color_speed, ..self }
    }

    fn by(mut self, name: &str, weight: f64, parameters: &[(&str, f64)]) -> Self {
        let mut variation = Variation::named(name).expect("a test draws every preset");
        for &(parameter, value) in parameters {
            *variation.parameter_mut(parameter).expect("a test draws every preset") = value;
        }
        self.variations.push(Variation { weight, ..variation });
        self
    }
}
