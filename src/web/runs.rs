//! The solver, for a worker to step.

use super::convert::{OrThrow, Thrown, flatten, from_ts, pack, settings_from_js, thrown, to_ts, unpack};
use super::moves::OwnPlacement;
use js_sys::Uint8Array;
use pinlay_core::best::Engine;
use pinlay_core::error::Error;
use pinlay_core::problem::{Objective, Problem};
use pinlay_core::solve::{Algorithm, Settings, Solver};
use pinlay_run::{Cells, Options, Request, Source};
use pinlay_scene::story::{FinalPlacement, Origin, Story};
use tsify::Ts;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub struct Run {
    run: pinlay_run::Run,
    notices: Vec<String>,
}

/// The settings that `window.pinlay.solve` asks for with these options, as JSON.
#[wasm_bindgen(js_name = settingsFor)]
pub fn settings_for(problem: &[u8], options: &str) -> Thrown<Ts<Settings>> {
    let options = Options::from_json(options).or_throw()?;
    let mut settings = options.settings(Algorithm::Best, &mut Vec::new()).or_throw()?;
    settings.objective = options.objective_for(&unpack(problem)?, settings.algorithm);
    if options.time.is_some()
        || options.start.is_some()
        || options.move_cost.is_some()
        || options.threads.is_some()
        || options.trace
    {
        return Err(thrown(Error::new("the page's solve takes no time, start, move cost, threads or trace")));
    }
    to_ts(&settings)
}

#[wasm_bindgen]
impl Run {
    /// With `as_story`, `best` is replaced by the paper's algorithm that it follows on the page.
    #[wasm_bindgen(constructor)]
    pub fn new(problem: &[u8], settings: Ts<Settings>, as_story: bool, start: Option<Vec<i32>>) -> Thrown<Run> {
        let problem: Problem = unpack(problem)?;
        let settings = settings_from_js(settings)?;
        let is_lean = settings.algorithm == Algorithm::Best && settings.objective == Objective::Hpwl;
        let mut settings = if as_story { Story::paper_settings(&problem, &settings) } else { settings };
        if as_story && is_lean && !problem.graph.has_affordable_cliques() {
            // The search is not to wait for cliques that only the paper's steps would use.
            settings.algorithm = Algorithm::Random;
        }
        if settings.algorithm == Algorithm::Best {
            // The steps belong to the story that the search follows.
            settings.without.clear();
            settings.given = None;
        }
        let cell = |coordinates: &[i32]| coordinates.iter().map(|&at| at.into()).collect();
        let start = start.map(|start| Cells::InOrder(start.chunks(problem.dimension()).map(cell).collect()));
        Self::start(Request { options: Options { start, ..settings.into() }, ..Request::new(Source::Problem(problem)) })
    }

    /// Counts a search's moves from the user's own placement, and charges for them. It must have been given a start.
    #[wasm_bindgen(js_name = countFrom)]
    pub fn count_from(&mut self, own: Ts<OwnPlacement>, move_cost: f64) -> Thrown<()> {
        let start = from_ts(own)?.start(&self.run.solver.problem)?;
        self.run.solver.count_from(start, move_cost);
        Ok(())
    }

    /// The run that the npm package's `solve` asks for. The problem file and the options are JSON.
    #[wasm_bindgen(js_name = fromJson)]
    pub fn from_json(problem_file: String, options: &str, avoids_minilp: bool) -> Thrown<Run> {
        pinlay_formats::read::check_keys(&problem_file).or_throw()?;
        let options = Options { avoids_minilp, ..Options::from_json(options).or_throw()? };
        Self::start(Request { options, ..Request::new(Source::Files(vec![(String::new(), problem_file.into())])) })
    }

    /// The paper's algorithm in a few milliseconds, for a pin that is being dragged. Its metric may be approximate.
    pub fn preview(problem: &[u8], settings: Ts<Settings>) -> Thrown<Run> {
        let mut preview = Self::new(problem, settings, true, None)?;
        preview.run.solver.hurry();
        Ok(preview)
    }

