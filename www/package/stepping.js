// One run of the solver, from a problem file to its result.

import * as rust from "../wasm/pinlay.js";

/**
 * @typedef {object} Task
 * @property {WebAssembly.Module} module
 * @property {string} problem a problem file
 * @property {string} options as JSON
 * @property {boolean} avoidsMinilp
 * @property {boolean} reports whether results are wanted before the last
 */

/**
 * @typedef {object} Message
 * @property {string} [result] the best so far, as JSON
 * @property {boolean} [isDone]
 * @property {string} [notice] something that was merged, dropped or guessed
 * @property {{name: string, message: string}} [error]
 */

const MILLISECONDS_BETWEEN_REPORTS = 50;
/** Writing a large result out takes a while, so the pause between reports is at least this many times as long. */
const PAUSE_PER_REPORT = 30;

/**
 * Each item is one step, with something to tell or nothing.
 * @param {Task} task
 * @returns {AsyncGenerator<Message | undefined>}
 */
export async function* steps({ module, problem, options, avoidsMinilp, reports }) {
  try {
    await rust.default({ module_or_path: module });
    const run = rust.Run.fromJson(problem, options, avoidsMinilp);
    for (const notice of avoidsMinilp ? [] : run.notices()) yield { notice };
    let reported = 0;
    let due = 0;
    try {
      while (!run.isDone()) {
        const before = performance.now();
        const isWanted = reports && run.hasSolution() && (before >= due || run.improvements() > reported);
        const result = isWanted ? run.result() : undefined;
        if (isWanted) {
          reported = run.improvements();
          due = before + Math.max(MILLISECONDS_BETWEEN_REPORTS, PAUSE_PER_REPORT * (performance.now() - before));
        }
        yield result ? { result } : undefined;
        run.step();
      }
      yield { result: run.result(), isDone: true };
    } finally {
      // After a trap the run is still borrowed, and freeing it fails.
      try {
        run.free();
      } catch {
        // Its worker is about to be ended.
      }
    }
  } catch (thrown) {
    const { name, message, line, board } = /** @type {Refusal} */ (thrown);
    yield { error: Object.assign({ name, message }, { line, board }) };
  }
}
