//! Computes a large Fibonacci number while showing its progress. The Enter key cancels the
//! computation.
//!
//! `cargo run --release --example progress -- 1000000000`

use binet::{DecimalInt, Error, Job, JobError, Term};
use std::sync::atomic::{AtomicBool, Ordering};
use std::{env, io, thread};

static STOP: AtomicBool = AtomicBool::new(false);

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let n = env::args().nth(1).map_or(Ok(100_000_000), |n| n.parse())?;

    thread::spawn(|| {
        let entered = io::stdin().lines().next().is_some();
        STOP.store(entered, Ordering::Relaxed);
    });
    let stopped = || STOP.load(Ordering::Relaxed);
    let show = |done: f64| eprint!("\r{:3.0}%", 100.0 * done);
    let job = Job::new()
        .max_memory(4 << 30)
        .on_progress(&show)
        .cancel_when(&stopped);

    let outcome = Term::fibonacci(n).compute::<DecimalInt>(&job);
    eprintln!();
    match outcome {
        Ok(term) => println!(
            "F({n}) has {} digits, and leaves {} when divided by 10^9",
            term.digit_count(),
            &term % 1_000_000_000
        ),
        Err(Error::Job(JobError::Cancelled)) => println!("stopped"),
        Err(error) => return Err(error.into()),
    }
    Ok(())
}
