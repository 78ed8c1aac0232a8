//! Nets through files and edits.

use super::*;
use crate::read::{File, read_listing};
use pinlay_core::problem::Edit;
use pinlay_core::solve::Algorithm;
use pinlay_core::testing;

const MIXED: &str = r#"{"pinlay": 1, "board": [3, 2], "edges": [["a", "b", 3]], "pins": {"a": [0, 0]},
    "nets": [["a", "b", "c"], {"members": ["c", "d"], "weight": 2}]}"#;

fn weights(problem: &Problem) -> Vec<f64> {
    problem.graph.edges.iter().map(|edge| edge.weight).collect()
}

#[test]
fn a_problem_file_brings_nets_and_edges_back_apart() {
    assert_eq!(weights(&crate::parse(MIXED).unwrap()), [3.5, 0.5, 0.5, 2.0]);
    for problem in testing::netlists(40, 12, 6) {
        assert_eq!(crate::parse(&problem_file(&problem, None, None)).unwrap(), problem);
    }
    assert!(!problem_file(&testing::example("tiny"), None, None).contains("nets"));
}

#[test]
fn a_bad_net_is_refused_by_its_number_and_line() {
    let cases = [
        ("[]", "net 2 is empty"),
        (r#"{"members": []}"#, "net 2 is empty"),
        (r#"["a", "z"]"#, r#"net 2 has the member "z""#),
        (r#"{"weight": 2}"#, r#"net 2 has no "members""#),
        (r#"{"members": ["a", "b"], "weight": -1}"#, "net 2: the weight -1 is negative"),
        (r#"{"members": ["a", "b"], "wieght": 1}"#, r#"net 2 has the unknown key "wieght""#),
        (r#""a""#, "net 2 should be a list"),
    ];
    for (net, cause) in cases {
        let text = format!(
            "{{\"pinlay\": 1, \"vertices\": [\"a\", \"b\"], \"edges\": [], \"nets\": [[\"a\", \"b\"],\n{net}]}}"
        );
        let error = crate::parse(&text).unwrap_err();
        assert!(error.to_string().contains(cause) && error.line() == Some(2), "{error}");
    }
}

#[test]
fn edits_keep_the_nets() {
    let problem = crate::parse(MIXED).unwrap();
    let edited = |edit: Edit| problem.edited(&[edit]);
    let weigh = |u, v, weight| edited(Edit::Weigh { u, v, weight });
    let grown = edited(Edit::AddVertex { name: None }).unwrap();
    assert_eq!((&grown.graph.netlist, weights(&grown)), (&problem.graph.netlist, weights(&problem)));
    let without_a = edited(Edit::RemoveVertex { vertex: 0 }).unwrap();
    assert_eq!((without_a.graph.nets().len(), weights(&without_a)), (2, vec![1.0, 2.0]));
    let without_c = edited(Edit::RemoveVertex { vertex: 2 }).unwrap();
    assert_eq!((without_c.graph.nets().len(), weights(&without_c)), (1, vec![4.0]));

    assert_eq!(weights(&weigh(0, 2, 2.0).unwrap()), [3.5, 2.0, 0.5, 2.0]);
    assert_eq!(weights(&weigh(0, 1, 0.0).unwrap()), [0.5, 0.5, 0.5, 2.0]);
    assert_eq!(weigh(2, 3, 5.0).unwrap().graph.nets()[1].weight, 5.0);
    assert_eq!(weigh(2, 3, 0.0).unwrap().graph.nets().len(), 1);
    assert!(weigh(0, 2, 0.0).unwrap_err().to_string().contains("cannot weigh less"));
}

#[test]
fn a_pl_file_brings_its_placement_back() {
    for text in [MIXED.to_owned(), MIXED.replace("[3, 2]", "[5]").replace("[0, 0]", "[0]")] {
        let problem = crate::parse(&text).unwrap();
        let solution = testing::solve(&problem, Algorithm::Random, 1, 0);
        let written = bookshelf::placement(&problem, &solution).unwrap();
        assert!(written.starts_with("UCLA pl 1.0\n") && written.contains("a\t0\t0\t: N /FIXED\n"));
        let listing = read_listing(File { name: "", bytes: written.as_bytes() }).unwrap();
        assert_eq!(problem.placement_from(&listing.cells).unwrap(), solution.placement);
    }
    assert!(bookshelf::check(&crate::parse(&MIXED.replace("\"d\"", "\"d e\"")).unwrap()).is_err());
    assert!(bookshelf::check(&testing::example("cube")).is_err());
}
