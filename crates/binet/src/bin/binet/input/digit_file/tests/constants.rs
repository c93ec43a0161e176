//! Examples of files that are read as a constant, and of files that are refused.

use super::{assert_reads, assert_refuses, constant, unconfirmed};

const PSI: &str = "3.359885666243177553172011302918";

#[test]
fn groups_and_lines() {
    let texts = [
        "3.359885666",
        "3.\n35988,\n5666\n",
        "\n  3.359\n885\n\n666  \n\n",
        "3.35988 5666",
        "3.359_885_666",
        "3.359,885,666",
        "3,359885666",
        "3,359\u{202f}885\u{a0}666",
        "3.3598\\\n85666\n",
        "3.35\n9885\n666",
        "3.359885666…\n",
        "3.359885666 ...",
        "3359885666",
        "3, 3, 5, 9, 8,\n8, 5, 6, 6, 6",
        "3,3,5,9,8,8,5,6,6,6",
        "[3, 3, 5, 9, 8, 8, 5, 6, 6, 6]",
        "# A079586\n1 3\n2 3\n3 5\n4 9\n5 8\n# half\n6 8\n7 5\n8\t6\n9 6 \n10 6\n\n",
    ];
    assert_reads(constant, &texts, "3.359885666");
    assert_reads(constant, &["3", "3\n", "ψ = 3"], "3.");
    let texts = ["0.289", ".289", "0,289", "0 2\n1 8\n2 9", "2.89 E-1"];
    assert_reads(constant, &texts, "0.289");
    assert_reads(constant, &["1 0\n2 2\n3 8\n4 9\nThe end"], "0.289");
    let texts = ["-1 9\n0 8\n1 5", "0 0\n1 9\n2 8\n3 5"];
    assert_reads(constant, &texts, "0.0985");
}

#[test]
fn row_counters() {
    let texts = [
        "3.\n3598856662 4317755317  20\n2011302918  30\n",
        "3.\n3598856662 4317755317 20\n2011302918 30\n",
        "3.\n3598856662 4317755317 : 20\n2011302918            : 30\n",
        "3.3598856662 4317755317  :  20\n  2011302918\n",
        "3.35988 56662 (10)\n43177 55317 (20)\n20113 02918 (30)",
        "3.3598856662\t10\n4317755317\t20\n2011302918\t30",
        "3.3598856662\n4317755317 [20]\n2011302918",
    ];
    assert_reads(constant, &texts, PSI);
    let cases = [
        (
            "3.\n359885666 431775531 : 20\n",
            "line 2, column 21: this number seems to count the digits before it, but there are 18",
        ),
        ("3.\n35988 56662  1\n43177 55317  2", "line 2, column 14"),
        ("3.\n35988 56662 1\n43177 55317 2", "line 2, column 13"),
        ("3.\n1 35988 56662\n2 43177 55317", "line 3, column 1"),
    ];
    assert_refuses(unconfirmed, &cases);
}

/// Tries each form with `@` replaced by a number that is short enough to be part of a line of text,
/// and by one that is too long for that.
#[test]
fn labels_wrappers_exponents_and_text() {
    let forms = [
        "ψ = @",
        "psi=@;",
        "ψ ≈ @…",
        "%1 = @",
        "Out[1]= @",
        "Out[12]: mpf('@')",
        "(%o1) @",
        "[1] @",
        "The sum to 30 places is @",
        "mpfr('@',170)",
        "Decimal('@')",
        "\"@\"",
        "“@”",
        "{\"value\": \"@\"}",
        "@`50.",
        "@``49.5*^0",
        "@e0",
        "@e+00",
        "@ E0",
        "@D+00",
        "@ × 10^0",
        "[@ +/- 4.4e-11]",
        "@ ± 0.001",
        "@ # from the table",
        "@\ntook 0.4 s",
        "@\n12 ms elapsed\n\nreal\t0m0.004s\n",
        "```\n@\n```",
        "9 digits of the constant\n========\n\n@\n",
        "Digits: 1000\nψ =\n@",
        "Digits: 1000\nψ = @\nThreads: 2",
        "? suminf(n=1,1./fibonacci(n))\ntime = 1 ms.\n%1 = @\n? quit\nGoodbye!",
    ];
    for value in ["3.3598", PSI] {
        let texts = forms.map(|form| form.replace('@', value));
        assert_reads(constant, &texts.each_ref().map(String::as_str), value);
    }
    let texts = ["0.33598e1", "33.598e-1", "33598e-4", ".0033598E+3"];
    assert_reads(constant, &texts, "3.3598");
    let texts = [
        "ψ = 3.\n359885666243177553172011302918",
        "psi = 3.3598\n856662431775\n531720113029\n18",
    ];
    assert_reads(constant, &texts, PSI);
}

#[test]
fn a_stray_character_has_its_line_and_column() {
    let cases = [
        ("3.35x9", "line 1, column 5: unexpected character 'x'"),
        ("x3.359\n885", "line 1, column 1: unexpected character 'x'"),
        (
            "Title\n3.359\n88\u{a0}5O6",
            "line 3, column 5: unexpected character 'O'",
        ),
        (
            "3.359 and so on",
            "line 1, column 7: unexpected character 'a'",
        ),
        ("3.35.9", "line 1, column 5: unexpected character '.'"),
        ("3.35…9", "line 1, column 5: unexpected character '…'"),
        ("3.35\\9", "line 1, column 5: unexpected character '\\\\'"),
        ("3.35\u{0}9", "line 1, column 5: unexpected character '\\0'"),
        ("-3.359", "line 1, column 1: unexpected character '-'"),
        ("3.359e", "line 1, column 6: unexpected character 'e'"),
        (
            "mpf('3.359\")",
            "line 1, column 11: unexpected character '\"'",
        ),
        (
            "1 3\n2 3\n3 x\n",
            "line 3, column 3: unexpected character 'x'",
        ),
    ];
    assert_refuses(constant, &cases);
}

#[test]
fn what_is_no_one_constant() {
    let several = "more than one number";
    let cases = [
        ("3.359\n1.962", several),
        ("3.359, 1.962", several),
        ("1 3.359", several),
        ("3.359\nsome words\n885", several),
        ("psi = 3.359\n1.962", several),
        ("a = 3.359\nb = 1.962", several),
        (
            "3.35988\n5666\n24317",
            "line 2, column 1: a digit group of length 4",
        ),
        ("33.598", "too large or too small"),
        ("3.3598e1", "too large or too small"),
        ("3.3598e-99999999999999999999", "too large or too small"),
        ("3.\n", "ends in the middle of the number"),
        ("mpf('3.3598", "ends in the middle of the number"),
        ("[3.3598 +/- ]", "unexpected character ']'"),
    ];
    assert_refuses(constant, &cases);
}

#[test]
fn a_faulty_b_file() {
    let cases = [
        (
            "1 3\n2 3\n4 9\n",
            "line 3, column 1: this line of the OEIS b-file must have the index 3",
        ),
        ("1 3\n3 5\n4 9\n", "line 2, column 1: this line"),
        ("1 3\n2 3\n3 59\n", "line 3, column 4: this line"),
        ("1 3\n2 3\n3\n", "line 3, column 2: this line"),
        ("1 3\n2 3\n3 ", "line 3, column 3: this line"),
        ("5 8\n6 8\n", "or the first index of an OEIS b-file"),
        ("3 5\n2 3\n1 3", "the indices decrease"),
    ];
    assert_refuses(constant, &cases);
}
