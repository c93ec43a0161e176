//! Checks the README's instructions for using binet together with num-rational.
//!
//! num-rational uses num-bigint 0.4, while Cargo gives binet 0.5, so a project with both has two
//! incompatible `BigInt` types. The README recommends a `[patch.crates-io]` entry that makes both
//! use 0.4. This check confirms that the patch is needed, that it works, and that it survives
//! `cargo update`.
//!
//! The README's patch names a git commit. To need no access to git, this check patches in the
//! source of the same release from the registry. That source records the commit that it was
//! published from, and the README must name that commit.

use crate::metadata::{items, text};
use crate::process;
use crate::project::Project;
use anyhow::{Context, Result, ensure};
use serde_json::Value;
use std::{fs, path::Path};

const DEPENDENCY: &str = "num-rational = '0.4'\n";

const PROGRAM: &str = "pub fn ratio(n: i64) -> num_rational::BigRational {
    num_rational::BigRational::new(binet::fibonacci(n + 1), binet::fibonacci(n))
}";

pub(super) fn check() -> Result<()> {
    let project = Project::new("num-rational")?;
    project.write("src/lib.rs", PROGRAM)?;
    project.set_manifest(DEPENDENCY)?;
    let unpatched = project.cargo("check --quiet").output()?;
    ensure!(
        String::from_utf8_lossy(&unpatched.stderr).contains("error[E0308]"),
        "expected a type mismatch (E0308) in a project with num-rational and no patch, but got \
         none; run `cargo check` in target/users/num-rational, and if that passes, remove the \
         patch from the README and remove this step"
    );

    let release = old_release(&project)?;
    let sources = Path::new(text(&release["manifest_path"])).with_file_name("");
    let origin: Value = serde_json::from_slice(&fs::read(sources.join(".cargo_vcs_info.json"))?)?;
    let commit = text(&origin["git"]["sha1"]);
    let patch = |source| format!("[patch.crates-io]\nnum-bigint = {{ {source} }}\n");
    let advice = patch(format!("git = {}, rev = {commit:?}", release["repository"]));
    let readme = fs::read_to_string(crate::root().join("README.md"))?;
    ensure!(
        readme.contains(&advice),
        "README.md lacks the right patch for num-bigint; it must contain these lines:\n{advice}"
    );

    project.set_manifest(&(DEPENDENCY.to_owned() + &patch(format!("path = {sources:?}"))))?;
    // The first update moves binet from num-bigint 0.5 to 0.4. The second must not move it back.
    for _ in 0..2 {
        process::run(&mut project.cargo("update --quiet"))?;
        process::run(&mut project.cargo("check --quiet"))?;
    }
    Ok(())
}

/// Makes `project` use the oldest supported version of num-bigint 0.4, and returns that package's
/// entry in the output of `cargo metadata`.
fn old_release(project: &Project) -> Result<Value> {
    let version = super::OLD_NUM_BIGINT;
    process::run(&mut project.cargo(&format!(
        "update --quiet num-bigint@0.4 --precise {version}"
    )))?;
    let json = process::output(&mut project.cargo("metadata --format-version 1"))?;
    let metadata: Value = serde_json::from_str(&json)?;
    let release = items(&metadata["packages"])
        .find(|package| package["name"] == "num-bigint" && package["version"] == version);
    release.cloned().context(
        "num-rational no longer uses num-bigint 0.4; check whether the README's patch and this \
         step are still needed",
    )
}
