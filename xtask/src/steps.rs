//! Tasks that are lists of named steps.

use anyhow::Result;
use clap::ValueEnum;
use std::{process::ExitCode, time::Instant};

/// The chosen steps, or all if none is.
pub(crate) fn chosen<S: ValueEnum>(steps: impl IntoIterator<Item = S>) -> Vec<S> {
    match Vec::from_iter(steps) {
        none if none.is_empty() => S::value_variants().to_vec(),
        steps => steps,
    }
}

/// Runs the steps whatever fails, and ends with a line for each.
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
