//! Tables of pins and of vertices, beside a graph and alone.

use super::super::{File, Loaded, ReadOptions, read_together};
use super::outline;
use pinlay_core::error::Result;

const EDGES: (&str, &str) = ("edges.csv", "Source,Target\na,b\nb,c\n");

fn open(files: &[(&str, &str)]) -> Result<Loaded> {
    let files: Vec<File> = files.iter().map(|(name, text)| File { name, bytes: text.as_bytes() }).collect();
    read_together(&files, &ReadOptions::default()).map(|(_, loaded)| loaded)
}

fn refusal(files: &[(&str, &str)]) -> String {
    open(files).map(|loaded| outline(&loaded)).unwrap_err().to_string()
}

#[test]
fn a_table_of_pins_pins_the_graph_in_either_order() {
    let tables = [
        ("p.csv", "name,x,y\na,3,4\n"),
        ("p.csv", "Floor plan\n\nY;X;Machine\n4;3;a\n"),
        ("p.csv", "name,x,y\na,3,4\nb,,\n"),
        ("p.csv", "\"name\",\"x\",\"y\",\"pinned\"\n\"a\",3,4,1\n\"b\",0,0,0\n"),
        ("pins.txt", "a 3 4\n"),
        ("where.csv", "a,3,4\n"),
    ];
    for table in tables {
        for files in [[EDGES, table], [table, EDGES]] {
            assert_eq!(open(&files).map(|loaded| outline(&loaded)), Ok("a-b:1 b-c:1 a@3,4".into()), "{table:?}");
        }
    }
    assert!(refusal(&[EDGES, ("p.csv", "name,x,y\na,0,0\nq,1,1\n")]).starts_with("p.csv, line 3: unknown name"));
    assert!(refusal(&[EDGES, ("p.csv", "name,x,y\na,0.5,0\n")]).contains("not a whole number"));
}

#[test]
fn a_table_of_vertices_adds_lone_vertices_labels_and_pins() {
    let loaded = open(&[("n.csv", "Id,Label,x,y\na,Saw,1,2\nb,Drill,,\nc,Lathe,,\nd,Store,,\n"), EDGES]).unwrap();
    assert_eq!(loaded.draft.graph.names, ["Saw", "Drill", "Lathe", "Store"]);
    assert_eq!(outline(&loaded), "Saw-Drill:1 Drill-Lathe:1 Saw@1,2");

    let loaded = open(&[("p.csv", "name,x,y\nb,0,1\n"), ("n.csv", "id,label\nb,Drill\n"), EDGES]).unwrap();
    assert_eq!(outline(&loaded), "a-Drill:1 Drill-c:1 Drill@0,1");

    for table in ["a\nd\n", "name,team\na,red\nd,blue\n", "name,x,y,team\na,0.31,7.5,red\nd,1,2,blue\n"] {
        let loaded = open(&[("people.csv", table), EDGES]).unwrap();
        assert_eq!((loaded.draft.graph.order(), loaded.draft.pins.len()), (4, 0), "{table}");
    }
}

#[test]
fn a_second_graph_is_left_out_with_a_notice() {
    let loaded = open(&[("more.txt", "c a 2\n"), EDGES]).unwrap();
    assert_eq!(outline(&loaded), "a-b:1 b-c:1");
    assert!(loaded.notices.iter().any(|notice| notice.starts_with("more.txt: left out")));
}

#[test]
fn alone_only_a_table_of_edges_is_a_graph() {
    assert!(refusal(&[("p.csv", "name,x,y\na,0,0\nb,1,0\n")]).contains("a table of pins"));
    assert!(refusal(&[("n.csv", "Id,Label\n1,Saw\n2,Drill\n")]).contains("a table of vertices"));
    let graphs = [
        ("pins.csv", "name,parent,weight\na,b,2\n", "a-b:2"),
        ("g.csv", "source,target,weight,x,y\na,b,3,1,2\n", "a-b:3"),
        ("g.csv", "node,x,y\nx,0,2\ny,2,0\n", "x-y:2"),
        ("g.csv", "x,y,weight\n1,2,5\n", "1-2:5"),
    ];
    for (name, text, expected) in graphs {
        assert_eq!(open(&[(name, text)]).map(|loaded| outline(&loaded)), Ok(expected.into()), "{text}");
    }
}
