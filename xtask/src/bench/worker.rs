//! Builds and starts the timing program in `xtask/peers`. Each process of that program times one
//! computation with one library.

use crate::process::{self, cargo};
use crate::project;
use anyhow::{Context, Result, ensure};
use serde_json::Value;
use std::{
    env, fs,
    path::{Path, PathBuf},
    process::{Command, Stdio},
};

/// The options of cargo that select the release build of `xtask/peers` and its target directory.
const BUILD_OPTIONS: &str =
    "--release --manifest-path xtask/peers/Cargo.toml --target-dir target/peers";

/// The path of a compiled timing program, built from `xtask/peers`.
pub(super) struct Worker(PathBuf);

impl Worker {
    /// Builds the timing program `xtask/peers` with the default release settings, as a user's
    /// project would be built. `c_peers` adds the C libraries FLINT and GMP.
    pub(super) fn build(c_peers: bool) -> Result<Self> {
        let mut build = cargo(&format!("build {BUILD_OPTIONS}"));
        // If FLINT's configure script has no compiler flags for this CPU, it silently leaves out
        // FLINT's fast multiplication.
        build.env("CFLAGS", "-O3 -march=native");
        if cfg!(unix) {
            build.envs(env::var_os("CC").map(|compiler| ("PEERS_CC", compiler)));
            build.env("CC", crate::root().join("xtask/peers/cc.sh"));
        }
        process::run(build.args(c_peers.then_some("--features=c-peers")))?;
        if c_peers {
            let build = build.args(["--quiet", "--message-format=json"]);
            let messages = process::output(build.stdout(Stdio::piped()))?;
            let settings = flint_settings(&messages).context(
                "cannot find FLINT's build folder in cargo's output; check that xtask/peers still \
                 depends on flint3-sys, or leave out --c-peers",
            )?;
            ensure!(
                has_fft_small(&fs::read_to_string(settings)?),
                "FLINT was built without its fast multiplication (fft_small), so the comparison \
                 would be unfair. If this CPU has AVX2 or NEON, run \
                 `cargo clean -p flint3-sys {BUILD_OPTIONS}` and try again. Otherwise leave out \
                 --c-peers"
            );
        }
        Ok(Self::under(crate::root()))
    }

    /// Builds the current source of the timing program `xtask/peers` against binet as it was at
    /// `commit`. The computations that need functions which some releases lack are left out.
    pub(super) fn build_at(commit: &str) -> Result<Self> {
        let git = |arguments: &[&str]| {
            let mut git = Command::new("git");
            process::output(git.current_dir(crate::root()).args(arguments))
        };
        let commit = git(&["rev-parse", "--verify", &format!("{commit}^{{commit}}")])
            .with_context(|| {
                format!("cannot find {commit:?}; give --against a commit, branch or tag")
            })?;
        let checkout = format!("target/earlier/{}", commit.trim());
        let root = crate::root().join(&checkout);
        if !root.exists() {
            git(&["clone", "--quiet", "--no-checkout", ".", &checkout])?;
        }
        git(&["-C", &checkout, "checkout", "--quiet", commit.trim()])?;
        project::copy_sources(
            &crate::root().join("xtask/peers"),
            &root.join("xtask/peers"),
        )?;
        process::run(
            cargo(&format!("build {BUILD_OPTIONS} --no-default-features")).current_dir(&root),
        )?;
        Ok(Self::under(&root))
    }

    fn under(root: &Path) -> Self {
        let program = root.join("target/peers/release/binet-peers");
        Self(program.with_extension(env::consts::EXE_EXTENSION))
    }

    pub(super) fn command(&self) -> Command {
        Command::new(&self.0)
    }

    /// Returns a sentence for the manual that names the CPU, the instruction set that binet
    /// multiplies with (its kernel), and the version of Rust.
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

/// Returns the path of FLINT's `flint-config.h`, as found in the JSON `messages` of a cargo build.
/// Returns `None` if the messages do not mention FLINT's build folder.
fn flint_settings(messages: &str) -> Option<PathBuf> {
    messages.lines().find_map(|line| {
        let message: Value = serde_json::from_str(line).ok()?;
        let is_flint = message["package_id"].as_str()?.contains("flint3-sys");
        let directory = message["out_dir"].as_str().filter(|_| is_flint)?;
        Some(Path::new(directory).join("include/flint/flint-config.h"))
    })
}

/// Returns whether `settings`, the text of `flint-config.h`, enables `fft_small`, which is FLINT's
/// fast multiplication.
fn has_fft_small(settings: &str) -> bool {
    let defines_it = |line: &str| {
        let words = line.split_whitespace();
        words.eq(["#define", "FLINT_HAVE_FFT_SMALL", "1"])
    };
    settings.lines().any(defines_it)
}

/// Describes the CPU, given the text of `/proc/cpuinfo`, or returns `None` if a field is missing.
/// The family and model numbers are included because a virtual machine reports only a vague name.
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

    /// `cc.sh` retries a failed compilation with `-mno-avx512f` appended. Here the shell's `test`
    /// replaces the compiler, so the retry succeeds only if the appended argument equals `wanted`.
    #[cfg(unix)]
    #[test]
    fn a_file_that_fails_is_compiled_again_without_avx512() {
        let compiles = |wanted| {
            let mut cc = Command::new(crate::root().join("xtask/peers/cc.sh"));
            let ended = cc.env("PEERS_CC", "test").args([wanted, "="]).output();
            ended.unwrap().status.success()
        };
        assert!(compiles("-mno-avx512f") && !compiles("-O3"));
    }

    #[test]
    fn a_flint_without_its_fast_products_is_recognised() {
        assert!(has_fft_small("/* x */\n#define FLINT_HAVE_FFT_SMALL 1\n"));
        assert!(!has_fft_small("/* #undef FLINT_HAVE_FFT_SMALL */\n"));
        assert!(!has_fft_small("#define FLINT_HAVE_FFT_SMALL 0\n"));
    }
}
