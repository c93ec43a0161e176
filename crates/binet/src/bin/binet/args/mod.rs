//! The syntax of the command line. Nothing here opens a file, or works out a number that may be long.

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

/// Exact Fibonacci arithmetic
#[derive(Debug, Parser)]
#[command(
    name = "binet",
    version,
    after_help = "\
Examples:
  binet fib 1e8 -o f.txt         F(100,000,000), all 20,898,764 digits
  binet fib 10^100 --head 20     the first digits of F(10^100)
  binet fib 1e18 --mod 1e9+7     F(10^18) modulo a prime
  binet constant 1e6             a million places of the reciprocal Fibonacci constant
  binet eval phi -d 1e6          a million places of the golden ratio
  binet index 832040             which Fibonacci number this is

A number may be 1_000_000, 1,000,000, 2.5e6, 0xff, -7, an expression such as 2^64-1, or @FILE.
Exit status: 0 done or yes, 1 no, 2 trouble."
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
    /// Use up to T threads [default: all cores]
    #[arg(long, global = true, value_name = "T", allow_hyphen_values = true)]
    #[arg(value_parser = count)]
    pub(crate) threads: Option<u64>,
    /// Write the result to FILE, which is replaced only when the result is complete
    #[arg(short, long, global = true, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub(crate) output: Option<PathBuf>,
    /// Stay within SIZE, such as 500MB or 4GiB [default: what the system allows]
    #[arg(long, global = true, value_name = "SIZE", allow_hyphen_values = true)]
    pub(crate) max_memory: Option<Size>,
    /// Show no progress and no notes, only errors
    #[arg(long, global = true)]
    pub(crate) quiet: bool,
}

#[derive(Debug, Subcommand)]
pub(crate) enum Command {
    /// The Fibonacci number F(N)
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
    /// The Lucas number L(N)
    #[command(after_help = "\
Examples:
  binet lucas 15                 1364
  binet lucas 15 --radix 16      554
  binet lucas 1e6 --tail 5       28127")]
    Lucas(TermArgs),
    /// The reciprocal Fibonacci constant 1/F(1) + 1/F(2) + …, a related sum, or that of a recurrence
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
    /// The term u(N) of u(n) = C1·u(n−1) + … + Ck·u(n−k)
    #[command(after_help = "\
Examples:
  binet recurrence 10 --coefficients 2,1 --start 0,1                 2378
  binet recurrence 1e30 --coefficients 3,-2 --start 0,1 --mod 1000   375
  binet recurrence 100 --coefficients 1,1,1 --start 0,0,1            53324762928098149064722658
  binet recurrence 8 --coefficients 2,-1 --start 1,4,8 --offset 1    28
  binet recurrence 1e18 --coefficients @c.txt --start @u.txt --mod 1e9+7")]
    Recurrence(Box<RecurrenceArgs>),
    /// The shortest recurrence that some terms obey; exit status 1 if they are too few
    #[command(after_help = "\
Examples:
  binet guess 0,0,1,1,2,4,7,13           --coefficients 1,1,1 --start 0,0,1
  binet guess 1,3,2,6,4 --mod 7          --coefficients 3 --start 1
  binet recurrence 1000 $(binet guess @terms.txt)")]
    Guess(GuessArgs),
    /// The exact value of an expression over Q(√5), or its decimal places
    #[command(after_help = "\
Examples:
  binet eval phi^10                      (123 + 55*sqrt(5))/2
  binet eval 'floor(phi^101)'            1281597540372340914251
  binet eval 'gcd(F(1e6),F(1010))'       55
  binet eval phi --digits 20             1.61803398874989484820

The grammar has + - * / % ^ and parentheses, exact decimals, 0x…, phi, @FILE, and the functions
sqrt, F, L, conj, norm, trace, abs, floor, ceil, round and gcd.")]
    Eval(EvalArgs),
    /// The period of the Fibonacci numbers, or of any recurrence, modulo M
    #[command(after_help = "\
Examples:
  binet pisano 1000                                         1500
  binet pisano 1000 --coefficients 1,1,1 --start 0,0,1      12400")]
    Pisano(PisanoArgs),
    /// A number as a sum of Fibonacci numbers that are no neighbours, or back
    #[command(after_help = "\
Examples:
  binet zeckendorf 100                   1000010100
  binet zeckendorf --decode 1000010100   100
  binet zeckendorf 10^1e6 | binet zeckendorf --decode @-")]
    Zeckendorf(ZeckendorfArgs),
    /// The n with F(n) = NUMBER; exit status 1 if there is none
    #[command(after_help = "\
Examples:
  binet index 144                12
  binet index -3                 -4
  binet fib 1e7 | binet index --file -")]
    Index(IndexArgs),
    /// A script of completions for a shell
    #[command(after_help = "\
Examples:
  binet completions bash -o ~/.local/share/bash-completion/completions/binet
  binet completions fish -o ~/.config/fish/completions/binet.fish")]
    Completions {
        /// The shell that will read it
        shell: Shell,
    },
}

