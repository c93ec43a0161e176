//! The grammar, by recursive descent. Only nesting recurses, and its depth is limited.
//!
//! ```text
//! sum     = product (("+" | "-") product)*
//! product = tower (("*" | "/" | "%" | implied) tower)*
//! tower   = sign? atom ("^" sign? atom)* superscript?
//! atom    = numeral | "phi" | "@" name | "(" sum ")" | "sqrt" atom | function "(" sum ")"
//!         | "gcd" "(" sum "," sum ")"
//! ```
//!
//! A product is implied before "√", and between a plain number and a name or "(".

use super::steps::{Action, Step};
use crate::Sequence;
use crate::error::{ExpressionError, Fault};
use alloc::{string::String, vec::Vec};
use core::mem;

const MAX_DEPTH: usize = 100;

pub(super) const MINUS: &[&str] = &["-", "−"];
const TIMES: &[&str] = &["*", "×", "·", "⋅", "∙", "∗"];
const OVER: &[&str] = &["/", "÷", "∕", "⁄"];
const POWER: &[&str] = &["^", "**"];
const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
const SUPERSCRIPT_MINUS: &str = "⁻";

pub(super) type Parsed<T = ()> = Result<T, ExpressionError>;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Dialect {
    Integer,
    Real,
}

pub(super) struct Parser<'a> {
    pub(super) rest: &'a str,
    /// The column of the first character of `rest`.
    pub(super) column: usize,
    pub(super) dialect: Dialect,
    /// Whether a comma here separates two arguments, and so cannot group thousands.
    pub(super) among_arguments: bool,
    depth: usize,
    steps: Vec<Step>,
}

pub(super) fn parse(text: &str, dialect: Dialect) -> Parsed<Vec<Step>> {
    let mut parser = Parser {
        rest: text,
        column: 1,
        dialect,
        among_arguments: false,
        depth: 0,
        steps: Vec::new(),
    };
    parser.sum()?;
    match parser.peek() {
        None => Ok(parser.steps),
        Some(c) => Err(Fault::Stray(c).at(parser.column)),
    }
}

/// The bytes that the steps of this text take, while they are made, bound and run.
pub(super) fn memory(text: &str) -> u128 {
    /// A run of digits is held as text twice, and as a number twice.
    const BYTES_PER_BYTE: usize = 4;
    /// `1e1-` makes the most steps for one mark, which is any character outside a number's digits.
    const STEPS_PER_MARK: usize = 6;
    /// A list has room to double, beside the copy that binding makes or the stack that runs it.
    const STEP_BYTES: usize = 3 * size_of::<Step>() + LEAST_ALLOCATION;
    const LEAST_ALLOCATION: usize = 32;
    let is_mark =
        |c: &char| !(c.is_ascii_hexdigit() || c.is_whitespace() || matches!(c, '_' | ','));
    let marks = text.chars().filter(is_mark).count() + 1;
    text.len() as u128 * BYTES_PER_BYTE as u128
        + marks as u128 * (STEPS_PER_MARK * STEP_BYTES) as u128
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

    /// Some read `1/2√5` as 1/(2√5), and others as √5/2.
    fn divisor(&mut self) -> Parsed<&'a str> {
        let divisor = self.tower()?;
        match self.implies_product(divisor) {
            true => Err(Fault::FactorAfterDivisor.at(self.column)),
            false => Ok(divisor),
        }
    }

    /// Whether what comes next multiplies the factor before it, with no sign between them.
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

    /// Reads a tower and gives its text. A sign covers all the powers to its right, which are worked
    /// out from the top.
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

    /// Reads the exponent of `φ²` or `10⁻³`, if there is one.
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
        match self.take_while(|c| !c.is_whitespace() && c != ',' && c != ')') {
            "" => Err(Fault::Missing("a name").at(self.column)),
            name => Ok(Action::Input(name.into())),
        }
    }

    fn named(&mut self) -> Parsed<Action> {
        let column = self.column;
        let function = match self.take_while(char::is_alphabetic) {
            "phi" | "φ" | "ϕ" => return Ok(Action::Phi),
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

    /// Reads an argument, and puts its conjugate beside it.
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
        let outer = mem::replace(&mut self.among_arguments, count > 1);
        let opened = self.symbol(&["("]);
        opened.ok_or(Fault::Missing("a '('").at(self.column))?;
        self.sum()?;
        for _ in 1..count {
            let comma = self.symbol(&[","]);
            comma.ok_or(Fault::Missing("a second argument").at(self.column))?;
            self.sum()?;
        }
        self.symbol(&[")"]).ok_or_else(|| self.expected("a ')'"))?;
        self.among_arguments = outer;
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

    /// The error for finding something other than `what` here, or the end of the text.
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

    /// The next character after white space.
    fn peek(&mut self) -> Option<char> {
        self.take_while(char::is_whitespace);
        self.rest.chars().next()
    }

    /// Takes one of the spellings after white space, and gives its column.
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
