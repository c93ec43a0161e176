//! Randomised tests, with fixed seeds: a number in any supported format reads back as itself, and a
//! list of numbers is never read as one number.

use super::{constant, integer};
use crate::input::testing::{Draw, saved_forms};
use binet::BigInt;

const CASES: usize = 500;

impl Draw {
    /// Returns `number` with a random label and a random wrapper, either of which may be absent.
    fn labelled(&mut self, number: &str) -> String {
        let label = self.one_of(&["", "", "x = ", "%7 = ", "Out[3]: ", "The result is "]);
        let wrapper = self.one_of(&["@", "@", "'@'", "Decimal(\"@\")"]);
        label.to_owned() + &wrapper.replace('@', number)
    }

    /// Returns the bytes of a file that holds `text`, with random lines of text above and below it,
    /// and a random encoding and line end.
    fn saved(&mut self, text: &str) -> Vec<u8> {
        let above = self.one_of(&["", "", "\n", "# 1 2 3\n", "Digits, 2nd try\n-----\n"]);
        let below = self.one_of(&["", "\n", "\n\n", "\ntook 0.4 s\n", "\n# 4 5\n"]);
        self.one_of(&saved_forms(&[above, text, below].concat()))
    }

    /// Lays out `digits` in rows of groups of 5 or 10. In some tables, each row ends in the count
    /// of the digits so far.
    fn table(&mut self, digits: &str) -> String {
        let (size, mut count) = (self.one_of(&[5, 10]), 0);
        let counter = self.one_of(&["", "  @", " : @", " (@)"]);
        let rows = from_the_left(digits, size * self.one_of(&[2, 5, 10]));
        let row = |row: &str| {
            count += row.len();
            let counter = counter.replace('@', &count.to_string());
            from_the_left(row, size).join(" ") + &counter
        };
        rows.into_iter().map(row).collect::<Vec<_>>().join("\n")
    }
}

fn from_the_left(text: &str, size: usize) -> Vec<&str> {
    let groups = text.as_bytes().chunks(size);
    groups.map(|group| str::from_utf8(group).unwrap()).collect()
}

fn from_the_right(text: &str, size: usize) -> Vec<&str> {
    let groups = text.as_bytes().rchunks(size).rev();
    groups.map(|group| str::from_utf8(group).unwrap()).collect()
}

#[test]
fn an_integer_reads_back_as_itself() {
    let mut draw = Draw(1);
    for _ in 0..CASES {
        let len = 1 + draw.below(400) % draw.one_of(&[20, 400]);
        let digits = draw.digits(len);
        let width = draw.one_of(&[50, 60, 72, 80, 100]);
        let text = match draw.below(7) {
            0 => from_the_right(&digits, 100).join(",\n"),
            1 => from_the_right(&digits, 3).join(draw.one_of(&[",", " ", "_", "\u{a0}"])),
            2 => from_the_left(&digits, 1 + draw.below(70)).join("\\\n"),
            3 => draw.labelled(&format!("{}.{}0e{}", &digits[..1], &digits[1..], len - 1)),
            4 => from_the_left(&format!("F(n) = {digits}"), width).join("\n"),
            5 if len > 30 && len.is_multiple_of(10) => draw.table(&digits),
            _ => draw.labelled(&digits),
        };
        let outcome = integer(&draw.saved(&text)).map_err(|error| error.to_string());
        assert_eq!(outcome, Ok(digits), "{text}");
    }
}

#[test]
fn a_constant_reads_back_as_itself() {
    let mut draw = Draw(2);
    for _ in 0..CASES {
        let len = 2 + draw.below(400) % draw.one_of(&[20, 400]);
        let digits = draw.digits(len);
        let (units, places) = digits.split_at(1);
        let (number, size) = (format!("{units}.{places}"), 3 + draw.below(90));
        let text = match draw.below(8) {
            0 => format!("{units}.\n{}", from_the_left(places, 100).join(",\n")),
            1 => from_the_left(&number, size).join(draw.one_of(&["\n", "\\\n"])),
            2 if places.len() % 10 == 0 => format!("{units}.\n{}", draw.table(places)),
            3 => from_the_left(&digits, 1).join(", "),
            4 => (digits.chars().zip(1..))
                .map(|(digit, index)| format!("{index} {digit}\n"))
                .collect(),
            5 => draw.labelled(&format!("0.{digits}e+01")),
            6 => format!("{units},{}", from_the_left(places, 5).join(" ")),
            _ => draw.labelled(&number),
        };
        let outcome = constant(&draw.saved(&text)).map_err(|error| error.to_string());
        assert_eq!(outcome, Ok(number), "{text}");
    }
}

/// Writes `items` as a list in a random format, with or without their indices, and asserts that the
/// file is refused as an integer.
#[track_caller]
fn assert_no_one_number(draw: &mut Draw, items: &[String]) {
    let form = draw.one_of(&["@", "@", "@", "# @", "#,@", "F(#) = @", "#: @"]);
    let separator = match form {
        "@" => draw.one_of(&[" ", ",", ", ", "\t", "\n", ",\n", "\n\n", "; "]),
        _ => "\n",
    };
    let item =
        |(index, item): (usize, &String)| form.replace('#', &index.to_string()).replace('@', item);
    let lines: Vec<_> = items.iter().enumerate().map(item).collect();
    let text = lines.join(separator);
    assert!(integer(&draw.saved(&text)).is_err(), "{text}");
}

#[test]
fn consecutive_terms_never_read_as_one_number() {
    let mut draw = Draw(3);
    for start in [[0, 1], [2, 1]] {
        let mut terms = start.map(BigInt::from).to_vec();
        for n in 2..700 {
            terms.push(&terms[n - 1] + &terms[n - 2]);
        }
        let terms: Vec<_> = terms.iter().map(BigInt::to_string).collect();
        for _ in 0..CASES {
            let first = draw.below(690) % draw.one_of(&[60, 690]);
            let items = &terms[first..first + 2 + draw.below(8)];
            assert_no_one_number(&mut draw, items);
        }
    }
}

/// The lengths of the items are made irregular on purpose, because a list of equally long items
/// cannot always be told from the digit groups of one number.
#[test]
fn a_list_never_reads_as_one_number() {
    let mut draw = Draw(4);
    for _ in 0..CASES {
        let mut lens = vec![4 + draw.below(35), 4 + draw.below(35)];
        while draw.below(2) == 0 {
            lens.push(1 + draw.below(60));
        }
        if let [first, second, third, ..] = lens[..]
            && first <= second
            && third <= second
        {
            lens[2] = second + 1;
        }
        let items: Vec<_> = lens.into_iter().map(|len| draw.digits(len)).collect();
        assert_no_one_number(&mut draw, &items);
    }
}
