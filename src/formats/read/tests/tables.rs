//! Edge tables, matrices and tables of pins, as people and programs save them.

use super::{assert_notice, assert_reads, assert_refuses, load_with, outline};
use crate::read::{Decimal, File, Format, ReadOptions, read_listing};

#[test]
fn an_edge_table_reads_the_same_however_it_is_saved() {
    for text in [
        "source,target,weight\nAnn Lee,b,1.5\nb,c,2000\n",
        "SOURCE;TARGET;WEIGHT\nAnn Lee;b;1,5\nb;c;2.000\n",
        "Weight (kg)\tTo\tFrom\n1.5\tb\tAnn Lee\n2e3\tc\tb\n",
        "Our network\n\nsource,target,weight,,\n,,,,\nAnn Lee,b,1.5,,\n\nb,c,\"2,000\",,\n",
        "\"source\", \"target\", \"weight\"\n\"Ann Lee\", \"b\", \"1.5\"\n b , c , 2000\n",
        "sep=|\nsource|target|weight\nAnn Lee|b|1.5\nsource|target|weight\nb|c|2000\n",
        ",source,target,weight\n0,Ann Lee,b,1.5\n1,b,c,2000\n",
        "who,whom,letters\nAnn Lee,b,1.5\nb,c,2000\n",
        "#made in May, by \"script\nAnn Lee,b,1.5\nb,c,2000\n",
        "# a 5\" disk,\"old\nAnn Lee,b,1.5\nb,c,2000\n",
        "\"Ann Lee\" b 1.5 # a remark\nb c 2000\n",
    ] {
        assert_reads(text, "Ann Lee-b:1.5 b-c:2000");
    }
}

#[test]
fn names_stay_as_written() {
    assert_reads("01 1\n1 1.0\n", "01-1:1 1-1.0:1");
    assert_reads("#rust,#wasm\n#wasm,#web\n", "#rust-#wasm:1 #wasm-#web:1");
    assert_reads("source,target\n\"a,\"\"b\"\"\",\"two\nlines\"\n", "a,\"b\"-two\nlines:1");
    assert_reads("2 0\n", "2-0:1");
}

#[test]
fn tabs_and_spaces_may_mix() {
    assert_reads("1 2\n2\t3\n", "1-2:1 2-3:1");
    assert_reads("a\tb\nb c\n", "a-b:1 b-c:1");
    assert_reads("Table 1\n1\t2\n2\t3\n", "1-2:1 2-3:1");
}

#[test]
fn networkx_tuples_and_dictionaries_are_read() {
    assert_reads("(0, 0) (0, 1) {}\n(0, 1) ((1, 1), 2) {'weight': 3}\n", "(0, 0)-(0, 1):1 (0, 1)-((1, 1), 2):3");
    assert_reads("(0, 0) (0, 1)\n", "(0, 0)-(0, 1):1");
    assert_reads("a b {'note': 'x, weight: 9', 'inner': {'weight': 8}, 'weight': np.float64(2.5)}\n", "a-b:2.5");
    assert_reads("a,b,{'colour': 'red', 'weight': 2, 'age': 7}\n", "a-b:2");
    assert_reads("a b {weight: 2}\n", "a-b:2");
    assert_refuses("", "a b {}\nRoute 66 7 {'weight': 2}\n", 2, "more than two names");
}

#[test]
fn guesses_and_changes_are_reported() {
    assert_notice("a b\nb a\n", "merged");
    assert_notice("a a\na b\n", "loop");
    assert_notice("a b 2\nb c\n", "without a weight");
    assert_notice("from;to;weight\na;b;1.250\n", "--decimal comma");
    assert_notice("3 2\n1 2\n2 3\n", "--header yes");
    assert_notice("2 4\n1 2 3\n3 4\n", "--format hmetis");
}

#[test]
fn an_ambiguous_table_names_the_option_that_settles_it() {
    let settled = |text: &str, options: ReadOptions| outline(&load_with("", text, &options).unwrap());
    let text = "from;to;weight\na;b;1,250\n";
    assert_refuses("", text, 2, "--decimal");
    assert_eq!(settled(text, ReadOptions { decimal: Some(Decimal::Comma), ..ReadOptions::default() }), "a-b:1.25");
    assert_eq!(settled(text, ReadOptions { decimal: Some(Decimal::Point), ..ReadOptions::default() }), "a-b:1250");
    let text = "from,to,tolls,miles\na,b,1999,7\n";
    assert_refuses("", text, 1, "--columns");
    assert_eq!(
        settled(
            text,
            ReadOptions { columns: Some(["1", "To", "miles"].map(String::from).into()), ..ReadOptions::default() }
        ),
        "a-b:7"
    );
    assert_eq!(settled("x y\na b\n", ReadOptions { header: Some(true), ..ReadOptions::default() }), "a-b:1");
}

