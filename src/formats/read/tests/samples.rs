//! One sample of each format, and the ways in which any text file may be saved.

use super::{gzip, load, load_with, outline};
use crate::read::{Format, ReadOptions};

const NAMED: &str = "a-é:1.5 é-c:2";
const PINNED: &str = "a-é:1.5 é-c:2 a@2,1";
const NUMBERED: &str = "1-2:1.5 2-3:2";

/// Each format, a file in it, and that file's outline.
pub const SAMPLES: [(Format, &str, &str); 22] = [
    (
        Format::Pinlay,
        r#"{"pinlay": 1, "dimension": 2, "board": [3, 2], "norm": "l1", "vertices": ["a", "é", "c"],
            "edges": [["a", "é", 1.5], ["é", "c", 2]], "pins": {"a": [2, 1]}, "blocked": [[0, 0]]}"#,
        PINNED,
    ),
    (Format::EdgeList, "# Nodes: 3\na é 1.5\né\tc {'colour': 'red', 'weight': 2}\n", NAMED),
    (Format::Csv, "Source,Target,Type,Weight\na,é,Undirected,1.5\n\"é\",c,Undirected,2\n", NAMED),
    (Format::Matrix, ";a;é;c\na;0;1,5;0\né;1,5;0;2\nc;;2;\n", NAMED),
    (Format::AdjacencyList, "# note\na é c\né a\nc\n", "a-é:1 a-c:1"),
    (Format::MultilineList, "a 1\né {'weight': 1.5}\né 1\nc {'weight': 2}\nc 0\n", NAMED),
    (Format::Lgl, "# a\né 1.5\n# é\nc 2\n", NAMED),
    (Format::Sif, "a pp é c\né\n", "a-é:1 a-c:1"),
    (
        Format::Dot,
        r#"/* sample */ strict graph "g" {
             a [pos="2,1!", label=<<b>A</b>>]; edge [weight=2]
             a:n -- "é" [weight=1.5] // ports do not matter
             subgraph s { é -- { c } } c [pos="0,0"]
           }"#,
        PINNED,
    ),
    (
        Format::GraphMl,
        r#"<?xml version="1.0"?>
           <graphml><key id="w" for="edge" attr.name="weight" attr.type="double"><default>2</default></key>
           <key id="x" for="node" attr.name="x"/><key id="y" for="node" attr.name="y"/><key id="p" for="node" attr.name="pinned"/>
           <graph><node id="a"><data key="y">1</data><data key="x">2</data><data key="p">true</data></node><node id="&#233;"/><node id="c"/>
           <edge source="a" target="é"><data key="w"><![CDATA[1.5]]></data></edge><edge source="é" target="c"/></graph></graphml>"#,
        PINNED,
    ),
    (
        Format::Gml,
        r#"Creator "test" graph [ edge [ source 1 target 2 weight 1.5 ]
           node [ id 1 label "a" graphics [ x 4 ] ] node [ id 2 label "&eacute;" ] node [ id 3 label "c" ]
           edge [ source 2 target 3 value 2 ] ]"#,
        NAMED,
    ),
    (
        Format::NodeLink,
        r#"{"nodes": [{"id": "a", "fx": 2, "fy": 1}, {"id": "\u00e9"}, {"id": "c"}],
            "links": [{"source": "a", "target": "é", "weight": 1.5}, {"source": "é", "target": "c", "value": 2}]}"#,
        PINNED,
    ),
    (
        Format::Cytoscape,
        r#"{"elements": [{"data": {"id": "a"}}, {"data": {"id": "é"}}, {"data": {"source": "a", "target": "é", "weight": 1.5}},
            {"data": {"id": "c"}}, {"data": {"id": "e", "source": "é", "target": "c", "weight": 2}}]}"#,
        NAMED,
    ),
    (
        Format::Gexf,
        r#"<gexf><graph><attributes class="edge"><attribute id="0" title="Weight" type="float"/></attributes>
           <nodes><node id="0" label="a"/><node id="1" label="é"/><node id="2" label="c"/></nodes>
           <edges><edge source="0" target="1" weight="1.5"/>
           <edge source="1" target="2"><attvalues><attvalue for="0" value="2"/></attvalues></edge></edges></graph></gexf>"#,
        NAMED,
    ),
    (
        Format::Xgmml,
        r#"<graph><node id="1" label="a"/><node id="2" label="é"/><node id="3" label="c"/>
           <edge source="1" target="2" weight="1.5"/>
           <edge source="2" target="3"><att name="weight" type="real" value="2"/></edge></graph>"#,
        NAMED,
    ),
    (Format::Pajek, "*Vertices 3\n1 \"a\" 0.1 0.2\n2 é\n3 \"c\"\n*Arcs\n1 2 1.5\n2 3 c Blue\n*Edgeslist\n3 2\n", NAMED),
    (
        Format::MatrixMarket,
        "%%MatrixMarket matrix coordinate real general\n% note\n3 3 4\n1 2 1.5\n2 1 1.5\n3 2 -2\n3 3 7\n",
        NUMBERED,
    ),
    (Format::Metis, "% note\n3 2 011\n9 2 3\n9 1 3 3 2\n9 2 2\n", "1-2:3 2-3:2"),
    (Format::Dimacs, "c note\np edge 3 2\ne 1 2 1.5\ne 2 3 2\n", NUMBERED),
    (Format::Qaplib, "3\n\n0 1 2\n1 0 1\n2 1 0\n\n0 5 0\n5 0 2\n0 2 0\n", "1-2:5 2-3:2"),
    (Format::Hmetis, "2 4 1\n3 1 2 3\n2 3 4\n", "1-2:1.5 1-3:1.5 2-3:1.5 3-4:2"),
    (
        Format::Bookshelf,
        "UCLA nets 1.0\nNumNets : 1\nNetDegree : 3 n0\n a I : 0 0\n é O\n c B\n",
        "a-é:0.5 a-c:0.5 é-c:0.5",
    ),
];

