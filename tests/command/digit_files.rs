//! Tests of the format in which the command writes digits, which must never change, and of reading
//! digits from files.

use crate::{CONSTANT, binet, binet_with_input};

/// The options for Σ 1/(12ⁿ − 1), which is 0.09853374846…
const SMALL: &str = "--coefficients 13,-12 --start 0,11";

const F1000_IN_BLOCKS: &str = "\
434665576,
8693745643568852767504062580256466051737178040248172908953655541794905189040387984007925516929592259,
3080322634775209689623239873322471161642996440906533187938298969649928516003704476137795166849228875
";

#[test]
fn an_integer_in_blocks() {
    assert_eq!(binet("fib 1000 --blocks").result(), F1000_IN_BLOCKS);
    assert_eq!(
        binet("fib -1000 --blocks").result(),
        format!("-{F1000_IN_BLOCKS}")
    );
    assert_eq!(
        binet("fib 1000 --tail 200 --blocks").result(),
        F1000_IN_BLOCKS[11..]
    );
    assert_eq!(
        binet("fib 1000").result(),
        F1000_IN_BLOCKS.replace(",\n", "")
    );
    binet("fib 0 --blocks").prints("0");
    binet("fib 1000 --radix 16 --blocks").prints(
        "21d8cb07b572c25732bb116f2c33bab0e83d0c699bad1a727a736a7e42ca93b697ad224d55,\n\
398373062f18ff62b99c28068131a3fab0c12e3510283c1d60b00930b7e8803c312b4c8e6d5286805fc70b594dc75cc0604b",
    );
}

#[test]
fn the_constant_in_blocks() {
    let (first, second) = (&CONSTANT[2..102], &CONSTANT[102..202]);
    binet("constant --digits 200 --blocks").prints(&format!("3.\n{first},\n{second}"));
    binet("constant --digits 101 --blocks").prints(&format!("3.\n{first},\n{}", &second[..1]));
}

#[test]
fn a_term_is_read_back() {
    binet_with_input("index --file -", F1000_IN_BLOCKS).prints("1000");
    // F(16,000,001) has 3.3 million digits. The reader stores digits in blocks of 2^20, so this
    // fills three blocks and part of a fourth.
    for (n, options) in [(-20_578, ""), (16_000_001, "--blocks")] {
        let digits = binet(&format!("fib {n} {options}")).result();
        binet_with_input("index --file -", &digits).prints(&n.to_string());
    }
    let run = binet_with_input("index --file -", F1000_IN_BLOCKS.replace("77", "78"));
    assert!(
        run.status == Some(1) && run.stderr.contains("209-digit"),
        "{run:?}"
    );
}

#[test]
fn the_constant_is_read_back() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let digits = binet("constant --digits 1050 --sum odd --blocks").result();
    std::fs::write(&file, digits).unwrap();
    let mut check = crate::command("constant --sum odd --check");
    check.arg(file.path());
    crate::Run::from(check).prints("1050 places agree");
}

#[test]
fn a_b_file_from_powershell() {
    let digits = CONSTANT.chars().filter(char::is_ascii_digit).zip(1..);
    let lines = digits.map(|(digit, index)| format!("{index} {digit}\r\n"));
    let text = "\u{feff}# A079586\r\n".to_owned() + &lines.collect::<String>();
    let bytes: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    binet_with_input("constant --check -", bytes).prints("10000 places agree");
}

#[track_caller]
fn assert_differs(options: &str, input: &str, words: &str) {
    let run = binet_with_input(&format!("constant --check - {options}"), input);
    assert!(
        run.status == Some(1) && run.stdout.contains(words),
        "{run:?}"
    );
}

#[test]
fn the_first_difference_is_named() {
    let forged = format!("{}0{}", &CONSTANT[..4821], &CONSTANT[4822..]);
    assert_differs(
        "",
        &forged,
        "place 4820 differs: the file has 0 where 9 is right; 4819 places",
    );
    binet_with_input("constant --check - --digits 4819", &forged).prints("4819 places agree");
    assert_differs(
        "--digits 6",
        "3.35988",
        "5 places agree, but the file ends there",
    );
    assert_differs("--sum odd", "3.3598", "; is --sum right?");
    assert_differs(SMALL, "3.3598", "--start and --from right?");
}

