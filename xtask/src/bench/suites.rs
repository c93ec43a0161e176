//! The list of all benchmarks: what each computes, at which input sizes, and with which libraries.
//! Running all of them takes about 45 minutes.

use super::suite::{
    Comparison, Implementation, Program,
    Sizes::{Rows, Sweep},
    Suite,
};

const ANY: f64 = f64::INFINITY;

const fn rust(name: &'static str, library: &'static str) -> Implementation {
    Implementation::new(name, Program::Rust(library))
}

const BINET: Implementation = rust("binet", "binet").threaded_up_to(ANY);
const FLINT: Implementation = Implementation::new("FLINT", Program::C("FLINT")).threaded_up_to(ANY);
const ARB: Implementation = Implementation::new("FLINT's arb", Program::C("FLINT:arb"));
const GMP: Implementation = Implementation::new("GMP", Program::C("GMP"));
const MALACHITE: Implementation = rust("malachite", "malachite");
const DASHU: Implementation = rust("dashu", "dashu");
const NUM_BIGINT: Implementation = rust("num-bigint", "num-bigint");
const PLAIN: Implementation = rust("a plain loop", "plain");
const WASM: Implementation = Implementation::new("wasm", Program::Node("binet"));
const NODE: Implementation = Implementation::new("Node's BigInt", Program::Node("bigint"));

/// binet and the five big-integer libraries that it is compared with. The slower libraries are
/// limited to the input sizes that take them seconds at most.
const ALL_LIBRARIES: &[Implementation] = &[
    BINET,
    FLINT,
    GMP.up_to(1e8),
    MALACHITE.up_to(1e8),
    DASHU.up_to(1e7),
    NUM_BIGINT.up_to(1e7),
];

/// Defines a row of the summary table that compares binet's fastest call with that of the fastest
/// library in `peers`, at the input sizes `from..=to`. `job` is the row's label.
const fn compare(
    job: &'static str,
    from: f64,
    to: f64,
    peers: &'static [Implementation],
) -> Comparison {
    Comparison {
        job,
        sizes: from..=to,
        peers,
        seconds: |cost| cost.warm,
    }
}

/// Defines a row of the summary table that compares the time of the first call in a new process,
/// for binet and the fastest library in `peers`, at the input sizes `from..=to`. `job` is the row's
/// label.
const fn compare_first_call(
    job: &'static str,
    from: f64,
    to: f64,
    peers: &'static [Implementation],
) -> Comparison {
    Comparison {
        seconds: |cost| cost.first,
        ..compare(job, from, to, peers)
    }
}

/// Returns a benchmark with the default settings: binet against GMP, on one thread, at indices from
/// 100 to 10^5. The parameters set the `Suite` fields of the same names.
const fn suite(name: &'static str, job: &'static str, title: &'static str) -> Suite {
    Suite {
        name,
        title,
        job,
        unit: "n",
        sizes: Sweep(100.0, &[(1e5, 8.0)]),
        threads: &[1],
        implementations: &[BINET, GMP],
        comparisons: &[],
        plotted: false,
        works_on_releases: true,
    }
}

/// Returns a benchmark of binet against the simple loop that a user would write without it. `name`
/// is the name of both the benchmark and its computation in `xtask/peers`.
const fn everyday(name: &'static str, unit: &'static str, title: &'static str) -> Suite {
    Suite {
        unit,
        implementations: &[BINET, PLAIN],
        works_on_releases: false,
        ..suite(name, name, title)
    }
}

/// Returns a benchmark of Σ 1/u(n) for a recurrence u, which `name` selects. FLINT can compute this
/// sum only for the Fibonacci numbers, so binet is compared with FLINT's time for that sum.
const fn reciprocal_sum(name: &'static str, title: &'static str) -> Suite {
    Suite {
        sizes: Rows(&[1e5, 1e6, 1e7, 1e8]),
        implementations: const { &[BINET, FLINT.up_to(1e7)] },
        ..everyday(name, "places", title)
    }
}

/// The bit lengths at which moduli that fit in a `u64` are timed. There are several, because the
/// speed of a CPU's division depends on the length of the divisor.
const WORD_BITS: &[f64] = &[8.0, 20.0, 30.0, 32.0, 33.0, 48.0, 60.0, 63.0, 64.0];

