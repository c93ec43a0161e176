//! Queries on the output of `cargo metadata`.

use crate::process::{self, cargo};
use anyhow::Result;
use serde_json::Value;
use std::{collections::BTreeSet, path::Path};

/// The JSON that `cargo metadata` prints for a workspace, with all features and for every platform.
pub(crate) struct Metadata(Value);

impl Metadata {
    pub(crate) fn of(workspace: &Path) -> Result<Self> {
        let mut cargo = cargo("metadata --format-version 1 --all-features");
        let json = process::output(cargo.current_dir(workspace))?;
        Ok(Self(serde_json::from_str(&json)?))
    }

    /// Returns the packages of the workspace that are published: those without `publish = false`.
    pub(crate) fn published(&self) -> impl Iterator<Item = &Value> {
        items(&self.0["packages"]).filter(|package| {
            package["publish"].is_null()
                && items(&self.0["workspace_members"]).any(|id| *id == package["id"])
        })
    }

    /// Returns a `--test=NAME` option of `cargo test` for each integration test of the published
    /// packages, except for the tests listed in `names`.
    pub(crate) fn tests_except(&self, names: &[&str]) -> Vec<String> {
        let programs = (self.published())
            .flat_map(|package| items(&package["targets"]))
            .filter(|target| target["kind"][0] == "test")
            .map(|target| text(&target["name"]))
            .filter(|name| !names.contains(name))
            .map(|name| format!("--test={name}"));
        programs.collect()
    }

    /// Returns every package that a user may have to build: the published packages and their direct
    /// and indirect dependencies, without dev-dependencies.
    pub(crate) fn shipped(&self) -> impl Iterator<Item = &Value> {
        let mut reached = BTreeSet::new();
        let mut pending: Vec<_> = self.published().map(|package| &package["id"]).collect();
        while let Some(id) = pending.pop() {
            if reached.insert(text(id)) {
                let edges = items(&self.0["resolve"]["nodes"])
                    .filter(|node| node["id"] == *id)
                    .flat_map(|node| items(&node["deps"]))
                    .filter(|edge| items(&edge["dep_kinds"]).any(|kind| kind["kind"] != "dev"));
                pending.extend(edges.map(|edge| &edge["pkg"]));
            }
        }
        items(&self.0["packages"]).filter(move |package| reached.contains(text(&package["id"])))
    }
}

/// Iterates over the elements of a JSON array. Any other JSON value counts as an empty array.
pub(crate) fn items(array: &Value) -> impl Iterator<Item = &Value> {
    array.as_array().into_iter().flatten()
}

/// Returns the contents of a JSON string. Any other JSON value counts as an empty string.
pub(crate) fn text(string: &Value) -> &str {
    string.as_str().unwrap_or_default()
}