#[test]
fn a_rounded_last_place_is_told_from_a_wrong_one() {
    assert_differs(
        "",
        "3.35989",
        "4 places agree; only the last, place 5, differs, because it was rounded",
    );
    binet_with_input("constant --check - --round", "3.35989").prints("5 places agree");
    assert_differs("--digits 5 --round", "3.359891", "place 5 differs");
    assert_differs("", "3.3598856663", "place 10 differs");
    let carried = format!("{}23290000", &CONSTANT[..4814]);
    assert_differs("", &carried, "rounded, with a carry into place 4816");
}

#[test]
fn nothing_is_skipped_in_silence() {
    let run = binet_with_input("constant --check -", "My digits\n3.35988…\n");
    assert_eq!((run.status, &*run.stdout), (Some(0), "5 places agree\n"));
    assert_eq!(
        run.stderr,
        "binet: line 1 of standard input is skipped as a title\n"
    );
    binet_with_input("index --file -", "832\n0O0")
        .is_refused("line 2, column 2: unexpected character 'O'");
    binet_with_input("constant --check -", "").is_refused("no number was found");
    binet("index --file no-such-file").is_refused("cannot read no-such-file");
}

#[test]
fn words_after_the_number_get_a_note() {
    let run = binet_with_input("constant --check -", "ψ = 3.35988\ntook 0.4 s\n");
    assert_eq!((run.status, &*run.stdout), (Some(0), "5 places agree\n"));
    assert_eq!(
        run.stderr,
        "binet: line 2 of standard input is skipped as a comment\n"
    );
}

#[test]
fn several_numbers_are_refused() {
    for text in [
        "100 354224848179261915075",
        "0 0\n1 1\n2 1",
        "2 1",
        "1\n3",
        "Result: 832040\n1",
    ] {
        binet_with_input("index --file -", text).is_refused("more than one number");
    }
    let run = binet_with_input("index --file -", "16 987");
    assert!(
        run.status == Some(1) && run.stderr.contains("16987, joined from 2 digit groups"),
        "{run:?}"
    );
}

/// Splits `text` into groups, whose lengths cycle through `lengths`, and joins the groups with
/// `gap`.
fn cut(text: &str, lengths: &[usize], gap: &str) -> String {
    let (mut rest, mut lengths) = (text, lengths.iter().cycle());
    let group = || {
        let group;
        (group, rest) = rest.split_at(rest.len().min(*lengths.next()?));
        Some(group).filter(|group| !group.is_empty())
    };
    std::iter::from_fn(group).collect::<Vec<_>>().join(gap)
}

fn in_odd_groups(digits: &str) -> [String; 6] {
    [
        cut(digits, &[32], "\n"),
        cut(digits, &[128], "\n"),
        cut(digits, &[61, 17, 40, 3], "\n"),
        cut(digits, &[2], " "),
        cut(&cut(digits, &[5], " "), &[80], "\n"),
        cut(&cut(digits, &[3], ","), &[70], "\n"),
    ]
}

#[test]
fn a_fibonacci_number_confirms_groups_of_any_lengths() {
    let digits = F1000_IN_BLOCKS.replace([',', '\n'], "");
    for text in in_odd_groups(&digits) {
        binet_with_input("index --file -", &text).prints("1000");
        binet_with_input(
            "index --file - --quiet",
            format!("Fibonacci number 1000\n{text}"),
        )
        .prints("1000");
    }
    // Irregular digit groups are accepted only if they join to a long Fibonacci number. So they are
    // refused for any other number, for a short one, and by `eval`, which has nothing to check.
    let folded = cut(&digits, &[32], "\n");
    binet_with_input("index --file -", folded.replace("77", "78"))
        .is_refused("more than one number");
    binet_with_input("index --file -", "83 20 40").is_refused("more than one number");
    binet_with_input("eval @-", folded).is_refused("more than one number");
}

#[test]
fn a_title_may_end_in_a_number() {
    for title in [
        "Fibonacci number 1000",
        "Fibonacci number 1,000.",
        "The term (1000)",
        "Fibonacci number -1000",
        "Seconds: 0.25",
    ] {
        let run = binet_with_input("index --file -", format!("{title}\n{F1000_IN_BLOCKS}"));
        assert_eq!((run.status, &*run.stdout), (Some(0), "1000\n"), "{run:?}");
        assert_eq!(
            run.stderr,
            "binet: line 1 of standard input is skipped as a title\n"
        );
    }
}

