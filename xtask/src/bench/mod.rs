//! `cargo xtask bench`: times binet and its *peers*, the libraries that it is compared with.
//!
//! 1. [`suites`] lists the benchmarks. Each is a [`Suite`]: one computation, the input sizes at
//!    which it is timed, and the implementations that compute it.
//! 2. [`worker`] builds the program in `xtask/peers`. One process of that program times one library
//!    at one size.
//! 3. [`rounds`] runs the implementations alternately, and keeps the best time of each. The first
//!    implementation, normally binet, is also timed under a second name, as the *control*. The two
//!    times should be equal, so their ratio shows how noisy the machine was.
//! 4. [`table`], [`summary`] and [`plot`] format the timings, and [`page`] inserts the tables into
//!    the text of `docs/performance.md`.
//!
//! [`weight`] is a separate measurement, of build time and program size.

mod page;
mod plot;
mod rounds;
mod suite;
mod suites;
mod summary;
mod table;
mod weight;
mod worker;

use crate::cross::examples::wasm_timer;
use crate::process;
use anyhow::{Context, Result};
use clap::builder::PossibleValuesParser;
use page::Page;
use rounds::{CONTROL, Config, Timing};
use std::{
    fs,
    process::{Command, ExitCode},
    time::Instant,
};
use suite::{Implementation, Program, Suite};
use suites::SUITES;
use worker::Worker;

/// The smallest input size, in a suite's own unit (such as bits or decimal places), that is also
/// timed with several threads. Smaller inputs gain nothing from a second thread.
const LEAST_THREADED_SIZE: f64 = 1e6;

#[derive(clap::Args)]
pub(crate) struct Options {
    /// The benchmarks to run. A suite times one computation at several input sizes, except that
    /// `weight` measures build time and program size [default: all]
    #[arg(value_parser = PossibleValuesParser::new(SUITES.iter().map(|suite| suite.name).chain([weight::NAME])))]
    suites: Vec<String>,
    /// Also time the C libraries FLINT and GMP. On Debian they need the packages libgmp-dev
    /// libmpfr-dev autoconf automake libtool m4
    #[arg(long)]
    c_peers: bool,
    /// Skip input sizes above SIZE, such as 1e7. A size is an index, or a number of bits, decimal
    /// places, terms or coefficients, depending on the suite
    #[arg(long, value_name = "SIZE")]
    up_to: Option<f64>,
    /// Skip input sizes below SIZE
    #[arg(long, value_name = "SIZE")]
    from: Option<f64>,
    /// Also time binet as it was at COMMIT, such as a release. Those times are printed with the
    /// name "earlier", and are not written to any file
    #[arg(long, value_name = "COMMIT")]
    against: Option<String>,
    /// Write the results into the manual in docs/. Without this option they go into copies of its
    /// pages in target/bench/
    #[arg(long, requires = "c_peers", conflicts_with_all = ["from", "up_to"])]
    save: bool,
}

pub(crate) fn run(options: &Options) -> Result<ExitCode> {
    let worker = Worker::build(options.c_peers)?;
    let earlier = options
        .against
        .as_deref()
        .map(Worker::build_at)
        .transpose()?;
    let directory = crate::root().join(if options.save { "docs" } else { "target/bench" });
    let path = directory.join("performance.md");
    fs::create_dir_all(directory.join("performance"))?;
    let mut page = Page(fs::read_to_string(
        crate::root().join("docs/performance.md"),
    )?);
    let machine = worker.machine()?;
    println!("{machine}");
    page.set_machine(&machine)?;

    let is_chosen =
        |name| options.suites.is_empty() || options.suites.iter().any(|chosen| chosen == name);
    for suite in SUITES.iter().filter(|suite| is_chosen(suite.name)) {
        println!("\n{}", suite.title);
        let started = Instant::now();
        let timings = time(suite, &worker, earlier.as_ref(), options)?;
        if timings.is_empty() {
            continue;
        }
        let line = |comparison| summary::line(suite, comparison, &timings);
        let lines: String = suite.comparisons.iter().filter_map(line).collect();
        println!("{lines}{} took {:.0?}", suite.name, started.elapsed());
        page.set_suite(suite, &timings)?;
        fs::write(&path, &page.0)?;
        if suite.plotted {
            let plot = directory.join(format!("performance/{}.svg", suite.name));
            fs::write(plot, plot::svg(suite, &timings)?)?;
        }
    }
    if is_chosen(weight::NAME) {
        let table = weight::table()?;
        println!("\n{table}");
        let mut page = Page(fs::read_to_string(crate::root().join("docs/embedding.md"))?);
        page.set_machine(&machine)?;
        page.set(weight::NAME, &table)?;
        fs::write(directory.join("embedding.md"), page.0)?;
    }
    println!("\nThe figures are in {}", directory.display());
    Ok(ExitCode::SUCCESS)
}

