// `solve`: a run on another thread, with a time limit, a way to stop, and progress. index.d.ts documents it.

import { toJson } from "./json.js";
import { load } from "./modules.js";
import { acquire, callingThread, release } from "./threads.js";

/** @typedef {import("./index.js").Options} Options */
/** @typedef {import("./stepping.js").Task} Task */

/** The longest delay that a timer takes: 24 days. */
const MAX_MILLISECONDS = 2 ** 31 - 1;

/**
 * Settles with the last result, or with the latest once the deadline has passed.
 * @param {import("./threads.js").Thread} thread
 * @param {Task} task
 * @param {Pick<Options, "signal" | "onProgress"> & {deadline: number}} control
 * @returns {Promise<{result: string, isDone?: boolean}>}
 */
function runOn(thread, task, { signal, onProgress, deadline }) {
  let cleanUp = () => {};
  /** @type {Promise<{result: string, isDone?: boolean}>} */
  const running = new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    let latest = "";
    const abort = () => reject(signal?.reason);
    const left = deadline - performance.now();
    const timer = left < MAX_MILLISECONDS && setTimeout(() => latest && resolve({ result: latest }), left);
    signal?.addEventListener("abort", abort);
    cleanUp = () => {
      clearTimeout(timer || undefined);
      signal?.removeEventListener("abort", abort);
      thread.onMessage = () => {};
    };
    thread.onMessage = ({ result = "", isDone, notice, error }) => {
      if (notice) return console.warn(`pinlay: ${notice}`);
      if (error) return reject(Object.assign(new Error(error.message), error));
      latest = result;
      try {
        onProgress?.(JSON.parse(result));
      } catch (thrown) {
        reject(thrown);
      }
      // A timer may fire a little early, and before the first result.
      if (isDone || performance.now() >= deadline - 1) resolve({ result, isDone });
    };
    thread.run(task);
  });
  return running.finally(() => cleanUp());
}

/**
 * @param {Task} task
 * @param {Options} options
 * @param {number} called when the time began
 */
async function attempt(task, { time = Infinity, signal, onProgress }, called) {
  const thread = await acquire();
  const control = { signal, onProgress, deadline: called + 1000 * time };
  let isSound = false;
  try {
    const { result, isDone = false } = await runOn(thread, task, control);
    isSound = isDone;
    return result;
  } catch (error) {
    if (Object(error).name !== "NoWorker") throw error;
    const own = callingThread();
    return (await runOn(own, { ...task, reports: true }, control).finally(own.end)).result;
  } finally {
    release(thread, isSound);
  }
}

/**
 * @param {import("./index.js").Problem} problem
 * @param {Options} [options]
 * @returns {Promise<import("./index.js").Result>}
 */
export async function solve(problem, options = {}) {
  const called = performance.now();
  const { signal, onProgress, ...asked } = options;
  const time = asked.time ?? undefined;
  const reports = time !== undefined || Boolean(signal ?? onProgress);
  const request = { problem: toJson(problem), options: toJson(asked) };
  const task = { ...request, module: await load(), reports, avoidsMinilp: false };
  const control = { time, signal, onProgress };
  const result = await attempt(task, control, called).catch((error) => {
    // A panic is a trap here, and only minilp is known to panic. The LP can be solved without it.
    if (Object(error).name !== "RuntimeError") throw error;
    return attempt({ ...task, avoidsMinilp: true }, control, called);
  });
  return JSON.parse(result);
}
