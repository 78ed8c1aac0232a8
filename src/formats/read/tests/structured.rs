//! The corners of each format that has a grammar or a header of its own.

use super::{assert_notice, assert_reads, assert_refuses, load};
use pinlay_core::problem::{BoardChoice, Norm};

#[test]
fn dot_follows_graphviz() {
    assert_reads("digraph { a -> {b c} -> d; b -> a }", "a-b:2 a-c:1 b-d:1 c-d:1");
    assert_reads("strict graph { a -- b [weight=2]; b -- a [weight=3]; a -- b }", "a-b:3");
    assert_reads("graph { { edge [weight=5] a -- b } b -- c }", "a-b:5 b-c:1");
    assert_reads("graph { \"x\" + \"y\" -- \"q\\\"\\\nr\" [weight=1e-05] }", "xy-q\"r:0.00001");
    assert_reads("graph { inputscale=72; a [pos=\"144,72\", pin=true]; a -- b }", "a-b:1 a@2,1");
    assert_reads("graph { a [pos=\"(0.1, 0.2)\"]; a -- b }", "a-b:1");
    assert_refuses("", "graph {\na [pos=\"one,2!\"]\n}", 2, "not a number");
    assert_refuses("", "graph {\na -- b [weight=1,5]\n}", 2, "with a point");
    assert_refuses("", "graph {\na -- b\n", 2, "closing");
    assert_refuses("", "graph {\na -- \"b\n}\n", 2, "never closed");
    assert_refuses("", "graph { a }\ngraph { b }", 2, "one graph");
}

#[test]
fn gml_decodes_entities_and_checks_ids() {
    let pair = |a: &str, b: &str| {
        format!("graph [ node [ id 1 label \"{a}\" ] node [ id 2 label \"{b}\" ] edge [ source 1 target 2 ] ]")
    };
    assert_reads(&pair("R&D &amp; &uuml;&yuml;", "&#34;&#x41;&nothing;"), "R&D & üÿ-\"A&nothing;:1");
    assert_reads(&pair("same", "same"), "1-2:1");
    assert_refuses("", "graph [ node [ id 1 ]\nedge [ source 1 target 2 ] ]", 2, "unknown name");
    assert_refuses("", "graph [ node [ id 1 ]\nnode [ id 1 ] ]", 2, "twice");
    assert_refuses("", "graph [\nnode [ id 1", 2, "never closed");
}

#[test]
fn xml_takes_only_numbers_for_weights() {
    let graphml = |key: &str, value: &str| {
        format!(
            "<graphml>{key}<graph><node id='a'/><node id='b'/>\n<edge source='a' target='b'><data key='k'>{value}</data></edge></graph></graphml>"
        )
    };
    assert_reads(&graphml("<key id='k' for='edge' attr.name='value' attr.type='string'/>", "friend"), "a-b:1");
    assert_reads(&graphml("<key id='k' for='edge' attr.name='weight' attr.type='string'/>", " 3 "), "a-b:3");
    assert_reads(&graphml("<key id='k' for='node' attr.name='weight'/>", "3"), "a-b:3");
    assert_reads(&graphml("<key id='k' attr.name='weight'><default>4</default></key>", ""), "a-b:4");
    assert_refuses("", graphml("<key id='k' attr.name='weight'/>", "heavy"), 2, "not a number");
    assert_refuses("", "<graphml><graph>\n<hyperedge/></graph></graphml>", 2, "hyperedges");
    assert_refuses("", "<graphml><graph>\n</graphml>", 2, "malformed");
}

