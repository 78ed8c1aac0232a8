//! Titles, headers, row labels, margins and comments, and the advice that is given about them.

use super::{assert_notice, assert_reads, assert_refuses, load, read_with, said};
use pinlay_core::random::{Random, Stream};

#[test]
fn a_from_to_chart_reads_the_same_however_it_is_kept() {
    for text in [
        "From/To,a,b,c\na,X,6,2\nb,6,X,\nc,1,4,X\n",
        "Trips;;;\n;;;\n;a;b;c;Total out\na;—;6;2;8\nb;6;—;-;6\nc;1;4;—;5\nTotal in;7;10;2;19\n",
        ",a,b,c,Out\na,,6,2,8\nb,6,,,6\nc,1,4,,5\nIn,7,10,2,\n",
        ",a,b,c,\na,,6,2,8\nb,6,,,6\nc,1,4,,5\n,7,10,2,19\n",
        ",Total,a,b,c\nTotal,19,7,10,2\na,8,,6,2\nb,6,6,,\nc,5,1,4,\n",
        "source,a,b,c,All\na,0,6,2,8\nb,6,0,0,6\nc,1,4,0,5\nAll,7,10,2,19\n",
        ",,To,,\n,,a,b,c\nFrom,a,0,6,2\n,b,6,0,0\n,c,1,4,0\n\nWeek,12\nCounted by hand\n",
        "to,a,b,c\nfrom,,,\na,NA,6,2\nb,6,NA,NA\nc,1,4,NA\n",
        ",a,b,c,Total,Share\na,0,6,2,8,42%\nb,6,0,0,5,32%\nc,1,4,0,5,26%\nTotal,7,10,2,\n",
        "a,b,c\n0,6,2\n6,0,0\n1,4,0\n",
        "# a,b,c\n0,6,2\n6,0,0\n1,4,0\n",
        "a,b,c,Total\n0,6,2,8\n6,0,0,6\n1,4,0,5\n7,10,2,19\n",
        "a,-,6,2\nb,6,-,0\nc,1,4,-\n",
        ",1,2,3\na,-,6,2\nb,6,-,0\nc,1,4,-\n",
        ",a,b,c\n0,0,6,2\n1,6,0,0\n2,1,4,0\n",
        "a b c\na x 6 2\nb 6 x 0\nc 1 4 x\n",
    ] {
        assert_reads(text, "a-b:12 a-c:3 b-c:4");
        assert_notice(text, "both directions");
        assert_eq!(read_with(text, "--format matrix"), "a-b:12 a-c:3 b-c:4", "{text}");
    }
}

#[test]
fn a_charts_rows_and_columns_may_differ() {
    assert_reads(",b,c\na,1,2\nb,,3\n", "b-c:3 b-a:1 c-a:2");
    assert_reads(",p,q\na,1,2\nb,,3\n", "p-a:1 q-a:2 q-b:3");
    assert_notice("name,a,b,c\na,0,1,2\nb,1,0,0\n", "\"c\" has a column but no row");
    assert_reads(",X1st.floor,a.b\n1st floor,0,2\na-b,2,0\n", "1st floor-a-b:2");
}

#[test]
fn a_vertex_is_no_margin() {
    assert_reads(",a,b,Total\na,0,1,5\nb,1,0,7\nTotal,5,7,0\n", "a-b:1 a-Total:5 b-Total:7");
    assert_reads(",a,b,c,d\na,,1,1,2\nb,1,,1,2\nc,1,1,,2\nd,2,2,2,\n", "a-b:1 a-c:1 a-d:2 b-c:1 b-d:2 c-d:2");
    assert_reads("from,to,weight\na,b,1\nb,Total,2\n", "a-b:1 b-Total:2");
}

