//! Examples of lists as other programs print them: with titles, labels and wrappers, as tables, and
//! in the layout of `--blocks`.

use super::{BOTH, assert_reads, assert_refuses};
use crate::input::list::{cells::may_be_rounded, items::Origin};

#[test]
fn labels_wrappers_and_endings() {
    let texts = [
        "0, -1, 1, 20, ...",
        "0, -1, 1, 20…",
        "[0, -1, 1, 20, …]",
        "0\n-1\n1\n20\n...",
        "0, -1, 1, 20 (list; graph; refs; listen; history; text; internal format)",
        "A000045 ,0,-1,1,20,",
        "A000045 0, -1, 1, 20",
        "A000045: 0, -1, 1, 20",
        "%S A000045 0,-1,\n%T A000045 1,\n%U A000045 20",
        "%I A000045 M0692\n%S A000045 0,-1,1,20\n%N A000045 F(n) = 1, 2\n%O A000045 0,4",
        "a = [0, -1, 1, 20];",
        "a: list[int] = (0, -1, 1, 20)",
        "%1 = [0, -1, 1, 20]~",
        "? vector(4, n, u(n))\n%1 =\n[0, -1,\n 1, 20]",
        "? v=[0,-1,1,20]\n%1 = [0, -1, 1, 20]\n? ",
        "Vecsmall([0, -1, 1, 20])",
        "In[1]:= Table[u[n], {n, 0, 3}]\n\nOut[1]= {0, -1, 1, 2\\\n   0}",
        "c(0L, -1L, 1L, 20L)",
        ">>> print(u, 4)\n[mpz(0), mpz(-1), np.int64(1), Decimal('20')]",
        "array([ 0, -1,\n        1, 20])",
        "Out[2]: array([ 0., -1.,  1., 20.],\n      dtype=float64)",
        "Fibonacci,0,-1,1,20",
        "\"a(n)\"\t0\t-1\t1\t20",
        "Terms: 0 -1 1\n20",
        "Terms: 0,\n-1,\n1,\n20",
    ];
    assert_reads(BOTH, &texts.map(|text| (text, "0 -1 1 20")));
}

#[test]
fn titles() {
    let texts = [
        "Pell numbers\n0, 1,\n2, 5,\n12, 29",
        "Pell numbers, the first 6\n0, 1, 2,\n5, 12, 29",
        "Pell numbers\n0 1 2\n5 12 29",
        "sep=;\n0;1;2;5;12;29",
        "sep=,\nPell numbers,,\n,,\nu(n),,\n0,1,2,5,12,29",
        "Column 1\n0\n1\n2\n5\n12\n29",
        "Date: 2024-01-31\n0 1 2 5 12 29",
        "n = 6\n[0, 1, 2, 5, 12, 29]",
        "n = 6\n(0,\n1, 2, 5, 12, 29)",
        "k=2\n0,1,2,5,12,29",
        "Seed: 42\n0 1 2 5 12 29",
        "c(1),c(2)\n0,1,2,5,12,29",
        "A000129 Pell numbers: a(0) = 0, a(1) = 1.\n0 1 2 5 12 29",
    ];
    assert_reads(BOTH, &texts.map(|text| (text, "0 1 2 5 12 29")));
    let no_items = ["n,a(n)\n", "Terms\n,,"].map(|text| (text, "no numbers follow"));
    assert_refuses(&[Origin::File], &no_items);
}

#[test]
fn text_never_hides_an_item() {
    let cases = [
        ("Terms: 0\n1\n1", "may be a title or hold the first items"),
        ("a(0) = 0\na(1) = 1", "may be a title"),
        ("Pell numbers, 2024\n0\n1", "may be a title"),
        ("Terms 0 1 1\n2", "end a label with a colon"),
        ("Terms 0, 1, 1", "end a label with a colon"),
        ("O,1,1", "unknown name"),
        ("fibb(10),1,1", "unknown name"),
        ("NaN,1,1", "missing value"),
        ("1, -inf", "missing value"),
        (
            "n,u\nNaN,0\n1,1\n2,2\n3,5",
            "line 2, column 1: this marks a missing",
        ),
        ("term\n1\n\"\"\n2", "line 3, column 1: this marks a missing"),
        ("term\nabout 0\n1\n2", "may be a title"),
        ("1, 2, ..., 9", "column 7: an ellipsis"),
        ("1, 3542248481792619…", "unexpected"),
        ("a = 1 2 3\nb = 4 5 6", "line 2"),
        ("1 2 then: 3 4", "column 5"),
        ("A000045 ,0,1,1,\nA000032 ,2,1,3,", "line 2"),
        ("%S A000045 0,1,1,\n%U A000045 8,13", "line 2"),
        ("%S A000045 0,1,1,\n%T A000032 4,7", "line 2"),
        ("[[0, 0], [1, 1], [2, 2]]", "unexpected"),
    ];
    assert_refuses(BOTH, &cases);
}

