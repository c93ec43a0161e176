//! Where the result goes: standard output, a device or pipe, or a file that is replaced whole.

mod access;
mod blocks;
mod draft;
mod integers;
mod interrupt;
mod lines;
mod overwrite;
mod proofreader;
mod replacement;

pub(crate) use integers::{Numeral, Printer, Verified};
pub(crate) use lines::{Layout, Lines};
pub(crate) use proofreader::Fingerprint;

use crate::session::{Console, Progress};
use anyhow::{Context, Error, Result};
use replacement::Replacement;
use std::{
    fmt::Display,
    fs::{self, File},
    io::{self, ErrorKind, Write},
    path::{Path, PathBuf},
};

/// The most symbolic links in a row that Linux follows.
const MOST_LINKS: usize = 40;

pub(crate) struct Output {
    name: String,
    destination: Destination,
    console: Console,
}

enum Destination {
    Stdout,
    /// A device, a pipe or an open descriptor, which has no contents to keep safe.
    Stream(File),
    File(Replacement),
}

impl Output {
    /// Fails now, before any work, if the destination cannot be written.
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

    /// Fails now if the disk lacks room for this many bytes.
    pub(crate) fn expect_at_least(&self, bytes: u64) -> Result<()> {
        match &self.destination {
            Destination::File(file) => file.check_room(bytes),
            _ => Ok(()),
        }
        .with_context(|| cannot_write(&self.name))
    }

    /// Writes a short result.
    pub(crate) fn write_line(&self, result: impl Display) -> Result<()> {
        self.write(result, 0, Layout::Line)
    }

    /// Writes a result of this many digits, and a newline.
    pub(crate) fn write(&self, result: impl Display, digits: u64, layout: Layout) -> Result<()> {
        self.write_checked(result, digits, layout, None)
    }

    /// The same, but fails if there is a fingerprint and the text does not match it.
    pub(crate) fn write_checked(
        &self,
        result: impl Display,
        digits: u64,
        layout: Layout,
        fingerprint: Option<Fingerprint>,
    ) -> Result<()> {
        let contents = |out: &mut dyn Write| {
            let mut lines = Lines::new(out, self.progress(), Some(digits));
            lines.expect(fingerprint);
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

    /// Writes results as `fill` makes them. Ctrl-C may wait for the next write, so `fill` is no
    /// place for a long computation.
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

    /// Reports an error in writing, unless it is only that the reader of a pipe has left.
    fn failure(&self, error: io::Error) -> Result<()> {
        match error.kind() {
            ErrorKind::BrokenPipe => Ok(()),
            _ => Err(error).context(cannot_write(&self.name)),
        }
    }

    /// A bar for the writing, if that goes to a file. Otherwise the bar would be drawn among the
    /// digits on a terminal, or over a pager at the end of a pipe.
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
            // Appending respects a `>>` behind `/dev/stdout`.
            None => File::options()
                .write(true)
                .append(is_file)
                .open(path)
                .map(Self::Stream),
        }
    }
}

/// The name at the end of any symbolic links, which need not exist. There is none if they lead to
/// an open descriptor, as `/dev/stdout` does.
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
