//! The errors of parsing and evaluating an expression. An [`ExpressionError`] is a [`Fault`], which
//! says what is wrong, and the column of the text where it is.

use core::fmt;

/// The reason why a text cannot be parsed as an [`Expression`](crate::Expression), or why an
/// expression cannot be evaluated.
///
/// ```
/// # use binet_fibonacci as binet;
/// use binet::Expression;
///
/// let error = "1 + * 2".parse::<Expression>().unwrap_err();
/// assert_eq!(error.to_string(), "column 5: unexpected '*'");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ExpressionError {
    fault: Fault,
    column: Option<usize>,
}

impl ExpressionError {
    /// Returns the position of the error in the text, in characters counted from 1. Returns `None`
    /// if the error concerns the final value, such as a fraction where an integer is needed.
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

    /// Returns this error with `characters` added to its column. Use it when the expression is part
    /// of a longer text, in which `characters` characters come before the expression.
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

/// What is wrong with an expression, without the position in its text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fault {
    /// The expression has a character that is not allowed where it appears. The field is that
    /// character.
    Stray(char),
    /// The text lacks something that must come next. The string describes it, as in "a digit".
    Missing(&'static str),
    UnknownName,
    /// The expression is nested too deeply. The number is the greatest depth that is allowed.
    TooDeep(usize),
    /// An underscore in a number is not between two digits.
    Underscore,
    /// A comma or space between digits does not clearly separate thousands, as in `1,5`.
    Grouping,
    /// A number is ambiguous, because its decimal point may be meant to separate thousands, as in
    /// `1.000.000`.
    Point,
    /// The base of a power is in scientific notation, as in `1e3^2`, which has two readings.
    ScientificBase,
    /// A factor follows a divisor with no operator between them, as in `1/2√5`, which could mean
    /// (1/2)·√5 or 1/(2·√5).
    FactorAfterDivisor,
    /// The expression uses a named input, such as `@x`, that has been given no value.
    Unbound,
    DivisionByZero,
    /// The modulus in an expression, which is the right operand of `%`, is below 1.
    Modulus,
    /// A square root is not of the form a + b·√5 with rational a and b.
    RootOutsideField,
    /// An exponent is neither an integer nor half of an integer.
    Exponent,
    /// A function or operator that takes only integers was given another number. The string is the
    /// name of the function or operator.
    Argument(&'static str),
    /// The expression's value must be an integer, but is a fraction.
    Fraction,
    /// The expression's value must be an integer, but is irrational.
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
            Fault::Stray(c) => return write!(f, "unexpected {c:?}"),
            Fault::Missing(what) => return write!(f, "{what} is missing"),
            Fault::TooDeep(most) => return write!(f, "more than {most} levels of nesting"),
            Fault::Argument(name) => return write!(f, "{name} takes only integers"),
            Fault::UnknownName => {
                "unknown name; use phi, sqrt, F, L, conj, norm, trace, abs, floor, ceil, \
                 round or gcd"
            }
            Fault::Underscore => "an underscore must be between two digits",
            Fault::Grouping => {
                "this comma or space is ambiguous; it may only separate thousands, as in 1,000"
            }
            Fault::Point => "this point is ambiguous; write 1000 or 1.0, not 1.000",
            Fault::ScientificBase => "this power is ambiguous; put its base in parentheses",
            Fault::FactorAfterDivisor => "this factor is ambiguous; write * or / before it",
            Fault::Unbound => "this input has been given no value",
            Fault::DivisionByZero => "division by zero",
            Fault::Modulus => "the modulus must be at least 1",
            Fault::RootOutsideField => "this root is not a + b*sqrt(5) with rational a and b",
            Fault::Exponent => "an exponent must be an integer, or half an integer",
            Fault::Fraction => "the value is a fraction, but must be an integer",
            Fault::Irrational => "the value is irrational, but must be an integer",
        })
    }
}

impl core::error::Error for ExpressionError {}
