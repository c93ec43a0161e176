//! The public API and the features against each released commit. `tests/release` guards what no
//! signature shows.

use crate::process::{self, Tool, cargo};
use anyhow::{Context, Result};

const RELEASES: [&str; 3] = [
    "e4fe2fc18b694b9c9f55d6044f7971624e0fda75",
    "6e33630bee866a0814519cbeee865a492f99809f",
    "c9530762666084422077824bfb7443ae42baa1b0",
];

pub(super) fn check() -> Result<()> {
    (Tool::new("cargo-semver-checks", "").require().ok())
        .context("cargo-semver-checks is missing; `cargo install cargo-semver-checks --locked`")?;
    RELEASES.into_iter().try_for_each(|release| {
        // A higher version number is no licence to break anything.
        let mut command = cargo("semver-checks --workspace --all-features --release-type minor");
        // Without a shared folder, each crate builds its dependencies anew, twice.
        command.env("CARGO_BUILD_BUILD_DIR", crate::root().join("target/api"));
        process::run(command.args(["--baseline-rev", release]))
    })
}
