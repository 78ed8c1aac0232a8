// The work in hand, its history, and the scene that is kept in step with it.

import { summary } from "../wasm/pinlay.js";
import { algorithmInfo, defaultSettings } from "./catalogue.js";
import { edited } from "./editing.js";
import { failure, isNamed } from "./errors.js";
import { Emitter } from "./events.js";
import { UndoHistory } from "./history.js";
import { track } from "./pending.js";
import { Previewer } from "./previewer.js";
import { solveWork } from "./solving.js";
import { isEdit, retold, revised, visit } from "./work.js";

/**
 * @typedef {object} SessionEvents
 * @property {void} open other work altogether is about to be committed
 * @property {void} renumber vertices or edges have come or gone, so their indices mean something else
 * @property {void} resize the board has other sides
 * @property {void} work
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
 * The work in hand at one moment, with its result if it has one.
 * @typedef {object} Snapshot
 * @property {Work} work
 * @property {Work} settled the same, with the result that its search has reached in place of the search
 * @property {Uint8Array} [solution]
 * @property {number} [cost]
 */

/** "Search longer" spends this many times the last search's effort, and about a second at least. */
const LONGER = { factor: 5, leastEffort: 1e6 };

/** Up to this many vertices, the picture follows a pin while it is dragged. */
const MOST_PREVIEWED = 160;

/** @extends {Emitter<SessionEvents>} */
export class Session extends Emitter {
  /** @type {Summary} */
  summary = { vertices: 0, edges: 0, nets: 0, totalWeight: 0, pins: 0, board: null, dimension: 2, norm: "l2" };
  /** @type {StageInfo[]} */
  stages = [];
  isStale = false;
  isSolving = false;
  history = new UndoHistory();
  /** Settles when the present work is fully solved. It fails if the run is refused or replaced. */
  solved = Promise.resolve();
  /** Settles when the present work first has a picture. */
  appeared = Promise.resolve();

  /** @type {Work | undefined} */
  #work;
  /**
   * The work that the scene shows, and how to give the scene its own last stage again after a game.
   * @type {{work: Work, setResult: () => void} | undefined}
   */
  #shown;
  /**
   * Results that a new run would not give again: those of searches that were stopped or went on from another.
   * They are found by the settings, which only the works of one run share.
   * @type {WeakMap<Settings, Pick<Work, "settings" | "stored" | "startCost" | "continues">>}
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
   * @param {import("../workers/remote.js").Caller} previewWorker
   */
  constructor(runner, previewWorker) {
    super();
    this.#previewer = new Previewer(previewWorker, (scene) => this.#showPreview(scene));
    this.#runner = runner;
  }

  /** The latest pictures, which belong to older work while `isStale`. */
  get scene() {
    return this.#preview ?? this.#scene;
  }

  get hasPreview() {
    return this.#preview !== undefined;
  }

  /** Whether a run is quick enough to follow the hand. */
  get isSmall() {
    return this.summary.vertices <= MOST_PREVIEWED;
  }

  /** Whether a vertex of the scene has the same index in the work in hand, so that it may be edited. */
  get isAddressable() {
    const shown = this.#shown?.work;
    return shown?.project === this.work.project && shown.numbering === this.work.numbering;
  }

  /** @returns {Work} */
  get work() {
    return this.#work ?? { project: visit("", ""), problem: new Uint8Array(), settings: defaultSettings() };
  }

