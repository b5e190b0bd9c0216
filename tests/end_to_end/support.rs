//! Running the binary in a scratch folder, and drawing through the libraries.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use render::{Quality, Renderer};
use scene::frame::kurbo::Rect;
use scene::{Overrides, Scene, Source};
use tempfile::TempDir;

use crate::picture::Picture;

pub(crate) const BINARY: &str = env!("CARGO_BIN_EXE_fernfall");

/// A little of everything: 20 frames, with a still tree between two snows.
pub(crate) const CARD: &str = r##"
size: 160x120
fps: 20
duration: 1s
background: {gradient: ["#060c28", "#32508c"]}
layers:
  - {type: snow, count: 30, size: [2, 5]}
  - {type: ifs, system: christmas-tree, fit: stretch, box: [0.5, 0.8], ornaments: 8, lights: 9, star: true}
  - {type: ground}
  - {type: snow, name: flakes, count: 12, size: [4, 12], speed: 130}
"##;

pub(crate) fn project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// The project's files in a folder that have an ending, in order. There is at least one.
pub(crate) fn project_files(folder: &str, ending: &str) -> Vec<PathBuf> {
    let paths = fs::read_dir(project(folder)).unwrap().map(|entry| entry.unwrap().path());
    let mut paths: Vec<_> =
        paths.filter(|path| path.extension().is_some_and(|e| e == ending)).collect();
    paths.sort();
    assert!(!paths.is_empty(), "no .{ending} in {folder}");
    paths
}

/// `just bless` renews what tests compare with.
pub(crate) fn is_blessing() -> bool {
    std::env::var_os("FERNFALL_BLESS").is_some()
}

pub(crate) fn assert_snapshot(path: &Path, actual: &str) {
    if is_blessing() {
        fs::write(path, actual).unwrap();
    }
    let expected = fs::read_to_string(path).unwrap_or_default().replace("\r\n", "\n");
    assert!(expected == actual, "{} differs; `just bless` accepts this:\n{actual}", path.display());
}

/// Polls for something that another process does. The limit only keeps a failure from hanging.
pub(crate) fn wait_until(what: &str, mut is_done: impl FnMut() -> bool) {
    let start = Instant::now();
    while !is_done() {
        assert!(start.elapsed() < Duration::from_secs(90), "gave up waiting until {what}");
        std::thread::sleep(Duration::from_millis(5));
    }
}

pub(crate) struct Run {
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Run {
    pub(crate) fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
        let [stdout, stderr] = [output.stdout, output.stderr]
            .map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
        Self { status: output.status.code(), stdout, stderr }
    }

    /// All that it said from its first warning on.
    pub(crate) fn warnings(&self) -> String {
        self.stderr.find("warning").map_or("", |start| &self.stderr[start..]).to_owned()
    }

    #[track_caller]
    pub(crate) fn succeeds(self) -> Self {
        assert_eq!(self.status, Some(0), "{}", self.stderr);
        self
    }

    #[track_caller]
    pub(crate) fn fails(self, status: i32, saying: &str) -> Self {
        assert!(
            self.status == Some(status) && self.stderr.contains(saying),
            "{:?}: {}",
            self.status,
            self.stderr
        );
        self
    }
}

/// A child process that does not outlive a failed test.
pub(crate) struct Running(pub Child);

impl Running {
    pub(crate) fn start(command: &mut Command) -> Self {
        Self(
            command
                .stdout(Stdio::piped())
                .stderr(Stdio::null())
                .spawn()
                .unwrap_or_else(|error| panic!("{command:?}: {error}")),
        )
    }

    /// Sends a signal by name, and returns the number of the one that the process dies of.
    #[cfg(unix)]
    pub(crate) fn signal(&mut self, name: &str) -> Option<i32> {
        Run::of(Command::new("sh").args(["-c", &format!("kill -{name} {}", self.0.id())]))
            .succeeds();
        wait_until("it ends", || self.0.try_wait().unwrap().is_some());
        std::os::unix::process::ExitStatusExt::signal(&self.0.wait().unwrap())
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.0.kill().and_then(|()| self.0.wait());
    }
}

pub(crate) struct Folder(TempDir);

