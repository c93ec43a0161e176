//! Standard error: notes, and a progress bar where that is a terminal.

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

/// Work that ends sooner shows no bar.
const PATIENCE: Duration = Duration::from_millis(500);
const REDRAW: Duration = Duration::from_millis(100);
const STEPS: u32 = 10_000;
const TEMPLATE: &str = "{prefix} [{wide_bar}] {percent:>3}% {elapsed_precise} ";

/// Writes a message as one line, even if it quotes control characters from the user.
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

#[derive(Clone, Copy, Debug)]
pub(crate) struct Console {
    pub(crate) quiet: bool,
    pub(crate) shows_progress: bool,
}

impl Console {
    /// The bar takes a thread, for which space is set aside on the machine.
    pub(crate) fn new(quiet: bool, machine: &mut Machine) -> Self {
        let shows_progress = !quiet && io::stderr().is_terminal() && machine.spare_a_thread();
        Self {
            quiet,
            shows_progress,
        }
    }

    pub(crate) fn note(self, message: impl Display) {
        if !self.quiet {
            say(message);
        }
    }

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

/// A bar that appears once the work has proved long, and is wiped when dropped. It has a thread of
/// its own, so that its clock runs on through a long product.
pub(crate) struct Progress {
    position: Arc<AtomicU32>,
    painter: Option<(Sender<()>, JoinHandle<()>)>,
}

impl Progress {
    pub(crate) fn set(&self, fraction: f64) {
        // Threads report out of order.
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
    if !goes_on(PATIENCE) {
        return;
    }
    let style = ProgressStyle::with_template(TEMPLATE).expect("the template is valid");
    let bar = ProgressBar::new(STEPS.into())
        .with_style(style.progress_chars("=> "))
        .with_prefix(activity)
        .with_elapsed(PATIENCE);
    while goes_on(REDRAW) {
        bar.set_position(position.load(Relaxed).into());
    }
    bar.finish_and_clear();
}
