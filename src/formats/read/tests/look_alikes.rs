//! Files that could pass for another graph than they hold.

use super::{assert_notice, assert_reads, assert_refuses, load, load_with, options, outline, read_with, said};
use crate::read::{Format, ReadOptions};

/// A table with commas, as it is saved with each separator, and with blank rows.
fn saved(text: &str) -> Vec<String> {
    let mut ways: Vec<String> = [",", ";", "\t", " ", "|"].map(|separator| text.replace(',', separator)).into();
    ways.push(text.replace('\n', "\r\n\r\n"));
    ways
}

#[test]
fn a_table_that_makes_no_sense_as_edges_needs_its_format_confirmed() {
    for table in [
        "1,0,1\n0,1,1\n1,1,0\n0,0,1\n1,0,0\n",
        "e1,e2,e3,e4\n1,0,1,0\n1,1,0,0\n0,1,1,1\n0,0,1,1\n1,0,0,1\n0,1,0,0\n",
        "1.0,0.0\n0.0,1.0\n1.0,1.0\n",
        "th,930\nhe,610\nin,585\ner,240\n",
        "Paar,Anzahl\nen,93\ner,61\nch,58\nde,24\n",
        "93,en\n61,er\n58,ch\n",
        "0.5,1.25\n3.5,2.75\n4.5,0.25\n",
        "4\n3,2,4,2\n0,3,0,4\n3,0,2,0\n0,2,0,4\n4,0,4,0\n",
        "0,2,5,2,0,3,5,3,0\n0,1,2,1,0,1,2,1,0\n",
        "ann,1,0,1\nbob,0,1,1\ncy,1,1,0\ndi,0,0,1\ned,1,0,0\n",
        "2,0,1,3\n1,4,0,0\n0,1,1,2\n0,0,3,1\n1,0,0,1\n0,2,0,0\n",
        "0,2,7\n2,0,3\n7,3,0\n0,1,2\n1,0,1\n2,1,0\n",
        "3,1,4,1,5,9\n2,6,5,3,5,8\n9,7,9,3,2,3\n",
    ] {
        for text in saved(table) {
            assert!(load(&text).is_err() && said(&text).contains("--format edgelist"), "{text}\n{}", said(&text));
        }
    }
    assert_eq!(read_with("1 2\n3 4\n5 6\n", "--format edgelist"), "1-2:1 3-4:1 5-6:1");
    assert_reads("from,to\n1,2\n3,4\n5,6\n", "1-2:1 3-4:1 5-6:1");
    assert_reads("a b\nc d\ne f\n", "a-b:1 c-d:1 e-f:1");
    assert_reads("ann 1\nann 2\nbob 3\n", "ann-1:1 ann-2:1 bob-3:1");
    assert_notice("ann 1\nbob 1\ncy 2\ndi 2\n", "may be counts");
}

#[test]
fn a_format_that_is_not_read_is_refused_by_name() {
    for (name, text, format) in [
        ("G.GWT", "0 2 map id\n1 2 0.5\n2 1 0.5\n", "GWT"),
        ("g.g6", "Dhc\n", "graph6"),
        ("", "DL\nN = 3\nDATA:\n1 2\n", "UCINET"),
        ("", "NodeDef>name\na\nedgedef>node1,node2\na,a\n", "GDF"),
        ("", "*Node data\nID\na\n*Tie data\nfrom to\na b\n", "VNA"),
        ("", "# made by hand\nLEDA.GRAPH\nvoid\n", "LEDA"),
        ("", "3\n1 1\n2\n2 2\n1 3\n3 1\n2\n", "GAL"),
        ("", "1 Old mill\n2 Farm\n#\n1 2 road\n", "TGF"),
        ("map.xml", "<?xml version='1.0'?><osm><node id='1'/></osm>", "OpenStreetMap"),
    ] {
        assert_refuses(name, text, 1, format);
    }
    assert_eq!(outline(&load_with("g.dl", "a b\n", &options("--format edgelist")).unwrap()), "a-b:1");
    assert_reads("1 2\n2 3\n3 1\n#\n1 3\n", "1-2:1 1-3:2 2-3:1");
}

#[test]
fn an_ending_beats_a_count_that_comes_true_by_chance() {
    // As many words as two 5×5 matrices have.
    let nets = format!("5 10\n{}", "1 2 3 4 5 6 7 8 9 10\n".repeat(5));
    assert_eq!(load_with("c.hgr", nets, &ReadOptions::default()).unwrap().format, Format::Hmetis);
}

#[test]
fn sif_is_read_as_specified() {
    let read = |text: &str| outline(&load_with("G.SIF", text, &ReadOptions::default()).unwrap());
    assert_eq!(read("lone one\nOld mill\tfeeds\tb\tc\n"), "Old mill-b:1 Old mill-c:1");
    assert_eq!(read("a pp b\na pp b\na pd b\n"), "a-b:2");
    assert_eq!(read("a 1 b\nb -1 c\n"), "a-b:1 b-c:1");
    assert_eq!(read("source\tinteraction\ttarget\na\tpp\tb\n"), "a-b:1");
    assert_refuses("g.sif", "a pp b\nb pp\n", 2, "no target");
    assert_reads("a 0.5 b\nb 2 c\nc 3 a\n", "a-b:0.5 a-c:3 b-c:2");
    let unnamed = "hub pp arm leg\narm pp leg\n";
    assert!(said(unnamed).contains("--format sif"));
    assert_eq!(read_with(unnamed, "--format sif"), "hub-arm:1 hub-leg:1 arm-leg:1");
}