impl Folder {
    pub(crate) fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    /// A folder with this text in `scene.yaml`.
    pub(crate) fn with_scene(text: &str) -> Self {
        let folder = Self::new();
        folder.write("scene.yaml", text);
        folder
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), contents).unwrap();
    }

    pub(crate) fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    /// The names in a folder, hidden ones too, in order.
    pub(crate) fn listing(&self, name: &str) -> Vec<String> {
        let entries = fs::read_dir(self.path(name)).into_iter().flatten();
        let mut names: Vec<_> =
            entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    #[track_caller]
    pub(crate) fn assert_same_files(&self, first: &str, second: &str) {
        assert_eq!(self.listing(first), self.listing(second));
        assert!(!self.listing(first).is_empty());
        for name in self.listing(first) {
            assert!(
                self.read(&format!("{first}/{name}")) == self.read(&format!("{second}/{name}")),
                "{name} differs"
            );
        }
    }

    /// A program that runs here, with arguments that are separated by spaces.
    pub(crate) fn program(&self, program: &str, arguments: &str) -> Command {
        let mut command = Command::new(program);
        command.args(arguments.split_whitespace()).current_dir(self.0.path());
        command.env_remove("CLICOLOR_FORCE").env_remove("FERNFALL_FFMPEG");
        // Only the fonts that a test puts there, so that the machine's own do not matter.
        command.env("FERNFALL_FONTS", self.path("fonts"));
        command
    }

    pub(crate) fn command(&self, arguments: &str) -> Command {
        self.program(BINARY, arguments)
    }

    pub(crate) fn run(&self, arguments: &str) -> Run {
        Run::of(&mut self.command(arguments))
    }

    /// Runs with a cap on memory, and one on the processor's time that only stops a runaway.
    #[cfg(target_os = "linux")]
    pub(crate) fn run_within(&self, megabytes: u32, arguments: &str) -> Run {
        const SECONDS: u32 = 60;
        let limits = format!("ulimit -d {}; ulimit -t {SECONDS}", 1024 * megabytes);
        let mut command = self.program("sh", "-c");
        command.args([&format!(r#"{limits}; exec "$0" {arguments}"#), BINARY]);
        // Each thread has buffers of its own.
        Run::of(command.env("RAYON_NUM_THREADS", "2"))
    }
}

#[track_caller]
pub(crate) fn load(text: &str) -> Scene {
    Scene::load(&Source::new("test", text), &Overrides::default())
        .unwrap_or_else(|failure| panic!("{failure}\n{text}"))
}

pub(crate) fn draw_with(scene: &Scene, quality: Quality, time: f64) -> Picture {
    let image = Renderer::new(scene, quality).draw(time);
    Picture { width: image.width(), pixels: image.pixels().to_vec() }
}

pub(crate) fn draw(scene: &Scene, time: f64) -> Picture {
    draw_with(scene, Quality::Normal, time)
}

/// One second, played once, of one layer on black.
pub(crate) fn on_black(side: usize, layer: &str) -> Scene {
    load(&format!(
        "{{size: {side}x{side}, duration: 1s, loop: false, background: black, layers: \
         [{{{layer}}}]}}"
    ))
}

impl Picture {
    pub(crate) fn at(&self, x: usize, y: usize) -> [u8; 4] {
        self.pixels[y * self.width + x]
    }

    /// The box around the pixels that pass a test, of which there must be some.
    #[track_caller]
    pub(crate) fn bounds_of(&self, is_wanted: impl Fn([u8; 4]) -> bool) -> Rect {
        let pixel = |index: usize| {
            Rect::from_origin_size(
                ((index % self.width) as f64, (index / self.width) as f64),
                (1.0, 1.0),
            )
        };
        let wanted = (0..self.pixels.len()).filter(|&index| is_wanted(self.pixels[index]));
        wanted.map(pixel).reduce(|a, b| a.union(b)).expect("no such pixel")
    }

    pub(crate) fn count(&self, is_wanted: impl Fn([u8; 4]) -> bool) -> usize {
        self.pixels.iter().filter(|&&pixel| is_wanted(pixel)).count()
    }

    /// The mean of the green channel.
    pub(crate) fn brightness(&self) -> f64 {
        self.pixels.iter().map(|pixel| f64::from(pixel[1])).sum::<f64>() / self.pixels.len() as f64
    }

    /// In levels, over every channel of every pixel.
    pub(crate) fn largest_difference(&self, other: &Self) -> u8 {
        assert_eq!((self.width, self.height()), (other.width, other.height()));
        let channels = self.pixels.as_flattened().iter().zip(other.pixels.as_flattened());
        channels.map(|(a, b)| a.abs_diff(*b)).max().unwrap()
    }

    pub(crate) fn rms(&self, other: &Self) -> f64 {
        self.mean_square_error(other).sqrt()
    }

    /// As it looks on paper.
    pub(crate) fn on_white(&self) -> Self {
        let over = |level: u8, alpha: u8| {
            255 - ((255 - u32::from(level)) * u32::from(alpha)).div_ceil(255) as u8
        };
        let pixel = |&[red, green, blue, alpha]: &[u8; 4]| {
            [over(red, alpha), over(green, alpha), over(blue, alpha), 255]
        };
        Self { width: self.width, pixels: self.pixels.iter().map(pixel).collect() }
    }

    /// Each pixel the mean of `factor` × `factor`.
    pub(crate) fn reduced(&self, factor: usize) -> Self {
        let (width, area) = (self.width / factor, factor * factor);
        let pixel = |index: usize| {
            let parts = (0..area).map(|part| {
                self.at(
                    index % width * factor + part % factor,
                    index / width * factor + part / factor,
                )
            });
            [0, 1, 2, 3].map(|i| {
                ((parts.clone().map(|pixel| usize::from(pixel[i])).sum::<usize>() + area / 2)
                    / area) as u8
            })
        };
        Self { width, pixels: (0..width * (self.height() / factor)).map(pixel).collect() }
    }
}
