//! Tests of argument parsing, the errors for bad arguments, `--help` and the shell completions.

use crate::{Run, binet, command};

const SUBCOMMANDS: [&str; 10] = [
    "fib",
    "lucas",
    "constant",
    "recurrence",
    "guess",
    "eval",
    "pisano",
    "zeckendorf",
    "index",
    "completions",
];

#[test]
fn every_spelling_of_a_number() {
    for n in ["1000000", "1_000_000", "1,000,000", "1e6", "0.1e7", "10^6"] {
        binet(&format!("fib {n} --count")).prints("208988");
    }
}

#[test]
fn a_bad_argument_gets_one_line() {
    let cases = [
        ("--quiet", "requires a subcommand"),
        ("fibb 5", "'fib'"),
        ("fib", "<N>"),
        ("fib 1,5", "ambiguous"),
        ("fib 1.5", "must be an integer"),
        ("fib 2.55e1", "fraction"),
        ("fib ten", "column 1: unknown name"),
        ("fib 1e-999999999", "fraction"),
        ("fib 1.000", "ambiguous"),
        ("fib 1e3^2", "ambiguous"),
        ("fib phi", "irrational"),
        ("fib 5 --mod 3 --verify", "the full term"),
        (
            "constant 5 --verify --method gosper",
            "the gosper method has no verification",
        ),
        ("constant 5 --continued-fraction 5", "cannot be used with"),
        (
            "constant --continued-fraction 5 --verify",
            "cannot be used with",
        ),
        ("constant --continued-fraction 0", "at least 1"),
        ("constant --check f --radix 16", "decimal digits"),
        ("constant --check f --blocks", "cannot be used with"),
        ("constant 5 -d 6", "cannot be used with"),
        (
            "recurrence 5 --coefficients 1,1,1 --start 0,1",
            "coefficients: 3, not 2",
        ),
        ("recurrence 5 --coefficients 1,,1 --start 0,1", "column 3"),
        ("fib 5 6", "unexpected argument '6'"),
        ("fib --blokcs 5", "unexpected argument"),
        ("fib 5 --blokcs", "--blocks"),
        ("fib 5 --algorithm guess", "doubling"),
        ("fib 5 --radix 8", "10, 16"),
        ("fib 5 --mod", "a value is required"),
        ("fib 5 --mod --blocks", "--blocks"),
        ("fib 5 --mod 0", "at least 1"),
        ("fib 5 --mod -7", "at least 1"),
        ("fib 5 --head 0", "at least 1"),
        ("fib 5 --head 2 --tail 2", "cannot be used with"),
        ("fib 5 --count --radix 16", "decimal digits"),
        ("fib 5 --mod 3 --algorithm matrix", "the full term"),
        ("fib 5 --threads 0", "at least 1"),
        ("fib 5 --max-memory lots", "not a unit"),
        ("constant", "--digits"),
        ("constant --digits -1", "at least 0"),
        ("constant --digits 1e30", "too large"),
        (
            "constant --digits 5 --sum lucas --method gosper",
            "does not apply",
        ),
        (
            "recurrence 5 --coefficients 1,000,1 --start 0,1",
            "ambiguous",
        ),
        ("recurrence 5 --coefficients 1,1", "--start"),
        ("pisano 0", "at least 1"),
        ("pisano 2^64", "too large"),
        ("pisano 1..20", "not a range"),
        ("zeckendorf 0..=20", "not a range"),
        ("eval 0.5..phi", "not a range"),
        ("fib 5 --mod 2..9", "not a range"),
        ("fib 5 --threads 1..4", "not a range"),
        ("fib 5 --max-memory 1..2GB", "not a range"),
        ("eval 3.14...", "unexpected '.'"),
        ("zeckendorf --decode 1001011", "lowest digit first"),
        ("index", "--file"),
        ("index 5 --file f", "cannot be used with"),
        ("completions cmd", "bash"),
    ];
    for (arguments, words) in cases {
        binet(arguments).is_refused(words);
    }
}

#[test]
fn a_strange_argument_still_gets_one_short_line() {
    for argument in ["5\n\n\n5", "\u{1b}[2J", &"9x".repeat(5000)] {
        let mut command = command("fib");
        command.arg(argument);
        let run = Run::from(command);
        run.is_refused("invalid value");
        assert!(run.stderr.len() < 250 && !run.stderr.contains('\u{1b}'));
    }
}

#[test]
fn the_examples_in_the_help_are_true() {
    let mut checked = 0;
    for subcommand in SUBCOMMANDS {
        let help = binet(&format!("{subcommand} --help")).result();
        let (_, examples) = help.split_once("Examples:").expect(subcommand);
        let examples = examples
            .lines()
            .filter_map(|line| line.strip_prefix("  binet "));
        for (arguments, result) in examples.filter_map(|example| example.split_once("  ")) {
            binet(&arguments.replace('\'', "")).prints(result.trim());
            checked += 1;
        }
    }
    assert!(checked >= 15);
}

#[test]
fn no_arguments_get_the_help() {
    let run = binet("");
    assert_eq!((run.status, run.stderr), (Some(2), binet("-h").result()));
}

#[test]
fn completions_know_the_options() {
    for shell in ["bash", "zsh", "fish", "elvish", "powershell"] {
        let script = binet(&format!("completions {shell}")).result();
        assert!(
            SUBCOMMANDS
                .iter()
                .chain(&["max-memory"])
                .all(|word| script.contains(word))
        );
    }
}