#[test]
fn a_column_that_says_which_rows_are_edges_is_obeyed() {
    for table in [
        "Source,Target,Is_Edge\na,b,TRUE\na,c,FALSE\nb,c,TRUE\n",
        "connected,from,to\n1,a,b\n0,a,c\n1,b,c\n",
        "von,nach,benachbart\na,b,ja\na,c,nein\nb,c,Ja\n",
        "from,to,weight,linked\na,b,1,y\na,c,7,n\nb,c,1,y\n",
        "from,to,weight\na,b,yes\na,c,no\nb,c,yes\n",
        "a,b,yes\na,c,no\nb,c,yes\n",
        "de,à,porte\na,b,oui\na,c,non\na,d,non\nb,c,oui\nb,d,non\nc,d,non\n",
    ] {
        for text in saved(table) {
            assert_reads(&text, "a-b:1 b-c:1");
            assert_eq!(read_with(&text, "--unweighted"), "a-b:1 b-c:1");
        }
    }
    let toll = "from,to,toll\na,b,yes\nb,c,no\n";
    assert_reads(toll, "a-b:1 b-c:1");
    assert_notice(toll, "--columns 1,2,3 keeps only");
    assert_eq!(read_with(toll, "--columns 1,2,3"), "a-b:1");
    assert_reads("source,target,edge\na,b,0\nb,c,1\n", "a-b:1 b-c:1");
}

#[test]
fn a_column_that_is_not_used_is_named() {
    assert_notice("from,to,Kind,weight,Note\na,b,road,2,\n", "the columns \"Kind\" and \"Note\" are not used");
    assert_notice("a b 2 red\nb c 3 blue\n", "the column 4 is not used");
    assert_notice("a b {'weight': 2, 'km': 7}\n", "attribute \"km\" is not used");
    let chart = ",a,b,c,Remarks\na,0,1,2,by cart\nb,1,0,3,\nc,2,3,0,new\n";
    assert_reads(chart, "a-b:1 a-c:2 b-c:3");
    assert_notice(chart, "the column \"Remarks\" is not used");
    assert_eq!(load("from,to,weight\na,b,2\n").unwrap().notices, [""; 0]);
}

#[test]
fn times_are_no_weights() {
    for table in ["a,b,1325412000123\nb,c,1325415711456\n", "from,to,when\na,b,20240131\nb,c,20240229\n"] {
        for text in saved(table) {
            assert_reads(&text, "a-b:1 b-c:1");
            assert_notice(&text, "times or dates (--columns 1,2,3");
        }
    }
    assert_eq!(read_with("a b 1325412001\nb c 1325415711\n", "--columns 1,2,3"), "a-b:1325412001 b-c:1325415711");
    assert_reads("from,to,Year,km\na,b,1999,7\n", "a-b:7");
    assert_reads("a b 1000000000\nb c 2000000000\n", "a-b:1000000000 b-c:2000000000");
}

#[test]
fn quoted_text_is_a_name() {
    for text in saved("\"from\",\"to\"\n\"ZA\",\"NA\"\nNA,\"AO\"\n\"AO\",\" \"\n") {
        assert_reads(&text, "ZA-NA:1 AO- :1");
    }
    assert_reads("1,2\nNA,3\n2,NaN\n", "1-2:1");
    assert_notice("from,to\nZA,NA\n", "may mean a missing value");
    assert_reads("a,\",4\nb,a,2\n\",b,3\n", "a-\":4 a-b:2 \"-b:3");
    assert_reads("a\t\"b\t4\nb\ta\t2\nc\"\ta\t3\n", "a-\"b:4 a-b:2 a-c\":3");
    assert_reads("a\tb\t3\n\"\t\"\t4\na\t\"\t2\n", "a-b:3 a-\":2");
    assert_notice("Saw,drill\nsaw,lathe\n", "\"Saw\" and \"saw\" differ only in case");
}

#[test]
fn the_two_sides_of_a_two_mode_file_stay_apart() {
    assert_reads("%bip posweighted\n1\t1\t4\n2\t1\t5\n", "left 1-right 1:4 right 1-left 2:5");
}

#[test]
fn a_matrix_that_is_symmetric_to_rounding_is_symmetric() {
    assert_reads(",a,b,c\na,0,0.3,1e-17\nb,0.30000001,0,2\nc,-1e-17,2,0\n", "a-b:0.3 b-c:2");
    assert_reads("%%MatrixMarket matrix coordinate real general\n2 2 2\n1 2 0.3\n2 1 0.30000001\n", "1-2:0.3");
    assert_reads(",a,b\na,0,0.25\nb,0.2501,0\n", "a-b:0.5001");
    assert_reads(",a,b\na,0,9000001\nb,9000000,0\n", "a-b:18000001");
}
