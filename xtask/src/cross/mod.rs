//! `cargo xtask cross`: builds binet for other platforms, and tests it on those that can be
//! emulated.
//!
//! [`Target`] lists the platforms. [`toolchain`] finds a compiler for a platform, and [`linux`],
//! [`windows`] and [`examples`] hold the checks.

pub(crate) mod examples;
pub(crate) mod linux;
mod toolchain;
mod windows;

use crate::{process, steps};
use anyhow::{Result, ensure};
use clap::ValueEnum;
use std::process::{Command, ExitCode};
use toolchain::{Library, Toolchain};

#[derive(clap::Args)]
pub(crate) struct Options {
    /// The platform to check [default: all]
    target: Option<Target>,
    /// Do a quicker check. Under qemu or wine, run `verify --short` but not the tests. For
    /// WebAssembly, build only with SIMD. For thumbv6m and riscv32, only type-check the libraries
    #[arg(long)]
    no_tests: bool,
}

/// How thoroughly `cargo xtask cross` checks a platform.
#[derive(Clone, Copy)]
pub(crate) enum Depth {
    /// The quick check of `--no-tests`. On an emulated platform, it only compares the command's
    /// output with reference values.
    Verify,
    /// The full check. On an emulated platform, it runs the tests and then compares the command's
    /// output with reference values.
    Tests,
}

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum Target {
    /// Big-endian Linux: run the tests and `verify --short` under qemu
    #[value(alias = "s390x-unknown-linux-gnu")]
    S390x,
    /// 32-bit Arm Linux: run the tests and `verify --short` under qemu, and check that results too
    /// large for the address space are refused
    #[value(alias = "armv7-unknown-linux-gnueabihf")]
    Armv7,
    /// 64-bit Arm Linux: run the tests and `verify --short` under qemu, and check that NEON
    /// instructions are used
    #[value(alias = "aarch64-unknown-linux-gnu")]
    Aarch64,
    /// WebAssembly: run the example under Node.js, with and without SIMD, and check the module's
    /// size
    #[value(alias = "wasm32-unknown-unknown")]
    Wasm,
    /// WebAssembly in a browser: test the example's web page in headless Chromium
    Page,
    /// Cortex-M3: run the example under qemu, and check its size in flash memory
    #[value(alias = "thumbv7m-none-eabi")]
    Thumbv7m,
    /// Cortex-M0, which has no atomic read-modify-write instructions: check that the libraries
    /// build
    #[value(alias = "thumbv6m-none-eabi")]
    Thumbv6m,
    /// 32-bit RISC-V without an operating system: check that the libraries build
    #[value(alias = "riscv32imac-unknown-none-elf")]
    Riscv32,
    /// x86-64 without AVX2: run the ordinary release binary under qemu
    NoAvx2,
    /// Windows: run the command's tests and `verify --short` under wine
    #[value(alias = "x86_64-pc-windows-gnu")]
    Windows,
    /// macOS: run `cargo check` on the published crates
    #[value(alias = "aarch64-apple-darwin")]
    Macos,
}

pub(crate) fn run(options: &Options) -> Result<ExitCode> {
    let depth = if options.no_tests {
        Depth::Verify
    } else {
        Depth::Tests
    };
    Ok(steps::run(steps::chosen(options.target), |target| {
        target.check(depth)
    }))
}

impl Target {
    pub(crate) fn check(self, depth: Depth) -> Result<()> {
        match self {
            Self::S390x => linux::s390x(depth),
            Self::Armv7 => linux::armv7(depth),
            Self::Aarch64 => linux::aarch64(depth),
            Self::Wasm => examples::wasm(depth),
            Self::Page => examples::page(),
            Self::Thumbv7m => examples::cortex_m(),
            Self::Thumbv6m => build_libraries("thumbv6m-none-eabi", depth),
            Self::Riscv32 => build_libraries("riscv32imac-unknown-none-elf", depth),
            Self::NoAvx2 => linux::no_avx2(),
            Self::Windows => windows::check(depth),
            Self::Macos => check_crates("aarch64-apple-darwin"),
        }
    }
}

/// Builds the libraries without `std` for the target `triple`, or only type-checks them if `depth`
/// is `Verify`. Building the crate `binet` is enough, because it depends on the other four.
fn build_libraries(triple: &'static str, depth: Depth) -> Result<()> {
    let toolchain = Toolchain::find(triple, Library::Alloc)?;
    let verb = match depth {
        Depth::Verify => "check",
        Depth::Tests => "build",
    };
    for features in ["serde", "compact"] {
        let arguments = format!("{verb} -p binet --no-default-features --features={features}");
        process::run(&mut toolchain.cargo_unoptimised(&arguments))?;
    }
    Ok(())
}

fn check_crates(triple: &'static str) -> Result<()> {
    let toolchain = Toolchain::find(triple, Library::Std)?;
    process::run(&mut toolchain.cargo("check --workspace --exclude xtask --all-features"))
}

/// Runs the command `binet` with `arguments` that ask for a result too large for the address space.
/// Checks that it exits with status 2, prints no result, and reports a lack of memory.
fn check_refusal(binet: &mut Command, arguments: &str) -> Result<()> {
    let ended = binet.args(arguments.split_whitespace()).output()?;
    let reason = String::from_utf8_lossy(&ended.stderr);
    ensure!(
        ended.status.code() == Some(2) && ended.stdout.is_empty() && reason.contains("of memory"),
        "`{arguments}` is too large for this platform, and must end with status 2, no output and \
         an error about memory; check its memory estimate for overflow. It ended with {} and this \
         error: {reason}",
        ended.status
    );
    print!("ok   {arguments}: {reason}");
    Ok(())
}
