//! Whether a theorem covers a run, and what it promises. Every word that pinlay says of a guarantee starts here.

use super::{Algorithm, Settings, Solution};
use crate::paper::Chosen;
use crate::problem::{Board, Objective, Problem};
use crate::relax::Quality;
use crate::words::{number_text, root, tex_root};

/// A board whose longest side is up to this many times its shortest is near enough to a cube.
const MAX_ASPECT: f64 = 2.0;

/// A bound on the expected cost over the LP's value, up to a constant: a power of k, times logarithms.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Factor {
    /// Whether it has k itself, and not its d-th root.
    is_linear_in_k: bool,
    is_over_epsilon: bool,
    has_log_k: bool,
    logs_of_n: i32,
}

impl Factor {
    const ROOT_K_LOG_N: Self = Self { is_linear_in_k: false, is_over_epsilon: false, has_log_k: false, logs_of_n: 1 };

    /// What the paper's analysis gives, and where it says so.
    pub fn of_paper(algorithm: Algorithm, epsilon: f64) -> Option<(Self, &'static str)> {
        let root = Self::ROOT_K_LOG_N;
        Some(match algorithm {
            Algorithm::Bounded => (Self { is_linear_in_k: true, logs_of_n: 2, ..root }, "Theorem 3.5"),
            Algorithm::BoundedTree => (Self { is_linear_in_k: true, ..root }, "Sections 2.3 and 3"),
            Algorithm::Unbounded => (Self { has_log_k: true, ..root }, "Section 2.2"),
            Algorithm::UnboundedTree => (root, "Theorem 2.2"),
            // More than twice the room is of no further help.
            Algorithm::Slack => (Self { is_over_epsilon: epsilon <= 1.0, ..root }, "Theorem C.1"),
            Algorithm::Best | Algorithm::Random => return None,
        })
    }

    /// Our sharper bound, which `docs/reference/paper.md` proves. It has not been refereed.
    pub fn sharper(algorithm: Algorithm) -> Option<Self> {
        match algorithm {
            Algorithm::Bounded => Some(Self { has_log_k: true, ..Self::ROOT_K_LOG_N }),
            Algorithm::BoundedTree => Some(Self::ROOT_K_LOG_N),
            _ => None,
        }
    }

    /// The part that the last step costs, in giving out cells.
    pub fn of_cells(self, dimension: usize) -> String {
        let base = if self.is_over_epsilon { "(k/ε)" } else { "k" };
        if self.is_linear_in_k { base.to_owned() } else { root(base, dimension) }
    }

    pub fn text(self, dimension: usize) -> String {
        let log_k = if self.has_log_k { " log k" } else { "" };
        format!("{}{log_k} log{} n", self.of_cells(dimension), if self.logs_of_n == 2 { "²" } else { "" })
    }

    pub fn tex(self, dimension: usize) -> String {
        let base = if self.is_over_epsilon { r"k / \varepsilon" } else { "k" };
        let cells = if self.is_linear_in_k { base.to_owned() } else { tex_root(base, dimension) };
        let log_k = if self.has_log_k { r" \log k" } else { "" };
        format!(r"{cells}{log_k} \log{} n", if self.logs_of_n == 2 { "^2" } else { "" })
    }

    /// With the constant 1, and logarithms to base 2 that are taken as at least 1.
    pub fn value(self, k: usize, n: usize, dimension: usize, epsilon: f64) -> f64 {
        let log = |count: usize| libm::log2(count as f64).max(1.0);
        let base = k.max(1) as f64 / if self.is_over_epsilon { epsilon } else { 1.0 };
        let cells = if self.is_linear_in_k { base } else { libm::pow(base, 1.0 / dimension as f64) };
        cells * if self.has_log_k { log(k) } else { 1.0 } * log(n).powi(self.logs_of_n)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Guarantee {
    pub papers: Factor,
    /// Where the paper has it.
    pub source: &'static str,
    pub sharper: Option<Factor>,
    /// The pins and the blocked cells.
    pub k: usize,
    /// The bound is weaker by this factor, which is 1 if the LP was solved exactly.
    pub lp_gap: f64,
}

impl Guarantee {
    fn in_words(&self, dimension: usize) -> String {
        let sharper = self.sharper.map_or(String::new(), |sharper| {
            format!(", and O({}) by our own proof, which is not refereed", sharper.text(dimension))
        });
        let gap = match self.lp_gap {
            ..=1.0 => String::new(),
            gap => format!(
                "; the LP stopped early, which costs a further factor of {}",
                number_text((100.0 * gap).ceil() / 100.0)
            ),
        };
        let papers = self.papers.text(dimension);
        // A factor of k = 0 would promise a cost of nothing.
        let k = if self.k == 0 { "k taken as 1, since nothing is fixed".to_owned() } else { format!("k = {}", self.k) };
        format!("the expected cost is within O({papers}) of the LP's by {}{sharper}, with {k}{gap}", self.source)
    }
}

/// Why no theorem covers a run.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum NoGuarantee {
    NotThePapers,
    /// `best` has not had the bounded algorithm's placement among its starts.
    NotInherited,
    StepLeftOut,
    StepGiven,
    ChosenByHand,
    /// In a sample, only the shift was drawn afresh.
    ChoicesHeld,
    HalfPerimeters,
    ThinBoard,
    HopCounts,
    GapUnknown,
}

impl NoGuarantee {
    /// One sentence, without its full stop.
    pub fn in_words(self) -> &'static str {
        match self {
            Self::NotThePapers => "no guarantee: this placement is not from the paper's algorithms",
            Self::NotInherited => {
                "no guarantee: the LP was not solved within this effort, so bounded was not among the starts"
            }
            Self::StepLeftOut => "no guarantee: a step was left out",
            Self::StepGiven => "no guarantee: a step is your own",
            Self::ChosenByHand => "no guarantee: a random choice was made by hand",
            Self::ChoicesHeld => "no guarantee: the choices before the shift were held, and not drawn",
            Self::HalfPerimeters => "no guarantee: the theorems are about edges, not half-perimeters",
            Self::ThinBoard => "no guarantee: the board is too far from square",
            Self::HopCounts => "no guarantee: the LP had no time for one round, so hop counts stand in",
            Self::GapUnknown => "no guarantee: the LP stopped early, and its gap was not measured",
        }
    }
}

