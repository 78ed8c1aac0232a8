//! How to solve: each option, its default and its checks.

use crate::watch::MAX_SECONDS;
use crate::{Cells, files, json};
use pinlay_core::error::{Error, Fault, Result, refuse};
use pinlay_core::paper::given::Given;
use pinlay_core::paper::{Chosen, Step};
use pinlay_core::problem::{Objective, Problem};
use pinlay_core::relax::Rows;
use pinlay_core::solve::{Algorithm, Redraw, Settings, check_epsilon, check_steps};
use pinlay_core::words::grouped;
use pinlay_formats::read::{self, File, TraceFile};
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};
use std::path::PathBuf;

/// A charge for every vertex still adds up to a finite number.
const MAX_MOVE_COST: f64 = 1e200;

/// Each field is the command's flag of that name. `None` leaves it to the default.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Options {
    pub algorithm: Option<Algorithm>,
    pub objective: Option<Objective>,
    pub seed: Option<Seed>,
    pub effort: Option<u64>,
    /// In seconds.
    pub time: Option<f64>,
    pub threads: Option<u16>,
    pub epsilon: Option<f64>,
    pub rows: Option<Rows>,
    pub without: Vec<Step>,
    pub given: Option<GivenSteps>,
    /// A placement for `best` to improve.
    pub start: Option<Cells>,
    /// What `best` charges for each vertex that leaves its cell in the start.
    pub move_cost: Option<f64>,
    /// Whether the report keeps every step of one of the paper's algorithms.
    pub trace: bool,
    /// Whether a result that the problem file holds is the answer, unless some other option asks for a run.
    #[serde(skip)]
    pub prefers_stored: bool,
    /// Random choices that the page has drawn again.
    #[serde(skip)]
    pub redraw: Redraw,
    /// Random choices that were dragged by hand in the page.
    #[serde(skip)]
    pub chosen: Chosen,
    /// Set for a second try, after minilp has failed on the problem.
    #[serde(skip)]
    pub avoids_minilp: bool,
}

/// A 32-bit number. The word "random" asks for a fresh one.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
#[serde(try_from = "Value")]
pub struct Seed(pub u32);

impl std::str::FromStr for Seed {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        if text == "random" {
            return pinlay_core::random::fresh_seed().map(Self);
        }
        let wrong = |_| Error::new(format!("a seed is a whole number from 0 to {}", grouped(u32::MAX.into())));
        text.parse().map(Self).map_err(wrong)
    }
}

impl TryFrom<Value> for Seed {
    type Error = Error;

    fn try_from(value: Value) -> Result<Self> {
        if value == "random" { "random".parse() } else { value.to_string().parse() }
    }
}

/// Steps of one of the paper's algorithms that someone else has done.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(untagged, expecting = "expected a trace, or its path")]
pub enum GivenSteps {
    Path(PathBuf),
    /// Any members of a trace file.
    Trace(Map<String, Value>),
    #[serde(skip)]
    Read(Box<TraceFile>),
}

impl GivenSteps {
    fn open(&self) -> Result<TraceFile> {
        match self {
            Self::Path(path) => files::open_trace(path),
            Self::Trace(members) => {
                let mut members = members.clone();
                members.entry("pinlay_trace").or_insert(read::TRACE_VERSION.into());
                // One entry to a line, so that a message shows the entry at fault.
                let text = format!("{:#}", Value::Object(members));
                read::read_trace(File { name: "given", bytes: text.as_bytes() })
            }
            Self::Read(trace) => Ok((**trace).clone()),
        }
    }
}

impl Options {
    /// Reads one JSON object, in which an unknown key is an error.
    pub fn from_json(arguments: &str) -> Result<Self> {
        json::Arguments::only(arguments)
    }

