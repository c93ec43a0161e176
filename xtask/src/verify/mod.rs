//! `cargo xtask verify`: runs the command and holds its output against other programs' results.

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

/// Ten times the published record, within 24 GiB.
const OWN_RECORD: Record = Record {
    places: 10_000_000_000,
    megabytes: 23_000,
};

#[derive(clap::Args)]
#[group(multiple = false)]
pub(crate) struct Options {
    /// Check every row, the constant by both series with 1 and 2 threads, and run the longest tests
    #[arg(long)]
    full: bool,
    /// Check only the rows that suit an emulator
    #[arg(long)]
    short: bool,
    /// Repeat the records: 10^9 and 10^10 places, F(10^10) and F(7·10^10)
    #[arg(long)]
    records: bool,
    /// Check your own digits of the constant (- is standard input)
    file: Option<PathBuf>,
}

pub(crate) fn run(options: &Options) -> Result<ExitCode> {
    let binet = Binet::release()?;
    let passed = match options {
        Options {
            file: Some(file), ..
        } => return check_file(&binet, file),
        Options { records: true, .. } => records(&binet)?,
        Options { full: true, .. } => check(&binet, Scope::Full)? & check_limits(),
        Options { short: true, .. } => check(&binet, Scope::Short)?,
        _ => check(&binet, Scope::Default)?,
    };
    Ok(if passed {
        ExitCode::SUCCESS
    } else {
        ExitCode::FAILURE
    })
}

/// Prints a line for each check in the scope, and tells whether all passed.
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

/// The libraries' tests that are too long for every run, and so are marked as ignored.
fn check_limits() -> bool {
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

fn records(binet: &Binet) -> Result<bool> {
    let records = reference::records()?;
    let published = records
        .iter()
        .find(|row| row.arguments.starts_with("constant"));
    let published = *published.context("no record of the constant is stored")?;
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
    let code = status
        .code()
        .with_context(|| format!("the command failed ({status})"))?;
    Ok(ExitCode::from(u8::try_from(code)?))
}

fn check_oeis(constant: &str) -> Result<()> {
    let found = reference::b_file_sha256(constant);
    ensure!(
        found == reference::OEIS_SHA256,
        "as a b-file their SHA-256 is {found}"
    );
    Ok(())
}

/// Runs a command line that should print what the row says.
fn check_row(binet: &Binet, line: &str, row: &Row) -> Result<Usage> {
    let words: Vec<_> = line.split_whitespace().collect();
    // With no hash, the middle of a whole term is held against the modular algorithm.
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

/// A run must keep to its `--max-memory`, which the rows give in MB.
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
        .context("the limit is not in MB")?
        .parse()?;
    let peak = usage.peak_memory;
    ensure!(
        peak <= megabytes * 1_000_000,
        "it took {peak} bytes of memory"
    );
    Ok(())
}

fn check_agreement(binet: &Binet, line: &str) -> Result<()> {
    let by = |method| binet.output(&format!("{line} --method {method}"));
    let series = by("series")?;
    ensure!(
        series.len() > reference::CONSTANT_LENGTH,
        "series printed too little"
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
            "{method} leaves series at place {}",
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
            failures => println!("{failures} of {} checks FAILED", self.checks),
        }
        self.failures == 0
    }
}
