//! The library's public face. Whatever is here is a promise, while the crates behind it may change.

use petgraph::graph::{IndexType, NodeIndex};
use pinlay_core::error::{Error, refuse};
use pinlay_core::problem::{self, BoardChoice, Draft, Edge, Graph, Net, Norm, Objective, Opposites};
use pinlay_core::relax::Rows;
use pinlay_core::solve::Algorithm;
use pinlay_run::{Cells, Report, Request, Run, Seed, Source};
#[cfg(not(target_arch = "wasm32"))]
use std::{ops::ControlFlow, time::Duration, time::Instant};

/// A weighted graph, a board, pins and blocked cells, known to have a legal placement.
#[derive(Clone, Debug)]
pub struct Problem(problem::Problem);

/// A [`Problem`] in the making. Its faults are reported by [`Builder::build`].
#[derive(Clone, Debug)]
#[must_use]
pub struct Builder {
    draft: Result<Draft, Error>,
    nets: Vec<Net>,
}

/// How to solve: by default with [`Algorithm::Best`], seed 1, one thread and an effort that suits the size.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Options {
    options: pinlay_run::Options,
    /// Unlike the other shells, this one takes both a time and an effort, and stops at whichever comes first.
    #[cfg(not(target_arch = "wasm32"))]
    time: Option<Duration>,
}

/// A legal placement, with its cost and a certified lower bound.
#[derive(Clone)]
pub struct Solution(Report);

impl std::fmt::Debug for Solution {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        self.0.solution.fmt(formatter)
    }
}

impl Problem {
    /// Starts from a petgraph graph, directed or not, whose edges weigh `weight` of their data.
    /// Vertices keep their indices. Parallel and opposite edges add up, and loops are dropped.
    pub fn builder<N, E, Ty: petgraph::EdgeType, Ix: IndexType>(
        graph: &petgraph::Graph<N, E, Ty, Ix>,
        mut weight: impl FnMut(&E) -> f64,
    ) -> Builder {
        let names = graph.node_indices().map(|vertex| vertex.index().to_string()).collect();
        let edge = |edge: &petgraph::graph::Edge<E, Ix>| Edge {
            u: edge.source().index() as u32,
            v: edge.target().index() as u32,
            weight: weight(&edge.weight),
        };
        let graph = Graph::new(names, graph.raw_edges().iter().map(edge).collect(), Opposites::Add, &mut Vec::new());
        Builder { draft: graph.map(Draft::new), nets: Vec::new() }
    }

    /// Reads a file in any format that the command reads, and also returns notices of whatever was merged,
    /// dropped or guessed. The file's `name` helps to tell its format.
    pub fn read(name: &str, bytes: &[u8]) -> Result<(Self, Vec<String>), Error> {
        let mut notices = Vec::new();
        let input = Request::new(Source::Files(vec![(name.to_owned(), bytes.to_vec())])).open(&mut notices)?;
        Ok((Self(input.problem), notices))
    }

    /// The vertices' names, by index.
    pub fn names(&self) -> &[String] {
        &self.0.graph.names
    }

    /// Fails only if the options do not suit the problem, as [`Algorithm::Bounded`] does not an unbounded board.
    pub fn solve(&self, options: &Options) -> Result<Solution, Error> {
        #[cfg(not(target_arch = "wasm32"))]
        if options.time.is_some() {
            return self.solve_with(options, |_| ControlFlow::Continue(()));
        }
        self.start(options.options.clone())?.finish().map(Solution)
    }

    /// Solves on another thread, and shows `progress` the best so far: first when there is one, and then about twenty
    /// times a second. If `progress` breaks, that solution is returned at once, and the thread ends soon after.
    #[cfg(not(target_arch = "wasm32"))]
    pub fn solve_with(
        &self,
        options: &Options,
        mut progress: impl FnMut(&Solution) -> ControlFlow<()>,
    ) -> Result<Solution, Error> {
        let started = Instant::now();
        let effort = options.options.effort.or(options.time.map(|_| u64::MAX));
        let mut run = self.start(pinlay_run::Options { effort, ..options.options.clone() })?;
        run.time = options.time.map(|time| time.as_secs_f64());
        let poll = |latest: Option<&Report>| match latest {
            Some(report) => progress(&Solution(report.clone())),
            None => ControlFlow::Continue(()),
        };
        run.watch(started, poll).map(Solution)
    }

