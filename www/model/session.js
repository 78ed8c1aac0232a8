// The setup in hand, its history, and the scene that is kept in step with it.

import { summary } from "../wasm/pinlay.js";
import { keepIfBest, withBest } from "./bests.js";
import { algorithmInfo, defaultSettings } from "./catalogue.js";
import { edited } from "./editing.js";
import { failure, isNamed } from "./errors.js";
import { Emitter } from "./events.js";
import { UndoHistory } from "./history.js";
import { track } from "./pending.js";
import { Previewer } from "./previewer.js";
import { solveSetup } from "./solving.js";
import { isEdit, withPaperSteps, revised, visitProject } from "./setup.js";
import { movedSketch } from "./sketch.js";

/**
 * @typedef {object} SessionEvents
 * @property {void} open another project's setup is about to be taken in hand
 * @property {void} renumber vertices or edges have come or gone, so their indices mean something else
 * @property {void} resize the board has other sides
 * @property {void} setup
 * @property {void} dropGiven the steps that the user gave no longer apply
 * @property {void} beforeScene the scene, or its last stage, is about to change
 * @property {void} scene
 * @property {void} busy `isStale` or `isSolving` has changed
 * @property {void} result a run has finished
 * @property {void} restart a worker died, and the run has begun again
 * @property {unknown} refusal a run was refused, with this error
 */

/** @typedef {import("../wasm/pinlay.js").Scene} Scene */

/**
 * The setup in hand at one moment, with its result if it has one.
 * @typedef {object} Snapshot
 * @property {Setup} setup
 * @property {Setup} settled the same, with the result that its search has reached in place of the search
 * @property {Uint8Array} [solution]
 * @property {number} [cost]
 */

/** "Search longer" spends this many times the last search's effort, and about a second at least. */
const LONGER = { factor: 5, minEffort: 1e6 };

/** Up to this many vertices, the picture follows a pin while it is dragged. */
const MAX_PREVIEWED_VERTICES = 160;

/**
 * A large graph shows the paper's placement until its search has a result, but that is not the setup's result.
 * @param {Scene} scene
 * @param {Setup} setup
 */
const hasResult = (scene, { settings }) =>
  !algorithmInfo(settings.algorithm)?.searches || scene.numbers().best !== undefined;

/** @extends {Emitter<SessionEvents>} */
export class Session extends Emitter {
  /** @type {Summary} */
  summary = { vertices: 0, edges: 0, nets: 0, totalWeight: 0, pins: 0, board: null, dimension: 2, norm: "l2" };
  /** @type {StageInfo[]} */
  stages = [];
  isStale = false;
  isSolving = false;
  /** Of the graph in hand alone. */
  history = new UndoHistory();
  /** Settles when the present setup is fully solved. It fails if the run is refused or replaced. */
  solved = Promise.resolve();
  /** Settles when the present setup first has a picture. */
  appeared = Promise.resolve();

  /** @type {Setup | undefined} */
  #setup;
  /**
   * The setup that the scene shows, its history, and how to give the scene its own last stage again after a game.
   * @type {{setup: Setup, history: UndoHistory, setResult: () => void} | undefined}
   */
  #shown;
  /**
   * Results that a new run would not give again: those of searches that were stopped or went on from another.
   * They are found by the settings, which only the setups of one run share.
   * @type {WeakMap<Settings, Pick<Setup, "settings" | "stored" | "score" | "startCost" | "continues">>}
   */
  #reached = new WeakMap();
  #isStopped = false;
  /** @type {Scene | undefined} */
  #scene;
  /**
   * Shown in that scene's place while something is in the hand, and after its release until its own run has a picture.
   * @type {Scene | undefined}
   */
  #preview;
  #isInHand = false;
  #previewer;
  #runner;
  #run = new AbortController();

  /**
   * @param {import("../workers/runner.js").Runner} runner
   * @param {import("../workers/remote.js").WorkerCaller} previewWorker
   */
  constructor(runner, previewWorker) {
    super();
    this.#previewer = new Previewer(previewWorker, (scene) => this.#showPreview(scene));
    this.#runner = runner;
  }

  /** The latest pictures, which belong to an older setup while `isStale`. */
  get scene() {
    return this.#preview ?? this.#scene;
  }

  get hasPreview() {
    return this.#preview !== undefined;
  }

  /** Whether a run is quick enough to follow the hand. */
  get isSmall() {
    return this.summary.vertices <= MAX_PREVIEWED_VERTICES;
  }

  /** Whether a vertex of the scene has the same index in the setup in hand, so that it may be edited. */
  get isSceneEditable() {
    const shown = this.#shown?.setup;
    return shown?.project === this.setup.project && shown.numbering === this.setup.numbering;
  }

  /** Whether the scene is still that of the graph which was open before. */
  get showsEarlierGraph() {
    return this.#shown !== undefined && this.#shown.setup.project !== this.setup.project;
  }

