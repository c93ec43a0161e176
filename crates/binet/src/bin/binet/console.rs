//! Standard error: notes, and a progress bar where that is a terminal.

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use std::{
    fmt::Display,
    io::{self, IsTerminal, Write},
    sync::OnceLock,
    time::{Duration, Instant},
};

/// Work that ends sooner shows no bar.
const PATIENCE: Duration = Duration::from_millis(500);
const STEPS: u64 = 10_000;
const TEMPLATE: &str = "{prefix} [{wide_bar}] {percent:>3}% {elapsed_precise} ";

/// Writes one line, whatever the message quotes from the user.
pub(crate) fn say(message: impl Display) {
    let mut line = String::from("binet: ");
    for c in message.to_string().chars() {
        if c.is_control() {
            line.extend(c.escape_default())
        } else {
            line.push(c)
        }
    }
    line.push('\n');
    // If standard error is closed, there is nowhere left to complain.
    let _ = io::stderr().write_all(line.as_bytes());
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Console {
    pub(crate) quiet: bool,
}

impl Console {
    pub(crate) fn note(self, message: impl Display) {
        if !self.quiet {
            say(message);
        }
    }

    pub(crate) fn progress(self, activity: &'static str) -> Progress {
        let shown = !self.quiet && io::stderr().is_terminal();
        Progress {
            activity,
            started: shown.then(Instant::now),
            bar: OnceLock::new(),
        }
    }
}

/// A bar that appears once the work has proved long, and is wiped when dropped.
pub(crate) struct Progress {
    activity: &'static str,
    started: Option<Instant>,
    bar: OnceLock<ProgressBar>,
}

impl Progress {
    pub(crate) fn set(&self, fraction: f64) {
        let Some(elapsed) = self.started.map(|started| started.elapsed()) else {
            return;
        };
        if elapsed >= PATIENCE {
            let bar = self
                .bar
                .get_or_init(|| self.new_bar().with_elapsed(elapsed));
            // Threads report out of order.
            bar.set_position(bar.position().max((fraction * STEPS as f64) as u64));
        }
    }

    fn new_bar(&self) -> ProgressBar {
        let style = ProgressStyle::with_template(TEMPLATE).expect("the template is valid");
        ProgressBar::with_draw_target(Some(STEPS), ProgressDrawTarget::stderr_with_hz(10))
            .with_style(style.progress_chars("=> "))
            .with_prefix(self.activity)
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Some(bar) = self.bar.get() {
            bar.finish_and_clear();
        }
    }
}
