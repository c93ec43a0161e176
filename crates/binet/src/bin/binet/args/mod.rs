//! The syntax of the command line, as types from which clap derives a parser. Nothing here opens a
//! file or evaluates a number that may be long: `input` does that later, within the memory limit.
//!
//! The doc comments of the subcommands and their arguments are the text of `--help`. A test runs
//! the examples that show a result after two or more spaces.

mod number;
mod size;
mod usage;

pub(crate) use number::{Indices, Number, OrFile, Source, count, if_short, within_range};
pub(crate) use size::Size;
pub(crate) use usage::parse;

use binet::{
    Algorithm,
    constant::{Method, Sum},
};
use clap::{
    Args, Parser, Subcommand, ValueEnum, ValueHint,
    builder::{PossibleValuesParser, TypedValueParser},
};
use clap_complete::Shell;
use std::{error::Error, path::PathBuf, str::FromStr};

/// Compute Fibonacci numbers, linear recurrences and related constants exactly
#[derive(Debug, Parser)]
#[command(
    name = "binet",
    version,
    after_help = "\
Examples:
  binet fib 1e8 -o f.txt         F(100,000,000), all 20,898,764 digits
  binet fib 10^100 --head 20     the first 20 digits of F(10^100)
  binet fib 1e18 --mod 1e9+7     F(10^18) modulo 1,000,000,007
  binet constant 1e6             a million places of the reciprocal Fibonacci constant
  binet eval phi -d 1e6          a million places of the golden ratio
  binet index 832040             the index n for which F(n) = 832040

A number may be written as 1_000_000, 1,000,000, 2.5e6, 0xff or -7, or as an expression such as
2^64-1. @FILE stands for the number in FILE, and @- for the number on standard input.

The exit status is 0 for success, 1 if the answer to index, guess or constant --check is no, and 2
for an error."
)]
pub(crate) struct Cli {
    #[command(subcommand)]
    pub(crate) command: Command,
    #[command(flatten)]
    pub(crate) options: Options,
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Options of every subcommand")]
pub(crate) struct Options {
    /// Use at most T threads [default: one for each core]
    #[arg(long, global = true, value_name = "T", allow_hyphen_values = true)]
    #[arg(value_parser = count)]
    pub(crate) threads: Option<u64>,
    /// Write the result to FILE; an existing FILE is replaced only when the result is complete
    #[arg(short, long, global = true, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub(crate) output: Option<PathBuf>,
    /// Use at most SIZE of memory, such as 500MB or 4GiB [default: the memory that is free]
    #[arg(long, global = true, value_name = "SIZE", allow_hyphen_values = true)]
    pub(crate) max_memory: Option<Size>,
    /// Print no progress bar and no notes on standard error, only errors
    #[arg(long, global = true)]
    pub(crate) quiet: bool,
}

#[derive(Debug, Subcommand)]
pub(crate) enum Command {
    /// Print the Fibonacci number F(N)
    #[command(
        visible_alias = "fibonacci",
        after_help = "\
Examples:
  binet fib 100                  354224848179261915075
  binet fib -4                   -3
  binet fib 1e18 --mod 2^64      13142498416641831483
  binet fib 1e10 --count         2089876403
  binet fib 0..100
  binet fib @n.txt --mod 1e9+7
  binet fib 1e9 --blocks -o f.txt"
    )]
    Fib(TermArgs),
    /// Print the Lucas number L(N)
    #[command(after_help = "\
Examples:
  binet lucas 15                 1364
  binet lucas 15 --radix 16      554
  binet lucas 1e6 --tail 5       28127")]
    Lucas(TermArgs),
    /// Print the reciprocal Fibonacci constant 1/F(1) + 1/F(2) + …, or a similar sum of reciprocals
    #[command(after_help = "\
Examples:
  binet constant 10                          3.3598856662
  binet constant --digits 5 --round          3.35989
  binet constant --digits 10 --sum lucas     1.9628581732
  binet constant 10 --radix 16               3.5c21778ed0
  binet constant 1e8 --verify -o c.txt
  binet constant 10 --coefficients 3,-2 --start 0,1    1.6066951524
  binet constant --continued-fraction 1000
  binet constant --check digits.txt")]
    Constant(Box<ConstantArgs>),
    /// Print the term u(N) of a linear recurrence u(n) = C1·u(n−1) + … + Ck·u(n−k)
    #[command(after_help = "\