#[derive(Debug, Args)]
#[group(skip)]
#[command(group = clap::ArgGroup::new("part"))]
pub(crate) struct TermArgs {
    /// The index, or a range A..B with both ends; of any size with --mod, --head, --tail or --count
    #[arg(allow_hyphen_values = true)]
    pub(crate) n: Indices,
    /// How to compute the whole number
    #[arg(long, value_name = "NAME", default_value_t)]
    #[arg(value_parser = one_of(Algorithm::ALL, Algorithm::name))]
    pub(crate) algorithm: Algorithm,
    /// Print the residue modulo M
    #[arg(
        long = "mod",
        value_name = "M",
        group = "part",
        allow_hyphen_values = true
    )]
    pub(crate) modulus: Option<Number>,
    /// Print the first K decimal digits
    #[arg(long, value_name = "K", group = "part", allow_hyphen_values = true)]
    pub(crate) head: Option<Number>,
    /// Print the last K decimal digits
    #[arg(long, value_name = "K", group = "part", allow_hyphen_values = true)]
    pub(crate) tail: Option<Number>,
    /// Print the number of decimal digits
    #[arg(long, group = "part")]
    pub(crate) count: bool,
    #[command(flatten)]
    pub(crate) format: Format,
    /// Check the whole number modulo a prime, by another route
    #[arg(long)]
    pub(crate) verify: bool,
}

#[derive(Clone, Copy, Debug, Args)]
pub(crate) struct Format {
    /// Print in decimal or in hex
    #[arg(long, default_value = "10")]
    pub(crate) radix: Radix,
    /// Print lines of 100 digits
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
    /// The same as --digits D
    #[arg(value_name = "D", group = "task", conflicts_with = "digits")]
    #[arg(allow_hyphen_values = true)]
    pub(crate) places: Option<Number>,
    /// Print D places after the point, truncated; with --check, compare only these
    #[arg(
        short,
        long,
        value_name = "D",
        group = "task",
        allow_hyphen_values = true
    )]
    pub(crate) digits: Option<Number>,
    /// Sum 1/F(n), 1/L(n), 1/F(2n), 1/F(2n−1) or ±1/F(n)
    #[arg(long, default_value_t, value_parser = one_of(Sum::ALL, Sum::name))]
    #[arg(conflicts_with = "lists")]
    pub(crate) sum: Sum,
    /// How to compute it
    #[arg(long, default_value_t, value_parser = one_of(Method::ALL, Method::name))]
    #[arg(conflicts_with = "lists")]
    pub(crate) method: Method,
    /// Round the last place to nearest
    #[arg(long)]
    pub(crate) round: bool,
    #[command(flatten)]
    pub(crate) format: Format,
    /// Check the digits modulo a prime, by another route; for --method series
    #[arg(long)]
    pub(crate) verify: bool,
    /// Print K terms of the continued fraction, one to a line and the integer part first
    #[arg(long, value_name = "K", group = "task", allow_hyphen_values = true)]
    #[arg(conflicts_with_all = ["places", "digits", "round", "radix", "blocks", "verify", "check"])]
    pub(crate) continued_fraction: Option<Number>,
    /// Compare with the digits in FILE (- is standard input); exit status 1 if they differ
    #[arg(long, value_name = "FILE", group = "task", value_hint = ValueHint::FilePath)]
    #[arg(conflicts_with = "blocks")]
    pub(crate) check: Option<PathBuf>,
    #[command(flatten)]
    pub(crate) recurrence: Option<Lists>,
    /// Sum the recurrence's 1/u(n) over n ≥ N [default: 1]
    #[arg(long, value_name = "N", requires = "lists", allow_hyphen_values = true)]
    pub(crate) from: Option<Number>,
}

