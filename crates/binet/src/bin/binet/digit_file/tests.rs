use super::{Kind::*, *};

fn read(bytes: impl AsRef<[u8]>, kind: Kind) -> Result<String, String> {
    let file = DigitFile::read(bytes.as_ref(), kind, u64::MAX).map_err(|e| e.to_string())?;
    let sign = if file.negative { "-" } else { "" };
    Ok(sign
        .chars()
        .chain(file.digits.into_blocks().flatten().map(char::from))
        .collect())
}

/// The text in each encoding and with each line end.
fn saved_forms(text: &str) -> Vec<Vec<u8>> {
    let mut forms = Vec::new();
    for line_end in ["\n", "\r\n", "\r"] {
        for mark in ["", "\u{feff}"] {
            let text = mark.to_owned() + &text.replace('\n', line_end);
            if text.starts_with(|c: char| c.is_ascii() || c == '\u{feff}') {
                forms.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
                forms.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
            }
            forms.push(text.into_bytes());
        }
    }
    forms
}

fn assert_reads(texts: &[&str], kind: Kind, digits: &str) {
    for text in texts {
        for bytes in saved_forms(text) {
            assert_eq!(
                read(&bytes, kind).as_deref(),
                Ok(digits),
                "{text:?} as {bytes:?}"
            );
        }
    }
}

fn assert_refuses(cases: &[(&str, &str)], kind: Kind) {
    for (text, reason) in cases {
        for bytes in saved_forms(text) {
            let error = read(&bytes, kind).expect_err(text);
            assert!(error.starts_with(reason), "{text:?}: {error}");
        }
    }
}

#[test]
fn forms_of_a_constant() {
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
        "3.359885666…\n",
        "3.359885666 ...",
        "3, 3, 5, 9, 8, 8, 5, 6, 6, 6",
        "9 digits of the constant\n========\n\n3.359885666\n",
        "ψ =\n3.359885666",
        "# A079586\n1 3\n2 3\n3 5\n4 9\n5 8\n# half\n6 8\n7 5\n8\t6\n9 6 \n10 6\n\n",
    ];
    assert_reads(&texts, Constant, "3359885666");
}

#[test]
fn a_constant_below_one() {
    assert_reads(
        &[
            "0.289",
            ".289",
            "0,289",
            "0 2\n1 8\n2 9",
            "1 0\n2 2\n3 8\n4 9",
        ],
        Constant,
        "0289",
    );
}

#[test]
fn forms_of_an_integer() {
    let texts = [
        "832040",
        "+832040\n",
        "832,040",
        "832 040",
        "83_20_40",
        "83,20,40",
        "8,\n32040\n",
        "8320\\\n40\n",
        "832040…",
        "F(30) =\n832040.",
        "6 8\n7 3\n8 2\n9 0\n10 4\n11 0\n",
    ];
    assert_reads(&texts, Integer, "832040");
    assert_reads(&["-832040", "−832,040", "-\n832040"], Integer, "-832040");
    assert_reads(&["12345,67890"], Integer, "1234567890");
}

#[test]
fn windows_1252() {
    assert_eq!(
        read(b"D\xe9cimales de psi\n3,359\xa0885\x85", Constant).unwrap(),
        "3359885"
    );
}

#[test]
fn a_stray_character_has_its_line_and_column() {
    let cases = [
        ("3.35x9", "line 1, column 5: stray character 'x'"),
        ("x3.359\n885", "line 1, column 1: stray character 'x'"),
        (
            "Title\n3.359\n88\u{a0}5O6",
            "line 3, column 5: stray character 'O'",
        ),
        (
            "3.359\nsome words\n885",
            "line 2, column 1: stray character 's'",
        ),
        ("3.359 and so on", "line 1, column 7: stray character 'a'"),
        ("3.35.9", "line 1, column 5: stray character '.'"),
        ("3.35…9", "line 1, column 5: stray character '…'"),
        ("3.35\\9", "line 1, column 5: stray character '\\\\'"),
        ("3.35\u{0}9", "line 1, column 5: stray character '\\0'"),
        ("-3.359", "line 1, column 1: stray character '-'"),
        ("3.359e0", "line 1, column 6: stray character 'e'"),
        ("3359", "line 1, column 2: a decimal point"),
        ("1 3\n2 3\n3 x\n", "line 3, column 3: stray character 'x'"),
    ];
    assert_refuses(&cases, Constant);
    assert!(
        read(b"3.35\xff9", Constant)
            .unwrap_err()
            .starts_with("line 1, column 5: stray byte")
    );
}

#[test]
fn a_faulty_b_file() {
    let cases = [
        (
            "1 3\n2 3\n4 9\n",
            "line 3, column 1: this line of the b-file should be the index 3",
        ),
        ("1 3\n2 3\n3 59\n", "line 3, column 4: this line"),
        ("1 3\n2 3\n3\n", "line 3, column 2: this line"),
        ("1 3\n2 3\n3 ", "line 3, column 3: this line"),
        (
            "5 8\n6 8\n",
            "line 1, column 1: the b-file of a constant starts at index 0 or 1",
        ),
    ];
    assert_refuses(&cases, Constant);
}

#[test]
fn a_fraction_is_no_integer() {
    let cases = [
        ("1.3", "line 1, column 2: stray character '.'"),
        ("832.040", "line 1, column 4: stray character '.'"),
        ("1,3", "line 1, column 2: this may be a decimal comma"),
        ("55,00\n", "line 1, column 3: this may be a decimal comma"),
    ];
    assert_refuses(&cases, Integer);
}

#[test]
fn no_number() {
    assert_refuses(
        &[
            ("", "it holds no"),
            ("A title\n", "it holds no"),
            ("-\n\n", "it holds no"),
        ],
        Integer,
    );
    assert_refuses(
        &[("3\n\n", "it holds no"), ("3.\n", "it holds no")],
        Constant,
    );
}

#[test]
fn digits_behind_a_long_title_are_not_skipped() {
    let line = "word ".repeat(LOOKAHEAD) + &"1".repeat(40) + "\n55";
    assert!(read(line, Integer).unwrap_err().contains("stray character"));
}

#[test]
fn an_endless_source_ends_at_the_memory_limit() {
    let outcome = DigitFile::read(io::repeat(b'7'), Integer, 1 << 20);
    assert!(matches!(outcome, Err(ReadError::OutOfMemory { .. })));
}

#[test]
fn an_endless_source_of_no_digits_is_no_title() {
    let fault = |source: &mut dyn Read| match DigitFile::read(source, Integer, u64::MAX) {
        Err(ReadError::At(position, Fault::Stray(c))) => (position.line, c),
        other => panic!("{other:?}"),
    };
    assert_eq!(fault(&mut io::repeat(0)), (1, '\0'));
    assert_eq!(fault(&mut "yes\n".repeat(1000).as_bytes()), (41, 'y'));
}
