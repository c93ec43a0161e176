//! Ctrl-C and its kin, held back for as long as it takes to remove or finish a half-written file.

use signal_hook::{consts::*, flag, low_level};
use std::{
    io::{self, Write},
    sync::{
        Arc,
        atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst},
    },
};

pub(super) struct Interrupt {
    /// While this holds, a signal ends the process on the spot, as it would with no handler.
    immediate: Arc<AtomicBool>,
    /// The signal that has arrived, or 0.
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
            // These other signals also end a process through no fault of its own.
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
        // These cannot be raised again with their default action, so the exit status stands in for
        // it. The C library keeps a few of them for itself, and refuses those.
        for signal in linux_signals().filter(|&signal| !ignored(signal)) {
            let immediate = Arc::clone(&this.immediate);
            if flag::register_conditional_shutdown(signal, status_of(signal), immediate).is_ok() {
                flag::register_usize(signal, Arc::clone(&this.pending), signal as usize)?;
            }
        }
        Ok(this)
    }

    /// Runs `work`, which calls [`check`](Self::check) often, and only then obeys a signal.
    pub(super) fn deferred<T>(&self, work: impl FnOnce() -> T) -> T {
        self.immediate.store(false, SeqCst);
        let outcome = work();
        self.immediate.store(true, SeqCst);
        if let signal @ 1.. = self.pending.load(SeqCst) {
            // The emulation returns only for one of `linux_signals`.
            let _ = low_level::emulate_default_handler(signal as _);
            low_level::exit(status_of(signal as _));
        }
        outcome
    }

    /// A writer that fails once a signal has arrived.
    pub(super) fn watch<W: Write>(&self, out: W) -> Watched<'_, W> {
        Watched {
            out,
            interrupt: self,
        }
    }

    pub(super) fn check(&self) -> io::Result<()> {
        match self.pending.load(SeqCst) {
            0 => Ok(()),
            _ => Err(io::Error::other("interrupted")),
        }
    }
}

pub(super) struct Watched<'a, W> {
    out: W,
    interrupt: &'a Interrupt,
}

impl<W: Write> Write for Watched<'_, W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.interrupt.check()?;
        self.out.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}

/// The further signals that end a process on Linux: SIGIO, and those that have no portable name, such
/// as SIGPWR and the real-time ones.
fn linux_signals() -> impl Iterator<Item = i32> {
    let last = if cfg!(target_os = "linux") { 64 } else { 0 };
    (1..=last).filter(|&signal| matches!(low_level::signal_name(signal), None | Some("SIGIO")))
}

/// The status that a shell shows for a process that this signal has ended.
fn status_of(signal: i32) -> i32 {
    128 + signal
}

/// Tells the signals that must stay ignored, as `nohup` leaves a hangup. Only Linux shows them to
/// safe code; elsewhere a hangup (signal 1) is left alone.
fn ignored_signals() -> impl Fn(i32) -> bool {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    let mask = mask
        .and_then(|mask| u128::from_str_radix(mask.trim(), 16).ok())
        .unwrap_or(1);
    move |signal| (mask >> (signal - 1)) & 1 == 1
}
