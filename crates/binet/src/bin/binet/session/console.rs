//! What the command writes to standard error: errors, notes, and a progress bar if standard error
//! is a terminal.

use super::limits::Machine;
use indicatif::{ProgressBar, ProgressStyle};
use std::{
    fmt::{self, Display, Write as _},
    io::{self, IsTerminal, Write},
    sync::{
        Arc, Mutex, MutexGuard, PoisonError,
        atomic::{AtomicBool, AtomicU32, Ordering::Relaxed},
    },
    thread,
    time::{Duration, Instant},
};

/// The time before the progress bar appears. Work that ends sooner shows no bar.
const BAR_DELAY: Duration = Duration::from_millis(500);
const REDRAW: Duration = Duration::from_millis(100);
/// The position of the progress bar runs from 0 to this number.
const STEPS: u32 = 10_000;
const TEMPLATE: &str = "{prefix} [{wide_bar}] {percent:>3}% {elapsed_precise} ";

/// The progress bar of the work that is under way, or `None` if there is none.
static BAR: Mutex<Option<Bar>> = Mutex::new(None);

/// Whether a progress bar occupies the terminal's current line.
static IS_DRAWN: AtomicBool = AtomicBool::new(false);

/// The text that moves a terminal's cursor from a progress bar to the start of an empty line. It
/// erases the bar, except on Windows, whose console may not understand escape sequences.
const LEAVE_BAR: &str = if cfg!(windows) { "\n" } else { "\r\x1b[2K" };

/// Writes `message` to standard error as one line that starts with `binet: `. Control characters,
/// which may come from quoted user input, are escaped. This function allocates nothing, so it can
/// report a lack of memory.
pub(crate) fn say(message: impl Display) {
    let mut line = Line {
        bytes: [0; _],
        len: 0,
    };
    if IS_DRAWN.load(Relaxed) {
        LEAVE_BAR.chars().for_each(|c| line.push(c));
    }
    let _ = write!(line, "binet: {message}");
    line.push('\n');
    line.flush();
}

/// A buffer on the stack for a line of standard error. A line that fits is written in one call, so
/// that it does not mix with the lines of other processes.
struct Line {
    bytes: [u8; 1024],
    len: usize,
}

impl Line {
    fn push(&mut self, c: char) {
        if self.len + c.len_utf8() > self.bytes.len() {
            self.flush();
        }
        self.len += c.encode_utf8(&mut self.bytes[self.len..]).len();
    }

    fn flush(&mut self) {
        // If standard error is closed, there is nowhere left to complain.
        let _ = io::stderr().write_all(&self.bytes[..self.len]);
        self.len = 0;
    }
}

impl fmt::Write for Line {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for c in text.chars() {
            match c.is_control() {
                true => c.escape_default().for_each(|c| self.push(c)),
                false => self.push(c),
            }
        }
        Ok(())
    }
}

/// The settings that decide whether notes and progress bars are shown on standard error.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Console {
    pub(crate) quiet: bool,
    pub(crate) shows_progress: bool,
}

impl Console {
    /// Returns the settings for standard error; `quiet` is the option `--quiet`. Progress is shown
    /// only if `machine` has the address space for a thread to draw it, and that thread starts.
    pub(crate) fn new(quiet: bool, machine: &mut Machine) -> Self {
        // One thread draws all the bars, because Rust aborts if memory runs out while a thread
        // starts. Memory is least likely to run out now.
        let shows_progress = !quiet
            && io::stderr().is_terminal()
            && machine.reserve_thread()
            && thread::Builder::new().spawn(paint).is_ok();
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
    /// shown, or if an earlier bar has not ended.
    pub(crate) fn progress(self, activity: &'static str) -> Progress {
        let position = Arc::new(AtomicU32::new(0));
        let is_shown = self.shows_progress && bar().is_none();
        if is_shown {
            *bar() = Some(Bar {
                activity,
                position: Arc::clone(&position),
                start: Instant::now(),
                drawing: None,
            });
        }
        Progress { position, is_shown }
    }
}

/// The handle of a progress bar, which appears after a short delay and is erased when the handle is
/// dropped. Another thread draws it, so that the elapsed time keeps updating during a long
/// multiplication.
pub(crate) struct Progress {
    position: Arc<AtomicU32>,
    is_shown: bool,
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
        if self.is_shown
            && let Some(drawing) = bar().take().and_then(|bar| bar.drawing)
        {
            drawing.finish_and_clear();
            IS_DRAWN.store(false, Relaxed);
        }
    }
}

/// The state of a progress bar, as the thread that draws it sees it.
struct Bar {
    activity: &'static str,
    position: Arc<AtomicU32>,
    start: Instant,
    /// The bar on the terminal, or `None` until it has appeared.
    drawing: Option<ProgressBar>,
}

fn bar() -> MutexGuard<'static, Option<Bar>> {
    BAR.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Redraws the current progress bar, if there is one, at short intervals until the process ends.
fn paint() {
    loop {
        thread::sleep(REDRAW);
        if let Some(bar) = &mut *bar()
            && bar.start.elapsed() >= BAR_DELAY
        {
            IS_DRAWN.store(true, Relaxed);
            let drawing = bar.drawing.get_or_insert_with(|| {
                let style = ProgressStyle::with_template(TEMPLATE).expect("the template is valid");
                ProgressBar::new(STEPS.into())
                    .with_style(style.progress_chars("=> "))
                    .with_prefix(bar.activity)
                    .with_elapsed(bar.start.elapsed())
            });
            drawing.set_position(bar.position.load(Relaxed).into());
        }
    }
}
