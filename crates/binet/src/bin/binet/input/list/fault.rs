//! Why a text is no list, or more than one.

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Fault {
    Missing,
    Unclosed,
    SpreadsheetError,
    /// A comma or a blank may stand within a number, or between two.
    MayBeOneNumber,
    /// A sign after a blank may start an item, or go on with a sum.
    MayBeSum,
    MayBeNegative,
    Table,
}

/// A fault, after the part of the text at which it lies.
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