#[test]
fn a_faulty_table_is_refused_at_its_line() {
    assert_refuses("", " \n", 1, "empty");
    assert_refuses("", "source,target\n", 1, "no vertices");
    assert_refuses("", "a b 1\n\nb c NaN\n", 3, "not finite");
    assert_refuses("", "source,target,weight\r\na,b,1\r\n,c,1\r\n", 3, "no source");
    assert_refuses("", "ash\nelm\n", 1, "two vertices");
    assert_refuses("", "source,target,weight\na,b,1,5\n", 2, "4 fields");
    assert_refuses("", "source,target\na,\"b\nc,d\n", 2, "never closed");
    assert_refuses("", "source,target\na,\"b\nc,\"d\ne,f\n", 2, "never closed");
    assert_refuses("", "target,weight\na,1\nb,2\n", 1, "only one column");
    assert_refuses("", "\t2\n2\t3\n3\t4\n", 1, "two vertices");
    assert_refuses("", "a b\nc\0d\n", 2, "binary");
}

#[test]
fn a_matrix_reads_the_same_however_it_is_saved() {
    for text in [
        "name,a,b,c\na,0,1.5,0\nb,1.5,0,2\nc,0,2,0\n",
        "Flows\n,a,b,c\nc,,,\na,-,1.5,\nb,,-,2\n",
        "\"a\" \"b\" \"c\"\n\"a\" 0 1.5 0\n\"b\" 1.5 0 2\n\"c\" 0 2 0\n",
        ",a,b,c\nA,0,1.5,0\nB,1.5,0,2\nC,0,2,0\n",
    ] {
        assert_reads(text, "a-b:1.5 b-c:2");
    }
}

#[test]
fn a_matrix_never_passes_for_edges() {
    assert_reads("0 1 0 0\n1 0 2 0\n0 2 0 3\n0 0 3 0\n", "1-2:1 2-3:2 3-4:3");
    assert_reads("0.0e+00,1.5e+00,0\n1.5e+00,0,2\n0,2,0\n", "1-2:1.5 2-3:2");
    assert_reads("1 2 5\n2 3 6\n3 1 7\n", "1-2:5 1-3:7 2-3:6");
    let chosen = ReadOptions { format: Some(Format::Matrix), ..ReadOptions::default() };
    assert_eq!(outline(&load_with("", "0 4\n4 0\n", &chosen).unwrap()), "1-2:4");
    assert_reads("0 5 7 8 9\n5 0 0 0 0\n7 0 0 0 0\n8 0 0 0 0\n9 0 0 0 0\n", "1-2:5 1-3:7 1-4:8 1-5:9");
    assert_refuses("", "name,a,b,c\na,0,1,2\nb,1,0,0\nb,1,0,0\n", 4, "two rows");
    assert_refuses("", ",a,b,c\n,-,-,-\na,0,1,2\nb,1,0,0\nc,2,0,0\n", 2, "no label");
    assert_refuses("", "c,b,a,\n2,1,0,a\n0,0,1,b\n0,0,2,c\n", 4, "two rows");
    assert_refuses("", ",a,b\na,0,some\nb,1,0\n", 2, "not a number");
}

#[test]
fn pins_read_the_same_however_they_are_saved() {
    let read = |text: &str| read_listing(File { name: "", bytes: text.as_bytes() }).map(|layout| layout.cells);
    for text in [
        "a,2,1\nb,0,-3\n",
        "a 2 1\nb 0 -3\n",
        "Pins\n\nY;Name;X;Note\n1,0;a;2,0;left\n-3;b;0;\n",
        "vertex\trow\tcolumn\na\t1\t2\nb\t-3\t0\n",
        r#"{"a": [2, 1], "b": [0, -3]}"#,
        r#"{"cost": 1, "placement": {"a": [2, 1], "b": [0, -3]}}"#,
    ] {
        assert_eq!(read(text), Ok(vec![("a".to_owned(), vec![2, 1]), ("b".to_owned(), vec![0, -3])]), "{text}");
    }
    for (text, cause) in [
        ("name,x,y\na,1.5,0\n", "not a whole number"),
        ("name;x;y\na;1.000;0\n", "may mean"),
        ("a,1,1\nb\n", "no coordinates"),
    ] {
        assert!(read(text).is_err_and(|error| error.line() == Some(2) && error.to_string().contains(cause)), "{text}");
    }
}

#[test]
fn names_that_share_a_number_stay_apart() {
    assert_reads("n1 n01\n1 n\nn1 m1\n1 n1\n", "n1-n01:1 n1-1:1 n1-m1:1 1-n:1");
}
