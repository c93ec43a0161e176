//! Tests that each kind of check accepts correct output and rejects altered output.

use super::{summary::PRIMES, *};
use std::io::Write;

/// The decimal digits of F(500), computed with Python.
const F500: &str = "139423224561697880139724382870407283950070256587697307264108962948325571622863290691557658876222521294125";
/// F(500) modulo each of [`PRIMES`], computed with Python.
const F500_RESIDUES: [u64; 3] = [1760895791134270079, 766991750720497287, 1576739118715642886];
const F500_ROW: Row = Row {
    arguments: "fib 500",
    characters: 105,
    first: "13942",
    last: "94125",
    sha256: None,
};

fn row(arguments: &str) -> Row {
    reference::results()
        .unwrap()
        .into_iter()
        .find(|row| row.arguments == arguments)
        .unwrap()
}

fn summarise(mut summary: Summary, output: &str, chunk: usize) -> Summary {
    output
        .as_bytes()
        .chunks(chunk)
        .for_each(|chunk| summary.write_all(chunk).unwrap());
    summary
}

/// Returns `text` with the character at `offset` replaced by a different digit.
fn forged(text: &str, offset: usize) -> String {
    let digit = if &text[offset..=offset] == "0" {
        "1"
    } else {
        "0"
    };
    [&text[..offset], digit, &text[offset + 1..]].concat()
}

#[track_caller]
fn assert_fails<T: std::fmt::Debug>(outcome: Result<T>, words: &str) {
    let message = outcome.unwrap_err().to_string();
    assert!(message.contains(words), "{message}");
}

#[test]
fn the_stored_places_are_tied_to_the_oeis() {
    check_oeis(&reference::constant().unwrap()).unwrap();
    assert_fails(
        check_oeis(&forged(&reference::constant().unwrap(), 10_000)),
        "SHA-256",
    );
}

#[test]
fn a_row_sees_every_change() {
    let (row, truth) = (
        row("constant --digits 10000"),
        &reference::constant().unwrap(),
    );
    let check = |output: &str| summarise(Summary::with_hash(), output, 37).check_row(&row);
    check(truth).unwrap();
    assert_fails(check(""), "newline");
    assert_fails(check(truth.trim_end()), "newline");
    assert_fails(check(&truth[1..]), "10001 characters");
    assert_fails(check(&forged(truth, 5)), "output starts");
    assert_fails(check(&forged(truth, 10_001)), "output ends");
    assert_fails(check(&forged(truth, 5000)), "SHA-256");
}

#[test]
fn a_wrong_place_is_named() {
    let truth = &reference::constant().unwrap();
    let check = |output: &str| summarise(Summary::with_hash(), output, 4096).check_places(truth);
    check("3.3598\n").unwrap();
    assert_fails(check(&forged(truth, 4821)), "place 4820 is '0', not '9'");
}

#[test]
fn an_uncertain_last_digit_may_be_off_by_one_only() {
    let row = Row {
        arguments: "",
        characters: 5,
        first: "3.",
        last: "360±1",
        sha256: None,
    };
    let passes = |output| {
        summarise(Summary::with_hash(), output, 1)
            .check_row(&row)
            .is_ok()
    };
    let outputs = [
        "3.358\n", "3.359\n", "3.360\n", "3.361\n", "3.362\n", "3.36x\n",
    ];
    assert_eq!(outputs.map(passes), [false, true, true, true, false, false]);
}

#[test]
fn residues_see_a_change_in_the_middle() {
    let expected = |prime| Ok(F500_RESIDUES[PRIMES.iter().position(|&p| p == prime).unwrap()]);
    for chunk in [1, 15, 16, 17, 1000] {
        let check = |digits: &str| {
            let summary = summarise(Summary::with_residues(), &format!("{digits}\n"), chunk);
            summary
                .check_row(&F500_ROW)
                .and_then(|()| summary.check_residues(expected))
        };
        check(F500).unwrap();
        assert_fails(check(&forged(F500, 50)), "modulo");
        assert_fails(
            check(&[&F500[..50], "x", &F500[51..]].concat()),
            "not digits",
        );
    }
}

