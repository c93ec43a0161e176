//! Measures how much binet adds to a program's build time and size.
//!
//! Two small programs that print F(n) are built from scratch. One uses binet, and the other only
//! num-bigint.

use super::table::figures;
use crate::process;
use crate::project::{self, Project};
use anyhow::{Result, ensure};
use std::{env, fs, process::Command, time::Instant};

/// The name that selects this measurement in `cargo xtask bench`, and marks its table in
/// `docs/embedding.md`.
pub(super) const NAME: &str = "weight";

const ROUNDS: usize = 3;

const WITH_BINET: &str = r#"fn main() {
    let n = std::env::args().nth(1).unwrap().parse().unwrap();
    println!("{}", binet::fibonacci(n));
}"#;

const BY_ADDITIONS: &str = r#"fn main() {
    let n: u64 = std::env::args().nth(1).unwrap().parse().unwrap();
    let (mut this, mut before) = (num_bigint::BigInt::from(0), num_bigint::BigInt::from(1));
    for _ in 0..n {
        (this, before) = (before + &this, this);
    }
    println!("{this}");
}"#;

/// Builds a small program with binet and one without, and returns the Markdown table of their build
/// times and sizes for `docs/embedding.md`. The two are built alternately `ROUNDS` times, and the
/// shortest time of each counts.
pub(super) fn table() -> Result<String> {
    let rows = [
        (
            "num-bigint alone",
            "num-bigint = '0.5'\n".into(),
            BY_ADDITIONS,
        ),
        ("binet with `threads`", project::binet(), WITH_BINET),
    ];
    let mut weights = [(f64::INFINITY, 0); 2];
    for _ in 0..ROUNDS {
        for ((_, dependency, program), weight) in rows.iter().zip(&mut weights) {
            let (seconds, bytes) = weigh(dependency, program)?;
            *weight = (seconds.min(weight.0), bytes);
        }
    }
    let mut table =
        "| depends on | clean build | over num-bigint's | stripped program |\n".to_owned();
    table += "| --- | --: | --: | --: |\n";
    for ((name, ..), (seconds, bytes)) in rows.iter().zip(weights) {
        let [seconds, ratio, size] =
            [seconds, seconds / weights[0].0, bytes as f64 / 1e6].map(figures);
        table += &format!("| {name} | {seconds} s | {ratio}× | {size} MB |\n");
    }
    Ok(table)
}

/// Builds the Rust source `program` from scratch, with the `Cargo.toml` line `dependency`. Returns
/// the build time in seconds and the size of the stripped binary in bytes. The build uses
/// `--jobs 1`, so that its time is CPU time.
fn weigh(dependency: &str, program: &str) -> Result<(f64, u64)> {
    let project = Project::new(NAME)?;
    project.set_dependencies(&format!("{dependency}[profile.release]\nstrip = true\n"))?;
    project.write("src/main.rs", program)?;
    process::run(&mut project.cargo("fetch --quiet"))?;
    process::run(&mut project.cargo("clean --quiet --release"))?;
    let started = Instant::now();
    process::run(&mut project.cargo("build --quiet --release --offline --jobs 1"))?;
    let seconds = started.elapsed().as_secs_f64();

    let binary = project.target().join("release/user");
    let binary = binary.with_extension(env::consts::EXE_EXTENSION);
    let printed = process::output(Command::new(&binary).arg("100"))?;
    ensure!(
        printed.trim_end() == "354224848179261915075",
        "the sample program printed {printed:?}, which is not F(100); run `{} 100` to repeat this",
        binary.display()
    );
    Ok((seconds, fs::metadata(binary)?.len()))
}
