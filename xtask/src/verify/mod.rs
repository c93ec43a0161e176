//! `cargo xtask verify`: runs the `binet` command and compares its output with other programs'
//! results.
//!
//! [`reference`](mod@reference) reads those results from the tables in `tests/reference`, where
//! each [`Row`] describes the output of one command line. [`plan`] chooses the rows and the options
//! to run them with. [`command`] runs binet, and [`summary`] checks the output as it arrives,
//! without storing it. [`beyond`] checks a result that is longer than any reference.
//!
//! "The constant" is the reciprocal Fibonacci constant, Σ 1/F(n).

mod beyond;
mod command;
mod plan;
mod reference;
mod summary;
#[cfg(test)]
mod tests;

pub(crate) use command::Binet;
pub(crate) use plan::Scope;
pub(crate) use reference::is_reference;

use crate::process;
use anyhow::{Context, Result, ensure};
use beyond::Record;
use command::Usage;
use reference::Row;
use std::{
    path::{Path, PathBuf},
    process::ExitCode,
};
use summary::Summary;

/// binet's longest computation of the reciprocal Fibonacci constant. It has ten times as many
/// places as the published record, and fits a machine with 24 GiB of memory.
const OWN_RECORD: Record = Record {
    places: 10_000_000_000,
    megabytes: 23_000,
};

/// The error message for a step of `cargo xtask ci` or `cross` in which [`check`] found a failure.
pub(crate) const FAILED: &str =
    "binet failed a check against the reference values; see the FAIL lines above";

#[derive(clap::Args)]
#[group(multiple = false)]
pub(crate) struct Options {
    /// Check every result in tests/reference/results.tsv, the long ones with both 1 and 2 threads,
    /// and run the tests that are too slow for `cargo test`
    #[arg(long)]
    full: bool,
    /// Check only the short results, which are quick enough under an emulator
    #[arg(long)]
    short: bool,
    /// Repeat the record computations: 10^9 and 10^10 places of the reciprocal Fibonacci constant,
    /// F(10^10) and F(7·10^10). This needs 24 GiB of memory
    #[arg(long)]
    records: bool,
    /// Check only the digits of the reciprocal Fibonacci constant in FILE (- is standard input)
    file: Option<PathBuf>,
}

pub(crate) fn run(options: &Options) -> Result<ExitCode> {
    let binet = Binet::release()?;
    let passed = match options {
        Options {
            file: Some(file), ..
        } => return check_file(&binet, file),
        Options { records: true, .. } => records(&binet)?,
        Options { full: true, .. } => check(&binet, Scope::Full)? & run_slow_tests(),
        Options { short: true, .. } => check(&binet, Scope::Short)?,
        _ => check(&binet, Scope::Default)?,
    };
    Ok(if passed {
        ExitCode::SUCCESS
    } else {
        ExitCode::FAILURE
    })
}

/// Runs the command `binet` on the reference cases that `scope` selects, and prints a line for each
/// check. Returns whether all checks passed.
pub(crate) fn check(binet: &Binet, scope: Scope) -> Result<bool> {
    let mut report = Report::default();
    let oeis = check_oeis(&reference::constant()?).map(|()| String::new());
    report.add("the stored 10,000 places are those of OEIS A079586", oeis);
    for row in reference::results()? {
        for line in scope.command_lines(&row) {
            report.add(&line, check_row(binet, &line, &row).map(describe));
        }
    }
    let line = format!("constant --digits {}", scope.places_for_agreement());
    let agreement = check_agreement(binet, &line).map(|()| String::new());
    report.add(
        &format!("{line}: series, gosper and lambert agree"),
        agreement,
    );
    Ok(report.finish())
}

/// Runs the libraries' tests that are marked `#[ignore]` because they are too slow for an ordinary
/// `cargo test`. Returns whether all passed.
fn run_slow_tests() -> bool {
    let mut report = Report::default();
    for (name, tests) in [
        ("both transforms at their limits", "binet-arith --lib"),
        (
            "every product in the ring over i8",
            "binet-ring --release --test ring",
        ),
    ] {
        let mut tests = process::cargo(&format!("test --quiet --package {tests} -- --ignored"));
        report.add(name, process::run(&mut tests).map(|()| String::new()));
    }
    report.finish()
}

/// Runs the record computations: those in `tests/reference/records.tsv`, and then `OWN_RECORD`.
/// Returns whether all checks passed.
fn records(binet: &Binet) -> Result<bool> {
    let records = reference::records()?;
    let published = records
        .iter()
        .find(|row| row.arguments.starts_with("constant"));
    let published = *published.context(
        "tests/reference/records.tsv has no row for `constant`; restore the file from git",
    )?;
    let mut report = Report::default();
    for row in records {
        report.add(
            row.arguments,
            check_row(binet, row.arguments, &row).map(describe),
        );
    }
    let outcome = OWN_RECORD.run(binet, &published).inspect(|outcome| {
        println!("binet's own last places: {}", outcome.last_places);
        println!("binet's own SHA-256: {}", outcome.sha256);
    });
    report.add(
        &OWN_RECORD.line(),
        outcome.map(|outcome| describe(outcome.usage)),
    );
    Ok(report.finish())
}

