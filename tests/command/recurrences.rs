//! Tests of reciprocal sums, `guess` and periods for arbitrary recurrences, of index offsets, and
//! of the Zeckendorf representation.

use crate::{CONSTANT, Run, binet, binet_with_input};

/// The options for the recurrence −F(n), whose reciprocals sum to minus the reciprocal Fibonacci
/// constant.
const NEGATIVE: &str = "--coefficients 1,1 --start 0,-1";

/// The options for a recurrence whose reciprocal sum has two digits before the point: twelve terms
/// of 1, and then 1/2 + 1/6 + 1/18 + …, which makes 12.75.
const LARGE: &str = "--coefficients 3 --start 0,1,1,1,1,1,1,1,1,1,1,1,1,2";

#[track_caller]
fn assert_run(run: Run, status: i32, stdout: &str, note: &str) {
    let is_right = run.stdout.contains(stdout) && run.stderr.contains(note);
    assert!(run.status == Some(status) && is_right, "{run:?}");
}

#[test]
fn a_sum_is_written_as_eval_writes_one() {
    binet(&format!("constant 10000 {NEGATIVE}")).prints(&format!("-{}", CONSTANT.trim_end()));
    binet(&format!("constant 5 --round {NEGATIVE}")).prints("-3.35989");
    binet(&format!("constant 4 --radix 16 {NEGATIVE}")).prints("-3.5c21");
    binet(&format!("constant 4 --from 3 {NEGATIVE}")).prints("-1.3598");
    binet(&format!("constant 4 --from 99 {NEGATIVE}")).prints("0.0000");
    binet(&format!("constant --continued-fraction 5 {NEGATIVE}")).prints("-4\n1\n1\n1\n3");
    binet(&format!("constant --continued-fraction 5 {LARGE}")).prints("12\n1\n3");
    let blocks = binet("eval 51/4 -d 150 --blocks").result();
    assert_eq!(
        binet(&format!("constant 150 --blocks {LARGE}")).result(),
        blocks
    );
}

#[test]
fn a_sum_refuses_what_does_not_apply() {
    for (options, words) in [
        ("--verify", "--verify cannot check"),
        ("--sum lucas", "cannot be used with"),
        ("--method gosper", "cannot be used with"),
        ("--from -3", "u(0) is 0"),
        ("--from 1e30", "--from 1e30 is too large"),
    ] {
        binet(&format!("constant 5 {NEGATIVE} {options}")).is_refused(words);
    }
    binet("constant 5 --from 2").is_refused("--coefficients");
    binet("constant 5 --start 0,1").is_refused("--coefficients");
    binet("constant 5 --coefficients 1,-1 --start 1,2").is_refused("complex roots");
}

#[test]
fn a_file_is_checked_with_its_sign_and_all_its_digits() {
    let tiny = &format!("{NEGATIVE} --from 14");
    let almost_ten = "--coefficients -1000 --start 0,1,1,1,1,1,1,1,1,1,1 --round";
    for (sum, file, status, report) in [
        (NEGATIVE, "-3.35988", 0, "5 places agree"),
        (NEGATIVE, "−3.\n35888\n", 1, "place 3 differs"),
        (NEGATIVE, "3.35988", 1, "the sign differs"),
        (NEGATIVE, "-13.35", 1, "before the point differs"),
        (NEGATIVE, "[-3.3599 +/- 2e-5]", 0, "agrees"),
        (NEGATIVE, "[-3.3598 +/- 8e-5]", 1, "below"),
        (NEGATIVE, "[-3.36 +/- 1e-4]", 1, "above"),
        (tiny, "0.00", 0, "2 places agree"),
        (tiny, "0.006", 1, "the sign differs"),
        (LARGE, "12.7500", 0, "4 places agree"),
        (LARGE, "1275", 0, "2 places agree"),
        (LARGE, "1.275e1", 0, "2 places agree"),
        (LARGE, "2.75", 1, "before the point differs"),
        (LARGE, "[12.7 +/- 0.05]", 0, "agrees"),
        (almost_ten, "10.00", 0, "2 places agree"),
    ] {
        assert_run(
            binet_with_input(&format!("constant --check - {sum}"), file),
            status,
            report,
            "",
        );
    }
    binet_with_input(&format!("constant --check - {tiny}"), "[0.1 +/- 0.1]")
        .is_refused("ends at 0");
    binet_with_input("constant --check -", "-3.35988").is_refused("unexpected character");
}

