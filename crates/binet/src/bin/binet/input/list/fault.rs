//! The reasons why a text cannot be split into a list of items, or can be split in more than one
//! way.

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Fault {
    /// An item is missing, as in `1,,2`.
    Missing,
    /// The bracket that starts the list is not closed at its end.
    Unclosed,
    /// The list has a spreadsheet's error code, such as `#REF!`, in place of an item. It would
    /// otherwise be skipped as a `#` comment.
    SpreadsheetError,
    /// A comma or a blank may be part of one number or may separate two, as in `1,050`.
    MayBeOneNumber,
    /// A sign after a blank is ambiguous: `6 -1, 2` may be the list 6, −1, 2, or the list 5, 2.
    MayBeSum,
    /// A number in parentheses in a file, such as `(2)`, may be an accountant's notation for −2.
    MayBeNegative,
    /// The text has a line of column titles above several rows and columns, so it is a table and
    /// not one list.
    Table,
    /// The first column of the text counts like the indices of a table, but a line has the wrong
    /// index, or does not have two items.
    BrokenTable,
    /// A line such as `Count: 10` above the other items may be a title, or may hold the first item.
    MayBeTitle,
    /// The text has a title or a header, and no items below it.
    NoItems,
    /// An item is a word such as `NaN`, which a program wrote in place of a number.
    NoValue,
    /// An item is a word that is not the name of a number.
    Word,
    /// An ellipsis stands for items that are needed, as in `1, 2, ..., 9`.
    Ellipsis,
}

/// Where and why the text of a list is refused. The first part is a slice of that text, which
/// starts at the position of the error. The second part is the reason.
pub(super) type Refusal<'a> = (&'a str, Fault);

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Missing => "an item is missing",
            Self::Unclosed => "this bracket is not closed at the end of the list",
            Self::SpreadsheetError => {
                "this looks like a spreadsheet's error code; \
                 correct the cell or, if it is a comment, put a space after the #"
            }
            Self::MayBeOneNumber => {
                "this text is ambiguous: it may be one number or several; \
                 write a thousand as 1_000, and separate items with a comma and a space"
            }
            Self::MayBeSum => {
                "this sign is ambiguous; put a comma before it to start a new item, \
                 or a space after it to add or subtract"
            }
            Self::MayBeNegative => {
                "this item is ambiguous: parentheses may mark a negative number; \
                 write 2 or -2, not (2)"
            }
            Self::Table => {
                "this header is above several rows and columns; \
                 keep only the row or column that holds the list"
            }
            Self::BrokenTable => {
                "the list is ambiguous: its first column seems to hold indices, but this line \
                 does not have the next index and one term; \
                 correct the table, or put the list on one line"
            }
            Self::MayBeTitle => {
                "this line is ambiguous: it may be a title or hold the first items; \
                 start it with #, or remove its label"
            }
            Self::NoItems => "this line is a title or a header, and no numbers follow it",
            Self::NoValue => "this marks a missing value; replace it with an integer",
            Self::Word => "unknown name; end a label with a colon, or start a comment with #",
            Self::Ellipsis => {
                "an ellipsis may only end a whole list of terms; \
                 write out the items that it stands for"
            }
        })
    }
}
