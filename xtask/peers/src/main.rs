//! The timing program that `cargo xtask bench` starts for each measurement.
//!
//! `binet-peers LIBRARY JOB SIZE THREADS` times the computation JOB with one library, at the input
//! size SIZE, and prints a [`Measurement`]. LIBRARY is binet or a *peer*: a library that binet is
//! compared with. `jobs` and `everyday` define the computations, and `measure` times them.
//!
//! `binet-peers kernel` prints which version of binet's multiplication code this CPU uses, such as
//! `avx2`.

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
    // `binet:NAME` selects one of binet's algorithms for F(n) or methods for the constant.
    // `FLINT:arb` computes φ with FLINT's binary ball arithmetic instead of its decimal arithmetic.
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
