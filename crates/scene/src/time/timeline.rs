use crate::input::{Diagnostic, spelling};

/// How a clip plays.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Looping {
    /// With frame 0 following the last frame: for ever, unless [`Timeline::plays`] says otherwise.
    Forever,
    /// Once, ending on a frame that shows the final state.
    Once,
    /// Forward and back, for ever, with neither end doubled.
    Bounce,
}

/// Which time each frame shows.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Timeline {
    pub(crate) fps: f64,
    pub(crate) duration: Option<f64>,
    pub(crate) looping: Looping,
    /// How many times a loop is played, if not for ever.
    pub(crate) rounds: Option<u16>,
}

impl Timeline {
    /// Frames a second.
    pub fn fps(&self) -> f64 {
        self.fps
    }

    /// The scene's duration in seconds, or `None` for a still.
    pub fn duration(&self) -> Option<f64> {
        self.duration
    }

    /// How the clip plays.
    pub fn looping(&self) -> Looping {
        self.looping
    }

    /// How many times the frames are played, or `None` for ever.
    pub fn plays(&self) -> Option<u16> {
        if self.looping == Looping::Once { Some(1) } else { self.rounds }
    }

    /// The time that the clip shows when it has played for `seconds`, which may be fewer than none
    /// or more than it lasts. A loop goes round, a bounce turns back, and any other stays at its end.
    pub fn time_after(&self, seconds: f64) -> f64 {
        let length = self.steps() as f64 / self.fps;
        let time = match self.looping {
            Looping::Forever if self.duration.is_some() => seconds.rem_euclid(self.end().max(1e-9)),
            Looping::Bounce => length - (seconds.rem_euclid(2.0 * length) - length).abs(),
            Looping::Forever | Looping::Once => seconds,
        };
        time.clamp(0.0, self.end())
    }

    /// The number of frames in the finished clip.
    pub fn frame_count(&self) -> usize {
        match self.looping {
            _ if self.duration.is_none() => 1,
            Looping::Forever => self.steps(),
            Looping::Once => self.steps().saturating_add(1),
            Looping::Bounce => self.steps().saturating_mul(2),
        }
    }

    /// The time in seconds that a frame shows.
    pub fn time_of(&self, frame: usize) -> f64 {
        let steps = self.steps();
        let frame = if self.looping == Looping::Bounce {
            frame.min((2 * steps).saturating_sub(frame))
        } else {
            frame
        };
        if frame >= steps { self.end() } else { frame as f64 / self.fps }
    }

    /// The first frame that is nearest to a time.
    pub fn frame_at(&self, time: f64) -> usize {
        ((time * self.fps).round() as usize).min(self.steps()).min(self.frame_count() - 1)
    }

    /// The seconds meant by `2`, `2s`, `500ms` or `50%`, if that is within the scene.
    pub fn parse_time(&self, text: &str) -> Result<f64, Diagnostic> {
        let time = parse_time(text, self.duration)?;
        match self.duration {
            Some(duration) if time > duration * (1.0 + 1e-9) => Err(Diagnostic::error(
                format!(
                    "{} is past the end of the scene, which lasts {}",
                    spelling::seconds(time),
                    spelling::seconds(duration)
                ),
                "choose an earlier time, or a longer `duration`",
            )),
            duration => Ok(time.min(duration.unwrap_or(time))),
        }
    }

    /// The time after which ambient motion repeats, if it has to.
    pub(crate) fn period(&self) -> Option<f64> {
        self.duration.filter(|_| self.looping == Looping::Forever)
    }

    /// The nearest rate, in cycles a second, at which something repeats exactly in a loop.
    pub(crate) fn looping_rate(&self, rate: f64) -> f64 {
        self.period().map_or(rate, |period| (rate * period).round().max(1.0) / period)
    }

    pub(crate) fn end(&self) -> f64 {
        self.duration.unwrap_or(0.0)
    }

    /// At most `most` of the frames' times and the end, evenly spread.
    pub(crate) fn sample_times(&self, most: usize) -> impl Iterator<Item = f64> {
        let steps = if self.duration.is_some() { self.steps() } else { 0 };
        let count = steps.min(most);
        (0..=count).map(move |index| self.time_of(index.saturating_mul(steps) / count.max(1)))
    }

    /// The time that something shows at `time`, if it runs `delay` late.
    pub(crate) fn delayed(&self, time: f64, delay: f64) -> f64 {
        // Rounding must not take a time that is just the loop's start round to its end.
        const ROUNDING: f64 = 1e-9;
        match self.period() {
            _ if delay == 0.0 => time,
            Some(period) => ((time - delay + ROUNDING).rem_euclid(period) - ROUNDING).max(0.0),
            None => (time - delay).max(0.0),
        }
    }

    fn steps(&self) -> usize {
        ((self.end() * self.fps).round() as usize).max(1)
    }
}

pub(crate) fn parse_time(text: &str, duration: Option<f64>) -> Result<f64, Diagnostic> {
    const UNITS: [(&str, f64); 6] =
        [("ms", 0.001), ("seconds", 1.0), ("sec", 1.0), ("s", 1.0), ("min", 60.0), ("h", 3600.0)];
    let lower = text.trim().to_lowercase();
    let with_unit = UNITS.iter().find_map(|&(name, unit)| Some((lower.strip_suffix(name)?, unit)));
    let (number, unit) = match (with_unit, duration) {
        (Some(found), _) => found,
        (None, Some(duration)) if lower.ends_with('%') => (&*lower, duration),
        (None, None) if lower.ends_with('%') => {
            return Err(Diagnostic::error(
                "a percentage is a share of the `duration`, and there is none",
                "give the time in seconds, such as `2s`",
            ));
        }
        (None, _) => (&*lower, 1.0),
    };
    // Dividing, since 0.001 is not exact and 300ms should be the very same time as 0.3s.
    let scale = |number: f64| if unit == 0.001 { number / 1000.0 } else { number * unit };
    let time = ifs_core::parse_number(number).map(scale).filter(|time| (0.0..=1e9).contains(time));
    time.ok_or_else(|| {
        Diagnostic::error(
            format!("`{}` is not a time", spelling::excerpt(text)),
            "write 0 or more, as `2`, `2s`, `500ms` or `50%`",
        )
    })
}
