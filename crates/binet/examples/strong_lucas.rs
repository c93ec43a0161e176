//! The strong Lucas probable-prime test, with Selfridge's parameters. It is one half of the
//! Baillie–PSW primality test.
//!
//! `cargo run --release --example strong_lucas -- 170141183460469231731687303715884105727`
//!
//! Without an argument, it prints the first composite numbers that pass: 5459, 5777 and 10877.

use binet::num_integer::Integer;
use binet::num_traits::{One, Zero};
use binet::{BigInt, BigUint, Error, Job, LucasResidues, lucas_sequence_mod};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    match std::env::args().nth(1) {
        Some(text) if passes(&text.parse()?)? => println!("probably prime"),
        Some(_) => println!("not prime"),
        None => println!("{:?}", pseudoprimes_below(11_000)?),
    }
    Ok(())
}

/// Returns whether `n` passes the strong Lucas test. Every prime passes, and few other numbers do.
fn passes(n: &BigUint) -> Result<bool, Error> {
    if n.is_even() || n.sqrt().pow(2) == *n {
        return Ok(*n == 2u8.into());
    }
    // `d` is the first of 5, −7, 9, −11, … whose Jacobi symbol (d/n) is −1. There is always one,
    // since n is not a square.
    let mut d = 5i64;
    loop {
        match jacobi(d, n) {
            -1 => break,
            0 if *n != d.unsigned_abs().into() => return Ok(false),
            _ => d = -(d + 2 * d.signum()),
        }
    }
    // Let U and V be the Lucas sequences with P = 1 and Q = (1 − d)/4, and write n + 1 = k·2^s with
    // k odd. If n is prime, then U(k) ≡ 0, or V(k·2^r) ≡ 0 for some r < s, modulo n.
    let s = n.trailing_ones();
    let k = (n + 1u8) >> s;
    let LucasResidues {
        u,
        mut v,
        mut q_power,
        ..
    } = lucas_sequence_mod(1, (1 - d) / 4, &k, n, &Job::new())?;
    for _ in 0..s {
        if u.is_zero() || v.is_zero() {
            return Ok(true);
        }
        v = (&v * &v + 2u8 * (n - &q_power)) % n;
        q_power = &q_power * &q_power % n;
    }
    Ok(false)
}

/// Returns the Jacobi symbol (`top`/`n`) for an odd `n`, by quadratic reciprocity.
fn jacobi(top: i64, n: &BigUint) -> i8 {
    let mut top = BigInt::from(top)
        .mod_floor(&n.clone().into())
        .into_parts()
        .1;
    let (mut bottom, mut symbol) = (n.clone(), 1);
    while let Some(twos) = top.trailing_zeros() {
        top >>= twos;
        // Each factor 2 that was removed flips the sign if `bottom` is 3 or 5 modulo 8. Swapping
        // the two numbers flips it if both are 3 modulo 4.
        let halving_flips = twos % 2 == 1 && bottom.bit(1) != bottom.bit(2);
        if halving_flips != (top.bit(1) && bottom.bit(1)) {
            symbol = -symbol;
        }
        (top, bottom) = (bottom % &top, top);
    }
    if bottom.is_one() { symbol } else { 0 }
}

fn is_prime(n: u32) -> bool {
    n > 1 && (2..=n.isqrt()).all(|divisor| !n.is_multiple_of(divisor))
}

/// Returns the numbers below `end` for which the strong Lucas test and trial division disagree.
fn pseudoprimes_below(end: u32) -> Result<Vec<u32>, Error> {
    let mut found = Vec::new();
    for n in 0..end {
        if passes(&n.into())? != is_prime(n) {
            found.push(n);
        }
    }
    Ok(found)
}

#[test]
fn the_first_pseudoprimes_and_some_mersenne_numbers() {
    assert_eq!(pseudoprimes_below(11_000), Ok(vec![5459, 5777, 10_877]));
    let is_mersenne_prime = |p: &u32| passes(&((BigUint::one() << p) - 1u8)).unwrap();
    assert!((60..130).filter(is_mersenne_prime).eq([61, 89, 107, 127]));
}
