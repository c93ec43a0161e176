//! `cargo xtask ci`: everything that a change must pass. `.ci/run` installs the tools for it.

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

const OLD_NUM_BIGINT: &str = "0.4.8";

/// The four libraries, which need none of the command's dependencies.
const LIBRARIES: &str = "--workspace --exclude xtask --exclude binet";

/// Optimising the kernels in full would take longer than a second run of the tests.
const QUICK_BUILD: &str = "--config=profile.dev.package.binet-arith.opt-level=1";

#[derive(clap::Args)]
pub(crate) struct Options {
    /// [default: all]
    steps: Vec<Step>,
    /// Leave out these steps
    #[arg(long, value_name = "STEP", conflicts_with = "steps", num_args = 1..)]
    except: Vec<Step>,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Step {
    /// rustfmt, on the packages outside the workspace too
    Format,
    /// No C, no copyleft and nothing that needs a newer Rust under the published crates
    Dependencies,
    /// `cargo check`, and clippy with warnings denied, which also holds the code to the oldest Rust
    Lint,
    /// `cargo check` of the fuzz targets
    Fuzz,
    /// `cargo doc` and `cargo doc-internal`, with warnings denied
    Doc,
    /// Each example of the documentation, in a project that depends only on `binet`
    DocExamples,
    /// `cargo test --workspace`
    Test,
    /// cargo-semver-checks against each released commit
    Api,
    /// `cargo xtask verify`
    Verify,
    /// Clippy on the combinations of features, and the released programs with `compact`
    Features,
    /// The libraries' tests on the least that they take: no `std`, and num-bigint 0.4.8
    Minimal,
    /// The README's way to share num-bigint with num-rational
    NumRational,
    /// The tests of the products on aarch64, under qemu
    Neon,
    /// `cargo xtask cross wasm --no-tests`
    Wasm,
    /// `cargo xtask cross thumbv6m --no-tests`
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

/// Without its default feature the package leaves out libFuzzer, which is C++.
fn fuzz() -> Result<()> {
    let mut check = cargo("check --locked --no-default-features --target-dir target");
    process::run(check.arg("--manifest-path=xtask/fuzz/Cargo.toml"))
}

fn clippy(arguments: &str) -> Result<()> {
    process::run(&mut cargo(&format!(
        "clippy --quiet {arguments} -- --deny warnings"
    )))
}

/// Builds the users' documentation and then the contributors', each with warnings denied.
fn doc() -> Result<()> {
    for command in ["doc --workspace --all-features --no-deps", "doc-internal"] {
        // Unlike RUSTDOCFLAGS, this adds to the flags of the alias `doc-internal`.
        process::run(cargo(command).arg("--config=build.rustdocflags=['--deny=warnings']"))?;
    }
    Ok(())
}

fn verify() -> Result<()> {
    ensure!(
        verify::check(&Binet::release()?, Scope::Default)?,
        "verify failed"
    );
    Ok(())
}

/// The libraries' tests of their public API. Their unit tests and their memory are left to the step `test`.
fn library_tests(metadata: &Metadata) -> Command {
    let others = [
        "command",
        "layers",
        "released-files",
        "released-program",
        "serde",
        "memory",
    ];
    let mut tests = cargo(&format!("test --locked --quiet --no-fail-fast {LIBRARIES}"));
    // Without `std` the portable kernel is the default.
    tests.args(["--no-default-features", "--features=serde,quickcheck"]);
    tests.arg(QUICK_BUILD).args(metadata.tests_except(&others));
    tests
}

/// Works on a copy of the workspace, so that its own lock file is never touched.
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
