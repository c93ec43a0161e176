//! `cargo xtask bench`: binet and its peers in turn on the same work, each run in a fresh process.

mod page;
mod plot;
mod race;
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
use race::{CONTROL, Lane, Timing};
use std::{
    fs,
    process::{Command, ExitCode},
    time::Instant,
};
use suite::{Entrant, Program, Suite};
use suites::SUITES;
use worker::Worker;

/// Shorter work gains nothing from a second thread.
const LEAST_THREADED_SIZE: f64 = 1e6;

#[derive(clap::Args)]
pub(crate) struct Options {
    /// [default: all]
    #[arg(value_parser = PossibleValuesParser::new(SUITES.iter().map(|suite| suite.name).chain([weight::NAME])))]
    suites: Vec<String>,
    /// Add FLINT and GMP. On Debian they need libgmp-dev libmpfr-dev autoconf automake libtool m4
    #[arg(long)]
    c_peers: bool,
    /// Leave out larger sizes, such as those over 1e7
    #[arg(long, value_name = "SIZE")]
    up_to: Option<f64>,
    /// Leave out smaller sizes
    #[arg(long, value_name = "SIZE")]
    from: Option<f64>,
    /// Add binet as it was at this commit, such as a release, in the lines that are printed
    #[arg(long, value_name = "COMMIT")]
    against: Option<String>,
    /// Rewrite the figures in docs, and not copies of those pages in target/bench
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
        let line = |claim| summary::line(suite, claim, &timings);
        let lines: String = suite.claims.iter().filter_map(line).collect();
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

fn time(
    suite: &Suite,
    worker: &Worker,
    earlier: Option<&Worker>,
    options: &Options,
) -> Result<Vec<Timing>> {
    let entrants = entrants(suite, options);
    let needs_node = |entrant: &Entrant| matches!(entrant.program, Program::Node(_));
    let node = (entrants.iter().any(needs_node).then(wasm_timer)).transpose()?;
    let chosen = options.from.unwrap_or(0.0)..=options.up_to.unwrap_or(f64::INFINITY);
    let mut timings = Vec::new();
    for size in (suite.sizes.list().into_iter()).filter(|size| chosen.contains(size)) {
        let start = |Lane { name, threads }| {
            let entrant = entrants.iter().find(|entrant| entrant.name == name);
            let (size, threads) = (size.to_string(), threads.to_string());
            let mut command = worker.command();
            match entrant.context("a lane has no entrant")?.program {
                Program::Rust(library) | Program::C(library) => {
                    command.args([library, suite.job, &size, &threads])
                }
                Program::Kernel(kernel) => command
                    .env("BINET_KERNEL", kernel)
                    .args(["binet", suite.job, &size, &threads]),
                Program::Earlier => {
                    command = earlier.context("the commit was not built")?.command();
                    command.args(["binet", suite.job, &size, &threads])
                }
                Program::Node(way) => {
                    let node = node.as_ref().context("the module was not built")?;
                    command = Command::new(node.get_program());
                    command.args(node.get_args()).args([way, &size, suite.job])
                }
            };
            process::output(&mut command)
        };
        let row = race::race(size, &lanes(&entrants, suite.threads, size), start)?;
        print!("{}", table::lines(&row));
        timings.extend(row);
    }
    Ok(timings)
}

/// The suite's entrants that are built, the control, and the earlier commit if it can do the job.
fn entrants(suite: &Suite, options: &Options) -> Vec<Entrant> {
    let mut entrants = suite.entrants.to_vec();
    entrants.retain(|entrant| options.c_peers || !matches!(entrant.program, Program::C(_)));
    let ours = entrants[0].program;
    entrants.push(Entrant::new(CONTROL, ours));
    if options.against.is_some() && matches!(ours, Program::Rust("binet")) && suite.is_released {
        entrants.push(Entrant::new("earlier", Program::Earlier).threaded_up_to(f64::INFINITY));
    }
    entrants
}

fn lanes(entrants: &[Entrant], threads: &[usize], size: f64) -> Vec<Lane> {
    let at = |&threads: &usize| {
        let can_share =
            move |entrant: &Entrant| (LEAST_THREADED_SIZE..=entrant.threaded_up_to).contains(&size);
        (entrants.iter())
            .filter(move |entrant| size <= entrant.up_to && (threads == 1 || can_share(entrant)))
            .map(move |entrant| Lane {
                name: entrant.name,
                threads,
            })
    };
    threads.iter().flat_map(at).collect()
}
