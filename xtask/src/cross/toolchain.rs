//! A cargo that can build for a target: with an installed standard library, or by building one.

use crate::process::{self, Tool};
use anyhow::{Result, bail};
use std::{
    fmt::Debug,
    path::{Path, PathBuf},
    process::Command,
};

/// Debian's Rust, whose source is a package.
const DEBIAN_RUSTC: &str = "/usr/bin/rustc";
const DEBIAN_CARGO: &str = "/usr/bin/cargo";

/// The dev profile, with its checks, optimised a little since the tests run under emulation.
const PROFILE: [(&str, &str); 3] = [
    ("CARGO_PROFILE_DEV_OPT_LEVEL", "1"),
    ("CARGO_PROFILE_DEV_DEBUG", "false"),
    ("CARGO_INCREMENTAL", "0"),
];

/// These are built as they are released: a checked 128-bit product is a call to a slow routine.
const INNER_LOOPS: [&str; 3] = ["binet-arith", "compiler_builtins", "num-bigint"];

/// How much of the standard library a build needs.
#[derive(Clone, Copy)]
pub(super) enum Library {
    Alloc,
    Std,
}

pub(super) struct Toolchain {
    triple: &'static str,
    is_debians: bool,
    /// The standard library that must be built, if none is installed for the target.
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
            "there is no standard library for {triple}; `rustup target add {triple}`, or on \
             Debian, `apt-get install rustc-web cargo-web rust-web-src`"
        )
    }

    /// Sets `linker` or `runner` for the target, to a string or a list of them.
    pub(super) fn with(mut self, key: &str, value: impl Debug) -> Self {
        let triple = self.triple;
        self.settings
            .push(format!("--config=target.{triple}.{key}={value:?}"));
        self
    }

    /// Links with LLVM's linker: rustup's own, or this one for Debian's Rust, which brings none.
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
        // A build script that asked for a C compiler for the target would fail.
        command.envs([("TARGET_CC", "false"), ("TARGET_CXX", "false")]);
        command
    }

    /// The same with nothing optimised, for a build that is not run.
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

    /// The same, with the inner loops fully optimised. Optimising the other dependencies would take
    /// longer than it saves.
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

    /// Where a build puts this file, given as `PROFILE/NAME`.
    pub(super) fn product(&self, file: &str) -> PathBuf {
        directory().join(self.triple).join(file)
    }
}

/// Apart from the host's builds, which another compiler may have made.
pub(super) fn directory() -> PathBuf {
    crate::root().join("target/cross")
}

fn rustlib_has(rustc: &str, path: &str) -> bool {
    process::output(Command::new(rustc).args(["--print", "sysroot"])).is_ok_and(|sysroot| {
        Path::new(sysroot.trim_end())
            .join("lib/rustlib")
            .join(path)
            .exists()
    })
}
