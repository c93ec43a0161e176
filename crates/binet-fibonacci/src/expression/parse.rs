//! Parses an expression by recursive descent, and emits instructions for a stack machine in postfix
//! order. Only nested parentheses and functions recurse, and their depth is limited.
//!
//! ```text
//! sum     = product (("+" | "-") product)*
//! product = tower (("*" | "/" | "%" | implied) tower)*
//! tower   = sign? atom ("^" sign? atom)* superscript?
//! atom    = numeral | "phi" | "@" name | "(" sum ")" | "sqrt" atom | function "(" sum ")"
//!         | "gcd" "(" sum "," sum ")"
//! ```
//!
//! In the grammar, `implied` is a multiplication with no operator. It is recognised before "√", and
//! between a plain number and a name or "(". Unless an integer is being parsed, names may be in any
//! letter case, and a function's arguments may be in square brackets, as Mathematica writes them.

use super::steps::{Action, Step};
use crate::Sequence;
use crate::error::{ExpressionError, Fault};
use alloc::{string::String, vec::Vec};

const MAX_DEPTH: usize = 100;

pub(super) const MINUS: &[&str] = &["-", "−"];
const TIMES: &[&str] = &["*", "×", "·", "⋅", "∙", "∗"];
const OVER: &[&str] = &["/", "÷", "∕", "⁄"];
const POWER: &[&str] = &["^", "**"];
const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
const SUPERSCRIPT_MINUS: &str = "⁻";

pub(super) type Parsed<T = ()> = Result<T, ExpressionError>;

/// Whether the text is meant to be an integer or any real number. `Integer` refuses the ambiguous
/// forms `1.000` and `1e3^2`. It also has only the usual spellings of functions and of `phi`, so
/// that a column title such as `Phi`, `f(0)` or `F[0]` is not taken for an item of a list.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Dialect {
    Integer,
    Real,
}

pub(super) struct Parser<'a> {
    pub(super) rest: &'a str,
    /// The position in the whole text of the first character of `rest`, the part that has not been
    /// read yet. It is counted in characters from 1.
    pub(super) column: usize,
    pub(super) dialect: Dialect,
    /// Whether the parser is directly inside the argument list of `gcd`, or inside square brackets.
    /// There a comma separates two arguments, so it cannot be a thousands separator.
    pub(super) among_arguments: bool,
    /// The bracket, `)` or `]`, that closes the innermost open one. It ends the name of an `@name`
    /// input. It is `)` if no bracket is open.
    closer: char,
    depth: usize,
    steps: Vec<Step>,
}

pub(super) fn parse(text: &str, dialect: Dialect) -> Parsed<Vec<Step>> {
    let mut parser = Parser {
        rest: text,
        column: 1,
        dialect,
        among_arguments: false,
        closer: ')',
        depth: 0,
        steps: Vec::new(),
    };
    parser.sum()?;
    match parser.peek() {
        None => Ok(parser.steps),
        Some(c) => Err(Fault::Stray(c).at(parser.column)),
    }
}

impl<'a> Parser<'a> {
    fn sum(&mut self) -> Parsed {
        self.product()?;
        loop {
            if let Some(column) = self.symbol(MINUS) {
                self.product()?;
                self.emit([Action::Negate, Action::Add], column);
            } else if let Some(column) = self.symbol(&["+"]) {
                self.product()?;
                self.emit([Action::Add], column);
            } else {
                return Ok(());
            }
        }
    }

    fn product(&mut self) -> Parsed {
        let mut factor = self.tower()?;
        loop {
            let implied = self.implies_product(factor).then_some(self.column);
            if let Some(column) = implied.or_else(|| self.symbol(TIMES)) {
                factor = self.tower()?;
                self.emit([Action::Multiply], column);
            } else if let Some(column) = self.symbol(OVER) {
                factor = self.divisor()?;
                self.emit([Action::Invert, Action::Multiply], column);
            } else if let Some(column) = self.symbol(&["%"]) {
                factor = self.divisor()?;
                self.emit([Action::Modulo], column);
            } else {
                return Ok(());
            }
        }
    }

