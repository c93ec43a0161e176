//! Tests of the results that each subcommand prints.

use crate::{CONSTANT, binet};

#[track_caller]
pub(crate) fn assert_all(cases: &[(&str, &str)]) {
    for (arguments, expected) in cases {
        assert_eq!(
            binet(arguments).result(),
            format!("{expected}\n"),
            "{arguments}"
        );
    }
}

#[test]
fn whole_terms() {
    assert_all(&[
        ("fib 0", "0"),
        ("fib 100", "354224848179261915075"),
        ("fib -4", "-3"),
        ("fib -- -4", "-3"),
        ("fib --threads 1 -1e1", "-55"),
        ("lucas 0", "2"),
        ("lucas -15", "-1364"),
        ("fib 0 --radix 16", "0"),
        ("fib -100 --radix 16", "-1333db76a7c594bfc3"),
    ]);
}

#[test]
fn every_algorithm() {
    for algorithm in binet::Algorithm::ALL {
        binet(&format!("fib 100 --algorithm {algorithm}")).prints("354224848179261915075");
    }
}

#[test]
fn parts_of_a_term() {
    assert_all(&[
        ("fib 10^18 --mod 2^64", "13142498416641831483"),
        (
            "fib 10^18 --mod 18446744073709551615",
            "10068635698145506875",
        ),
        ("fib -4 --mod 10", "7"),
        ("fib 1e100 --mod 1", "0"),
        ("lucas 4 --mod 5", "2"),
        ("lucas 15 --mod 1000 --radix 16", "16c"),
        ("fib -100 --head 4", "3542"),
        ("fib 100 --tail 3 --radix 10", "075"),
        ("fib 10 --head 1e18", "55"),
        ("fib -10 --tail 1e18", "55"),
        ("fib 0 --count", "1"),
        ("fib 1e10 --count", "2089876403"),
        ("fib 10^100 --head 10", "6244991128"),
    ]);
}

#[test]
fn the_constant_is_truncated_or_rounded() {
    assert_eq!(binet("constant --digits 1e4").result(), CONSTANT);
    binet("constant --digits 4820").prints(&CONSTANT[..4822]);
    binet("constant --digits 4820 --round").prints(&format!("{}23290000", &CONSTANT[..4814]));
    assert_all(&[
        ("constant --digits 0", "3"),
        ("constant --digits 1 --sum lucas --round", "2.0"),
        ("constant --digits 10 --sum even", "1.5353705088"),
        ("constant --digits 10 --sum odd", "1.8245151574"),
        ("constant --digits 10 --sum alternating", "0.2891446485"),
    ]);
}

#[test]
fn the_constant_in_hex() {
    assert_all(&[
        ("constant 20 --radix 16", "3.5c21778ed04951e9b874"),
        ("constant -d 6 --radix 16 --round --blocks", "3.\n5c2178"),
    ]);
}

#[test]
fn continued_fractions() {
    // The expected terms are from OEIS A079587.
    let terms = "3 2 1 3 1 1 13 2 3 3 2 1 1 6 3 2 4 362 2 4 8 6 30 50";
    binet("constant --continued-fraction 24").prints(&terms.replace(' ', "\n"));
    assert_all(&[
        ("constant --continued-fraction 1 --method gosper", "3"),
        (
            "constant --continued-fraction 3 --sum alternating",
            "0\n3\n2",
        ),
    ]);
    binet("constant --continued-fraction 1e15").is_refused("of memory");
}

#[test]
fn every_method() {
    for method in binet::constant::Method::ALL {
        binet(&format!("constant --digits 500 --method {method}")).prints(&CONSTANT[..502]);
    }
}

#[test]
fn recurrences() {
    assert_all(&[
        ("recurrence 0 --coefficients 5,7 --start -2,3", "-2"),
        ("recurrence -2 --coefficients 2,1 --start 0,1", "-2"),
        ("recurrence 5 --coefficients -2,0 --start 9,-1", "-16"),
        (
            "recurrence 1e18 --coefficients 2,-1 --start 0,1",
            "1000000000000000000",
        ),
        (
            "recurrence 2 --coefficients 1e20,1 --start 1,1_000",
            "100000000000000000000001",
        ),
    ]);
    binet("recurrence -1 --coefficients 3,-2 --start 0,1").is_refused("not an integer");
}

#[test]
fn recurrences_of_any_order() {
    let tribonacci = "--coefficients 1,1,1 --start 0,0,1";
    binet(&format!("recurrence 100 {tribonacci}")).prints("53324762928098149064722658");
    binet(&format!("recurrence 1e18 {tribonacci} --mod 1e9+7")).prints("913728402");
    binet(&format!("recurrence 1e18 {tribonacci}")).is_refused("of memory");
    binet("recurrence 271441 --coefficients 0,1,1 --start 3,0,2 --mod 271441").prints("0");
    binet("recurrence 8 --coefficients 2 --start -1 --radix 16").prints("-100");
    binet("recurrence 1e18 --coefficients 4,-6,4,-1 --start 0,1,8,27")
        .prints(&format!("1{:054}", 0));
}

#[test]
fn a_verified_result_is_the_same_and_has_a_note() {
    let jobs = [
        "fib 1e5",
        "lucas -1001 --radix 16",
        "fib 0..9",
        "fib -200..200",
        "lucas -200..200 --algorithm iterate --radix 16",
        "constant 5000",
        "constant 5000 --sum lucas --round --radix 16",
    ];
    for job in jobs {
        let run = binet(&format!("{job} --verify"));
        assert_eq!((run.status, run.stdout), (Some(0), binet(job).result()));
        assert!(run.stderr.starts_with("binet: verified modulo the prime"));
        assert_eq!(run.stderr.lines().count(), 1);
    }
    binet("fib 10 --verify --quiet").prints("55");
}

#[test]
fn periods() {
    assert_all(&[
        ("pisano 1", "1"),
        ("pisano 2", "3"),
        ("pisano 5", "20"),
        ("pisano 1e18", "1500000000000000000"),
    ]);
}

#[test]
fn indices() {
    assert_all(&[
        ("index 0", "0"),
        ("index 1", "1"),
        ("index 12^2", "12"),
        ("index -3", "-4"),
        ("index 832,040", "30"),
    ]);
    for number in ["4", "-2", "1e1000"] {
        let run = binet(&format!("index {number}"));
        assert_eq!((run.status, &*run.stdout), (Some(1), ""));
        assert_eq!(
            run.stderr,
            format!("binet: {number} is not a Fibonacci number\n")
        );
    }
    assert_eq!(binet("index 4 --quiet").stderr, "");
}
