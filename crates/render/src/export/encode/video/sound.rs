//! A video's sound: trying the file, decoding it, and cutting it to the clip.

use std::io::{self, Read};
use std::path::Path;
use std::process::Command;

use scene::{Diagnostic, Scene, Source};

use super::ffmpeg::{Ffmpeg, file_argument, temporary_target, text};
use crate::error::Error;
use crate::export::clip::Audio;
use crate::export::files::staged::Staged;
use crate::export::settings::Export;

/// The sound's kilobits a second: as a rule, and at the least under a size limit. There it takes no
/// more than this share of the file.
const SOUND_RATES: (f64, f64) = (160.0, 24.0);
const MOST_SHARE_OF_SOUND: f64 = 0.25;

const HINT: &str = "name a sound file, such as an MP3, WAV, Ogg or M4A";

/// What would stop a video from having the scene's `audio`. It is a warning if there is no ffmpeg
/// to ask.
pub fn check_audio(scene: &Scene) -> Option<Diagnostic> {
    let (path, source) = (scene.audio()?, scene.source());
    let is_empty =
        source.files().open(path).and_then(|mut file| file.read(&mut [0])).is_ok_and(|n| n == 0);
    let problem = match Ffmpeg::find() {
        _ if is_empty => Diagnostic::error(format!("`{}` is empty", path.display()), HINT),
        Err(_) => Diagnostic::warning(
            format!("`{}` cannot be tried, since there is no ffmpeg", path.display()),
            "only .mp4, .webm and .mov have sound, and they need ffmpeg",
        ),
        Ok(ffmpeg) => {
            let audio = Audio { path: path.into(), source: Some(source.clone()) };
            match Sound::open(&ffmpeg, &audio, &temporary_target()) {
                Err(Error::Failed(problem)) => problem,
                _ => return None,
            }
        }
    };
    Some(scene.at_audio(problem))
}

/// A file that starts with some sound that ffmpeg can decode.
pub(super) struct Sound<'a> {
    ffmpeg: &'a Ffmpeg,
    audio: &'a Audio,
    /// For ffmpeg to read, unless the sound is on the disk already.
    copy: Option<Staged>,
}

impl<'a> Sound<'a> {
    /// Any temporary file goes `beside` that path.
    pub(super) fn open(ffmpeg: &'a Ffmpeg, audio: &'a Audio, beside: &Path) -> Result<Self, Error> {
        let sound = Self { ffmpeg, audio, copy: copy_from_memory(audio, beside)? };
        // Asked first, since opening a pipe would wait for a writer.
        if !sound.path().is_file() {
            return Err(Error::new(format!("there is no file `{}`", audio.path.display()), HINT));
        }
        let start = ffmpeg.output(sound.decoder().args("-t 0.1 -f u8 pipe:1".split(' ')))?;
        // Its status would be no guide: it fails on a tenth of a second that is mostly a bad header.
        if start.stdout.is_empty() { Err(sound.refusal(&text(&start.stderr))) } else { Ok(sound) }
    }

    /// At most its first `seconds`, as a WAV file.
    ///
    /// It is a step of its own because many files that play have a bad packet, as where two MP3s
    /// were joined. Here those are passed over, and any error in making the video is still fatal.
    pub(super) fn decode(
        &self,
        seconds: f64,
        beside: &Path,
        export: &Export,
    ) -> Result<Staged, Error> {
        let (file, mut command) = (Staged::new(beside)?, self.decoder());
        let options = format!("-t {seconds:.6} -map_metadata -1 -c:a pcm_s16le -rf64 auto -f wav");
        command.args(options.split(' '));
        let ending = self.ffmpeg.run(command, &file, export, |_| Ok(Ok(())))?;
        if ending.is_done { Ok(file) } else { Err(self.refusal(&ending.said)) }
    }

    /// The same, repeated if it is shorter, so that it lasts exactly `seconds`.
    pub(super) fn looped(
        &self,
        seconds: f64,
        beside: &Path,
        export: &Export,
    ) -> Result<Staged, Error> {
        let (once, file, mut command) =
            (self.decode(seconds, beside, export)?, Staged::new(beside)?, self.ffmpeg.command());
        command.args(["-stream_loop", "-1", "-i"]).arg(file_argument(once.path()));
        command.args(
            format!("-af asetpts=N/SR/TB -t {seconds:.6} -c:a pcm_s16le -rf64 auto -f wav")
                .split(' '),
        );
        let ending = self.ffmpeg.run(command, &file, export, |_| Ok(Ok(())))?;
        if ending.is_done { Ok(file) } else { Err(self.refusal(&ending.said)) }
    }

    fn path(&self) -> &Path {
        self.copy.as_ref().map_or(&self.audio.path, Staged::path)
    }

    fn decoder(&self) -> Command {
        let mut command = self.ffmpeg.command();
        // A sound file may be a playlist. This keeps it from reaching for the network.
        command.args(["-protocol_whitelist", "file", "-i"]).arg(file_argument(self.path()));
        // Time is counted in samples, since a joined file's own stamps may start again.
        command.args("-max_error_rate 1 -map 0:a:0 -af asetpts=N/SR/TB -ac 2".split(' '));
        command
    }

    fn refusal(&self, said: &str) -> Error {
        let (name, reason) = (self.audio.path.display(), said.lines().next().unwrap_or_default());
        Error::new(format!("`{name}` has no sound that ffmpeg can read\n{reason}").trim_end(), HINT)
    }
}

fn copy_from_memory(
    Audio { path, source }: &Audio,
    beside: &Path,
) -> Result<Option<Staged>, Error> {
    let Some(files) = source.as_ref().map(Source::files).filter(|files| !files.is_on_disk(path))
    else {
        return Ok(None);
    };
    let copy = Staged::new(beside)?;
    let copied = files.open(path).and_then(|mut sound| io::copy(&mut sound, &mut copy.as_file()));
    copied.map_err(|error| Error::writing(beside, &error)).map(|_| Some(copy))
}

/// For `seconds` of the second input from `start` on, so that a part of a clip has its own part of it.
pub(super) fn options(encoder: &str, start: f64, seconds: f64, max_size: Option<u64>) -> String {
    let affordable = max_size
        .map_or(f64::MAX, |bytes| MOST_SHARE_OF_SOUND * 8.0 * bytes as f64 / seconds / 1000.0);
    let rate = affordable.clamp(SOUND_RATES.1, SOUND_RATES.0);
    format!(
        "-map 0:v -map 1:a:0 -map_metadata -1 \
         -af asetpts=N/SR/TB,atrim=start={start:.6}:duration={seconds:.6},asetpts=PTS-STARTPTS \
         -c:a {encoder} -b:a {rate:.0}k"
    )
}
