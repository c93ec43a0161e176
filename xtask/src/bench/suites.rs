//! What is timed against what.

/// How an entrant is started.
#[derive(Clone, Copy)]
pub(super) enum Program {
    /// A library of `xtask/peers`, by its name there.
    Rust(&'static str),
    /// The same, if the C peers are built.
    C(&'static str),
    /// binet with its portable kernel forced.
    Portable,
    /// A way of `cross/time.mjs`.
    Node(&'static str),
}

#[derive(Clone, Copy)]
pub(super) struct Entrant {
    pub(super) name: &'static str,
    pub(super) program: Program,
    /// The others are timed on one thread only.
    pub(super) threaded: bool,
    /// Beyond this size it would take too long.
    pub(super) up_to: f64,
}

impl Entrant {
    const fn new(name: &'static str, program: Program) -> Self {
        Self {
            name,
            program,
            threaded: false,
            up_to: f64::INFINITY,
        }
    }

    const fn threaded(self) -> Self {
        Self {
            threaded: true,
            ..self
        }
    }

    const fn up_to(self, up_to: f64) -> Self {
        Self { up_to, ..self }
    }
}

const fn rust(name: &'static str, library: &'static str) -> Entrant {
    Entrant::new(name, Program::Rust(library))
}

const BINET: Entrant = rust("binet", "binet").threaded();
const GOSPER: Entrant = rust("gosper", "binet:gosper").threaded();
const FLINT: Entrant = Entrant::new("FLINT", Program::C("FLINT")).threaded();
const GMP: Entrant = Entrant::new("GMP", Program::C("GMP"));
const MALACHITE: Entrant = rust("malachite", "malachite");
const DASHU: Entrant = rust("dashu", "dashu");
const NUM_BIGINT: Entrant = rust("num-bigint", "num-bigint");

/// Every library, the slower ones only at the sizes that take them seconds.
const ALL_WHILE_QUICK: &[Entrant] = &[
    BINET,
    FLINT,
    MALACHITE.up_to(1e8),
    GMP.up_to(1e8),
    DASHU.up_to(1e7),
    NUM_BIGINT.up_to(1e7),
];

/// One table. Ratios are to the first entrant.
pub(super) struct Suite {
    pub(super) name: &'static str,
    pub(super) title: &'static str,
    /// The job's name in `xtask/peers`.
    pub(super) job: &'static str,
    /// What a size counts.
    pub(super) unit: &'static str,
    pub(super) sizes: &'static [f64],
    pub(super) threads: &'static [usize],
    pub(super) entrants: &'static [Entrant],
    pub(super) plotted: bool,
}

const CONSTANT: Suite = Suite {
    name: "constant",
    title: "The constant as decimal text",
    job: "constant",
    unit: "places",
    sizes: &[1e4, 1e5, 1e6, 1e7, 1e8],
    threads: &[1, 2],
    entrants: &[BINET, FLINT],
    plotted: true,
};

const FIBONACCI: Suite = Suite {
    name: "fib",
    title: "F(n) in binary",
    job: "fib",
    unit: "n",
    sizes: &[1e7, 1e7 + 1.0, 1e8, 1e8 + 1.0, 1e9, 1e9 + 1.0],
    threads: &[1, 2],
    entrants: &[
        BINET,
        FLINT,
        MALACHITE,
        GMP,
        DASHU.up_to(2e8),
        NUM_BIGINT.up_to(2e7),
    ],
    plotted: true,
};

const PRODUCT: Suite = Suite {
    name: "product",
    title: "A product",
    job: "product",
    unit: "bits",
    sizes: &[1e5, 3e5, 1e6, 3e6, 1e7, 3e7, 1e8, 3e8, 1e9],
    threads: &[1, 2],
    entrants: ALL_WHILE_QUICK,
    plotted: true,
};

/// F(n) on one thread.
const SERIAL: Suite = Suite {
    threads: &[1],
    plotted: false,
    ..FIBONACCI
};

pub(super) const SUITES: &[Suite] = &[
    CONSTANT,
    Suite {
        name: "threads",
        title: "The constant on one thread and on two",
        sizes: &[1e6, 1e7],
        entrants: &[BINET],
        plotted: false,
        ..CONSTANT
    },
    Suite {
        name: "gosper",
        title: "The constant by Gosper's series",
        sizes: &[1e6, 1e7],
        entrants: &[GOSPER, FLINT],
        plotted: false,
        ..CONSTANT
    },
    Suite {
        name: "methods",
        title: "The constant by each method",
        sizes: &[1e4, 1e5, 1e6, 1e7],
        threads: &[1],
        entrants: &[
            rust("series", "binet:series"),
            GOSPER,
            rust("lambert", "binet:lambert"),
        ],
        plotted: false,
        ..CONSTANT
    },
    FIBONACCI,
    Suite {
        name: "fib-text",
        title: "F(n) as decimal text",
        job: "fib-text",
        entrants: ALL_WHILE_QUICK,
        plotted: false,
        ..FIBONACCI
    },
    Suite {
        name: "fib-small",
        title: "Small F(n) in binary",
        sizes: &[1e2, 1e3, 1e4, 1e5, 1e6],
        entrants: &[BINET, NUM_BIGINT, FLINT, MALACHITE, GMP, DASHU],
        ..SERIAL
    },
    Suite {
        name: "algorithms",
        title: "F(n) by each algorithm",
        sizes: &[1e3, 1e4, 1e5, 1e6, 1e7, 1e8],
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
        plotted: true,
        ..SERIAL
    },
    PRODUCT,
    Suite {
        name: "square",
        title: "A square",
        job: "square",
        entrants: &[BINET, FLINT, MALACHITE.up_to(1e8)],
        plotted: false,
        ..PRODUCT
    },
    Suite {
        name: "portable",
        title: "F(n) on the portable kernel",
        sizes: &[1e6, 1e7, 1e8],
        entrants: &[Entrant::new("portable", Program::Portable), DASHU],
        ..SERIAL
    },
    Suite {
        name: "wasm",
        title: "F(n) under Node.js",
        sizes: &[1e6, 1e7, 1e8],
        entrants: &[
            Entrant::new("wasm", Program::Node("binet")),
            Entrant::new("Node's BigInt", Program::Node("bigint")),
        ],
        ..SERIAL
    },
];
