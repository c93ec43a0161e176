//! The README's patch gives a project with num-rational one `BigInt`, also after `cargo update`.
//!
//! So as to need nothing but the registry, the patch points at a copy of the published release
//! here. That release records the commit that it was made from, and the README must name it.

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
        "without the patch the types should differ; if they no longer do, it can leave the README"
    );

    let release = old_release(&project)?;
    let sources = Path::new(text(&release["manifest_path"])).with_file_name("");
    let origin: Value = serde_json::from_slice(&fs::read(sources.join(".cargo_vcs_info.json"))?)?;
    let commit = text(&origin["git"]["sha1"]);
    let patch = |source| format!("[patch.crates-io]\nnum-bigint = {{ {source} }}\n");
    let advice = patch(format!("git = {}, rev = {commit:?}", release["repository"]));
    let readme = fs::read_to_string(crate::root().join("README.md"))?;
    ensure!(readme.contains(&advice), "the README should have\n{advice}");

    project.set_manifest(&(DEPENDENCY.to_owned() + &patch(format!("path = {sources:?}"))))?;
    // The first update leaves 0.5, and the second must not go back to it.
    for _ in 0..2 {
        process::run(&mut project.cargo("update --quiet"))?;
        process::run(&mut project.cargo("check --quiet"))?;
    }
    Ok(())
}

/// What `cargo metadata` says of the num-bigint that the README names.
fn old_release(project: &Project) -> Result<Value> {
    let version = super::OLD_NUM_BIGINT;
    process::run(&mut project.cargo(&format!(
        "update --quiet num-bigint@0.4 --precise {version}"
    )))?;
    let json = process::output(&mut project.cargo("metadata --format-version 1"))?;
    let metadata: Value = serde_json::from_str(&json)?;
    let release = items(&metadata["packages"])
        .find(|package| package["name"] == "num-bigint" && package["version"] == version);
    release
        .cloned()
        .context("num-rational does not use num-bigint 0.4")
}
