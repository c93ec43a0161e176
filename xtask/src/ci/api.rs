//! Checks with cargo-semver-checks that the public API and the features are compatible with every
//! release. The tests in `tests/release` cover the behaviour that signatures do not show.

use crate::process::{self, Tool, cargo};
use anyhow::{Context, Result};

/// The commits at which binet was released.
const RELEASES: [&str; 3] = [
    "e4fe2fc18b694b9c9f55d6044f7971624e0fda75",
    "6e33630bee866a0814519cbeee865a492f99809f",
    "c9530762666084422077824bfb7443ae42baa1b0",
];

pub(super) fn check() -> Result<()> {
    (Tool::new("cargo-semver-checks", "").require().ok()).context(
        "cargo-semver-checks is not on the PATH; install it with \
         `cargo install cargo-semver-checks --locked`",
    )?;
    RELEASES.into_iter().try_for_each(|release| {
        // `--release-type minor` forbids breaking changes even if the version number was raised.
        let mut command = cargo("semver-checks --workspace --all-features --release-type minor");
        // Without a shared build folder, the dependencies would be rebuilt twice for each crate.
        command.env("CARGO_BUILD_BUILD_DIR", crate::root().join("target/api"));
        process::run(command.args(["--baseline-rev", release]))
    })
}
