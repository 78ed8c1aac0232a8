//! Ids or labels as the names, and the other of the two as aliases.

use super::{assert_notice, load_with};
use crate::read::{Loaded, Names, ReadOptions};
use pinlay_core::paper::given::{Given, GivenSteps};
use pinlay_core::problem::{Cell, Edit, NamedCell, Overrides};

fn named(text: &str, names: Option<Names>) -> Loaded {
    load_with("", text, &ReadOptions { names, ..ReadOptions::default() }).unwrap()
}

/// A path whose ids are 0, 1, 2.
fn path(labels: [&str; 3]) -> String {
    let node = |id: usize| format!("<node id='{id}'><data key='k'>{}</data></node>", labels[id]);
    let edges = "<edge source='0' target='1'/><edge source='1' target='2'/>";
    let nodes: String = (0..3).map(node).collect();
    format!("<graphml><key id='k' for='node' attr.name='name'/><graph>{nodes}{edges}</graph></graphml>")
}

fn in_a_row(names: &[&str]) -> Vec<NamedCell> {
    names.iter().zip(0..).map(|(&name, x)| (name.to_owned(), vec![x, 0])).collect()
}

#[test]
fn every_format_names_by_labels_unless_asked_for_ids() {
    let texts = [
        "<graphml><key id='k' for='node' attr.name='label'/><graph><node id='1'><data key='k'>a</data></node></graph>
            </graphml>",
        "<graphml><graph><node id='1'><data key='d'><y:ShapeNode><y:NodeLabel/><y:NodeLabel>a<y:LabelModel/>
            </y:NodeLabel></y:ShapeNode></data></node></graph></graphml>",
        "<graph><node id='1'><att name='name' value='a'/></node></graph>",
        r#"{"elements": {"nodes": [{"data": {"id": "1", "name": "1", "label": "a"}}]}}"#,
        r#"{"graph": {"nodes": {"1": {"label": "a"}}}}"#,
        "graph { 1 [label=a] }",
        "graph [ node [ id 1 label \"a\" ] ]",
        "*Vertices 1\n1 \"a\"\n",
        "<gexf><graph><nodes><node id='1' label='a'/></nodes></graph></gexf>",
        "<graph><node id='1' label='a'/></graph>",
    ];
    for text in texts {
        for (names, name, alias) in [(None, "a", "1"), (Some(Names::Labels), "a", "1"), (Some(Names::Ids), "1", "a")] {
            let loaded = named(text, names);
            assert_eq!(loaded.draft.graph.names, [name], "{text}");
            assert_eq!(loaded.draft.graph.aliases, [alias], "{text}");
            assert!(!loaded.notices.iter().any(|notice| notice.contains("--names")), "{text}");
        }
    }
}

#[test]
fn labels_that_repeat_are_not_used() {
    let text = path(["a", "b", "a"]);
    assert_eq!(named(&text, Some(Names::Ids)).notices, [""; 0]);
    let loaded = named(&text, None);
    assert_eq!(loaded.draft.graph.names, ["0", "1", "2"]);
    assert!(loaded.notices[0].contains("repeat"));
}

#[test]
fn pins_placements_and_traces_may_use_ids_under_labels() {
    for labels in [["a", "b", "c"], ["1", "2", "3"]] {
        let draft = named(&path(labels), Some(Names::Labels)).draft;
        let pinned = |pins| Overrides { pins, board: "3x1".parse().ok(), ..Overrides::default() };
        let problem = draft.overridden(pinned(vec![(labels[0].to_owned(), vec![2, 0])]));
        let problem = problem.overridden(pinned(in_a_row(&["0"]))).build().unwrap();
        assert_eq!((problem.pins.len(), problem.pin_cell(0)), (1, Some(Cell::new(&[0, 0]))));
        for listed in [["0", "1", "2"], labels] {
            assert_eq!(problem.placement_from(&in_a_row(&listed)).unwrap(), [0, 1, 2].map(|x| Cell::new(&[x])));
            let given = Given { order: Some(vec![listed.map(String::from).into()]), ..Given::default() };
            assert_eq!(GivenSteps::new(&problem, &given).unwrap().orders, Some(vec![vec![0, 1, 2]]));
        }
        let edited = problem.edited(&[Edit::RemoveVertex { vertex: 1 }]).unwrap();
        assert_eq!(edited.graph.aliases, ["0", "2"]);
    }
}

#[test]
fn a_name_wins_over_another_vertexs_id() {
    let graph = named(&path(["1", "2", "3"]), Some(Names::Labels)).draft.graph;
    assert_eq!(graph.vertices_for(["1".to_owned()].iter())["1"], 0);
    assert_notice("graph [ node [ id 0 label \"1\" ] node [ id 1 label \"2\" ] ]", "--names ids");
}
