//! A story, for the page to paint and ask about.

use super::{OrThrow, Thrown, canvas, flatten, from_ts, pack, settings_from_js, to_ts, unflatten, unpack};
use pinlay_core::paper::Step;
use pinlay_core::problem::{Cell, Problem};
use pinlay_core::solve::{Algorithm, Settings, Tally, catalogue::AlgorithmInfo};
use pinlay_core::words::number_text;
use pinlay_formats::read::QaplibScale;
use pinlay_formats::write;
use pinlay_scene::context::Known;
use pinlay_scene::draw::axis::Axis;
use pinlay_scene::draw::picture::{Picture, Point, at};
use pinlay_scene::draw::theme::Theme;
use pinlay_scene::export::Form;
use pinlay_scene::figure::Figure;
use pinlay_scene::moment::Moment;
use pinlay_scene::narration::{Narration, narrate};
use pinlay_scene::stages;
use pinlay_scene::story::{Origin, Story};
use pinlay_scene::view::{Focus, View};
use pinlay_scene::views::board::Hit;
use pinlay_scene::views::tables::{self, Subject, Table};
use pinlay_scene::{self as scene, Panel, why};
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;
use web_sys::CanvasRenderingContext2d as Context;

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct StageInfo {
    id: &'static str,
    title: &'static str,
    beats: usize,
    is_idle: bool,
    /// The step that can be left out here.
    step: Option<Step>,
}

/// The costs of the paper's placement, the last and a random one; the bound; and the board that they refer to.
#[derive(Serialize, Tsify)]
pub struct Numbers {
    paper: f64,
    last: f64,
    random: f64,
    bound: f64,
    best: Option<f64>,
    effort: Option<u64>,
    /// Whether the last placement is proved optimal.
    optimal: bool,
    board: String,
}

#[derive(Serialize, Tsify)]
pub struct Credit {
    maker: &'static str,
    /// For `pinlay solve`, if any repeat the result.
    flags: Option<String>,
}

/// A pixel of the board, with the size of a cell and of the whole board.
#[derive(Serialize, Tsify)]
pub struct Location {
    x: f64,
    y: f64,
    unit: f64,
    span: Point,
    centre: Point,
}

#[derive(Serialize, Tsify)]
pub struct Match(usize, String);

#[derive(Serialize, Tsify)]
pub struct EdgeInfo {
    u: u32,
    v: u32,
    names: [String; 2],
    weight: f64,
}

#[derive(Serialize, Tsify)]
pub struct Swap {
    placement: Vec<i32>,
    change: String,
}

#[derive(Serialize, Tsify)]
pub struct Hint {
    name: String,
    cells: [Vec<i32>; 2],
    change: String,
}

#[wasm_bindgen]
pub struct Scene {
    pub(super) story: Story,
    /// Where the vertices were when `glideFrom` was last called.
    earlier: Vec<Point>,
    /// What `best` reached, which a game still shows after it has taken the last stage.
    best_cost: Option<f64>,
}

impl Scene {
    pub(super) fn of(story: Story) -> Self {
        Self { story, earlier: Vec::new(), best_cost: None }
    }

    fn at<T>(&self, view: Ts<View>, ask: impl FnOnce(&Moment) -> Thrown<T>) -> Thrown<T> {
        ask(&Moment::new(&self.story, &from_ts(view)?))
    }

    fn picture(&self, panel: Ts<Panel>, view: Ts<View>, size: Point) -> Thrown<Picture> {
        self.at(view, |moment| Ok(scene::draw(moment, from_ts(panel)?, size, &self.earlier)))
    }

    fn figure(&self, view: View, figure: &Figure) -> Picture {
        let view = View { theme: Theme::Print, hover: None, handle: false, grid: false, trails: false, ..view };
        figure.picture(&Moment::new(&self.story, &view))
    }

    fn cell(&self, coordinates: &[i32]) -> Cell {
        Cell::new(&coordinates[..coordinates.len().min(self.story.problem.dimension())])
    }
}