#[test]
fn the_constant_confirms_pieces_of_any_lengths() {
    for places in in_odd_groups(&CONSTANT[2..202]) {
        binet_with_input("constant --check -", format!("3.{places}")).prints("200 places agree");
    }
    let ragged = |places: &str| format!("3.{}", cut(places, &[20, 20, 7], "\n"));
    let forged = |at: usize| ragged(&format!("{}0{}", &CONSTANT[2..at], &CONSTANT[at + 1..202]));
    assert_differs("", &forged(10), "place 9 differs");
    binet_with_input("constant --check -", forged(100)).is_refused("digits are missing");
}

#[test]
fn a_check_says_which_digits_were_verified() {
    let run = binet_with_input("constant --check - --verify", "3.3598856662999");
    assert!(run.stdout.starts_with("place 11 differs"), "{run:?}");
    assert!(
        run.stderr
            .contains("the digits that the file was compared with"),
        "{run:?}"
    );
}

#[test]
fn an_exponent_is_applied() {
    binet_with_input("index --file -", "3.54224848179261915075 E20").prints("100");
    let run = binet_with_input("index --file -", "3.542248481792619e+20");
    assert!(
        run.status == Some(1) && run.stderr.contains("check that the number was not rounded"),
        "{run:?}"
    );
    binet_with_input("index --file -", "1e99999999999999999999").is_refused("memory");
}

#[test]
fn a_constant_needs_no_point() {
    let check = |options, text| binet_with_input(&format!("constant --check - {options}"), text);
    check("", "33598856662").prints("10 places agree");
    for text in ["2, 8, 9, 1", "2,8,9,1", "2891", "02891"] {
        check("--sum alternating", text).prints("4 places agree");
    }
    assert_differs("", "3598856662", "the file has no point");
    for options in ["", "--sum alternating", "--sum lucas --round"] {
        let digit = binet(&format!("constant --digits 0 {options}")).result();
        binet_with_input(&format!("constant --check - {options}"), digit).prints("0 places agree");
    }
}

/// The sums of 1/F(n) from 14 and from 6000 on are 0.00694438… and 6.9441450331403581469…e-1254,
/// by mpmath. The geometric sums are 10/1001 = 0.00999…, 12.75 and 0.
#[test]
fn a_sum_may_have_any_magnitude() {
    let from = |n| format!("--coefficients 1,1 --start 0,1 --from {n}");
    let (near, far) = (&*from(14), &*from(6000));
    let carries = "--coefficients -1000 --start 100 --from 0 --round";
    let large = "--coefficients 3 --start 0,1,1,1,1,1,1,1,1,1,1,1,1,2";
    let zero = "--coefficients 2 --start 1,-2 --from 0";
    let check = |sum, text| binet_with_input(&format!("constant --check - {sum}"), text);
    for (sum, text, places) in [
        (SMALL, "0, 0, 9, 8, 5, 3, 3", 6),
        (SMALL, "0, 9, 8, 5, 3, 3, 7, 4, 8, 4", 10),
        (SMALL, "9, 8, 5, 3, 3, 7", 7),
        (SMALL, "-1 9\n0 8\n1 5", 4),
        (near, "000", 2),
        (near, "000694", 5),
        (near, "00694", 5),
        (near, "694", 5),
        (far, "69441450", 1261),
        (far, "-1253 6\n-1252 9", 1255),
        (far, "6.9441450331403581e-1254", 1270),
        (carries, "100", 4),
        (carries, "0100", 4),
        (carries, "00100", 4),
        (large, "2 1\n3 2\n4 7\n5 5", 2),
    ] {
        check(sum, text).prints(&format!("{places} places agree"));
    }
    for (sum, text, report) in [
        (SMALL, "9, 8, 5, 4, 3", "place 5 differs"),
        (SMALL, "000985", "place 2 differs"),
        (SMALL, "0 9\n1 8\n2 5", "place 1 differs"),
        (near, "0694", "place 1 differs"),
        (&format!("{near} --digits 2"), "123", "place 1 differs"),
        (far, "6.9441450331403581e-1255", "place 1254 differs"),
        (zero, "123", "place 1 differs"),
        (SMALL, "[1 +/- 0.5]", "lies below it"),
    ] {
        assert_differs(sum, text, report);
    }
    for sum in [SMALL, far] {
        check(sum, "6.9e-99999999999999").is_refused("too large or too small");
    }
}

