//! Writes the command's result to standard output, to a device or pipe, or to a file.
//!
//! A subcommand writes through an [`Output`], or through a [`Printer`] if its results are integers.
//! [`lines`] buffers the text, [`blocks`] lays it out for `--blocks`, and [`verifier`] checks it
//! for `--verify`. A regular file is written by [`replacement`], which leaves the old contents in
//! place until the result is complete.

mod access;
mod blocks;
mod integers;
mod interrupt;
mod lines;
mod overwrite;
mod replacement;
mod temporary_file;
mod verifier;

pub(crate) use integers::{Numeral, Printer, Verified};
pub(crate) use lines::{Layout, Lines};
pub(crate) use verifier::Checksum;

use crate::session::{Console, Progress};
use anyhow::{Context, Error, Result};
use replacement::Replacement;
use std::{
    fmt::Display,
    fs::{self, File},
    io::{self, ErrorKind, Write},
    path::{Path, PathBuf},
};

/// The longest chain of symbolic links that is followed to find the output file. It is the same as
/// Linux's limit.
const MOST_LINKS: usize = 40;

/// The destination of the command's result: standard output, or the path given to `--output`.
pub(crate) struct Output {
    name: String,
    destination: Destination,
    console: Console,
}

enum Destination {
    Stdout,
    /// A device, a pipe or an open file descriptor such as `/dev/stdout`. It is written directly,
    /// since it has no old contents to protect.
    Stream(File),
    /// A regular file, new or existing, which is changed only when the result is complete.
    File(Replacement),
}

impl Output {
    /// Prepares to write to `path`, or to standard output if `path` is `None` or `-`. Fails if the
    /// path cannot be written, so that the user learns of it before any computation.
    pub(crate) fn open(path: Option<&Path>, console: Console) -> Result<Self> {
        let path = path.filter(|&path| path != Path::new("-"));
        let name = path.map_or("standard output".into(), |path| path.display().to_string());
        let destination = path.map_or(Ok(Destination::Stdout), Destination::open);
        let destination = destination.with_context(|| cannot_write(&name))?;
        Ok(Self {
            name,
            destination,
            console,
        })
    }

    /// Fails if the output is a regular file and its disk has no room for `bytes` bytes. Call this
    /// before a long computation, with a lower bound on the length of the result.
    pub(crate) fn expect_at_least(&self, bytes: u64) -> Result<()> {
        match &self.destination {
            Destination::File(file) => file.check_room(bytes),
            _ => Ok(()),
        }
        .with_context(|| cannot_write(&self.name))
    }

    /// Writes a short `result` and a newline as the command's whole output.
    pub(crate) fn write_line(&self, result: impl Display) -> Result<()> {
        self.write(result, 0, Layout::Line)
    }

    /// Writes `result` and a newline as the command's whole output. `digits` is the number of
    /// digits in `result`, which the progress bar and the `--blocks` layout of an integer need.
    pub(crate) fn write(&self, result: impl Display, digits: u64, layout: Layout) -> Result<()> {
        self.write_checked(result, digits, layout, None)
    }

    /// Writes `result`, which has `digits` digits, and a newline as the command's whole output,
    /// split into lines as `layout` says. If a `checksum` is given, as under `--verify`, this fails
    /// unless the written text matches it.
    pub(crate) fn write_checked(
        &self,
        result: impl Display,
        digits: u64,
        layout: Layout,
        checksum: Option<Checksum>,
    ) -> Result<()> {
        let contents = |out: &mut dyn Write| {
            let mut lines = Lines::new(out, self.progress(), Some(digits));
            lines.expect(checksum);
            lines.write(&result, digits, layout)?;
            lines.finish()
        };
        let outcome = match &self.destination {
            Destination::Stdout => contents(&mut io::stdout().lock()),
            Destination::Stream(stream) => contents(&mut { stream }),
            Destination::File(file) => file.write(contents),
        };
        outcome.or_else(|error| self.failure(error))
    }

    /// Writes several results as the command's whole output. `fill` produces them, and passes them
    /// one by one to the buffered writer that it is given. When the output is a file, Ctrl-C takes
    /// effect only at the next write, so `fill` should not do a long computation.
    pub(crate) fn write_each(&self, fill: impl FnOnce(&mut Lines) -> Result<()>) -> Result<()> {
        let contents = |out: &mut dyn Write| {
            let mut lines = Lines::new(out, self.progress(), None);
            fill(&mut lines)?;
            Ok(lines.finish()?)
        };
        let outcome = match &self.destination {
            Destination::Stdout => contents(&mut io::stdout().lock()),
            Destination::Stream(stream) => contents(&mut { stream }),
            Destination::File(file) => file.stream(contents),
        };
        outcome.or_else(|error: Error| self.failure(error.downcast()?))
    }

    /// Adds the output's name to the write error `error`, and returns it. A broken pipe gives `Ok`
    /// instead, since it only means that the reading program has stopped early.
    fn failure(&self, error: io::Error) -> Result<()> {
        match error.kind() {
            ErrorKind::BrokenPipe => Ok(()),
            _ => Err(error).context(cannot_write(&self.name)),
        }
    }

    /// Returns a progress bar for writing the result, or `None` unless the result goes to a regular
    /// file. With other outputs the bar would be drawn among the digits on a terminal, or over a
    /// pager at the end of a pipe.
    fn progress(&self) -> Option<Progress> {
        let is_file = match &self.destination {
            Destination::File(_) => true,
            Destination::Stream(_) => false,
            Destination::Stdout => fs::metadata("/dev/stdout").is_ok_and(|out| out.is_file()),
        };
        is_file.then(|| self.console.progress("writing"))
    }
}

fn cannot_write(name: &str) -> String {
    format!("cannot write {name}")
}

impl Destination {
    fn open(path: &Path) -> io::Result<Self> {
        let is_file = match fs::metadata(path) {
            Ok(metadata) => metadata.is_file(),
            Err(error) => error.kind() == ErrorKind::NotFound,
        };
        match is_file.then(|| follow_links(path)).flatten() {
            Some(target) => Replacement::prepare(target).map(Self::File),
            // If `/dev/stdout` leads to a regular file, append, so that a shell's `>>` is
            // respected.
            None => File::options()
                .write(true)
                .append(is_file)
                .open(path)
                .map(Self::Stream),
        }
    }
}

/// Follows any symbolic links at `path`, and returns the final path, which need not exist. Returns
/// `None` if they lead into `/proc` or `/dev/fd`, as `/dev/stdout` does, since such a path stands
/// for an open file descriptor.
fn follow_links(path: &Path) -> Option<PathBuf> {
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS {
        let directory = replacement::directory_of(&path);
        let real = directory.canonicalize();
        if real.is_ok_and(|real| real.starts_with("/proc") || real == Path::new("/dev/fd")) {
            return None;
        }
        match fs::read_link(&path) {
            Ok(target) => path = directory.join(target),
            Err(_) => break,
        }
    }
    Some(path)
}
