//! Tests the gcd on pairs of numbers that are built from chosen quotients of Euclid's algorithm, so
//! that every answer is known in advance.

use crate::algorithms::gcd::half::WINDOW_LIMBS;
use crate::engine::Limbs;
use crate::platform::{MemoryEstimate, Run};
use crate::{Binary, BinaryInt, Decimal, Int, Job, JobError, Radix};
use alloc::{vec, vec::Vec};
use core::iter::{from_fn, once, repeat_n};
use num_bigint::BigInt;
use num_integer::{ExtendedGcd, Integer};
use num_traits::{One, Signed, Zero};
use std::sync::Mutex;

/// A seeded random generator. Its output is uniform, unlike quickcheck's integers.
struct Random(u64);

impl Random {
    fn below(&mut self, limit: usize) -> usize {
        self.0 = self.0.wrapping_mul(0x5851_f42d_4c95_7f2d).wrapping_add(1);
        (self.0 >> 32) as usize % limit
    }

    /// Returns a random number of exactly `bits` bits.
    fn number(&mut self, bits: usize) -> BigInt {
        let bytes: Vec<_> = (0..bits / 8 + 1).map(|_| self.below(256) as u8).collect();
        let top = BigInt::one() << (bits - 1);
        (BigInt::from_signed_bytes_le(&bytes) & (&top - 1)) + top
    }

    /// Returns random quotients of 1 to `most_bits` bits each, whose lengths add up to about
    /// `limbs` limbs.
    fn quotients(&mut self, most_bits: usize, limbs: usize) -> Vec<BigInt> {
        let count = 120 * limbs / (most_bits + 1);
        let quotient = |_| {
            let bits = 1 + self.below(most_bits);
            self.number(bits)
        };
        (0..count).map(quotient).collect()
    }
}

/// Returns `[[a, b], [x, y]]`: the coprime pair for which Euclid's algorithm gives `quotients`, and
/// its Bézout coefficients, with a·x + b·y = 1.
fn pair_of(quotients: &[BigInt]) -> [[BigInt; 2]; 2] {
    let [mut pair, mut before] = [[1, 0], [0, 1]].map(|pair| pair.map(BigInt::from));
    for quotient in quotients {
        for (before, now) in before.iter_mut().zip(&pair) {
            *before += now * quotient;
        }
        core::mem::swap(&mut pair, &mut before);
    }
    let sign = if quotients.len().is_odd() { -1 } else { 1 };
    [pair, [&before[1] * sign, &before[0] * -sign]]
}

fn certain_quotients<R: Radix>(a: &Int<R>, b: &Int<R>) -> Vec<BigInt> {
    let mut quotients = Vec::new();
    let listener = |limbs: &[u64]| quotients.push(Int::<R>::from_limbs(limbs.to_vec()).into());
    Run::UNLIMITED
        .certain_quotients(a.clone(), b.clone(), listener)
        .unwrap();
    quotients
}

/// Builds the coprime pair whose quotients are `quotients` and then 2, and multiplies it by
/// `factor`. Checks its gcd, lcm, Bézout coefficients and continued fraction, in both radices.
#[track_caller]
fn check(quotients: &[BigInt], factor: &BigInt) {
    fn check_in<R: Radix>(quotients: &[BigInt], pair: &[BigInt; 2], expected: [&BigInt; 4]) {
        let [a, b] = pair.each_ref().map(Int::<R>::from);
        let [gcd, x, y, lcm] = expected.map(Int::<R>::from);
        let case = (R::RADIX, a.limb_count(), b.limb_count(), quotients.len());
        assert!(a.gcd(&b) == gcd && (-&b).gcd(&-&a) == gcd, "{case:?}");
        assert!(b.lcm(&a) == lcm, "{case:?}");
        assert!(a.extended_gcd(&b) == ExtendedGcd { gcd, x, y }, "{case:?}");
        assert!(
            quotients.starts_with(&certain_quotients(&a, &b)),
            "{case:?}"
        );
    }
    let quotients = [quotients, &[2.into()]].concat();
    let [[a, b], [x, y]] = pair_of(&quotients);
    let lcm = &a * &b * factor;
    let pair = [a * factor, b * factor];
    check_in::<Binary>(&quotients, &pair, [factor, &x, &y, &lcm]);
    check_in::<Decimal>(&quotients, &pair, [factor, &x, &y, &lcm]);
}

/// Returns lengths, in limbs, at which the half-gcd does not recurse, is just below or above the
/// threshold for recursion, or recurses several levels deep.
fn lengths() -> impl Iterator<Item = usize> {
    let start = 2 * WINDOW_LIMBS;
    (0..8).chain([30, start - 4, start + 4, 5 * start])
}

#[test]
fn consecutive_fibonacci_numbers() {
    let start = 2 * WINDOW_LIMBS * 86;
    for count in (0..400).chain((start - 200..start + 400).step_by(97)) {
        check(&vec![BigInt::one(); count], &BigInt::one());
    }
    check(&vec![BigInt::one(); 4 * start], &BigInt::from(6));
}

#[test]
fn quotients_of_every_size() {
    let mut random = Random(1);
    for limbs in lengths() {
        for most_bits in [4, 33, 70, 200, 4000] {
            for factor_bits in [1, 61, 1 + 60 * limbs] {
                let factor = random.number(factor_bits);
                check(&random.quotients(most_bits, limbs), &factor);
            }
        }
    }
}

