//! Examples of lists that are read and of lists that are refused, and helpers for the other tests.

mod forms;
mod properties;

use super::*;
use crate::session::{Console, Limits};

const BOTH: &[Origin] = &[Origin::Argument, Origin::File];

/// Reads `text` as a list, and returns its values separated by spaces, or the error message. The
/// values of a table follow its first index, as in `from 1: 5 7 9`.
fn outcome(text: &str, origin: Origin) -> String {
    let console = Console {
        quiet: true,
        shows_progress: false,
    };
    let session = &Session::new(
        console,
        Limits {
            threads: 1,
            memory: 1 << 30,
        },
    );
    let document = Document {
        text,
        origin,
        name: "it".into(),
    };
    let (role, mut list) = (Role::Terms { offset: None }, Integers::default());
    let values = document.items(role, &mut list).and_then(|items| {
        let values = items
            .iter()
            .map(|item| Ok(document.value(item, session)?.to_string()));
        values.collect::<Result<Vec<_>>>()
    });
    let from = (list.first_index).map_or(String::new(), |first| format!("from {first}: "));
    values.map_or_else(
        |error| format!("{error:#}"),
        |values| from + &values.join(" "),
    )
}

fn decoded(bytes: &[u8]) -> String {
    Text::new(bytes)
        .unwrap()
        .into_string(u64::MAX)
        .unwrap()
        .unwrap()
}

#[track_caller]
fn assert_all(origins: &[Origin], cases: &[(&str, &str)], is_right: fn(&str, &str) -> bool) {
    let mut failures = String::new();
    for (&origin, &(text, expected)) in origins
        .iter()
        .flat_map(|o| cases.iter().map(move |c| (o, c)))
    {
        let outcome = outcome(&decoded(text.as_bytes()), origin);
        if !is_right(&outcome, expected) {
            failures += &format!("{text:?} as {origin:?} gave {outcome:?}, not {expected:?}\n");
        }
    }
    assert!(failures.is_empty(), "{failures}");
}

#[track_caller]
fn assert_reads(origins: &[Origin], cases: &[(&str, &str)]) {
    assert_all(origins, cases, |outcome, values| outcome == values);
}

#[track_caller]
fn assert_refuses(origins: &[Origin], cases: &[(&str, &str)]) {
    assert_all(origins, cases, |outcome, reason| {
        outcome.starts_with("cannot read it: ") && outcome.contains(reason)
    });
}

#[test]
fn marks_brackets_and_comments() {
    let texts = [
        "1,-20,3e2",
        "1 -20\t3e2\n",
        "# three\n1,\n-20, # second\n3e2,\n",
        "#TODO\n#####\n#A000045\n#NOTE! none\n1\n,-20\n,300",
        "[1, -20, 3e2]\n",
        "(1,-20,300)",
        "[1 -20 300]",
        "[\n  1,\n  -20,\n  300\n]",
        "{ 1; -2\\\n0; 3e2 }",
        "\"1\",\"-20\",\"300\",,\"\"",
        "['1', '-20', '300']",
        "1,,\n-20,,\n,,\n300,,",
        "c1,c2,c3\n1,-20,300",
        "\"Start values\"\n1\n-20\n300",
        "u(0)\tu(1)\tu(2)\n1\t-20\t300",
        "F(1)\n-20\n300",
        "2 - 1, (-20), gcd(600,900)",
        "(2 - 1)^2 , -2 * 10 , F (4) * (1e2)",
    ];
    assert_reads(BOTH, &texts.map(|text| (text, "1 -20 300")));
}

#[test]
fn a_list_does_not_collapse_into_one_number() {
    let cases = [
        ("6 -1", "6 -1"),
        ("1 169", "1 169"),
        ("(1,100)", "1 100"),
        ("1,500", "1 500"),
        ("100 200\n300 400", "100 200 300 400"),
        ("100,200,\n300", "100 200 300"),
        ("6 - 1", "5"),
        ("(2 + 3)", "5"),
    ];
    assert_reads(BOTH, &cases);
    let cases = [
        ("6 -1, 2", "column 3"),
        ("\"6 -1\"", "column 4"),
        ("(1,100),(2,101)", "column 1"),
    ];
    assert_refuses(BOTH, &cases.map(|(text, _)| (text, " is ambiguous")));
    assert_refuses(BOTH, &cases);
}

#[test]
fn a_number_does_not_fall_apart() {
    let cases = [
        ("1\u{a0}500", "1500"),
        ("5\n1\u{202f}500\u{202f}000", "5 1500000"),
        ("1 050", "1050"),
        ("1 500;2", "1500 2"),
        ("\"1,050\",2", "1050 2"),
    ];
    assert_reads(BOTH, &cases);
    let texts = [
        "1,050",
        "1,000,1",
        "5\n1,050",
        "5\n1,500\n7",
        "5\n1 500\n7",
        "5\n100 500\n7",
        "5\t1,500",
        "1,500, 2,300",
        "1,500.00",
        "1;2;1,5",
        "1\t1,5",
        "1,00\n2,00",
        "\"1,5\"",
        "1.500",
    ];
    assert_refuses(BOTH, &texts.map(|text| (text, " is ambiguous")));
}

#[test]
fn what_only_an_argument_or_only_a_file_may_have() {
    assert_reads(
        &[Origin::Argument],
        &[("1,(2)", "1 2"), ("2^6 -1,3", "63 3")],
    );
    assert_refuses(
        &[Origin::Argument],
        &[("2^6 -1", "column 5: this sign is ambiguous")],
    );
    assert_reads(&[Origin::File], &[("2^6 -1", "64 -1")]);
    let cases = [
        ("1,(2)", "negative"),
        ("1\n\"(2,500)\"", "negative"),
        ("1 @a", "no value"),
    ];
    assert_refuses(&[Origin::File], &cases);
}

#[test]
fn a_gap_or_an_error_does_not_end_the_list() {
    let texts = [
        "1,2,#REF!,4",
        "1\n#N/A\n3",
        "1;#NV",
        "1\t#DIV/0!\t3",
        "\"#NAME?\",2",
        "1,####,3",
        "#ЗНАЧ!\n1",
    ];
    assert_refuses(BOTH, &texts.map(|text| (text, "a spreadsheet's error")));
    let cases = [
        ("1,,2", "column 3: an item is missing"),
        (",1", "column 1: an item is missing"),
        ("1,\"\",2", "column 3: an item is missing"),
        ("1,\n,2", "line 2, column 1: an item is missing"),
        ("[1, 2", "column 1: this bracket is not closed"),
        ("[1, 2}", "column 1: this bracket is not closed"),
        ("[1]\n[2]", "line 1, column 3: unexpected ']'"),
        ("NaN\n1", "line 1, column 1: this marks a missing value"),
        ("Err:502\n1", "line 1, column 1: this marks a missing value"),
        ("1\nsum\n2", "line 2, column 1: unknown name"),
        (
            "n,u\n0,1\n1,1",
            "line 1, column 1: this header is above several",
        ),
    ];
    assert_refuses(BOTH, &cases);
}

#[test]
fn a_refusal_has_one_position() {
    let refusal = |text| outcome(text, Origin::File);
    assert_eq!(
        refusal("1\n2, 3+*4"),
        "cannot read it: line 2, column 6: unexpected '*'"
    );
    assert_eq!(
        refusal("1\n2, 3/0"),
        "cannot read it: line 2, column 5: division by zero"
    );
    assert!(
        refusal("1\n2, 1.5")
            .starts_with("cannot read it: line 2, column 4: the value is a fraction")
    );
}
