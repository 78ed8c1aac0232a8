//! One sort for everything that is not in a hurry. Each distinct use of the standard sorts adds several
//! kilobytes to the wasm module, and this adds them once.

/// Sorts by a rising number, keeping the order of equals.
pub fn by_number<T: Clone>(items: &mut [T], key: impl FnMut(&T) -> f64) {
    if items.len() > 1 {
        let original = items.to_vec();
        for (item, (_, index)) in items.iter_mut().zip(ranked(original.iter().map(key).zip(0..).collect())) {
            item.clone_from(&original[index]);
        }
    }
}

fn ranked(mut keyed: Vec<(f64, usize)>) -> Vec<(f64, usize)> {
    keyed.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
    keyed
}
