//! Tests of lists of numbers, in the forms that people paste and that spreadsheets save. The unit
//! tests of the list parser cover more forms.

use crate::{Run, binet, binet_with_input, command};

fn term_three(coefficients: &str, start: &str) -> Run {
    let mut command = command("recurrence 3");
    command.args(["--coefficients", coefficients, "--start", start]);
    command.into()
}

#[test]
fn an_argument_is_the_list_that_was_meant() {
    term_three("6 -1", "1 169").prints("5909");
    term_three("(1,100)", "(2,101)").prints("10401");
    for signature in ["(2,0,-1)", "{2, 0, -1}", "[2, 0, -1]"] {
        term_three(signature, "1, 2, 4").prints("7");
    }
    term_three("1,1", "1,050").is_refused("--start: column 1: this text is ambiguous");
}

#[test]
fn a_header_gets_a_note() {
    for text in [
        "\u{feff}\"c1\";\"c2\";\r\n6;-1;\r\n",
        "Coefficients\r\n6\r\n-1\r\n",
    ] {
        let run = binet_with_input("recurrence 3 --coefficients @- --start 1,169", text);
        assert_eq!((run.status, &*run.stdout), (Some(0), "5909\n"));
        assert_eq!(
            run.stderr,
            "binet: line 1 of standard input is skipped as a header\n"
        );
    }
}

#[test]
fn a_spreadsheets_error_does_not_end_the_list() {
    binet_with_input(
        "recurrence 3 --coefficients @- --start 1,169",
        "1,2,#REF!,4",
    )
    .is_refused("line 1, column 5: this looks like a spreadsheet's error code");
}

#[test]
fn a_file_that_is_no_text_or_does_not_fit_is_never_an_empty_list() {
    let job = "recurrence 1 --coefficients 1,1 --start 5,@-,8";
    binet_with_input(job, [0; 1000]).is_refused("line 1: unexpected character");
    // Each byte 0x85 takes three bytes once it is decoded to UTF-8.
    let text = [&b"7 #"[..], &[0x85; 30_000]].concat();
    binet_with_input(&format!("{job} --max-memory 100kB"), text).is_refused("of memory");
}

/// The Pell numbers P(2) to P(9), as the lines of an OEIS b-file.
const PELL_TABLE: &str = "2 2\n3 5\n4 12\n5 29\n6 70\n7 169\n8 408\n9 985\n";

#[track_caller]
fn assert_noted(run: Run, line: &str, note: &str) {
    assert_eq!((run.status, run.stdout.trim_end()), (Some(0), line));
    assert!(run.stderr.contains(note), "{run:?}");
}

#[test]
fn the_first_index_of_a_table_is_the_offset() {
    let (line, note) = ("--coefficients 2,1 --start 2,5 --offset 2", "start at 2");
    assert_noted(binet_with_input("guess @-", PELL_TABLE), line, note);
    let from_zero = binet_with_input("guess @-", format!("0 0\n1 1\n{PELL_TABLE}"));
    assert_noted(from_zero, "--coefficients 2,1 --start 0,1", "start at 0");
    binet(&format!("recurrence 10 {line}")).prints("2378");
    binet(&format!("pisano 10 {line}")).prints("12");
    binet(&format!("constant 10 {line}")).prints("1.8422030498");

    let run = |lists| binet_with_input(&format!("recurrence 10 {lists}"), PELL_TABLE);
    assert_noted(run("--coefficients 2,1 --start @-"), "2378", note);
    assert_noted(
        run("--coefficients 2,1 --start @- --offset 2"),
        "2378",
        note,
    );
    run("--coefficients 2,1 --start @- --offset 0").is_refused("index 2, but --offset is 0");
    run("--coefficients 2,1 --start 1,@-").is_refused("it is a table");
    run("--coefficients @- --start 0,1").is_refused("it is a table");
    run("--coefficients 1,1,... --start 0,1").is_refused("an ellipsis");
}

#[test]
fn a_sum_numbers_its_terms_from_the_offset() {
    let sum = |options| binet(&format!("constant 10 --coefficients {options}"));
    sum("2,1 --start 2,5 --offset 2 --from 2").prints("0.8422030498");
    sum("1,1 --start 0,1 --offset 7 --from 8").prints("3.3598856662");
    sum("1,1 --start 0,1 --offset 7").is_refused("u(7) is 0");
    sum("3,-2 --start -7,-6 --offset 1").is_refused("u(4) is 0");
    sum("1,1 --start 5,1,1 --offset 3").is_refused("no term comes before u(3)");
    sum("1,1 --start 0,1 --offset -2^63").is_refused("too far from the offset");
    for command in ["constant 10", "pisano 10"] {
        binet(&format!("{command} --offset 1")).is_refused("--coefficients");
    }
}

#[test]
fn a_number_in_blocks_is_one_item() {
    let blocks = binet("fib 1000..1001 --blocks").result();
    let run = binet_with_input("recurrence 2 --coefficients 1,1 --start @-", blocks);
    assert_noted(run, binet("fib 1002").result().trim_end(), "are joined");
}

#[test]
fn numbers_that_may_be_rounded_get_a_note() {
    let run = binet_with_input(
        "recurrence 2 --coefficients 1,1 --start @-",
        "1.2E+15\n1.9E+15",
    );
    assert_noted(run, "3100000000000000", "not rounded");
}

#[test]
fn a_backslash_continues_a_number_only_where_that_is_clear() {
    term_three("1", "{5, 6, 12\\\n  34}").prints("1234");
    term_three("1", "5 6 12\\\n34").prints("1234");
    term_three("1", "5 6 12\\\n  34").is_refused("line 2: this line is ambiguous");
}

#[test]
fn the_terms_of_a_guess_need_no_quotes() {
    for terms in ["-1 2 -4 8", "-1, 2, -4, 8, ...", "[-1, 2, -4, 8]"] {
        binet(&format!("guess {terms}")).prints("--coefficients -2 --start -1");
    }
    binet("guess 1 3 2 6 4 --mod 7").prints("--coefficients 3 --start 1");
    binet("guess 1 2 4 8 --mdo 7").is_refused("unexpected argument '--mdo'");
    binet("guess Cargo.toml").is_refused("write @Cargo.toml");
}

#[test]
fn standard_input_is_read_only_once() {
    for arguments in [
        "recurrence 5 --coefficients @- --start @-",
        "recurrence @- --coefficients 1 --start @-",
        "fib @- --mod @-",
        "constant --check - --digits @-",
    ] {
        binet_with_input(arguments, "2").is_refused("standard input: it is used twice");
    }
}

#[test]
fn the_digits_of_a_constant_are_checked_as_the_oeis_lists_them() {
    for text in [
        "%S A079586 3,3,5,9,8,8,",
        "A079586 ,3,3,5,9,8,8,\n",
        "%I A079586\n%S A079586 3,3,\n%T A079586 5,9,\n%U A079586 8,8\n%O A079586 1,1",
    ] {
        binet_with_input("constant --check -", text).prints("5 places agree");
    }
    binet_with_input("constant --check -", "%S A079586 3,3,\n%U A079586 5,9,").is_refused("line 2");
    binet_with_input("eval @-", "A000001 ,100,200,300").is_refused("line 1");
}
