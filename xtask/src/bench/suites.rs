//! What is timed against what. All of it together takes about 45 minutes.

use super::suite::{
    Claim, Entrant, Program,
    Sizes::{Rows, Sweep},
    Suite,
};

const ANY: f64 = f64::INFINITY;

const fn rust(name: &'static str, library: &'static str) -> Entrant {
    Entrant::new(name, Program::Rust(library))
}

const BINET: Entrant = rust("binet", "binet").threaded_up_to(ANY);
const FLINT: Entrant = Entrant::new("FLINT", Program::C("FLINT")).threaded_up_to(ANY);
const ARB: Entrant = Entrant::new("FLINT's arb", Program::C("FLINT:arb"));
const GMP: Entrant = Entrant::new("GMP", Program::C("GMP"));
const MALACHITE: Entrant = rust("malachite", "malachite");
const DASHU: Entrant = rust("dashu", "dashu");
const NUM_BIGINT: Entrant = rust("num-bigint", "num-bigint");
const PLAIN: Entrant = rust("a plain loop", "plain");
const WASM: Entrant = Entrant::new("wasm", Program::Node("binet"));
const NODE: Entrant = Entrant::new("Node's BigInt", Program::Node("bigint"));

/// Every library, the slower ones only at the sizes that take them seconds.
const ALL_WHILE_QUICK: &[Entrant] = &[
    BINET,
    FLINT,
    GMP.up_to(1e8),
    MALACHITE.up_to(1e8),
    DASHU.up_to(1e7),
    NUM_BIGINT.up_to(1e7),
];

const fn claim(job: &'static str, from: f64, to: f64, peers: &'static [Entrant]) -> Claim {
    Claim {
        job,
        sizes: from..=to,
        peers,
        seconds: |cost| cost.warm,
    }
}

/// The same on first calls.
const fn first_call(job: &'static str, from: f64, to: f64, peers: &'static [Entrant]) -> Claim {
    Claim {
        seconds: |cost| cost.first,
        ..claim(job, from, to, peers)
    }
}

/// A suite of terms on one thread, against GMP, at short sizes.
const fn suite(name: &'static str, job: &'static str, title: &'static str) -> Suite {
    Suite {
        name,
        title,
        job,
        unit: "n",
        sizes: Sweep(100.0, &[(1e5, 8.0)]),
        threads: &[1],
        entrants: &[BINET, GMP],
        claims: &[],
        plotted: false,
        is_released: true,
    }
}

/// A suite against the loop that a user would write.
const fn everyday(name: &'static str, unit: &'static str, title: &'static str) -> Suite {
    Suite {
        unit,
        entrants: &[BINET, PLAIN],
        is_released: false,
        ..suite(name, name, title)
    }
}

/// A suite of a recurrence's reciprocal sum, against FLINT's time for Fibonacci's.
const fn reciprocal_sum(name: &'static str, title: &'static str) -> Suite {
    Suite {
        sizes: Rows(&[1e5, 1e6, 1e7, 1e8]),
        entrants: const { &[BINET, FLINT.up_to(1e7)] },
        ..everyday(name, "places", title)
    }
}

/// The lengths of the moduli that are words. A CPU divides faster by some than by others.
const WORD_BITS: &[f64] = &[8.0, 20.0, 30.0, 32.0, 33.0, 48.0, 60.0, 63.0, 64.0];

