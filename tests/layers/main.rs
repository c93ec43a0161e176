//! Tests the module structure of every crate. The modules are ordered in layers, and a module may
//! import only from lower layers. The imports between files must have no cycles.

mod imports;

use imports::{Crate, Imports, Name};

/// Each crate's source folder, with its layers from lowest to highest. A layer is a space-separated
/// list of top-level modules, which may import only from lower layers, and not from each other.
const CRATES: [(&str, &[&str]); 5] = [
    (
        "binet-ring/src",
        &[
            "arithmetic error",
            "formulas wide",
            "overflow",
            "half_pair",
            "surd",
            "arbitrary display integer_operand operators parse primitive real serialize",
        ],
    ),
    (
        "binet-arith/src",
        &[
            "platform",
            "limbs",
            "transform",
            "mul",
            "algorithms",
            "int",
            "engine point unsigned",
            "bigint modular",
            "polynomial",
            "internal",
        ],
    ),
    (
        "binet-fibonacci/src",
        &[
            "error sequence",
            "words",
            "recurrence",
            "term",
            "digits expression zeckendorf",
        ],
    ),
    (
        "binet-constant/src",
        &["names", "error", "methods", "results", "verify", "sums"],
    ),
    (
        "binet/src/bin/binet",
        &["args session", "allocator", "input output", "commands"],
    ),
];

/// The layers of the modules inside `binet-fibonacci`'s `recurrence`, from lowest to highest. Each
/// is a space-separated list of modules, which may import only from lower layers.
const RECURRENCE: &[&str] = &["methods", "estimate", "exact guess", "modular"];

/// The layers of the modules inside `binet-constant`'s `methods`, from lowest to highest. Each is a
/// space-separated list of modules, which may import only from lower layers.
const METHODS: &[&str] = &[
    "precision quadratic schedule",
    "clausen",
    "direct gosper lambert series tail",
    "dispatch",
];

fn read(source: &str) -> Crate {
    Crate::read(format!("{}/../{source}", env!("CARGO_MANIFEST_DIR")).as_ref())
}

/// Returns a message for each import between two child modules of `parent` that does not go to a
/// lower layer. `layers` lists the child modules from the lowest layer to the highest. An empty
/// `parent` is the crate's root.
fn upward(imports: &Imports, parent: &[&str], layers: &[&str]) -> Vec<String> {
    let module = |file: &Name| {
        let is_inside = parent.iter().eq(file.iter().take(parent.len()));
        file.get(parent.len()).filter(|_| is_inside).cloned()
    };
    let layer = |module: &str| {
        let found = (layers.iter()).position(|layer| layer.split(' ').any(|name| name == module));
        found.unwrap_or_else(|| panic!("{module} is in no layer"))
    };
    let mut faults = Vec::new();
    for (file, used) in imports {
        let Some(own) = module(file) else { continue };
        let level = layer(&own);
        let others = used.iter().filter_map(module);
        let upward = others.filter(|other| *other != own && layer(other) >= level);
        faults.extend(upward.map(|other| format!("{} imports {other}", file.join("/"))));
    }
    faults
}

/// Returns the files that are part of a cycle of imports, or on a chain of imports from one cycle
/// to another.
fn in_circles(mut imports: Imports) -> Vec<String> {
    let is_linked = |imports: &Imports, file: &Name| {
        imports[file].iter().any(|used| imports.contains_key(used))
            && imports.values().any(|used| used.contains(file))
    };
    while let Some(loose) = imports.keys().find(|file| !is_linked(&imports, file)) {
        imports.remove(&loose.clone());
    }
    imports.keys().map(|file| file.join("/")).collect()
}

const NONE: [&str; 0] = [];

#[test]
fn imports_point_down() {
    for (source, layers) in CRATES {
        assert_eq!(
            upward(&read(source).imports(), &[], layers),
            NONE,
            "{source}"
        );
    }
    let imports = read("binet-fibonacci/src").imports();
    assert_eq!(upward(&imports, &["recurrence"], RECURRENCE), NONE);
    let imports = read("binet-constant/src").imports();
    assert_eq!(upward(&imports, &["methods"], METHODS), NONE);
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    for (source, _) in CRATES {
        let imports = read(source).imports();
        assert!(
            imports.values().flatten().count() > imports.len(),
            "{source}"
        );
        assert_eq!(in_circles(imports), NONE, "{source}");
    }
}

#[test]
fn only_the_products_know_of_transforms() {
    let arith = read("binet-arith/src");
    assert!(arith.mentions("mul", "transform"));
    for module in [
        "algorithms",
        "int",
        "engine",
        "point",
        "unsigned",
        "bigint",
        "modular",
        "polynomial",
    ] {
        assert!(!arith.mentions(module, "transform"), "{module}");
    }
}

#[test]
fn the_command_uses_only_the_public_library() {
    let command = read("binet/src/bin/binet");
    assert!(command.mentions("commands", "binet"));
    for inner in [
        "binet_arith",
        "binet_constant",
        "binet_fibonacci",
        "binet_ring",
    ] {
        assert!(!command.mentions("", inner), "{inner}");
    }
}

#[test]
fn a_fault_is_found_however_the_import_is_written() {
    for import in [
        "use crate::high::Thing;",
        "use crate::{\n    low::Third,\n    high::{self},\n};",
        "use super::super::Thing;",
        "fn f() { crate::high::g(); }",
    ] {
        let imports = Crate::from_sources(&[
            ("", "pub use high::Thing;"),
            ("high", "use crate::low::Other;"),
            ("low", "pub(crate) use inner::Other;"),
            ("low/inner", import),
        ])
        .imports();
        assert_eq!(
            upward(&imports, &[], &["low", "high"]),
            ["low/inner imports high"]
        );
        assert_eq!(in_circles(imports), ["high", "low/inner"]);
    }
}
