//! One sentence for each beat, with this run's numbers in it.

use super::board::{reach, shared_cells};
use super::facts::EdgeKind;
use super::moment::Moment;
use super::story::{Stage, TREE_BEATS};
use super::view::Focus;
use crate::paper::{clusters::Clustering, quadtree::Region};
use crate::relax::Quality;
use crate::solve::Algorithm;
use crate::words::{count, figure, grouped, joined};

pub fn caption(moment: &Moment) -> String {
    let told = match moment.stage {
        Stage::Metric => metric(moment),
        Stage::Tree | Stage::Order => order(moment),
        Stage::Clusters => clusters(moment),
        Stage::Subclusters | Stage::Regions | Stage::Quadtree | Stage::Shift => bounded(moment),
        Stage::Curves | Stage::Overlaps | Stage::Colours | Stage::Interleave => unbounded(moment),
        Stage::Tiles | Stage::Shares => slack(moment),
        Stage::Placement | Stage::Best | Stage::Saved | Stage::Game => Some(result(moment)),
        Stage::Input => None,
    };
    told.unwrap_or_else(|| {
        let problem = moment.problem;
        let vertices = count(problem.order(), "vertex");
        let pins = count(problem.pins.len(), "pin");
        let edges = count(problem.graph.edges.len(), "edge");
        format!("Give {vertices} a cell each, keep {pins} fixed, and make {edges} short.")
    })
}

/// What sets the stage apart from the paper, if anything does.
pub fn tag(moment: &Moment) -> Option<&'static str> {
    let quality = moment.story.solution.metric;
    let has_pinless = moment.ordered().is_some_and(|ordered| ordered.orders.len() > moment.problem.pins.len());
    match moment.stage {
        Stage::Input | Stage::Saved | Stage::Game => None,
        Stage::Best => Some("not in the paper"),
        Stage::Placement if moment.story.solution.settings.algorithm == Algorithm::Random => Some("not in the paper"),
        Stage::Metric | Stage::Placement if quality == Some(Quality::Hops) => {
            Some("hop metric: not in the paper, no guarantee")
        }
        Stage::Metric | Stage::Placement if quality == Some(Quality::Approximate) => {
            Some("approximate metric: not in the paper, no guarantee")
        }
        Stage::Clusters if has_pinless => Some("a cluster with no pin: not in the paper"),
        _ => None,
    }
}

pub fn quadtree_noun(moment: &Moment) -> &'static str {
    ["binary tree", "quadtree", "octree"].get(moment.problem.dimension() - 1).unwrap_or(&"2^d-tree")
}

/// How many places apart the ends of each edge of the chosen cluster are, in rising order.
pub fn rank_gaps(moment: &Moment) -> Vec<u32> {
    let facts = &moment.story.facts;
    let cluster = moment.chosen_cluster() as u32;
    let inside = moment
        .problem
        .graph
        .edges
        .iter()
        .map(|edge| edge.ends())
        .filter(|&(u, v)| facts.cluster[u] == cluster && facts.cluster[v] == cluster);
    let mut gaps: Vec<u32> = inside.map(|(u, v)| facts.rank[u].abs_diff(facts.rank[v])).collect();
    gaps.sort_unstable();
    gaps
}

pub fn jumps(moment: &Moment, thread: &Region) -> Vec<f64> {
    thread.cells.windows(2).map(|pair| moment.problem.norm.distance(pair[0], pair[1])).collect()
}

/// The ratio of a cost to its bound, rounded up so that "at most" stays true.
pub fn ratio(cost: f64, bound: f64) -> String {
    match (100.0 * cost / bound).ceil() / 100.0 {
        _ if cost <= bound => "1.00".into(),
        large @ 100.0.. => figure(large.ceil()),
        ratio => format!("{ratio:.2}"),
    }
}

