use super::*;
use crate::testing::parse;

fn refusal(members: &str) -> String {
    parse(&format!(r#"{{"pinlay": 1, "edges": [["a", "b"], ["b", "c"]], {members}}}"#)).unwrap_err().to_string()
}

#[test]
fn each_conflict_is_refused_with_its_cause() {
    for (members, cause) in [
        (r#""pins": {"a": [0, 0], "b": [0, 0]}"#, r#"pins "a" and "b" are on the same cell (0, 0)"#),
        (r#""board": [2, 2], "pins": {"a": [2, 0]}"#, "off the 2×2 board"),
        (r#""pins": {"a": [1, 1]}, "blocked": [[1, 1]]"#, r#"pin "a" is on the blocked cell"#),
        (r#""pins": {"z": [0, 0]}"#, r#"unknown name: pin "z""#),
        (r#""board": [3, 1], "blocked": [[0, 0]]"#, "too few cells: 3 vertices, but the 3×1 board has 2 free cells"),
        (r#""board": [2, 2], "pins": {"a": [0]}"#, "1 coordinate, but the dimension is 2"),
        (r#""pins": {"a": [2000000000, 0]}"#, "past the limit"),
        (r#""dimension": 9"#, "the limit of 8"),
    ] {
        assert!(refusal(members).contains(cause), "{members} gave: {}", refusal(members));
    }
}

#[test]
fn the_automatic_board_is_the_smallest_near_square_one() {
    let sides = |dimension, cells, fixed: &[[i32; 2]]| {
        Board::near_square(dimension, cells, fixed.iter().map(|at| Cell::new(at))).sides.unwrap()
    };
    assert_eq!(sides(2, 5, &[]), [3, 2]);
    assert_eq!(sides(2, 2851, &[]), [54, 53]);
    assert_eq!(sides(3, 28, &[]), [4, 3, 3]);
    assert_eq!(sides(1, 7, &[]), [7]);
    assert_eq!(sides(2, 1, &[]), [1, 1]);
    assert_eq!(sides(2, 3, &[[1, 6]]), [6, 7]);
}

#[test]
fn a_spiral_takes_every_cell_once_and_the_nearest_first() {
    for sides in [&[9][..], &[5, 4], &[3, 4, 2], &[2, 3, 2, 2]] {
        let board = Board::bounded(sides);
        let centre = Block::with_sides(sides).centre();
        let mut expected: Vec<Cell> = board.block().cells().collect();
        expected.sort_by_key(|cell| (cell.reach(centre), cell.squared_distance(centre) as u32, *cell));
        let mut vacancies = Vacancies::new(&board, 1);
        let mut spiral = Spiral::new(centre);
        assert_eq!(expected.iter().map(|_| spiral.take_next(&mut vacancies)).collect::<Vec<_>>(), expected);
    }
}

#[test]
fn check_names_each_kind_of_fault() {
    let problem =
        parse(r#"{"pinlay": 1, "board": [2, 2], "edges": [["a", "b"]], "pins": {"a": [0, 0]}, "blocked": [[1, 1]]}"#)
            .unwrap();
    let fault =
        |a: [i32; 2], b: [i32; 2]| problem.check(&[Cell::new(&a), Cell::new(&b)]).map_err(|fault| fault.to_string());
    assert_eq!(fault([0, 0], [1, 0]), Ok(()));
    assert!(fault([0, 1], [1, 0]).unwrap_err().contains("is pinned to (0, 0)"));
    assert!(fault([0, 0], [0, 0]).unwrap_err().contains(r#"the same cell as "a""#));
    assert!(fault([0, 0], [1, 1]).unwrap_err().contains("blocked"));
    assert!(fault([0, 0], [-1, 0]).unwrap_err().contains("off the 2×2 board"));
}

#[test]
fn edits_apply_as_a_batch_or_offer_a_board() {
    let problem =
        parse(r#"{"pinlay": 1, "board": [3, 1], "edges": [["a", "b"], ["b", "c", 2]], "pins": {"c": [2, 0]}}"#)
            .unwrap();
    let edited = |edits: &str| problem.edited(&serde_json::from_str::<Vec<Edit>>(edits).unwrap());
    assert_eq!(edited(r#"[{"kind": "addVertex"}]"#).unwrap_err().larger_board(), Some(&[3, 2][..]));
    assert_eq!(edited(r#"[{"kind": "addVertex"}, {"kind": "board", "board": "3x2"}]"#).unwrap().graph.names[3], "4");
    let without_a = edited(r#"[{"kind": "removeVertex", "vertex": 0}]"#).unwrap();
    assert_eq!((without_a.pins[0].vertex, &without_a.graph.edges[..]), (1, &[Edge { u: 0, v: 1, weight: 2.0 }][..]));
    assert!(edited(r#"[{"kind": "board", "board": "2x2"}]"#).unwrap_err().to_string().contains(r#"pin "c""#));
    assert!(
        edited(r#"[{"kind": "weigh", "u": 0, "v": 1, "weight": -1}]"#).unwrap_err().to_string().contains("negative")
    );
    assert_eq!(edited(r#"[{"kind": "dimension", "dimension": 1}]"#).unwrap().board, Board::bounded(&[3]));
}

fn board_edit(board: &str) -> Edit {
    Edit::Board { board: board.to_owned() }
}

#[test]
fn a_remedy_keeps_the_most_and_says_what_it_does() {
    let with =
        |members: &str| parse(&format!(r#"{{"pinlay": 1, "edges": [["a", "b"], ["b", "c"]], {members}}}"#)).unwrap();
    let corners = with(r#""board": [5, 5], "pins": {"a": [0, 0], "c": [4, 4]}, "blocked": [[2, 2], [0, 4]]"#);
    let lattice = with(r#""board": null, "pins": {"a": [-2, 1], "c": [1, 0]}"#);
    for (problem, board, words, pins) in [
        (&corners, "3x3", "move 1 pin to the nearest cell and drop 1 blocked cell", [[0, 0], [1, 2]]),
        (&corners, "9", "move 1 pin to the nearest cell and drop 2 blocked cells", [[0, 0], [4, 0]]),
        (
            &corners,
            "2",
            "use a row of 3 cells, move 1 pin to the nearest cell and drop 2 blocked cells",
            [[0, 0], [2, 0]],
        ),
        (&lattice, "auto", "shift the pins by (2, 0)", [[0, 1], [3, 0]]),
    ] {
        assert!(problem.edited(&[board_edit(board)]).is_err());
        assert_eq!(problem.remedy(&[board_edit(board)]).as_deref(), Some(words));
        let refitted = problem.edited(&[board_edit(board), Edit::Refit]).unwrap();
        assert_eq!([refitted.pins[0].cell, refitted.pins[1].cell], pins.map(|at| Cell::new(&at)));
    }
    assert_eq!(corners.remedy(&[board_edit("6x6")]), None);
    assert_eq!(corners.remedy(&[Edit::Pin { vertex: 1, cell: vec![0, 0] }]), None);
    assert_eq!(Problem::blank().unwrap().edited(&vec![Edit::AddVertex { name: None }; 20]).unwrap().order(), 21);
}

#[test]
fn every_refused_board_has_a_remedy_that_keeps_every_pin() {
    for problem in crate::testing::problems(200, 30) {
        let boards = ["1", "40", "2x2", "3x20", "2x3x2", "auto", "unbounded"].map(board_edit);
        for edit in boards.into_iter().chain((1..=3).map(|dimension| Edit::Dimension { dimension })) {
            let edits = [edit, Edit::Refit];
            assert_eq!(problem.remedy(&edits[..1]).is_some(), problem.edited(&edits[..1]).is_err());
            assert_eq!(problem.edited(&edits).unwrap().pins.len(), problem.pins.len());
        }
    }
}

#[test]
fn shrinking_never_enlarges_a_board() {
    for problem in crate::testing::problems(200, 20).filter(|problem| problem.board.sides.is_some()) {
        let shrunk = problem.edited(&[Edit::Shrink]).unwrap();
        assert!(shrunk.board.block().volume() <= problem.board.block().volume(), "{problem:?}");
    }
    let roomy = crate::testing::example("cube").edited(&[board_edit("9x9x9")]).unwrap();
    assert_eq!(roomy.edited(&[Edit::Shrink]).unwrap().board, Board::bounded(&[4, 4, 4]));
}

#[test]
fn a_refused_edit_is_not_said_to_have_happened() {
    let chip = crate::testing::example("chip");
    for (edit, words) in [
        (Edit::Pin { vertex: 1, cell: vec![0, 1] }, "would be on the same cell"),
        (Edit::Pin { vertex: 1, cell: vec![3, 1] }, "would be on the blocked cell"),
        (Edit::Pin { vertex: 1, cell: vec![30, 1] }, "would be off"),
        (Edit::Block { from: vec![1, 0], to: vec![9, 7], blocked: true }, "would have"),
        (Edit::Dimension { dimension: 1 }, "would have no place"),
        (Edit::Weigh { u: 0, v: 1, weight: f64::NAN }, "must be a number"),
        (Edit::Weigh { u: 0, v: 1, weight: f64::INFINITY }, "must be a number"),
    ] {
        let refusal = chip.edited(&[edit]).unwrap_err().to_string();
        assert!(refusal.contains(words) && !refusal.contains("NaN"), "{refusal}");
    }
}
