//! The functions `sound` and `beat`.

use super::fault::Fault;
use crate::input::Sound;

/// In seconds.
const USUAL_DECAY: f64 = 0.15;
const MOST_DECAY: f64 = 10.0;

/// The scene's sound at one moment of the whole film.
#[derive(Clone, Copy)]
pub(super) struct Hearing<'a> {
    pub sound: Option<&'a Sound>,
    pub time: f64,
    pub fps: f64,
}

impl<'a> Hearing<'a> {
    pub(super) fn loudness(self, arguments: &[f64]) -> Result<f64, Fault> {
        let (band, decay) = match *arguments {
            [] => ([0.0, f64::MAX], USUAL_DECAY),
            [low, high, ref rest @ ..] if 0.0 <= low && low < high => {
                ([low, high], decay_in(rest)?)
            }
            _ => {
                let hint =
                    "give the lowest and the highest frequency in hertz, as in `sound(40, 150)`";
                return Err(Fault { words: "names no band of frequencies", hint });
            }
        };
        Ok(self.sound()?.heard().map_or(0.0, |heard| heard.loudness(self.time, band, decay)))
    }

    pub(super) fn beat(self, arguments: &[f64]) -> Result<f64, Fault> {
        let decay = decay_in(arguments)?;
        Ok(self.sound()?.heard().map_or(0.0, |heard| heard.beat(self.time, decay, self.fps)))
    }

    fn sound(self) -> Result<&'a Sound, Fault> {
        let hint = "give the scene one, as in `audio: tune.mp3`";
        self.sound.ok_or(Fault { words: "listens, but there is no sound", hint })
    }
}

fn decay_in(arguments: &[f64]) -> Result<f64, Fault> {
    let decay = arguments.first().copied().unwrap_or(USUAL_DECAY);
    let fault =
        Fault { words: "has a decay that is out of range", hint: "give from 0 to 10 seconds" };
    if (0.0..=MOST_DECAY).contains(&decay) { Ok(decay) } else { Err(fault) }
}