Examples:
  binet recurrence 10 --coefficients 2,1 --start 0,1                 2378
  binet recurrence 1e30 --coefficients 3,-2 --start 0,1 --mod 1000   375
  binet recurrence 100 --coefficients 1,1,1 --start 0,0,1            53324762928098149064722658
  binet recurrence 8 --coefficients 2,-1 --start 1,4,8 --offset 1    28
  binet recurrence 1e18 --coefficients @c.txt --start @u.txt --mod 1e9+7")]
    Recurrence(Box<RecurrenceArgs>),
    /// Find the shortest linear recurrence that gives a list of terms; exit status 1 if there are
    /// too few terms to tell
    #[command(after_help = "\
Examples:
  binet guess 0,0,1,1,2,4,7,13           --coefficients 1,1,1 --start 0,0,1
  binet guess 1,3,2,6,4 --mod 7          --coefficients 3 --start 1
  binet guess 0 1 2 5 12 29              --coefficients 2,1 --start 0,1
  binet recurrence 1000 $(binet guess @terms.txt)")]
    Guess(GuessArgs),
    /// Evaluate an expression in rational numbers and √5, exactly or to a number of decimal places
    #[command(after_help = "\
Examples:
  binet eval phi^10                      (123 + 55*sqrt(5))/2
  binet eval 'floor(phi^101)'            1281597540372340914251
  binet eval 'gcd(F(1e6),F(1010))'       55
  binet eval phi --digits 20             1.61803398874989484820

An expression may contain:
  numbers      12, 0.1 (which is exact), 0xff, phi (the golden ratio), @FILE (the number in FILE)
  operators    + - * / % ^ and parentheses
  functions    F and L (Fibonacci and Lucas numbers), abs, floor, ceil, round, gcd,
               sqrt (if the root is a + b√5 with rational a and b), conj (replaces √5 by −√5),
               norm (x times conj(x)) and trace (x plus conj(x))")]
    Eval(EvalArgs),
    /// Print the period with which the Fibonacci numbers, or the terms of a recurrence, repeat
    /// modulo M
    #[command(after_help = "\
Examples:
  binet pisano 1000                                         1500
  binet pisano 1000 --coefficients 1,1,1 --start 0,0,1      12400")]
    Pisano(PisanoArgs),
    /// Write a number as a sum of non-consecutive Fibonacci numbers, in digits 1 (used) and 0 (not
    /// used), or convert such digits back
    #[command(after_help = "\
Examples:
  binet zeckendorf 100                   1000010100
  binet zeckendorf --decode 1000010100   100
  binet zeckendorf 10^1e6 | binet zeckendorf --decode @-")]
    Zeckendorf(ZeckendorfArgs),
    /// Find the index n for which F(n) = NUMBER; exit status 1 if NUMBER is not a Fibonacci number
    #[command(after_help = "\
Examples:
  binet index 144                12
  binet index -3                 -4
  binet fib 1e7 | binet index --file -")]
    Index(IndexArgs),
    /// Print a script that gives a shell tab completion for binet
    #[command(after_help = "\
Examples:
  mkdir -p ~/.local/share/bash-completion/completions
  binet completions bash -o ~/.local/share/bash-completion/completions/binet

  mkdir -p ~/.config/fish/completions
  binet completions fish -o ~/.config/fish/completions/binet.fish")]
    Completions {
        /// The shell to write the script for
        shell: Shell,
    },
}

#[derive(Debug, Args)]
#[group(skip)]
#[command(group = clap::ArgGroup::new("part"))]
pub(crate) struct TermArgs {
    /// The index of the term, or a range A..B that includes both ends; an index may be of any size
    /// with --mod, --head, --tail or --count. Commas separate thousands, not indices
    #[arg(allow_hyphen_values = true)]
    pub(crate) n: Indices,
    /// The algorithm that computes the term; not for --mod, --head, --tail or --count
    #[arg(long, value_name = "NAME", default_value_t)]
    #[arg(value_parser = one_of(Algorithm::ALL, Algorithm::name))]
    pub(crate) algorithm: Algorithm,
    /// Print the term modulo M, from 0 to M − 1
    #[arg(
        long = "mod",
        value_name = "M",
        group = "part",
        allow_hyphen_values = true
    )]
    pub(crate) modulus: Option<Number>,
    /// Print only the first K decimal digits of the term
    #[arg(long, value_name = "K", group = "part", allow_hyphen_values = true)]
    pub(crate) head: Option<Number>,
    /// Print only the last K decimal digits of the term
    #[arg(long, value_name = "K", group = "part", allow_hyphen_values = true)]
    pub(crate) tail: Option<Number>,
    /// Print only how many decimal digits the term has
    #[arg(long, group = "part")]
    pub(crate) count: bool,
    #[command(flatten)]
    pub(crate) format: Format,
    /// Check the printed digits against the same term, computed independently modulo a large prime
    #[arg(long)]
    pub(crate) verify: bool,
}

