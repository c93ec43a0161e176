//! What `cargo metadata` says of a workspace, with all features and for every target.

use crate::process::{self, cargo};
use anyhow::Result;
use serde_json::Value;
use std::{collections::BTreeSet, path::Path};

pub(crate) struct Metadata(Value);

impl Metadata {
    pub(crate) fn of(workspace: &Path) -> Result<Self> {
        let mut cargo = cargo("metadata --format-version 1 --all-features");
        let json = process::output(cargo.current_dir(workspace))?;
        Ok(Self(serde_json::from_str(&json)?))
    }

    /// The members of the workspace that do not say `publish = false`.
    pub(crate) fn published(&self) -> impl Iterator<Item = &Value> {
        items(&self.0["packages"]).filter(|package| {
            package["publish"].is_null()
                && items(&self.0["workspace_members"]).any(|id| *id == package["id"])
        })
    }

    /// The options of `cargo test` that choose the published packages' test programs but these.
    pub(crate) fn tests_except(&self, names: &[&str]) -> Vec<String> {
        let programs = (self.published())
            .flat_map(|package| items(&package["targets"]))
            .filter(|target| target["kind"][0] == "test")
            .map(|target| text(&target["name"]))
            .filter(|name| !names.contains(name))
            .map(|name| format!("--test={name}"));
        programs.collect()
    }

    /// The published packages, and all that a user builds with them.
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

pub(crate) fn items(array: &Value) -> impl Iterator<Item = &Value> {
    array.as_array().into_iter().flatten()
}

pub(crate) fn text(string: &Value) -> &str {
    string.as_str().unwrap_or_default()
}
