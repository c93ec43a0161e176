//! A user's project outside the workspace, with binet as a dependency.

use crate::process::cargo;
use anyhow::Result;
use std::{
    fs,
    path::{Path, PathBuf},
    process::Command,
};

pub(crate) struct Project {
    directory: PathBuf,
}

impl Project {
    /// Made afresh, so that nothing but its manifest decides the versions.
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

    /// `more` goes on from the dependency on binet.
    pub(crate) fn set_manifest(&self, more: &str) -> Result<()> {
        self.set_dependencies(&(binet() + more))
    }

    /// The manifest from its list of dependencies on.
    pub(crate) fn set_dependencies(&self, rest: &str) -> Result<()> {
        let manifest = format!(
            "[workspace]\n[package]\nname = 'user'\nedition = '2024'\n[dependencies]\n{rest}"
        );
        self.write("Cargo.toml", &manifest)
    }

    pub(crate) fn write(&self, file: &str, text: &str) -> Result<()> {
        Ok(fs::write(self.directory.join(file), text)?)
    }

    /// All such projects share what they build.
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

/// The line of a dependency on this checkout, as the README has it.
pub(crate) fn binet() -> String {
    let path = crate::root().join("crates/binet");
    format!("binet = {{ path = {path:?}, default-features = false, features = ['threads'] }}\n")
}

/// Copies a folder, without what was built in it and without its history.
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
