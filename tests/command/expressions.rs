//! Tests of `binet eval`, and of expressions and `@FILE` in any argument that takes a number. The
//! expected values come from PARI/GP.

use crate::{Run, binet, binet_with_input, command, results::assert_all};
use std::fs;

fn eval(expression: &str, options: &str) -> Run {
    let mut command = command(&format!("eval {options}"));
    command.arg(expression);
    command.into()
}

#[test]
fn exact_values_are_printed_so_that_they_read_back() {
    let cases = [
        ("phi^10", "(123 + 55*sqrt(5))/2"),
        ("(phi^100 - conj(phi)^100)/sqrt(5)", "354224848179261915075"),
        ("floor(phi^101)", "1281597540372340914251"),
        ("-φ", "(-1 - sqrt(5))/2"),
        ("-√20/7", "-2*sqrt(5)/7"),
        ("-sqrt(5)", "-sqrt(5)"),
        ("phi**3", "2 + sqrt(5)"),
        ("0.500", "1/2"),
        ("-7", "-7"),
        ("Fibonacci[9] + LucasL[9]", "110"),
    ];
    for (expression, value) in cases {
        eval(expression, "").prints(value);
        eval(value, "").prints(value);
    }
}

#[test]
fn every_result_reads_back_from_a_file() {
    let values = [
        "0",
        "-55",
        "1/3",
        "-22/7",
        "sqrt(5)",
        "-2sqrt(5)/7",
        "phi^3",
        "-phi^-30/9",
        "phi^1e5",
        "F(999)/7^500",
    ];
    for value in values {
        for format in ["", "-d 0", "-d 3", "-d 3 --blocks", "-d 205 --blocks"] {
            let written = eval(value, format).result();
            let again = binet_with_input(&format!("eval @- {format}"), &written);
            assert!(again.result() == written, "{value} {format}");
        }
    }
    binet_with_input("eval 2*@-", "\u{feff}(1 + √5)/2\r\n").prints("1 + sqrt(5)");
    for text in ["(1 + Sqrt[5])/2", "GoldenRatio"] {
        binet_with_input("eval 2*@-", text).prints("1 + sqrt(5)");
    }
    for text in ["1 -1", "2024-01-31", "1/31/2024", "1/3\n1/4"] {
        binet_with_input("eval @-", text).is_refused("line 1");
    }
}

#[test]
fn places() {
    assert_all(&[
        ("eval phi --digits 20", "1.61803398874989484820"),
        ("eval -d7 -phi", "-1.6180339"),
        ("eval -phi -d 7 --round", "-1.6180340"),
        ("eval 22/7 -d 0", "3"),
        (
            "eval phi^200-L(200) -d 50",
            "-0.00000000000000000000000000000000000000000159393992",
        ),
    ]);
    let (zeros, threes) = ("0".repeat(100), "3".repeat(100));
    binet("eval -10^100 --blocks").prints(&format!("-1,\n{zeros}"));
    binet("eval 10^100+1/3 -d 101 --blocks").prints(&format!("1,\n{zeros}.\n{threes},\n3"));
}

#[test]
fn refusals() {
    let cases = [
        ("1 + * 2", "column 5: unexpected '*'"),
        ("F(1e12)/0", "column 8: division by zero"),
        ("sqrt(2)", "column 1: this root is not"),
        (&"(".repeat(100_000), "more than 100 levels"),
        ("phi^1e18", "of memory"),
        ("@missing.txt", "cannot read missing.txt"),
    ];
    for (expression, words) in cases {
        eval(expression, "").is_refused(words);
    }
    binet("eval phi -d 1e15").is_refused("of memory");
    binet("eval phi --round").is_refused("--digits");
    binet("eval phi --blocks").is_refused("--digits");
}

#[test]
fn every_number_is_an_expression() {
    assert_all(&[
        ("fib 1e18 --mod 10^9+7", "209783453"),
        ("fibonacci 0x10 --threads 3-2 --max-memory 2^30+1", "987"),
        ("lucas F(5) --head 4/2", "11"),
        ("fib 100 --tail trace(phi^2)", "075"),
        ("constant -d 2+3", "3.35988"),
        ("pisano 2^64-2^64+5", "20"),
        ("index F(1000)", "1000"),
        (
            "recurrence 10 --coefficients gcd(6,4),1 --start 0,1",
            "2378",
        ),
    ]);
}

#[test]
fn a_header_is_not_taken_for_expressions() {
    for header in ["Phi", "GoldenRatio", "f,l", "f(0),f(1)", "F[0],F[1]"] {
        let arguments = "recurrence 2 --coefficients 1,1 --start @- --quiet";
        binet_with_input(arguments, format!("{header}\n20,10")).prints("30");
    }
}

#[test]
fn numbers_come_from_files() {
    let directory = tempfile::tempdir().unwrap();
    let files = [
        ("n.txt", "1234567890".repeat(100_000)),
        ("ten (1), a..b", "10\n".to_owned()),
        ("a", "\u{feff}12\r\n".to_owned()),
        ("half", "-0.50\n".to_owned()),
        ("c", "# tribonacci\r\n1, 1\r\n1\r\n".to_owned()),
        ("bad", "1 1\n1.5\n".to_owned()),
    ];
    for (name, text) in files {
        fs::write(directory.path().join(name), text).unwrap();
    }
    fs::create_dir(directory.path().join("below")).unwrap();
    let run = |arguments: &str, last: &str| {
        let mut command = command(arguments);
        command.arg(last).current_dir(&directory);
        Run::from(command)
    };
    run("fib --mod 1e9+7", "@n.txt").prints("676834814");
    run("fib", "@ten (1), a..b").prints("55");
    run("fib", "@ten (2), a..b").is_refused("invalid value");
    run("fib", "11..@below/../a").prints("89\n144");
    run("fib", "@a..=13").prints("144\n233");
    run("constant", "@a").prints("3.359885666243");
    run("eval", "gcd(@a, 18) + @half").prints("11/2");
    run("recurrence 10 --start 0,0,1 --coefficients", "@c").prints("81");
    run("recurrence 3 --coefficients 1,1,1,0 --start", "@c,7").prints("7");
    run("recurrence 10 --start 0,0,1 --coefficients", "@bad").is_refused("line 2");
    run("fib 5 --threads", "@a").is_refused("from a file");

    binet_with_input("fib @-", "100\n").prints("354224848179261915075");
    binet_with_input("recurrence 10 --coefficients @- --start 0,1", "2 1").prints("2378");
    binet_with_input("fib @- --mod @-", "100\n").is_refused("standard input");
}