  /** @returns {Setup} */
  get setup() {
    return this.#setup ?? { project: visitProject("", ""), problem: new Uint8Array(), settings: defaultSettings() };
  }

  /**
   * Takes `setup` in hand, as a step that can be undone.
   * @param {Setup} setup
   * @param {boolean} isWork whether it makes a visit the user's own, whatever has changed
   */
  commit(setup, isWork = false) {
    if (this.#setup) this.history.push(this.#setup);
    if (this.#setup && (isWork || isEdit(this.#setup, setup))) Object.assign(setup.project, { isOwn: true, link: "" });
    const before = this.#setup;
    this.#adopt(setup);
    if (before?.settings.given && !setup.settings.given) this.emit("dropGiven");
  }

  /**
   * Takes another project's setup in hand, with no steps to undo.
   * @param {Setup} setup
   */
  open(setup) {
    this.emit("open");
    // If the new run is refused, the page goes back to this step.
    if (this.#setup) this.history.push(this.#setup);
    this.history = new UndoHistory();
    this.#adopt(setup);
  }

  /**
   * @param {GivenSettings} settings
   * @param {Uint8Array} [problem]
   */
  revise(settings, problem) {
    this.commit(revised(this.setup, settings, problem));
  }

  /**
   * Throws, and changes nothing, if the edits are refused.
   * @param {Edit[]} edits
   * @param {{point?: number[]}} [drawing] given if they are drawn by hand, so that the other vertices stay still
   */
  edit(edits, drawing) {
    const { setup } = this;
    const sketch = setup.sketch ?? (drawing && !this.isStale ? this.#scene?.sketch() : undefined);
    this.commit(edited(setup, edits, { before: this.summary, sketch, point: drawing?.point }));
  }

  /**
   * Moves a free vertex in the drawing at Input, which changes no result.
   * @param {number} vertex
   * @param {number[]} point in cells
   */
  moveInDrawing(vertex, point) {
    const sketch = this.setup.sketch ?? (this.isStale ? undefined : this.#scene?.sketch());
    if (!sketch) return;
    this.commit({ ...this.#settled(this.setup), sketch: movedSketch(sketch, vertex, point, this.summary) });
  }

  /** @param {Settings["chosen"]} chosen */
  choose(chosen) {
    this.commit(withPaperSteps(this.#settled(this.setup), { chosen }));
  }

  /**
   * Takes the obvious way at these steps, and the paper's at all others.
   * @param {Step[]} without
   */
  leaveOut(without) {
    this.commit(withPaperSteps(this.#settled(this.setup), { without, given: undefined, chosen: undefined }));
  }

  /**
   * Shows a setup without committing it, until `cancelPreview` or the next change.
   * @param {Setup} setup
   * @param {import("./previewer.js").PreviewDepth} depth
   */
  preview(setup, depth) {
    this.#isInHand = true;
    this.#previewer.request(setup, depth);
  }

  cancelPreview() {
    if (!this.#isInHand) return;
    this.#isInHand = false;
    this.#previewer.cancel();
    if (this.#preview) this.#showPreview(undefined);
  }

  /** @param {Scene | undefined} scene */
  #showPreview(scene) {
    this.emit("beforeScene");
    this.#preview?.free();
    this.#preview = scene;
    // The stages that a preview leaves out keep their places.
    const own = this.#scene?.stages() ?? [];
    const previewed = scene?.stages() ?? [];
    this.stages = [...previewed, ...own.slice(previewed.length)];
    this.emit("scene");
  }

  undo() {
    const setup = this.history.undo(this.setup);
    if (setup) this.#adopt(setup);
  }

  redo() {
    const setup = this.history.redo(this.setup);
    if (setup) this.#adopt(setup);
  }

  /** Makes the run under way finish now, with what it has. */
  stop() {
    this.#isStopped = true;
    this.#runner.stop();
  }

  /** Whether there is a search that could go on from the result shown. */
  get canSearchLonger() {
    const { settings, game } = this.setup;
    if (!this.scene || this.isSolving || this.isStale || this.#preview || game) return false;
    return Boolean(algorithmInfo(settings.algorithm)?.searches) && !this.scene.numbers().optimal;
  }

  searchLonger() {
    if (!this.scene || !this.canSearchLonger) return;
    this.searchFromShown({ effort: Math.max(LONGER.factor * (this.scene.numbers().effort ?? 0), LONGER.minEffort) });
  }

  /** @param {GivenSettings} settings */
  searchFromShown(settings) {
    if (!this.scene || this.isStale) return;
    const next = revised(this.setup, { ...settings, algorithm: defaultSettings().algorithm });
    const stored = this.scene.placement(true);
    this.commit({ ...next, stored, score: this.scene.score(), startCost: this.scene.numbers().last, continues: true });
  }

  /** The setup to commit for the best placement that this problem has had, if a worse one is being looked at. */
  betterSetup() {
    const { setup } = this;
    if (!this.#scene || this.isSolving || this.#shown?.setup !== setup || setup.game) return undefined;
    return withBest(setup, this.#scene.score());
  }

  /** @returns {Snapshot} */
  snapshot() {
    const { setup } = this;
    const isShown = this.#shown?.setup === setup && !setup.game;
    const scene = isShown && this.#scene && hasResult(this.#scene, setup) ? this.#scene : undefined;
    return { setup, settled: this.#settled(setup), solution: scene?.solution(), cost: scene?.numbers().last };
  }

  /** @param {Setup} setup */
  #settled(setup) {
    return { ...setup, ...this.#reached.get(setup.settings) };
  }

  /**
   * @param {Setup} setup
   * @param {Scene} scene
   */
  #keepReached({ settings, startCost }, scene) {
    const { effort } = scene.numbers();
    const stored = scene.placement(true);
    const score = scene.score();
    this.#reached.set(settings, { settings: { ...settings, effort }, stored, score, startCost, continues: false });
  }

  /** @param {Setup} setup */
  #adopt(setup) {
    const before = this.#setup;
    this.#setup = setup;
    this.#isInHand = false;
    this.#previewer.cancel();
    if (setup.problem !== before?.problem) this.#summarise(setup.numbering !== before?.numbering);

    const isSameRun =
      setup.problem === before?.problem && setup.settings === before.settings && setup.sketch === before.sketch;
    if (isSameRun && !this.isSolving && this.#scene && this.#shown?.setup === before) {
      // Only the placement by hand has changed.
      this.#display(setup, this.#scene, this.#shown.setResult);
      this.emit("setup");
    } else {
      this.#start(setup);
    }
  }

  /** @param {boolean} isRenumbered */
  #summarise(isRenumbered) {
    const { vertices, edges, nets, board } = this.summary;
    this.summary = summary(this.setup.problem);
    const isRecounted =
      vertices !== this.summary.vertices || edges !== this.summary.edges || nets !== this.summary.nets;
    if (isRenumbered || isRecounted) this.emit("renumber");
    if (String(board) !== String(this.summary.board)) this.emit("resize");
  }

  /** @param {Setup} setup */
  #start(setup) {
    this.#run.abort(failure("Cancelled", "a newer run has started"));
    this.#run = new AbortController();
    this.#runner.cancel();
    this.#isStopped = false;
    this.isStale = true;
    this.isSolving = true;
    this.emit("setup");
    this.emit("busy");

    const { signal } = this.#run;
    this.appeared = new Promise((resolve, reject) => {
      this.solved = track(this.#solve(setup, signal, resolve));
      this.solved.then(resolve, reject);
    });
    // A failure is reported as an event, whether or not anyone waits for the picture.
    this.appeared.catch(() => {});
    this.solved.then(
      () => signal.aborted || this.#finish(),
      (error) => signal.aborted || this.#refuse(error),
    );
  }

  /**
   * @param {Setup} setup
   * @param {AbortSignal} signal
   * @param {() => void} onPicture
   */
  async #solve(setup, signal, onPicture) {
    /** @type {import("./solving.js").ShowScene} */
    const show = (scene, setResult) => {
      this.isStale = false;
      this.#display(setup, scene, setResult);
      this.emit("busy");
      onPicture();
    };
    const context = { runner: this.#runner, vertices: this.summary.vertices, signal, show };
    try {
      await solveSetup(this.#settled(setup), context);
    } catch (error) {
      if (!isNamed(error, "WorkerDied") || signal.aborted) throw error;
      this.emit("restart");
      this.#runner.cancel();
      // The exact LP solver is the one part known to be able to bring a worker down.
      const settled = this.#settled(setup);
      await solveSetup({ ...settled, settings: { ...settled.settings, exact_solver: false } }, context);
    }
  }

  /**
   * @param {Setup} setup
   * @param {Scene} scene
   * @param {() => void} setResult
   */
  #display(setup, scene, setResult) {
    this.emit("beforeScene");
    setResult();
    if (setup.continues || (this.#isStopped && !setup.stored)) this.#keepReached(setup, scene);
    if (hasResult(scene, setup)) keepIfBest(this.#settled(setup), scene);
    if (setup.game) scene.show("game", setup.game, setup.settings);
    if (scene !== this.#scene) this.#scene?.free();
    this.#scene = scene;
    this.#shown = { setup, history: this.history, setResult };
    if (this.#isInHand && this.#preview) return;
    this.#preview?.free();
    this.#preview = undefined;
    this.stages = scene.stages();
    this.emit("scene");
  }

  #finish() {
    this.isSolving = false;
    this.emit("busy");
    this.emit("result");
  }

  /**
   * A run that is refused leaves the page with what it had.
   * @param {unknown} error
   */
  #refuse(error) {
    this.isSolving = false;
    this.emit("busy");
    const kept = this.#shown;
    if (kept && kept.setup !== this.#setup && kept.history.rewindTo(kept.setup)) {
      this.#shown = undefined;
      this.history = kept.history;
      this.#adopt(kept.setup);
    }
    this.emit("refusal", error);
  }
}
