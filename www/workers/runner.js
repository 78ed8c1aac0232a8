// Drives one run at a time across workers: one steps the solver, and helpers run the search's jobs side by side.

import { failure } from "../model/errors.js";

/** @typedef {import("./remote.js").RemoteWorker} RemoteWorker */

/** A cancelled call that takes longer than this is not waited for. */
const PATIENCE_MILLISECONDS = 120;
/** How often the search's best so far is shown. */
const UPDATE_MILLISECONDS = 250;

export class Runner {
  #solver;
  #helpers;
  /** Rises with each cancellation, so that a run can tell that it is no longer wanted. */
  #turn = 0;
  #waitingSince = 0;
  #stopping = false;
  /** @type {(progress: number) => void} */
  onProgress = () => {};

  /**
   * @param {RemoteWorker} solver
   * @param {RemoteWorker[]} [helpers] without any, the solver's worker runs the jobs
   */
  constructor(solver, helpers = []) {
    this.#solver = solver;
    this.#helpers = helpers;
  }

  /** Makes the run under way fail with `Cancelled`. */
  cancel() {
    this.#turn += 1;
    this.#stopping = false;
    this.#endBusyHelpers();
    if (this.#solver.isBusy && performance.now() - this.#waitingSince > PATIENCE_MILLISECONDS) this.#solver.end();
  }

  /** Makes the run under way finish now, with what it has. */
  stop() {
    this.#stopping = true;
    this.#endBusyHelpers();
  }

  end() {
    this.cancel();
    [this.#solver, ...this.#helpers].forEach((remote) => remote.end());
  }

  #endBusyHelpers() {
    this.#helpers.filter((helper) => helper.isBusy).forEach((helper) => helper.end());
  }

  /** @type {RemoteWorker["call"]} */
  async #ask(name, ...args) {
    const turn = this.#turn;
    this.#waitingSince = performance.now();
    const value = await this.#solver.call(name, ...args);
    if (turn !== this.#turn) throw failure("Cancelled", "a newer run has started");
    return value;
  }

  /**
   * Runs the paper's algorithm, or the one that `best` follows.
   * @param {Uint8Array} problem
   * @param {Settings} settings
   */
  async story(problem, settings) {
    await this.#ask("begin", problem, settings, true);
    for (let isDone = false; !isDone && !this.#stopping;) {
      const state = await this.#ask("advance", [], true);
      this.onProgress(state.progress);
      isDone = state.isDone;
    }
    return this.#ask("story");
  }

  /**
   * The cost of the last story under other seeds.
   * @param {Settings} settings
   */
  costWith(settings) {
    return this.#ask("costWith", settings);
  }

  /**
   * Runs `best`, and reports its result as it improves.
   * @param {Uint8Array} problem
   * @param {Settings} settings
   * @param {{start?: Int32Array, own?: OwnPlacement, onImprovement?: (searchResult: Uint8Array) => void}} [options]
   */
  async search(problem, settings, { start, own, onImprovement } = {}) {
    const turn = this.#turn;
    await this.#ask("begin", problem, settings, false, start, own);
    /** @type {Uint8Array[]} */
    let outcomes = [];
    let shown = 0;
    let shownAt = -Infinity;
    for (;;) {
      const { jobs, isDone, progress, improvements } = await this.#ask("advance", outcomes, this.#helpers.length === 0);
      if (isDone || (this.#stopping && improvements > 0)) return this.#ask("searchResult");
      this.onProgress(progress);
      const running = this.#runJobs(problem, jobs);
      // The jobs may fail while the search's result is awaited; that is dealt with below.
      running.catch(() => {});
      if (onImprovement && improvements > shown && performance.now() - shownAt > UPDATE_MILLISECONDS) {
        onImprovement(await this.#ask("searchResult"));
        shown = improvements;
        shownAt = performance.now();
      }
      outcomes = await running.catch((error) => (this.#stopping && turn === this.#turn ? [] : Promise.reject(error)));
      if (turn !== this.#turn) throw failure("Cancelled", "a newer run has started");
    }
  }

  /**
   * @param {Uint8Array} problem
   * @param {Uint8Array[]} jobs
   */
  #runJobs(problem, jobs) {
    const runOn = (/** @type {RemoteWorker} */ helper, /** @type {Uint8Array} */ job) => {
      const preparing = helper.prepared === problem ? undefined : helper.call("prepare", problem);
      helper.prepared = problem;
      return Promise.all([preparing, helper.call("runJob", job)]).then(([, outcome]) => outcome);
    };
    return Promise.all(jobs.map((job, index) => runOn(this.#helpers[index % this.#helpers.length], job)));
  }
}
