//! Runs a task that consists of named steps, as `cargo xtask ci` and `cargo xtask cross` do.

use anyhow::Result;
use clap::ValueEnum;
use std::{process::ExitCode, time::Instant};

/// Returns the `steps` that the user named, or every step of the type `S` if the user named none.
pub(crate) fn chosen<S: ValueEnum>(steps: impl IntoIterator<Item = S>) -> Vec<S> {
    match Vec::from_iter(steps) {
        none if none.is_empty() => S::value_variants().to_vec(),
        steps => steps,
    }
}

/// Calls `run` for each of `steps`, even after a failure, and then prints a line with each step's
/// outcome. Returns success only if all steps passed.
pub(crate) fn run<S: ValueEnum>(steps: Vec<S>, run: impl Fn(S) -> Result<()>) -> ExitCode {
    let mut status = ExitCode::SUCCESS;
    let mut summary = String::new();
    for step in steps {
        let value = step.to_possible_value().unwrap_or_default();
        let (name, started) = (value.get_name(), Instant::now());
        println!("== {name}");
        summary += &match run(step) {
            Ok(()) => format!("ok   {:4} s  {name}\n", started.elapsed().as_secs()),
            Err(error) => {
                status = ExitCode::FAILURE;
                format!("FAIL {name}: {error:#}\n")
            }
        };
    }
    print!("\n{summary}");
    status
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cross::Target;
    use anyhow::ensure;

    #[test]
    fn one_failed_step_fails_the_task() {
        let all_but_wasm = |target| {
            ensure!(!matches!(target, Target::Wasm));
            Ok(())
        };
        assert_eq!(run(chosen(None), all_but_wasm), ExitCode::FAILURE);
        assert_eq!(
            run(chosen(Some(Target::Armv7)), all_but_wasm),
            ExitCode::SUCCESS
        );
    }
}
