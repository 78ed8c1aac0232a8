//! The line in an export that says what made it.

use pinlay_core::problem::Objective;
use pinlay_core::solve::Solution;

/// DOT and GraphML are read as graphs by every program that reads them, so they hold the cliques.
const NETS_AS_CLIQUES: &str = "each net is also listed as its clique of edges";

/// The credit of a file that lists the edges.
pub fn credit_for_graph(solution: &Solution) -> String {
    credit(solution) + &solution.hpwl.map_or(String::new(), |_| format!("; {NETS_AS_CLIQUES}"))
}

/// One line that says what made a result, so that no export passes one algorithm or objective off as another.
pub fn credit(solution: &Solution) -> String {
    use pinlay_core::solve::Algorithm::{Best, Random};
    let Solution { settings, cost, lower_bound, hpwl, .. } = solution;
    let costs = match (settings.objective, hpwl) {
        (Objective::Hpwl, _) => format!("hpwl {cost}, lower bound {lower_bound}"),
        (_, Some(hpwl)) => format!("cost {cost}, lower bound {lower_bound}; hpwl {hpwl}"),
        (_, None) => format!("cost {cost}, lower bound {lower_bound}"),
    };
    if solution.by_hand {
        return format!("placed by hand in pinlay: {costs}");
    }
    let outside = matches!(settings.algorithm, Best | Random).then(|| "not in the paper".to_owned());
    let tag = outside.or(settings.departure()).map_or(String::new(), |words| format!(" ({words})"));
    format!("pinlay {}{tag}, seed {}: {costs}", settings.algorithm.name(), settings.seed)
}
