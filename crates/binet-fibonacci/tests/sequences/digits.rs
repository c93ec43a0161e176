//! Tests of the digit count and of the leading and trailing digits of a term.

use crate::{JOB, SEQUENCES, by_addition};
use binet_arith::DecimalInt;
use binet_fibonacci::Sequence::{self, Fibonacci, Lucas};
use binet_fibonacci::Term;
use num_bigint::BigInt;

fn assert_ends(sequence: Sequence, n: i64, text: &str, counts: &[u64]) {
    let n = BigInt::from(n);
    assert_eq!(sequence.digit_count(&n, &JOB), Ok(text.len().into()), "{n}");
    for &count in counts {
        let len = count.min(text.len() as u64) as usize;
        let (head, tail) = (&text[..len], &text[text.len() - len..]);
        assert!(
            sequence.leading_digits(&n, count, &JOB).unwrap() == head,
            "{n}, {count}"
        );
        assert!(
            sequence.trailing_digits(&n, count, &JOB).unwrap() == tail,
            "{n}, {count}"
        );
    }
}

#[test]
fn the_ends_are_those_of_the_whole_term() {
    for sequence in SEQUENCES {
        for n in (-20..200).chain((200..6000).step_by(37)) {
            let text = by_addition(sequence, n).magnitude().to_string();
            assert_ends(
                sequence,
                n,
                &text,
                &[0, 1, 2, 17, 18, 19, 36, 200, u64::MAX],
            );
        }
    }
}

#[test]
fn long_ends_of_a_long_term() {
    for sequence in SEQUENCES {
        let text = Term::new(sequence, 1_000_001)
            .compute::<DecimalInt>(&JOB)
            .unwrap()
            .to_string();
        assert_ends(
            sequence,
            1_000_001,
            &text,
            &[5000, 90_000, 199_999, 200_000, 208_988],
        );
    }
}

/// The expected counts are sequence A068070 of the OEIS.
#[test]
fn digit_counts_at_the_powers_of_ten() {
    let counts: [u32; 11] = [
        1, 2, 21, 209, 2090, 20899, 208988, 2089877, 20898764, 208987640, 2089876403,
    ];
    for (k, count) in (0..).zip(counts) {
        assert_eq!(
            Fibonacci.digit_count(&BigInt::from(10).pow(k), &JOB),
            Ok(count.into())
        );
    }
}

/// Reference values for terms that are too long to compute. Each row has the sequence, the base and
/// the exponent of the index, the term's first and last 25 digits, the number of digits in its
/// digit count, and that count modulo 10^9.
///
/// The values come from the logarithms of Python's `decimal` module, and from doubling on Python's
/// integers.
#[rustfmt::skip]
const FAR_TERMS: [(Sequence, u8, u32, &str, &str, usize, u32); 10] = [
    (Fibonacci, 10, 18, "2628978818679220467407506", "6395041183788299560546875", 18, 249978734),
    (Lucas, 10, 18, "5878575349973830848146733", "1474073231220245361328127", 18, 249978734),
    (Fibonacci, 10, 100, "6244991128646068764887850", "7856359183788299560546875", 100, 235103535),
    (Lucas, 10, 100, "1396422468253574395236966", "0067823231220245361328127", 100, 235103536),
    (Fibonacci, 2, 998, "7824605529700890542159967", "1268422721040815644865083", 300, 962736236),
    (Lucas, 2, 998, "1749634986153194095191682", "8127386133368281243844607", 300, 962736237),
    (Fibonacci, 2, 999, "1369020358761242357227394", "0778668918513900732157381", 301, 925472473),
    (Lucas, 2, 999, "3061222584771287693215431", "2151837192881326362984447", 301, 925472473),
    (Fibonacci, 7, 2000, "6584566992636138032842646", "0780768643856574919200001", 1690, 16866622),
    (Lucas, 7, 2000, "1472353939793576180642669", "5014112753996474596000001", 1690, 16866623),
];

#[test]
fn indices_beyond_any_machine_integer() {
    for (sequence, base, exponent, head, tail, count_len, count_end) in FAR_TERMS {
        let n = -BigInt::from(base).pow(exponent);
        assert_eq!(sequence.leading_digits(&n, 25, &JOB).unwrap(), head);
        assert_eq!(sequence.trailing_digits(&n, 25, &JOB).unwrap(), tail);
        let count = sequence.digit_count(&n, &JOB).unwrap();
        assert_eq!(count.to_string().len(), count_len);
        assert_eq!(count % 1_000_000_000u32, count_end.into());
    }
}

/// Checks L(2n) = L(n)² ± 2. The leading digits of L(n) come from a power of φ, but 2n has enough
/// bits that those of L(2n) come from logarithms.
#[test]
fn logarithms_agree_with_powers_to_thousands_of_digits() {
    let n = BigInt::from(2).pow(998) + 12_345;
    let root: BigInt = Lucas
        .leading_digits(&n, 3020, &JOB)
        .unwrap()
        .parse()
        .unwrap();
    let head = Lucas.leading_digits(&(2 * n), 3000, &JOB).unwrap();
    assert!(root.pow(2).to_string().starts_with(&head) && head.len() == 3000);
}