#[test]
fn a_table_gives_its_second_column_and_its_first_index() {
    let texts = [
        "1 5\n2 -7\n3 144",
        "# A000001\n1,5\n2,-7\n\n3,144 # last\n",
        "1\t5\n2\t-7\n3\t144",
        "1. 5\n2. -7\n3. 144",
        "1: 5\n2: -7\n3: 144",
        "n,a(n),\n1,5,\n2,-7,\n3,144,",
        "sep=;\nSome terms;\nn;u\n\"1\";\"5\"\n2;-7\n3;144",
        "1.000000000000000000e+00,5\n2.000000000000000000e+00,-7\n3e0,144",
    ];
    assert_reads(BOTH, &texts.map(|text| (text, "from 1: 5 -7 144")));
    let cases = [
        ("-1 0\n0 0\n1 0", "from -1: 0 0 0"),
        ("n,F\n12,144\n13,233\n14,377", "from 12: 144 233 377"),
        ("0 0\n1 1", "0 0 1 1"),
        ("0 1\n1 2\n3 5", "0 1 1 2 3 5"),
        ("0, 0,\n1, 1,\n2, 2", "0 0 1 1 2 2"),
        ("0, 0,\n1, 1,\n2, 2,", "0 0 1 1 2 2"),
        ("[\n0, 0,\n1, 1,\n2, 2,\n]", "0 0 1 1 2 2"),
    ];
    assert_reads(BOTH, &cases);
}

#[test]
fn a_slowly_growing_list_on_several_lines_is_no_table() {
    for text in ["0 0 0\n1 1 1\n2 2 2\n3", "0 1 1 1\n1 2 2 2\n2 3 3 3"] {
        let items = text.replace('\n', " ");
        assert_eq!(super::outcome(text, super::Origin::File), items);
    }
}

#[test]
fn what_is_almost_a_table_is_refused() {
    let cases = [
        ("0 0\n1 1\n2 2\n4 12\n5 29", "line 4, column 1: the list is"),
        ("0 0\n1 1\n2 2\n3 5\n4", "line 5, column 1: the list is"),
        ("0 0 2\n1 1 1\n2 1 3", "line 1, column 1: the list is"),
        ("F(0) 0\nF(1) 1\nF(2) 1", "line 1, column 1: the list is"),
        ("3 5\n2 2\n1 1", "line 2, column 1: the list is"),
        ("n u\n0 0\n2 2\n4 12", "this header is above several"),
        ("0,0\n1,0\n1,0\n2,0\n3,0", "one number or several"),
        ("1,0\n2,0\n3,0", "one number or several"),
        ("144\n1,2E+15", "one number or several"),
        ("1,500\n2,500\n3,500", "one number or several"),
        ("sep=;\n1,5\n2,5\n3,5", "one number or several"),
    ];
    assert_refuses(BOTH, &cases);
}

#[test]
fn lines_of_100_digits_are_one_number() {
    let line = "1234567890".repeat(10);
    for (text, values) in [
        ("-7,\n@,\n@\n", "-7@@"),
        ("F(9) = 7, # long\n@", "7@"),
        ("5\n@,\n@\n1,\n@", "5 @@ 1@"),
        ("[7,\n@]", "7 @"),
        ("7\n@", "7 @"),
        ("0,\n@", "0 @"),
        ("7,\n@1", "7 @1"),
    ] {
        let [text, values] = [text, values].map(|text| text.replace('@', &line));
        assert_reads(BOTH, &[(&text, &values)]);
    }
}

#[test]
fn a_number_goes_on_after_a_backslash() {
    let cases = [
        ("{12\\\n  34, 5}", "1234 5"),
        ("1 2 \\\n  3", "1 2 3"),
        ("1 2\\\n  -3", "1 2 -3"),
        ("1234567890123456\\\n 78", "123456789012345678"),
    ];
    assert_reads(BOTH, &cases);
}

#[test]
fn scientific_notation_may_be_rounded() {
    for item in ["1.2E+15", "-1E+15", "1.5e3", "1.4472334024676220e+16"] {
        assert!(may_be_rounded(item), "{item}");
    }
    for item in ["1e6", "1.25e+02", "0x1e+5", "10e-1", "ceil(1.5)"] {
        assert!(!may_be_rounded(item), "{item}");
    }
}
