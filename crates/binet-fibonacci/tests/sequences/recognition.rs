//! Tests of recognising a Fibonacci number and finding its index.

use crate::{JOB, by_addition};
use binet_arith::{DecimalInt, Job};
use binet_fibonacci::*;
use num_bigint::BigInt;

fn assert_index(number: &BigInt, expected: Option<i64>) {
    let decimal = DecimalInt::from(number);
    assert_eq!(fibonacci_index(number, &JOB), Ok(expected));
    assert_eq!(fibonacci_index(&decimal, &JOB), Ok(expected));
    assert_eq!(
        [is_fibonacci(number), is_fibonacci(&decimal)],
        [expected.is_some(); 2]
    );
}

#[test]
fn small_numbers_get_their_least_index() {
    let indices = (0..20).chain(-20..0);
    let members: Vec<_> = indices
        .map(|n| (by_addition(Sequence::Fibonacci, n), n))
        .collect();
    for x in (-1000..1000).map(BigInt::from) {
        assert_index(
            &x,
            members
                .iter()
                .find(|(member, _)| *member == x)
                .map(|&(_, n)| n),
        );
    }
    assert_index(&0.into(), Some(0));
    assert_index(&1.into(), Some(1));
}

#[test]
fn members_are_told_from_their_neighbours() {
    for n in (6..700).chain([99_999, 100_000]) {
        let member = by_addition(Sequence::Fibonacci, n);
        assert_index(&member, Some(n));
        assert_index(&-&member, (n % 2 == 0).then_some(-n));
        assert_index(&(&member + 1), None);
        assert_index(&(member - 1), None);
    }
}

#[test]
fn an_ordinary_non_member_starts_no_computation() {
    let member: DecimalInt = Term::fibonacci(1_000_000).compute(&JOB).unwrap();
    let no_room = Job::new().max_memory(0);
    assert!(matches!(
        fibonacci_index(&member, &no_room),
        Err(Error::Job(_))
    ));
    assert_eq!(
        fibonacci_index(&(member + DecimalInt::from(1)), &no_room),
        Ok(None)
    );
}
