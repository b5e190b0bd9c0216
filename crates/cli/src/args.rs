use std::ops::Range;
use std::path::PathBuf;

use clap::{Parser, Subcommand, ValueEnum, value_parser};
use scene::{Color, Overrides};

use crate::cli::values::{self, Shard};

/// The limit on `--threads`.
pub const MOST_THREADS: i64 = 1024;

const EXAMPLES: &str = "\
Examples:
  fernfall render snow                a built-in example, to out/snow.gif
  fernfall studio                     make one by dragging, in the browser
  fernfall init                       a commented scene.yaml to start from
  fernfall preview scene.yaml         watch it change as you edit
  fernfall render scene.yaml -o card.mp4";

const RENDER_EXAMPLES: &str = "\
Examples:
  fernfall render snow --size 360x360 --set layers.flakes.count=200
  fernfall render card.yaml --size 600 --max-size 1MB
  fernfall render card.yaml --size 2400 --dpi 300 -o card.pdf
  fernfall render card.yaml --at 50% -o still.png
  fernfall render card.yaml --data names.csv -o 'cards/{name}.gif'
  fernfall render ferns.ifs#coral
  fernfall render film.yaml -o frames/ --shard 2/4 --resume";

/// Turns a short YAML scene into a finished fractal animation.
#[derive(Parser)]
#[command(name = "fernfall", version, after_help = EXAMPLES, max_term_width = 100)]
pub(crate) struct Args {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Render a scene to GIF, APNG, WebP, MP4, WebM, MOV, PNG, JPEG, SVG or PDF
    #[command(after_help = RENDER_EXAMPLES)]
    Render(Render),
    /// Turn a folder of PNG frames into any output format
    #[command(after_help = "Example:\n  fernfall encode frames/ -o film.mp4 --fps 25")]
    Encode(Encode),
    /// Store a picture as an iterated system, which decodes at any size
    #[command(after_help = "Example:\n  fernfall compress photo.jpg -o photo.pifs")]
    Compress(Compress),
    /// Report every error and warning in scenes, without rendering
    #[command(after_help = "Example:\n  fernfall check scenes/*.yaml")]
    Check {
        /// YAML files, `-` for standard input, built-in examples, or systems
        #[arg(required = true, value_name = "SCENE")]
        scenes: Vec<String>,
        /// A CSV or TSV file, of which every row is tried
        #[arg(long, value_name = "TABLE")]
        data: Option<PathBuf>,
        #[command(flatten)]
        overrides: SceneOptions,
    },
    /// Play a scene in the browser, and update it whenever it is saved
    #[command(after_help = "Example:\n  fernfall preview scene.yaml")]
    Preview {
        /// A YAML file, a built-in example, or a system
        scene: String,
        /// The port to listen on [default: any free one]
        #[arg(long, value_name = "N")]
        port: Option<u16>,
        /// Only print the address
        #[arg(long)]
        no_open: bool,
        #[command(flatten)]
        overrides: SceneOptions,
    },
    /// Edit a scene in the browser by dragging, and keep it as YAML
    #[command(after_help = "Examples:\n  fernfall studio\n  fernfall studio card.yaml")]
    Studio {
        /// A YAML file, which is saved at every change; or an example or a figure to start from
        scene: Option<String>,
        /// The port to listen on [default: any free one]
        #[arg(long, value_name = "N")]
        port: Option<u16>,
        /// Only print the address
        #[arg(long)]
        no_open: bool,
    },
    /// Write mutations of a figure as scenes, with a contact sheet
    #[command(after_help = "Example:\n  fernfall vary barnsley-fern -n 9 -o ferns/")]
    Vary(Vary),
    /// Write a commented scene to start from; never overwrites
    #[command(
        after_help = "Examples:\n  fernfall init\n  fernfall init greeting-card -o card.yaml"
    )]
    Init {
        /// Start from this built-in example (see `fernfall list`)
        example: Option<String>,
        /// The file to write [default: scene.yaml, or EXAMPLE.yaml]
        #[arg(short, long, value_name = "FILE")]
        output: Option<PathBuf>,
    },
    /// List the examples, presets and eases, or the entries of a file
    #[command(
        after_help = "Example:\n  fernfall list ferns.ifs\n  fernfall list pack.flame -o sheet.png"
    )]
    List {
        /// A Fractint .ifs or .l file, a table or a .flame file
        file: Option<PathBuf>,
        /// Also draw the file's entries, side by side, in this PNG
        #[arg(short, long, requires = "file")]
        output: Option<PathBuf>,
        /// List the font families that are installed on this machine
        #[arg(long, conflicts_with = "file")]
        fonts: bool,
        /// List the variations that a flame can use, with their parameters
        #[arg(long, conflicts_with_all = ["file", "fonts"])]
        variations: bool,
    },
    /// Show a system's maps, contraction, bounds and dimension, or facts of a flame or an L-system
    #[command(after_help = "Example:\n  fernfall info barnsley-fern --json")]
    Info {
        /// A preset, a file, FILE#entry, or a scene
        system: String,
        /// As JSON
        #[arg(long)]
        json: bool,
        #[command(flatten)]
        moment: Moment,
    },
    /// Print a chaos game as CSV: x,y,map
    #[command(after_help = "Example:\n  fernfall points barnsley-fern -n 1e5 > fern.csv")]
    Points {
        /// A preset, a file, FILE#entry, or a scene
        system: String,
        /// How many points [default: 10000, or the dots that a layer with `style: dots` draws]
        #[arg(short = 'n', long, value_name = "N", value_parser = values::count)]
        count: Option<u64>,
        /// Decides which maps are chosen [default: 0, or the scene's]
        #[arg(long, value_name = "N", value_parser = values::count)]
        seed: Option<u64>,
        #[command(flatten)]
        moment: Moment,
    },
    /// Print a Koch curve's vertices as CSV: x,y; or an L-system's: x,y,path
    #[command(after_help = "Example:\n  fernfall vertices '{sides: 5}' --depth 3")]
    Vertices {
        /// As in a scene: `triangle`, `segment`, `box`, `{sides: 5}`, `{path: [[0,0],[1,0]]}`;
        /// or an L-system: a preset, or FILE.l#entry
        shape: String,
        /// How many times edges are replaced; may be fractional
        #[arg(long, value_name = "N", value_parser = values::depth, default_value = "3")]
        depth: f64,
    },
    /// Print the JSON Schema of a scene, for editors
    #[command(after_help = "Example:\n  fernfall schema > fernfall.schema.json")]
    Schema,
    /// Print completions for a shell
    #[command(after_help = "Example:\n  source <(fernfall completions bash)")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