    fn start(&self, options: pinlay_run::Options) -> Result<Run, Error> {
        Request { options, ..Request::new(Source::Problem(self.0.clone())) }.start(&mut Vec::new())
    }
}

impl Builder {
    fn with(self, change: impl FnOnce(&mut Draft) -> Result<(), Error>) -> Self {
        Self { draft: self.draft.and_then(|mut draft| change(&mut draft).map(|()| draft)), ..self }
    }

    fn set(self, change: impl FnOnce(&mut Draft)) -> Self {
        self.with(|draft| {
            change(draft);
            Ok(())
        })
    }

    /// The board's sides, one per axis. By default it is the smallest near-square one that has room.
    pub fn board(self, sides: &[u32]) -> Self {
        self.set(|draft| draft.board = BoardChoice::Sides(sides.iter().map(|&side| side.into()).collect()))
    }

    /// Makes the board the whole lattice.
    pub fn unbounded(self) -> Self {
        self.set(|draft| draft.board = BoardChoice::Unbounded)
    }

    /// The number of axes, from 1 to 8. By default it is the board's or the pins', or else 2.
    pub fn dimension(self, dimension: usize) -> Self {
        self.set(|draft| draft.dimension = Some(dimension))
    }

    /// How lengths are measured. The default is [`Norm::L2`].
    pub fn norm(self, norm: Norm) -> Self {
        self.set(|draft| draft.norm = norm)
    }

    /// Fixes `vertex` on `cell`.
    pub fn pin<Ix: IndexType>(self, vertex: NodeIndex<Ix>, cell: &[i32]) -> Self {
        self.with(|draft| {
            let Some(name) = draft.graph.names.get(vertex.index()) else {
                refuse!("the graph has no vertex {}", vertex.index())
            };
            draft.pins.push((name.clone(), cell.iter().map(|&at| at.into()).collect()));
            Ok(())
        })
    }

    /// Keeps every vertex off `cell`.
    pub fn block(self, cell: &[i32]) -> Self {
        self.set(|draft| draft.blocked.push(cell.iter().map(|&at| at.into()).collect()))
    }

    /// Joins `members` by a net. A net of p vertices also adds a clique to the edges, each of `weight` / (p − 1).
    pub fn net<Ix: IndexType>(mut self, members: impl IntoIterator<Item = NodeIndex<Ix>>, weight: f64) -> Self {
        let members = members.into_iter().map(|member| u32::try_from(member.index()).unwrap_or(u32::MAX));
        self.nets.push(Net { members: members.collect(), weight });
        self
    }

    /// Checks the parts against each other.
    pub fn build(self) -> Result<Problem, Error> {
        let mut draft = self.draft?;
        if !self.nets.is_empty() {
            let graph = &draft.graph;
            let checked = |(Net { members, weight }, number): (Net, usize)| {
                if let Some(member) = members.iter().find(|&&member| member as usize >= graph.order()) {
                    refuse!("net {number} has the member {member}, but the graph has no such vertex");
                }
                Net::numbered(number, members, weight)
            };
            let nets = self.nets.into_iter().zip(1..).map(checked).collect::<Result<_, _>>()?;
            draft.graph = graph.renamed(graph.names.clone(), Vec::new())?.with_nets(nets)?.into();
        }
        Ok(Problem(draft.build()?))
    }
}

impl Options {
    /// The algorithm to run.
    pub fn algorithm(mut self, algorithm: Algorithm) -> Self {
        self.options.algorithm = Some(algorithm);
        self
    }

    /// What the cost and the bound refer to, and what [`Algorithm::Best`] minimises. The other algorithms place by
    /// the edges under either. [`Objective::Hpwl`] needs a problem with nets.
    pub fn objective(mut self, objective: Objective) -> Self {
        self.options.objective = Some(objective);
        self
    }

