//! Builds binet for Linux on other processors, and tests it under qemu's user-mode emulation.

use super::Depth;
use super::toolchain::{self, Library, Toolchain};
use crate::metadata::Metadata;
use crate::process::{self, Tool};
use crate::verify::{self, Binet, Scope};
use anyhow::{Result, ensure};
use std::{
    fs,
    path::{Path, PathBuf},
    process::Command,
};

/// Arguments of `binet` that need more memory than a 32-bit program can address, and must be
/// refused. The last two ask for 2^32 + 10 digits, which would become 10 if the count were
/// truncated to 32 bits.
const BEYOND_32_BITS: [&str; 5] = [
    "fib 1e11",
    "fib 5 --mod 2^1e11",
    "recurrence 1e11 --coefficients 2,1 --start 0,1",
    "constant --digits 4294967306",
    "fib 1e18 --head 4294967306",
];

pub(super) fn s390x(depth: Depth) -> Result<()> {
    let gcc = Tool::new(
        "s390x-linux-gnu-gcc",
        "gcc-s390x-linux-gnu libc6-dev-s390x-cross",
    );
    test("s390x-unknown-linux-gnu", gcc, "qemu-s390x", depth).map(drop)
}

pub(super) fn armv7(depth: Depth) -> Result<()> {
    let gcc = Tool::new(
        "arm-linux-gnueabihf-gcc",
        "gcc-arm-linux-gnueabihf libc6-dev-armhf-cross",
    );
    let binet = test("armv7-unknown-linux-gnueabihf", gcc, "qemu-arm", depth)?;
    (BEYOND_32_BITS.iter()).try_for_each(|line| super::check_refusal(&mut binet.command(), line))
}

const AARCH64: &str = "aarch64-unknown-linux-gnu";
const AARCH64_GCC: Tool = Tool::new(
    "aarch64-linux-gnu-gcc",
    "gcc-aarch64-linux-gnu libc6-dev-arm64-cross",
);

/// Runs only the multiplication tests of `binet-arith` on aarch64, under qemu. This is the quickest
/// check of the code that uses Arm's NEON vector instructions.
pub(crate) fn neon() -> Result<()> {
    let (toolchain, _) = prepare(AARCH64, AARCH64_GCC, "qemu-aarch64")?;
    let mut tests = toolchain.cargo_for_emulation("test -p binet-arith --lib");
    // Test only the NEON kernel. Each of the others would take most of a minute under emulation.
    tests.env("BINET_KERNEL", "neon");
    let report = process::output(tests.args(["--", "mul::"]))?;
    print!("{report}");
    ensure!(
        report.contains("neon_is_the_default ... ok"),
        "the test `neon_is_the_default` did not run, so NEON may be untested; check that it is \
         still in binet-arith's module `mul`, and is compiled for aarch64"
    );
    Ok(())
}

pub(super) fn aarch64(depth: Depth) -> Result<()> {
    let binet = test(AARCH64, AARCH64_GCC, "qemu-aarch64", depth)?;
    let is_neon = |line: &str| line.contains("fmls") && line.contains(".2d");
    binet.check_kernel("", is_neon, true)?;
    binet.check_kernel("-E BINET_KERNEL=portable", is_neon, false)
}

pub(super) fn no_avx2() -> Result<()> {
    ensure!(
        cfg!(all(target_arch = "x86_64", target_os = "linux")),
        "no-avx2 can be checked only on x86-64 Linux; run it there, or name another platform"
    );
    let qemu = Tool::new("qemu-x86_64", "qemu-user").require()?;
    Binet::release()?;
    let binary = std::env::current_exe()?.with_file_name("binet");
    let on = |cpu: &str| Emulated {
        qemu,
        options: format!("-cpu {cpu}"),
        binary: binary.clone(),
    };
    let is_avx2 = |line: &str| line.contains("vfnmadd") && line.contains("%ymm");
    on("max").check_kernel("", is_avx2, true)?;
    for cpu in ["Nehalem", "max,-avx2", "max,-fma"] {
        on(cpu).check_kernel("", is_avx2, false)?;
    }
    on("Nehalem").verify()
}