#[derive(Clone, Copy, Debug, Args)]
pub(crate) struct Format {
    /// Print in decimal (10) or in hexadecimal (16)
    #[arg(long, default_value = "10")]
    pub(crate) radix: Radix,
    /// Split the result into lines of 100 digits
    #[arg(long)]
    pub(crate) blocks: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
pub(crate) enum Radix {
    #[value(name = "10")]
    Decimal = 10,
    #[value(name = "16")]
    Hex = 16,
}

#[derive(Debug, Args)]
#[group(skip)]
#[command(group = clap::ArgGroup::new("task").required(true).multiple(true))]
pub(crate) struct ConstantArgs {
    /// The number of places to print after the point; short for --digits D
    #[arg(value_name = "D", group = "task", conflicts_with = "digits")]
    #[arg(allow_hyphen_values = true)]
    pub(crate) places: Option<Number>,
    /// Print D places after the point, truncated; with --check, compare only the first D places of
    /// the file
    #[arg(
        short,
        long,
        value_name = "D",
        group = "task",
        allow_hyphen_values = true
    )]
    pub(crate) digits: Option<Number>,
    /// The sum to compute, over n ≥ 1: of 1/F(n) (fibonacci), 1/L(n) (lucas), 1/F(2n) (even),
    /// 1/F(2n−1) (odd), or 1/F(n) with alternating signs (alternating)
    #[arg(long, default_value_t, value_parser = one_of(Sum::ALL, Sum::name))]
    #[arg(conflicts_with = "lists")]
    pub(crate) sum: Sum,
    /// The method that computes the sum; series is the fastest
    #[arg(long, default_value_t, value_parser = one_of(Method::ALL, Method::name))]
    #[arg(conflicts_with = "lists")]
    pub(crate) method: Method,
    /// Round to the nearest value in the last place, instead of truncating
    #[arg(long)]
    pub(crate) round: bool,
    #[command(flatten)]
    pub(crate) format: Format,
    /// Check the digits against the same sum, computed independently modulo a large prime; only for
    /// --method series
    #[arg(long)]
    pub(crate) verify: bool,
    /// Print the first K terms of the sum's continued fraction, one per line, starting with the
    /// integer part
    #[arg(long, value_name = "K", group = "task", allow_hyphen_values = true)]
    #[arg(conflicts_with_all = ["places", "digits", "round", "radix", "blocks", "verify", "check"])]
    pub(crate) continued_fraction: Option<Number>,
    /// Compare the digits in FILE (- is standard input) with the true digits of the sum; exit
    /// status 1 if they differ
    #[arg(long, value_name = "FILE", group = "task", value_hint = ValueHint::FilePath)]
    #[arg(conflicts_with = "blocks")]
    pub(crate) check: Option<PathBuf>,
    #[command(flatten)]
    pub(crate) recurrence: Option<Lists>,
    /// With --coefficients and --start, sum 1/u(n) over n ≥ N, where u(n) is the recurrence's term
    /// [default: 1]
    #[arg(long, value_name = "N", requires = "lists", allow_hyphen_values = true)]
    pub(crate) from: Option<Number>,
}

/// The options `--coefficients` and `--start`, which together define a linear recurrence. Either
/// both are given or neither is, and `--offset` needs them.
#[derive(Debug, Args)]
#[group(id = "lists", requires_all = ["coefficients", "start"])]
pub(crate) struct Lists {
    /// The coefficients of the recurrence u(n) = C1·u(n−1) + … + Ck·u(n−k), as a list or @FILE
    #[arg(
        long,
        required = false,
        value_name = "C1,…,Ck",
        allow_hyphen_values = true
    )]
    pub(crate) coefficients: String,
    /// The first terms u(0), u(1), … of the recurrence, as a list or @FILE; if there are more terms
    /// than coefficients, the recurrence continues from the last terms
    #[arg(
        long,
        required = false,
        value_name = "U0,…",
        allow_hyphen_values = true
    )]
    pub(crate) start: String,
    /// Number the terms from I, so that the first term of --start is u(I) [default: 0, or the
    /// first index if --start is a table of indices and terms]
    #[arg(long, value_name = "I", allow_hyphen_values = true)]
    pub(crate) offset: Option<Number>,
}

