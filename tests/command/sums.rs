//! Tests of `constant --coefficients` with inputs that are long, start far along or have a high
//! order.

use crate::binet;

#[test]
fn a_sum_is_judged_by_its_terms_before_it_is_sized() {
    binet("constant 20 --coefficients 2,0,-1 --start 0,1,1").prints("3.35988566624317755317");
    for (options, words) in [
        ("1,-2 --start 1,3 --from 1e10", "complex roots"),
        ("1,1 --start 5,1,1 --from -3", "no term comes before"),
        ("1,1 --start 0,1 --from -1e6", "u(0) is 0"),
    ] {
        binet(&format!("constant 10 --coefficients {options}")).is_refused(words);
    }
}

#[test]
fn terms_that_are_too_long_to_count_take_little_memory() {
    for options in ["2,1 --start 0,1 --from 1e18", "2 --start 3^1e7"] {
        binet(&format!(
            "constant 10 --max-memory 40MB --threads 2 --coefficients {options}"
        ))
        .prints("0.0000000000");
    }
    // The terms are 10^1000000, then 3000 ones, and then 2, 3, 5, ….
    let start = format!("10^1e6{}", ",1".repeat(3000));
    binet(&format!(
        "constant 10 --max-memory 40MB --threads 2 --coefficients 1,1 --start {start} --from 0"
    ))
    .prints("3001.3598856662");
}
