//! Computes the reciprocal Fibonacci constant to more places than any reference has.
//!
//! binet checks such a result itself, with `--verify`. In addition, the result must agree with the
//! known digits: the first 10,000 places, and the last places of the shorter published record.

use super::{
    check_memory,
    command::{Binet, Usage},
    reference::{self, Row},
    summary::{Summary, ends_as},
};
use anyhow::{Context, Result, ensure};
use std::io::{self, Write};

/// The number of final decimal places of a record computation that are reported.
const LAST_PLACES: usize = 50;

/// The number of digits of binet's output that are saved for comparison with a published, rounded
/// result: the 20 at the places where that result ends, and the next digit, which decides the
/// rounding.
const EXCERPT: usize = 21;

/// A computation of the reciprocal Fibonacci constant to `places` decimal places, with a memory
/// limit of `megabytes`.
pub(super) struct Record {
    pub(super) places: u64,
    pub(super) megabytes: u64,
}

/// The cost, the final digits and the hash of a record computation. They come from binet alone, and
/// no other program has confirmed them.
#[derive(Debug)]
pub(super) struct Outcome {
    pub(super) usage: Usage,
    pub(super) last_places: String,
    pub(super) sha256: String,
}

impl Record {
    pub(super) fn line(&self) -> String {
        let Self { places, megabytes } = self;
        format!("constant --digits {places} --verify --threads 2 --max-memory {megabytes}MB")
    }

    /// Computes the constant with `binet`, and checks the output against the known digits and the
    /// memory limit. `published` describes a shorter result from another program, rounded to its
    /// last place.
    pub(super) fn run(&self, binet: &Binet, published: &Row) -> Result<Outcome> {
        let mut stream = Stream {
            summary: Summary::with_hash(),
            before_excerpt: published.characters + 1 - EXCERPT as u64,
            excerpt: Vec::new(),
        };
        let line = self.line();
        let usage = binet.stream(&line, &mut stream)?;
        let Stream {
            summary, excerpt, ..
        } = stream;

        summary.check_places(&reference::constant()?)?;
        summary.check_row(&Row {
            characters: self.places + 2,
            last: "",
            sha256: None,
            ..*published
        })?;
        let excerpt: u128 = String::from_utf8(excerpt)?.parse()?;
        let rounded = format!("{:0EXCERPT$}", (excerpt + 5) / 10);
        ensure!(
            ends_as(&rounded, published.last),
            "the output, rounded to {} places, ends with {rounded}, but the published result ends \
             with {}",
            published.characters - 2,
            published.last
        );
        check_memory(&line.split(' ').collect::<Vec<_>>(), usage)?;
        Ok(Outcome {
            usage,
            last_places: summary.last(LAST_PLACES),
            sha256: summary
                .sha256()
                .context("bug in xtask: the output was not hashed")?,
        })
    }
}

/// A writer that passes binet's output on to `summary`. It also skips `before_excerpt` bytes, and
/// saves the next `EXCERPT` bytes in `excerpt`.
struct Stream {
    summary: Summary,
    before_excerpt: u64,
    excerpt: Vec<u8>,
}

impl Write for Stream {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let passed = self.before_excerpt.min(bytes.len() as u64);
        self.before_excerpt -= passed;
        let wanted = EXCERPT - self.excerpt.len();
        let after = bytes[passed as usize..].iter();
        self.excerpt.extend(after.take(wanted));
        self.summary.write_all(bytes).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
