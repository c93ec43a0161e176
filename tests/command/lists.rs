//! Tests of lists of numbers, in the forms that people paste and that spreadsheets save. The unit
//! tests of the list parser cover more forms.

use crate::{Run, binet_with_input, command};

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