#[derive(clap::Args)]
pub(crate) struct Render {
    /// A YAML file, `-` for standard input, a built-in example, or a system (as a still)
    pub scene: String,
    /// By ending: .gif, .apng, .webp, .mp4, .webm or .mov; .png, .jpg, .svg or .pdf for one frame;
    /// dir/ or f_%04d.png for each of them
    /// [default: out/SCENE.gif, or .png for a still]
    #[arg(short, long, value_name = "OUT", allow_hyphen_values = true)]
    pub output: Option<PathBuf>,
    /// A CSV or TSV file: one output for each row, named like `cards/{name}.gif`
    #[arg(long, value_name = "TABLE", conflicts_with = "shard")]
    pub data: Option<PathBuf>,
    /// The moment that one frame shows: 2s, 500ms or 50% [default: the scene's `poster`, or 0]
    #[arg(long, value_name = "TIME", conflicts_with_all = ["frames", "shard"])]
    pub at: Option<String>,
    /// Only frames A to B, inclusive and from 0
    #[arg(long, value_name = "A-B", value_parser = values::frames)]
    pub frames: Option<Range<usize>>,
    /// Only the K-th of N parts, from 1
    #[arg(long, value_name = "K/N", value_parser = Shard::parse)]
    pub shard: Option<Shard>,
    /// Keep the frames of a sequence, or the outputs of `--data`, that would come out the same
    #[arg(long)]
    pub resume: bool,
    /// Begin a loop at this time, since some mail programs show only its first frame
    #[arg(long, value_name = "TIME", conflicts_with = "at")]
    pub start: Option<String>,
    #[command(flatten)]
    pub overrides: SceneOptions,
    #[command(flatten)]
    pub export: ExportOptions,
}

#[derive(clap::Args)]
pub(crate) struct Encode {
    /// A folder of numbered PNGs, or a pattern such as frames/f_%04d.png
    #[arg(value_name = "FRAMES_DIR")]
    pub frames: PathBuf,
    /// By ending: .gif, .apng, .webp, .mp4, .webm or .mov
    #[arg(short, long, value_name = "OUT", allow_hyphen_values = true)]
    pub output: PathBuf,
    /// Frames a second [default: what Fernfall rendered them at]
    #[arg(long, value_name = "N", value_parser = values::fps)]
    pub fps: Option<f64>,
    /// A sound file for a video, cut or looped to the clip's length
    #[arg(long, value_name = "FILE")]
    pub audio: Option<PathBuf>,
    #[command(flatten)]
    pub export: ExportOptions,
}

