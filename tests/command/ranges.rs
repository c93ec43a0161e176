//! Tests of ranges of indices, written `A..B`.

use crate::{Run, binet, command, results::assert_all};
use std::{
    fs,
    io::{BufRead, BufReader},
    process::Stdio,
};

#[test]
fn a_range_has_both_its_ends() {
    let hundred = binet("fib 0..100").result();
    assert_eq!(hundred.lines().count(), 101);
    assert!(hundred.starts_with("0\n1\n1\n2\n") && hundred.ends_with("\n354224848179261915075\n"));
    assert_all(&[
        ("lucas -2..=2", "3\n-1\n2\n1\n3"),
        ("fib 7..7", "13"),
        ("fib 1,000..1,001 --count", "209\n209"),
        (
            "recurrence -2..3 --coefficients 0,1,1 --start 3,0,2",
            "1\n-1\n3\n0\n2\n3",
        ),
    ]);
}

#[test]
fn a_range_prints_what_its_indices_do() {
    let cases = [
        ("fib {}", -2),
        ("fib {} --blocks", 479),
        ("lucas {} --radix 16 --algorithm matrix", -100),
        ("lucas {} --mod 10", -2),
        ("fib {} --mod 2^100 --radix 16", 10i128.pow(30)),
        ("fib {} --count", 10i128.pow(30)),
        ("fib {} --head 3", -13),
        ("fib {} --tail 2", -9),
        (
            "recurrence {} --coefficients 1,1,1 --start 0,0,1 --radix 16",
            200,
        ),
        (
            "recurrence {} --coefficients 1,1,2 --start 0,0,1 --mod 101",
            -2,
        ),
        // The terms at the indices -5 to -2 are integers, but the term at -1 is 1/2.
        (
            "recurrence {} --coefficients 0,0,0,0,2 --start 2,4,6,8,1",
            -5,
        ),
    ];
    for (template, first) in cases {
        let run = |index: String| binet(&template.replace("{}", &index)).result();
        let each: String = (first..first + 4).map(|n| run(n.to_string())).collect();
        assert_eq!(run(format!("{first}..{}", first + 3)), each, "{template}");
    }
}

#[test]
fn a_bad_range_prints_nothing() {
    let cases = [
        ("fib 5..4", "runs backwards"),
        ("fib 5..", "column 4: a number is missing"),
        ("fib ..5", "column 1: a number is missing"),
        ("fib 1..2..3", "column 6"),
        ("fib 0..1e18", "of memory"),
        ("fib 0..1e30", "too large"),
        (
            "recurrence 0..1e18 --coefficients 1,1,1 --start 0,0,1",
            "of memory",
        ),
        (
            "recurrence -3..3 --coefficients 3,-2 --start 0,1",
            "not an integer",
        ),
    ];
    for (arguments, words) in cases {
        binet(arguments).is_refused(words);
    }
}

#[test]
fn a_range_replaces_a_file() {
    let directory = tempfile::tempdir().unwrap();
    let path = directory.path().join("f.txt");
    fs::write(&path, "the old contents\n").unwrap();
    let mut command = command("fib 5..7 -o");
    command.arg(&path);
    assert_eq!(Run::from(command).result(), "");
    assert_eq!(fs::read_to_string(&path).unwrap(), "5\n8\n13\n");
}

#[test]
fn an_endless_range_ends_with_its_reader() {
    let mut command = command("fib 10..1e30 --mod 100");
    let mut child = command.stdout(Stdio::piped()).spawn().unwrap();
    let lines = BufReader::new(child.stdout.take().unwrap()).lines();
    assert!(lines.take(3).map(Result::unwrap).eq(["55", "89", "44"]));
    assert!(child.wait().unwrap().success());
}

#[test]
fn terms_that_grow_slowly_take_an_index_of_any_size() {
    let lists = "--coefficients 1,1,-1 --start 1,4,6";
    // Term n of this recurrence is ⌈5n/2⌉ + 1.
    let far = |last: &str| format!("25{}{last}", "0".repeat(97));
    binet(&format!("recurrence 1e100 {lists}")).prints(&far("01"));
    let lines = [far("04"), far("06"), far("09"), far("11")].join("\n");
    binet(&format!("recurrence 1e100+1..1e100+4 {lists}")).prints(&lines);
    binet(&format!("recurrence -1e100-4 {lists}")).prints(&format!("-{}", far("09")));
    binet("recurrence 2^63-1..2^63 --coefficients 2,-1 --start 0,1")
        .prints("9223372036854775807\n9223372036854775808");
}

#[test]
fn a_range_below_zero_may_be_shorter_than_the_order() {
    // This recurrence repeats its 3000 start terms periodically.
    let start: Vec<_> = (0..3000).map(|n| n.to_string()).collect();
    let lists = format!(
        "--coefficients {}1 --start {}",
        "0,".repeat(2999),
        start.join(",")
    );
    binet(&format!("recurrence -2999..-1 {lists}")).prints(&start[1..].join("\n"));
    // This recurrence is u(n) = 2·u(n − 7). Of the terms u(−7) to u(−1), only u(−1) is a fraction.
    binet("recurrence -7..-2 --coefficients 0,0,0,0,0,0,2 --start 2,4,6,8,10,12,1")
        .prints("1\n2\n3\n4\n5\n6");
}