/// All the benchmarks, in the order of their rows in the summary table of `docs/performance.md`.
pub(super) const SUITES: &[Suite] = &[
    Suite {
        unit: "places",
        sizes: Rows(&[1e4, 1e5, 1e6, 1e7, 1e8]),
        threads: &[1, 2],
        implementations: &[BINET, FLINT.up_to(1e7)],
        comparisons: &[
            compare("The constant", 1e5, 1e7, &[FLINT]),
            compare_first_call("The constant, first call", 1e5, 1e7, &[FLINT]),
        ],
        plotted: true,
        ..suite("constant", "constant", "The constant as decimal text")
    },
    Suite {
        sizes: Sweep(
            100.0,
            &[(500.0, 20.0), (8e3, 20.0), (1e5, 20.0), (1e7, 8.0)],
        ),
        implementations: &[BINET, GMP, FLINT],
        comparisons: &[
            compare("F(n)", 100.0, 500.0, &[GMP]),
            compare("F(n)", 500.0, 8e3, &[GMP]),
            compare("F(n)", 8e3, 1e5, &[GMP]),
            compare("F(n)", 1e5, 1e7, &[FLINT, GMP]),
        ],
        ..suite("fib-sweep", "fib", "F(n) between the rows")
    },
    Suite {
        sizes: Rows(&[1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e8 + 1.0, 1e9]),
        threads: &[1, 2],
        implementations: ALL_LIBRARIES,
        comparisons: &[
            compare("F(n)", 1e7, 1e9, &[FLINT]),
            compare_first_call("F(n), first call", 1e6, 1e9, &[FLINT]),
        ],
        plotted: true,
        ..suite("fib", "fib", "F(n) in binary")
    },
    Suite {
        comparisons: &[compare("F(n) as text", 100.0, 1e5, &[GMP])],
        ..suite("text-sweep", "fib-text", "Short F(n) as decimal text")
    },
    Suite {
        sizes: Rows(&[1e6, 1e7, 1e8, 1e9]),
        threads: &[1, 2],
        implementations: ALL_LIBRARIES,
        comparisons: &[compare("F(n) as text", 1e7, 1e9, &[FLINT])],
        ..suite("fib-text", "fib-text", "F(n) as decimal text")
    },
    Suite {
        comparisons: &[compare("L(n)", 100.0, 1e5, &[GMP])],
        ..suite("lucas", "lucas", "Short L(n)")
    },
    Suite {
        comparisons: &[compare("F(n) and F(n − 1)", 100.0, 1e5, &[GMP])],
        ..suite("pair", "pair", "Short pairs")
    },
    Suite {
        sizes: Rows(WORD_BITS),
        comparisons: &[compare("F(10^18) modulo an odd word", 8.0, 64.0, &[PLAIN])],
        ..everyday("mod-odd", "bits", "`fibonacci_mod_u64`, by odd moduli")
    },
    Suite {
        sizes: Rows(WORD_BITS),
        comparisons: &[compare("F(10^18) modulo an even word", 8.0, 64.0, &[PLAIN])],
        ..everyday("mod-even", "bits", "`fibonacci_mod_u64`, by even moduli")
    },
    Suite {
        sizes: Sweep(128.0, &[(8192.0, 8.0)]),
        comparisons: &[compare(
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
        implementations: &[BINET, FLINT],
        comparisons: &[compare("U(n), V(n) and Qⁿ mod m", 64.0, 8192.0, &[FLINT])],
        works_on_releases: false,
        ..suite("lucas-chain", "lucas-chain", "`lucas_sequence_mod`")
    },
    Suite {
        sizes: Rows(&[
            3.0, 4.0, 5.0, 7.0, 10.0, 15.0, 20.0, 30.0, 60.0, 61.0, 100.0,
        ]),
        comparisons: &[compare("u(10^18) mod 10^9 + 7", 3.0, 100.0, &[PLAIN])],
        ..everyday("low-order", "coefficients", "A recurrence of low order")
    },
    Suite {
        sizes: Rows(&[2.0, 3.0, 4.0, 7.0, 10.0, 18.0]),
        comparisons: &[compare("10^5 residues in a row", 2.0, 18.0, &[PLAIN])],
        ..everyday("residues", "coefficients", "An iterator of residues")
    },
    Suite {
        sizes: Sweep(10.0, &[(60.0, 6.0), (700.0, 6.0), (2e4, 6.0)]),
        comparisons: &[compare("Tribonacci", 10.0, 2e4, &[PLAIN])],
        ..everyday("near-term", "n", "The tribonacci number at a small index")
    },
    Suite {
        sizes: Sweep(100.0, &[(1e7, 2.0)]),
        comparisons: &[compare("3ⁿ", 100.0, 1e7, &[PLAIN])],
        ..everyday("power", "n", "`arith::pow`")
    },
    Suite {
        sizes: Sweep(10.0, &[(1e5, 2.0)]),
        comparisons: &[compare("n!", 10.0, 1e5, &[PLAIN])],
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
        implementations: &[
            BINET,
            FLINT,
            GMP.up_to(3e6),
            MALACHITE.up_to(3e4),
            DASHU.up_to(3e4),
            NUM_BIGINT.up_to(3e4),
        ],
        comparisons: &[
            compare("A product", 200.0, 2e3, &[NUM_BIGINT]),
            compare("A product", 2e3, 3e4, &[MALACHITE, DASHU, NUM_BIGINT]),
            compare("A product", 200.0, 3e4, &[FLINT, GMP]),
            compare("A product", 3e4, 1e9, &[FLINT, GMP]),
            compare_first_call("A product, first call", 1e6, 1e9, &[FLINT, GMP]),
        ],
        ..suite("product-sweep", "product", "A product between the rows")
    },
    Suite {
        unit: "bits",
        sizes: Rows(&[300.0, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9]),
        threads: &[1, 2],
        implementations: ALL_LIBRARIES,
        plotted: true,
        ..suite("product", "product", "A product")
    },
    Suite {
        unit: "bits",
        sizes: Sweep(3e4, &[(1e8, 5.0), (1e9, 2.0)]),
        implementations: &[Implementation::new("AVX2", Program::Kernel("avx2")), FLINT],
        comparisons: &[compare("A product, AVX2 kernel", 3e4, 1e9, &[FLINT])],
        ..suite("avx2", "product", "A product on the AVX2 kernel")
    },
    Suite {
        unit: "bits",
        sizes: Sweep(3e4, &[(1e8, 3.0)]),
        implementations: &[BINET, FLINT, GMP.up_to(3e6)],
        comparisons: &[compare("A square", 3e4, 1e8, &[FLINT, GMP])],
        ..suite("square", "square", "A square")
    },
    Suite {
        unit: "bits",
        sizes: Rows(&[1e6, 3e6, 1e7]),
        comparisons: &[compare("A gcd", 1e6, 1e7, &[GMP])],
        ..suite("gcd", "gcd", "A greatest common divisor")
    },
    Suite {
        unit: "terms",
        sizes: Rows(&[1e6, 1e7]),
        implementations: &[BINET, FLINT],
        comparisons: &[compare("Continued fraction", 1e6, 1e7, &[FLINT])],
        ..suite("fraction", "fraction", "The constant's continued fraction")
    },
    Suite {
        comparisons: &[compare(
            "Pell's sum, against Fibonacci's",
            1e6,
            1e7,
            &[FLINT],
        )],
        ..reciprocal_sum("pell-sum", "The reciprocal sum of Pell's numbers")
    },
    Suite {
        comparisons: &[compare(
            "Σ 1/(2ⁿ − 1), against Fibonacci's",
            1e6,
            1e7,
            &[FLINT],
        )],
        ..reciprocal_sum("erdos-borwein", "The Erdős–Borwein constant")
    },
    Suite {
        sizes: Rows(&[1e7]),
        implementations: &[BINET],
        comparisons: &[compare("Zeckendorf's form", 1e7, 1e7, &[])],
        ..everyday("zeckendorf", "places", "Zeckendorf's form of a `BigInt`")
    },
    Suite {
        sizes: Rows(&[1e3]),
        implementations: &[BINET],
        comparisons: &[compare("A guess modulo 10^9 + 7", 1e3, 1e3, &[])],
        ..everyday("guess", "coefficients", "`Recurrence::guess_modulo`")
    },
    Suite {
        unit: "places",
        sizes: Rows(&[1e6, 1e8]),
        implementations: &[BINET, FLINT, ARB],
        comparisons: &[
            compare("φ", 1e8, 1e8, &[FLINT]),
            compare("φ", 1e8, 1e8, &[ARB]),
        ],
        ..suite("phi", "phi", "φ as decimal text")
    },
    Suite {
        sizes: Rows(&[1e6, 1e8]),
        implementations: &[BINET, FLINT],
        comparisons: &[compare("Tribonacci", 1e8, 1e8, &[FLINT])],
        ..suite("tribonacci", "tribonacci", "The tribonacci number")
    },
    Suite {
        unit: "coefficients",
        sizes: Rows(&[1e3, 1e5]),
        implementations: &[BINET, FLINT],
        comparisons: &[compare("u(10^18) mod 10^9 + 7", 1e5, 1e5, &[FLINT])],
        ..suite("order", "order", "A recurrence of high order")
    },
    Suite {
        sizes: Rows(&[1e6, 1e7, 1e8]),
        implementations: &[
            Implementation::new("portable", Program::Kernel("portable")),
            GMP,
        ],
        comparisons: &[compare("F(n), portable kernel", 1e6, 1e8, &[GMP])],
        ..suite("portable", "fib", "F(n) on the portable kernel")
    },
    Suite {
        sizes: Rows(&[1e5, 1e6, 1e7, 1e8]),
        implementations: &[WASM, NODE],
        comparisons: &[
            compare("F(n) in wasm", 1e5, 1e8, &[NODE]),
            compare_first_call("F(n) in wasm, first call", 1e6, 1e8, &[NODE]),
        ],
        ..suite("wasm", "fib", "F(n) under Node.js")
    },
    Suite {
        unit: "places",
        sizes: Rows(&[1e5, 1e6]),
        implementations: &[WASM],
        comparisons: &[compare("The constant in wasm", 1e6, 1e6, &[])],
        ..suite("wasm-constant", "constant", "The constant under Node.js")
    },
    Suite {
        unit: "places",
        sizes: Rows(&[1e4, 1e5, 1e6]),
        implementations: &[
            rust("series", "binet:series"),
            rust("gosper", "binet:gosper"),
            rust("lambert", "binet:lambert"),
            FLINT,
        ],
        ..suite("methods", "constant", "The constant by each method")
    },
    Suite {
        sizes: Rows(&[1e3, 1e5, 1e7]),
        implementations: &[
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