fn check_file(binet: &Binet, file: &Path) -> Result<ExitCode> {
    let status = binet
        .command()
        .args(["constant", "--check"])
        .arg(file)
        .status()?;
    let code = status.code().with_context(|| {
        format!("binet was stopped ({status}); if memory ran out, free some and try again")
    })?;
    Ok(ExitCode::from(u8::try_from(code)?))
}

fn check_oeis(constant: &str) -> Result<()> {
    let found = reference::b_file_sha256(constant);
    ensure!(
        found == reference::OEIS_SHA256,
        "tests/reference/constant.txt does not have the OEIS's digits (as a b-file, its SHA-256 is \
         {found}); restore the file from git"
    );
    Ok(())
}

/// Runs `binet` with the arguments `line`, and checks its output against the reference values in
/// `row`. Returns the time and memory that it took.
fn check_row(binet: &Binet, line: &str, row: &Row) -> Result<Usage> {
    let words: Vec<_> = line.split_whitespace().collect();
    // Without a reference hash, only the two ends of a long F(n) or L(n) are known. The digits
    // between them are checked modulo three primes, against binet's separate algorithm for `--mod`.
    let term = matches!(words[0], "fib" | "lucas") && row.sha256.is_none() && row.characters > 100;
    let mut summary = if term {
        Summary::with_residues()
    } else {
        Summary::with_hash()
    };
    let usage = binet.stream(line, &mut summary)?;

    if plan::is_plain_constant(line) {
        summary.check_places(&reference::constant()?)?;
    }
    summary.check_row(row)?;
    summary.check_residues(|prime| {
        let line = format!("{} {} --mod {prime}", words[0], words[1]);
        Ok(binet.output(&line)?.trim_end().parse()?)
    })?;
    check_memory(&words, usage)?;
    Ok(usage)
}

/// Checks that the peak memory in `usage` is within the `--max-memory` of the command line `words`,
/// if it has that option. The limit must be written in MB.
fn check_memory(words: &[&str], usage: Usage) -> Result<()> {
    let Some(limit) = words
        .iter()
        .skip_while(|&&word| word != "--max-memory")
        .nth(1)
    else {
        return Ok(());
    };
    let megabytes: u64 = limit
        .strip_suffix("MB")
        .context("--max-memory is not in MB; write it like 5000MB in the reference table")?
        .parse()?;
    let peak = usage.peak_memory;
    ensure!(
        peak <= megabytes * 1_000_000,
        "binet used {peak} bytes of memory, which is more than its --max-memory of {limit}"
    );
    Ok(())
}

/// Checks that the `constant` command line `line` prints equal digits with the methods `series`,
/// `gosper` and `lambert`.
fn check_agreement(binet: &Binet, line: &str) -> Result<()> {
    let by = |method| binet.output(&format!("{line} --method {method}"));
    let series = by("series")?;
    ensure!(
        series.len() > reference::CONSTANT_LENGTH,
        "--method series printed only {} bytes, fewer than the places requested",
        series.len()
    );
    for method in ["gosper", "lambert"] {
        let other = by(method)?;
        let same = series
            .bytes()
            .zip(other.bytes())
            .take_while(|(x, y)| x == y)
            .count();
        ensure!(
            other == series,
            "{method} differs from series at place {}",
            same.saturating_sub(1)
        );
    }
    Ok(())
}

fn describe(usage: Usage) -> String {
    format!(
        "{:8.2} s {:6} MB",
        usage.time.as_secs_f64(),
        usage.peak_memory.div_ceil(1_000_000)
    )
}

/// Prints the outcome of each check, and counts the checks and the failures.
#[derive(Default)]
struct Report {
    checks: usize,
    failures: usize,
}

impl Report {
    fn add(&mut self, name: &str, outcome: Result<String>) {
        self.checks += 1;
        match outcome {
            Ok(cost) => println!("ok   {cost:20}  {name}"),
            Err(error) => {
                self.failures += 1;
                println!("FAIL {name}: {error:#}");
            }
        }
    }

    fn finish(self) -> bool {
        match self.failures {
            0 => println!("all {} checks passed", self.checks),
            failures => println!(
                "{failures} of {} checks FAILED. To investigate a failed command line, run `binet` \
                 with those arguments in tests/reference",
                self.checks
            ),
        }
        self.failures == 0
    }
}
