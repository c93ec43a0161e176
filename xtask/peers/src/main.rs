//! `binet-peers LIBRARY JOB SIZE THREADS` times one job in a fresh process, and prints a
//! [`Measurement`]. `binet-peers kernel` names the kernel that binet chooses.

mod binet;
#[cfg(feature = "current")]
mod everyday;
#[cfg(feature = "c-peers")]
mod flint;
#[cfg(feature = "c-peers")]
mod gmp;
mod jobs;
mod measure;
#[cfg(feature = "current")]
mod plain;
mod pure_rust;

#[cfg(feature = "current")]
use everyday::Everyday;
use jobs::Library;
use measure::Measurement;
use std::process::ExitCode;

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    #[cfg(feature = "current")]
    if arguments == ["kernel"] {
        println!("{}", binet_arith::internal::kernel());
        return ExitCode::SUCCESS;
    }
    match run(&arguments) {
        Some(measurement) => {
            println!("{measurement}");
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
            #[cfg(feature = "current")]
            if let Some(measurement) = binet.measure_everyday(job, size) {
                return Some(measurement);
            }
            binet.measure(job, size)
        }
        #[cfg(feature = "current")]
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