fn metric(moment: &Moment) -> Option<String> {
    let metric = &moment.story.made.as_ref()?.0;
    if let Some(round) = metric.pictures.get(moment.beat).filter(|_| !moment.is_last_beat()) {
        let lead = if moment.beat == 0 {
            "Start with every edge as short as can be. Then".to_owned()
        } else {
            format!("After round {},", moment.beat)
        };
        let size = count(round.size, "vertex");
        let source = moment.name(round.source as usize);
        return Some(format!(
            "{lead} the {size} nearest to {source} sit closer than cells allow, so the LP pushes them apart."
        ));
    }
    let bound = figure(*metric.bounds.last()?);
    let rounds = count(metric.bounds.len() - 1, "round");
    Some(match metric.quality {
        Quality::Exact => {
            format!("The LP chooses distances, not cells: after {rounds} no placement can cost less than {bound}.")
        }
        Quality::Approximate => format!(
            "The LP chooses distances, not cells. Stopped after {rounds}, it proves that no placement costs less than {bound}."
        ),
        Quality::Hops => format!(
            "This graph is too large for the LP, so hop counts stand in for its distances. No placement costs less than {bound}."
        ),
    })
}

fn clusters(moment: &Moment) -> Option<String> {
    let ordered = moment.ordered()?;
    let edges = grouped(moment.problem.graph.edges.len() as u128);
    let cut = grouped(ordered.altered.cut.len() as u128);
    Some(match (&ordered.clustering.draw, moment.is_last_beat()) {
        _ if moment.problem.pins.is_empty() => "With no pins, all the vertices form one cluster, which gathers at the centre. No edge is cut.".to_owned(),
        (None, false) => "Each branch of the tree takes the colour of a pin below it, or else its parent's, so every part is connected.".to_owned(),
        (None, true) => format!("One tree serves both to cluster and to order; {cut} of {edges} edges are cut."),
        (Some(_), true) => format!("Each vertex joins the first pin within its reach; {cut} of {edges} edges are cut and rerouted."),
        (Some(draw), false) if moment.beats > 2 || draw.pin_order.len() == 1 => {
            let pin = draw.pin_order[moment.beat] as usize;
            let claimed = count(ordered.orders[pin].len() - 1, "vertex");
            match moment.beat {
                0 => format!("A vertex reaches α = {:.2} times as far as its nearest pin. Pin {} goes first, and claims the {claimed} that reach it.", draw.alpha, pin + 1),
                _ => format!("Pin {} is next in the random order. Of those left, it claims the {claimed} that reach it.", pin + 1),
            }
        }
        (Some(draw), false) => format!("A vertex reaches α = {:.2} times as far as its nearest pin. The pins claim vertices in a random order.", draw.alpha),
    })
}

fn order(moment: &Moment) -> Option<String> {
    let cluster = moment.chosen_cluster();
    let members = count(moment.ordered()?.orders[cluster].len(), "vertex");
    let subject =
        if moment.stage == Stage::Tree { "the whole graph".to_owned() } else { format!("cluster {}", cluster + 1) };
    Some(match moment.beat {
        _ if moment.stage == Stage::Order && moment.is_last_beat() => {
            let gaps = rank_gaps(moment);
            let median = gaps
                .get(gaps.len() / 2)
                .map_or(String::new(), |&gap| format!("; the median edge spans {}", count(gap as usize, "place")));
            format!("A random tree lines up the {members} of cluster {}{median}.", cluster + 1)
        }
        0 => format!(
            "To put {subject} in order, build a random tree. Its root is one ball, large enough to hold every vertex."
        ),
        beat if beat + 1 < TREE_BEATS => {
            "Halve the radius: each vertex goes to the first centre, in a random order, that is near enough.".to_owned()
        }
        _ => "Keep halving until each vertex is alone. Vertices that are close tend to part late.".to_owned(),
    })
}

