//! The example programs for WebAssembly and for a Cortex-M.

use super::Depth;
use super::toolchain::{self, Library, Toolchain};
use crate::process::{self, Tool};
use crate::verify::is_reference;
use anyhow::{Context, Result, ensure};
use std::{fs, path::PathBuf, process::Command};

const WASM: &str = "crates/binet/examples/wasm";
const CORTEX_M: &str = "crates/binet/examples/cortex-m";

/// The examples are packages outside the workspace.
pub(crate) const EXAMPLES: [&str; 2] = [WASM, CORTEX_M];

/// The sizes that docs/embedding.md promises.
const WASM_BYTES: usize = 200_000;
const FLASH_BYTES: usize = 64 << 10;

const NODE: Tool = Tool::new("node", "nodejs");

/// The arguments of the example's `run.mjs`, and the reference rows that they must match.
const WASM_ROWS: [(&str, &str); 4] = [
    ("constant 100000", "constant --digits 100000"),
    ("fib 1000000", "fib 1000000"),
    ("fib -1000", "fib -1000"),
    ("hex 1000000", "fib 1000000 --radix 16"),
];

/// Builds the WebAssembly example, and gives a command that times it. With the further arguments
/// `binet N`, or `bigint N` for Node's own integers, that prints F(N)'s times and its hash.
pub(crate) fn wasm_timer() -> Result<Command> {
    let mut node = Command::new(NODE.require()?);
    node.arg(crate::root().join("xtask/src/cross/time.mjs"));
    node.arg(build_wasm(Simd::With)?);
    Ok(node)
}

#[derive(Clone, Copy, PartialEq)]
enum Simd {
    /// As the example's own settings have it.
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
    Ok(toolchain.product("release/binet_wasm.wasm"))
}

pub(super) fn wasm(depth: Depth) -> Result<()> {
    if let Depth::Tests = depth {
        check_module(Simd::Without)?;
    }
    let bytes = check_module(Simd::With)?;
    check_timer()?;
    check_size("the module", bytes, WASM_BYTES)
}

/// Checks the module's results and refusals, and gives its size.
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
            "{line} does not match the reference"
        );
        println!("ok   {line}");
    }
    // The second is 2^32 + 10.
    for line in ["fib 100000000000", "constant 4294967306"] {
        super::check_refusal(Command::new(node).args(&script), line)?;
    }
    Ok(bytes)
}

fn check_size(what: &str, bytes: usize, most: usize) -> Result<()> {
    ensure!(bytes <= most, "{what} has {bytes} bytes, over {most}");
    println!("ok   {what} has {bytes} bytes, within {most}");
    Ok(())
}

/// Uses the page as a visitor would. What it saves must be the reference digits.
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
            "{file} does not match the reference"
        );
        println!("ok   {file}");
    }
    println!("screenshots are in {}", folder.display());
    Ok(())
}

/// The two ways that the benchmark times must agree, at an even and an odd index.
fn check_timer() -> Result<()> {
    let timer = wasm_timer()?;
    for n in ["100000", "100003"] {
        let hash = |library| -> Result<String> {
            let mut node = Command::new(timer.get_program());
            let line = process::output(node.args(timer.get_args()).args([library, n]))?;
            Ok(line
                .rsplit_once(' ')
                .context("no hash was printed")?
                .1
                .into())
        };
        ensure!(
            hash("binet")? == hash("bigint")?,
            "F({n}) is not that of Node's BigInt"
        );
        println!("ok   F({n}) is that of Node's BigInt");
    }
    Ok(())
}

/// The program checks its own results, and its exit status becomes qemu's.
pub(super) fn cortex_m() -> Result<()> {
    Tool::new("qemu-system-arm", "qemu-system-arm").require()?;
    let toolchain = Toolchain::find("thumbv7m-none-eabi", Library::Alloc)?.with_lld("ld.lld-22")?;
    process::run(
        toolchain
            .cargo("run --release")
            .current_dir(crate::root().join(CORTEX_M)),
    )?;
    let program = fs::read(toolchain.product("release/binet-cortex-m"))?;
    let flash = flash_bytes(&program).context("the program is not a whole ELF file")?;
    check_size("the program's flash", flash, FLASH_BYTES)
}

/// The stored size of the loaded segments of a 32-bit little-endian ELF file.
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
