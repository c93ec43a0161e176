//! A file imports only from its own layer and those below it.

use std::{fs, path::Path};

/// From the bottom. Any other module is in the top layer.
const LAYERS: [&str; 5] = ["platform", "limbs", "transform", "mul", "algorithms"];

fn layer(path: &str) -> usize {
    let module = path
        .split(|c: char| !c.is_alphanumeric() && c != '_')
        .next();
    LAYERS
        .iter()
        .position(|&layer| Some(layer) == module)
        .unwrap_or(LAYERS.len())
}

/// Gives the number of imports that it saw.
fn check(path: &Path, own: usize) -> usize {
    if let Ok(entries) = fs::read_dir(path) {
        return entries
            .map(|entry| check(&entry.unwrap().path(), own))
            .sum();
    }
    let text = fs::read_to_string(path).unwrap();
    let code = text
        .lines()
        .filter(|line| !line.trim_start().starts_with("//"));
    let imports = code.flat_map(|line| line.split("crate::").skip(1));
    let check = |import: &&str| {
        // Only `mul` knows of transforms.
        let hidden = own > layer("mul") && layer(import) == layer("transform");
        assert!(
            layer(import) <= own && !hidden,
            "{} uses {import}",
            path.display()
        );
    };
    imports.inspect(check).count()
}

#[test]
fn imports_point_down() {
    for entry in fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/src")).unwrap() {
        let entry = entry.unwrap();
        let own = layer(entry.file_name().to_str().unwrap());
        assert!(check(&entry.path(), own) > 0 || own == LAYERS.len());
    }
}
