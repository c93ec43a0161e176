//! `cargo xtask ci`: runs all the checks that a change must pass. [`Step`] lists them, and the
//! script `.ci/run` installs the tools that they need.

mod api;
mod dependencies;
mod doc_examples;
mod features;
mod num_rational;

use crate::cross::{Depth, Target, examples::EXAMPLES, linux};
use crate::metadata::Metadata;
use crate::process::{self, cargo};
use crate::verify::{self, Binet, Scope};
use crate::{project, steps};
use anyhow::{Result, ensure};
use std::{
    fs,
    process::{Command, ExitCode},
};

/// The oldest version of num-bigint that binet supports.
const OLD_NUM_BIGINT: &str = "0.4.8";

/// The options of cargo that select the four library crates. They leave out the package `binet`, so
/// that the dependencies of its command are not built.
const LIBRARIES: &str = "--workspace --exclude xtask --exclude binet";

/// An option of cargo that lowers the optimisation level of `binet-arith`, for steps that run the
/// tests again with other settings. Full optimisation would take longer than those tests.
const QUICK_BUILD: &str = "--config=profile.dev.package.binet-arith.opt-level=1";

#[derive(clap::Args)]
pub(crate) struct Options {
    /// The checks to run [default: all]
    steps: Vec<Step>,
    /// Run all the steps except those named
    #[arg(long, value_name = "STEP", conflicts_with = "steps", num_args = 1..)]
    except: Vec<Step>,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Step {
    /// Check the formatting with rustfmt, also in the packages outside the workspace
    Format,
    /// Check that no dependency of a published crate uses C, is copyleft or needs a newer Rust
    Dependencies,
    /// Run `cargo check`, and clippy with warnings denied. Clippy also rejects code that needs more
    /// than the oldest supported Rust
    Lint,
    /// Check that the fuzz targets compile
    Fuzz,
    /// Run `cargo doc` and `cargo doc-internal`, with warnings denied
    Doc,
    /// Compile each example of the documentation in a project that depends only on `binet`
    DocExamples,
    /// Run `cargo test --workspace`
    Test,
    /// Check with cargo-semver-checks that the API is compatible with each release
    Api,
    /// Compare the command's output with reference values, as `cargo xtask verify` does
    Verify,
    /// Run clippy on each combination of features, and the releases' test programs with the feature
    /// `compact`
    Features,
    /// Test the libraries without `std` and with the oldest supported num-bigint, 0.4.8
    Minimal,
    /// Check the README's instructions for using binet together with num-rational
    NumRational,
    /// Test multiplication with NEON instructions on aarch64, under qemu
    Neon,
    /// Check the WebAssembly example, as `cargo xtask cross wasm --no-tests` does
    Wasm,
    /// Type-check the libraries for a Cortex-M0, as `cargo xtask cross thumbv6m --no-tests` does
    Thumbv6m,
}

pub(crate) fn run(options: &Options) -> Result<ExitCode> {
    let mut chosen = steps::chosen(options.steps.clone());
    chosen.retain(|step| !options.except.contains(step));
    Ok(steps::run(chosen, |step| match step {
        Step::Format => format(),
        Step::Dependencies => dependencies::check(crate::root()),
        Step::Lint => lint(),
        Step::Fuzz => fuzz(),
        Step::Doc => doc(),
        Step::DocExamples => doc_examples::check(),
        Step::Test => process::run(&mut cargo("test --workspace")),
        Step::Api => api::check(),
        Step::Verify => verify(),
        Step::Features => features::check(),
        Step::Minimal => minimal(),
        Step::NumRational => num_rational::check(),
        Step::Neon => linux::neon(),
        Step::Wasm => Target::Wasm.check(Depth::Verify),
        Step::Thumbv6m => Target::Thumbv6m.check(Depth::Verify),
    }))
}

fn format() -> Result<()> {
    process::run(&mut cargo("fmt --check --all"))?;
    for package in EXAMPLES.into_iter().chain(["xtask/fuzz", "xtask/peers"]) {
        process::run(&mut cargo(&format!(
            "fmt --check --manifest-path {package}/Cargo.toml"
        )))?;
    }
    Ok(())
}

fn lint() -> Result<()> {
    process::run(&mut cargo("check --workspace --all-features"))?;
    clippy("--workspace --all-targets --all-features")?;
    for example in EXAMPLES {
        clippy(&format!(
            "--release --manifest-path {example}/Cargo.toml --target-dir target/examples"
        ))?;
    }
    Ok(())
}

/// Checks that the fuzz targets compile. Their default feature is turned off, because it would
/// build libFuzzer, which is C++.
fn fuzz() -> Result<()> {
    let mut check = cargo("check --locked --no-default-features --target-dir target");
    process::run(check.arg("--manifest-path=xtask/fuzz/Cargo.toml"))
}

fn clippy(arguments: &str) -> Result<()> {
    process::run(&mut cargo(&format!(
        "clippy --quiet {arguments} -- --deny warnings"
    )))
}

/// Builds the public documentation, and then the one for contributors, which includes private
/// items. Any warning is an error.
fn doc() -> Result<()> {
    for command in ["doc --workspace --all-features --no-deps", "doc-internal"] {
        // `--config` adds to the rustdoc flags that the alias `doc-internal` sets. The variable
        // RUSTDOCFLAGS would replace them.
        process::run(cargo(command).arg("--config=build.rustdocflags=['--deny=warnings']"))?;
    }
    Ok(())
}

fn verify() -> Result<()> {
    ensure!(
        verify::check(&Binet::release()?, Scope::Default)?,
        verify::FAILED
    );
    Ok(())
}

/// Returns the cargo command that runs the libraries' integration tests without default features.
/// It leaves out the unit tests and the test programs named in `others`, such as `memory`, which
/// `cargo xtask ci test` covers.
fn library_tests(metadata: &Metadata) -> Command {
    let others = [
        "command",
        "layers",
        "locks",
        "released-files",
        "released-program",
        "serde",
        "memory",
    ];
    let mut tests = cargo(&format!("test --locked --quiet --no-fail-fast {LIBRARIES}"));
    // Without `std`, multiplication uses the kernel `portable` by default, so this tests it too.
    tests.args(["--no-default-features", "--features=serde,quickcheck"]);
    tests.arg(QUICK_BUILD).args(metadata.tests_except(&others));
    tests
}

/// Tests the libraries without `std` and with the oldest supported num-bigint. It works on a copy
/// of the workspace, so that the real `Cargo.lock` is not changed.
fn minimal() -> Result<()> {
    let directory = crate::root().join("target/minimal");
    let workspace = directory.join("workspace");
    if workspace.exists() {
        fs::remove_dir_all(&workspace)?;
    }
    project::copy_sources(crate::root(), &workspace)?;
    let update = cargo(&format!("update num-bigint --precise {OLD_NUM_BIGINT}"));
    for mut cargo in [update, library_tests(&Metadata::of(crate::root())?)] {
        process::run(
            cargo
                .current_dir(&workspace)
                .env("CARGO_TARGET_DIR", &directory),
        )?;
    }
    Ok(())
}