    /// Checks the options against each other, and fills in the defaults. What they leave open is taken from a given
    /// trace, if it says. The default objective depends on the problem: see [`Options::objective_for`].
    pub fn settings(&self, default_algorithm: Algorithm, notices: &mut Vec<String>) -> Result<Settings> {
        let defaults = Settings::default();
        let trace = self.given.as_ref().map(GivenSteps::open).transpose()?;
        let traced_algorithm = trace.as_ref().map(|trace| trace.algorithm.unwrap_or(Algorithm::Bounded));
        let traced_epsilon = trace.as_ref().and_then(|trace| trace.epsilon);
        notices.extend(trace.iter().flat_map(|trace| trace.notices.clone()));
        let settings = Settings {
            algorithm: self.algorithm.or(traced_algorithm).unwrap_or(default_algorithm),
            objective: self.objective.unwrap_or(defaults.objective),
            seed: self.seed.map_or(defaults.seed, |seed| seed.0),
            effort: self.effort.or(self.time.map(|_| u64::MAX)),
            move_cost: self.move_cost.unwrap_or(defaults.move_cost),
            epsilon: self.epsilon.or(traced_epsilon).unwrap_or(defaults.epsilon),
            rows: self.rows.unwrap_or(defaults.rows),
            redraw: self.redraw,
            chosen: self.chosen.clone(),
            without: self.without.clone(),
            given: trace.map(|trace| trace.given),
            exact_solver: !self.avoids_minilp,
        };
        self.check(&settings).map_err(|error| error.blaming(Fault::Option))?;
        let has_later_steps =
            |given: &Given| given.regions.is_some() || given.quadtree.is_some() || given.shift.is_some();
        if settings.given.as_ref().is_some_and(has_later_steps) && !settings.algorithm.steps().contains(&Step::Regions)
        {
            let algorithm = settings.algorithm.name();
            notices.push(format!("{algorithm} has no steps after the order, so those given are not used"));
        }
        Ok(settings)
    }

    /// The objective for `problem`. Where there are nets, `best` minimises their wirelength unless it is told not to.
    pub fn objective_for(&self, problem: &Problem, algorithm: Algorithm) -> Objective {
        let has_nets = !problem.graph.nets().is_empty();
        self.objective.unwrap_or(if has_nets && algorithm == Algorithm::Best {
            Objective::Hpwl
        } else {
            Objective::Edges
        })
    }

    /// Whether any option says how to solve.
    pub(crate) fn asks_for_a_run(&self) -> bool {
        let Self { algorithm, objective, seed, effort, time, epsilon, rows, without, given, start, move_cost, .. } =
            self;
        let chooses_method = algorithm.is_some() || objective.is_some() || epsilon.is_some() || rows.is_some();
        let chooses_steps = !without.is_empty() || given.is_some() || start.is_some() || move_cost.is_some();
        chooses_method || chooses_steps || seed.is_some() || effort.is_some() || time.is_some()
    }

    fn check(&self, settings: &Settings) -> Result<()> {
        if self.time.is_some() && self.effort.is_some() {
            refuse!("time cannot be used with effort: give one of them");
        }
        self.time.map(check_time).transpose()?;
        if self.threads == Some(0) {
            refuse!("threads must be 1 or more");
        }
        if self.start.is_some() && settings.algorithm != Algorithm::Best {
            refuse!("only best improves a given start; {} makes its own placement", settings.algorithm.name());
        }
        if !(0.0..=MAX_MOVE_COST).contains(&settings.move_cost) {
            refuse!("the move cost is {}, but must be a number from 0 to {MAX_MOVE_COST:e}", settings.move_cost);
        }
        if self.move_cost.is_some() && settings.algorithm != Algorithm::Best {
            refuse!("only best charges for moves; {} makes its own placement", settings.algorithm.name());
        }
        if self.trace {
            settings.algorithm.check_is_papers("a trace")?;
        }
        check_epsilon(settings.epsilon)?;
        check_steps(settings)
    }
}

pub fn check_time(seconds: f64) -> Result<f64> {
    if !(0.0..=MAX_SECONDS).contains(&seconds) {
        return Err(Error::new("the time must be from 0 to a billion seconds").blaming(Fault::Option));
    }
    Ok(seconds)
}

/// The options that repeat a run. The page keeps its runs as settings.
impl From<Settings> for Options {
    fn from(settings: Settings) -> Self {
        let given = |given| GivenSteps::Read(Box::new(TraceFile { given, ..TraceFile::default() }));
        Self {
            algorithm: Some(settings.algorithm),
            objective: Some(settings.objective),
            seed: Some(Seed(settings.seed)),
            effort: settings.effort,
            epsilon: Some(settings.epsilon),
            rows: Some(settings.rows),
            without: settings.without,
            given: settings.given.map(given),
            redraw: settings.redraw,
            chosen: settings.chosen,
            avoids_minilp: !settings.exact_solver,
            ..Self::default()
        }
    }
}
