//! The program of `xtask/peers`, which times one job on one library.

use crate::process::{self, cargo};
use anyhow::{Context, Result, ensure};
use serde_json::Value;
use std::{
    env, fs,
    path::{Path, PathBuf},
    process::Command,
};

const PLACE: &str = "--release --manifest-path xtask/peers/Cargo.toml --target-dir target/peers";

pub(super) struct Worker(PathBuf);

impl Worker {
    /// A plain release build, as a user's project gets it.
    pub(super) fn build(c_peers: bool) -> Result<Self> {
        let mut build = cargo(&format!(
            "build {PLACE} --message-format json-render-diagnostics"
        ));
        // On a CPU that its script has no flags for, FLINT drops its fast products without a word.
        build.env("CFLAGS", "-O3 -march=native");
        let messages = process::output(build.args(c_peers.then_some("--features=c-peers")))?;
        if c_peers {
            let settings = flint_settings(&messages).context("cargo did not say where FLINT is")?;
            ensure!(
                has_fft_small(&fs::read_to_string(settings)?),
                "FLINT was built without fft_small, and is several times slower than it should be. \
                 If this CPU has AVX2 or NEON, run `cargo clean -p flint3-sys {PLACE}` and try again"
            );
        }
        let program = crate::root().join("target/peers/release/binet-peers");
        Ok(Self(program.with_extension(env::consts::EXE_EXTENSION)))
    }

    pub(super) fn command(&self) -> Command {
        Command::new(&self.0)
    }

    /// A sentence on the CPU, binet's kernel and the compiler.
    pub(super) fn machine(&self) -> Result<String> {
        let kernel = process::output(self.command().arg("kernel"))?;
        let rust = process::output(Command::new("rustc").arg("--version"))?;
        let rust = rust.split(' ').nth(1).unwrap_or_default();
        let cpu = cpu(&fs::read_to_string("/proc/cpuinfo").unwrap_or_default());
        Ok(format!(
            "Measured on {} cores of {}, with the kernel `{}` and Rust {rust}.",
            std::thread::available_parallelism()?,
            cpu.as_deref().unwrap_or(env::consts::ARCH),
            kernel.trim(),
        ))
    }
}

fn flint_settings(messages: &str) -> Option<PathBuf> {
    messages.lines().find_map(|line| {
        let message: Value = serde_json::from_str(line).ok()?;
        let is_flint = message["package_id"].as_str()?.contains("flint3-sys");
        let directory = message["out_dir"].as_str().filter(|_| is_flint)?;
        Some(Path::new(directory).join("include/flint/flint-config.h"))
    })
}

fn has_fft_small(settings: &str) -> bool {
    let defines_it = |line: &str| {
        let words = line.split_whitespace();
        words.eq(["#define", "FLINT_HAVE_FFT_SMALL", "1"])
    };
    settings.lines().any(defines_it)
}

/// A virtual machine's name for its CPU is vague, so the family and model stand beside it.
fn cpu(cpuinfo: &str) -> Option<String> {
    let field = |name| {
        let mut fields = cpuinfo.lines().filter_map(|line| line.split_once(':'));
        Some(fields.find(|(key, _)| key.trim() == name)?.1.trim())
    };
    let (name, family, model) = (field("model name")?, field("cpu family")?, field("model")?);
    Some(format!("{name} (family {family}, model {model})"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_flint_without_its_fast_products_is_recognised() {
        assert!(has_fft_small("/* x */\n#define FLINT_HAVE_FFT_SMALL 1\n"));
        assert!(!has_fft_small("/* #undef FLINT_HAVE_FFT_SMALL */\n"));
        assert!(!has_fft_small("#define FLINT_HAVE_FFT_SMALL 0\n"));
    }
}
