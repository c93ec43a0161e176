//! Builds and checks the example programs for WebAssembly and for a Cortex-M microcontroller. The
//! `.mjs` scripts in this folder are the parts of these checks that run under Node.js.

use super::Depth;
use super::toolchain::{self, Library, Toolchain};
use crate::process::{self, Tool};
use crate::verify::is_reference;
use anyhow::{Context, Result, ensure};
use std::{fs, path::PathBuf, process::Command};

const WASM: &str = "crates/binet/examples/wasm";
const CORTEX_M: &str = "crates/binet/examples/cortex-m";

/// The folders of the examples that are separate packages, which `cargo --workspace` does not
/// cover.
pub(crate) const EXAMPLES: [&str; 2] = [WASM, CORTEX_M];

/// The maximum size of the WebAssembly example's module, as promised in `docs/embedding.md`.
const WASM_BYTES: usize = 200_000;
/// The maximum flash memory that the Cortex-M example may take, as promised in `docs/embedding.md`.
const FLASH_BYTES: usize = 64 << 10;

const NODE: Tool = Tool::new("node", "nodejs");

/// The test cases for the WebAssembly example. Each pair holds the arguments for the example's
/// `run.mjs`, and the `binet` command line in `tests/reference/results.tsv` whose output it must
/// match.
const WASM_ROWS: [(&str, &str); 4] = [
    ("constant 100000", "constant --digits 100000"),
    ("fib 1000000", "fib 1000000"),
    ("fib -1000", "fib -1000"),
    ("hex 1000000", "fib 1000000 --radix 16"),
];

/// Builds the WebAssembly example, and returns a command that runs the timing script `time.mjs` on
/// it. The caller appends the arguments `binet N` to time the example's F(N), or `bigint N` to time
/// JavaScript's `BigInt`. The script prints the times and a hash of the result.
pub(crate) fn wasm_timer() -> Result<Command> {
    let mut node = Command::new(NODE.require()?);
    node.arg(crate::root().join("xtask/src/cross/time.mjs"));
    node.arg(build_wasm(Simd::With)?);
    Ok(node)
}

#[derive(Clone, Copy, PartialEq)]
enum Simd {
    /// Build with WebAssembly's SIMD instructions, which the example's `.cargo/config.toml`
    /// enables.
    With,
    Without,
}

fn build_wasm(simd: Simd) -> Result<PathBuf> {
    let toolchain =
        Toolchain::find("wasm32-unknown-unknown", Library::Alloc)?.with_lld("wasm-ld-22")?;
    let mut cargo = toolchain.cargo("build --release");
    match simd {
        Simd::With => cargo.env_remove("RUSTFLAGS"),
        Simd::Without => cargo.env("RUSTFLAGS", "-C target-feature=-simd128"),
    };
    process::run(cargo.current_dir(crate::root().join(WASM)))?;
    Ok(toolchain.artefact("release/binet_wasm.wasm"))
}

pub(super) fn wasm(depth: Depth) -> Result<()> {
    if let Depth::Tests = depth {
        check_module(Simd::Without)?;
    }
    let bytes = check_module(Simd::With)?;
    check_timer()?;
    check_size("the module", bytes, WASM_BYTES)
}

/// Builds the WebAssembly example, and checks that its results are right and that it refuses jobs
/// that are too large. Returns the size of the module in bytes.
fn check_module(simd: Simd) -> Result<usize> {
    let node = NODE.require()?;
    let module = build_wasm(simd)?;
    let bytes = fs::read(&module)?.len();
    let kind = if simd == Simd::With {
        "with"
    } else {
        "without"
    };
    println!("{kind} SIMD, the module has {bytes} bytes");
    let wrapper_test = crate::root().join("xtask/src/cross/wrapper.mjs");
    process::run(Command::new(node).args([&wrapper_test, &module]))?;
    println!("ok   the wrapper survives bad arguments and exceptions");
    let script = [crate::root().join(WASM).join("run.mjs"), module];
    for (line, row) in WASM_ROWS {
        let text = process::output(Command::new(node).args(&script).args(line.split(' ')))?;
        ensure!(
            is_reference(row, &text)?,
            "the WebAssembly example's output for `{line}` does not match the row `{row}` of \
             tests/reference/results.tsv; run `cargo xtask verify` to see whether the native build \
             is wrong too"
        );
        println!("ok   {line}");
    }
    // 4294967306 is 2^32 + 10, which would become 10 if it were truncated to 32 bits.
    for line in ["fib 100000000000", "constant 4294967306"] {
        super::check_refusal(Command::new(node).args(&script), line)?;
    }
    Ok(bytes)
}