    /// Within one release, the same problem, options and seed give the same placement on every platform.
    pub fn seed(mut self, seed: u32) -> Self {
        self.options.seed = Some(Seed(seed));
        self
    }

    /// The work to spend, in units of about a microsecond.
    pub fn effort(mut self, effort: u64) -> Self {
        self.options.effort = Some(effort);
        self
    }

    /// Stops after this long, or when a given effort is spent. The first placement is always waited for.
    #[cfg(not(target_arch = "wasm32"))]
    pub fn time(mut self, time: Duration) -> Self {
        self.time = Some(time);
        self
    }

    /// Charges this much for each vertex that leaves its cell in the start. [`Algorithm::Best`] minimises the sum.
    pub fn move_cost(mut self, cost: f64) -> Self {
        self.options.move_cost = Some(cost);
        self
    }

    /// A placement for [`Algorithm::Best`] to improve, as [`Solution::cells`] gives one. The result costs no more.
    pub fn start(mut self, cells: impl IntoIterator<Item = impl AsRef<[i32]>>) -> Self {
        let cells = cells.into_iter().map(|cell| cell.as_ref().iter().map(|&at| at.into()).collect());
        self.options.start = Some(Cells::InOrder(cells.collect()));
        self
    }

    /// The share of extra cells that [`Algorithm::Slack`] may use. The default is 0.5.
    /// Each side rounds up, so even 0.01 turns 8×8 into 9×9.
    pub fn epsilon(mut self, epsilon: f64) -> Self {
        self.options.epsilon = Some(epsilon);
        self
    }

    /// The rows of the LP that gives the lower bound and the paper's metric.
    pub fn rows(mut self, rows: Rows) -> Self {
        self.options.rows = Some(rows);
        self
    }

    /// How many cores [`Algorithm::Best`] may use. This changes only its speed.
    pub fn threads(mut self, threads: usize) -> Self {
        self.options.threads = Some(threads.clamp(1, u16::MAX.into()) as u16);
        self
    }
}

impl Solution {
    /// The coordinates of each vertex, by index.
    pub fn cells(&self) -> impl ExactSizeIterator<Item = &[i32]> {
        self.0.solution.placement.iter().map(|cell| &cell.0[..self.0.input.problem.dimension()])
    }

    /// The value of the [`Objective`]: by default the sum of weight × length over the edges.
    pub fn cost(&self) -> f64 {
        self.0.solution.cost
    }

    /// The half-perimeter wirelength, under either objective. `None` if the problem has no nets.
    pub fn hpwl(&self) -> Option<f64> {
        self.0.solution.hpwl
    }

    /// No placement on [`Solution::board`] costs less.
    pub fn lower_bound(&self) -> f64 {
        self.0.solution.lower_bound
    }

    /// True only when proved. That is exact where costs are whole numbers below 2⁵³, and otherwise means that no
    /// placement is cheaper by one part in 10¹².
    pub fn is_optimal(&self) -> bool {
        self.0.solution.optimal
    }

    /// With a start, how many vertices have left their cells.
    pub fn moved(&self) -> Option<usize> {
        self.0.solution.moved
    }

    /// Whether a theorem bounds the expected cost of this run, up to the factor [`Solution::lp_gap`].
    pub fn has_guarantee(&self) -> bool {
        self.0.solution.guarantee(&self.0.input.problem).is_ok()
    }

    /// The factor by which an LP that stopped early weakens the guarantee. It is 1 for an exact LP.
    pub fn lp_gap(&self) -> Option<f64> {
        self.0.solution.lp_gap
    }

    /// The sides of the board that the algorithm used; `None` for the unbounded lattice.
    pub fn board(&self) -> Option<&[i32]> {
        self.0.solution.board.sides.as_deref()
    }

    /// The work spent. Passing it to [`Options::effort`] repeats this result.
    pub fn effort(&self) -> u64 {
        self.0.solution.settings.effort.unwrap_or(0)
    }

    /// What `pinlay solve --json` prints.
    pub fn to_json(&self) -> String {
        self.0.json()
    }
}