    /// Whatever was merged, dropped or guessed in reading the problem.
    pub fn notices(&self) -> Vec<String> {
        self.notices.clone()
    }

    pub fn step(&mut self) {
        self.run.solver.step();
    }

    #[wasm_bindgen(js_name = isDone)]
    pub fn is_done(&self) -> bool {
        self.run.solver.is_done()
    }

    /// Whether `result` can be called yet.
    #[wasm_bindgen(js_name = hasSolution)]
    pub fn has_solution(&self) -> bool {
        self.run.solver.has_solution()
    }

    pub fn progress(&self) -> f64 {
        self.run.solver.progress()
    }

    /// How often `best` has improved.
    pub fn improvements(&self) -> usize {
        self.run.solver.improvements
    }

    /// The jobs that the next steps need. Their outcomes go to `supply`, in this order.
    pub fn jobs(&self) -> Thrown<Vec<Uint8Array>> {
        self.run.solver.jobs_wanted().iter().map(|job| Ok(pack(job)?.as_slice().into())).collect()
    }

    pub fn supply(&mut self, outcome: &[u8]) -> Thrown<()> {
        unpack(outcome).map(|outcome| self.run.solver.supply(outcome))
    }

    pub fn story(&self) -> Thrown<Vec<u8>> {
        super::story_reader::pack_story(&Story::new(&self.run.solver, &self.run.settings).or_throw()?)
    }

    /// The story of rounding the same metric with other seeds, choices made by hand, or steps left out or given.
    #[wasm_bindgen(js_name = storyWith)]
    pub fn story_with(&self, settings: Ts<Settings>) -> Thrown<Vec<u8>> {
        let Settings { seed, redraw, chosen, without, given, .. } = settings_from_js(settings)?;
        let settings = Settings { seed, redraw, chosen, without, given, ..self.run.settings.clone() };
        super::story_reader::pack_story(&Story::new(&self.run.solver, &settings).or_throw()?)
    }

    /// `best`'s result so far, as the last stage of a story. Once the search is done it comes with a replay.
    #[wasm_bindgen(js_name = searchResult)]
    pub fn search_result(&self) -> Thrown<Vec<u8>> {
        pack(&FinalPlacement::new(
            &self.run.solver.problem,
            Origin::Best,
            self.run.solver.solution().or_throw()?,
            self.run.solver.is_done().then(|| self.run.solver.replay()).flatten(),
        ))
    }

    pub fn placement(&self) -> Thrown<Vec<i32>> {
        Ok(flatten(&self.run.solver.problem, &self.run.solver.solution().or_throw()?.placement))
    }

    /// The cost of rounding the same metric with other seeds.
    #[wasm_bindgen(js_name = costWith)]
    pub fn cost_with(&self, settings: Ts<Settings>) -> Thrown<f64> {
        Ok(self.run.solver.solution_with_trace(&settings_from_js(settings)?).or_throw()?.0.cost)
    }

    /// What `pinlay solve --trace` writes. `problem` is the one that the run was given.
    #[wasm_bindgen(js_name = traceFile)]
    pub fn trace_file(&self, problem: &[u8], settings: Ts<Settings>) -> Thrown<String> {
        let (solution, made) = self.run.solver.solution_with_trace(&settings_from_js(settings)?).or_throw()?;
        let no_steps = || pinlay_core::Error::new("only the paper's algorithms have steps to trace");
        let (metric, trace) = made.ok_or_else(no_steps).or_throw()?;
        Ok(pinlay_formats::write::trace_file(&unpack(problem)?, &solution, &metric.lengths, &trace))
    }

    /// What `pinlay solve --json` prints.
    pub fn result(&self) -> Thrown<String> {
        Ok(self.run.report().or_throw()?.json())
    }
}

impl Run {
    fn start(request: Request) -> Thrown<Self> {
        let mut notices = Vec::new();
        let run = request.start(&mut notices).or_throw()?;
        Ok(Self { run, notices })
    }

    pub fn solver(&self) -> &Solver {
        &self.run.solver
    }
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
