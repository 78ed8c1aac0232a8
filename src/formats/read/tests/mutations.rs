//! Damaged files give a valid problem or an error with a line, and never a panic.

use super::load_with;
use super::samples::SAMPLES;
use crate::read::{File, ReadOptions, read_listing};
use pinlay_core::random::{Random, Stream};

const ROUNDS: u32 = 600;
const INSERTS: [&str; 30] = [
    "\n",
    "\r",
    " ",
    "\t",
    ",",
    ";",
    ":",
    "\"",
    "'",
    "\\",
    "[",
    "]",
    "{",
    "}",
    "(",
    ")",
    "<",
    ">",
    "&",
    "#",
    "*",
    "-",
    ".",
    "0",
    "é",
    "\u{feff}",
    "NaN",
    "1e308",
    "4294967296",
    "18446744073709551615",
];

fn mutated(text: &str, random: &mut Random) -> Vec<u8> {
    let mut bytes = text.as_bytes().to_vec();
    for _ in 0..=random.below(4) {
        let start = random.below(bytes.len() + 1);
        let end = (start + random.below(12)).min(bytes.len());
        let (replaced, inserted) = match random.below(8) {
            0 => (start..bytes.len(), Vec::new()),
            1 | 2 => (start..end, Vec::new()),
            3 => (start..start, bytes[start..end].to_vec()),
            4 => (start..start, vec![random.bits() as u8]),
            5 => (start..end, INSERTS[random.below(INSERTS.len())].into()),
            _ => (start..start, INSERTS[random.below(INSERTS.len())].into()),
        };
        bytes.splice(replaced, inserted);
    }
    bytes
}

#[test]
fn every_reader_survives_damage() {
    for (format, text, _) in SAMPLES {
        for seed in 0..ROUNDS {
            let bytes = mutated(text, &mut Random::new(seed, Stream::Example));
            let shown = String::from_utf8_lossy(&bytes);
            match load_with(
                "",
                &bytes,
                &ReadOptions { format: (seed % 2 == 0).then_some(format), ..ReadOptions::default() },
            ) {
                Ok(loaded) => {
                    let graph = &loaded.draft.graph;
                    assert_eq!(
                        graph.names.iter().collect::<std::collections::HashSet<_>>().len(),
                        graph.order(),
                        "{shown}"
                    );
                    assert!(
                        graph.edges.iter().all(|edge| edge.u != edge.v && edge.weight > 0.0 && edge.weight.is_finite()),
                        "{shown}"
                    );
                    // Pins may now clash, which is refused as any faulty problem is.
                    let _ = loaded.draft.build();
                }
                Err(error) => {
                    assert!(error.line().is_some_and(|line| (1..=bytes.len() + 1).contains(&line)), "{error}\n{shown}")
                }
            }
        }
    }
}

#[test]
fn the_reader_of_pins_survives_damage() {
    for text in ["name;x;y\n\"a\";1,0;2\nb;3;4\n", r#"{"board": [2, 2], "placement": {"a": [0, 1]}}"#] {
        for seed in 0..ROUNDS {
            let bytes = mutated(text, &mut Random::new(seed, Stream::Example));
            assert!(
                read_listing(File { name: "", bytes: &bytes }).err().is_none_or(|error| error.line().is_some()),
                "{bytes:?}"
            );
        }
    }
}
