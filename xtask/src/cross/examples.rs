//! The example programs for WebAssembly and for a Cortex-M.

use super::toolchain::{Library, Toolchain};
use crate::process::{self, Tool};
use anyhow::{Context, Result, ensure};
use sha2::{Digest, Sha256};
use std::{fs, path::PathBuf, process::Command};

const WASM: &str = "crates/binet/examples/wasm";
const CORTEX_M: &str = "crates/binet/examples/cortex-m";

/// The examples are packages outside the workspace.
pub(crate) const EXAMPLES: [&str; 2] = [WASM, CORTEX_M];

const NODE: Tool = Tool::new("node", "nodejs");

/// The arguments of the example's `run.mjs`, and the reference rows that they must match.
const WASM_ROWS: [(&str, &str); 4] = [
    ("constant 100000", "constant --digits 100000"),
    ("fib 1000000", "fib 1000000"),
    ("fib -1000", "fib -1000"),
    ("hex 1000000", "fib 1000000 --radix 16"),
];

/// Builds the WebAssembly example, and gives a command that times it. With the further arguments
/// `binet N`, or `bigint N` for Node's own integers, that prints `SECONDS PEAK_BYTES HASH` for F(N).
pub(crate) fn wasm_timer() -> Result<Command> {
    let mut node = Command::new(NODE.require()?);
    node.arg(crate::root().join("xtask/src/cross/time.mjs"));
    node.arg(build_wasm()?);
    Ok(node)
}

fn build_wasm() -> Result<PathBuf> {
    let toolchain = Toolchain::find("wasm32-unknown-unknown", Library::StdWithoutUnwinding)?
        .with_lld("wasm-ld-22")?;
    process::run(
        toolchain
            .cargo("build --release")
            .current_dir(crate::root().join(WASM)),
    )?;
    Ok(toolchain.product("release/binet_wasm.wasm"))
}

pub(super) fn wasm() -> Result<()> {
    let node = NODE.require()?;
    let module = build_wasm()?;
    println!("the module has {} bytes", fs::metadata(&module)?.len());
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
    check_timer()
}

/// Whether the reference row for these arguments has the hash of this output.
fn is_reference(arguments: &str, output: &str) -> Result<bool> {
    let hash: String = Sha256::digest(output)
        .iter()
        .map(|byte| format!("{byte:02x}"))
        .collect();
    let rows = fs::read_to_string(crate::root().join("tests/reference/results.tsv"))?;
    Ok(rows
        .lines()
        .any(|row| row.split('\t').next() == Some(arguments) && row.contains(&hash)))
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
    println!("the program takes {flash} bytes of flash");
    Ok(())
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
