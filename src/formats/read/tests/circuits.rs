//! Bookshelf circuits: which files are read, the nets' weights, and where the pads go.

use super::{assert_refuses, outline};
use crate::read::{File, Loaded, ReadOptions, read};
use pinlay_core::problem::{Overrides, Problem};

const NETS: &str = "UCLA nets 1.0\nNumNets : 2\nNetDegree : 2 clk\nNum1 O : 0 0\na I\nNetDegree : 2\na O\np I\n";
const NODES: &str = "UCLA nodes 1.0\nNumNodes : 3\na 4 4\nNum1 1 1 terminal\np 1 1\n";

fn circuit(files: &[(&str, &str)]) -> Loaded {
    let files: Vec<File> = files.iter().map(|(name, text)| File { name, bytes: text.as_bytes() }).collect();
    read(&files, &ReadOptions::default()).unwrap()
}

fn on_board(loaded: Loaded, board: &str) -> Problem {
    loaded.draft.overridden(Overrides { board: board.parse().ok(), ..Overrides::default() }).build().unwrap()
}

fn pin_cells(problem: &Problem) -> Vec<[i32; 2]> {
    problem.pins.iter().map(|pin| [pin.cell.0[0], pin.cell.0[1]]).collect()
}

#[test]
fn pads_become_pins() {
    let positions = "UCLA pl 1.0\na 0 0 : N\nNum1 -50 0 : N\np 900 70 : N /FIXED\n";
    let loaded = circuit(&[("c.nodes", NODES), ("c.nets", NETS), ("c.pl", positions)]);
    assert_eq!(outline(&loaded), "a-Num1:1 a-p:1");
    assert_eq!(pin_cells(&on_board(loaded, "auto")), [[0, 0], [1, 1]]);
    assert_refuses("", positions, 1, "needs its .nets file");
}

#[test]
fn the_aux_chooses_among_the_files() {
    let loaded = circuit(&[
        ("old.nets", "NetDegree : 2\na\np\n"),
        ("old.wts", "clk 2\n"),
        ("x.aux", "RowBasedPlacement : c.nodes ../common/C.nets new.wts c.pl\n"),
        ("c.nets.gz", NETS),
        ("new.wts", "UCLA wts 1.0\nclk 7\na 16\n"),
        ("c.nodes", NODES),
    ]);
    assert_eq!(outline(&loaded), "a-Num1:7 a-p:1");
    for part in ["\"old.nets\" is not read", "\"c.pl\", which is missing", "1 weight in the .wts"] {
        assert!(loaded.notices.iter().any(|notice| notice.contains(part)), "{part}: {:?}", loaded.notices);
    }
    assert_refuses("x.aux", "RowBasedPlacement : c.nodes c.nets\n", 1, "\"c.nets\"");
}

#[test]
fn pads_are_scaled_by_the_die_and_not_by_their_own_extent() {
    let row = |y: u32| {
        format!("CoreRow Horizontal\n Coordinate : {y}\n Height : 50\n Sitespacing : 2\n")
            + " SubrowOrigin : 0 NumSites : 50\nEnd\n"
    };
    let rows = format!("UCLA scl 1.0\nNumRows : 2\n{}{}", row(0), row(50));
    let positions = "a 0 0\nNum1 -9 30\np 40 60 /FIXED\n";
    let loaded = circuit(&[("c.nets", NETS), ("c.nodes", NODES), ("c.pl", positions), ("c.scl", &rows)]);
    assert_eq!(pin_cells(&on_board(loaded, "11x11")), [[0, 3], [4, 6]]);

    let positions = "a 0 0\nb 100 100\np 0 30 /FIXED\nNum1 40 60 /FIXED\n";
    let loaded = circuit(&[("c.nets", NETS), ("c.pl", positions)]);
    assert_eq!(pin_cells(&on_board(loaded, "11x11")), [[4, 6], [0, 3]]);
}

#[test]
fn the_rim_holds_the_pads_of_the_dies_edge_in_their_order() {
    // Nine pads crowd towards one end of each side.
    let side = |step: i32| [[step, 0], [400, step], [400 - step, 400], [0, 400 - step]];
    let pads = (1..10).flat_map(|index| side(10 + index * index));
    let positions: String = pads.enumerate().map(|(pad, [x, y])| format!("q{pad} {x} {y} /FIXED\n")).collect();
    let load = || circuit(&[("c.nets", NETS), ("c.pl", &positions)]);

    let problem = on_board(load(), "auto");
    assert_eq!(problem.board.sides, Some(vec![11, 11]));
    let expected: Vec<[i32; 2]> = (1..10).flat_map(|at| [[at, 0], [10, at], [10 - at, 10], [0, 10 - at]]).collect();
    assert_eq!(pin_cells(&problem), expected);

    for (board, [right, bottom], on_rim) in [("14x6", [13, 5], 36), ("7x7", [6, 6], 24), ("39x1", [38, 0], 36)] {
        let is_on_rim = |&&[x, y]: &&[i32; 2]| x == 0 || y == 0 || x == right || y == bottom;
        assert_eq!(pin_cells(&on_board(load(), board)).iter().filter(is_on_rim).count(), on_rim, "{board}");
    }
}
