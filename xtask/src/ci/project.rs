//! A user's project outside the workspace, with binet as a dependency.

use crate::process::cargo;
use anyhow::Result;
use std::{fs, path::PathBuf, process::Command};

pub(super) struct Project {
    directory: PathBuf,
}

impl Project {
    /// Made afresh, so that nothing but its manifest decides the versions.
    pub(super) fn new(name: &str) -> Result<Self> {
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
    pub(super) fn set_manifest(&self, more: &str) -> Result<()> {
        let manifest = format!(
            "[workspace]\n[package]\nname = 'user'\nedition = '2024'\n[dependencies]\n\
             binet = {{ path = {:?}, default-features = false, features = ['threads'] }}\n{more}",
            crate::root().join("crates/binet")
        );
        self.write("Cargo.toml", &manifest)
    }

    pub(super) fn write(&self, file: &str, text: &str) -> Result<()> {
        Ok(fs::write(self.directory.join(file), text)?)
    }

    /// All such projects share what they build.
    pub(super) fn target(&self) -> PathBuf {
        self.directory.with_file_name("target")
    }

    pub(super) fn cargo(&self, arguments: &str) -> Command {
        let mut command = cargo(arguments);
        command
            .current_dir(&self.directory)
            .env("CARGO_TARGET_DIR", self.target());
        command
    }
}
