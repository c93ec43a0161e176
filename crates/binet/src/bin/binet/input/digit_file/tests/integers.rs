//! Examples of files that are read as an exact number, and of files that are refused.

use super::{assert_reads, assert_refuses, decimal, integer};

const F100: &str = "354224848179261915075";

#[test]
fn groups_and_lines() {
    let texts = [
        "832040",
        "+832040\n",
        "832,040",
        "832 040",
        "83_20_40",
        "832\n040",
        "8320\\\n40\n",
        "832040…",
        "F(30) =\n832040.",
        "6 8\n7 3\n8 2\n9 0\n10 4\n11 0\n",
    ];
    assert_reads(integer, &texts, "832040");
    assert_reads(integer, &["-832040", "−832,040", "-\n832040"], "-832040");
    assert_reads(integer, &["6,765", "6 765", "6\u{202f}765"], "6765");
    let texts = [
        "354,224,848,179,\n261,915,075",
        "35422 48481 79261 91507 5",
        "3 54224 84817 92619 15075",
        "3542248481\n7926191507\n5",
        "3542248481 7926191507 : 20\n5",
        "F = 354224\n8481792619\n15075",
        "Result: 3542248481\n7926191507\n5",
        "F(100) = 35422\\\n4848179261915075",
    ];
    assert_reads(integer, &texts, F100);
}

/// Tries each form with `@` replaced by a number that is short enough to be part of a line of text,
/// and by one that is too long for that.
#[test]
fn labels_wrappers_and_text() {
    let forms = [
        "F(30) = @",
        "F_30=@",
        "%1 = @",
        "Out[1]= @",
        "Fibonacci number 30: @",
        "Fibonacci of 30 is @",
        "The 30th Fibonacci number is @.",
        "mpz(@)",
        "x = mpz('@');",
        "'@'",
        "[@]",
        "@n",
        "@.0",
        "@.00000000",
        "@\ntook 0.4 s\nElapsed: 0.4",
        "F(30)\n@",
        "In[1]:= Fibonacci[30]\n\nOut[1]= @",
        "1000th Fibonacci number (computed 2024-01-31 12:00:00)\n@",
        "斐波那契数 第三十\n@",
        "Date: 2024-01-31\n@",
    ];
    for value in ["832040", F100] {
        let texts = forms.map(|form| form.replace('@', value));
        assert_reads(integer, &texts.each_ref().map(String::as_str), value);
    }
    let texts = [
        "Digits: 21\n354224848179261915075",
        "n = 100, F = 354224848179261915075\ndigits: 21",
    ];
    assert_reads(integer, &texts, F100);
}

#[test]
fn exponents() {
    let texts = [
        "3.54224848179261915075 E20",
        "3.5422484817926191507500000000000000000 E20",
        "3.54224848179261915075e+20",
        "3.54224848179261915075`21.*^20",
        "0.354224848179261915075D+21",
        "3542248481792619150750e-1",
    ];
    assert_reads(integer, &texts, F100);
    assert_reads(integer, &["8.3204e5", "83204E1"], "832040");
    assert_reads(decimal, &["-0.0125", "-1.25e-2", "-.0125"], "-125e-4");
    assert_reads(decimal, &["3.\n359\n"], "3359e-3");
    assert_reads(decimal, &["55.000"], "55e-0");
}

#[test]
fn several_numbers_are_not_joined() {
    let texts = [
        "100 354224848179261915075",
        "100,354224848179261915075",
        "354224848179261915075 100",
        "354224848179261915075\n100",
        "0 0\n1 1\n2 1",
        "1 1\n2 1\n3 2\n4 3\n5 5\n6 8",
        "1 1\n2 1\n3 2\n4 3\n5 5\n6 8\n7 13\n8 21",
        "2 1",
        "1\n3",
        "1 -1",
        "1, 1, 2, 3, 5, 8",
        "13;21",
        "21 10946",
        "16\t987",
        "144 233 377",
        "[101,103,107]",
        "101, 103, 107",
        "10946 17711 28657",
        "354224848179261915075\n573147844013817084101\n",
        "Result: 832040\n1",
        "Result: 832040\n\n1",
        "Result: 2 1\n5",
        "832040\nResult: 55",
        "F(10) = 55\nF(11) = 89",
        "F(11) = 89, F(12) = 144",
        "F(73) = 806515533049393\nF(74) = 1304969544928657",
        "F(100) = 354224848179261915075\nF(101) = 573147844013817084101",
        "832040 is Fibonacci number 30",
        "Result: 354224\n8481792\n6191507\n5",
    ];
    assert_refuses(integer, &texts.map(|text| (text, "more than one number")));
}

#[test]
fn no_line_of_a_wrapped_number_is_taken_for_text() {
    let line = "1234567891".repeat(8);
    let texts = [
        format!("Result: 434665576\n{line}\n{line}"),
        format!("{line}\n{line}\n12345 (165 digits)"),
        format!("{line}\n12345 (85 digits)"),
    ];
    let cases = texts.each_ref().map(|text| (&**text, "more than one"));
    assert_refuses(integer, &cases);
}

#[test]
fn what_is_no_integer() {
    let cases = [
        ("1.3", "line 1, column 1: the number has a fractional part"),
        ("832.040", "has a fractional part"),
        ("8.32041e4", "has a fractional part"),
        ("55.000", "a decimal point or a thousands separator"),
        ("1,3", "line 1, column 2: this may be a decimal comma"),
        ("55,00\n", "line 1, column 3: this may be a decimal comma"),
        ("[55 +/- 1]", "has an error bound"),
        ("3542248481 7926191507 20", "or count the digits before"),
        ("8320\\\n", "ends in the middle of the number"),
        ("8,\n32040,\n", "ends in the middle of the number"),
        ("mpz(8320", "ends in the middle of the number"),
        ("l2345", "unexpected character 'l'"),
        ("12abc34", "unexpected character 'a'"),
        ("F(30)", "unexpected character 'F'"),
        ("", "no number was found in it"),
        ("A title\n", "no number was found in it"),
        ("-\n\n", "no number was found in it"),
    ];
    assert_refuses(integer, &cases);
}
