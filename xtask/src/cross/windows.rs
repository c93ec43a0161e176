//! Builds the `binet` command for Windows, and tests it under wine.

use super::Depth;
use super::toolchain::{self, Library, Toolchain};
use crate::process::{self, Tool};
use crate::verify::{self, Binet, Scope};
use anyhow::{Result, ensure};
use std::{fs, path::Path, process::Command};

const TRIPLE: &str = "x86_64-pc-windows-gnu";

/// MinGW's gcc, which is used only as the linker.
const GCC: Tool = Tool::new("x86_64-w64-mingw32-gcc", "gcc-mingw-w64-x86-64-win32");

pub(super) fn check(depth: Depth) -> Result<()> {
    super::check_crates(TRIPLE)?;
    GCC.require()?;
    let wine = wine()?;
    let toolchain = Toolchain::find(TRIPLE, Library::Std)?.with("runner", &wine);
    process::run(&mut toolchain.cargo_for_emulation(match depth {
        Depth::Verify => "build -p binet",
        Depth::Tests => "test -p binet --bins --test=command --test=released-files",
    }))?;
    let binary = toolchain.artefact("debug/binet.exe").display().to_string();
    let binet = Binet::new(&wine[0], wine[1..].iter().chain([&binary]));
    ensure!(verify::check(&binet, Scope::Short)?, verify::FAILED);
    Ok(())
}

/// Returns the start of a command line that runs a Windows program under wine. The caller appends
/// the program. Wine gets a private configuration folder, and does not offer to download Mono or
/// Gecko.
fn wine() -> Result<Vec<String>> {
    let wine = Tool::new("wine", "wine wine64").require()?;
    let folder = toolchain::directory().join("wine");
    fs::create_dir_all(&folder)?;
    supply_random_numbers(&folder)?;
    Ok(vec![
        "env".into(),
        format!("WINEPREFIX={}", folder.join("prefix").display()),
        format!("WINEPATH={}", folder.display()),
        "WINEDLLOVERRIDES=mscoree,mshtml=".into(),
        "WINEDEBUG=-all".into(),
        wine.into(),
    ])
}

/// Creates `bcryptprimitives.dll` in `folder`, to supply the random number function `ProcessPrng`.
/// Rust's standard library imports that function, but wine 8 lacks it. The DLL has no code, and
/// forwards the name to the older equivalent in `advapi32`.
fn supply_random_numbers(folder: &Path) -> Result<()> {
    let exports = "EXPORTS\nProcessPrng = advapi32.SystemFunction036\n";
    fs::write(folder.join("exports.def"), exports)?;
    let arguments = "--shared --entry=0 -o bcryptprimitives.dll exports.def";
    let mut linker = Command::new("x86_64-w64-mingw32-ld");
    process::run(linker.args(arguments.split(' ')).current_dir(folder))
}
