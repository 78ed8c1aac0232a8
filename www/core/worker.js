// The worker: it reads files, steps the solver and runs jobs of the search, so that the page never freezes.

import * as rust from "../wasm/pinlay.js";

/** How long one call may step before it hands back, so that Stop is prompt. */
const SLICE_MILLISECONDS = 40;

/** @type {rust.Run | undefined} */
let run;
/** @type {rust.Helper | undefined} */
let helper;

function current() {
  if (!run) throw new Error("no run has been started");
  return run;
}

export const calls = {
  /** @param {WebAssembly.Module} module */
  async load(module) {
    await rust.default({ module_or_path: module });
  },

  /** @param {InputFile[]} files @param {object} options @param {string} board @returns {Reading} */
  read(files, options, board) {
    const reading = rust.read(files.map((file) => file.name), files.map((file) => file.bytes), options, board);
    const { problem, placement, details } = reading;
    reading.free();
    return { problem, placement, ...details };
  },

  peek: rust.peek,
  glimpse: rust.glimpse,
  problemFile: rust.problemFile,

  /** @param {Uint8Array} problem @param {Settings} settings @param {boolean} asStory */
  begin(problem, settings, asStory) {
    run?.free();
    run = undefined;
    run = new rust.Run(problem, settings, asStory);
  },

  /**
   * Steps until the slice is over or jobs are wanted.
   * @param {Uint8Array[]} outcomes of the jobs last wanted
   * @param {boolean} alone whether to run jobs here
   */
  advance(outcomes, alone) {
    const run = current();
    outcomes.forEach((outcome) => run.supply(outcome));
    const until = performance.now() + SLICE_MILLISECONDS;
    /** @type {Uint8Array[]} */
    let jobs = [];
    while (!run.isDone() && performance.now() < until) {
      // The first job is run here, since it is short and the helpers may still be starting.
      jobs = alone || run.improvements() === 0 ? [] : run.jobs();
      if (jobs.length > 0) break;
      const isFirst = run.improvements() === 0;
      run.step();
      if (isFirst && run.improvements() > 0) break;
    }
    return { jobs, isDone: run.isDone(), progress: run.progress(), improvements: run.improvements() };
  },

  story: () => current().story(),
  sequel: () => current().sequel(),
  /** @param {Settings} settings */
  costWith: (settings) => current().costWith(settings),

  /** @param {Uint8Array} problem */
  prepare(problem) {
    helper?.free();
    helper = new rust.Helper(problem);
  },

  /** @param {Uint8Array} job */
  work(job) {
    if (!helper) throw new Error("the helper has no problem");
    return helper.run(job);
  },
};

/** Calls are answered in order, even while the module is still loading. */
let queue = Promise.resolve();

self.onmessage = (/** @type {MessageEvent<{name: keyof calls, args: unknown[]}>} */ { data }) => {
  queue = queue.then(async () => {
    try {
      self.postMessage({ value: await Reflect.apply(calls[data.name], undefined, data.args) });
    } catch (thrown) {
      const { name, message, line, board } = /** @type {Refusal} */ (thrown);
      self.postMessage({ error: { name, message, line, board } });
    }
  });
};