#[test]
fn json_ends_are_ids_or_positions() {
    assert_reads(r#"{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 0, "target": 1}]}"#, "a-b:1");
    assert_reads(r#"{"nodes": [{"id": 2}, {"id": 0}, {"id": 1}], "edges": [{"source": 0, "target": 1}]}"#, "0-1:1");
    assert_reads(
        r#"{"nodes": [{"id": [0, 0]}, {"id": [0, 1]}], "edges": [{"source": [0,0], "target": [0,1]}]}"#,
        "[0,0]-[0,1]:1",
    );
    let nodes = r#"[{"data": {"id": "2"}}, {"data": {"id": "0"}}, {"data": {"id": "1"}}]"#;
    assert_reads(
        &format!(r#"{{"elements": {{"nodes": {nodes}, "edges": [{{"data": {{"source": 0, "target": 1}}}}]}}}}"#),
        "0-1:1",
    );
}

#[test]
fn json_weights_are_found_where_libraries_put_them() {
    assert_reads(r#"{"edges": [{"source": "a", "target": "b", "attributes": {"weight": 3}}]}"#, "a-b:3");
    assert_reads(r#"[["a", "b", 2], ["b", "c", {"weight": 3}], ["c", "d"]]"#, "a-b:2 b-c:3 c-d:1");
    assert_reads(
        r#"{"nodes": [{"id": "a"}, {"id": "b"}], "adjacency": [[{"id": "b", "weight": 2}], [{"id": "a", "weight": 2}]]}"#,
        "a-b:2",
    );
    assert_notice(r#"{"nodes": [{"id": "a"}], "connections": []}"#, "no edges");
    assert_notice(r#"{"nodes": [{"id": "a", "fx": 1}], "links": []}"#, "left free");
    assert_refuses("", "{\"nodes\": [\"a\"],\n\"links\": [{\"source\": \"a\", \"target\": \"b\"}]}", 2, "unknown name");
    assert_refuses("", "{\"nodes\": [],\n\"links\": [,]}", 2, "malformed");
}

#[test]
fn a_problem_file_gives_its_board() {
    let draft =
        load(r#"{"pinlay": 1, "board": null, "norm": "l1", "edges": [["a", 7]], "blocked": [[1, -1]]}"#).unwrap().draft;
    assert_eq!((draft.board, draft.norm, draft.blocked), (BoardChoice::Unbounded, Norm::L1, vec![vec![1, -1]]));
    assert_refuses("", "{\n\"pinlay\": 2, \"edges\": []}", 2, "update pinlay");
    assert_refuses("", "{\"pinlay\": 1, \"edges\": [\n[\"a\"]]}", 2, "[from, to]");
}

#[test]
fn pajek_matrices_and_lists_count_a_symmetric_pair_once() {
    assert_reads("*Vertices 2\n*Matrix\n0 3\n3 0\n", "1-2:3");
    assert_reads("*Vertices 3\n*Edgeslist\n1 2 3\n2 1\n", "1-2:1 1-3:1");
    assert_reads("*Vertices 2\n*Arcs\n1 2\n2 1\n", "1-2:2");
    assert_reads("*Vertices 5 2\n*Matrix\n1 0 2\n0 3 0\n", "1-3:1 1-5:2 2-4:3");
    assert_refuses("", "*Vertices 2\n*Matrix\n0 3\n", 3, "ends after 2");
    assert_refuses("", "*Vertices 2\n*Edges\n1 2 NA\n", 3, "not a number");
    assert_refuses("", "*Vertices 2\n*Edges\n1 3\n", 3, "out of range");
}

#[test]
fn matrix_market_follows_its_banner() {
    let file = |kind: &str, rest: &str| format!("%%MatrixMarket matrix {kind}\n{rest}");
    assert_reads(&file("array real general", "2 2\n0\n3\n3\n0\n"), "1-2:3");
    assert_reads(&file("array real skew-symmetric", "3 3\n1\n0\n-2\n"), "1-2:1 2-3:2");
    assert_reads(&file("coordinate complex hermitian", "2 2 1\n2 1 3 -4\n"), "1-2:5");
    assert_reads(&file("coordinate real symmetric", "2 2 1\n2 1 1.5D+01\n"), "1-2:15");
    assert_reads(&file("coordinate real symmetric", "2 2 1\n2 1\n"), "1-2:1");
    assert_refuses("", file("coordinate real general", "3 3 2\n2 1 4\n3 1"), 4, "value is missing");
    assert_refuses("", file("coordinate real general", "2 2 1\n2 1 3 4\n"), 3, "more numbers");
    assert_refuses("", file("coordinate pattern general", "2 3 1\n1 2\n"), 2, "square");
    assert_refuses("", file("coordinate pattern general", "2 2 2\n1 2\n"), 2, "ends after 1");
}

#[test]
fn metis_is_told_from_edge_lists_by_its_symmetry() {
    assert_reads("3 1\n3\n\n1\n", "1-3:1");
    assert_reads("4 4\n2 4\n1 3\n2 4\n1 3\n", "1-2:1 1-4:1 2-3:1 3-4:1");
    assert_reads("4 5\n1 2 3\n2 3 4\n3 4\n1 4\n", "4-5:1 4-1:1 4-3:1 1-2:3 2-3:4");
    assert_refuses("g.graph", "3 1\n2\n3\n\n", 1, "only one of its ends");
    assert_refuses("g.graph", "a star of five points\n5 4\n2 3 4 5\n1\n1\n1\n1\n", 1, "the vertex count");
    assert_refuses("g.graph", "3 2\n2\n1\n", 1, "2 edges are announced");
}

#[test]
fn counted_formats_refuse_a_truncated_file() {
    assert_refuses("", "p edge 3 3\ne 1 2\n", 1, "ends after 1");
    assert_refuses("g.hgr", "2 3\n1 2 3\n", 1, "ends after 1");
    assert_refuses("", "NumNets : 2\nNetDegree : 2\na\nb\n", 1, "ends after 1");
    assert_refuses("", "NetDegree : 3\na\nb\n", 3, "inside a net");
    assert_refuses("q.dat", "2\n0 1\n1 0\n0 1\n", 1, "8 entries");
}

#[test]
fn qaplib_needs_a_grid() {
    let flows = "0 1 0 0\n1 0 0 0\n0 0 0 2\n0 0 2 0\n";
    let draft = load(format!("4\n{flows}0 1 1 2\n1 0 2 1\n1 2 0 1\n2 1 1 0\n")).unwrap().draft;
    assert_eq!((draft.board, draft.norm), (BoardChoice::Sides(vec![2, 2]), Norm::L1));
    assert_refuses("", format!("4\n{flows}{flows}"), 1, "neither matrix");
    assert_refuses("", format!("4\n{flows}0 1 4 9\n1 0 1 4\n4 1 0 1\n9 4 1 0\n"), 1, "squared");
}

#[test]
fn dot_takes_a_numeric_value_for_a_weight() {
    assert_reads("graph { a -- b [value=5]; b -- c [value=5, weight=2]; c -- d [value=friend] }", "a-b:5 b-c:2 c-d:1");
    assert_reads("strict graph { edge [value=4]; a -- b; b -- c [weight=2]; b -- c [value=9] }", "a-b:4 b-c:2");
}

#[test]
fn a_reopened_subgraph_keeps_its_own_defaults_and_inherits_the_rest() {
    assert_reads(
        "graph { subgraph s { edge [weight=5] } edge [weight=2] subgraph s { a -- b } b -- c }",
        "a-b:5 b-c:2",
    );
    assert_reads("graph { subgraph s { a -- b } edge [weight=2] subgraph s { b -- c } }", "a-b:1 b-c:2");
    assert_reads("graph { subgraph s { node [pin=true] } subgraph s { a [pos=\"1,2\"] } }", "a@1,2");
}

#[test]
fn graphvizs_points_keep_the_pins_distances() {
    let output = |nodes: &str| format!("graph {{ graph [bb=\"0,0,400,400\"]; node [pin=true]; {nodes} }}");
    assert_reads(&output(r#"a [pos="36,18"]; b [pos="108,162"]; c [pos="180,18"]"#), "a@0,0 b@1,2 c@2,0");
    assert_reads(&output(r#"a [pos="95,18"]; b [pos="27,18", pin=false]"#), "a@1,0");
    assert_reads(&output(r#"a [pos="144,72"]"#), "a@2,1");
    assert_notice(&output(r#"a [pos="27,18"]"#), "in points");
    assert_notice(&output(r#"a [pos="27,18", pin=false]"#), "1 position without pin=true");
}

#[test]
fn graphml_pins_follow_the_keys_defaults() {
    let graphml = |nodes: &str| {
        let keys = "<key id='p' for='node' attr.name='pinned'><default>1</default></key>
            <key id='x' for='node' attr.name='x'/><key id='y' for='node' attr.name='y'><default>0</default></key>";
        format!("<graphml>{keys}<graph>{nodes}</graph></graphml>")
    };
    assert_reads(&graphml("<node id='a'><data key='x'>3</data></node>"), "a@3,0");
    assert_reads(&graphml("<node id='a'><data key='x'>3</data><data key='p'>0</data></node>"), "");
    assert_notice(&graphml("<node id='a'><data key='y'>3</data></node>"), "left free");
}

#[test]
fn xgmml_has_its_attributes_in_att() {
    let text = "<graph><att name='name' value='net'/><node id='1' label='a'><graphics><att name='pinned' value='1'/>
        </graphics></node><node id='2' label='b'><att><graph><node xlink:href='#1'/></graph></att></node>
        <edge source='1' target='2'><att name='Weight' type='real' value='2.5'/></edge></graph>";
    assert_reads(text, "a-b:2.5");
    assert_notice(text, "1 group of nodes");
}

#[test]
fn pythons_constants_matter_only_where_a_number_is_needed() {
    let nodes = r#"[{"id": "a NaN", "size": -Infinity, "fx": NaN, "fy": NaN}, {"id": "b", "sizes": [Infinity]}]"#;
    assert_reads(&format!(r#"{{"nodes": {nodes}, "links": [{{"source": "a NaN", "target": "b"}}]}}"#), "a NaN-b:1");
    assert_refuses("", "{\"links\": [\n{\"source\": 1, \"target\": 2, \"weight\": NaN}]}", 2, "\"NaN\" is not finite");
}

#[test]
fn the_json_graph_format_is_read_in_each_of_its_forms() {
    let graph = r#"{"nodes": {"a": {}, "b": {}, "c": {}}, "hyperedges": [{"nodes": ["a", "b", "c"]}]}"#;
    assert_reads(&format!(r#"{{"graphs": [{graph}]}}"#), "a-b:0.5 a-c:0.5 b-c:0.5");
    assert_refuses("", format!("{{\"graphs\": [{graph},\n{graph}]}}"), 2, "second graph");
}

#[test]
fn json_lists_of_neighbours_are_edges() {
    assert_reads(r#"{"a": ["b", "c"], "b": ["a"], "c": []}"#, "a-b:1 a-c:1");
    assert_reads(r#"{"a": {"b": {"weight": 2}}, "b": {"a": {"weight": 2}, "c": 3}}"#, "a-b:2 b-c:3");
    assert_reads(r#"{"nodes": {"a": {"near": ["b"]}, "b": {}}}"#, "a-b:1");
    let records = r#"[{"id": 7, "name": "a", "tags": ["x"], "uses": ["b"]}, {"id": 8, "name": "b", "tags": ["y"]}]"#;
    assert_reads(records, "a-b:1");
    assert_notice(records, "\"uses\"");
    assert_reads(r#"[{"id": 0, "pos": [0, 1]}, {"id": 1, "pos": [1, 1]}]"#, "");
    assert_refuses("", r#"{"a": [0, 0], "b": [1, 0]}"#, 1, "holds no graph");
}

#[test]
fn the_order_of_an_objects_keys_decides_nothing() {
    assert_reads(r#"{"nodes": {"b": {}, "a": {}}, "edges": [{"source": "b", "target": "a"}]}"#, "a-b:1");
    assert_reads(r#"{"b": {"d": 1, "c": 1, "a": 1}, "a": {"b": 1}}"#, "a-b:1 b-c:1 b-d:1");
    assert_reads(r#"[{"id": "a", "y": ["c"], "x": ["b"]}, {"id": "b"}, {"id": "c"}]"#, "a-b:1");
}

#[test]
fn cytoscape_elements_are_told_apart_and_locked() {
    let nodes = r#"{"data": {"id": "a", "source": "survey"}, "position": {"x": 2, "y": 1}, "locked": true},
        {"group": "nodes", "data": {"id": "b", "source": "x", "target": "y"}, "position": {"x": 0, "y": 0}}"#;
    assert_reads(&format!(r#"[{nodes}, {{"data": {{"id": "e", "source": "a", "target": "b"}}}}]"#), "a-b:1 a@2,1");
    assert_notice(r#"[{"data": {"id": "a"}, "locked": true}]"#, "left free");
}

#[test]
fn what_is_passed_over_gets_a_notice() {
    assert_notice("graph { a -- b [label=5] }", "\"label\"");
    assert_notice("graph { a [pin=true]; a -- b }", "left free");
    assert_notice(
        "graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 cost 4 ] ]",
        "attribute \"cost\" is not used",
    );
    assert_notice(r#"{"links": [{"source": 1, "target": 2, "flow": 4}]}"#, "attribute \"flow\" is not used");
    let edge = "<edge source='a' target='b'><data key='k'>4</data></edge>";
    assert_notice(&format!("<graphml><key id='k' attr.name='trips'/><graph>{edge}</graph></graphml>"), "\"trips\"");
    assert_notice(r#"{"nodes": [{"id": "1"}, {"id": "0"}], "links": [{"source": 0, "target": 1}]}"#, "read as ids");
    assert_notice("*Vertices 2\n*Edges\n1 2\n*Partition p\n*Vertices 2\n1\n2\n", "2 lines");
    assert_notice("NetDegree : 2\na\na\nNetDegree : 2\na\nb\n", "1 net with fewer");
}

#[test]
fn the_order_of_the_pins_in_a_problem_file_changes_nothing() {
    let text = include_str!("../../../../tests/faults/pin-order.json");
    let problem = crate::parse(text).unwrap();
    let mut file: serde_json::Value = serde_json::from_str(text).unwrap();
    let pins = file.as_object_mut().unwrap().remove("pins").unwrap();
    let entries: Vec<String> = pins.as_object().unwrap().iter().map(|(name, at)| format!("{name:?}: {at}")).collect();
    for entries in [entries.clone(), entries.into_iter().rev().collect()] {
        let text = format!("{}, \"pins\": {{{}}}}}", file.to_string().trim_end_matches('}'), entries.join(", "));
        assert_eq!(crate::parse(&text).unwrap(), problem);
    }
}