/// The two lists of a recurrence, which come together or not at all.
#[derive(Debug, Args)]
#[group(id = "lists", requires_all = ["coefficients", "start"])]
pub(crate) struct Lists {
    /// The coefficients of u(n−1) to u(n−k), or @FILE
    #[arg(
        long,
        required = false,
        value_name = "C1,…,Ck",
        allow_hyphen_values = true
    )]
    pub(crate) coefficients: String,
    /// The first terms, from u(0) on, or @FILE; the recurrence goes on from the last k
    #[arg(
        long,
        required = false,
        value_name = "U0,…",
        allow_hyphen_values = true
    )]
    pub(crate) start: String,
}

#[derive(Debug, Args)]
#[command(mut_arg("coefficients", |arg| arg.required(true)), mut_arg("start", |arg| arg.required(true)))]
pub(crate) struct RecurrenceArgs {
    /// The index, or a range A..B with both ends; of any size with --mod
    #[arg(allow_hyphen_values = true)]
    pub(crate) n: Indices,
    #[command(flatten)]
    pub(crate) recurrence: Lists,
    /// The first of --start is u(I) [default: 0]
    #[arg(long, value_name = "I", allow_hyphen_values = true)]
    pub(crate) offset: Option<Number>,
    /// Print the residue modulo M
    #[arg(long = "mod", value_name = "M", allow_hyphen_values = true)]
    pub(crate) modulus: Option<Number>,
    #[command(flatten)]
    pub(crate) format: Format,
}

#[derive(Debug, Args)]
pub(crate) struct GuessArgs {
    /// The first terms, or @FILE; a recurrence with L start terms takes 2L + 2
    #[arg(value_name = "LIST", allow_hyphen_values = true)]
    pub(crate) terms: String,
    /// Take the terms modulo a prime below 2^64
    #[arg(long = "mod", value_name = "P", allow_hyphen_values = true)]
    pub(crate) modulus: Option<Number>,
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
    /// The number, which is not negative
    #[arg(value_name = "N", allow_hyphen_values = true)]
    pub(crate) number: Option<Number>,
    /// Print the number that these 0s and 1s stand for, or those in @FILE
    #[arg(long, value_name = "BITS")]
    pub(crate) decode: Option<String>,
}

#[derive(Debug, Args)]
pub(crate) struct EvalArgs {
    /// What to work out
    #[arg(allow_hyphen_values = true, value_parser = Number::real)]
    pub(crate) expression: Number,
    /// Print D places after the point, cut toward zero
    #[arg(short, long, value_name = "D", allow_hyphen_values = true)]
    pub(crate) digits: Option<Number>,
    /// Round the last place to nearest
    #[arg(long, requires = "digits")]
    pub(crate) round: bool,
    /// Print lines of 100 digits
    #[arg(long)]
    pub(crate) blocks: bool,
}

#[derive(Debug, Args)]
#[group(required = true, multiple = false)]
pub(crate) struct IndexArgs {
    /// The number to look for
    #[arg(allow_hyphen_values = true)]
    pub(crate) number: Option<Number>,
    /// Read the number from FILE (- is standard input)
    #[arg(long, value_hint = ValueHint::FilePath)]
    pub(crate) file: Option<PathBuf>,
}

/// Parses a name, and offers all the names to the help and the completions.
fn one_of<T>(all: &[T], name: fn(T) -> &'static str) -> impl TypedValueParser<Value = T> + use<T>
where
    T: Copy + FromStr<Err: Error + Send + Sync + 'static> + Send + Sync + 'static,
{
    PossibleValuesParser::new(all.iter().copied().map(name)).try_map(|name| name.parse::<T>())
}
