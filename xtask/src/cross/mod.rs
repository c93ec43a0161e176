//! `cargo xtask cross`: builds binet for other machines, and runs it wherever they can be emulated.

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
    /// [default: all]
    target: Option<Target>,
    /// Under qemu or wine, run the short verify but not the tests; build WebAssembly only with SIMD;
    /// only type-check the libraries for a microcontroller
    #[arg(long)]
    no_tests: bool,
}

/// How much of a row runs.
#[derive(Clone, Copy)]
pub(crate) enum Depth {
    Verify,
    /// The tests, and then the same.
    Tests,
}

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum Target {
    /// Big-endian Linux: the tests and a short verify, under qemu
    #[value(alias = "s390x-unknown-linux-gnu")]
    S390x,
    /// 32-bit Linux: the same, and sizes beyond the address space
    #[value(alias = "armv7-unknown-linux-gnueabihf")]
    Armv7,
    /// 64-bit Arm Linux: the same tests and verify, on NEON
    #[value(alias = "aarch64-unknown-linux-gnu")]
    Aarch64,
    /// The WebAssembly example with and without SIMD, under Node.js, and its size
    #[value(alias = "wasm32-unknown-unknown")]
    Wasm,
    /// The same example's page, in headless Chromium
    Page,
    /// The Cortex-M example under qemu, and its size
    #[value(alias = "thumbv7m-none-eabi")]
    Thumbv7m,
    /// No atomics: the libraries build
    #[value(alias = "thumbv6m-none-eabi")]
    Thumbv6m,
    /// The libraries build
    #[value(alias = "riscv32imac-unknown-none-elf")]
    Riscv32,
    /// The ordinary release binary on x86-64 without AVX2, under qemu
    NoAvx2,
    /// The command's tests and a short verify, under wine
    #[value(alias = "x86_64-pc-windows-gnu")]
    Windows,
    /// `cargo check` of the published crates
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

/// The facade brings the four libraries with it.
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

/// A job that does not fit the address space must end in an error that says so.
fn check_refusal(binet: &mut Command, arguments: &str) -> Result<()> {
    let ended = binet.args(arguments.split_whitespace()).output()?;
    let reason = String::from_utf8_lossy(&ended.stderr);
    ensure!(
        ended.status.code() == Some(2) && ended.stdout.is_empty() && reason.contains("of memory"),
        "{arguments} was not refused ({}): {reason}",
        ended.status
    );
    print!("ok   {arguments}: {reason}");
    Ok(())
}