#[test]
fn headers_and_row_labels_are_no_edges() {
    for text in [
        "0,1,2\n7,8,5.0\n8,9,3.0\n",
        ",0,1,2\n0,7,8,5\n1,8,9,3\n",
        ",Unnamed: 0,source,target,weight\n0,0,7,8,5\n1,1,8,9,3\n",
        "\"V1\" \"V2\" \"V3\"\n\"1\" 7 8 5\n\"2\" 8 9 3\n",
        "\"from\"\t\"to\"\t\"weight\"\n\"4\"\t7\t8\t5\n\"9\"\t8\t9\t3\n",
        "# by script\n# weight source target\n5 7 8\n3 8 9\n",
        "# made in May, by me, at home\n# p,q,r\n7,8,5\n8,9,3\n",
        "#,from,to,km\n1,7,8,5\n2,8,9,3\n",
        "id,p,q,km\n1,7,8,5\n2,8,9,3\n",
        "from,to,km\n7,8,5\n8,9,3\nTotal,,8\n\nSource: our survey\n",
    ] {
        assert_reads(text, "7-8:5 8-9:3");
    }
    for text in ["0,a,b,5\n1,b,c,3\n", "km,p,q\n5,a,b\n3,b,c\n", "p q km\na b 5\nb c 3\n"] {
        assert_reads(text, "a-b:5 b-c:3");
    }
    assert_reads("0,1\n0,1\n0,2\n1,2\n", "0-1:1 0-2:1 1-2:1");
    assert_reads("0,1,2\n1,2,3\n", "0-1:2 1-2:3");
    assert_reads("V1,V2\nV2,V3\n", "V1-V2:1 V2-V3:1");
}

#[test]
fn a_marked_line_is_a_row_only_if_it_has_the_columns() {
    assert_reads("# of a,b,2\n# a note\nb,c,3\n% more, and more\n# one, two, three\n", "# of a-b:2 b-c:3");
    assert_reads("a,b,2\n# a 5,\"old\nb,c,3\n", "a-b:2 b-c:3");
    assert_reads("a b 2\n#b c 3\n", "a-b:2");
    assert_reads("a #b 2\n#b c 3\n", "a-#b:2 #b-c:3");
}

#[test]
fn adjacency_lists_are_told_from_edges() {
    for text in [
        "1 2 3\n2 3\n3\n",
        "1 2 3\n2 1 3\n3 1 2\n4\n",
        "1: 2 3\n2: 3\n",
        "#x.py\n# GMT Thu\n# \n1 2 3\n2 1 3\n3 1 2\n",
        "1 2\n2 {}\n3 {}\n2 1\n3 {'weight': 1}\n3 0\n",
        "# 1\n2\n3\n# 2\n3\n",
        "# part\n1 2\n1 3\n# rest\n2 3\n",
    ] {
        assert_reads(text, "1-2:1 1-3:1 2-3:1");
    }
    assert_reads("node,neighbours\na,b,c\nb,c\nc\n", "a-b:1 a-c:1 b-c:1");
    assert_reads("a,b,c\nb,c\n", "a-b:1 a-c:1 b-c:1");
    assert_reads("1 2 3\n2 3\n", "1-2:3 2-3:1");
    assert_refuses("", "a 2\nb {}\n", 1, "ends after 1 neighbour");
    assert_refuses("g.lgl", "# a\nb 1 2\n", 2, "LGL");
}

#[test]
fn whatever_is_left_out_is_reported() {
    for (text, notice) in [
        ("# one\na b\n% two\n", "2 comment lines (from line 1)"),
        ("```csv\na,b\n```\n", "2 comment lines"),
        ("a,b\n# one\n", "1 comment line (line 2)"),
        ("Roads\nfrom,to\na,b\n", "1 title row (line 1)"),
        ("from,to,km\na,b,1\n,,1\n", "1 total row (line 3)"),
        ("from,to\na,b\n\nAs of last May\n", "1 footnote (line 4)"),
        ("from,to\na,b\nfrom,to\n", "1 repeated header (line 3)"),
        ("a b\nc\n", "1 row (line 2) with one end missing"),
        (",a,b,Sum\na,0,1,1\nb,1,0,1\n", "the column \"Sum\" skipped"),
        ("from,to\na,\n", "no edges"),
        ("graph { a }", "no edges"),
    ] {
        assert_notice(text, notice);
    }
}

