//! Edge tables and adjacency lists in the styles of people and their tools.

use super::{assert_notice, assert_reads, load};

#[test]
fn headings_may_be_qualified_or_numbers() {
    assert_reads("From,To,2024\na,b,3\nb,c,4\n", "a-b:3 b-c:4");
    assert_reads("source,target,0\na,b,3\nb,c,4\n", "a-b:3 b-c:4");
    assert_reads("Part,From dept,To dept,Qty\nP1,Cut,Weld,3\nP2,Weld,Paint,4\n", "Cut-Weld:3 Weld-Paint:4");
    assert_reads("city_to,city_from\nb,a\n", "a-b:1");
    assert_reads("src1 dst1\nsrc2 dst2\n", "src1-dst1:1 src2-dst2:1");
    assert_reads("node1,node2,2000\nnode2,node3,4\n", "node1-node2:2000 node2-node3:4");
    assert_reads("   source  target  weight\n0  0  1  3\n1  0  2  4\n", "0-1:3 0-2:4");
}

#[test]
fn a_colon_may_come_before_neighbours_that_commas_part() {
    assert_reads("a: b, c\nb: a, c\nc: a, b\n", "a-b:1 a-c:1 b-c:1");
    assert_reads("A: B, C, D\nB: A\nC: A\nD: A\nE:\n", "A-B:1 A-C:1 A-D:1");
    assert_reads("0 -> 1, 2\n1 -> 2\n2 -> 3\n", "0-1:1 0-2:1 1-2:1 2-3:1");
    assert_reads("a -> b, c\nb -> a, c\n", "a-b:1 a-c:1 b-c:1");
    assert_reads("Film: One,Ann\nBook: Two,Bob\n", "Film: One-Ann:1 Book: Two-Bob:1");
}

#[test]
fn a_missing_target_is_known_as_r_and_pandas_write_it() {
    let lone = ["\"from\",\"to\"\n\"1\",\"2\"\n\"3\",NA\n", "from,to,weight\n1,2,1\n3,NA,NA\n", "from,to\n1,2.0\n3,\n"];
    for text in lone {
        assert_reads(text, "1-2:1");
        assert_eq!(load(text).unwrap().draft.graph.names, ["1", "2", "3"]);
        assert_notice(text, "a vertex alone");
    }
    assert_reads("from,to\nZA,NA\n", "ZA-NA:1");
    assert_reads("from,to\n1,1.0\n", "1-1.0:1");
}

#[test]
fn an_arrow_or_a_kind_of_edge_may_stand_between_the_ends() {
    assert_reads("a -> b\nb -> c\nc -> a\n", "a-b:1 a-c:1 b-c:1");
    assert_reads("1 -- 2 5\n2 -- 3 4\n", "1-2:5 2-3:4");
    assert_reads("a pp b\nb pp c\nc pd d\n", "a-b:1 b-c:1 c-d:1");
}