#[test]
fn a_recurrence_starts_at_its_offset() {
    let edge = "--coefficients 2,-1 --start 1,4,8 --offset 1";
    binet(&format!("recurrence 1..5 {edge}")).prints("1\n4\n8\n12\n16");
    binet(&format!("recurrence 10^20+1 {edge}")).prints("400000000000000000000");
    binet(&format!("recurrence 1e30..1e30+1 {edge} --mod 1000")).prints("996\n0");
    for options in ["", "--mod 7"] {
        binet(&format!("recurrence 0 {edge} {options}")).is_refused("no term comes before u(1)");
    }
    binet("recurrence 10 --coefficients 1,1 --start -3,2 --offset -4").prints("55");
    binet("recurrence 0 --coefficients 1,1 --start 5,8 --offset 5").prints("0");
    binet("recurrence 2^63-1 --coefficients 2,-1 --start 0,1 --offset -2^63")
        .prints("18446744073709551615");
    binet("recurrence 2 --coefficients 2 --start 1 --offset 3")
        .is_refused("before u(3), and is not an integer");
    binet("recurrence 2 --coefficients 1,1 --start 1").is_refused("as many start terms");
}

#[test]
fn a_guess_is_a_line_that_recurrence_takes() {
    binet("guess 0,0,1,1,2,4,7,13").prints("--coefficients 1,1,1 --start 0,0,1");
    binet("guess -7,1,-2,4,-8,16").prints("--coefficients -2 --start -7,1");
    binet("guess 1,3,2,6,4 --mod 7").prints("--coefficients 3 --start 1");
    let terms = binet("recurrence 0..9 --coefficients 1,500 --start 7,100,200").result();
    let line = binet_with_input("guess @-", &terms).result();
    assert_eq!(binet(&format!("recurrence 0..9 {line}")).result(), terms);
    assert_run(binet("guess 0,0,1,1,2,4,7"), 1, "", "at least 1 more");
    assert_run(binet("guess 81,27,9,3,1"), 1, "", "would not be integers");
    binet("guess 1,3,2,6,4 --mod 8").is_refused("must be prime");
    binet("guess 1,3,2,6,4 --mod 2^127-1").is_refused("the modulus");
}

#[test]
fn a_period_notes_the_terms_before_it() {
    binet("pisano 1000 --coefficients 1,1,1 --start 0,0,1").prints("12400");
    let powers = binet("pisano 100 --coefficients 2 --start 1");
    assert_run(powers, 0, "20\n", "2 terms come before the cycle");
    binet("pisano 2^64-59 --coefficients 1,1,1 --start 0,0,1").is_refused("too hard to factor");
    binet("pisano 1000000014000000049 --coefficients 1,0,0,1,1,-2 --start 1,1,1,1,1,1").prints("1");
    binet("pisano 10 --coefficients 2").is_refused("--start");
}

#[test]
fn zeckendorfs_form_goes_both_ways() {
    binet("zeckendorf 100").prints("1000010100");
    binet("zeckendorf 0").prints("0");
    binet("zeckendorf --decode 00_1000_010_100").prints("100");
    let form = binet("zeckendorf 7^1000").result();
    let wrapped = form
        .as_bytes()
        .chunks(80)
        .collect::<Vec<_>>()
        .join(&b"\r\n"[..]);
    for text in [form.as_bytes(), &wrapped] {
        assert_eq!(
            binet_with_input("zeckendorf --decode @-", text).result(),
            binet("eval 7^1000").result()
        );
    }
    binet("zeckendorf -1").is_refused("negative");
    binet("zeckendorf --decode 100110").is_refused("places 4 and 5");
    binet_with_input("zeckendorf --decode @-", "\u{feff}00110\r\n").is_refused("places 3 and 4");
    binet_with_input("zeckendorf --decode @-", "1e3").is_refused("exponent");
}