#[test]
fn too_much_memory_fails() {
    let check = |peak_memory| {
        let usage = Usage {
            time: Default::default(),
            peak_memory,
        };
        check_memory(&["fib", "1e10", "--max-memory", "5000MB"], usage)
    };
    check(5_000_000_000).unwrap();
    assert_fails(check(5_000_000_001), "memory");
}

#[test]
fn the_scopes_cover_what_they_promise() {
    let lines = |scope: Scope| -> Vec<String> {
        reference::results()
            .unwrap()
            .iter()
            .flat_map(|row| scope.command_lines(row))
            .collect()
    };
    let (default, full) = (lines(Scope::Default), lines(Scope::Full));
    let options = [
        "gosper",
        "lambert",
        "direct",
        "lucas --d",
        "even",
        "odd",
        "alternating",
        "iterate",
    ];
    for option in options {
        assert!(default.iter().any(|line| line.contains(option)), "{option}");
    }
    for row in reference::results().unwrap() {
        assert!(!Scope::Full.command_lines(&row).is_empty(), "{row:?}");
    }
    for options in [
        "series --threads 1",
        "series --threads 2",
        "gosper --threads 1",
        "gosper --threads 2",
    ] {
        assert!(full.contains(&format!("constant --digits 100000000 --method {options}")));
    }
    assert_eq!(reference::records().unwrap().len(), 3);
}

#[cfg(unix)]
mod impostors {
    use super::*;

    /// Returns a fake `binet` command that runs the shell script `script`.
    fn impostor(script: &str) -> Binet {
        Binet::new("sh", ["-c", script, "binet"])
    }

    #[test]
    fn a_wrong_command_fails_the_whole_run() {
        assert!(!check(&impostor("echo 3.3"), Scope::Short).unwrap());
        assert!(!records(&impostor("echo 3.3")).unwrap());
    }

    #[test]
    fn right_output_with_a_bad_status_fails() {
        let row = row("constant --digits 1");
        check_row(&impostor("echo 3.3"), row.arguments, &row).unwrap();
        assert_fails(
            check_row(&impostor("echo 3.3; exit 2"), row.arguments, &row),
            "failed",
        );
    }

    #[test]
    fn a_term_with_no_hash_is_held_against_its_residues() {
        let script = format!("if [ $3 ]; then echo 7; else echo {F500}; fi");
        assert_fails(check_row(&impostor(&script), "fib 500", &F500_ROW), "not 7");
    }

    #[test]
    fn a_new_record_must_pass_through_the_published_one() {
        // Rounding the constant to 4820 places causes a carry through four nines.
        let truth = reference::constant().unwrap();
        let ending = format!("{}23290000±1", &truth[4802..4814]).leak();
        let published = Row {
            characters: 4822,
            last: ending,
            ..row("constant --digits 4820")
        };
        let run = |places, script: &str, published: &Row| {
            let megabytes = 1000;
            Record { places, megabytes }.run(&impostor(script), published)
        };
        let honest = r#"[ $4 = --verify ] && cat constant.txt"#;
        let outcome = run(10_000, honest, &published).unwrap();
        assert_eq!(outcome.last_places, truth[9952..10_002]);
        assert_eq!(
            Some(&*outcome.sha256),
            row("constant --digits 10000").sha256
        );

        let other = Row {
            last: "23290002±1",
            ..published
        };
        assert_fails(run(10_000, honest, &other), "rounded to 4820 places");
        assert_fails(run(10_001, honest, &published), "10002 characters");
        assert_fails(
            run(10_000, "cat constant.txt; exit 2", &published),
            "failed",
        );
    }

    #[test]
    fn methods_that_differ_fail() {
        let script = |odd| format!("printf 3.%020000d 0; [ $5 = {odd} ] && echo 1 || echo 2");
        let check = |odd| check_agreement(&impostor(&script(odd)), "constant --digits 20001");
        check("none").unwrap();
        assert_fails(check("gosper"), "gosper differs from series at place 20001");
        assert_fails(check("lambert"), "lambert differs from series");
    }
}