#[wasm_bindgen]
impl Scene {
    #[wasm_bindgen(constructor)]
    pub fn new(story: Vec<u8>) -> Thrown<Scene> {
        let mut reader = super::story_reader::StoryReader::new(story);
        loop {
            if let Some(scene) = reader.open()? {
                return Ok(scene);
            }
        }
    }

    #[wasm_bindgen(js_name = setSequel)]
    pub fn set_sequel(&mut self, sequel: &[u8]) -> Thrown<()> {
        self.story.sequel = Some(unpack(sequel)?);
        self.best_cost = Some(self.story.last().cost);
        Ok(())
    }

    /// Makes a placement the last stage. `start_cost` tells that its search went on from another.
    pub fn show(
        &mut self,
        origin: Ts<Origin>,
        placement: &[i32],
        settings: Ts<Settings>,
        start_cost: Option<f64>,
    ) -> Thrown<()> {
        let origin = from_ts(origin)?;
        let placement = unflatten(&self.story.problem, placement);
        self.story.show(origin, placement, settings_from_js(settings)?).or_throw()?;
        if let Some(sequel) = &mut self.story.sequel {
            sequel.solution.start_cost = start_cost;
        }
        if origin == Origin::Best {
            self.best_cost = Some(self.story.last().cost);
        }
        Ok(())
    }

    pub fn stages(&self) -> Thrown<Vec<Ts<StageInfo>>> {
        let steps = AlgorithmInfo::of(self.story.solution.settings.algorithm).steps;
        let info = |stages::Outline { id, title, beats, is_idle, .. }| {
            to_ts(&StageInfo { id, title, beats, is_idle, step: id.parse().ok().filter(|step| steps.contains(step)) })
        };
        stages::of(&self.story).iter().map(|stage| info(stage.outline())).collect()
    }

    /// Takes the means of many draws from this story's metric, or forgets them.
    #[wasm_bindgen(js_name = setTally)]
    pub fn set_tally(&mut self, tally: Option<Vec<u8>>) -> Thrown<()> {
        let tally: Option<Tally> = tally.as_deref().map(unpack).transpose()?;
        self.story.facts.tally = tally.filter(|tally| tally.edges.len() == self.story.problem.graph.edges.len());
        Ok(())
    }

    /// This story, the paper's way, against the one that leaves `step` out. Both need their tallies.
    #[wasm_bindgen(js_name = compareStep)]
    pub fn compare_step(&self, obvious: &Scene, step: Ts<Step>) -> Thrown<Option<Ts<why::Comparison>>> {
        let step = from_ts(step)?;
        let tallies = self.story.facts.tally.as_ref().zip(obvious.story.facts.tally.as_ref());
        tallies.map(|(paper, obvious)| to_ts(&why::compare(step, paper, obvious))).transpose()
    }

    pub fn numbers(&self) -> Thrown<Ts<Numbers>> {
        let story = &self.story;
        to_ts(&Numbers {
            paper: story.solution.cost,
            last: story.last().cost,
            random: story.facts.random_cost,
            bound: story.bound(),
            best: self.best_cost,
            effort: story.last().settings.effort,
            optimal: story.last().optimal,
            board: story.problem.board.describe(),
        })
    }

    pub fn paint(&self, context: &Context, panel: Ts<Panel>, view: Ts<View>, width: f64, height: f64) -> Thrown<()> {
        canvas::paint(context, &self.picture(panel, view, at(width, height))?)
    }

    pub fn narrate(&self, view: Ts<View>) -> Thrown<Ts<Narration>> {
        self.at(view, |moment| to_ts(&narrate(moment)))
    }

    /// The beat that shows what `beat` of the stage `id` showed in release 1.
    #[wasm_bindgen(js_name = beatFromVersion1)]
    pub fn beat_from_version_1(&self, id: &str, beat: f64) -> f64 {
        let pins =
            self.story.ordered().and_then(|ordered| ordered.clustering.draw.as_ref()).map(|draw| draw.pin_order.len());
        let outline = stages::of(&self.story).iter().map(|stage| stage.outline()).find(|outline| outline.id == id);
        outline.map_or(beat, |outline| stages::beat_from_version_1(&outline, beat, pins))
    }

