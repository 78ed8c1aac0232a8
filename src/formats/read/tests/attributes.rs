//! Attributes of vertices and edges: those that are obeyed, chosen, or named as not used.

use super::samples::SAMPLES;
use super::{assert_notice, assert_reads, load_with, options, read_with, said};

/// One edge with a weight of 2 and a cost of 7, from a vertex that has a size.
const COSTS: [&str; 5] = [
    "graph { a [size=3]; a -- b [weight=2, cost=7] }",
    "graph [ node [ id a size 3 ] node [ id b ] edge [ source a target b weight 2 cost 7 ] ]",
    r#"{"nodes": [{"id": "a", "size": 3}, {"id": "b"}], "links": [{"source": "a", "target": "b", "weight": 2, "cost": 7}]}"#,
    "<graphml><key id='c' for='edge' attr.name='cost'/><graph><node id='a'><data key='size'>3</data></node>
     <node id='b'/><edge source='a' target='b'><data key='weight'>2</data><data key='c'>7</data></edge></graph></graphml>",
    "<gexf><graph><nodes><node id='a'><viz:size value='3'/></node><node id='b'/></nodes>
     <edge source='a' target='b' weight='2'><attvalue for='cost' value='7'/></edge></graph></gexf>",
];

#[test]
fn an_attribute_is_named_unless_it_is_used() {
    for text in COSTS {
        assert_reads(text, "a-b:2");
        assert_notice(text, "the edges' attribute \"cost\" is not used");
        assert_notice(text, "\"size\" is not used; pinlay does not model the sizes");
        assert_eq!(read_with(text, "--columns ,,cost"), "a-b:7");
    }
    assert_notice("graph { a -- b [km=3] }", "--columns ,,km");
}

#[test]
fn a_choice_of_columns_is_never_ignored() {
    for (format, text, _) in SAMPLES {
        for flags in ["--columns ,,nowhere", "--columns 8,9", "--columns ,,9"] {
            let options = crate::read::ReadOptions { format: Some(format), ..options(flags) };
            assert!(load_with("", text, &options).is_err(), "{format:?} {flags}");
        }
    }
}

#[test]
fn a_vertex_that_is_marked_as_fixed_is_pinned() {
    for text in [
        r#"{"nodes": [{"id": "a", "x": 2, "y": 1, "fixed": 1}, {"id": "b", "x": 0, "y": 0}], "links": [["a", "b"]]}"#,
        r#"{"nodes": [{"key": "a", "attributes": {"x": 2, "y": 1, "Pinned": true}}, "b"], "edges": [["a", "b"]]}"#,
        "graph [ node [ id a x 2 y 1 fixed 1 ] node [ id b ] edge [ source a target b ] ]",
        "<graphml><graph><node id='a'><data key='x'>2</data><data key='y'>1</data><data key='fixed'>True</data></node>
         <edge source='a' target='b'/></graph></graphml>",
    ] {
        assert_reads(text, "a-b:1 a@2,1");
    }
    assert_notice(
        r#"{"nodes": [{"id": "a", "x": 2, "y": 1, "fixed": {"x": true, "y": false}}], "links": []}"#,
        "left free",
    );
}

#[test]
fn what_is_not_modelled_is_said() {
    assert_notice("2 1 10\n4 2\n5 1\n", "does not model the sizes");
    assert_notice("p edge 2 1\nn 1 5\ne 1 2\n", "does not model the sizes");
    assert_notice("1 4 10\n1 2 3 4\n5\n5\n6\n7\n", "does not model the sizes");
    for text in ["a;b;-0,5\n", "from,to,rating\na,b,-4\n", "graph { a -- b [weight=-1] }"] {
        assert!(said(text).contains("does not model negative weights"), "{text}");
        let notices = load_with("", text, &options("--unweighted")).unwrap().notices;
        assert!(notices.iter().any(|notice| notice.contains("negative")), "{text}");
    }
}