#[test]
fn advice_that_is_followed_gives_the_right_graph() {
    for (text, flags, expected) in [
        ("a,b,road\nb,c,rail\n", "--unweighted", "a-b:1 b-c:1"),
        ("a,b,road,4\nb,c,rail,5\n", "--columns 1,2,4", "a-b:4 b-c:5"),
        ("from,to,tolls,km\na,b,1999,7\n", "--columns 1,2,4", "a-b:7"),
        ("1 7 8 5\n2 8 9 3\n", "--columns 2,3,4", "7-8:5 8-9:3"),
        ("a b km\na c 2\nc b 3\n", "--header yes", "a-c:2 c-b:3"),
        ("0,1\n5,6\n6,7\n", "--header yes", "5-6:1 6-7:1"),
        ("x,y\n1,2\n2,3\n", "--header no", "x-y:1 1-2:1 2-3:1"),
        ("a b c\nb d e\n", "--format adjlist", "a-b:1 a-c:1 b-d:1 b-e:1"),
        ("1 2\n2 3 4 1\n", "--format adjlist", "1-2:1 2-3:1 2-4:1"),
        ("a b\nb c d a\n", "--format adjlist", "a-b:1 b-c:1 b-d:1"),
        ("cell,p,q,r\na,1,0,2\nb,0,3,0\n", "--format matrix", "p-a:1 q-b:3 r-a:2"),
        ("0 1 2\n1 0 3\n2 3 0\n", "--format edgelist", "0-1:5"),
        (",a,b,c\na,,x,\nb,x,,x\nc,,x,\n", "--unweighted", "a-b:1 b-c:1"),
    ] {
        assert!(said(text).contains(flags), "{text}\n{}", said(text));
        assert_eq!(read_with(text, flags), expected);
    }
}

#[test]
fn unweighted_is_not_advised_where_it_would_make_a_false_graph() {
    for text in [
        "a b 5\nb c -4\n",
        "from,to,weight\na,b,high\nb,c,none\n",
        "a,b,3 t\nb,c,4 kg\n",
        "k;l;m\nn;o;p\nn;m;p\n",
        ",a,b,c\na,0,x,2\nb,1,0,3\nc,2,3,0\n",
        "graph { a -- b [weight=\"12,5\"] }",
        "a b km\na c 2\n",
        "a b\nNew York b\n",
        ",a,b\na,0,never\nb,1,0\n",
    ] {
        assert!(load(text).is_err() && !said(text).contains("--unweighted"), "{text}\n{}", said(text));
    }
}

#[test]
fn a_column_that_is_left_empty_is_detected() {
    let text = "year,to,from,km\n1999,b,a,7\n";
    assert_eq!(read_with(text, "--columns ,,km"), "a-b:7");
    assert_eq!(read_with(text, "--columns to,,1"), "b-a:1999");
    assert_eq!(read_with("7,a,b\n", "--columns ,,1"), "a-b:7");
    assert_eq!(read_with("7,a,b\n", "--columns 2,3,"), "a-b:7");
    assert_eq!(read_with("weight,p,q\n7,a,b\n", "--columns p,q,"), "a-b:7");
    assert_eq!(read_with("weight,p,q\n7,a,b\n", "--columns p,q"), "a-b:1");
}

#[test]
fn a_list_of_edges_never_passes_for_another_kind_of_table() {
    for seed in 0..3000 {
        let mut random = Random::new(seed, Stream::Example);
        let names = [["1", "2", "3", "4", "5"], ["x", "y", "z", "w", "a"]][random.below(2)];
        let separator = [" ", ",", "\t", ";"][random.below(4)];
        let (mut text, mut total) = (String::new(), 0);
        for _ in 0..=random.below(9) {
            let (u, step, weight) = (random.below(5), 1 + random.below(4), 1 + random.below(4));
            let fields = [names[u], names[(u + step) % 5], &weight.to_string()];
            text += &(fields[..if weight == 1 { 2 + random.below(2) } else { 3 }].join(separator) + "\n");
            total += weight;
        }
        assert_eq!(load(&text).map(|loaded| loaded.draft.graph.total_weight()), Ok(total as f64), "{text}");
    }
}

#[test]
fn numpy_names_a_matrix_after_a_hash() {
    assert_reads("# saw drill lathe\n0.0e+00 2.0e+00 0\n2.0e+00 0 1\n0 1 0\n", "saw-drill:2 drill-lathe:1");
    assert_reads("# three short edges\n1 2 5\n2 3 1\n3 1 1\n", "1-2:5 1-3:1 2-3:1");
}