    /// Where the vertices are at Input, in cells.
    pub fn sketch(&self) -> Vec<f32> {
        self.story.sketches[0].coordinates().to_vec()
    }

    #[wasm_bindgen(js_name = setSketch)]
    pub fn set_sketch(&mut self, positions: &[f32]) {
        self.story.sketches[0].set_coordinates(positions);
    }

    #[wasm_bindgen(js_name = figureSize)]
    pub fn figure_size(&self, view: Ts<View>, figure: Ts<Figure>) -> Thrown<Ts<Point>> {
        to_ts(&self.figure(from_ts(view)?, &from_ts(figure)?).size)
    }

    #[wasm_bindgen(js_name = paintFigure)]
    pub fn paint_figure(&self, context: &Context, view: Ts<View>, figure: Ts<Figure>) -> Thrown<()> {
        canvas::paint(context, &self.figure(from_ts(view)?, &from_ts(figure)?))
    }

    pub fn describe(&self, view: Ts<View>, focus: Ts<Focus>) -> Thrown<Option<String>> {
        self.at(view, |moment| Ok(scene::describe::describe(moment, from_ts(focus)?)))
    }

    /// What lies under a point of the board.
    pub fn hit(&self, view: Ts<View>, width: f64, height: f64, x: f64, y: f64) -> Thrown<Ts<Hit>> {
        self.at(view, |moment| to_ts(&scene::board(moment, at(width, height), &[]).hit(at(x, y))))
    }

    /// What a point of a side view stands for.
    pub fn target(
        &self,
        panel: Ts<Panel>,
        view: Ts<View>,
        width: f64,
        height: f64,
        x: f64,
        y: f64,
    ) -> Thrown<Option<Ts<Focus>>> {
        self.picture(panel, view, at(width, height))?.target(at(x, y)).as_ref().map(to_ts).transpose()
    }

    /// The pixel of `vertex` or else of `cell`, and the board's size in pixels.
    pub fn locate(
        &self,
        view: Ts<View>,
        width: f64,
        height: f64,
        vertex: Option<usize>,
        cell: &[i32],
    ) -> Thrown<Ts<Location>> {
        self.at(view, |moment| {
            let painter = scene::board(moment, at(width, height), &[]);
            let point = vertex
                .filter(|&vertex| vertex < painter.dots.len())
                .map_or(painter.camera.cell(self.cell(cell)), |vertex| painter.pixel(vertex));
            let span = painter.camera.frame.size() * painter.camera.unit;
            let centre = painter.camera.area.centre();
            to_ts(&Location { x: point.x, y: point.y, unit: painter.camera.unit, span, centre })
        })
    }

    /// Where the vertices are now, for `glideFrom`.
    pub fn positions(&self, view: Ts<View>, width: f64, height: f64) -> Thrown<Vec<f64>> {
        self.at(view, |moment| {
            Ok(scene::board(moment, at(width, height), &self.earlier)
                .dots
                .iter()
                .flat_map(|dot| [dot.point.x, dot.point.y])
                .collect())
        })
    }

    #[wasm_bindgen(js_name = glideFrom)]
    pub fn glide_from(&mut self, positions: &[f64]) {
        self.earlier = positions.as_chunks().0.iter().map(|&[x, y]| at(x, y)).collect();
    }

    /// Up to `most` vertices whose names hold `text`, as pairs of index and name. An exact match comes first.
    pub fn find(&self, text: &str, most: usize) -> Thrown<Vec<Ts<Match>>> {
        let named = self.story.problem.graph.names.iter().enumerate();
        let lower = text.to_lowercase();
        let partial = named.clone().filter(|(_, name)| *name != text && name.to_lowercase().contains(&lower));
        named
            .filter(|(_, name)| *name == text)
            .chain(partial)
            .take(most)
            .map(|(index, name)| to_ts(&Match(index, name.clone())))
            .collect()
    }

