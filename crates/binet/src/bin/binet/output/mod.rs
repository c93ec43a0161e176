//! Where the result goes: standard output, a device or pipe, or a file that is replaced whole.

mod blocks;
mod interrupt;
mod replacement;

use crate::console::{Console, Progress};
use anyhow::{Context, Result};
use blocks::Blocks;
use replacement::Replacement;
use std::{
    fmt::Display,
    fs::{self, File},
    io::{self, BufWriter, ErrorKind, Write},
    path::{Path, PathBuf},
};

/// Small enough to stay in the cache between formatting and the system's copy.
const BUFFER: usize = 256 << 10;

/// The most symbolic links in a row that Linux follows.
const MOST_LINKS: usize = 40;

#[derive(Clone, Copy)]
pub(crate) enum Layout {
    Line,
    IntegerBlocks,
    FractionBlocks,
}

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
        let Some(path) = path.filter(|&path| path != "-") else {
            let name = "standard output".to_owned();
            return Ok(Self {
                name,
                destination: Destination::Stdout,
                console,
            });
        };
        let name = path.display().to_string();
        let destination = Destination::open(path).with_context(|| cannot_write(&name))?;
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

    /// Streams a result of this many digits, and a newline. A reader that has left is no failure.
    pub(crate) fn write(&self, result: impl Display, digits: u64, layout: Layout) -> Result<()> {
        let buffered = |out: &mut dyn Write| {
            let progress = self
                .shows_progress()
                .then(|| self.console.progress("writing"));
            let metered = Metered {
                out,
                progress,
                written: 0,
                length: digits,
            };
            let mut out = BufWriter::with_capacity(BUFFER, metered);
            match layout {
                Layout::Line => write!(out, "{result}"),
                Layout::IntegerBlocks => write!(Blocks::integer(&mut out, digits), "{result}"),
                Layout::FractionBlocks => write!(Blocks::fraction(&mut out), "{result}"),
            }?;
            writeln!(out)?;
            out.flush()
        };
        let outcome = match &self.destination {
            Destination::Stdout => buffered(&mut io::stdout().lock()),
            Destination::Stream(stream) => buffered(&mut { stream }),
            Destination::File(file) => file.write(buffered),
        };
        match outcome {
            Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
            outcome => outcome.with_context(|| cannot_write(&self.name)),
        }
    }

    /// A bar would be drawn among the digits on a terminal, or over a pager at the end of a pipe.
    fn shows_progress(&self) -> bool {
        match &self.destination {
            Destination::File(_) => true,
            Destination::Stream(_) => false,
            Destination::Stdout => fs::metadata("/dev/stdout").is_ok_and(|out| out.is_file()),
        }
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

struct Metered<'a> {
    out: &'a mut dyn Write,
    progress: Option<Progress>,
    written: u64,
    length: u64,
}

impl Write for Metered<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let count = self.out.write(bytes)?;
        self.written += count as u64;
        if let Some(progress) = &self.progress {
            progress.set(self.written as f64 / self.length.max(self.written) as f64);
        }
        Ok(count)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}
