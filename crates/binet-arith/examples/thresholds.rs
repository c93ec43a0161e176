//! Prints the timings from which `src/mul/thresholds.rs` and the transforms' length limits were
//! chosen. Run it in release mode, and again with `BINET_KERNEL=portable` and
//! `BINET_KERNEL=integer`.

use binet_arith::BinaryInt;
use binet_arith::internal::{Limbs, Method, kernel, product_by};
use num_bigint::BigInt;
use std::hint::black_box;
use std::time::{Duration, Instant};

fn main() {
    let one_thread = rayon::ThreadPoolBuilder::new()
        .num_threads(1)
        .build()
        .expect("a thread");
    println!(
        "kernel: {}; nanoseconds for each limb of the product\n",
        kernel()
    );
    println!("   limbs  schoolbook   Karatsuba         FFT         NTT  all threads");
    for limbs in (2..19).flat_map(|log| [(2 << log) - 1, (3 << log) - 1]) {
        let [x, y] = operands(limbs);
        print!("{limbs:8}");
        for method in [
            Method::Schoolbook,
            Method::Karatsuba,
            Method::Fft,
            Method::Ntt,
        ] {
            let is_slow = limbs > 2000 && matches!(method, Method::Schoolbook | Method::Karatsuba);
            let product = || product_by(method, &x, &y);
            match is_slow || product().is_none() {
                true => print!("{:12}", ""),
                false => print!("{:12.1}", one_thread.install(|| time(limbs, product))),
            }
        }
        println!("{:13.1}", time(limbs, || &x * &y));
    }

    println!("\n    bits  num-bigint  binet_arith  to_string  via limbs");
    for limbs in [8, 16, 24, 32, 64, 128, 256] {
        let [x, y] = operands(limbs).map(BigInt::from);
        println!(
            "{:8} {:11.1} {:12.1} {:10.1} {:10.1}",
            x.bits(),
            time(limbs, || &x * &y),
            time(limbs, || binet_arith::mul(&x, &y)),
            time(limbs, || x.to_string()),
            time(limbs, || BinaryInt::from(&x).to_string()),
        );
    }
}

fn operands(limbs: usize) -> [BinaryInt; 2] {
    [0x9e37_79b9_7f4a_7c15, 0xbf58_476d_1ce4_e5b9_u64].map(|step| {
        BinaryInt::from_limbs(
            (1..=limbs as u64)
                .map(|i| i.wrapping_mul(step) >> 4)
                .collect(),
        )
    })
}

/// Times batches of calls of `call` for at least 30 ms. Returns the median, in nanoseconds per call
/// and per limb of a product whose two factors have `limbs` limbs each.
fn time<T>(limbs: usize, call: impl Fn() -> T) -> f64 {
    let (start, batch, mut times) = (Instant::now(), 1000usize.div_ceil(limbs), Vec::new());
    while times.len() < 3 || start.elapsed() < Duration::from_millis(30) {
        let before = Instant::now();
        (0..batch).for_each(|_| drop(black_box(call())));
        times.push(before.elapsed());
    }
    times.sort();
    times[times.len() / 2].as_secs_f64() * 1e9 / (batch * 2 * limbs) as f64
}