  /**
   * Makes `work` the work in hand, as a step that can be undone.
   * @param {Work} work
   */
  commit(work) {
    if (this.#work) this.history.push(this.#work);
    if (this.#work && isEdit(this.#work, work)) Object.assign(work.project, { isOwn: true, link: "" });
    const before = this.#work;
    this.#adopt(work);
    if (before?.project === work.project && before.settings.given && !work.settings.given) this.emit("dropGiven");
  }

  /** @param {Work} work */
  open(work) {
    this.emit("open");
    this.commit(work);
  }

  /**
   * @param {GivenSettings} settings
   * @param {Uint8Array} [problem]
   */
  revise(settings, problem) {
    this.commit(revised(this.work, settings, problem));
  }

  /**
   * Throws, and changes nothing, if the edits are refused.
   * @param {Edit[]} edits
   * @param {{point?: number[]}} [drawing] given if they are drawn by hand, so that the other vertices stay still
   */
  edit(edits, drawing) {
    const { work } = this;
    const sketch = work.sketch ?? (drawing && !this.isStale ? this.#scene?.sketch() : undefined);
    this.commit(edited(work, edits, { before: this.summary, sketch, point: drawing?.point }));
  }

  /** @param {Settings["chosen"]} chosen */
  choose(chosen) {
    this.commit(retold(this.#settled(this.work), { chosen }));
  }

  /**
   * Takes the obvious way at these steps, and the paper's at all others.
   * @param {Step[]} without
   */
  leaveOut(without) {
    this.commit(retold(this.#settled(this.work), { without, given: undefined, chosen: undefined }));
  }

  /**
   * Shows work without committing it, until `cancelPreview` or the next change.
   * @param {Work} work
   * @param {import("./previewer.js").Depth} depth
   */
  preview(work, depth) {
    this.#isInHand = true;
    this.#previewer.request(work, depth);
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
    const work = this.history.undo(this.work);
    if (work) this.#adopt(work);
  }

  redo() {
    const work = this.history.redo(this.work);
    if (work) this.#adopt(work);
  }

  /** Makes the run under way finish now, with what it has. */
  stop() {
    this.#isStopped = true;
    this.#runner.stop();
  }

  /** Whether there is a search that could go on from the result shown. */
  get canSearchLonger() {
    const { settings, game } = this.work;
    if (!this.scene || this.isSolving || this.isStale || this.#preview || game) return false;
    return Boolean(algorithmInfo(settings.algorithm)?.searches) && !this.scene.numbers().optimal;
  }

  searchLonger() {
    if (!this.scene || !this.canSearchLonger) return;
    const { last, effort = 0 } = this.scene.numbers();
    const longer = revised(this.work, { effort: Math.max(LONGER.factor * effort, LONGER.leastEffort) });
    this.commit({ ...longer, stored: this.scene.placement(true), startCost: last, continues: true });
  }

  /** @returns {Snapshot} */
  snapshot() {
    const { work } = this;
    // A large graph shows the paper's placement until its search has a result, but that is not the work's result.
    const isAwaited = algorithmInfo(work.settings.algorithm)?.searches && this.#scene?.numbers().best === undefined;
    const scene = this.#shown?.work === work && !work.game && !isAwaited ? this.#scene : undefined;
    return { work, settled: this.#settled(work), solution: scene?.solution(), cost: scene?.numbers().last };
  }

  /** @param {Work} work */
  #settled(work) {
    return { ...work, ...this.#reached.get(work.settings) };
  }

  /**
   * @param {Work} work
   * @param {Scene} scene
   */
  #keepReached({ settings, startCost }, scene) {
    const { effort } = scene.numbers();
    const stored = scene.placement(true);
    this.#reached.set(settings, { settings: { ...settings, effort }, stored, startCost, continues: false });
  }

  /** @param {Work} work */
  #adopt(work) {
    const before = this.#work;
    this.#work = work;
    this.#isInHand = false;
    this.#previewer.cancel();
    if (work.problem !== before?.problem) this.#summarise(work.numbering !== before?.numbering);

    const isSameRun = work.problem === before?.problem && work.settings === before.settings;
    if (isSameRun && !this.isSolving && this.#scene && this.#shown?.work === before) {
      // Only the game has changed.
      this.#display(work, this.#scene, this.#shown.setResult);
      this.emit("work");
    } else {
      this.#start(work);
    }
  }

  /** @param {boolean} isRenumbered */
  #summarise(isRenumbered) {
    const { vertices, edges, nets, board } = this.summary;
    this.summary = summary(this.work.problem);
    const isRecounted =
      vertices !== this.summary.vertices || edges !== this.summary.edges || nets !== this.summary.nets;
    if (isRenumbered || isRecounted) this.emit("renumber");
    if (String(board) !== String(this.summary.board)) this.emit("resize");
  }

  /** @param {Work} work */
  #start(work) {
    this.#run.abort(failure("Cancelled", "a newer run has started"));
    this.#run = new AbortController();
    this.#runner.cancel();
    this.#isStopped = false;
    this.isStale = true;
    this.isSolving = true;
    this.emit("work");
    this.emit("busy");

    const { signal } = this.#run;
    this.appeared = new Promise((resolve, reject) => {
      this.solved = track(this.#solve(work, signal, resolve));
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
   * @param {Work} work
   * @param {AbortSignal} signal
   * @param {() => void} onPicture
   */
  async #solve(work, signal, onPicture) {
    /** @type {import("./solving.js").Show} */
    const show = (scene, setResult) => {
      this.isStale = false;
      this.#display(work, scene, setResult);
      this.emit("busy");
      onPicture();
    };
    const context = { runner: this.#runner, vertices: this.summary.vertices, signal, show };
    try {
      await solveWork(this.#settled(work), context);
    } catch (error) {
      if (!isNamed(error, "WorkerDied") || signal.aborted) throw error;
      this.emit("restart");
      this.#runner.cancel();
      // The exact LP solver is the one part known to be able to bring a worker down.
      const settled = this.#settled(work);
      await solveWork({ ...settled, settings: { ...settled.settings, exact_solver: false } }, context);
    }
  }

  /**
   * @param {Work} work
   * @param {Scene} scene
   * @param {() => void} setResult
   */
  #display(work, scene, setResult) {
    this.emit("beforeScene");
    setResult();
    if (work.continues || (this.#isStopped && !work.stored)) this.#keepReached(work, scene);
    if (work.game) scene.show("game", work.game, work.settings);
    if (scene !== this.#scene) this.#scene?.free();
    this.#scene = scene;
    this.#shown = { work, setResult };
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
    const kept = this.#shown?.work;
    if (kept && kept !== this.#work && this.history.rewindTo(kept)) {
      this.#shown = undefined;
      this.#adopt(kept);
    }
    this.emit("refusal", error);
  }
}
