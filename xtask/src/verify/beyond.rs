//! A record of the constant beyond all reference digits. It checks itself with `--verify`, and must
//! pass through what is known on its way.

use super::{
    check_memory,
    command::{Binet, Usage},
    reference::{self, Row},
    summary::{Summary, ends_as},
};
use anyhow::{Context, Result, ensure};
use std::io::{self, Write};

const LAST_PLACES: usize = 50;

/// The published places that are compared, and the one after them, which decides the rounding.
const EXCERPT: usize = 21;

pub(super) struct Record {
    pub(super) places: u64,
    pub(super) megabytes: u64,
}

/// What binet itself gave, which is no reference.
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

    /// `published` is the row of a shorter result, rounded to its last place.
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
            "rounded to {} places it ends {rounded}, not {}",
            published.characters - 2,
            published.last
        );
        check_memory(&line.split(' ').collect::<Vec<_>>(), usage)?;
        Ok(Outcome {
            usage,
            last_places: summary.last(LAST_PLACES),
            sha256: summary.sha256().context("no hash was taken")?,
        })
    }
}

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