fn bounded(moment: &Moment) -> Option<String> {
    let steps = moment.story.bounded()?;
    let index = moment.chosen_run();
    let run = &steps.subclusters[index];
    let thread = &steps.regions[index];
    let cells = count(thread.cells.len(), "cell");
    let owner = moment.owner(run.cluster);
    let tree = quadtree_noun(moment);
    Some(match (moment.stage, moment.beat) {
        (Stage::Subclusters, _) => {
            let sizes = joined(steps.subclusters.iter().filter(|other| other.cluster == run.cluster).map(|run| run.ranks.len()), ", ");
            format!("With γ = {:.2}, cluster {} splits into runs of {sizes}, roughly doubling away from the pin.", steps.gammas[run.cluster], run.cluster + 1)
        }
        (Stage::Regions, beat) => {
            let lead = if beat == 0 { "Pins take turns, smallest runs first. " } else { "" };
            let out = count(reach(Clustering::anchor(moment.problem, run.cluster), thread) as usize, "cell");
            format!("{lead}Run {} of {owner} takes the {}, reaching {out} out.", run.level, count(thread.cells.len(), "nearest free cell").trim_start_matches("1 "))
        }
        (Stage::Quadtree, 0) => format!("Run {} of {owner} has {cells} of no neat shape. The {tree} covers them, halving each side down to single cells.", run.level),
        (Stage::Quadtree, _) => {
            let filled = 100.0 * thread.cells.len() as f64 / libm::exp2(f64::from(thread.depth) * moment.problem.dimension() as f64);
            let shape = ["stretch", "square"].get(moment.problem.dimension() - 1).unwrap_or(&"cube");
            let longest = jumps(moment, thread).into_iter().fold(0.0, f64::max);
            format!("The {tree} threads these {cells}, {filled:.0}% of their {shape}; its longest jump is {}.", figure(longest))
        }
        (_, 0) => "Laid straight along the thread, the same edges would always meet its long jumps. So curl the run into a ring.".to_owned(),
        _ => {
            let crossing = moment.split(steps, |vertex| moment.story.facts.run[vertex] as usize == index)[EdgeKind::Seam as usize].0;
            let tau = moment.turns(steps)(index);
            let verb = if crossing == 1 { "crosses" } else { "cross" };
            match tau == steps.shifts[index] {
                true => format!("A random turn, here τ = {tau}, shares the risk of long jumps among all edges; {crossing} now {verb} the seam."),
                false => format!("Trying τ = {tau} in place of the {} that was drawn: {crossing} now {verb} the seam.", steps.shifts[index]),
            }
        }
    })
}

fn unbounded(moment: &Moment) -> Option<String> {
    let steps = moment.interleaving()?;
    let clusters = count(moment.ordered()?.orders.len(), "cluster");
    let collisions = || count(shared_cells(&steps.overlaid).iter().map(|shared| shared.1 - 1).sum(), "collision");
    let spread = steps.spread;
    let cost = |cells| figure(moment.problem.cost(cells));
    Some(match moment.stage {
        Stage::Curves => format!(
            "Each cluster curls along its own space-filling curve from its pin, as if it were alone. That costs {}.",
            cost(&steps.overlaid)
        ),
        Stage::Overlaps if shared_cells(&steps.overlaid).is_empty() => {
            "Here no two curves happen to meet, but the algorithm cannot count on that.".to_owned()
        }
        Stage::Overlaps => format!("But the curves overlap, with {}: this is not yet a placement.", collisions()),
        Stage::Colours => {
            let colours = count(spread.pow(moment.problem.dimension() as u32) as usize, "colour");
            format!(
                "Paint the lattice in {colours}, repeating every ℓ = {spread} cells: enough to give each of {clusters} its own."
            )
        }
        _ => format!(
            "Spreading by ℓ = {spread} removes {} and takes the cost from {} to {}.",
            collisions(),
            cost(&steps.overlaid),
            cost(&steps.dilated)
        ),
    })
}

fn slack(moment: &Moment) -> Option<String> {
    let tiling = moment.tiling()?;
    let tiles = count(tiling.bounds.len() - 1, "tile");
    Some(match moment.stage {
        Stage::Tiles => format!(
            "With ε = {}, there is room for a {}, cut into {tiles} along a closed tour.",
            figure(moment.story.solution.settings.epsilon),
            moment.problem.board.describe()
        ),
        _ => {
            let spare = 100.0 * (tiling.tour.len() as f64 / moment.problem.order() as f64 - 1.0);
            format!(
                "{spare:.0}% more cells than vertices let each tile hold a share of every cluster; cost {}.",
                figure(moment.problem.cost(&tiling.dealt))
            )
        }
    })
}