#[test]
fn quotients_at_the_limits_of_words_and_limbs() {
    let powers = [29, 30, 31, 58, 59, 60, 64, 120].map(|bits| BigInt::one() << bits);
    for power in powers.into_iter().chain([BigInt::from(10).pow(18)]) {
        for quotient in [&power - 1, power] {
            let count = 60 * 3 * WINDOW_LIMBS / quotient.bits() as usize;
            check(&vec![quotient.clone(); count], &BigInt::one());
            // Before a quotient of 1 and then a large one, the two remainders are nearly equal.
            let ties = repeat_n([BigInt::one(), quotient], count).flatten();
            check(&ties.collect::<Vec<_>>(), &BigInt::one());
        }
    }
}

#[test]
fn one_huge_quotient_anywhere() {
    let mut random = Random(2);
    let rest = random.quotients(12, 4 * WINDOW_LIMBS);
    for limbs in [2, WINDOW_LIMBS / 2, 2 * WINDOW_LIMBS, 6 * WINDOW_LIMBS] {
        for eighths in 0..=8 {
            let (before, after) = rest.split_at(rest.len() * eighths / 8);
            let tie = repeat_n(BigInt::one(), eighths % 2);
            let huge: Vec<_> = tie.chain([random.number(60 * limbs)]).collect();
            check(&[before, &huge, after].concat(), &random.number(100));
        }
    }
}

#[test]
fn very_unequal_lengths() {
    let mut random = Random(3);
    for limbs in lengths().filter(|&limbs| limbs < 2 * WINDOW_LIMBS) {
        for excess in [1, 2, 3, 25 * limbs + 1, 40 * limbs + 70] {
            let first = random.number(60 * excess);
            let quotients: Vec<_> = once(first).chain(random.quotients(12, limbs)).collect();
            check(&quotients, &random.number(20));
        }
    }
}

#[test]
fn zeros_signs_and_powers_of_the_bases_give_what_num_bigint_gives() {
    fn compare<R: Radix>(a: &BigInt, b: &BigInt) {
        let (x, y) = (Int::<R>::from(a), Int::<R>::from(b));
        assert_eq!(x.gcd(&y), a.gcd(b).into(), "{a}, {b}");
        assert_eq!(x.lcm(&y), a.lcm(b).into(), "{a}, {b}");
        let (found, expected) = (x.extended_gcd(&y), a.extended_gcd(b));
        let expected = [expected.gcd, expected.x, expected.y].map(Int::from);
        assert_eq!([found.gcd, found.x, found.y], expected, "{a}, {b}");
    }
    let powers = [0, 1, 2, 5].map(|n| [1 << 60, 10u64.pow(18)].map(|b| BigInt::from(b).pow(n)));
    let near = |power: &BigInt| [power - 1, power.clone(), power * 6];
    let magnitudes = powers.iter().flatten().flat_map(near);
    let numbers: Vec<_> = magnitudes.flat_map(|x| [-&x, x]).collect();
    for a in &numbers {
        for b in &numbers {
            compare::<Binary>(a, b);
            compare::<Decimal>(a, b);
            assert_eq!(crate::gcd(a, b), a.gcd(b));
        }
    }
}

#[test]
fn certain_quotients_are_nearly_all_that_nearby_fractions_share() {
    fn euclid(mut a: BigInt, mut b: BigInt) -> impl Iterator<Item = BigInt> {
        from_fn(move || {
            let (quotient, remainder) = b.is_positive().then(|| a.div_rem(&b))?;
            a = core::mem::replace(&mut b, remainder);
            Some(quotient)
        })
    }
    let mut random = Random(4);
    for limbs in lengths()
        .skip(1)
        .take_while(|&limbs| limbs < 3 * WINDOW_LIMBS)
    {
        for shortfall in [0, 1, 20] {
            let [a, b] = [60 * limbs - shortfall, 60 * limbs].map(|bits| random.number(bits));
            let [low, high] = [-1i64 << 32, 1 << 32].map(|off| euclid(&a + off, &b - off));
            let shared = low.zip(high).take_while(|(x, y)| x == y);
            let shared: Vec<_> = shared.map(|(x, _)| x).collect();
            for found in [
                certain_quotients::<Binary>(&(&a).into(), &(&b).into()),
                certain_quotients::<Decimal>(&(&a).into(), &(&b).into()),
            ] {
                assert!(shared.starts_with(&found), "{limbs} limbs");
                // Euclid's algorithm takes about 35 steps for each limb.
                assert!(shared.len() < found.len() + 4 * 35, "{limbs} limbs");
            }
        }
    }
    assert!(certain_quotients(&BinaryInt::one(), &BinaryInt::zero()).is_empty());
}

#[test]
fn a_run_hears_the_progress_limits_the_scratch_and_can_cancel() {
    // Powers of 3 and of 7 are coprime, and their quotients look random.
    let factor = BinaryInt::from(5).pow(3000);
    let [a, b] = [(3, 177_000), (7, 100_000)].map(|(x, n)| BinaryInt::from(x).pow(n) * &factor);
    let admit = |job| Run::admit(&job, MemoryEstimate::default()).unwrap();

    let fractions = Mutex::new(Vec::new());
    let note = |fraction| fractions.lock().unwrap().push(fraction);
    let run = admit(Job::new().on_progress(&note));
    assert!(run.with_scratch(50_000).gcd(&a, &b).unwrap() == factor);
    let heard = core::mem::take(&mut *fractions.lock().unwrap());
    assert!(heard.is_sorted() && heard[0] < 0.1 && heard[heard.len() - 1] > 0.9);

    let stop = || fractions.lock().unwrap().len() >= 3;
    let run = admit(Job::new().on_progress(&note).cancel_when(&stop));
    assert_eq!(run.gcd(&a, &b), Err(JobError::Cancelled));
    assert_eq!(fractions.lock().unwrap().len(), 3);
}
