//! Running ffmpeg: finding it, asking what it can do, feeding it, and hearing how it ended.

use std::ffi::OsString;
use std::io::{self, Read, Seek};
use std::path::Path;
use std::process::{Child, ChildStdin, Command, ExitStatus, Output, Stdio};
use std::time::Duration;

use crate::error::Error;
use crate::export::files::staged::Staged;
use crate::export::settings::Export;

const HOW_TO_GET: &str = "install ffmpeg (`apt install ffmpeg`, `brew install ffmpeg`, `winget \
                          install ffmpeg`) or set FERNFALL_FFMPEG to its path; .gif and .apng \
                          need nothing";

/// A sound file may be a playlist. This keeps it from reaching for the network.
pub(super) const ONLY_FILES: [&str; 2] = ["-protocol_whitelist", "file"];

pub(super) struct Ffmpeg {
    program: OsString,
}

/// The protocol's name keeps a leading `-` or a colon in a file's from meaning anything.
pub(super) fn file_argument(path: &Path) -> OsString {
    let mut argument = OsString::from("file:");
    argument.push(path);
    argument
}

impl Ffmpeg {
    /// Fails unless there is one with all these encoders.
    pub(super) fn with_encoders(encoders: &[&str]) -> Result<Self, Error> {
        let program = std::env::var_os("FERNFALL_FFMPEG").filter(|path| !path.is_empty());
        let ffmpeg = Self { program: program.unwrap_or("ffmpeg".into()) };
        let listing = ffmpeg.output(ffmpeg.command().arg("-encoders"))?;
        if !listing.status.success() {
            return Err(Error::new(
                failure(&listing.status.to_string(), &listing.stderr),
                HOW_TO_GET,
            ));
        }
        let listing = String::from_utf8_lossy(&listing.stdout);
        match encoders
            .iter()
            .find(|&&encoder| !listing.split_whitespace().any(|word| word == encoder))
        {
            Some(encoder) => Err(Error::new(
                format!(
                    "`{}` is an ffmpeg without the {encoder} encoder",
                    ffmpeg.program.display()
                ),
                HOW_TO_GET,
            )),
            None => Ok(ffmpeg),
        }
    }

    pub(super) fn command(&self) -> Command {
        let mut command = Command::new(&self.program);
        command.args(["-hide_banner", "-loglevel", "error"]);
        command
    }

    /// Fails unless the file starts with some sound that can be decoded. Messages call it `name`.
    pub(super) fn check_sound(&self, path: &Path, name: &Path) -> Result<(), Error> {
        let hint = "name a sound file, such as an MP3, WAV, Ogg or M4A";
        // Asked first, since opening a pipe would wait for a writer.
        if !path.is_file() {
            return Err(Error::new(format!("there is no file `{}`", name.display()), hint));
        }
        let mut command = self.command();
        command.args(ONLY_FILES).arg("-i").arg(file_argument(path));
        let decoded =
            self.output(command.args("-map 0:a:0 -t 0.1 -ac 1 -f u8 pipe:1".split(' ')))?;
        if decoded.status.success() && !decoded.stdout.is_empty() {
            return Ok(());
        }
        let said = String::from_utf8_lossy(&decoded.stderr);
        let reason = said.lines().next().unwrap_or_default();
        Err(Error::new(
            format!("`{}` has no sound that ffmpeg can read\n{reason}", name.display()).trim_end(),
            hint,
        ))
    }

    /// Runs a command that lacks only its output, while `feed` writes to it. The outer error of
    /// that is ours; the inner one means that ffmpeg stopped listening.
    pub(super) fn run(
        &self,
        mut command: Command,
        file: &Staged,
        export: &Export,
        feed: impl FnOnce(ChildStdin) -> Result<io::Result<()>, Error>,
    ) -> Result<(), Error> {
        // A file and not a pipe, which ffmpeg could fill while we wait for it to take a frame.
        let mut log = tempfile::tempfile_in(file.path().parent().unwrap_or(".".as_ref()))
            .map_err(|error| Error::writing(file.target(), &error))?;
        command
            .arg("-y")
            .arg(file_argument(file.path()))
            .stdin(Stdio::piped())
            .stdout(Stdio::null());
        let child = log.try_clone().and_then(|log| command.stderr(log).spawn());
        let mut child = child.map_err(|error| self.cannot_run(&error))?;

        let pipe = child.stdin.take().expect("stdin was piped");
        let (fed, status) = std::thread::scope(|scope| {
            let watcher = scope.spawn(|| wait(&mut child, export));
            (feed(pipe), watcher.join().expect("waiting does not panic"))
        });
        let mut words = Vec::new();
        let _ = log.rewind().and_then(|()| log.take(4000).read_to_end(&mut words));
        // Some versions exit with 0 after failing to finish the file, but they do say so.
        let is_done = fed?.is_ok()
            && status.as_ref().is_ok_and(ExitStatus::success)
            && file.path().metadata().is_ok_and(|file| file.len() > 0)
            && !String::from_utf8_lossy(&words).contains("Error");
        if is_done {
            return Ok(());
        }
        let status = status.map_or_else(|error| error.to_string(), |status| status.to_string());
        Err(Error::new(
            failure(&status, &words),
            "any earlier output is untouched; .gif and .apng need no ffmpeg",
        ))
    }

    fn output(&self, command: &mut Command) -> Result<Output, Error> {
        command.stdin(Stdio::null()).output().map_err(|error| self.cannot_run(&error))
    }

    fn cannot_run(&self, error: &io::Error) -> Error {
        let program = self.program.display();
        Error::new(
            format!("this format needs ffmpeg, but `{program}` cannot be run: {error}"),
            HOW_TO_GET,
        )
    }
}

fn failure(status: &str, words: &[u8]) -> String {
    format!("ffmpeg failed ({status})\n{}", String::from_utf8_lossy(words).trim()).trim_end().into()
}

/// Waits for ffmpeg, and stops it on a cancel, which also frees a write that it is holding up.
fn wait(child: &mut Child, export: &Export) -> io::Result<ExitStatus> {
    loop {
        if let Some(status) = child.try_wait()? {
            return Ok(status);
        }
        if export.check_cancelled().is_err() {
            child.kill()?;
        }
        std::thread::sleep(Duration::from_millis(10));
    }
}
