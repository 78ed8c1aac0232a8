//! The solver, for a worker to step.

use super::{OrThrow, Thrown, flatten, pack, settings_from_js, unflatten, unpack};
use crate::best::Engine;
use crate::formats::{self, File};
use crate::problem::Problem;
use crate::scene::story::{Origin, Sequel, Story};
use crate::solve::{Algorithm, Settings, Solver};
use js_sys::Uint8Array;
use tsify::Ts;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub struct Run {
    solver: Solver,
    settings: Settings,
}

#[wasm_bindgen]
impl Run {
    /// With `as_story`, `best` is replaced by the paper's algorithm that it follows on the page.
    #[wasm_bindgen(constructor)]
    pub fn new(problem: &[u8], settings: Ts<Settings>, as_story: bool, start: Option<Vec<i32>>) -> Thrown<Run> {
        let problem: Problem = unpack(problem)?;
        let settings = settings_from_js(settings)?;
        let mut settings = if as_story { Story::prequel(&problem, &settings) } else { settings };
        if settings.algorithm == Algorithm::Best {
            // The steps belong to the story that the search follows.
            settings.without.clear();
            settings.given = None;
        }
        let start = start.map(|start| unflatten(&problem, &start));
        Ok(Self { solver: Solver::new(&problem, &settings, start.as_deref()).or_throw()?, settings })
    }

    /// The paper's algorithm in a few milliseconds, for a pin that is being dragged. Its metric may be approximate.
    pub fn preview(problem: &[u8], settings: Ts<Settings>) -> Thrown<Run> {
        let problem: Problem = unpack(problem)?;
        let settings = Story::prequel(&problem, &settings_from_js(settings)?);
        Ok(Self { solver: Solver::preview(&problem, &settings).or_throw()?, settings })
    }

    pub fn step(&mut self) {
        self.solver.step();
    }

    #[wasm_bindgen(js_name = isDone)]
    pub fn is_done(&self) -> bool {
        self.solver.is_done()
    }

    /// Whether `result` can be called yet.
    #[wasm_bindgen(js_name = hasSolution)]
    pub fn has_solution(&self) -> bool {
        self.solver.has_solution()
    }

    pub fn progress(&self) -> f64 {
        self.solver.progress()
    }

    /// How often `best` has improved.
    pub fn improvements(&self) -> usize {
        self.solver.history.len()
    }

    /// The jobs that the next steps need. Their outcomes go to `supply`, in this order.
    pub fn jobs(&self) -> Thrown<Vec<Uint8Array>> {
        self.solver.jobs_wanted().iter().map(|job| Ok(pack(job)?.as_slice().into())).collect()
    }

    pub fn supply(&mut self, outcome: &[u8]) -> Thrown<()> {
        unpack(outcome).map(|outcome| self.solver.supply(outcome))
    }

    pub fn story(&self) -> Thrown<Vec<u8>> {
        super::story_reader::pack_story(&Story::new(&self.solver, &self.settings).or_throw()?)
    }

    /// The story of rounding the same metric with other seeds, choices made by hand, or steps left out or given.
    #[wasm_bindgen(js_name = storyWith)]
    pub fn story_with(&self, settings: Ts<Settings>) -> Thrown<Vec<u8>> {
        let Settings { seed, redraw, chosen, without, given, .. } = settings_from_js(settings)?;
        let settings = Settings { seed, redraw, chosen, without, given, ..self.settings.clone() };
        super::story_reader::pack_story(&Story::new(&self.solver, &settings).or_throw()?)
    }

    /// `best`'s result so far, as the last stage of a story. Once the search is done it comes with a replay.
    pub fn sequel(&self) -> Thrown<Vec<u8>> {
        pack(&Sequel::new(
            &self.solver.problem,
            Origin::Best,
            self.solver.solution().or_throw()?,
            self.solver.is_done().then(|| self.solver.replay()).flatten(),
        ))
    }

    /// The cost of rounding the same metric with other seeds.
    #[wasm_bindgen(js_name = costWith)]
    pub fn cost_with(&self, settings: Ts<Settings>) -> Thrown<f64> {
        Ok(self.solver.solution_with_trace(&settings_from_js(settings)?).or_throw()?.0.cost)
    }

    /// What `pinlay solve --trace` writes. `problem` is the one that the run was given.
    #[wasm_bindgen(js_name = traceFile)]
    pub fn trace_file(&self, problem: &[u8], settings: Ts<Settings>) -> Thrown<String> {
        let (solution, made) = self.solver.solution_with_trace(&settings_from_js(settings)?).or_throw()?;
        let no_steps = || crate::Error::new("only the paper's algorithms have steps to trace");
        let (metric, trace) = made.ok_or_else(no_steps).or_throw()?;
        Ok(crate::export::trace_file(&unpack(problem)?, &solution, &metric.lengths, &trace))
    }

    /// What `pinlay solve --json` prints.
    pub fn result(&self) -> Thrown<String> {
        Ok(crate::export::result(&self.solver.problem, &self.solver.solution().or_throw()?))
    }
}

impl Run {
    pub fn solver(&self) -> &Solver {
        &self.solver
    }
}

/// The placement in a result, or in a map from names to cells, as a start for a `Run`.
#[wasm_bindgen(js_name = readPlacement)]
pub fn read_placement(problem: &[u8], json: &str) -> Thrown<Vec<i32>> {
    let problem: Problem = unpack(problem)?;
    let listing = formats::read_listing(File { name: "start", bytes: json.as_bytes() }).or_throw()?;
    Ok(flatten(&problem, &problem.placement_from(&listing.cells).or_throw()?))
}

/// Runs jobs of `best` for a `Run` in another worker.
#[wasm_bindgen]
pub struct Helper(Engine);

#[wasm_bindgen]
impl Helper {
    #[wasm_bindgen(constructor)]
    pub fn new(problem: &[u8]) -> Thrown<Helper> {
        Ok(Self(Engine::new(&unpack(problem)?)))
    }

    pub fn run(&self, job: &[u8]) -> Thrown<Vec<u8>> {
        pack(&self.0.run(&unpack(job)?))
    }
}
