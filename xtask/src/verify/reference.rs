//! The reference values under tests/reference, whose README gives their format and origins.

use anyhow::{Context, Result, bail};
use sha2::{Digest, Sha256};
use std::{fs, path::PathBuf};

/// The length of the text of [`constant`], with its point and newline.
pub(super) const CONSTANT_LENGTH: usize = 10_003;

/// The SHA-256 of the b-file of OEIS A079586, which has the first 10,000 digits.
pub(super) const OEIS_SHA256: &str =
    "32d8af1cbaad7d537fc0fcee028cc564f7678752dc491cad5b2b71b77ac29de8";

/// What is known of the output of one command line.
#[derive(Clone, Copy, Debug)]
pub(super) struct Row {
    pub(super) arguments: &'static str,
    /// Without the final newline.
    pub(super) characters: u64,
    pub(super) first: &'static str,
    /// It ends in `±1` if the last digit is uncertain by that much.
    pub(super) last: &'static str,
    pub(super) sha256: Option<&'static str>,
}

pub(super) fn results() -> Result<Vec<Row>> {
    rows(read("results.tsv")?)
}

/// Whether the row for these arguments has the hash of this output.
pub(crate) fn is_reference(arguments: &str, output: &str) -> Result<bool> {
    let hash = hex(Sha256::new_with_prefix(output));
    let mut rows = results()?.into_iter();
    Ok(rows.any(|row| row.arguments == arguments && row.sha256 == Some(&hash)))
}

pub(super) fn records() -> Result<Vec<Row>> {
    rows(read("records.tsv")?)
}

/// The reciprocal Fibonacci constant to 10,000 places.
pub(super) fn constant() -> Result<String> {
    read("constant.txt")
}

/// The rows' `@FILE`s are here too.
pub(super) fn directory() -> PathBuf {
    crate::root().join("tests/reference")
}

fn read(name: &str) -> Result<String> {
    let path = directory().join(name);
    fs::read_to_string(&path).with_context(|| format!("cannot read {}", path.display()))
}

/// The table is small, and its rows borrow from it for the rest of the run.
fn rows(table: String) -> Result<Vec<Row>> {
    let table: &str = table.leak();
    let row = |line: &'static str| {
        let fields: Vec<_> = line.split('\t').collect();
        let [arguments, characters, first, last, sha256, _origin] = fields[..] else {
            bail!("it does not have six fields");
        };
        let sha256 = Some(sha256).filter(|&sha256| sha256 != "-");
        Ok(Row {
            arguments,
            characters: characters.parse()?,
            first,
            last,
            sha256,
        })
    };
    table
        .lines()
        .skip(1)
        .map(|line| row(line).with_context(|| format!("in the row {line}")))
        .collect()
}

/// The SHA-256 of the b-file that the OEIS would make of this text.
pub(super) fn b_file_sha256(constant: &str) -> String {
    let mut hash = Sha256::new();
    for (digit, index) in constant
        .chars()
        .filter(char::is_ascii_digit)
        .zip(1..=10_000)
    {
        hash.update(format!("{index} {digit}\n"));
    }
    hex(hash)
}

pub(super) fn hex(hash: Sha256) -> String {
    hash.finalize()
        .iter()
        .map(|byte| format!("{byte:02x}"))
        .collect()
}
