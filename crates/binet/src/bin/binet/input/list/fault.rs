//! The reasons why a text cannot be split into a list of items, or can be split in more than one
//! way.

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Fault {
    /// An item is missing, as in `1,,2`.
    Missing,
    /// The bracket that starts the list is not closed at its end.
    Unclosed,
    /// A cell holds a spreadsheet's error, such as `#REF!`, which would otherwise pass for a
    /// comment.
    SpreadsheetError,
    /// A comma or a blank may be part of one number or may separate two, as in `1,050`.
    MayBeOneNumber,
    /// A sign after a blank may start a new item or continue a sum, as in `6 -1, 2`.
    MayBeSum,
    /// A number in parentheses in a file, such as `(2)`, may be an accountant's notation for −2.
    MayBeNegative,
    /// A header stands above several rows and columns, so the text is a table and not one list.
    Table,
}

/// The reason why a list is refused: the slice of the list's text that starts where the fault is,
/// and the fault.
pub(super) type Refusal<'a> = (&'a str, Fault);

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Missing => "an item is missing",
            Self::Unclosed => "this bracket is not closed at the end of the list",
            Self::SpreadsheetError => {
                "this is a spreadsheet's error; if it is a comment, put a space after the #"
            }
            Self::MayBeOneNumber => {
                "it is ambiguous: this may be one number or several; \
                 write a thousand as 1_000, and separate items with a comma and a space"
            }
            Self::MayBeSum => {
                "it is ambiguous: this may be an item or part of a sum; \
                 put a comma before the sign, or a space after it"
            }
            Self::MayBeNegative => {
                "it is ambiguous: parentheses may mark a negative number; write it without them"
            }
            Self::Table => "a header may stand above one row or one column, but not above a table",
        })
    }
}
