//! `cargo xtask bench`: binet and its peers in turn on the same work, each run in a fresh process.

mod plot;
mod race;
mod suites;
mod table;

use crate::cross::examples::wasm_timer;
use crate::process::{self, cargo};
use anyhow::{Context, Result};
use clap::builder::PossibleValuesParser;
use race::{Lane, Timing};
use std::{
    env, fs,
    path::{Path, PathBuf},
    process::{Command, ExitCode},
};
use suites::{Entrant, Program, SUITES, Suite};

const PAGE: &str = "docs/performance.md";

#[derive(clap::Args)]
pub(crate) struct Options {
    /// [default: all]
    #[arg(value_parser = PossibleValuesParser::new(SUITES.iter().map(|suite| suite.name)))]
    suites: Vec<String>,
    /// Add FLINT and GMP. On Debian they need libgmp-dev libmpfr-dev autoconf automake libtool m4
    #[arg(long)]
    c_peers: bool,
    /// Leave out larger sizes, such as those over 1e7
    #[arg(long, value_name = "SIZE")]
    up_to: Option<f64>,
    /// Rewrite the tables and plots of docs/performance.md
    #[arg(long, requires = "c_peers", conflicts_with = "up_to")]
    save: bool,
}

pub(crate) fn run(options: &Options) -> Result<ExitCode> {
    let worker = build_worker(options.c_peers)?;
    let chosen = |suite: &&Suite| {
        options.suites.is_empty() || options.suites.iter().any(|name| name == suite.name)
    };
    for suite in SUITES.iter().filter(chosen) {
        println!("\n{}", suite.title);
        let timings = time(suite, &worker, options)?;
        if suite.plotted && !timings.is_empty() {
            let directory = crate::root().join(if options.save {
                "docs/performance"
            } else {
                "target/bench"
            });
            let path = directory.join(suite.name).with_extension("svg");
            fs::create_dir_all(directory)?;
            fs::write(&path, plot::svg(suite, &timings)?)?;
            println!("plot: {}", path.canonicalize()?.display());
        }
        if options.save {
            save(suite, &timings)?;
        }
    }
    Ok(ExitCode::SUCCESS)
}

/// A plain release build, as a user's project gets it.
fn build_worker(c_peers: bool) -> Result<PathBuf> {
    let mut build =
        cargo("build --release --manifest-path xtask/peers/Cargo.toml --target-dir target/peers");
    process::run(build.args(c_peers.then_some("--features=c-peers")))?;
    Ok(crate::root()
        .join("target/peers/release/binet-peers")
        .with_extension(env::consts::EXE_EXTENSION))
}

fn time(suite: &Suite, worker: &Path, options: &Options) -> Result<Vec<Timing>> {
    let needs_node = |entrant: &Entrant| matches!(entrant.program, Program::Node(_));
    let node = suite
        .entrants
        .iter()
        .any(needs_node)
        .then(wasm_timer)
        .transpose()?;
    let mut timings = Vec::new();
    for &size in suite
        .sizes
        .iter()
        .filter(|&&size| options.up_to.is_none_or(|limit| size <= limit))
    {
        let start = |Lane { name, threads }| {
            let entrant = suite.entrants.iter().find(|entrant| entrant.name == name);
            let (size, threads) = (size.to_string(), threads.to_string());
            let mut command = Command::new(worker);
            match entrant.context("a lane has no entrant")?.program {
                Program::Rust(library) | Program::C(library) => command
                    .env_remove("BINET_KERNEL")
                    .args([library, suite.job, &size, &threads]),
                Program::Portable => command
                    .env("BINET_KERNEL", "portable")
                    .args(["binet", suite.job, &size, &threads]),
                Program::Node(way) => {
                    let node = node.as_ref().context("the module was not built")?;
                    command = Command::new(node.get_program());
                    command.args(node.get_args()).args([way, &size])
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
        (suite.entrants.iter())
            .filter(move |entrant| size <= entrant.up_to && (threads == 1 || entrant.threaded))
            .filter(|entrant| c_peers || !matches!(entrant.program, Program::C(_)))
            .map(move |entrant| Lane {
                name: entrant.name,
                threads,
            })
    };
    suite.threads.iter().flat_map(at).collect()
}

/// Replaces the table that follows the suite's mark in the page.
fn save(suite: &Suite, timings: &[Timing]) -> Result<()> {
    let (path, mark) = (
        crate::root().join(PAGE),
        format!("<!-- bench {} -->\n", suite.name),
    );
    let page = fs::read_to_string(&path)?;
    let (before, rest) = page
        .split_once(&mark)
        .with_context(|| format!("{PAGE} lacks the line {mark}"))?;
    let after: String = rest
        .split_inclusive('\n')
        .skip_while(|line| line.starts_with('|'))
        .collect();
    Ok(fs::write(
        path,
        [before, &mark, &table::markdown(suite, timings), &after].concat(),
    )?)
}
