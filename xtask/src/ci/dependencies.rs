//! Checks the published crates and all their dependencies for three things:
//!
//! - No package compiles or links C or other non-Rust code. The system libraries that Rust's
//!   standard library also links are allowed.
//! - Every package has a permissive licence, not a copyleft one.
//! - No dependency needs a newer Rust than the published crates do.

use crate::metadata::{Metadata, items, text};
use anyhow::{Result, ensure};
use serde_json::Value;
use spdx::{Expression, ParseMode};
use std::{fs, path::Path};

/// The licences that a dependency may have. Any other licence fails the check until someone has
/// read it and added it here.
const PERMISSIVE: [&str; 5] = ["Apache-2.0", "MIT", "Unicode-3.0", "Unlicense", "Zlib"];

/// The crates that build scripts use to compile or locate non-Rust code. None may be a dependency.
const FOREIGN_BUILDERS: [&str; 9] = [
    "autotools",
    "bindgen",
    "cc",
    "cmake",
    "gcc",
    "nasm-rs",
    "pkg-config",
    "system-deps",
    "vcpkg",
];

/// The file extensions of non-Rust sources and binaries. A dependency that has a build script must
/// not contain such files.
const FOREIGN_EXTENSIONS: [&str; 10] = ["a", "asm", "c", "cc", "cpp", "cxx", "lib", "o", "s", "so"];

/// The one package that may have a `links` key in its manifest. rayon-core links no native library,
/// and uses the key only to prevent two versions of itself in one program.
const LINKS_NOTHING: &str = "rayon-core";

/// The packages that may contain C files although they have a build script. signal-hook compiles
/// its C file only with the crate `cc`, and a dependency on `cc` is rejected separately.
const HARMLESS_FILES: [&str; 1] = ["signal-hook"];

pub(super) fn check(workspace: &Path) -> Result<()> {
    let metadata = Metadata::of(workspace)?;
    let packages: Vec<_> = metadata.shipped().collect();
    ensure!(
        !packages.is_empty(),
        "the workspace has no published crate to check; see whether all say `publish = false`"
    );
    let oldest = metadata.published().filter_map(rust_version).min();
    let mut faults = Vec::new();
    for package in &packages {
        let name = text(&package["name"]);
        let outcomes = [
            check_licence(text(&package["license"])),
            check_no_c(package),
            check_rust(package, oldest),
        ];
        let errors = outcomes.into_iter().filter_map(Result::err);
        faults.extend(errors.map(|error| format!("{name} {error}")));
    }
    ensure!(
        faults.is_empty(),
        "{}. Replace each such dependency, or use a version or features without the problem \
         (`cargo tree --invert NAME` shows what needs it). If it is harmless, allow it in \
         xtask/src/ci/dependencies.rs",
        faults.join("; ")
    );
    println!(
        "{} packages: no C, nothing copyleft, no newer Rust",
        packages.len()
    );
    Ok(())
}

/// Checks that the SPDX expression `licence` is satisfied by the licences in `PERMISSIVE`. If it
/// offers a choice, as "MIT OR GPL-3.0" does, one permissive alternative is enough.
fn check_licence(licence: &str) -> Result<()> {
    let is_permissive = Expression::parse_mode(licence, ParseMode::LAX).is_ok_and(|expression| {
        expression.evaluate(|term| {
            term.license
                .id()
                .is_some_and(|id| PERMISSIVE.contains(&id.name))
        })
    });
    ensure!(
        is_permissive,
        "has the licence {licence:?}, which is not known to be permissive"
    );
    Ok(())
}

/// Returns the minor number of the package's `rust-version`, such as 89 for Rust 1.89, or `None` if
/// the package declares none.
fn rust_version(package: &Value) -> Option<u32> {
    text(&package["rust_version"])
        .split('.')
        .nth(1)?
        .parse()
        .ok()
}

/// Checks that `package` builds with Rust 1.`oldest`, according to its `rust-version`.
fn check_rust(package: &Value, oldest: Option<u32>) -> Result<()> {
    let needed = text(&package["rust_version"]);
    ensure!(
        rust_version(package) <= oldest,
        "needs Rust {needed}, which is newer than binet's `rust-version`"
    );
    Ok(())
}

