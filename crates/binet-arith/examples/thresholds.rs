//! Prints the times on which `src/thresholds.rs` rests, in microseconds. Run it in release mode,
//! and again with `BINET_KERNEL=portable` for the portable thresholds.

use binet_arith::BinaryInt;
use binet_arith::engine::{Factor, Limbs, Run, kernel, product_by};
use num_bigint::BigInt;
use std::hint::black_box;
use std::time::{Duration, Instant};

fn main() {
    println!(
        "kernel: {}\n\n  limbs  schoolbook  transform       kept",
        kernel()
    );
    for limbs in [16, 24, 32, 40, 48, 64, 80, 96, 128, 160, 200, 250] {
        let [x, y] = operands(limbs);
        let kept = Run::UNLIMITED.reusable(&y, 2 * limbs);
        let (x, y) = (Factor::new(&x), Factor::new(&y));
        let times = [(false, &y), (true, &y), (true, &kept)]
            .map(|(transform, y)| time(|| product_by(transform, &x, y)));
        println!(
            "{limbs:7} {:11.2} {:10.2} {:10.2}",
            times[0], times[1], times[2]
        );
    }

    println!("\n   bits  num-bigint  via limbs  to_string  via limbs");
    for limbs in [8, 16, 32, 64, 96, 128, 192, 256, 384, 512, 768, 1024] {
        let [x, y] = operands(limbs).map(BigInt::from);
        let product = time(|| BigInt::from(BinaryInt::from(&x) * BinaryInt::from(&y)));
        let text = time(|| BinaryInt::from(&x).to_string());
        println!(
            "{:7} {:11.2} {product:10.2} {:10.2} {text:10.2}",
            x.bits(),
            time(|| &x * &y),
            time(|| x.to_string())
        );
    }

    // The cache and thread thresholds show as steps in these columns; edit one and run again.
    println!("\n  limbs  ns a limb: 1 thread  all threads");
    let one_thread = rayon::ThreadPoolBuilder::new()
        .num_threads(1)
        .build()
        .expect("a thread");
    for limbs in (9..21).flat_map(|log| [2 << log, 3 << log]) {
        let [x, y] = operands(limbs / 2);
        let per_limb = || time(|| &x * &y) * 1000.0 / limbs as f64;
        println!(
            "{limbs:7} {:20.1} {:12.1}",
            one_thread.install(per_limb),
            per_limb()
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

/// The median of the calls that fill 30 ms.
fn time<T>(call: impl Fn() -> T) -> f64 {
    let (start, mut times) = (Instant::now(), Vec::new());
    while times.len() < 3 || start.elapsed() < Duration::from_millis(30) {
        let before = Instant::now();
        black_box(call());
        times.push(before.elapsed());
    }
    times.sort();
    times[times.len() / 2].as_secs_f64() * 1e6
}
