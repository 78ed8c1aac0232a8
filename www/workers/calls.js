// What a worker can be asked: to read and write files, to step the solver, and to run jobs of the search.

import * as rust from "../wasm/pinlay.js";
import { algorithmInfo } from "../model/catalogue.js";
import { isSameProblem } from "../model/setup.js";

/** How long one call may step before it hands back, so that Stop is prompt. */
const SLICE_MILLISECONDS = 40;

/** About 10 ms: enough for a first placement of a small graph. */
const QUICK_SEARCH_EFFORT = 10_000;

/**
 * Steps a run to its end, takes something from it, and frees it.
 * @template T
 * @param {rust.Run} run
 * @param {(run: rust.Run) => T} take
 */
function finished(run, take) {
  try {
    while (!run.isDone()) run.step();
    return take(run);
  } finally {
    run.free();
  }
}

export class Calls {
  /** @type {rust.Run | undefined} */
  #run;
  /** @type {rust.Helper | undefined} */
  #helper;
  /** @type {rust.Sampling | undefined} */
  #sampler;
  /** @type {{problem: Uint8Array, key: string} | undefined} */
  #held;
  /** @type {{key: string, exhibit: rust.Exhibit} | undefined} */
  #exhibit;

  read = rust.read;
  preview = rust.preview;
  kindOfFile = rust.kindOfFile;
  isUnheadedTableOf = rust.isUnheadedTableOf;
  thumbnail = rust.thumbnail;
  exampleThumbnail = rust.exampleThumbnail;
  growthPoint = rust.growthPoint;
  readTrace = rust.readTrace;
  problemFile = rust.problemFile;

  /** @param {WebAssembly.Module} module */
  async load(module) {
    await rust.default({ module_or_path: module });
  }

  /**
   * @param {Uint8Array} problem
   * @param {Settings} settings
   * @param {boolean} asStory
   * @param {Int32Array} [start] a placement for the search to improve
   * @param {OwnPlacement} [own] from which its moves are counted
   */
  begin(problem, settings, asStory, start, own) {
    this.#run?.free();
    // The new run may be refused, and the old one must not be freed twice.
    this.#run = undefined;
    this.#run = new rust.Run(problem, settings, asStory, start);
    if (own) this.#run.countFrom(own, settings.move_cost ?? 0);
  }

  /**
   * @param {Uint8Array} problem
   * @param {Settings} settings
   * @param {OwnPlacement} own
   * @param {Int32Array} [best] if a search with no move cost has been made
   */
  tradeOffs(problem, settings, own, best) {
    best ??= finished(new rust.Run(problem, { ...settings, effort: undefined }, false), (run) => run.placement());
    return rust.tradeOffs(problem, own, best, settings);
  }

  /**
   * Steps until the slice is over or jobs are wanted.
   * @param {Uint8Array[]} outcomes of the jobs last wanted
   * @param {boolean} alone whether to run jobs here
   */
  advance(outcomes, alone) {
    const run = this.#current();
    outcomes.forEach((outcome) => run.supply(outcome));
    const until = performance.now() + SLICE_MILLISECONDS;
    /** @type {Uint8Array[]} */
    let jobs = [];
    while (!run.isDone() && performance.now() < until) {
      // The first job is run here, since it is short and the helpers may still be starting.
      const isFirst = run.improvements() === 0;
      jobs = alone || isFirst ? [] : run.jobs();
      if (jobs.length > 0) break;
      run.step();
      if (isFirst && run.improvements() > 0) break;
    }
    return { jobs, isDone: run.isDone(), progress: run.progress(), improvements: run.improvements() };
  }

  /**
   * A whole run in one call, for a setup that is still in the hand.
   * @param {Uint8Array} problem
   * @param {Settings} settings
   * @param {import("../model/previewer.js").PreviewDepth} depth
   */
  quickRun(problem, settings, depth) {
    if (depth === "rounding") return { story: this.#heldRun(problem, settings).storyWith(settings) };
    const story = finished(rust.Run.preview(problem, settings), (run) => run.story());
    if (depth === "story") return { story };
    const search = new rust.Run(problem, { ...settings, effort: QUICK_SEARCH_EFFORT }, false);
    return { story, searchResult: finished(search, (run) => run.searchResult()) };
  }

  /**
   * The run of this problem's LP, which is solved again only when the problem or its settings change.
   * @param {Uint8Array} problem
   * @param {Settings} settings
   */
  #heldRun(problem, settings) {
    const key = JSON.stringify({ ...settings, chosen: undefined });
    const held = this.#held;
    if (held?.key !== key || !isSameProblem(held.problem, problem)) {
      this.#held = undefined;
      this.begin(problem, settings, true);
      while (!this.#current().isDone()) this.#current().step();
      this.#held = { problem, key };
    }
    return this.#current();
  }

  /**
   * @param {Uint8Array} problem
   * @param {Settings} settings under a search, the trace is that of the run whose stages are shown
   */
  traceFile(problem, settings) {
    return finished(new rust.Run(problem, settings, true), (run) => run.traceFile(problem, settings));
  }

  /**
   * A small problem's story, and its search if it has one.
   * @param {Uint8Array} problem
   * @param {Settings} settings
   */
  wholeRun(problem, settings) {
    const story = finished(new rust.Run(problem, settings, true), (run) => run.story());
    if (!algorithmInfo(settings.algorithm)?.searches) return { story };
    return { story, searchResult: finished(new rust.Run(problem, settings, false), (run) => run.searchResult()) };
  }

  /**
   * The search behind an exhibit is repeated only when its numbers change, and not as its slider moves.
   * @param {string} name
   * @param {{size?: number, numbers?: number[]}} [parameters]
   */
  exhibit(name, { size, numbers } = {}) {
    const key = JSON.stringify([name, numbers]);
    if (this.#exhibit?.key !== key) {
      const exhibit = new rust.Exhibit(name, { numbers });
      this.#exhibit?.exhibit.free();
      this.#exhibit = { key, exhibit };
    }
    return this.#exhibit.exhibit.atSize(size);
  }

  story() {
    return this.#current().story();
  }

  searchResult() {
    return this.#current().searchResult();
  }

  /** @param {Settings} settings */
  costWith(settings) {
    return this.#current().costWith(settings);
  }

  /**
   * @param {Settings} settings
   * @param {boolean} holdsEarlier
   */
  beginSampling(settings, holdsEarlier) {
    this.#sampler?.free();
    this.#sampler = undefined;
    this.#sampler = new rust.Sampling(this.#current(), settings, holdsEarlier ? "shift" : "everything");
  }

  /**
   * Draws until the slice is over, but at least once.
   * @param {number} maxRuns
   */
  draw(maxRuns) {
    if (!this.#sampler) throw new Error("no sampling has been started");
    const until = performance.now() + SLICE_MILLISECONDS;
    let runs = 0;
    do {
      this.#sampler.draw();
      runs += 1;
    } while (runs < maxRuns && performance.now() < until);
    return { runs, tally: this.#sampler.tally() };
  }

  /** @param {Uint8Array} problem */
  prepare(problem) {
    this.#helper?.free();
    this.#helper = new rust.Helper(problem);
  }

  /** @param {Uint8Array} job */
  runJob(job) {
    if (!this.#helper) throw new Error("the helper has no problem");
    return this.#helper.run(job);
  }

  #current() {
    if (!this.#run) throw new Error("no run has been started");
    return this.#run;
  }
}