fn result(moment: &Moment) -> String {
    let story = moment.story;
    let cost = figure(moment.cost());
    let is_optimal = moment.cost() <= story.bound() * (1.0 + 1e-11);
    let verdict = if is_optimal {
        "which is proved optimal".to_owned()
    } else {
        format!("at most {} times the optimum", ratio(moment.cost(), story.bound()))
    };
    let paper = figure(story.solution.cost);
    let bound = figure(story.bound());
    match moment.stage {
        Stage::Best if story.last().cost >= story.solution.cost => {
            format!("Local search has reached {cost}, {verdict}; the paper's placement costs {paper}.")
        }
        Stage::Best if is_optimal => format!("Local search cuts the cost from {paper} to {cost}, {verdict}."),
        Stage::Best => {
            format!("Local search cuts the cost from {paper} to {cost}; the optimum lies between {bound} and {cost}.")
        }
        Stage::Saved => format!("The stored placement costs {cost}, {verdict}."),
        Stage::Game => format!("Your placement costs {cost}, {verdict}."),
        _ if story.made.is_none() => format!("A random placement costs {cost}, {verdict}."),
        _ if story.bounded().is_none() && !moment.problem.pins.is_empty() => {
            format!("The pins snap home. This placement costs {cost}, {verdict}.")
        }
        _ => format!("This placement costs {cost}, {verdict}."),
    }
}

/// What there is to say about a vertex, an edge or a run, so that a class can follow one through the stages.
pub fn describe(moment: &Moment, focus: Focus) -> Option<String> {
    let problem = moment.problem;
    let facts = &moment.story.facts;
    let has_order = moment.has_reached(Stage::Order) && !facts.rank.is_empty();
    let parts = match focus {
        Focus::Vertex(vertex) if vertex < problem.order() => vec![
            Some(format!("vertex {}", moment.name(vertex))),
            problem.pin_index(vertex).map(|pin| format!("pinned (pin {})", pin + 1)),
            moment
                .cluster_of(vertex)
                .filter(|&cluster| moment.claimed(cluster) > 0.0)
                .map(|cluster| format!("cluster {}", cluster + 1)),
            has_order.then(|| format!("rank {}", facts.rank[vertex])),
            moment
                .cells()
                .map(|cells| cells[vertex])
                .or(problem.pin_cell(vertex))
                .map(|cell| format!("on {}", cell.show(problem.dimension()))),
            Some(count(problem.graph.arcs(vertex).len(), "edge")),
        ],
        Focus::Edge(index) => {
            let edge = problem.graph.edges.get(index)?;
            let (u, v) = edge.ends();
            let apart = || {
                if facts.cluster[u] == facts.cluster[v] {
                    format!("{} apart", count(facts.rank[u].abs_diff(facts.rank[v]) as usize, "place"))
                } else {
                    "cut".into()
                }
            };
            vec![
                Some(format!("edge {} – {}, weight {}", moment.name(u), moment.name(v), figure(edge.weight))),
                moment
                    .story
                    .made
                    .as_ref()
                    .filter(|_| moment.has_reached(Stage::Metric))
                    .map(|made| format!("LP length {}", figure(made.0.lengths[index]))),
                has_order.then(apart),
                moment.cells().map(|cells| format!("length {}", figure(problem.length(edge, cells)))),
            ]
        }
        Focus::Run(index) => {
            let run = moment.story.bounded()?.subclusters.get(index)?;
            vec![
                Some(format!("run {} of {}", run.level, moment.owner(run.cluster))),
                Some(format!("ranks {} to {}", run.ranks.start, run.ranks.end - 1)),
            ]
        }
        _ => return None,
    };
    Some(joined(parts.into_iter().flatten(), ", "))
}