/// Times the benchmark `suite` at each input size that `options` allows, and prints the timings as
/// they arrive. `earlier` is the timing program for the commit named by `--against`, if any.
fn time(
    suite: &Suite,
    worker: &Worker,
    earlier: Option<&Worker>,
    options: &Options,
) -> Result<Vec<Timing>> {
    let implementations = implementations(suite, options);
    let needs_node =
        |implementation: &Implementation| matches!(implementation.program, Program::Node(_));
    let node = (implementations.iter().any(needs_node).then(wasm_timer)).transpose()?;
    let chosen = options.from.unwrap_or(0.0)..=options.up_to.unwrap_or(f64::INFINITY);
    let mut timings = Vec::new();
    for size in (suite.sizes.list().into_iter()).filter(|size| chosen.contains(size)) {
        let start = |Config { name, threads }| {
            let implementation = implementations
                .iter()
                .find(|implementation| implementation.name == name);
            let (size, threads) = (size.to_string(), threads.to_string());
            let mut command = worker.command();
            match implementation
                .context("bug in xtask: `configs` named an unknown implementation")?
                .program
            {
                Program::Rust(library) | Program::C(library) => {
                    command.args([library, suite.job, &size, &threads])
                }
                Program::Kernel(kernel) => command
                    .env("BINET_KERNEL", kernel)
                    .args(["binet", suite.job, &size, &threads]),
                Program::Earlier => {
                    command = earlier
                        .context("bug in xtask: the commit of --against was not built")?
                        .command();
                    command.args(["binet", suite.job, &size, &threads])
                }
                Program::Node(way) => {
                    let node = node
                        .as_ref()
                        .context("bug in xtask: the WebAssembly example was not built")?;
                    command = Command::new(node.get_program());
                    command.args(node.get_args()).args([way, &size, suite.job])
                }
            };
            process::output(&mut command)
        };
        let row =
            rounds::time_in_rounds(size, &configs(&implementations, suite.threads, size), start)?;
        print!("{}", table::lines(&row));
        timings.extend(row);
    }
    Ok(timings)
}

/// Returns the implementations to time for the benchmark `suite`:
///
/// - those that the suite lists, without the C libraries unless `--c-peers` was given;
/// - the control, which is a repeat of the first implementation and shows the timing noise;
/// - binet at the commit named by `--against`, if any, provided that the suite supports it.
fn implementations(suite: &Suite, options: &Options) -> Vec<Implementation> {
    let mut implementations = suite.implementations.to_vec();
    implementations.retain(|implementation| {
        options.c_peers || !matches!(implementation.program, Program::C(_))
    });
    let ours = implementations[0].program;
    implementations.push(Implementation::new(CONTROL, ours));
    if options.against.is_some()
        && matches!(ours, Program::Rust("binet"))
        && suite.works_on_releases
    {
        implementations
            .push(Implementation::new("earlier", Program::Earlier).threaded_up_to(f64::INFINITY));
    }
    implementations
}

/// Returns the combinations of an implementation and a thread count that are timed at the input
/// size `size`.
fn configs(implementations: &[Implementation], threads: &[usize], size: f64) -> Vec<Config> {
    let at = |&threads: &usize| {
        let is_threaded = move |implementation: &Implementation| {
            (LEAST_THREADED_SIZE..=implementation.threaded_up_to).contains(&size)
        };
        (implementations.iter())
            .filter(move |implementation| {
                size <= implementation.up_to && (threads == 1 || is_threaded(implementation))
            })
            .map(move |implementation| Config {
                name: implementation.name,
                threads,
            })
    };
    threads.iter().flat_map(at).collect()
}
