//! Ctrl-C, a request to end, and a closed terminal.
//!
//! Work is first asked to stop, which it does between frames. If a frame takes too long for that,
//! its files are removed from under it. Either way the program then dies of the same signal: that
//! is how a shell knows to stop its loop too.

use std::ffi::c_int;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, LazyLock};
use std::time::Duration;

use signal_hook::{consts, flag, low_level};

/// How often the watchdog looks for a signal, and how long it then lets work stop by itself.
const POLL: Duration = Duration::from_millis(20);
const GRACE: Duration = Duration::from_millis(400);

/// What shells add to a signal's number, to make an exit status of it.
const KILLED_BY: c_int = 128;

/// The number of the signal that has come, or 0.
static RECEIVED: LazyLock<Arc<AtomicUsize>> = LazyLock::new(Arc::default);

/// Returns a flag that a signal sets, so that work can stop and clean up.
pub(crate) fn catch() -> Arc<AtomicBool> {
    let interrupted = Arc::new(AtomicBool::new(false));
    // Should a handler be refused, the signal still ends the program, only less tidily.
    for signal in [consts::SIGINT, consts::SIGTERM].into_iter().chain(hangup()) {
        let _ = flag::register_usize(signal, Arc::clone(&RECEIVED), signal as usize);
        let _ = flag::register(signal, Arc::clone(&interrupted));
    }
    // Caught, a limit on file size becomes a write error like any full disk.
    #[cfg(unix)]
    let _ = flag::register(consts::SIGXFSZ, Arc::default());
    let _ = std::thread::Builder::new().spawn(watch);
    interrupted
}

fn watch() {
    while RECEIVED.load(Ordering::Relaxed) == 0 {
        std::thread::sleep(POLL);
    }
    std::thread::sleep(GRACE);
    die_if_signalled();
}

/// Ends the program as the signal would have, if one has come.
pub(crate) fn die_if_signalled() {
    let signal = RECEIVED.load(Ordering::Relaxed) as c_int;
    if signal != 0 {
        render::abandon_exports(|| {
            let _ = low_level::emulate_default_handler(signal);
            low_level::exit(KILLED_BY + signal)
        });
    }
}

/// The signal of a closed terminal, unless `nohup` has had it ignored: a handler would undo that.
#[cfg(unix)]
fn hangup() -> Option<c_int> {
    use std::io::IsTerminal;

    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    let is_ignored = match mask.and_then(|mask| u64::from_str_radix(mask.trim(), 16).ok()) {
        Some(mask) => mask >> (consts::SIGHUP - 1) & 1 == 1,
        // Only Linux tells. But `nohup` also takes the output away from the terminal.
        None => !std::io::stderr().is_terminal(),
    };
    (!is_ignored).then_some(consts::SIGHUP)
}

#[cfg(not(unix))]
fn hangup() -> Option<c_int> {
    None
}