/// The first two sums are 1/8 and 1/3. The last has a denominator of a million digits.
#[test]
fn a_ball_may_end_at_a_rational_sum() {
    let check = |start: &str, ball| {
        let arguments = format!("constant --check - --coefficients 2 --from 0 --start {start}");
        binet_with_input(&arguments, ball).stdout
    };
    assert!(check("16", "[0.12 +/- 0.005]").contains("agrees"));
    assert!(check("6", "[0.33 +/- 0.003]").contains("above"));
    assert!(check("3^2e6", "[0.000 +/- 1e-2]").contains("agrees"));
}

#[test]
#[cfg(target_os = "linux")]
fn a_continued_fraction_needs_room_unless_it_may_end() {
    let folder = tempfile::tempdir().unwrap();
    let run = |sum| {
        let script = format!(r#""$0" constant --continued-fraction 1e18 {sum} -o f && cat f"#);
        crate::shell(&script, folder.path())
    };
    run(SMALL).is_refused("the disk has only");
    run("--coefficients 2 --start -7 --from 0").prints("-1\n1\n2\n2");
}

#[test]
fn the_digits_of_a_zeckendorf_form_may_be_spaced() {
    let decode = |text| binet_with_input("zeckendorf --decode @-", text);
    for text in ["1 0 0 1", "\u{feff}10 0\t1\r\n", "1\n0\n0\n1\n", "1 0\n0 1"] {
        decode(text).prints("6");
    }
    decode("1\n10\n100").is_refused("line ");
    decode("1 0 2 1").is_refused("line 1");
    decode("1 0 0 1 0 1 1").is_refused("a Fibonacci code word");
    assert!(!decode("11011").stderr.contains("code word"));
}

/// A ball is an interval written as a midpoint and a radius. The reciprocal Fibonacci constant is
/// 3.3598856662 + 4.3177…e-11, so most radii here only just include it or exclude it.
#[test]
fn a_ball_agrees_if_the_constant_lies_in_it() {
    for ball in [
        "[3.3598856662 +/- 4.4e-11]",
        "[3.3598856662 +/- 4.3178e-11]",
        "[3.3598856663 +/- 5.6823e-11]",
        "3.4 ± 0.05",
        "[9 +/- 1e999999999999]",
    ] {
        binet_with_input("constant --check -", ball)
            .prints("the ball agrees: the constant lies in it");
    }
    assert_differs("", "[3.3598856662 +/- 4.3177e-11]", "lies above it");
    assert_differs("", "[3.3598856663 +/- 5.6822e-11]", "lies below it");
    assert_differs("", "[3.3598856662 +/- 0]", "lies above it");
}

#[test]
fn only_the_wanted_places_must_be_readable() {
    binet_with_input("constant --check - --digits 5", "3.3598856662?").prints("5 places agree");
    assert_differs("--digits 5", "3.3588856662?", "place 3 differs");
    binet_with_input("constant --check - --digits 11", "3.3598856662?").is_refused("'?'");
    binet_with_input("constant --check - --digits 5", "3.3598856662e1")
        .is_refused("too large or too small");
    binet_with_input("constant --check - --digits 5", "3.3598\n1.9628").is_refused("more than one");
}

#[test]
fn what_may_be_no_digit_is_no_difference() {
    let check = |text| binet_with_input("constant --check -", text);
    check("3.\n3598856662 4317755317  20\n").prints("20 places agree");
    check("3.\n3598856662 4317755317 20\n").prints("22 places agree");
    check("3.\n35988 56662 10\n").is_refused("or count the digits before it");
    check("3.3598856662\n7").is_refused("more than one number");
    check("3.3598856662\n4").prints("11 places agree");
    check("3.359885666243999`12.")
        .prints("12 places agree; the rest lie beyond the precision that the file states");
    assert_differs("", "3.359885666243999`14.", "place 13 differs");
}
