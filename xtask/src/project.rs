//! Temporary Cargo projects that depend on binet from outside the workspace, as a user's project
//! does.

use crate::process::cargo;
use anyhow::Result;
use std::{
    fs,
    path::{Path, PathBuf},
    process::Command,
};

/// A temporary Cargo project in a folder under `target/users`.
pub(crate) struct Project {
    directory: PathBuf,
}

impl Project {
    /// Creates an empty library in `target/users/<name>` that depends only on binet. Any earlier
    /// project there is deleted first, so that no old lock file decides the versions of
    /// dependencies.
    pub(crate) fn new(name: &str) -> Result<Self> {
        let directory = crate::root().join("target/users").join(name);
        if directory.exists() {
            fs::remove_dir_all(&directory)?;
        }
        fs::create_dir_all(directory.join("src"))?;
        let project = Self { directory };
        project.write("src/lib.rs", "")?;
        project.set_manifest("")?;
        Ok(project)
    }

    /// Writes the project's `Cargo.toml`, with binet as the first dependency. The TOML text `more`
    /// is appended, and may hold further dependencies and further tables.
    pub(crate) fn set_manifest(&self, more: &str) -> Result<()> {
        self.set_dependencies(&(binet() + more))
    }

    /// Writes the project's `Cargo.toml`. `rest` is all the TOML text after the line
    /// `[dependencies]`.
    pub(crate) fn set_dependencies(&self, rest: &str) -> Result<()> {
        let manifest = format!(
            "[workspace]\n[package]\nname = 'user'\nedition = '2024'\n[dependencies]\n{rest}"
        );
        self.write("Cargo.toml", &manifest)
    }

    pub(crate) fn write(&self, file: &str, text: &str) -> Result<()> {
        Ok(fs::write(self.directory.join(file), text)?)
    }

    /// Returns Cargo's target directory for this project. All temporary projects share one, so that
    /// they can reuse each other's builds.
    pub(crate) fn target(&self) -> PathBuf {
        self.directory.with_file_name("target")
    }

    pub(crate) fn cargo(&self, arguments: &str) -> Command {
        let mut command = cargo(arguments);
        command
            .current_dir(&self.directory)
            .env("CARGO_TARGET_DIR", self.target());
        command
    }
}

/// Returns the line of `Cargo.toml` that adds this checkout of binet as a dependency, with the
/// features that the README recommends.
pub(crate) fn binet() -> String {
    let path = crate::root().join("crates/binet");
    format!("binet = {{ path = {path:?}, default-features = false, features = ['threads'] }}\n")
}

/// Copies the folder `from` recursively to `to`, leaving out folders named `target` or `.git`.
pub(crate) fn copy_sources(from: &Path, to: &Path) -> Result<()> {
    fs::create_dir_all(to)?;
    for entry in fs::read_dir(from)? {
        let name = entry?.file_name();
        let (from, to) = (from.join(&name), to.join(&name));
        if from.is_file() {
            fs::copy(from, to)?;
        } else if name != "target" && name != ".git" {
            copy_sources(&from, &to)?;
        }
    }
    Ok(())
}
