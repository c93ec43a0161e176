//! Randomised tests that a list, in any supported format, is never read as another list.

use super::{BOTH, decoded, outcome};
use crate::input::testing::{Draw, saved_forms};

impl Draw {
    fn integers(&mut self) -> Vec<String> {
        let (count, longest) = (1 + self.below(6), self.one_of(&[3, 4, 7, 30]));
        let integer = |_| {
            let (len, sign) = (1 + self.below(longest), self.one_of(&["", "", "-"]));
            if self.below(9) == 0 {
                "0".into()
            } else {
                sign.to_owned() + &self.digits(len)
            }
        };
        (0..count).map(integer).collect()
    }

    /// Writes `items` as a list in a random format. Returns the text, and `true` if the reader must
    /// accept it or `false` if it may refuse it as ambiguous.
    fn list(&mut self, items: &[String]) -> (String, bool) {
        let mark = self.one_of(&[",", ", ", ";", "; ", " ", "\t", "\n", ",\n", ",,\n", "\n\n"]);
        let (quote, grouping) = (
            self.one_of(&["", "", "\""]),
            self.one_of(&["", "", "_", "\u{a0}", ",", " "]),
        );
        // In these formats, nothing tells a thousands separator from a separator between items.
        let is_lost = quote.is_empty()
            && matches!(grouping, "," | " ")
            && (mark.contains(grouping) && mark != ", "
                || items.len() == 1
                || grouping == " " && !mark.contains([',', ';'])
                || mark.ends_with(",\n"));
        let grouping = if is_lost { "" } else { grouping };
        let item = |item: &String| {
            let (sign, digits) = item.split_at(usize::from(item.starts_with('-')));
            let groups = digits
                .as_bytes()
                .rchunks(3)
                .rev()
                .map(|group| str::from_utf8(group).unwrap());
            [
                quote,
                sign,
                &groups.collect::<Vec<_>>().join(grouping),
                quote,
            ]
            .concat()
        };
        let text = items.iter().map(item).collect::<Vec<_>>().join(mark);
        let frame = self.one_of(&[
            "@",
            "@",
            "[@]",
            "{ @ }",
            "(@)",
            "@,,",
            "Terms\n@\n",
            "# 1, 2\n@ # 3",
            "a = [@];",
            "%1 = [@]~",
            "Out[1]= {@, ...}",
            "Some terms\narray([@], dtype=object)",
            "c(@)",
        ]);
        (
            frame.replace('@', &text),
            !quote.is_empty() || grouping != ",",
        )
    }
}

#[test]
fn a_list_reads_back_as_itself_and_never_as_another() {
    let mut draw = Draw(5);
    for _ in 0..5000 {
        let items = draw.integers();
        let (text, must_be_read) = draw.list(&items);
        let origin = draw.one_of(BOTH);
        let outcome = outcome(&decoded(&draw.one_of(&saved_forms(&text))), origin);
        let may_be_refused = !must_be_read && outcome.contains(" is ambiguous");
        assert!(
            outcome == items.join(" ") || may_be_refused,
            "{text:?} as {origin:?} gave {outcome:?}"
        );
    }
}

impl Draw {
    /// Returns integers that are easy to misread when they are broken into lines. Every second or
    /// third one may count up, and the others may all be 0, or have 3 or 100 digits.
    fn hostile_integers(&mut self) -> Vec<String> {
        let (count, period) = (1 + self.below(12), self.one_of(&[2, 2, 3, 99, 99]));
        let first = self.one_of(&[-2, 0, 1, 98, 998]);
        let lengths = self.one_of(&[&[0][..], &[1], &[3], &[100], &[0, 1, 2, 3, 99, 100, 101]]);
        let signs = self.one_of(&[&[""][..], &["", "-"]]);
        let integer = |at: usize| match (at % period, self.one_of(lengths)) {
            (0, _) => (first + (at / period) as i64).to_string(),
            (_, 0) => "0".into(),
            (_, len) => self.one_of(signs).to_owned() + &self.digits(len),
        };
        (0..count).map(integer).collect()
    }
}

/// The exceptions in this test are the two that `docs/lists.md` states: tables and `--blocks`.
#[test]
fn a_hostile_list_is_read_differently_only_by_a_stated_rule() {
    let (mut draw, mut counts) = (Draw(6), [0; 4]);
    for _ in 0..4000 {
        let (items, width) = (draw.hostile_integers(), draw.one_of(&[1, 1, 2, 2, 3, 5]));
        let (mark, line_end) = draw.one_of(&[
            (" ", "\n"),
            ("\t", "\n"),
            (",", "\n"),
            (";", "\n"),
            (",", ",\n"),
            (", ", ",\n"),
        ]);
        let frame = draw.one_of(&["@", "@", "Terms\n@", "Terms: @", "x = [@]", "A000001 ,@"]);
        let rows: Vec<_> = items.chunks(width).map(|row| row.join(mark)).collect();
        let text = frame.replace('@', &rows.join(line_end));

        let index = |at: usize| items[at].parse::<i64>().ok();
        let counts_up = |at| index(at).is_some() && index(at) == index(at - 2).map(|i| i + 1);
        let is_table = (width, line_end, items.len() % 2) == (2, "\n", 0)
            && rows.len() >= 3
            && (2..items.len()).step_by(2).all(counts_up);
        let is_blocks = (width, line_end) == (1, ",\n")
            && !frame.contains('[')
            && items[0] != "0"
            && (items[1..].iter()).all(|item| item.len() == 100 && !item.starts_with('-'));
        let (kind, expected) = if is_table {
            let terms: Vec<_> = items.iter().skip(1).step_by(2).cloned().collect();
            (0, format!("from {}: {}", items[0], terms.join(" ")))
        } else if is_blocks && items.len() > 1 {
            (1, items.concat())
        } else {
            (2, items.join(" "))
        };
        let outcome = outcome(&text, draw.one_of(BOTH));
        let is_refused = outcome.contains(" is ambiguous") || outcome.contains("this header");
        assert!(
            outcome == expected || is_refused,
            "{text:?} gave {outcome:?}"
        );
        counts[if is_refused { 3 } else { kind }] += 1;
    }
    let [tables, blocks, lists, refusals] = counts;
    assert!(
        tables > 50 && blocks > 10 && lists > 3 * refusals,
        "{counts:?}"
    );
}

#[test]
fn a_table_under_a_header_reads_back_as_its_terms() {
    let mut draw = Draw(7);
    for _ in 0..300 {
        let terms = [draw.hostile_integers(), draw.integers(), vec!["1".into()]].concat();
        let (first, mark) = (
            draw.one_of(&[-3, 0, 1, 99]),
            draw.one_of(&[",", ";", "\t", ", "]),
        );
        let rows = (first..)
            .zip(&terms)
            .map(|(n, u)| format!("{n}{mark}{u}\n"));
        let text = format!("n{mark}a(n)\n{}", rows.collect::<String>());
        let expected = format!("from {first}: {}", terms.join(" "));
        assert_eq!(outcome(&text, draw.one_of(BOTH)), expected, "{text:?}");
    }
}
