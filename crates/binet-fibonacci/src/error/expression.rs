//! What can be wrong with an expression.

use core::fmt;

/// Why text is no [`Expression`](crate::Expression), or why an expression has no value.
///
/// ```
/// # use binet_fibonacci as binet;
/// use binet::Expression;
///
/// let error = "1 + * 2".parse::<Expression>().unwrap_err();
/// assert_eq!(error.to_string(), "column 5: '*' is out of place");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ExpressionError {
    fault: Fault,
    column: Option<usize>,
}

impl ExpressionError {
    /// The character at fault, counted from 1. There is none if the fault is the whole value's.
    ///
    /// ```
    /// # use binet_fibonacci as binet;
    /// use binet::Expression;
    ///
    /// assert_eq!("φ + ?".parse::<Expression>().unwrap_err().column(), Some(5));
    /// ```
    #[must_use]
    pub const fn column(&self) -> Option<usize> {
        self.column
    }

    /// The same error in a longer text, which has so many characters before the expression.
    ///
    /// ```
    /// # use binet_fibonacci as binet;
    /// let error = "?".parse::<binet::Expression>().unwrap_err();
    /// assert_eq!(error.offset_by("x = ".len()).column(), Some(5));
    /// ```
    #[must_use]
    pub fn offset_by(self, characters: usize) -> Self {
        let column = self.column.map(|column| column.saturating_add(characters));
        Self { column, ..self }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fault {
    Stray(char),
    Missing(&'static str),
    UnknownName,
    /// Parentheses are nested deeper than this.
    TooDeep(usize),
    Underscore,
    Grouping,
    Point,
    ScientificBase,
    FactorAfterDivisor,
    Unbound,
    DivisionByZero,
    Modulus,
    RootOutsideField,
    Exponent,
    /// The function of this name takes only integers.
    Argument(&'static str),
    Fraction,
    Irrational,
}

impl Fault {
    pub(crate) const fn at(self, column: usize) -> ExpressionError {
        ExpressionError {
            fault: self,
            column: Some(column),
        }
    }
}

impl From<Fault> for ExpressionError {
    fn from(fault: Fault) -> Self {
        let column = None;
        Self { fault, column }
    }
}

impl fmt::Display for ExpressionError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(column) = self.column {
            write!(f, "column {column}: ")?;
        }
        f.write_str(match self.fault {
            Fault::Stray(c) => return write!(f, "{c:?} is out of place"),
            Fault::Missing(what) => return write!(f, "{what} is missing"),
            Fault::TooDeep(most) => return write!(f, "it is nested more than {most} deep"),
            Fault::Argument(name) => return write!(f, "{name} takes only whole numbers"),
            Fault::UnknownName => {
                "unknown name; there are phi, sqrt, F, L, conj, norm, trace, abs, floor, ceil, \
                 round and gcd"
            }
            Fault::Underscore => "an underscore belongs between two digits",
            Fault::Grouping => {
                "it is ambiguous: a comma or space may only part thousands, as in 1,000,000"
            }
            Fault::Point => "it is ambiguous: this point may be meant to part thousands",
            Fault::ScientificBase => "it is ambiguous: put the base of this power in parentheses",
            Fault::FactorAfterDivisor => "it is ambiguous: write * or / before this factor",
            Fault::Unbound => "this input has been given no value",
            Fault::DivisionByZero => "division by zero",
            Fault::Modulus => "the modulus must be at least 1",
            Fault::RootOutsideField => "this root is not in Q(sqrt(5))",
            Fault::Exponent => "an exponent must be a whole number, or half of one",
            Fault::Fraction => "it is a fraction, and a whole number is needed",
            Fault::Irrational => "it is irrational, and a whole number is needed",
        })
    }
}

impl core::error::Error for ExpressionError {}
