//! The public library's start, time limit, progress and nets.

use petgraph::graph::{NodeIndex, UnGraph};
use pinlay::{Algorithm, Objective, Options, Problem};
use std::ops::ControlFlow;
use std::time::Duration;

/// No bound comes near its optimum, so a search goes on until it is stopped.
fn tangle() -> Problem {
    let graph = UnGraph::<(), ()>::from_edges((0..200_u32).flat_map(|u| [(u, (u + 1) % 200), (u, u * u % 199)]));
    Problem::builder(&graph, |()| 1.0).build().unwrap()
}

#[test]
fn a_start_is_improved_and_an_illegal_one_refused() {
    let problem = tangle();
    let drawn = problem.solve(&Options::default().algorithm(Algorithm::Random).effort(0)).unwrap();
    let from_start = |effort| problem.solve(&Options::default().start(drawn.cells()).effort(effort)).unwrap().cost();
    assert_eq!(from_start(0), drawn.cost());
    assert!(from_start(20_000) < 0.6 * drawn.cost());
    let refusal = |cells: &[[i32; 2]]| problem.solve(&Options::default().start(cells)).unwrap_err().to_string();
    assert!(refusal(&[[0, 0]; 200]).contains("the same cell"));
    assert!(refusal(&[[0, 0]]).contains("1 cells for 200 vertices"));
}

#[test]
fn an_endless_search_stops_when_told_and_its_effort_repeats_it() {
    let problem = tangle();
    let mut costs = Vec::new();
    let stopped = problem.solve_with(&Options::default().effort(u64::MAX), |so_far| {
        costs.push(so_far.cost());
        if costs.len() < 3 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    });
    assert!(costs.is_sorted_by(|a, b| a >= b));
    assert_eq!(stopped.unwrap().cost(), costs[2]);

    let timed = problem.solve(&Options::default().time(Duration::from_millis(100))).unwrap();
    assert!(problem.solve(&Options::default().effort(timed.effort())).unwrap().cells().eq(timed.cells()));
}

#[test]
fn a_net_costs_its_half_perimeter() {
    let graph = UnGraph::<(), ()>::from_edges([(0, 3)]);
    let with_net = |members: &[usize]| {
        let members = members.iter().map(|&member| NodeIndex::<u32>::new(member));
        Problem::builder(&graph, |()| 1.0).net(members, 5.0).build()
    };
    let solution = with_net(&[0, 1, 2, 3]).unwrap().solve(&Options::default().objective(Objective::Hpwl)).unwrap();
    assert_eq!((solution.cost(), solution.hpwl(), solution.is_optimal()), (11.0, Some(11.0), true));
    assert!(with_net(&[]).unwrap_err().to_string().contains("net 1 is empty"));
    assert!(with_net(&[0, 9]).unwrap_err().to_string().contains("no such vertex"));
}
