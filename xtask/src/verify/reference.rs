//! Reads the reference values in `tests/reference`. The README there gives their format and
//! origins.

use anyhow::{Context, Result, bail};
use sha2::{Digest, Sha256};
use std::{fs, path::PathBuf};

/// The length in bytes of `tests/reference/constant.txt`: "3.", 10,000 decimal places and a
/// newline.
pub(super) const CONSTANT_LENGTH: usize = 10_003;

/// The SHA-256 of the OEIS's b-file (its numbered list of terms) for A079586, which has the first
/// 10,000 digits of the reciprocal Fibonacci constant.
pub(super) const OEIS_SHA256: &str =
    "32d8af1cbaad7d537fc0fcee028cc564f7678752dc491cad5b2b71b77ac29de8";

/// One row of a table in `tests/reference`: the arguments of a `binet` command, and what is known
/// of its correct output.
#[derive(Clone, Copy, Debug)]
pub(super) struct Row {
    pub(super) arguments: &'static str,
    /// The length of the correct output, without its final newline.
    pub(super) characters: u64,
    /// The text that the correct output starts with.
    pub(super) first: &'static str,
    /// The text that the correct output ends with, before its final newline. The suffix `±1` means
    /// that the last digit may be wrong by 1.
    pub(super) last: &'static str,
    pub(super) sha256: Option<&'static str>,
}

pub(super) fn results() -> Result<Vec<Row>> {
    rows(read("results.tsv")?)
}

/// Returns whether `output` is the correct output of `binet` for `arguments`, according to the
/// SHA-256 in `tests/reference/results.tsv`. Returns `false` if that table has no hash for
/// `arguments`.
pub(crate) fn is_reference(arguments: &str, output: &str) -> Result<bool> {
    let hash = hex(Sha256::new_with_prefix(output));
    let mut rows = results()?.into_iter();
    Ok(rows.any(|row| row.arguments == arguments && row.sha256 == Some(&hash)))
}

pub(super) fn records() -> Result<Vec<Row>> {
    rows(read("records.tsv")?)
}

/// Returns the reference text of the reciprocal Fibonacci constant, to 10,000 decimal places.
pub(super) fn constant() -> Result<String> {
    read("constant.txt")
}

/// Returns the folder of the reference values. It also holds the input files that the reference
/// command lines name as `@FILE`.
pub(super) fn directory() -> PathBuf {
    crate::root().join("tests/reference")
}

fn read(name: &str) -> Result<String> {
    let path = directory().join(name);
    fs::read_to_string(&path)
        .with_context(|| format!("cannot read {} (restore it from git)", path.display()))
}

/// Parses `table`, the text of a tab-separated reference file with a header line. The text is
/// small, so it is leaked in order that the rows can borrow from it.
fn rows(table: String) -> Result<Vec<Row>> {
    let table: &str = table.leak();
    let row = |line: &'static str| {
        let fields: Vec<_> = line.split('\t').collect();
        let [arguments, characters, first, last, sha256, _origin] = fields[..] else {
            bail!("expected six fields separated by tabs");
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
        .map(|line| {
            row(line).with_context(|| {
                format!("the reference row {line:?} is malformed (see tests/reference/README.md)")
            })
        })
        .collect()
}

/// Formats the first 10,000 digits of the decimal text `constant` as an OEIS b-file, with a line
/// "INDEX DIGIT" for each, and returns the SHA-256 of that file.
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
