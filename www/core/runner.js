// Drives one run at a time across workers: one steps the solver, and helpers run the search's jobs side by side.

import { Remote, failure } from "./engine.js";

const HELPERS = Math.min(4, Math.max(2, navigator.hardwareConcurrency - 1));
/** A cancelled call that takes longer than this is not waited for. */
const PATIENCE_MILLISECONDS = 120;
/** How often the search's best so far is shown. */
const UPDATE_MILLISECONDS = 250;

export class Runner {
  #solver = new Remote();
  #helpers;
  /** Rises with each cancellation, so that a run can tell that it is no longer wanted. */
  #turn = 0;
  #waitingSince = 0;
  #stopping = false;
  /** @type {(progress: number) => void} */
  onProgress = () => {};

  constructor(helpers = HELPERS) {
    this.#helpers = Array.from({ length: helpers }, () => new Remote());
  }

  /** Makes the run under way fail with `Cancelled`. */
  cancel() {
    const turn = ++this.#turn;
    this.#stopping = false;
    this.#helpers.filter((helper) => helper.isBusy).forEach((helper) => helper.end());
    if (this.#solver.isBusy && performance.now() - this.#waitingSince > PATIENCE_MILLISECONDS) this.#solver.end();
    return turn;
  }

  /** Makes the run under way finish now, with what it has. */
  stop() {
    this.#stopping = true;
    this.#helpers.filter((helper) => helper.isBusy).forEach((helper) => helper.end());
  }

  end() {
    this.cancel();
    [this.#solver, ...this.#helpers].forEach((remote) => remote.end());
  }

  /** @type {Remote["call"]} */
  async #ask(name, ...args) {
    const turn = this.#turn;
    this.#waitingSince = performance.now();
    const value = await this.#solver.call(name, ...args);
    if (turn !== this.#turn) throw failure("Cancelled", "a newer run has started");
    return value;
  }

  /** Runs the paper's algorithm, or the one that `best` follows. @param {Uint8Array} problem @param {Settings} settings */
  async story(problem, settings) {
    await this.#ask("begin", problem, settings, true);
    for (let isDone = false; !isDone && !this.#stopping; ) {
      const state = await this.#ask("advance", [], true);
      this.onProgress(state.progress);
      isDone = state.isDone;
    }
    return this.#ask("story");
  }

  /** The cost of the last story under other seeds. @param {Settings} settings */
  costWith(settings) {
    return this.#ask("costWith", settings);
  }

  /**
   * Runs `best`, and reports its result as it improves.
   * @param {Uint8Array} problem
   * @param {Settings} settings
   * @param {(sequel: Uint8Array) => void} [onImprovement]
   */
  async search(problem, settings, onImprovement) {
    const turn = this.#turn;
    await this.#ask("begin", problem, settings, false);
    /** @type {Uint8Array[]} */
    let outcomes = [];
    let [shown, shownAt] = [0, -Infinity];
    for (;;) {
      const { jobs, isDone, progress, improvements } = await this.#ask("advance", outcomes, this.#helpers.length === 0);
      if (isDone || (this.#stopping && improvements > 0)) return this.#ask("sequel");
      this.onProgress(progress);
      const running = this.#runJobs(problem, jobs);
      // The jobs may fail while the sequel is awaited; that is dealt with below.
      running.catch(() => {});
      if (onImprovement && improvements > shown && performance.now() - shownAt > UPDATE_MILLISECONDS) {
        onImprovement(await this.#ask("sequel"));
        [shown, shownAt] = [improvements, performance.now()];
      }
      outcomes = await running.catch((error) => (this.#stopping && turn === this.#turn ? [] : Promise.reject(error)));
      if (turn !== this.#turn) throw failure("Cancelled", "a newer run has started");
    }
  }

  /** @param {Uint8Array} problem @param {Uint8Array[]} jobs */
  #runJobs(problem, jobs) {
    const runOn = (/** @type {Remote} */ helper, /** @type {Uint8Array} */ job) => {
      const preparing = helper.prepared === problem ? undefined : helper.call("prepare", problem);
      helper.prepared = problem;
      return Promise.all([preparing, helper.call("work", job)]).then(([, outcome]) => outcome);
    };
    return Promise.all(jobs.map((job, index) => runOn(this.#helpers[index % this.#helpers.length], job)));
  }
}
