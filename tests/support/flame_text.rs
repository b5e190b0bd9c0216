//! A flame as the text that flam3 and Fernfall are both given.

use std::process::Command;

/// One `<flame>` element.
#[derive(Clone)]
pub(crate) struct FlameText(pub String);

impl FlameText {
    pub(crate) fn all_in(pack: &str) -> Vec<Self> {
        let elements = pack.split("<flame ").skip(1).filter_map(|rest| rest.split_once("</flame>"));
        elements.map(|(inside, _)| Self(format!("<flame {inside}</flame>"))).collect()
    }

    /// Random flames from flam3's own generator.
    pub(crate) fn generated(count: usize, seed: u32) -> Vec<Self> {
        let [count, seed] = [count.to_string(), seed.to_string()];
        let settings = [("repeat", &count), ("seed", &seed), ("isaac_seed", &seed)];
        let output = Command::new("flam3-genome").envs(settings).output().unwrap();
        Self::all_in(&String::from_utf8_lossy(&output.stdout))
    }

    /// The numbers in an attribute of the opening tag.
    pub(crate) fn numbers(&self, name: &str) -> Option<Vec<f64>> {
        let (_, rest) = self.opening_tag().split_once(&format!(" {name}=\""))?;
        rest.split('"').next()?.split_whitespace().map(|number| number.parse().ok()).collect()
    }

    fn opening_tag(&self) -> &str {
        self.0.split('>').next().unwrap()
    }

    pub(crate) fn with(&self, name: &str, value: impl std::fmt::Display) -> Self {
        let (tag, start) = (self.opening_tag(), format!(" {name}=\""));
        let (before, after) = match tag.split_once(&start) {
            Some((before, rest)) => (before, rest.split_once('"').unwrap().1),
            None => (tag, ""),
        };
        Self(format!("{before}{start}{value}\"{after}{}", &self.0[tag.len()..]))
    }

    /// A still that shows as much from side to side, with so many samples for each pixel.
    pub(crate) fn resized(&self, [width, height]: [u32; 2], quality: u32) -> Self {
        let first = |name, default| self.numbers(name).map_or(default, |numbers| numbers[0]);
        let scale = first("scale", 50.0) * first("zoom", 0.0).exp2() / first("size", 100.0);
        self.with("size", format!("{width} {height}"))
            .with("scale", scale * f64::from(width))
            .with("zoom", 0)
            .with("quality", quality)
            .with("passes", 1)
            .with("temporal_samples", 1)
    }
}

/// Sets `flam3-render` to draw a file on one thread.
pub(crate) fn for_flam3(mut command: Command, file: &str, picture: &str, seed: u32) -> Command {
    command.envs([("in", file), ("out", picture), ("nthreads", "1"), ("verbose", "0")]);
    command.env("transparency", "0").env("isaac_seed", seed.to_string());
    command
}
