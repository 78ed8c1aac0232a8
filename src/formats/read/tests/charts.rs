//! From-to charts as people keep them: with units, totals, abbreviations and blanks.

use super::{assert_notice, assert_reads, assert_refuses, load_with, outline};
use crate::read::ReadOptions;

const FLOWS: &str = "Cut-Weld:40 Cut-Paint:5 Weld-Paint:20";

#[test]
fn a_unit_that_all_cells_share_is_left_out() {
    for text in [
        ",Cut,Weld,Paint\nCut,-,$30,$5\nWeld,$10,-,$20\nPaint, $-  ,$0.00,-\n",
        "Dept,Cut,Weld,Paint\nCut,-,30%,5%\nWeld,10%,-,20%\nPaint,0%,0%,-\n",
        ",Cut,Weld,Paint,Out\nCut,-,30 t,5 t,35 t\nWeld,10 t,-,20 t,30 t\nPaint,0,0,-,0\n",
        ";Cut;Weld;Paint\nCut;;30,00 €;5,00 €\nWeld;10,00 €;;20,00 €\nPaint;;;\n",
    ] {
        assert_reads(text, FLOWS);
        assert_notice(text, "without their unit");
    }
    assert_reads("Dept,Ct,Wld,Pnt\nCut,,30 t,5 t\nWeld,10 t,,20 t\nPaint,,,\n", FLOWS);
    assert_reads("Cut,Weld,Paint\n-,$30,$5\n$10,-,$20\n-,-,-\n", FLOWS);
    assert_reads(",u,v\ne1,1a,2a\ne2,2a,3a\n", "1a-2a:1 2a-3a:1");
    assert_reads("From/To,S,T\nP,$1,$2\nQ,$3,$4\n", "S-P:1 S-Q:3 T-P:2 T-Q:4");
    assert_refuses("", ",a,b,c\na,-,3 t,5 kg\nb,1 t,-,2 t\nc,0,0,-\n", 2, "one unit");
}

#[test]
fn matching_labels_make_a_chart_of_cells_that_are_words() {
    assert_reads(",a,b,c\na,-,yes,no\nb,Yes,-,yes\nc,no,yes,-\n", "a-b:1 b-c:1");
    for corner in ["", "Dept"] {
        let ratings = format!("{corner},a,b,c\na,-,A,U\nb,A,-,E\nc,U,E,-\n");
        assert_refuses("", &ratings, 2, "\"A\" is not a number");
        let options = ReadOptions { unweighted: true, ..ReadOptions::default() };
        assert_eq!(outline(&load_with("", &ratings, &options).unwrap()), "a-b:1 a-c:1 b-c:1");
    }
    assert_refuses("", ",Ct,Wld,Pnt\nCut,-,A,U\nWeld,A,-,E\nPaint,U,E,-\n", 2, "\"A\" is not a number");
    assert_reads("a b c\nb a c\nc a b\n", "a-b:1 a-c:1 b-c:1");
}

#[test]
fn totals_are_known_by_their_sums() {
    for text in [
        ",Cut,Weld,Paint,Sent\nCut,,30,5,35\nWeld,10,,20,30\nPaint,,,,0\nReceived,10,30,25,\n",
        ",Cut,Weld,Paint\nCut,,30,5\nWeld,10,,20\nPaint,,,\nArrivals,10,30,25\n",
        ",Cut,Weld,Paint,Total,%\nCut,,30,5,35,54%\nWeld,10,,20,30,46%\nPaint,,,,0,0%\nTotal,10,30,25,65,100%\n",
    ] {
        assert_reads(text, FLOWS);
    }
    assert_reads(",a,b,c,Gives\na,,3,,3\nb,,,4,4\nc,,,,0\nTakes,0,3,4,\n", "a-b:3 b-c:4");
    assert_reads(",a,b,Ship\na,,3,3\nb,4,,4\n", "a-b:7 a-Ship:3 b-Ship:4");
}

#[test]
fn headings_may_differ_from_the_row_labels() {
    for text in [
        "From,To Cut,To Weld,To Paint\nFrom Cut,0,30,5\nFrom Weld,10,0,20\nFrom Paint,0,0,0\n",
        "From,To Cut,To Weld,To Paint\nWeld,10,,20\nCut,,30,5\nPaint,,,\n",
        ",CT,WLD,PNT\nCut,,30,5\nWeld,10,,20\nPaint,,,\n",
        ",Cut,Wld,Pnt\nCut,-,30,5\nWeld,10,-,20\nPaint,0,0,-\n",
        ",1,2,3\nCut,,30,5\nWeld,10,,20\nPaint,,,\n",
    ] {
        assert_reads(text, FLOWS);
    }
    assert_reads(",a,b,M1\na,,1,2\nb,,,\nM12,3,,\n", "a-b:1 a-M1:2 a-M12:3");
}

#[test]
fn between_spaces_a_cell_belongs_to_the_heading_above_it() {
    for text in [
        "      Cut  Weld  Paint\nCut     0    40      5\nWeld          0     20\nPaint                0\n",
        "Trips a week\nFrom  Cut  Weld  Paint\nCut        30    5\nWeld  10         20\nPaint\n",
        "Cut Weld Paint\nCut 0\nWeld 40 0\nPaint 5 20 0\n",
    ] {
        assert_reads(text, FLOWS);
    }
    assert_refuses("", "Dept Cut Weld Paint\nCut 0 40 5\nWeld 0 20\nPaint 0\n", 3, "fewer cells");
}

#[test]
fn a_header_may_have_two_rows() {
    for corner in ["", "From"] {
        assert_reads(&format!("From,To,,\n{corner},Cut,Weld,Paint\nCut,X,30,5\nWeld,10,X,20\nPaint,0,0,X\n"), FLOWS);
    }
}

#[test]
fn a_row_without_a_label_may_be_empty() {
    assert_reads("Cut,Weld,Paint\n,30,5\n10,,20\n,,\n", FLOWS);
    assert_reads("Cut,Weld,Paint\n,40,5\n,,\n,20,\n", FLOWS);
}

#[test]
fn a_matrix_from_the_console_of_r_is_read() {
    for text in [
        "     [,1] [,2] [,3]\n[1,]    0    1    2\n[2,]    1    0    3\n[3,]    2    3    0\n",
        "> m\n     [,1] [,2]\n[1,]    0    1\n[2,]    1    0\n[3,]    2    3\n     \
         [,3]\n[1,]    2\n[2,]    3\n[3,]    0\n",
    ] {
        assert_reads(text, "1-2:1 1-3:2 2-3:3");
    }
    assert_reads("     a b c\n[1,] 0 1 2\n[2,] 1 0 3\n[3,] 2 3 0\n", "a-b:1 a-c:2 b-c:3");
}