#[derive(clap::Args)]
pub(crate) struct Compress {
    /// A PNG, JPEG, WebP or SVG file
    pub picture: PathBuf,
    /// The .pifs file to write [default: out/PICTURE.pifs]
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// About the RMS error to allow, in levels of 255; less takes more bytes
    #[arg(long, value_name = "N", value_parser = values::tolerance, default_value_t = pifs_core::Pifs::USUAL_TOLERANCE)]
    pub tolerance: f64,
    /// Print errors only
    #[arg(short, long)]
    pub quiet: bool,
}

#[derive(clap::Args)]
pub(crate) struct Vary {
    /// A system, a flame or an L-system; or a scene, whose topmost figure is varied
    pub subject: String,
    /// How many
    #[arg(short = 'n', long, value_name = "N", value_parser = value_parser!(u8).range(1..=100), default_value = "9")]
    pub count: u8,
    /// The folder to write them in [default: out/]
    #[arg(short, long, value_name = "DIR")]
    pub output: Option<PathBuf>,
    /// Picks other mutations
    #[arg(long, value_name = "N", value_parser = values::count, default_value = "0")]
    pub seed: u64,
}

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum Quality {
    Draft,
    Normal,
    High,
}

impl From<Quality> for render::Quality {
    fn from(quality: Quality) -> Self {
        match quality {
            Quality::Draft => Self::Draft,
            Quality::Normal => Self::Normal,
            Quality::High => Self::High,
        }
    }
}

#[derive(Clone, clap::Args)]
#[command(next_help_heading = "Overriding the scene")]
pub(crate) struct SceneOptions {
    /// Another size, width (600) or height (x600); lengths scale with it
    #[arg(long, value_name = "WxH", value_parser = values::size)]
    size: Option<[Option<u32>; 2]>,
    /// Another frame rate
    #[arg(long, value_name = "N", value_parser = values::fps)]
    fps: Option<f64>,
    /// Another seed
    #[arg(long, value_name = "N", value_parser = values::count)]
    seed: Option<u64>,
    /// Any key, with a layer by number or name: layers.0.count=900; repeatable
    #[arg(long, value_name = "PATH=VALUE", value_parser = values::assignment)]
    set: Vec<String>,
    /// Only this shot of a film, by its name or its number from 1
    #[arg(long, value_name = "NAME")]
    shot: Option<String>,
}

impl From<SceneOptions> for Overrides {
    fn from(SceneOptions { size, fps, seed, set, shot }: SceneOptions) -> Self {
        let mut overrides = Self::default();
        let [width, height] = size.unwrap_or_default();
        (overrides.size, overrides.width, overrides.height) =
            (width.zip(height).map(Into::into), width, height);
        (overrides.fps, overrides.seed, overrides.set, overrides.shot) = (fps, seed, set, shot);
        overrides
    }
}

#[derive(clap::Args)]
#[command(next_help_heading = "For a scene")]
pub(crate) struct Moment {
    /// A layer's name, or its number from 0 [default: the only fractal]
    #[arg(long, value_name = "LAYER")]
    pub layer: Option<String>,
    /// The time: 2s, 500ms or 50% [default: 0]
    #[arg(long, value_name = "TIME")]
    pub at: Option<String>,
    /// Any key, with a layer by number or name: layers.0.count=900; repeatable
    #[arg(long, value_name = "PATH=VALUE", value_parser = values::assignment)]
    pub set: Vec<String>,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Writing")]
pub(crate) struct ExportOptions {
    /// How exact figures are, and how faithful WebP and video
    #[arg(long, value_enum, default_value = "normal", ignore_case = true)]
    pub quality: Quality,
    /// A GIF's fidelity against its size [default: 80]
    #[arg(long, value_name = "1..100", value_parser = value_parser!(u8).range(1..=100))]
    pub gif_quality: Option<u8>,
    /// Fit an animation in this size, such as 1MB: by its quality, then its frame rate, then its size
    #[arg(long, value_name = "SIZE", value_parser = values::byte_size)]
    pub max_size: Option<u64>,
    /// Pixels to the inch, which set the physical size of a PNG, JPEG, SVG or PDF
    #[arg(long, value_name = "N", value_parser = values::dpi)]
    pub dpi: Option<f64>,
    /// What soft edges blend with in GIF, MP4 and JPEG, which have no partial alpha
    #[arg(long, value_name = "COLOR", value_parser = values::color)]
    pub matte: Option<Color>,
    /// Threads to use; the output is the same with any number [default: all cores]
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(1..=MOST_THREADS))]
    pub threads: Option<u16>,
    /// Print errors only
    #[arg(short, long)]
    pub quiet: bool,
}