#[derive(Debug, Args)]
#[command(mut_arg("coefficients", |arg| arg.required(true)), mut_arg("start", |arg| arg.required(true)))]
pub(crate) struct RecurrenceArgs {
    /// The index of the term, or a range A..B that includes both ends; an index may be of any size
    /// with --mod. Commas separate thousands, not indices
    #[arg(allow_hyphen_values = true)]
    pub(crate) n: Indices,
    #[command(flatten)]
    pub(crate) recurrence: Lists,
    /// Print the term modulo M, from 0 to M − 1
    #[arg(long = "mod", value_name = "M", allow_hyphen_values = true)]
    pub(crate) modulus: Option<Number>,
    #[command(flatten)]
    pub(crate) format: Format,
}

#[derive(Debug, Args)]
pub(crate) struct GuessArgs {
    /// The first terms of the sequence, as a list, a table of indices and terms, or @FILE; finding
    /// a recurrence with L start terms needs at least 2L + 2 terms
    #[arg(value_name = "LIST", allow_hyphen_values = true)]
    terms: String,
    /// The rest of LIST, if the shell has split it at its blanks
    #[arg(hide = true)]
    more_terms: Vec<String>,
    /// Find a recurrence that holds modulo P, which must be a prime below 2^64
    #[arg(long = "mod", value_name = "P", allow_hyphen_values = true)]
    pub(crate) modulus: Option<Number>,
}

impl GuessArgs {
    /// Returns the list of terms as one text, with a space between the arguments that it came in.
    pub(crate) fn list(&self) -> String {
        let more = self.more_terms.iter();
        more.fold(self.terms.clone(), |list, word| {
            list + " " + word.trim_start()
        })
    }
}

#[derive(Debug, Args)]
pub(crate) struct PisanoArgs {
    /// The modulus, from 1 to 2^64 − 1
    #[arg(value_name = "M", allow_hyphen_values = true)]
    pub(crate) modulus: Number,
    #[command(flatten)]
    pub(crate) recurrence: Option<Lists>,
}

#[derive(Debug, Args)]
#[group(required = true, multiple = false)]
pub(crate) struct ZeckendorfArgs {
    /// The number to write as a sum of Fibonacci numbers; it must not be negative
    #[arg(value_name = "N", allow_hyphen_values = true)]
    pub(crate) number: Option<Number>,
    /// Convert back: print the sum of the Fibonacci numbers that the 1s in BITS mark; BITS is a
    /// string of 0s and 1s, or @FILE
    #[arg(long, value_name = "BITS")]
    pub(crate) decode: Option<String>,
}

#[derive(Debug, Args)]
pub(crate) struct EvalArgs {
    /// The expression to evaluate, such as 'phi^10' or '(1 + sqrt(5))/2'
    #[arg(allow_hyphen_values = true, value_parser = Number::real)]
    pub(crate) expression: Number,
    /// Print the value in decimal with D places after the point, truncated toward zero
    #[arg(short, long, value_name = "D", allow_hyphen_values = true)]
    pub(crate) digits: Option<Number>,
    /// Round to the nearest value in the last place, instead of truncating
    #[arg(long, requires = "digits")]
    pub(crate) round: bool,
    /// Split the result into lines of 100 digits
    #[arg(long)]
    pub(crate) blocks: bool,
}

#[derive(Debug, Args)]
#[group(required = true, multiple = false)]
pub(crate) struct IndexArgs {
    /// The number to look for among the Fibonacci numbers
    #[arg(allow_hyphen_values = true)]
    pub(crate) number: Option<Number>,
    /// Read the number from FILE (- is standard input)
    #[arg(long, value_hint = ValueHint::FilePath)]
    pub(crate) file: Option<PathBuf>,
}

/// Returns a parser for an option whose value is one of `all`, typed as the text that `name` gives
/// for it. clap lists these names in the help and in the shell completions.
fn one_of<T>(all: &[T], name: fn(T) -> &'static str) -> impl TypedValueParser<Value = T> + use<T>
where
    T: Copy + FromStr<Err: Error + Send + Sync + 'static> + Send + Sync + 'static,
{
    PossibleValuesParser::new(all.iter().copied().map(name)).try_map(|name| name.parse::<T>())
}
