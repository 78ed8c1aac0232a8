// Many roundings of one LP solution, on a worker of their own so that they can be stopped at any moment.

import { narratedSettings } from "./setup.js";

/** Draws in the background take about this many vertices and edges in all, within these counts. */
const BACKGROUND = { elements: 400_000, min: 5, max: 400 };

/**
 * How many draws give steady means without keeping the viewer waiting.
 * @param {Summary} summary
 */
export function drawsFor({ vertices, edges }) {
  return Math.max(BACKGROUND.min, Math.min(BACKGROUND.max, Math.round(BACKGROUND.elements / (vertices + edges))));
}

/**
 * Solves the LP and then rounds it `runs` times, reporting as it goes. If `signal` ends it, it just settles.
 * @param {Pick<import("../workers/remote.js").RemoteWorker, "call" | "end">} worker which is ended afterwards
 * @param {{problem: Uint8Array, settings: Settings}} setup
 * @param {object} options
 * @param {number} options.runs
 * @param {boolean} [options.holdsEarlier] whether only the shifts are drawn again
 * @param {AbortSignal} options.signal
 * @param {(story: Uint8Array) => void} [options.onStory]
 * @param {(tally: Uint8Array, runs: number) => void} options.onTally
 */
export async function sample(worker, { problem, settings }, { runs, holdsEarlier = false, signal, onStory, onTally }) {
  const end = () => worker.end();
  signal.addEventListener("abort", end);
  /** @type {typeof worker.call} */
  const ask = async (name, ...args) => {
    signal.throwIfAborted();
    const answer = await worker.call(name, ...args);
    signal.throwIfAborted();
    return answer;
  };
  try {
    await ask("begin", problem, settings, true);
    while (!(await ask("advance", [], true)).isDone);
    if (onStory) onStory(await ask("story"));
    await ask("beginSampling", narratedSettings({ problem, settings }), holdsEarlier);
    for (let drawn = 0; drawn < runs;) {
      const slice = await ask("draw", runs - drawn);
      drawn += slice.runs;
      onTally(slice.tally, drawn);
    }
  } catch (error) {
    if (!signal.aborted) throw error;
  } finally {
    signal.removeEventListener("abort", end);
    end();
  }
}
