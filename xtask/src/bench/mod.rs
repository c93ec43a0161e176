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
use race::{Lane, Timing};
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
    /// Rewrite the figures in docs, and not copies of those pages in target/bench
    #[arg(long, requires = "c_peers", conflicts_with = "up_to")]
    save: bool,
}

pub(crate) fn run(options: &Options) -> Result<ExitCode> {
    let worker = Worker::build(options.c_peers)?;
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
        let timings = time(suite, &worker, options)?;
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

fn time(suite: &Suite, worker: &Worker, options: &Options) -> Result<Vec<Timing>> {
    let needs_node = |entrant: &Entrant| matches!(entrant.program, Program::Node(_));
    let needs_node = suite.entrants.iter().any(needs_node);
    let node = needs_node.then(wasm_timer).transpose()?;
    let mut sizes = suite.sizes.list();
    sizes.retain(|&size| options.up_to.is_none_or(|limit| size <= limit));
    let mut timings = Vec::new();
    for size in sizes {
        let start = |Lane { name, threads }| {
            let entrant = suite.entrants.iter().find(|entrant| entrant.name == name);
            let (size, threads) = (size.to_string(), threads.to_string());
            let mut command = worker.command();
            match entrant.context("a lane has no entrant")?.program {
                Program::Rust(library) | Program::C(library) => {
                    command.args([library, suite.job, &size, &threads])
                }
                Program::Portable => command
                    .env("BINET_KERNEL", "portable")
                    .args(["binet", suite.job, &size, &threads]),
                Program::Node(way) => {
                    let node = node.as_ref().context("the module was not built")?;
                    command = Command::new(node.get_program());
                    command.args(node.get_args()).args([way, &size, suite.job])
                }
            };
            process::output(&mut command)
        };
        let row = race::race(size, &lanes(suite, size, options.c_peers), start)?;
        print!("{}", table::lines(&row));
        timings.extend(row);
    }
    Ok(timings)
}

fn lanes(suite: &Suite, size: f64, c_peers: bool) -> Vec<Lane> {
    let at = |&threads: &usize| {
        let can_share =
            move |entrant: &Entrant| (LEAST_THREADED_SIZE..=entrant.threaded_up_to).contains(&size);
        (suite.entrants.iter())
            .filter(move |entrant| size <= entrant.up_to && (threads == 1 || can_share(entrant)))
            .filter(|entrant| c_peers || !matches!(entrant.program, Program::C(_)))
            .map(move |entrant| Lane {
                name: entrant.name,
                threads,
            })
    };
    suite.threads.iter().flat_map(at).collect()
}
