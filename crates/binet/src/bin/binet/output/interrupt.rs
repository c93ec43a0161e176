//! Delays Ctrl-C and other signals that end the process, until a half-written file has been removed
//! or finished.

use signal_hook::{consts::*, flag, low_level};
use std::{
    io::{self, Write},
    sync::{
        Arc,
        atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst},
    },
};

/// The handlers for signals that end the process, such as Ctrl-C. They can delay a signal while an
/// output file is half written; see [`deferred`](Self::deferred).
pub(super) struct Interrupt {
    /// Whether a signal such as Ctrl-C ends the process at once, as it would without a handler.
    /// While this is false, the signal is only recorded, to take effect later.
    immediate: Arc<AtomicBool>,
    /// The number of the signal that has arrived and is being delayed, or 0 if there is none.
    pending: Arc<AtomicUsize>,
}

impl Interrupt {
    pub(super) fn install() -> io::Result<Self> {
        let this = Self {
            immediate: Arc::new(true.into()),
            pending: Arc::default(),
        };
        #[cfg(unix)]
        let signals = {
            // Catching this signal turns a write past `ulimit -f` into an ordinary error.
            flag::register(SIGXFSZ, Arc::<AtomicBool>::default())?;
            // These other signals also end a process from outside, and do not indicate a bug in it.
            TERM_SIGNALS.iter().chain(&[
                SIGALRM, SIGHUP, SIGPROF, SIGUSR1, SIGUSR2, SIGVTALRM, SIGXCPU,
            ])
        };
        #[cfg(not(unix))]
        let signals = TERM_SIGNALS.iter();

        let ignored = ignored_signals();
        for &signal in signals.filter(|&signal| !ignored(*signal)) {
            flag::register_conditional_default(signal, Arc::clone(&this.immediate))?;
            flag::register_usize(signal, Arc::clone(&this.pending), signal as usize)?;
        }
        // signal-hook cannot emulate the default action of these signals, so the process exits with
        // the status that a shell would show for them. The C library reserves a few of them, and
        // registering those fails.
        for signal in linux_signals().filter(|&signal| !ignored(signal)) {
            let immediate = Arc::clone(&this.immediate);
            if flag::register_conditional_shutdown(signal, status_of(signal), immediate).is_ok() {
                flag::register_usize(signal, Arc::clone(&this.pending), signal as usize)?;
            }
        }
        Ok(this)
    }

    /// Runs `work` with signals such as Ctrl-C delayed, and ends the process afterwards if one has
    /// arrived. `work` should call [`check`](Self::check) often, so that it can stop early.
    pub(super) fn deferred<T>(&self, work: impl FnOnce() -> T) -> T {
        self.immediate.store(false, SeqCst);
        let outcome = work();
        self.immediate.store(true, SeqCst);
        if let signal @ 1.. = self.pending.load(SeqCst) {
            // This call ends the process, unless the signal is one of `linux_signals`.
            let _ = low_level::emulate_default_handler(signal as _);
            low_level::exit(status_of(signal as _));
        }
        outcome
    }

    /// Wraps `out` in a writer whose writes fail once a signal such as Ctrl-C has arrived.
    pub(super) fn interruptible<W: Write>(&self, out: W) -> Interruptible<'_, W> {
        Interruptible {
            out,
            interrupt: self,
        }
    }

    /// Fails if a signal such as Ctrl-C has arrived and is being delayed.
    pub(super) fn check(&self) -> io::Result<()> {
        match self.pending.load(SeqCst) {
            0 => Ok(()),
            _ => Err(io::Error::other("interrupted")),
        }
    }
}

pub(super) struct Interruptible<'a, W> {
    out: W,
    interrupt: &'a Interrupt,
}

impl<W: Write> Write for Interruptible<'_, W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.interrupt.check()?;
        self.out.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}

/// Returns the numbers of the less common signals that end a process on Linux: SIGIO, and those
/// without a portable name, such as SIGPWR and the real-time signals. On other systems the iterator
/// is empty.
fn linux_signals() -> impl Iterator<Item = i32> {
    let last = if cfg!(target_os = "linux") { 64 } else { 0 };
    (1..=last).filter(|&signal| matches!(low_level::signal_name(signal), None | Some("SIGIO")))
}

/// Returns the exit status that a shell shows for a process that was ended by `signal`.
fn status_of(signal: i32) -> i32 {
    128 + signal
}

/// Returns a function that tells whether the process ignores a signal, as it ignores SIGHUP under
/// `nohup`. Such a signal must not be given a handler. Only Linux reveals this without unsafe code,
/// so elsewhere SIGHUP (signal 1) alone is assumed to be ignored.
fn ignored_signals() -> impl Fn(i32) -> bool {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    let mask = mask
        .and_then(|mask| u128::from_str_radix(mask.trim(), 16).ok())
        .unwrap_or(1);
    move |signal| (mask >> (signal - 1)) & 1 == 1
}