    pub fn order(&self) -> usize {
        self.story.problem.order()
    }

    #[wasm_bindgen(js_name = edgeBetween)]
    pub fn edge_between(&self, u: usize, v: usize) -> Option<usize> {
        self.story.problem.graph.edges.binary_search_by_key(&(u.min(v), u.max(v)), |edge| edge.ends()).ok()
    }

    /// An edge's ends, their names, and its weight.
    pub fn edge(&self, index: usize) -> Thrown<Option<Ts<EdgeInfo>>> {
        let graph = &self.story.problem.graph;
        let info = |edge: &pinlay_core::problem::Edge| {
            let names = [edge.u, edge.v].map(|end| graph.names[end as usize].clone());
            to_ts(&EdgeInfo { u: edge.u, v: edge.v, names, weight: edge.weight })
        };
        graph.edges.get(index).map(info).transpose()
    }

    /// A page of a view's twin in words.
    pub fn table(&self, view: Ts<View>, which: Ts<Subject>, first: usize, rows: usize) -> Thrown<Ts<Table>> {
        self.at(view, |moment| {
            let readings = || scene::draw(moment, Panel::Support, at(600.0, 600.0), &[]).readings;
            to_ts(&tables::table(moment, from_ts(which)?, &readings, first, rows))
        })
    }

    /// The placement of the last stage, or of the paper's.
    pub fn placement(&self, last: bool) -> Vec<i32> {
        flatten(&self.story.problem, &if last { self.story.last() } else { &self.story.solution }.placement)
    }

    #[wasm_bindgen(js_name = randomPlacement)]
    pub fn random_placement(&self) -> Vec<i32> {
        flatten(
            &self.story.problem,
            &pinlay_core::paper::baseline::random(&self.story.problem, self.story.solution.settings.seed),
        )
    }

    /// The last placement with `vertex` swapped onto `cell`, and the change in cost as text.
    pub fn swapped(&self, vertex: usize, cell: &[i32]) -> Thrown<Ts<Swap>> {
        let (placement, change) = self.story.swapped(vertex, self.cell(cell)).or_throw()?;
        to_ts(&Swap { placement: flatten(&self.story.problem, &placement), change: signed(change) })
    }

    pub fn hint(&self) -> Thrown<Option<Ts<Hint>>> {
        let cell = |cell: Cell| flatten(&self.story.problem, &[cell]);
        let Some((vertex, to, change)) = self.story.hint() else { return Ok(None) };
        let cells = [self.story.last().placement[vertex], to].map(cell);
        to_ts(&Hint { name: self.story.problem.graph.names[vertex].clone(), cells, change: signed(change) }).map(Some)
    }

    /// The last result, for `problemFile`.
    pub fn solution(&self) -> Thrown<Vec<u8>> {
        pack(self.story.last())
    }

    /// Who made the result of the stage in view, and how the command repeats it.
    pub fn credit(&self, view: Ts<View>) -> Thrown<Ts<Credit>> {
        self.at(view, |moment| {
            let solution = moment.solution();
            let origin = self.story.sequel.as_ref().filter(|_| moment.known == Known::Sequel).map(|last| last.origin);
            let maker = match origin {
                Some(Origin::Game) => write::BY_HAND,
                Some(Origin::Saved) => Origin::Saved.name(),
                Some(Origin::Best) | None => solution.settings.algorithm.name(),
            };
            let repeats = matches!(origin, Some(Origin::Best) | None)
                && solution.start_cost.is_none()
                && solution.settings.redraw == Default::default()
                && solution.settings.given.is_none()
                && solution.settings.chosen == Default::default();
            to_ts(&Credit { maker, flags: repeats.then(|| flags(&solution.settings)) })
        })
    }

    /// What `pinlay solve --json` prints.
    pub fn result(&self) -> String {
        write::result(&self.story.problem, self.story.last())
    }