fn check_no_c(package: &Value) -> Result<()> {
    let (name, links) = (text(&package["name"]), text(&package["links"]));
    ensure!(
        !FOREIGN_BUILDERS.contains(&name),
        "builds foreign code, such as C, but binet must be pure Rust"
    );
    ensure!(
        links.is_empty() || name == LINKS_NOTHING,
        "links {links}, a native library, but binet must be pure Rust"
    );
    let has_build_script =
        items(&package["targets"]).any(|target| target["kind"][0] == "custom-build");
    if has_build_script && !HARMLESS_FILES.contains(&name) {
        check_files(&Path::new(text(&package["manifest_path"])).with_file_name(""))?;
    }
    Ok(())
}

fn check_files(directory: &Path) -> Result<()> {
    for entry in fs::read_dir(directory)? {
        let path = entry?.path();
        if path.is_dir() {
            check_files(&path)?;
        } else if let Some(extension) = path.extension() {
            let is_foreign = FOREIGN_EXTENSIONS
                .iter()
                .any(|foreign| extension.eq_ignore_ascii_case(foreign));
            ensure!(
                !is_foreign,
                "has a build script that may compile or link the non-Rust file {}",
                path.display()
            );
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    const MIT: &str = "license = 'MIT'";

    /// Creates three temporary packages and runs `check` on them. The package `top` lists `middle`
    /// in the manifest table `table`, and `middle` depends on the package named `leaf`. That
    /// package has the extra manifest lines `keys` and the empty files `files`.
    fn check_tree(table: &str, leaf: &str, keys: &str, files: &[&str]) -> Result<()> {
        let root = tempfile::tempdir()?;
        let needs = |table, name| {
            format!("{MIT}\nrust-version = '1.89'\n[{table}]\n{name}.path = '../{name}'")
        };
        let packages = [
            ("top", needs(table, "middle"), &[][..]),
            ("middle", needs("dependencies", leaf), &[]),
            (leaf, keys.into(), files),
        ];
        for (name, keys, files) in packages {
            let directory = root.path().join(name);
            fs::create_dir_all(directory.join("src"))?;
            let manifest =
                format!("[package]\nname = '{name}'\nversion = '1.0.0'\nedition = '2024'\n{keys}");
            fs::write(directory.join("Cargo.toml"), manifest)?;
            for file in files.iter().chain(&["src/lib.rs"]) {
                fs::write(directory.join(file), "")?;
            }
        }
        check(&root.path().join("top"))
    }

    #[test]
    fn each_kind_of_fault_is_found_wherever_it_hides() {
        let faults: [(_, _, &[_], _); 6] = [
            (
                "leaf",
                "license = 'MIT'\nrust-version = '1.90'",
                &[],
                "leaf needs Rust 1.90",
            ),
            (
                "leaf",
                "license = 'LGPL-3.0-only'",
                &[],
                "leaf has the licence",
            ),
            ("leaf", "", &[], "leaf has the licence"),
            ("cc", MIT, &[], "cc builds foreign code"),
            (
                "leaf",
                "license = 'MIT'\nlinks = 'gmp'",
                &["build.rs"],
                "leaf links gmp",
            ),
            ("leaf", MIT, &["build.rs", "src/add.S"], "add.S"),
        ];
        for (leaf, keys, files, words) in faults {
            for table in [
                "dependencies",
                "build-dependencies",
                "target.'cfg(windows)'.dependencies",
            ] {
                let error = check_tree(table, leaf, keys, files).unwrap_err();
                assert!(error.to_string().contains(words), "{error}");
            }
            check_tree("dev-dependencies", leaf, keys, files).unwrap();
        }
        check_tree("dependencies", "leaf", MIT, &["build.rs"]).unwrap();
    }

    #[test]
    fn a_copyleft_licence_passes_only_as_one_of_a_choice() {
        for licence in ["MIT OR LGPL-2.1-or-later", "MIT/Apache-2.0"] {
            check_licence(licence).unwrap();
        }
        for licence in [
            "MPL-2.0",
            "MIT AND GPL-3.0-only",
            "(MIT OR Zlib) AND MPL-2.0",
            "mine",
        ] {
            check_licence(licence).unwrap_err();
        }
    }
}