    /// Parses the right operand of `/` or `%`, and returns its text. It is an error if a
    /// multiplication with no operator follows, because some people read `1/2√5` as 1/(2√5) and
    /// others as √5/2.
    fn divisor(&mut self) -> Parsed<&'a str> {
        let divisor = self.tower()?;
        match self.implies_product(divisor) {
            true => Err(Fault::FactorAfterDivisor.at(self.column)),
            false => Ok(divisor),
        }
    }

    /// Returns whether the next token is multiplied by `factor` with no operator between them, as
    /// in `2φ`. `factor` is the text of the operand that was just read.
    fn implies_product(&mut self, factor: &str) -> bool {
        let unsigned = factor
            .trim()
            .trim_start_matches(['+', '-', '−'])
            .trim_start();
        let is_digits = |text: &str| text.bytes().all(|c| c.is_ascii_digit() || c == b'_');
        match self.peek() {
            Some('√') => true,
            // `1.5(3)` may be a repeating decimal, or state an uncertainty.
            Some('(') => is_digits(unsigned),
            Some(c) if c.is_alphabetic() => unsigned.split('.').all(is_digits),
            _ => false,
        }
    }

    /// Parses an operand with any signs and exponents, such as `-2^3^2`, and returns its text.
    /// Powers group from the right, and a sign applies to the whole power on its right.
    fn tower(&mut self) -> Parsed<&'a str> {
        let text = self.rest;
        let mut waiting = Vec::new();
        loop {
            match self.symbol(MINUS) {
                Some(column) => waiting.push((Action::Negate, column)),
                None => _ = self.symbol(&["+"]),
            }
            self.atom()?;
            let Some(column) = self.symbol(POWER) else {
                self.superscript()?;
                break;
            };
            waiting.push((Action::Power, column));
        }
        for (action, column) in waiting.into_iter().rev() {
            self.emit([action], column);
        }
        Ok(&text[..text.len() - self.rest.len()])
    }

    /// Parses an exponent that is written in superscript, as in `φ²` or `10⁻³`, if one comes next.
    fn superscript(&mut self) -> Parsed {
        let column = self.column;
        let sign = self.take(&[SUPERSCRIPT_MINUS]).then_some('-');
        let raised = self.take_while(|c| SUPERSCRIPTS.contains(&c));
        if sign.is_none() && raised.is_empty() {
            return Ok(());
        }
        let lowered = |c| {
            Some(
                SUPERSCRIPTS
                    .iter()
                    .zip('0'..)
                    .find(|&(&raised, _)| raised == c)?
                    .1,
            )
        };
        let digits: String = sign
            .into_iter()
            .chain(raised.chars().filter_map(lowered))
            .collect();
        let exponent = digits.parse().map_err(|_| self.expected("a digit"))?;
        self.emit([Action::Decimal(exponent), Action::Power], column);
        Ok(())
    }

    fn atom(&mut self) -> Parsed {
        let (next, column) = (self.peek(), self.column);
        let action = match next {
            Some('0'..='9' | '.') => return self.numeral(),
            Some('(') => return self.nested(Self::parenthesis),
            Some('@') => self.input()?,
            _ if self.take(&["√"]) => self.nested(Self::atom).map(|()| Action::Sqrt)?,
            Some(c) if c.is_alphabetic() => self.named()?,
            _ => return Err(self.expected("a number")),
        };
        self.emit([action], column);
        Ok(())
    }

    fn input(&mut self) -> Parsed<Action> {
        self.take(&["@"]);
        let ends = [',', ')', self.closer];
        match self.take_while(|c| !c.is_whitespace() && !ends.contains(&c)) {
            "" => Err(Fault::Missing("a name").at(self.column)),
            name => Ok(Action::Input(name.into())),
        }
    }

    /// Parses the constant `phi`, or a function with its arguments. It appends the instructions
    /// that compute the value to the parser's output, except for the last one, which it returns for
    /// the caller to append.
    fn named(&mut self) -> Parsed<Action> {
        let column = self.column;
        let typed = self.take_while(char::is_alphabetic);
        let lower_case = typed.to_ascii_lowercase();
        let name = match lower_case.as_str() {
            _ if self.dialect == Dialect::Integer => typed,
            "f" => "F",
            "l" | "lucasl" => "L",
            "goldenratio" => "phi",
            "ceiling" => "ceil",
            name => name,
        };
        let is_square = self.rest.trim_start().starts_with('[');
        let function = match name {
            // Mathematica's `Round` takes a half to the even integer, and its `Norm` is `abs`.
            "round" | "norm" if is_square => return Err(Fault::Missing("a '('").at(self.column)),
            "phi" | "φ" | "ϕ" => return Ok(Action::Phi),
            "sqrt" if is_square => Action::Sqrt,
            "sqrt" => return self.nested(Self::atom).map(|()| Action::Sqrt),
            "gcd" => return self.nested(Self::two_arguments).map(|()| Action::Gcd),
            "F" | "fib" | "Fib" | "fibonacci" | "Fibonacci" => Action::Term(Sequence::Fibonacci),
            "L" | "lucas" | "Lucas" => Action::Term(Sequence::Lucas),
            "conj" => Action::Conjugate,
            "norm" => return self.with_conjugate(column).map(|()| Action::Multiply),
            "trace" => return self.with_conjugate(column).map(|()| Action::Add),
            "abs" => Action::Abs,
            "floor" => Action::Floor,
            "round" => Action::Round,
            "ceil" => {
                self.nested(Self::parenthesis)?;
                self.emit([Action::Negate, Action::Floor], column);
                return Ok(Action::Negate);
            }
            _ => return Err(Fault::UnknownName.at(column)),
        };
        self.nested(Self::parenthesis).map(|()| function)
    }

    /// Parses an argument in parentheses, and emits the instructions that leave both the argument
    /// and its conjugate (with −√5 for √5) on the evaluation stack. `column` is the position of the
    /// function's name in the text.
    fn with_conjugate(&mut self, column: usize) -> Parsed {
        self.nested(Self::parenthesis)?;
        self.emit([Action::Duplicate, Action::Conjugate], column);
        Ok(())
    }

    fn parenthesis(&mut self) -> Parsed {
        self.arguments(1)
    }

    fn two_arguments(&mut self) -> Parsed {
        self.arguments(2)
    }

    fn arguments(&mut self, count: usize) -> Parsed {
        let is_square = self.dialect == Dialect::Real && self.symbol(&["["]).is_some();
        if !is_square && self.symbol(&["("]).is_none() {
            return Err(Fault::Missing("a '('").at(self.column));
        }
        let (closer, wanted) = match is_square {
            true => (']', "a ']'"),
            false => (')', "a ')'"),
        };
        let outer = (self.among_arguments, self.closer);
        (self.among_arguments, self.closer) = (count > 1 || is_square, closer);
        self.sum()?;
        for _ in 1..count {
            let comma = self.symbol(&[","]);
            comma.ok_or(Fault::Missing("a second argument").at(self.column))?;
            self.sum()?;
        }
        if self.peek() != Some(closer) {
            return Err(self.expected(wanted));
        }
        self.advance(1);
        (self.among_arguments, self.closer) = outer;
        Ok(())
    }

    fn nested(&mut self, inner: fn(&mut Self) -> Parsed) -> Parsed {
        if self.depth == MAX_DEPTH {
            return Err(Fault::TooDeep(MAX_DEPTH).at(self.column));
        }
        self.depth += 1;
        inner(self)?;
        self.depth -= 1;
        Ok(())
    }

    pub(super) fn emit<const N: usize>(&mut self, actions: [Action; N], column: usize) {
        self.steps
            .extend(actions.map(|action| Step { action, column }));
    }

    /// Returns the error for a text that does not have `what` at the current position. The error
    /// names the character that is there instead, or says that `what` is missing if the text has
    /// ended.
    pub(super) fn expected(&self, what: &'static str) -> ExpressionError {
        let found = self.rest.chars().next();
        found
            .map_or(Fault::Missing(what), Fault::Stray)
            .at(self.column)
    }

    pub(super) fn is_at_power(&self) -> bool {
        let rest = self.rest.trim_start();
        let mut symbols = POWER.iter().chain([&SUPERSCRIPT_MINUS]);
        rest.starts_with(SUPERSCRIPTS) || symbols.any(|symbol| rest.starts_with(symbol))
    }

    /// Skips white space, and returns the next character without consuming it. Returns `None` at
    /// the end of the text.
    fn peek(&mut self) -> Option<char> {
        self.take_while(char::is_whitespace);
        self.rest.chars().next()
    }

    /// Skips white space. If one of `spellings` comes next, consumes it and returns its column in
    /// the text. Otherwise returns `None`.
    fn symbol(&mut self, spellings: &[&str]) -> Option<usize> {
        self.peek();
        let column = self.column;
        self.take(spellings).then_some(column)
    }

    pub(super) fn take(&mut self, spellings: &[&str]) -> bool {
        let found = spellings.iter().find(|&word| self.rest.starts_with(word));
        found.map(|word| self.advance(word.len())).is_some()
    }

    pub(super) fn take_while(&mut self, belongs: impl Fn(char) -> bool) -> &'a str {
        self.advance(self.rest.find(|c| !belongs(c)).unwrap_or(self.rest.len()))
    }

    pub(super) fn advance(&mut self, bytes: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(bytes);
        self.rest = rest;
        self.column += taken.chars().count();
        taken
    }
}
