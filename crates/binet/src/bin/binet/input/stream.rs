//! A file or standard input, which is read once and measured on the way.

use super::text::Text;
use std::{
    fs::File,
    io::{self, Read},
    path::Path,
};

/// An input may be endless, so its measuring stops after this many more bytes.
const MOST_MEASURED: u64 = 1 << 30;

/// How much text there is, in any encoding.
#[derive(Clone, Copy, Default)]
pub(super) struct Extent {
    pub(super) bytes: u64,
    /// The runs of characters between blanks, commas and semicolons.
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
        // A zero byte is half of a character in UTF-16.
        for &byte in bytes.iter().filter(|&&byte| byte != 0) {
            let is_in_word = byte.is_ascii_graphic() && !matches!(byte, b',' | b';');
            self.words += u64::from(is_in_word && !self.is_in_word);
            self.is_in_word = is_in_word;
        }
    }
}

pub(super) struct Stream {
    source: Box<dyn Read>,
    /// The bytes that have been read.
    bytes: u64,
    /// A copy of them, while they are no more than `most_kept`.
    kept: Option<Vec<u8>>,
    most_kept: u64,
}

impl Stream {
    /// Opens a file, or standard input for `-`. Up to `most_kept` bytes can be read a second time.
    pub(super) fn open(path: &Path, most_kept: u64) -> io::Result<Self> {
        let source: Box<dyn Read> = match path == Path::new("-") {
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

    /// Reads to the end, and gives the length of the whole.
    pub(super) fn length(mut self) -> io::Result<u64> {
        self.kept = None;
        io::copy(&mut (&mut self).take(MOST_MEASURED), &mut io::sink())?;
        Ok(self.bytes)
    }

    /// The extent of the whole, and its text from the start unless that has more than `most_bytes`.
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
            // Decoding can lengthen a text.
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
