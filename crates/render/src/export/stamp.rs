//! The text chunk by which a frame says which render it is from.
//!
//! Being inside each frame, it needs no shared index for shards to race over, and it survives
//! copying frames between machines.

use std::fmt;

pub(crate) const KEYWORD: &str = "fernfall";

/// The `render` of frames that a program's own function made, which cannot be hashed.
pub(crate) const UNKNOWN_RENDER: u64 = 0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Stamp {
    /// Equal for frames of the same scene, options and version.
    pub render: u64,
    pub number: usize,
    pub total: usize,
    pub fps: f64,
    pub plays_once: bool,
    /// How many times a loop is played, if not for ever.
    pub rounds: Option<u16>,
    /// Whether the clip's second half is its first, backwards.
    pub bounces: bool,
    /// Whether the clip's colours may be at an extreme in this frame, if that is known. With this
    /// and `bounces`, a GIF of the frames gets the very palettes that one of the scene would.
    pub is_key: Option<bool>,
    /// In a film: equal for frames with the same pixels, wherever they stand in whichever version of it.
    pub picture: Option<u64>,
}

impl Stamp {
    /// Whether two frames belong together, as far as their stamps can tell.
    pub(crate) fn is_of_same_clip(self, other: Self) -> bool {
        if self.render == UNKNOWN_RENDER {
            // There is only the timing to go by.
            return Self { number: other.number, ..self } == other;
        }
        self.render == other.render
    }

    /// Ignores fields that it does not know, so that later versions can add some.
    pub(crate) fn parse(text: &str) -> Option<Self> {
        let field = |name: &str| {
            text.split(' ').find_map(|field| field.strip_prefix(name)?.strip_prefix('='))
        };
        Some(Self {
            render: u64::from_str_radix(field("render")?, 16).ok()?,
            number: field("frame")?.parse().ok()?,
            total: field("of")?
                .parse()
                .ok()
                .filter(|total| (1..=scene::limits::FRAMES).contains(total))?,
            fps: field("fps")?.parse().ok()?,
            plays_once: field("loop")? == "false",
            rounds: field("rounds")
                .and_then(|rounds| rounds.parse().ok())
                .filter(|&rounds| rounds > 0),
            bounces: field("bounce") == Some("true"),
            is_key: field("key").and_then(|is_key| is_key.parse().ok()),
            picture: field("picture").and_then(|picture| u64::from_str_radix(picture, 16).ok()),
        })
    }
}

impl fmt::Display for Stamp {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { render, number, total, fps, plays_once, rounds, bounces, is_key, picture } =
            self;
        write!(f, "render={render:016x} frame={number} of={total} fps={fps} loop={}", !plays_once)?;
        rounds.iter().try_for_each(|rounds| write!(f, " rounds={rounds}"))?;
        if *bounces {
            write!(f, " bounce=true")?;
        }
        is_key.iter().try_for_each(|is_key| write!(f, " key={is_key}"))?;
        picture.iter().try_for_each(|picture| write!(f, " picture={picture:016x}"))
    }
}
