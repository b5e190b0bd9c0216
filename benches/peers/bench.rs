//! Running things, timing them, and keeping score.

use std::path::PathBuf;
use std::process::{Command, ExitCode};
use std::time::Instant;

use rayon::prelude::*;
use render::{Quality, Renderer};
use scene::{Overrides, Scene, Source};
use tempfile::TempDir;

pub(crate) enum Target {
    AtLeast(f64),
    AtMost(f64),
    None,
}

pub(crate) struct Bench {
    folder: TempDir,
    rows: Vec<String>,
    has_missed: bool,
}

impl Bench {
    pub(crate) fn new() -> Self {
        Self { folder: tempfile::tempdir().unwrap(), rows: Vec::new(), has_missed: false }
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub(crate) fn write(&self, name: &str, text: &str) {
        std::fs::write(self.path(name), text).unwrap();
    }

    pub(crate) fn megabytes(&self, name: &str) -> f64 {
        self.path(name).metadata().unwrap().len() as f64 / 1e6
    }

    /// A program that runs in the scratch folder, with arguments that are separated by spaces.
    pub(crate) fn command(&self, program: &str, arguments: &str) -> Command {
        let mut command = Command::new(program);
        command.args(arguments.split_whitespace()).current_dir(self.folder.path());
        command
    }

    pub(crate) fn render(&self, arguments: &str) -> Command {
        self.command(env!("CARGO_BIN_EXE_fernfall"), &format!("render --quiet {arguments}"))
    }

    /// A command's peak resident size, as GNU time reports it.
    pub(crate) fn peak_megabytes(&self, command: &Command) -> f64 {
        let said =
            run(self.command("time", "-f %M").arg(command.get_program()).args(command.get_args()));
        // Any warnings come before it.
        said.lines().last().unwrap().parse::<f64>().unwrap() * 1024.0 / 1e6
    }

    pub(crate) fn record(&mut self, measure: &str, value: f64, unit: &str, target: Target) {
        let (goal, is_met) = match target {
            Target::AtLeast(least) => (format!("≥ {least}{unit}"), value >= least),
            Target::AtMost(most) => (format!("≤ {most}{unit}"), value <= most),
            Target::None => (String::new(), true),
        };
        self.has_missed |= !is_met;
        let digits = if value.abs() < 10.0 { 2 } else { 0 };
        self.rows.push(format!(
            "| {measure} | {value:.digits$}{unit} | {goal}{} |",
            if is_met { "" } else { " MISSED" }
        ));
    }

    pub(crate) fn conclude(self) -> ExitCode {
        let threads = std::thread::available_parallelism().map_or(1, usize::from);
        println!(
            "\n{threads} threads, {}\n\n| Measure | Result | Target |\n| --- | --- | --- |",
            simd::level()
        );
        self.rows.iter().for_each(|row| println!("{row}"));
        if self.has_missed { ExitCode::FAILURE } else { ExitCode::SUCCESS }
    }
}

/// Runs a command, which must succeed, and returns its standard error.
pub(crate) fn run(command: &mut Command) -> String {
    let output = command.output().unwrap();
    let said = String::from_utf8_lossy(&output.stderr).into_owned();
    assert!(output.status.success(), "{command:?}: {said}");
    said
}

/// For each piece of work, its best time in seconds. They take turns, so that a busy spell on the
/// machine falls on all of them.
pub(crate) fn best_times<const N: usize>(rounds: usize, mut work: impl FnMut(usize)) -> [f64; N] {
    let mut best = [f64::MAX; N];
    for index in (0..N).cycle().take(rounds * N) {
        let start = Instant::now();
        work(index);
        best[index] = best[index].min(start.elapsed().as_secs_f64());
    }
    best
}

/// [`best_times`] for whole processes.
pub(crate) fn race<const N: usize>(rounds: usize, mut commands: [Command; N]) -> [f64; N] {
    best_times(rounds, |index| drop(run(&mut commands[index])))
}

pub(crate) fn renderer(text: &str, size: [u32; 2]) -> Renderer {
    let mut overrides = Overrides::default();
    overrides.size = Some(size);
    Renderer::new(&Scene::load(&Source::new("bench", text), &overrides).unwrap(), Quality::Normal)
}

/// Frames a second on all threads, with loading but without encoding.
pub(crate) fn frame_rate(text: &str, size: [u32; 2]) -> f64 {
    let timeline = renderer(text, size).scene().timeline();
    let [time] = best_times(3, |_| draw_all(text, size));
    timeline.frame_count() as f64 / time
}

/// Loads a scene, and draws its frames on all threads.
pub(crate) fn draw_all(text: &str, size: [u32; 2]) {
    let renderer = renderer(text, size);
    let timeline = renderer.scene().timeline();
    renderer.prepare();
    let frames = (0..timeline.frame_count()).into_par_iter();
    frames.for_each(|frame| drop(renderer.draw(timeline.time_of(frame))));
}

/// The least value that this share of the values do not exceed.
pub(crate) fn quantile(values: &[f64], share: f64) -> f64 {
    let mut sorted = values.to_vec();
    sorted.sort_by(f64::total_cmp);
    sorted[(share * sorted.len() as f64).ceil() as usize - 1]
}
