//! Finds a Rust toolchain that can build for another platform, and makes cargo commands for it.
//!
//! An installed standard library for the target is preferred. Otherwise the library is built from
//! source with `-Zbuild-std`. In each case the default `rustc` is tried first, and then Debian's.

use crate::process::{self, Tool};
use anyhow::{Result, bail};
use std::{
    fmt::Debug,
    path::{Path, PathBuf},
    process::Command,
};

/// The path of Debian's Rust compiler, which is the fallback for cross-compiling. Debian packages
/// the source of its standard library, so that library can be built for any target.
const DEBIAN_RUSTC: &str = "/usr/bin/rustc";
const DEBIAN_CARGO: &str = "/usr/bin/cargo";

/// The environment variables that adjust Cargo's dev profile for cross-compiling. The profile keeps
/// its run-time checks, but is lightly optimised because the tests run under emulation.
const PROFILE: [(&str, &str); 3] = [
    ("CARGO_PROFILE_DEV_OPT_LEVEL", "1"),
    ("CARGO_PROFILE_DEV_DEBUG", "false"),
    ("CARGO_INCREMENTAL", "0"),
];

/// The crates that are built with full optimisation and without overflow checks for tests under
/// emulation. With the checks, each 128-bit multiplication would call a slow routine.
const INNER_LOOPS: [&str; 3] = ["binet-arith", "compiler_builtins", "num-bigint"];

/// How much of Rust's standard library a build needs: only `core` and `alloc`, or all of `std`.
#[derive(Clone, Copy)]
pub(super) enum Library {
    Alloc,
    Std,
}

/// A Rust compiler and the cargo settings with which it builds for the target `triple`.
pub(super) struct Toolchain {
    triple: &'static str,
    is_debians: bool,
    /// The part of the standard library that must be built from source, or `None` if the library is
    /// already installed for the target.
    missing: Option<Library>,
    settings: Vec<String>,
}

impl Toolchain {
    pub(super) fn find(triple: &'static str, library: Library) -> Result<Self> {
        const SOURCE: &str = "src/rust/library/Cargo.lock";
        let installed = &format!("{triple}/lib");
        for (path, missing) in [(installed.as_str(), None), (SOURCE, Some(library))] {
            let is_debians = !rustlib_has("rustc", path);
            if !is_debians || rustlib_has(DEBIAN_RUSTC, path) && Path::new(DEBIAN_CARGO).exists() {
                return Ok(Self {
                    triple,
                    is_debians,
                    missing,
                    settings: Vec::new(),
                });
            }
        }
        bail!(
            "Rust's standard library for {triple} is not installed; run \
             `rustup target add {triple}`, or on Debian \
             `apt-get install rustc-web cargo-web rust-web-src`"
        )
    }

    /// Adds the cargo setting `target.<triple>.<key> = value`. `key` is "linker" or "runner", and
    /// `value` is a string or a list of strings.
    pub(super) fn with(mut self, key: &str, value: impl Debug) -> Self {
        let triple = self.triple;
        self.settings
            .push(format!("--config=target.{triple}.{key}={value:?}"));
        self
    }

    /// Makes the toolchain link with LLVM's linker, lld. Debian's Rust includes no lld, so it uses
    /// the installed `program`. A rustup toolchain has its own, and is left unchanged.
    pub(super) fn with_lld(self, program: &'static str) -> Result<Self> {
        Ok(match self.is_debians {
            true => self.with("linker", Tool::new(program, "lld-22").require()?),
            false => self,
        })
    }

    pub(super) fn cargo(&self, arguments: &str) -> Command {
        let mut command = process::cargo("");
        if self.is_debians {
            command = Command::new(DEBIAN_CARGO);
            command
                .current_dir(crate::root())
                .env("RUSTC", DEBIAN_RUSTC);
        }
        command.args(arguments.split_whitespace());
        if let Some(library) = self.missing {
            command.env("RUSTC_BOOTSTRAP", "1").arg(match library {
                Library::Alloc => "-Zbuild-std=core,alloc",
                Library::Std => "-Zbuild-std",
            });
        }
        command.args(["--target", self.triple]).args(&self.settings);
        command.env("CARGO_TARGET_DIR", directory()).envs(PROFILE);
        // The build must need no C compiler for the target. These make any use of one fail.
        command.envs([("TARGET_CC", "false"), ("TARGET_CXX", "false")]);
        command
    }

    /// Returns a command that runs cargo with `arguments` for this toolchain's target, with no
    /// optimisation. It is for builds that are never run.
    pub(super) fn cargo_unoptimised(&self, arguments: &str) -> Command {
        let mut cargo = self.cargo(arguments);
        cargo.env("CARGO_PROFILE_DEV_OPT_LEVEL", "0");
        for package in ["binet-arith", "binet-constant", "num-bigint"] {
            cargo.arg(format!(
                "--config=profile.dev.package.{package}.opt-level=0"
            ));
        }
        cargo
    }

    /// Returns a command that runs cargo with `arguments` for this toolchain's target, for a build
    /// that will run under an emulator. The crates in `INNER_LOOPS` are fully optimised. Optimising
    /// the other dependencies would take longer than it saves.
    pub(super) fn cargo_for_emulation(&self, arguments: &str) -> Command {
        let mut cargo = self.cargo(arguments);
        cargo.arg(r#"--config=profile.dev.package."*".opt-level=0"#);
        for package in INNER_LOOPS {
            let settings = [
                "opt-level=3",
                "overflow-checks=false",
                "debug-assertions=false",
            ];
            cargo.args(
                settings.map(|setting| format!("--config=profile.dev.package.{package}.{setting}")),
            );
        }
        cargo
    }

    /// Returns the path of a file that cargo builds for this toolchain's target. `file` starts with
    /// the profile's folder, as in "debug/binet".
    pub(super) fn artefact(&self, file: &str) -> PathBuf {
        directory().join(self.triple).join(file)
    }
}

/// Returns Cargo's target directory for cross-compiling. It is separate from that of the native
/// builds, because those may come from a different compiler.
pub(super) fn directory() -> PathBuf {
    crate::root().join("target/cross")
}

/// Returns whether `path` exists under `lib/rustlib` in the sysroot of the compiler `rustc`.
fn rustlib_has(rustc: &str, path: &str) -> bool {
    process::output(Command::new(rustc).args(["--print", "sysroot"])).is_ok_and(|sysroot| {
        Path::new(sysroot.trim_end())
            .join("lib/rustlib")
            .join(path)
            .exists()
    })
}