/// In the order of the summary.
pub(super) const SUITES: &[Suite] = &[
    Suite {
        unit: "places",
        sizes: Rows(&[1e4, 1e5, 1e6, 1e7, 1e8]),
        threads: &[1, 2],
        entrants: &[BINET, FLINT.up_to(1e7)],
        claims: &[
            claim("The constant", 1e5, 1e7, &[FLINT]),
            first_call("The constant, first call", 1e5, 1e7, &[FLINT]),
        ],
        plotted: true,
        ..suite("constant", "constant", "The constant as decimal text")
    },
    Suite {
        sizes: Sweep(
            100.0,
            &[(500.0, 20.0), (8e3, 20.0), (1e5, 20.0), (1e7, 8.0)],
        ),
        entrants: &[BINET, GMP, FLINT],
        claims: &[
            claim("F(n)", 100.0, 500.0, &[GMP]),
            claim("F(n)", 500.0, 8e3, &[GMP]),
            claim("F(n)", 8e3, 1e5, &[GMP]),
            claim("F(n)", 1e5, 1e7, &[FLINT, GMP]),
        ],
        ..suite("fib-sweep", "fib", "F(n) between the rows")
    },
    Suite {
        sizes: Rows(&[1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e8 + 1.0, 1e9]),
        threads: &[1, 2],
        entrants: ALL_WHILE_QUICK,
        claims: &[
            claim("F(n)", 1e7, 1e9, &[FLINT]),
            first_call("F(n), first call", 1e6, 1e9, &[FLINT]),
        ],
        plotted: true,
        ..suite("fib", "fib", "F(n) in binary")
    },
    Suite {
        claims: &[claim("F(n) as text", 100.0, 1e5, &[GMP])],
        ..suite("text-sweep", "fib-text", "Short F(n) as decimal text")
    },
    Suite {
        sizes: Rows(&[1e6, 1e7, 1e8, 1e9]),
        threads: &[1, 2],
        entrants: ALL_WHILE_QUICK,
        claims: &[claim("F(n) as text", 1e7, 1e9, &[FLINT])],
        ..suite("fib-text", "fib-text", "F(n) as decimal text")
    },
    Suite {
        claims: &[claim("L(n)", 100.0, 1e5, &[GMP])],
        ..suite("lucas", "lucas", "Short L(n)")
    },
    Suite {
        claims: &[claim("F(n) and F(n − 1)", 100.0, 1e5, &[GMP])],
        ..suite("pair", "pair", "Short pairs")
    },
    Suite {
        sizes: Rows(WORD_BITS),
        claims: &[claim("F(10^18) modulo an odd word", 8.0, 64.0, &[PLAIN])],
        ..everyday("mod-odd", "bits", "`fibonacci_mod_u64`, by odd moduli")
    },
    Suite {
        sizes: Rows(WORD_BITS),
        claims: &[claim("F(10^18) modulo an even word", 8.0, 64.0, &[PLAIN])],
        ..everyday("mod-even", "bits", "`fibonacci_mod_u64`, by even moduli")
    },
    Suite {
        sizes: Sweep(128.0, &[(8192.0, 8.0)]),
        claims: &[claim(
            "F(n) mod m, of equal length",
            128.0,
            8192.0,
            &[PLAIN],
        )],
        ..everyday("mod-long", "bits", "`Sequence::modulo`")
    },
    Suite {
        unit: "bits",
        sizes: Rows(&[64.0, 128.0, 256.0, 512.0, 1024.0, 2048.0, 4096.0, 8192.0]),
        entrants: &[BINET, FLINT],
        claims: &[claim("U(n), V(n) and Qⁿ mod m", 64.0, 8192.0, &[FLINT])],
        is_released: false,
        ..suite("lucas-chain", "lucas-chain", "`lucas_sequence_mod`")
    },
    Suite {
        sizes: Rows(&[
            3.0, 4.0, 5.0, 7.0, 10.0, 15.0, 20.0, 30.0, 60.0, 61.0, 100.0,
        ]),
        claims: &[claim("u(10^18) mod 10^9 + 7", 3.0, 100.0, &[PLAIN])],
        ..everyday("low-order", "coefficients", "A recurrence of low order")
    },
    Suite {
        sizes: Rows(&[2.0, 3.0, 4.0, 7.0, 10.0, 18.0]),
        claims: &[claim("10^5 residues in a row", 2.0, 18.0, &[PLAIN])],
        ..everyday("residues", "coefficients", "An iterator of residues")
    },
    Suite {
        sizes: Sweep(10.0, &[(60.0, 6.0), (700.0, 6.0), (2e4, 6.0)]),
        claims: &[claim("Tribonacci", 10.0, 2e4, &[PLAIN])],
        ..everyday("near-term", "n", "The tribonacci number at a small index")
    },
    Suite {
        sizes: Sweep(100.0, &[(1e7, 2.0)]),
        claims: &[claim("3ⁿ", 100.0, 1e7, &[PLAIN])],
        ..everyday("power", "n", "`arith::pow`")
    },
    Suite {
        sizes: Sweep(10.0, &[(1e5, 2.0)]),
        claims: &[claim("n!", 10.0, 1e5, &[PLAIN])],
        ..everyday("factorial", "n", "`arith::product`")
    },
    Suite {
        unit: "bits",
        sizes: Sweep(
            200.0,
            &[
                (2e3, 10.0),
                (3e4, 20.0),
                (1e6, 20.0),
                (1e8, 8.0),
                (1e9, 3.0),
            ],
        ),
        entrants: &[
            BINET,
            FLINT,
            GMP.up_to(3e6),
            MALACHITE.up_to(3e4),
            DASHU.up_to(3e4),
            NUM_BIGINT.up_to(3e4),
        ],
        claims: &[
            claim("A product", 200.0, 2e3, &[NUM_BIGINT]),
            claim("A product", 2e3, 3e4, &[MALACHITE, DASHU, NUM_BIGINT]),
            claim("A product", 200.0, 3e4, &[FLINT, GMP]),
            claim("A product", 3e4, 1e9, &[FLINT, GMP]),
            first_call("A product, first call", 1e6, 1e9, &[FLINT, GMP]),
        ],
        ..suite("product-sweep", "product", "A product between the rows")
    },
    Suite {
        unit: "bits",
        sizes: Rows(&[300.0, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9]),
        threads: &[1, 2],
        entrants: ALL_WHILE_QUICK,
        plotted: true,
        ..suite("product", "product", "A product")
    },
    Suite {
        unit: "bits",
        sizes: Sweep(3e4, &[(1e8, 5.0), (1e9, 2.0)]),
        entrants: &[Entrant::new("AVX2", Program::Kernel("avx2")), FLINT],
        claims: &[claim("A product, AVX2 kernel", 3e4, 1e9, &[FLINT])],
        ..suite("avx2", "product", "A product on the AVX2 kernel")
    },
    Suite {
        unit: "bits",
        sizes: Sweep(3e4, &[(1e8, 3.0)]),
        entrants: &[BINET, FLINT, GMP.up_to(3e6)],
        claims: &[claim("A square", 3e4, 1e8, &[FLINT, GMP])],
        ..suite("square", "square", "A square")
    },
    Suite {
        unit: "bits",
        sizes: Rows(&[1e6, 3e6, 1e7]),
        claims: &[claim("A gcd", 1e6, 1e7, &[GMP])],
        ..suite("gcd", "gcd", "A greatest common divisor")
    },
    Suite {
        unit: "terms",
        sizes: Rows(&[1e6, 1e7]),
        entrants: &[BINET, FLINT],
        claims: &[claim("Continued fraction", 1e6, 1e7, &[FLINT])],
        ..suite("fraction", "fraction", "The constant's continued fraction")
    },
    Suite {
        claims: &[claim("Pell's sum, against Fibonacci's", 1e6, 1e7, &[FLINT])],
        ..reciprocal_sum("pell-sum", "The reciprocal sum of Pell's numbers")
    },
    Suite {
        claims: &[claim(
            "Σ 1/(2ⁿ − 1), against Fibonacci's",
            1e6,
            1e7,
            &[FLINT],
        )],
        ..reciprocal_sum("erdos-borwein", "The Erdős–Borwein constant")
    },
    Suite {
        sizes: Rows(&[1e7]),
        entrants: &[BINET],
        claims: &[claim("Zeckendorf's form", 1e7, 1e7, &[])],
        ..everyday("zeckendorf", "places", "Zeckendorf's form of a `BigInt`")
    },
    Suite {
        sizes: Rows(&[1e3]),
        entrants: &[BINET],
        claims: &[claim("A guess modulo 10^9 + 7", 1e3, 1e3, &[])],
        ..everyday("guess", "coefficients", "`Recurrence::guess_modulo`")
    },
    Suite {
        unit: "places",
        sizes: Rows(&[1e6, 1e8]),
        entrants: &[BINET, FLINT, ARB],
        claims: &[claim("φ", 1e8, 1e8, &[FLINT]), claim("φ", 1e8, 1e8, &[ARB])],
        ..suite("phi", "phi", "φ as decimal text")
    },
    Suite {
        sizes: Rows(&[1e6, 1e8]),
        entrants: &[BINET, FLINT],
        claims: &[claim("Tribonacci", 1e8, 1e8, &[FLINT])],
        ..suite("tribonacci", "tribonacci", "The tribonacci number")
    },
    Suite {
        unit: "coefficients",
        sizes: Rows(&[1e3, 1e5]),
        entrants: &[BINET, FLINT],
        claims: &[claim("u(10^18) mod 10^9 + 7", 1e5, 1e5, &[FLINT])],
        ..suite("order", "order", "A recurrence of high order")
    },
    Suite {
        sizes: Rows(&[1e6, 1e7, 1e8]),
        entrants: &[Entrant::new("portable", Program::Kernel("portable")), GMP],
        claims: &[claim("F(n), portable kernel", 1e6, 1e8, &[GMP])],
        ..suite("portable", "fib", "F(n) on the portable kernel")
    },
    Suite {
        sizes: Rows(&[1e5, 1e6, 1e7, 1e8]),
        entrants: &[WASM, NODE],
        claims: &[
            claim("F(n) in wasm", 1e5, 1e8, &[NODE]),
            first_call("F(n) in wasm, first call", 1e6, 1e8, &[NODE]),
        ],
        ..suite("wasm", "fib", "F(n) under Node.js")
    },
    Suite {
        unit: "places",
        sizes: Rows(&[1e5, 1e6]),
        entrants: &[WASM],
        claims: &[claim("The constant in wasm", 1e6, 1e6, &[])],
        ..suite("wasm-constant", "constant", "The constant under Node.js")
    },
    Suite {
        unit: "places",
        sizes: Rows(&[1e4, 1e5, 1e6]),
        entrants: &[
            rust("series", "binet:series"),
            rust("gosper", "binet:gosper"),
            rust("lambert", "binet:lambert"),
            FLINT,
        ],
        ..suite("methods", "constant", "The constant by each method")
    },
    Suite {
        sizes: Rows(&[1e3, 1e5, 1e7]),
        entrants: &[
            rust("auto", "binet:auto"),
            rust("square-multiply", "binet:square-multiply"),
            rust("houston", "binet:houston"),
            rust("doubling", "binet:doubling"),
            rust("dijkstra", "binet:dijkstra"),
            rust("lucas", "binet:lucas"),
            rust("matrix", "binet:matrix"),
            rust("integer-pairs", "binet:integer-pairs"),
            rust("rounding", "binet:rounding"),
            rust("iterate", "binet:iterate").up_to(1e5),
        ],
        ..suite("algorithms", "fib", "F(n) by each algorithm")
    },
];