impl Settings {
    /// What holds of one of the paper's algorithms under these settings, on the `board` that it used.
    pub fn guarantee(
        &self,
        problem: &Problem,
        board: &Board,
        quality: Quality,
        lp_gap: Option<f64>,
    ) -> Result<Guarantee, NoGuarantee> {
        let (papers, source) = Factor::of_paper(self.algorithm, self.epsilon).ok_or(NoGuarantee::NotThePapers)?;
        let obstacles = [
            (!self.left_out().is_empty(), NoGuarantee::StepLeftOut),
            (!self.given_steps().is_empty(), NoGuarantee::StepGiven),
            (self.chosen != Chosen::default(), NoGuarantee::ChosenByHand),
            (self.objective == Objective::Hpwl, NoGuarantee::HalfPerimeters),
            (is_too_thin(problem, board, self.algorithm), NoGuarantee::ThinBoard),
            (quality == Quality::Hops, NoGuarantee::HopCounts),
        ];
        if let Some(&(_, reason)) = obstacles.iter().find(|obstacle| obstacle.0) {
            return Err(reason);
        }
        let lp_gap = lp_gap.ok_or(NoGuarantee::GapUnknown)?;
        let k = problem.pins.len() + problem.blocked.len();
        Ok(Guarantee { papers, source, sharper: Factor::sharper(self.algorithm), k, lp_gap })
    }
}

/// A region stays near its pin because a cube round the pin holds enough cells. On a thin board it does not, unless
/// the board is so large that no region can reach across it.
fn is_too_thin(problem: &Problem, board: &Board, algorithm: Algorithm) -> bool {
    let Some(sides) = &board.sides else { return false };
    let shortest = f64::from(sides.iter().copied().min().unwrap_or(1));
    let longest = f64::from(sides.iter().copied().max().unwrap_or(1));
    let taken = (problem.order() + problem.blocked.len()) as f64;
    let is_roomy = algorithm != Algorithm::Slack && shortest.powi(sides.len() as i32) >= taken;
    longest > MAX_ASPECT * shortest && !is_roomy
}

impl Solution {
    /// `best` has the guarantee of `bounded` once it is known to cost no more.
    pub fn guarantee(&self, problem: &Problem) -> Result<Guarantee, NoGuarantee> {
        match (self.metric, self.settings.algorithm) {
            _ if self.by_hand => Err(NoGuarantee::NotThePapers),
            (Some(quality), _) => self.settings.guarantee(problem, &self.board, quality, self.lp_gap),
            (None, Algorithm::Best) if self.board.sides.is_some() => {
                let bounded = Settings {
                    algorithm: Algorithm::Bounded,
                    objective: self.settings.objective,
                    ..Settings::default()
                };
                let lp_gap = if self.is_cheapest() { Some(1.0) } else { self.lp_gap };
                bounded.guarantee(problem, &self.board, Quality::Approximate, lp_gap).map_err(|reason| match reason {
                    NoGuarantee::GapUnknown if self.bounded_cost.is_none() => NoGuarantee::NotInherited,
                    other => other,
                })
            }
            (None, _) => Err(NoGuarantee::NotThePapers),
        }
    }
}

/// What is guaranteed, or why nothing is, as one sentence without its full stop.
pub fn guarantee_note(problem: &Problem, guarantee: Result<Guarantee, NoGuarantee>) -> String {
    guarantee.map_or_else(|reason| reason.in_words().to_owned(), |guarantee| guarantee.in_words(problem.dimension()))
}
