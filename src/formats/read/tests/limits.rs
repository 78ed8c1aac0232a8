//! Input past a limit is refused, and the message says so.

use super::{assert_refuses, gzip, load};
use pinlay_core::problem::limits;
use pinlay_core::words::joined;

#[test]
fn a_header_cannot_announce_too_much() {
    assert_refuses("", "p edge 4000000000 1\n", 1, "too many");
    assert_refuses("", "p edge 2 4000000000\n", 1, "too many");
    assert_refuses("", "*Vertices 4000000000\n", 1, "too many");
    assert_refuses("", "%%MatrixMarket matrix array real general\n4000000000 4000000000\n", 2, "too many");
    assert_refuses("g.graph", "4000000000 1\n2\n1\n", 1, "too many");
    assert_refuses("g.hgr", "1 4000000000\n1 2\n", 1, "too many");
    assert_refuses("q.dat", "4000000000\n0\n", 1, "too many");
}

#[test]
fn nesting_is_limited() {
    for (start, opening) in [("", "["), ("graph ", "{"), ("graph [ ", "a [ "), ("<graphml>", "<a>")] {
        assert_refuses("", start.to_owned() + &opening.repeat(100_000), 1, "nested past the limit");
    }
}

#[test]
fn xml_entities_are_not_expanded() {
    assert_refuses(
        "",
        r#"<!DOCTYPE graphml [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]><graphml>&b;</graphml>"#,
        1,
        "entities",
    );
}

#[test]
fn few_words_cannot_make_too_many_edges() {
    let members = |number: usize| joined(1..=number, " ");
    assert_refuses("g.hgr", format!("1 6000\n{}\n", members(6000)), 2, "more members");
    assert_refuses("", "NetDegree : 1000000\na\n", 1, "more members");
    assert_refuses("g.hgr", format!("15000 64\n{}", format!("{}\n", members(64)).repeat(15_000)), 14_882, "too many");
    assert_refuses("", format!("graph {{ {{{0}}} -- {{{0}}} }}", members(6000)), 1, "too many");
}

#[test]
fn numbers_are_limited() {
    assert_refuses("", "a b 1e308\nb a 1e308\n", 1, "overflow");
    assert_refuses("", "a b 1e999\n", 1, "not finite");
    assert_refuses("", "graph {\na [pos=\"1e10,0!\"] }", 2, "limit");
    assert_refuses("", r#"{"pinlay": 1, "dimension": 1000000, "edges": [["a", "b"]]}"#, 1, "dimension");
}

#[test]
fn gzip_is_limited_and_checked() {
    let bomb = gzip(&vec![b' '; 1 << 20]).repeat((limits::UNZIPPED_ALLOWANCE >> 20) + 1);
    assert!(load(bomb).is_err_and(|error| error.to_string().contains("unzips to more")));
    assert!(load(&gzip(b"a b\nb c\n")[..14]).is_err_and(|error| error.to_string().contains("damaged")));
}