    /// The result of the stage in view, in the form that the file ending `form` names.
    pub fn export(
        &self,
        form: &str,
        problem: &[u8],
        qaplib: Option<Ts<QaplibScale>>,
        view: Ts<View>,
        figure: Option<Ts<Figure>>,
    ) -> Thrown<String> {
        let problem: Problem = unpack(problem)?;
        let view: View = from_ts(view)?;
        let figure = figure.map(from_ts).transpose()?.unwrap_or_default();
        let moment = Moment::new(&self.story, &view);
        let solution = moment.solution();
        let picture = || Ok(self.figure(view.clone(), &figure));
        let subject = write::Subject { problem: &problem, solution, qaplib: qaplib.map(from_ts).transpose()? };
        form.parse::<Form>().and_then(|form| form.write(subject, picture)).or_throw()
    }
}

fn flags(settings: &Settings) -> String {
    let mut flags = format!("--algorithm {} --seed {}", settings.algorithm.name(), settings.seed);
    if let Some(effort) = settings.effort {
        flags += &format!(" --effort {effort}");
    }
    if AlgorithmInfo::of(settings.algorithm).takes_epsilon {
        flags += &format!(" --epsilon {}", settings.epsilon);
    }
    if settings.objective != Settings::default().objective {
        flags += &format!(" --objective {}", settings.objective.name());
    }
    if settings.rows != Settings::default().rows {
        flags += &format!(" --rows {}", settings.rows.name());
    }
    for step in settings.left_out() {
        flags += &format!(" --without {}", step.name());
    }
    flags
}

fn signed(change: f64) -> String {
    format!(
        "{}{}",
        if change < -1e-9 { "−" } else { "+" },
        number_text(if change.abs() < 1e-9 { 0.0 } else { change.abs() })
    )
}

/// Paints an axis of costs, and tells which dot lies under the point `x`, `y`.
#[wasm_bindgen(js_name = paintAxis)]
pub fn paint_axis(
    context: &Context,
    axis: Ts<Axis>,
    width: f64,
    height: f64,
    x: f64,
    y: f64,
) -> Thrown<Option<Ts<Focus>>> {
    let picture = from_ts(axis)?.picture(at(width, height));
    canvas::paint(context, &picture)?;
    picture.target(at(x, y)).as_ref().map(to_ts).transpose()
}

#[wasm_bindgen(js_name = figure)]
pub fn written(value: f64) -> String {
    number_text(value)
}

#[wasm_bindgen(js_name = whyStep)]
pub fn why_step(step: Ts<Step>) -> Thrown<Option<Ts<why::WhyStep>>> {
    why::about(from_ts(step)?).as_ref().map(to_ts).transpose()
}

fn growth_points(points: Vec<Ts<pinlay_core::solve::growth::Point>>) -> Thrown<Vec<pinlay_core::solve::growth::Point>> {
    points.into_iter().map(from_ts).collect()
}

#[wasm_bindgen(js_name = paintGrowth)]
pub fn paint_growth(
    context: &Context,
    family: &str,
    algorithm: Ts<Algorithm>,
    points: Vec<Ts<pinlay_core::solve::growth::Point>>,
    theme: Ts<Theme>,
    width: f64,
    height: f64,
) -> Thrown<()> {
    let family = pinlay_core::solve::growth::find(family).or_throw()?;
    canvas::paint(
        context,
        &scene::growth::picture(
            family,
            from_ts(algorithm)?,
            &growth_points(points)?,
            from_ts(theme)?,
            at(width, height),
        ),
    )
}

#[wasm_bindgen(js_name = growthCaption)]
pub fn growth_caption(
    family: &str,
    algorithm: Ts<Algorithm>,
    points: Vec<Ts<pinlay_core::solve::growth::Point>>,
) -> Thrown<String> {
    Ok(scene::growth::caption(
        pinlay_core::solve::growth::find(family).or_throw()?,
        from_ts(algorithm)?,
        &growth_points(points)?,
    ))
}
