//! What ffmpeg is told for each format. `docs/performance.md` has the measurements behind it.

use crate::draw::Quality;

/// Left alone, ffmpeg would convert with the BT.601 matrix and tag nothing.
const TO_BT709: &str =
    "scale=out_color_matrix=bt709:out_range=tv:flags=accurate_rnd+full_chroma_int";

/// sRGB has BT.709's primaries, but a transfer curve of its own, and the values stay on that.
const TAGS: &str = "setparams=colorspace=bt709:color_primaries=bt709:color_trc=iec61966-2-1:range=tv \
     -colorspace bt709 -color_primaries bt709 -color_trc iec61966-2-1 -color_range tv";

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Codec {
    H264,
    Vp9,
    Webp,
    ProRes,
}

/// How one file is to be written.
pub(super) struct Settings {
    /// What decides the encoder's speed, and by default its fidelity.
    pub effort: Quality,
    /// From 1 to 100, under a size limit.
    pub fidelity: Option<u8>,
    pub keeps_alpha: bool,
    /// `None` is for ever.
    pub plays: Option<u16>,
}

impl Codec {
    pub(super) const ALL: [Self; 4] = [Self::H264, Self::Vp9, Self::Webp, Self::ProRes];

    pub(super) fn ending(self) -> &'static str {
        match self {
            Self::H264 => ".mp4",
            Self::Vp9 => ".webm",
            Self::Webp => ".webp",
            Self::ProRes => ".mov",
        }
    }

    pub(super) fn encoder(self) -> &'static str {
        match self {
            Self::H264 => "libx264",
            Self::Vp9 => "libvpx-vp9",
            Self::Webp => "libwebp_anim",
            Self::ProRes => "prores_ks",
        }
    }

    /// `None` if its file has no sound.
    pub(super) fn sound_encoder(self) -> Option<&'static str> {
        match self {
            Self::H264 => Some("aac"),
            Self::Vp9 => Some("libopus"),
            Self::Webp => None,
            Self::ProRes => Some("pcm_s16le"),
        }
    }

    pub(super) fn has_alpha(self) -> bool {
        self != Self::H264
    }

    /// Otherwise the frames have to be written again for each time that they play.
    pub(super) fn can_loop(self) -> bool {
        self == Self::Webp
    }

    /// H.264 stores 4:2:0 pictures in whole 2 × 2 blocks.
    pub(super) fn stored_size(self, size: [usize; 2]) -> [usize; 2] {
        if self == Self::H264 { size.map(|side| side.next_multiple_of(2)) } else { size }
    }

    /// Separated by spaces.
    pub(super) fn options(self, settings: &Settings) -> String {
        let effort = match settings.effort {
            Quality::Draft | Quality::Sketch => 0,
            Quality::Normal => 1,
            Quality::High => 2,
        };
        // The encoder's own measure, at fidelities 1, 40 and 100; or by effort, with no limit.
        let level = |scale: [f64; 3], usual: [f64; 3]| {
            settings.fidelity.map_or(usual[effort], |fidelity| on_scale(fidelity, scale))
        };
        let pixels = match self {
            Self::ProRes => "yuva444p10le",
            _ if settings.keeps_alpha => "yuva420p",
            _ => "yuv420p",
        };
        let colors = format!("-vf {TO_BT709},format={pixels},{TAGS}");
        match self {
            Self::H264 => {
                let (crf, preset) = (
                    level([51.0, 32.0, 10.0], [23.0, 17.0, 13.0]),
                    ["ultrafast", "fast", "slow"][effort],
                );
                format!("{colors} -crf {crf:.2} -preset {preset} -movflags +faststart -f mp4")
            }
            Self::Vp9 => {
                let crf = level([63.0, 50.0, 8.0], [34.0, 22.0, 16.0]);
                let speed =
                    ["realtime -cpu-used 8", "realtime -cpu-used 5", "good -cpu-used 3"][effort];
                // ffmpeg 4.4 loses the frames that its encoder of alpha still holds at the end.
                let lag = if settings.keeps_alpha { " -lag-in-frames 0" } else { "" };
                format!(
                    "{colors} -crf {crf:.0} -b:v 0 -deadline {speed} -row-mt 1 -auto-alt-ref 0{lag} -f webm"
                )
            }
            Self::ProRes => {
                // A fixed quantiser is several times as quick as searching for one.
                let step = [8, 4, 2][effort];
                format!(
                    "{colors} -profile:v 4444 -qscale:v {step} -alpha_bits 16 -vendor apl0 -f mov"
                )
            }
            Self::Webp => {
                let (quality, method) =
                    (level([0.0, 55.0, 98.0], [65.0, 88.0, 96.0]), [0, 2, 4][effort]);
                let plays = settings.plays.unwrap_or(0);
                // It is handed RGB, since WebP has its own conversion.
                format!(
                    "-pix_fmt bgra -quality {quality:.1} -compression_level {method} -loop {plays} -f webp"
                )
            }
        }
    }
}

fn on_scale(fidelity: u8, [lowest, fair, highest]: [f64; 3]) -> f64 {
    match f64::from(fidelity) {
        fidelity @ ..40.0 => lowest + (fair - lowest) * (fidelity - 1.0) / 39.0,
        fidelity => fair + (highest - fair) * (fidelity - 40.0) / 60.0,
    }
}
