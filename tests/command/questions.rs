//! The command answers the question that was asked, and says which that was.

use crate::folder::Folder;
use serde_json::{Value, json};

const NETS: &str = r#"{"pinlay": 1, "board": [4, 3], "edges": [["a", "f", 0.5]], "pins": {"a": [3, 1], "e": [1, 1]},
    "nets": [["a", "b", "c", "d"], {"members": ["c", "d", "e"], "weight": 3}, ["b", "f"]]}"#;

const LABELLED: &str = r#"<graphml><key id="l" for="node" attr.name="label" attr.type="string"/><graph>
    <node id="n0"><data key="l">Kiln "1", é</data></node><node id="n1"><data key="l">Saw=2: 50%</data></node>
    <edge source="n0" target="n1"/></graph></graphml>"#;

fn stderr(folder: &Folder, arguments: &str) -> String {
    String::from_utf8(folder.run(arguments).stderr).unwrap()
}

#[test]
fn a_result_given_as_pins_pins_nothing_but_its_pins() {
    let folder = Folder::new();
    folder.write("result.json", &folder.json("solve mesh.json --effort 100 -o saved.json").to_string());
    folder.json("solve mesh.json --algorithm bounded --trace trace.json");
    let mut unpinned: Value = serde_json::from_str(&folder.read("mesh.json")).unwrap();
    folder.write("bare.json", &unpinned["pins"].take().to_string());
    folder.write("free.json", &unpinned.to_string());
    for file in ["saved.json", "trace.json", "bare.json"] {
        assert_eq!(folder.json(&format!("info free.json --pins {file}"))["pins"], 4, "{file}");
    }
    assert!(stderr(&folder, "solve free.json --pins result.json").contains("--start"));
}

#[test]
fn a_result_is_recounted_under_its_own_norm() {
    let folder = Folder::new();
    let result = folder.json("solve mesh.json --norm l1 --algorithm random -o saved.json");
    folder.json("solve mesh.json --norm l1 --algorithm random -o placed.pl");
    folder.write("result.json", &result.to_string());
    assert_eq!(result["norm"], "l1");
    for file in ["result.json", "saved.json", "placed.pl"] {
        let checked = folder.json(&format!("check mesh.json {file}"));
        assert_eq!((&checked["cost"], &checked["norm"]), (&result["cost"], &result["norm"]), "{file}");
    }
    assert!(folder.json("check mesh.json result.json --norm l2")["cost"].as_f64() < result["cost"].as_f64());
}

#[test]
fn best_minimises_the_wirelength_of_nets_unless_it_is_told_not_to() {
    let folder = Folder::new();
    folder.write("nets.json", NETS);
    let result = folder.json("solve nets.json");
    assert_eq!((&result["objective"], &result["cost"]), (&json!("hpwl"), &result["hpwl"]));
    for flag in ["--objective edges", "--algorithm bounded"] {
        assert_eq!(folder.json(&format!("solve nets.json {flag}"))["objective"], "edges");
    }
}

#[test]
fn a_saved_result_is_drawn_as_it_was_saved() {
    let folder = Folder::new();
    folder.write("nets.json", NETS);
    for run in [
        "mesh.json --seed 5 --effort 300",
        "mesh.json --algorithm bounded --seed 9 --without shift",
        "mesh.json --algorithm slack",
        "mesh.json --algorithm random --seed 3",
        "nets.json --objective edges --effort 50",
        "nets.json --objective hpwl --algorithm bounded",
    ] {
        let saved = folder.json(&format!("solve {run} -o saved.json"));
        for view in ["plain", "board"] {
            assert_eq!(folder.json(&format!("solve saved.json --view {view} -o a.svg")), saved, "{run}");
        }
    }
    assert_eq!(folder.json("solve saved.json --seed 2 -o a.svg")["algorithm"], "best");
}

#[test]
fn a_stored_bound_counts_only_for_the_problem_that_it_was_proved_for() {
    let folder = Folder::new();
    folder.write("far.json", r#"{"pinlay": 1, "board": [9], "edges": [["a", "b"]], "pins": {"a": [0], "b": [8]}}"#);
    assert_eq!(folder.json("solve far.json -o saved.json")["optimal"], true);
    let mut edited: Value = serde_json::from_str(&folder.read("saved.json")).unwrap();
    edited["pins"] = json!({});
    folder.write("edited.json", &edited.to_string());
    let drawn = folder.json("solve edited.json -o a.svg");
    assert_eq!((&drawn["cost"], &drawn["optimal"]), (&json!(8.0), &json!(false)));
    assert!(drawn["lower_bound"].as_f64().unwrap() <= 1.0);
}

#[test]
fn a_picture_gives_the_bound_that_is_printed() {
    let folder = Folder::new();
    for flags in ["--effort 10", "--effort 10 --view plain", "--algorithm bounded --effort 10"] {
        let bound = folder.json(&format!("solve mesh.json {flags} -o a.svg"))["lower_bound"].as_f64().unwrap();
        let words: Vec<_> = folder.read("a.svg").split(['<', '>', ' ', ',']).map(str::to_owned).collect();
        assert!(words.contains(&pinlay_core::words::number_text(bound)), "{flags}: {bound}");
    }
}

#[test]
fn exports_keep_nets_and_both_kinds_of_name() {
    let folder = Folder::new();
    folder.write("nets.json", NETS);
    folder.write("labelled.graphml", LABELLED);
    for ending in ["dot", "graphml", "json"] {
        let result = folder.json(&format!("solve nets.json -o out.{ending}"));
        assert_eq!(folder.json(&format!("solve out.{ending}")), result, "{ending}");

        folder.json(&format!("solve labelled.graphml -o out.{ending}"));
        assert_eq!(folder.json(&format!("solve out.{ending} --pin n1=1,0"))["placement"]["Saw=2: 50%"], json!([1, 0]));
    }
    folder.json("solve nets.json -o out.dot");
    folder.write("edited.dot", &folder.read("out.dot").replace("weight=\"0.5\"", "weight=\"7\""));
    assert_eq!(folder.json("info edited.dot")["nets"], 0);
    assert!(stderr(&folder, "info edited.dot").contains("the edges have been changed"));
}

#[test]
fn our_own_pl_file_is_not_rescaled() {
    let folder = Folder::new();
    folder.write("c.nets", "UCLA nets 1.0\nNetDegree : 3\na\nb\nc\nNetDegree : 2\nc\nd\n");
    let result = folder.json("solve c.nets --board 5x4 --pin a=1,1 --pin d=3,2 -o out.pl");
    folder.write("c.pl", &folder.read("out.pl"));
    assert_eq!(folder.json("solve c.nets"), result);
}

#[test]
fn names_cannot_steer_the_terminal() {
    let folder = Folder::new();
    let name = "a\u{202e}b\u{9b}31m\u{2066}";
    folder.write("g.json", &json!({"pinlay": 1, "edges": [[name, "c"]], name: 1}).to_string());
    let pin = format!("solve g.json --pin {name}x=0,0");
    let missing = format!("info {name}");
    for arguments in ["solve g.json", "solve g.json --json", "info g.json --json", "sample g.json", &pin, &missing] {
        let output = folder.run(arguments);
        let said = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        assert!(!said.contains(['\u{202e}', '\u{9b}', '\u{2066}']), "{arguments}");
    }
    assert_eq!(folder.json("info g.json")["names"][0], name);
}
