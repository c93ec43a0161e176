//! `cargo xtask ci`: everything that a change must pass. `.ci/run` installs the tools for it.

mod dependencies;
mod features;

use crate::cross::{Depth, Target, examples::EXAMPLES};
use crate::process::{self, cargo};
use crate::verify::{self, Binet, Scope};
use anyhow::{Result, ensure};
use std::{fs, path::Path, process::ExitCode};

const OLD_NUM_BIGINT: &str = "0.4.8";

/// The four libraries, which need none of the command's dependencies.
const LIBRARIES: &str = "--workspace --exclude xtask --exclude binet";

#[derive(clap::Args)]
pub(crate) struct Options {
    /// [default: all]
    step: Option<Step>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Step {
    /// rustfmt, on the packages outside the workspace too
    Format,
    /// No C and no copyleft under the published crates
    Dependencies,
    /// `cargo check`, and clippy with warnings denied
    Lint,
    /// `cargo doc` with warnings denied
    Doc,
    /// `cargo test --workspace`
    Test,
    /// `cargo xtask verify`
    Verify,
    /// Every combination of features, and the tests without `std`
    Features,
    /// The libraries' tests on num-bigint 0.4.8
    OldNumBigint,
    /// `cargo xtask cross armv7 --no-tests`
    Armv7,
    /// `cargo xtask cross wasm`
    Wasm,
    /// `cargo xtask cross thumbv6m`
    Thumbv6m,
}

pub(crate) fn run(options: &Options) -> Result<ExitCode> {
    Ok(crate::steps::run(options.step, |step| match step {
        Step::Format => format(),
        Step::Dependencies => dependencies::check(crate::root()),
        Step::Lint => lint(),
        Step::Doc => doc(),
        Step::Test => process::run(&mut cargo("test --workspace")),
        Step::Verify => verify(),
        Step::Features => features::check(),
        Step::OldNumBigint => old_num_bigint(),
        Step::Armv7 => Target::Armv7.check(Depth::Verify),
        Step::Wasm => Target::Wasm.check(Depth::Verify),
        Step::Thumbv6m => Target::Thumbv6m.check(Depth::Verify),
    }))
}

fn format() -> Result<()> {
    process::run(&mut cargo("fmt --check --all"))?;
    for package in EXAMPLES.into_iter().chain(["xtask/peers"]) {
        process::run(&mut cargo(&format!(
            "fmt --check --manifest-path {package}/Cargo.toml"
        )))?;
    }
    Ok(())
}

fn lint() -> Result<()> {
    process::run(&mut cargo("check --workspace"))?;
    clippy("--workspace --all-targets --all-features")?;
    for example in EXAMPLES {
        clippy(&format!(
            "--release --manifest-path {example}/Cargo.toml --target-dir target/examples"
        ))?;
    }
    Ok(())
}

fn clippy(arguments: &str) -> Result<()> {
    process::run(&mut cargo(&format!(
        "clippy --quiet {arguments} -- --deny warnings"
    )))
}

fn doc() -> Result<()> {
    process::run(
        cargo("doc --workspace --all-features --no-deps").env("RUSTDOCFLAGS", "--deny warnings"),
    )
}

fn verify() -> Result<()> {
    ensure!(
        verify::check(&Binet::release()?, Scope::Default)?,
        "verify failed"
    );
    Ok(())
}

/// Works on a copy of the workspace, so that its own lock file is never touched.
fn old_num_bigint() -> Result<()> {
    let directory = crate::root().join("target/old-num-bigint");
    let workspace = directory.join("workspace");
    if workspace.exists() {
        fs::remove_dir_all(&workspace)?;
    }
    copy_sources(crate::root(), &workspace)?;
    for arguments in [
        format!("update num-bigint --precise {OLD_NUM_BIGINT}"),
        format!("test --locked --quiet --no-fail-fast {LIBRARIES}"),
    ] {
        let mut cargo = cargo(&arguments);
        process::run(
            cargo
                .current_dir(&workspace)
                .env("CARGO_TARGET_DIR", &directory),
        )?;
    }
    Ok(())
}

fn copy_sources(from: &Path, to: &Path) -> Result<()> {
    fs::create_dir_all(to)?;
    for entry in fs::read_dir(from)? {
        let name = entry?.file_name();
        let (from, to) = (from.join(&name), to.join(&name));
        if from.is_file() {
            fs::copy(from, to)?;
        } else if name != "target" && name != ".git" {
            copy_sources(&from, &to)?;
        }
    }
    Ok(())
}
