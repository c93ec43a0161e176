//! What the command writes to standard error: errors, notes, and a progress bar if standard error
//! is a terminal.

use super::limits::Machine;
use indicatif::{ProgressBar, ProgressStyle};
use std::{
    fmt::Display,
    io::{self, IsTerminal, Write},
    sync::{
        Arc,
        atomic::{AtomicU32, Ordering::Relaxed},
        mpsc::{self, Receiver, RecvTimeoutError, Sender},
    },
    thread::{self, JoinHandle},
    time::Duration,
};

/// The time before the progress bar appears. Work that ends sooner shows no bar.
const BAR_DELAY: Duration = Duration::from_millis(500);
const REDRAW: Duration = Duration::from_millis(100);
/// The position of the progress bar runs from 0 to this number.
const STEPS: u32 = 10_000;
const TEMPLATE: &str = "{prefix} [{wide_bar}] {percent:>3}% {elapsed_precise} ";

/// Writes `message` to standard error as one line that starts with `binet: `. Control characters,
/// which may come from quoted user input, are escaped.
pub(crate) fn say(message: impl Display) {
    let mut line = String::from("binet: ");
    for c in message.to_string().chars() {
        match c.is_control() {
            true => line.extend(c.escape_default()),
            false => line.push(c),
        }
    }
    line.push('\n');
    // If standard error is closed, there is nowhere left to complain.
    let _ = io::stderr().write_all(line.as_bytes());
}

/// The settings that decide whether notes and progress bars are shown on standard error.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Console {
    pub(crate) quiet: bool,
    pub(crate) shows_progress: bool,
}

impl Console {
    /// Returns the settings for standard error; `quiet` is the option `--quiet`. A progress bar
    /// needs a thread, so it is enabled only if `machine` can reserve the address space for one.
    pub(crate) fn new(quiet: bool, machine: &mut Machine) -> Self {
        let shows_progress = !quiet && io::stderr().is_terminal() && machine.reserve_thread();
        Self {
            quiet,
            shows_progress,
        }
    }

    /// Writes `message` to standard error, unless `--quiet` was given.
    pub(crate) fn note(self, message: impl Display) {
        if !self.quiet {
            say(message);
        }
    }

    /// Starts a progress bar that is labelled `activity`. It draws nothing if progress is not
    /// shown.
    pub(crate) fn progress(self, activity: &'static str) -> Progress {
        let position = Arc::new(AtomicU32::new(0));
        let start = || {
            let ((stop, stopped), position) = (mpsc::channel(), Arc::clone(&position));
            let painter =
                thread::Builder::new().spawn(move || paint(activity, &position, &stopped));
            Some((stop, painter.ok()?))
        };
        Progress {
            painter: self.shows_progress.then(start).flatten(),
            position,
        }
    }
}

/// A progress bar that appears after a short delay, and is erased when dropped. A thread of its own
/// draws it, so that the elapsed time keeps updating during a long multiplication.
pub(crate) struct Progress {
    position: Arc<AtomicU32>,
    /// The thread that draws the bar, and a sender that is dropped to stop that thread. It is
    /// `None` if no bar is shown.
    painter: Option<(Sender<()>, JoinHandle<()>)>,
}

impl Progress {
    pub(crate) fn set(&self, fraction: f64) {
        // Reports from several threads can arrive out of order, and the bar must not move back.
        self.position
            .fetch_max((fraction * f64::from(STEPS)) as u32, Relaxed);
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Some((stop, painter)) = self.painter.take() {
            drop(stop);
            let _ = painter.join();
        }
    }
}

fn paint(activity: &'static str, position: &AtomicU32, stopped: &Receiver<()>) {
    let goes_on = |wait| stopped.recv_timeout(wait) == Err(RecvTimeoutError::Timeout);
    if !goes_on(BAR_DELAY) {
        return;
    }
    let style = ProgressStyle::with_template(TEMPLATE).expect("the template is valid");
    let bar = ProgressBar::new(STEPS.into())
        .with_style(style.progress_chars("=> "))
        .with_prefix(activity)
        .with_elapsed(BAR_DELAY);
    while goes_on(REDRAW) {
        bar.set_position(position.load(Relaxed).into());
    }
    bar.finish_and_clear();
}
