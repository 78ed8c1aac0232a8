//! The order of the crate's layers.

use std::fs;
use std::path::{Path, PathBuf};

fn files_under(path: &Path) -> Vec<PathBuf> {
    if path.is_file() {
        return vec![path.to_owned()];
    }
    fs::read_dir(path).unwrap().flat_map(|entry| files_under(&entry.unwrap().path())).collect()
}

#[test]
fn each_layer_uses_only_those_that_lib_rs_lists_before_it() {
    let declared = include_str!("../lib.rs").lines().filter_map(|line| line.strip_prefix("pub mod "));
    let layers: Vec<&str> = declared.map(|rest| rest.trim_end_matches(';')).collect();
    assert!(layers.starts_with(&["draw", "story", "views", "stages"]));
    for (index, layer) in layers.iter().enumerate() {
        for file in files_under(&Path::new(env!("CARGO_MANIFEST_DIR")).join(layer)) {
            for path in fs::read_to_string(&file).unwrap().split("crate::").skip(1) {
                let used = path.split([':', ';']).next().unwrap();
                assert!(used == "tests" || layers[..=index].contains(&used), "{} uses {used}", file.display());
            }
        }
    }
}
