//! A round trip for each writer. tests/site/peers.test.js has Graphviz and NetworkX read them too.

use super::*;
use crate::read::{self as formats, File};
use pinlay_core::problem::{Board, Cell, Pin};
use pinlay_core::solve::Algorithm;
use pinlay_core::testing::{self, awkward};

fn written(form: Form, problem: &Problem, solution: &Solution, qaplib: Option<QaplibScale>) -> Result<String> {
    to_text(|out| write(form, Subject { problem, solution, qaplib }, out))
}

fn file(text: &str) -> File<'_> {
    File { name: "", bytes: text.as_bytes() }
}

#[test]
fn graphs_come_back_with_their_names_weights_and_pins() {
    let (problem, solution) = awkward();
    for form in [Form::Json, Form::Dot, Form::GraphMl] {
        assert_eq!(crate::parse(&written(form, &problem, &solution, None).unwrap()).unwrap(), problem, "{form:?}");
    }
}

#[test]
fn graphs_come_back_with_their_board_dimension_norm_and_blocked_cells() {
    for problem in testing::problems(60, 20) {
        let solution = testing::solve(&problem, Algorithm::Random, 1, 0);
        for form in [Form::Dot, Form::GraphMl] {
            let text = written(form, &problem, &solution, None).unwrap();
            assert_eq!(crate::parse(&text).unwrap(), problem, "{text}");
        }
    }
}

#[test]
fn an_edit_to_an_exported_position_moves_the_pin() {
    let (problem, solution) = awkward();
    let text = written(Form::Dot, &problem, &solution, None).unwrap().replace("\"216,-144!\"", "\"72,-216!\"");
    assert_eq!(crate::parse(&text).unwrap().pin_cell(1), Some(Cell::new(&[1, 3])));
}

#[test]
fn the_first_releases_exports_read_as_they_did() {
    let flat =
        [include_str!("../../../tests/fixtures/v1/flat.dot"), include_str!("../../../tests/fixtures/v1/flat.graphml")];
    let solid = [
        include_str!("../../../tests/fixtures/v1/solid.dot"),
        include_str!("../../../tests/fixtures/v1/solid.graphml"),
    ];
    let expected: [(_, [&[i32]; 3]); 2] =
        [(flat, [&[4, 3], &[3, 2], &[0, 1]]), (solid, [&[2, 2, 2], &[1, 0, 1], &[0, 1, 0]])];
    for (texts, [sides, first, second]) in expected {
        for (text, names) in texts.into_iter().flat_map(|text| [(text, None), (text, Some(formats::Names::Labels))]) {
            let loaded = formats::read(&[file(text)], &formats::ReadOptions { names, ..Default::default() }).unwrap();
            assert!(loaded.notices.iter().all(|notice| notice.ends_with("\"shape\" is not used")));
            let problem = loaded.draft.build().unwrap();
            assert_eq!(problem.graph.names, ["<b>&amp;</b>", "say \"hi\"", "ends\\", "two\nlines", "R&D", "crème"]);
            assert_eq!((problem.graph.total_weight(), &problem.board), (12.5, &Board::bounded(sides)));
            let pins = [(2, first), (5, second)].map(|(vertex, at)| Pin { vertex, cell: Cell::new(at) });
            assert_eq!(problem.pins, pins);
        }
    }
}

#[test]
fn placements_come_back_from_csv_and_json() {
    let (problem, solution) = awkward();
    for text in [Form::Csv, Form::Json]
        .map(|form| written(form, &problem, &solution, None).unwrap())
        .into_iter()
        .chain([result(&problem, &solution)])
    {
        assert_eq!(
            problem.placement_from(&formats::read_listing(file(&text)).unwrap().cells).unwrap(),
            solution.placement
        );
    }
    assert!(written(Form::Csv, &problem, &solution, None).unwrap().contains("\n\"'=1+1\","));
}

#[test]
fn any_problem_file_reopens_exactly() {
    for problem in testing::problems(80, 20) {
        assert_eq!(crate::parse(&problem_file(&problem, None, None)).unwrap(), problem);
    }
}

#[test]
fn a_qaplib_solution_recounts_on_its_own_matrices() {
    let grid: Vec<i32> = (0..36).map(|at| i32::abs(at / 6 % 3 - at % 3) + i32::abs(at / 18 - at % 6 / 3)).collect();
    let flows: Vec<i32> =
        (0..36).map(|at| if at / 6 == at % 6 { 0 } else { (at / 6 * (at % 6) + at / 6 + at % 6) % 7 }).collect();
    for (first, second) in [(&grid, &flows), (&flows, &grid)] {
        let text =
            format!("6\n{}\n{}\n", pinlay_core::words::joined(first, " "), pinlay_core::words::joined(second, " "));
        let loaded = formats::read(&[file(&text)], &Default::default()).unwrap();
        let problem = loaded.draft.build().unwrap();
        let solution =
            written(Form::Sln, &problem, &testing::solve(&problem, Algorithm::Random, 3, 0), loaded.qaplib).unwrap();
        let numbers: Vec<usize> = solution.split_whitespace().map(|word| word.parse().unwrap()).collect();
        let value: i32 =
            (0..36).map(|at| first[at] * second[(numbers[2 + at / 6] - 1) * 6 + numbers[2 + at % 6] - 1]).sum();
        assert_eq!(numbers[..2], [6, value as usize]);
    }
}