/// Only SIF needs its ending to be known.
fn name_for(format: Format) -> &'static str {
    if format == Format::Sif { "g.sif" } else { "" }
}

#[test]
fn each_format_is_told_by_its_content_and_can_be_chosen() {
    assert_eq!(SAMPLES.map(|sample| sample.0), Format::ALL);
    for (format, text, expected) in SAMPLES {
        for chosen in [None, Some(format)] {
            let loaded =
                load_with(name_for(format), text, &ReadOptions { format: chosen, ..ReadOptions::default() }).unwrap();
            assert_eq!((loaded.format, outline(&loaded).as_str()), (format, expected));
        }
    }
}

#[test]
fn encodings_line_endings_and_gzip_change_nothing() {
    for (format, text, expected) in SAMPLES {
        let marked = format!("\u{feff}{text}");
        let saved: [Vec<u8>; 9] = [
            text.replace('\n', "\r\n").into(),
            text.replace('\n', "\r").into(),
            text.replace('\n', " \n\n").into(),
            text.trim_end().into(),
            marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            text.chars().map(|letter| letter as u8).collect(),
            gzip(marked.as_bytes()),
            marked.into(),
        ];
        for (way, bytes) in saved.iter().enumerate() {
            assert_eq!(
                load_with(name_for(format), bytes, &ReadOptions::default()).map(|loaded| outline(&loaded)),
                Ok(expected.to_owned()),
                "{format:?}, way {way}"
            );
        }
    }
}

#[test]
fn text_that_cannot_be_decoded_is_refused_with_the_cause() {
    for (_, text, _) in SAMPLES {
        let unmarked: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        assert!(load(&unmarked).is_err_and(|error| error.to_string().contains("without a byte-order mark")));
    }
    for (bytes, message) in [
        (&b"\xff\xfea\0 \0b"[..], "line 1: the file starts as UTF-16LE text, but is damaged"),
        (b"\xef\xbb\xbfa b\nb \xe9\n", "line 2: the file starts as UTF-8 text, but is damaged"),
    ] {
        assert_eq!(load(bytes).err().unwrap().to_string(), message);
    }
}

#[test]
fn unweighted_ignores_even_bad_weights() {
    let options = ReadOptions { unweighted: true, ..ReadOptions::default() };
    for text in [
        "a b -2",
        "graph { a -- b [weight=heavy] }",
        "graph [ node [ id a ] node [ id b ] edge [ source a target b weight -1 ] ]",
    ] {
        assert!(load(text).is_err_and(|error| error.to_string().contains("the weight")), "{text}");
        assert_eq!(outline(&load_with("", text, &options).unwrap()), "a-b:1");
    }
}