/// Sets up cross-compilation for the target `triple`, with `gcc` as the linker and the emulator
/// `qemu` as the runner. Returns the toolchain, and a way to run the `binet` command once that
/// toolchain has built it.
fn prepare(triple: &'static str, gcc: Tool, qemu: &'static str) -> Result<(Toolchain, Emulated)> {
    let (linker, qemu) = (gcc.require()?, Tool::new(qemu, "qemu-user").require()?);
    let libc = Path::new("/usr").join(linker.trim_end_matches("-gcc"));
    ensure!(
        libc.join("lib/crt1.o").exists(),
        "the C library for {triple} is not in {}; on Debian, install it with `apt-get install {}`",
        libc.display(),
        gcc.packages
    );
    let options = format!("-L {}", libc.display());
    let toolchain = Toolchain::find(triple, Library::Std)?
        .with("linker", linker)
        .with("runner", format!("{qemu} {options}"));
    let binet = Emulated {
        qemu,
        options,
        binary: toolchain.artefact("debug/binet"),
    };
    Ok((toolchain, binet))
}

/// Builds the `binet` command for the target `triple`, runs the tests if `depth` asks for them, and
/// compares the command's output with reference values under `qemu`. Returns the emulated command,
/// for further checks.
fn test(triple: &'static str, gcc: Tool, qemu: &'static str, depth: Depth) -> Result<Emulated> {
    let (toolchain, binet) = prepare(triple, gcc, qemu)?;
    let mut cargo = toolchain.cargo_for_emulation(match depth {
        Depth::Verify => "build -p binet",
        Depth::Tests => "test --workspace --exclude xtask --no-fail-fast",
    });
    if let Depth::Tests = depth {
        let launcher = toolchain.artefact("launcher");
        binet.write_launcher(&launcher)?;
        cargo.env("BINET_LAUNCHER", launcher);
        // The test program `memory` takes too long under emulation. The other skipped tests set
        // resource limits, fork or use strace, which would act on the emulator instead of binet.
        cargo.args(Metadata::of(crate::root())?.tests_except(&["memory", "threads"]));
        cargo.args([
            "--lib",
            "--bins",
            "--",
            "--quiet",
            "--skip=limits::capped",
            "--skip=memory::",
            "--skip=output::linux",
        ]);
    }
    process::run(&mut cargo)?;
    binet.verify()?;
    Ok(binet)
}

/// A `binet` binary, with the qemu program and the qemu options that run it.
struct Emulated {
    qemu: &'static str,
    options: String,
    binary: PathBuf,
}

impl Emulated {
    fn qemu(&self) -> Command {
        let mut command = Command::new(self.qemu);
        command.args(self.options.split_whitespace());
        command
    }

    fn command(&self) -> Command {
        let mut command = self.qemu();
        command.arg(&self.binary);
        command
    }

    /// Writes a shell script at `path` that runs the `binet` binary under qemu. The command's tests
    /// call that script, because the system cannot start a binary for another processor directly.
    fn write_launcher(&self, path: &Path) -> Result<()> {
        let Self {
            qemu,
            options,
            binary,
        } = self;
        fs::create_dir_all(path.with_file_name(""))?;
        fs::write(
            path,
            format!("#!/bin/sh\nexec {qemu} {options} {binary:?} \"$@\"\n"),
        )?;
        process::run(Command::new("chmod").arg("+x").arg(path))
    }

    fn verify(&self) -> Result<()> {
        let binet = Binet::new(self.qemu, self.command().get_args());
        ensure!(verify::check(&binet, Scope::Short)?, verify::FAILED);
        Ok(())
    }

    /// Checks that binet multiplies with vector instructions if `vectorised` is `true`, and without
    /// them otherwise. `options` are extra options for qemu.
    ///
    /// It computes a Fibonacci number while qemu logs the instructions. `is_fused` recognises a
    /// line of the log with a fused multiply-add on vectors, which only the vectorised code
    /// contains.
    fn check_kernel(
        &self,
        options: &str,
        is_fused: impl Fn(&str) -> bool,
        vectorised: bool,
    ) -> Result<()> {
        fs::create_dir_all(toolchain::directory())?;
        let log = toolchain::directory().join("instructions.log");
        let mut qemu = self.qemu();
        qemu.args(options.split_whitespace())
            .args(["-d", "in_asm", "-D"])
            .arg(&log);
        process::output(qemu.arg(&self.binary).args(["fib", "400000"]))?;
        let fused = fs::read_to_string(&log)?
            .lines()
            .filter(|line| is_fused(line))
            .count();
        let found = format!(
            "{fused} fused vector instructions under {} {} {options}",
            self.qemu, self.options
        );
        ensure!(
            (fused > 0) == vectorised,
            "binet chose the wrong multiplication kernel: expected {} but found {found}; unset \
             BINET_KERNEL, or check binet-arith's detection of CPU features",
            if vectorised {
                "vector code"
            } else {
                "no vector code"
            }
        );
        println!("ok   {found}");
        Ok(())
    }
}
