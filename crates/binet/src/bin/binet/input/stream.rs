//! Reads a file or standard input once, and counts its bytes. If the input does not fit in memory,
//! the count lets the error say how much memory would be needed.

use super::text::Text;
use std::{
    fs::File,
    io::{self, Read},
    path::Path,
    sync::atomic::{AtomicBool, Ordering::Relaxed},
};

/// Whether some argument of the command has already opened standard input.
static IS_STDIN_TAKEN: AtomicBool = AtomicBool::new(false);

/// The most further bytes that are read, only to measure its length, from an input that does not
/// fit in memory. There is a limit because a pipe or a device may never end.
const MOST_MEASURED: u64 = 1 << 30;

/// The length of a text in bytes and in words, which is used to estimate the memory for parsing the
/// text. Both are counted before the text is decoded from UTF-8 or UTF-16.
#[derive(Clone, Copy, Default)]
pub(super) struct Extent {
    pub(super) bytes: u64,
    /// The number of words in the measured text, which estimates the number of items if the text is
    /// a list. A word is a sequence of printable ASCII characters other than spaces, commas and
    /// semicolons.
    pub(super) words: u64,
    is_in_word: bool,
}

impl Extent {
    pub(super) fn of(text: &str) -> Self {
        let mut extent = Self::default();
        extent.add(text.as_bytes());
        extent
    }

    fn add(&mut self, bytes: &[u8]) {
        self.bytes += bytes.len() as u64;
        // Ignore zero bytes, because in UTF-16 each ASCII character has one.
        for &byte in bytes.iter().filter(|&&byte| byte != 0) {
            let is_in_word = byte.is_ascii_graphic() && !matches!(byte, b',' | b';');
            self.words += u64::from(is_in_word && !self.is_in_word);
            self.is_in_word = is_in_word;
        }
    }
}

/// An open file or standard input. It counts the bytes that are read, and can keep a copy of them
/// so that a short input can be parsed a second time.
pub(super) struct Stream {
    source: Box<dyn Read>,
    /// The number of bytes that have been read so far from this file or standard input.
    bytes: u64,
    /// A copy of all the bytes read so far, so that the input can be parsed a second time. It
    /// becomes `None` once their number exceeds the limit in the field `most_kept`.
    kept: Option<Vec<u8>>,
    most_kept: u64,
}

impl Stream {
    /// Opens the file at `path`, or standard input if `path` is `-`. Up to `most_kept` bytes are
    /// kept as they are read, so that [`text`](Self::text) can read an input of that length again
    /// from its beginning. Fails if standard input is opened a second time.
    pub(super) fn open(path: &Path, most_kept: u64) -> io::Result<Self> {
        let source: Box<dyn Read> = match path == Path::new("-") {
            true if IS_STDIN_TAKEN.swap(true, Relaxed) => {
                return Err(io::Error::other(
                    "it is used twice, but can be read only once; put one of the inputs in a file",
                ));
            }
            true => Box::new(io::stdin().lock()),
            false => Box::new(File::open(path)?),
        };
        Ok(Self {
            source,
            bytes: 0,
            kept: Some(Vec::new()),
            most_kept,
        })
    }

    /// Reads and discards the rest of the input, and returns the input's total length in bytes. It
    /// gives up after a further 1 GiB (`MOST_MEASURED`), so for a huge input the result is a lower
    /// bound.
    pub(super) fn length(mut self) -> io::Result<u64> {
        self.kept = None;
        io::copy(&mut (&mut self).take(MOST_MEASURED), &mut io::sink())?;
        Ok(self.bytes)
    }

    /// Reads the whole input from its beginning, and returns its length (in bytes and words) and
    /// its decoded text. The text is `None` if it is longer than `most_bytes`, or if more has
    /// already been read than this stream keeps a copy of. The length may then be only a lower
    /// bound.
    pub(super) fn text(mut self, most_bytes: u64) -> io::Result<(Extent, Option<String>)> {
        let Some(kept) = self.kept.take() else {
            return Ok((
                Extent {
                    bytes: self.length()?,
                    ..Extent::default()
                },
                None,
            ));
        };
        let mut whole = Measured(io::Cursor::new(kept).chain(self.source), Extent::default());
        let text = Text::new(&mut whole)?.into_string(most_bytes)?;
        if text.is_none() {
            // The decoded text can be longer than the file, so report at least the length that did
            // not fit.
            whole.1.bytes = whole.1.bytes.max(most_bytes + 1);
            io::copy(&mut (&mut whole).take(MOST_MEASURED), &mut io::sink())?;
        }
        Ok((whole.1, text))
    }
}

impl Read for Stream {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.source.read(buffer)?;
        self.bytes += count as u64;
        match &mut self.kept {
            Some(kept) if self.bytes <= self.most_kept => kept.extend_from_slice(&buffer[..count]),
            _ => self.kept = None,
        }
        Ok(count)
    }
}

/// A reader that counts the bytes and words that pass through it. The fields are the underlying
/// reader and the counts so far.
struct Measured<R>(R, Extent);

impl<R: Read> Read for Measured<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.0.read(buffer)?;
        self.1.add(&buffer[..count]);
        Ok(count)
    }
}

pub(crate) fn name(path: &Path) -> String {
    match path == Path::new("-") {
        true => "standard input".into(),
        false => path.display().to_string(),
    }
}

pub(crate) fn cannot_read(path: &Path) -> String {
    format!("cannot read {}", name(path))
}
