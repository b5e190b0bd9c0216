//! Running ffmpeg: finding it, asking what it can do, feeding it, and hearing how it ended.

use std::ffi::OsString;
use std::io::{self, ErrorKind, Read};
use std::path::Path;
use std::process::{Child, ChildStdin, Command, ExitStatus, Output, Stdio};
use std::time::Duration;

use super::codec::Codec;
use crate::error::Error;
use crate::export::files::staged::Staged;
use crate::export::settings::Export;

const HOW_TO_GET: &str = "install ffmpeg (`apt install ffmpeg`, `brew install ffmpeg`, `winget \
                          install ffmpeg`; with the Python package, `pip install \
                          \"fernfall[video]\"`) or set FERNFALL_FFMPEG to its path; .gif and .apng \
                          need nothing";

/// So much of what ffmpeg says is kept for a message.
const MOST_BYTES_SAID: u64 = 4000;

/// What ffmpeg says when there is no room for its output.
const LACKS_OF_ROOM: [(&str, ErrorKind); 3] = [
    ("No space left on device", ErrorKind::StorageFull),
    ("quota exceeded", ErrorKind::QuotaExceeded),
    ("File too large", ErrorKind::FileTooLarge),
];

pub(super) struct Ffmpeg {
    program: OsString,
    /// What `ffmpeg -encoders` prints.
    encoders: String,
}

/// How a run of ffmpeg ended that had room for its output.
pub(super) struct Ending {
    /// It took all that it was fed, exited with 0, and wrote something.
    pub is_done: bool,
    status: String,
    pub said: String,
}

impl Ending {
    pub(super) fn failure(&self) -> String {
        format!("ffmpeg failed ({})\n{}", self.status, self.said).trim_end().into()
    }
}

/// The protocol's name keeps a leading `-` or a colon in a file's from meaning anything.
pub(super) fn file_argument(path: &Path) -> OsString {
    let mut argument = OsString::from("file:");
    argument.push(path);
    argument
}

impl Ffmpeg {
    pub(super) fn find() -> Result<Self, Error> {
        let program = std::env::var_os("FERNFALL_FFMPEG").filter(|path| !path.is_empty());
        let ffmpeg = Self { program: program.unwrap_or("ffmpeg".into()), encoders: String::new() };
        let Output { status, stdout, stderr } = ffmpeg.output(ffmpeg.command().arg("-encoders"))?;
        if !status.success() {
            let ending = Ending { is_done: false, status: status.to_string(), said: text(&stderr) };
            return Err(Error::new(ending.failure(), HOW_TO_GET));
        }
        Ok(Self { encoders: text(&stdout), ..ffmpeg })
    }

    /// Fails unless it can write this format, with sound if there is any.
    pub(super) fn require(&self, codec: Codec, has_sound: bool) -> Result<(), Error> {
        let lack_for = |codec: Codec| {
            let needed = [Some(codec.encoder()), codec.sound_encoder().filter(|_| has_sound)];
            let is_listed = |name: &str| self.encoders.split_whitespace().any(|word| word == name);
            needed.into_iter().flatten().find(|encoder| !is_listed(encoder))
        };
        let Some(encoder) = lack_for(codec) else { return Ok(()) };
        let others = Codec::ALL.into_iter().filter(|&other| lack_for(other).is_none());
        let others: String = others.map(|other| format!("{}, ", other.ending())).collect();
        Err(Error::new(
            format!("`{}` is an ffmpeg without the {encoder} encoder", self.program.display()),
            format!(
                "set FERNFALL_FFMPEG to a build that has it, such as Debian's, Homebrew's or \
                 conda-forge's; or write {others}.gif or .apng"
            ),
        ))
    }

    pub(super) fn command(&self) -> Command {
        let mut command = Command::new(&self.program);
        command.args(["-hide_banner", "-loglevel", "error"]);
        command
    }

    /// Runs a command that lacks only its output, while `feed` writes to it. The outer error of
    /// that is ours; the inner one means that ffmpeg stopped listening.
    pub(super) fn run(
        &self,
        mut command: Command,
        file: &Staged,
        export: &Export,
        feed: impl FnOnce(ChildStdin) -> Result<io::Result<()>, Error>,
    ) -> Result<Ending, Error> {
        command.arg("-y").arg(file_argument(file.path()));
        // Its words come through a pipe, since a full disk would have no room for them either.
        command.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::piped());
        let mut child = command.spawn().map_err(|error| self.cannot_run(&error))?;
        let (pipe, log) = child.stdin.take().zip(child.stderr.take()).expect("both were piped");
        let (fed, status, said) = std::thread::scope(|scope| {
            let listener = scope.spawn(|| listen(log));
            let watcher = scope.spawn(|| wait(&mut child, export));
            let fed = feed(pipe);
            let status = watcher.join().expect("waiting does not panic");
            (fed, status, listener.join().expect("reading does not panic"))
        });
        let is_fed = fed?.is_ok();
        if let Some(error) = lack_of_room(status.as_ref().ok(), &said) {
            return Err(Error::writing(file.target(), &error));
        }
        let is_done = is_fed
            && status.as_ref().is_ok_and(ExitStatus::success)
            && file.path().metadata().is_ok_and(|file| file.len() > 0);
        let status = status.map_or_else(|error| error.to_string(), |status| status.to_string());
        Ok(Ending { is_done, status, said })
    }

    pub(super) fn output(&self, command: &mut Command) -> Result<Output, Error> {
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

pub(super) fn text(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).trim().into()
}

/// The start of what ffmpeg says. The rest is read too, or it would wait for that.
fn listen(mut log: impl Read) -> String {
    let mut start = Vec::new();
    let _ = log.by_ref().take(MOST_BYTES_SAID).read_to_end(&mut start);
    let _ = io::copy(&mut log, &mut io::sink());
    text(&start)
}

fn lack_of_room(status: Option<&ExitStatus>, said: &str) -> Option<io::Error> {
    if status.is_some_and(is_killed_for_size) {
        return Some(ErrorKind::FileTooLarge.into());
    }
    let (words, kind) = LACKS_OF_ROOM.into_iter().find(|(words, _)| said.contains(words))?;
    Some(io::Error::new(kind, words))
}

/// By `ulimit -f`.
#[cfg(unix)]
fn is_killed_for_size(status: &ExitStatus) -> bool {
    const SIGXFSZ: i32 = 25;
    std::os::unix::process::ExitStatusExt::signal(status) == Some(SIGXFSZ)
}

#[cfg(not(unix))]
fn is_killed_for_size(_: &ExitStatus) -> bool {
    false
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

/// What temporary files go beside, where there is no output file.
pub(super) fn temporary_target() -> std::path::PathBuf {
    std::env::temp_dir().join("fernfall")
}
