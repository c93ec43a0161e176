//! `binet-peers LIBRARY JOB SIZE THREADS` does one job in a fresh process, and prints the seconds
//! that a call took, the peak resident bytes and a hash of the result.

mod binet;
#[cfg(feature = "c-peers")]
mod flint;
#[cfg(feature = "c-peers")]
mod gmp;
mod measure;
mod pure_rust;

use measure::{Library, Measurement, Work};
use std::process::ExitCode;

fn main() -> ExitCode {
    match run(&std::env::args().skip(1).collect::<Vec<_>>()) {
        Some(Measurement {
            seconds,
            peak_bytes,
            hash,
        }) => {
            println!("{seconds:e} {peak_bytes} {hash:x}");
            ExitCode::SUCCESS
        }
        None => {
            eprintln!(
                "usage: binet-peers LIBRARY JOB SIZE THREADS, with a job that the library has"
            );
            ExitCode::from(2)
        }
    }
}

fn run(arguments: &[String]) -> Option<Measurement> {
    let [library, job, size, threads] = arguments else {
        return None;
    };
    let (work, threads) = (Work::new(job, size.parse().ok()?)?, threads.parse().ok()?);
    // `binet:NAME` picks an algorithm or a method.
    match library.split_once(':').unwrap_or((library, "")) {
        ("binet", variant) => binet::Binet::new(variant, threads)?.measure(work),
        ("num-bigint", "") => pure_rust::NumBigint.measure(work),
        ("dashu", "") => pure_rust::Dashu.measure(work),
        ("malachite", "") => pure_rust::Malachite.measure(work),
        #[cfg(feature = "c-peers")]
        ("FLINT", "") => flint::Flint::new(threads).measure(work),
        #[cfg(feature = "c-peers")]
        ("GMP", "") => gmp::Gmp.measure(work),
        _ => None,
    }
}
