//! `binet-peers LIBRARY JOB SIZE THREADS` does one job in a fresh process, and prints the seconds
//! that a call took, the peak resident bytes and a hash of the result. `binet-peers kernel` names
//! the kernel that binet chooses.

mod binet;
mod everyday;
#[cfg(feature = "c-peers")]
mod flint;
#[cfg(feature = "c-peers")]
mod gmp;
mod jobs;
mod measure;
mod plain;
mod pure_rust;

use everyday::Everyday;
use jobs::Library;
use measure::Measurement;
use std::process::ExitCode;

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    if arguments == ["kernel"] {
        println!("{}", binet_arith::platform::kernel());
        return ExitCode::SUCCESS;
    }
    match run(&arguments) {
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
    let (size, threads) = (size.parse().ok()?, threads.parse().ok()?);
    // `binet:NAME` picks an algorithm or a method, and `FLINT:arb` takes φ from a binary ball.
    match library.split_once(':').unwrap_or((library, "")) {
        ("binet", variant) => {
            let binet = binet::Binet::new(variant, threads)?;
            (binet.measure(job, size)).or_else(|| binet.measure_everyday(job, size))
        }
        ("plain", "") => plain::Plain.measure_everyday(job, size),
        ("num-bigint", "") => pure_rust::NumBigint.measure(job, size),
        ("dashu", "") => pure_rust::Dashu.measure(job, size),
        ("malachite", "") => pure_rust::Malachite.measure(job, size),
        #[cfg(feature = "c-peers")]
        ("FLINT", way @ ("" | "arb")) => {
            flint::Flint::new(threads, way == "arb").measure(job, size)
        }
        #[cfg(feature = "c-peers")]
        ("GMP", "") => gmp::Gmp.measure(job, size),
        _ => None,
    }
}