fn check_size(what: &str, bytes: usize, most: usize) -> Result<()> {
    ensure!(
        bytes <= most,
        "{what} has {bytes} bytes, but docs/embedding.md promises at most {most}; make the code \
         smaller, or raise the limit there and in xtask/src/cross/examples.rs"
    );
    println!("ok   {what} has {bytes} bytes, within {most}");
    Ok(())
}

/// Tests the WebAssembly example's web page in headless Chromium, by filling in its form and
/// clicking its buttons. The files that the page saves must match the reference values.
pub(super) fn page() -> Result<()> {
    let chromium = Tool::new("chromium", "chromium").require()?;
    let folder = toolchain::directory().join("page");
    if folder.exists() {
        fs::remove_dir_all(&folder)?;
    }
    fs::create_dir_all(&folder)?;
    let mut node = Command::new(NODE.require()?);
    node.arg(crate::root().join("xtask/src/cross/page.mjs"));
    process::run(node.arg(chromium).arg(build_wasm(Simd::With)?).arg(&folder))?;
    let saved = [
        ("fibonacci-1000000.txt", "fib 1000000"),
        ("constant-100000.txt", "constant --digits 100000"),
    ];
    for (file, row) in saved {
        let text = fs::read_to_string(folder.join(file))?;
        ensure!(
            is_reference(row, &text)?,
            "the page saved {}, which does not match the row `{row}` of \
             tests/reference/results.tsv; compare it with the output of `binet {row}`",
            folder.join(file).display()
        );
        println!("ok   {file}");
    }
    println!("screenshots are in {}", folder.display());
    Ok(())
}

/// Checks that the benchmark script `time.mjs` gets equal results from binet and from JavaScript's
/// `BigInt`, for a Fibonacci number of even index and one of odd index.
fn check_timer() -> Result<()> {
    let timer = wasm_timer()?;
    for n in ["100000", "100003"] {
        let hash = |library| -> Result<String> {
            let mut node = Command::new(timer.get_program());
            let line = process::output(node.args(timer.get_args()).args([library, n]))?;
            Ok(line
                .rsplit_once(' ')
                .context("no hash was printed; check the output of xtask/src/cross/time.mjs")?
                .1
                .into())
        };
        ensure!(
            hash("binet")? == hash("bigint")?,
            "binet's WebAssembly build and Node's BigInt disagree on F({n}); check both \
             computations in xtask/src/cross/time.mjs"
        );
        println!("ok   F({n}) is that of Node's BigInt");
    }
    Ok(())
}

/// Runs the Cortex-M example under qemu, and checks its size in flash memory. The example checks
/// its own results, and qemu passes on its exit status.
pub(super) fn cortex_m() -> Result<()> {
    Tool::new("qemu-system-arm", "qemu-system-arm").require()?;
    let toolchain = Toolchain::find("thumbv7m-none-eabi", Library::Alloc)?.with_lld("ld.lld-22")?;
    process::run(
        toolchain
            .cargo("run --release")
            .current_dir(crate::root().join(CORTEX_M)),
    )?;
    let program = fs::read(toolchain.artefact("release/binet-cortex-m"))?;
    let flash = flash_bytes(&program).context(
        "the Cortex-M example is not a complete ELF file; delete target/cross and try again",
    )?;
    check_size("the program's flash", flash, FLASH_BYTES)
}

/// Returns the number of bytes of flash memory that the program `elf` takes: the sum of the file
/// sizes of its loadable segments. `elf` must be a 32-bit little-endian ELF file. Returns `None` if
/// it is truncated.
fn flash_bytes(elf: &[u8]) -> Option<usize> {
    const LOADED: usize = 1;
    let field = |at: usize, len: usize| {
        let bytes = elf.get(at..at + len)?.iter().rev();
        Some(bytes.fold(0, |value, &byte| value << 8 | usize::from(byte)))
    };
    let (table, entry_len, entries) = (field(28, 4)?, field(42, 2)?, field(44, 2)?);
    (0..entries)
        .map(|i| table + i * entry_len)
        .filter(|&entry| field(entry, 4) == Some(LOADED))
        .map(|entry| field(entry + 16, 4))
        .sum()
}
