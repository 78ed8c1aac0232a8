// The best placement of each problem that a project has been, kept apart from whatever is being looked at.

import { fingerprint, recount } from "../wasm/pinlay.js";

/** The problems that were solved longest ago are forgotten past this many. */
const MAX_PROBLEMS = 16;

/**
 * The fingerprints of a problem by objective, since each takes a pass over its graph.
 * @type {WeakMap<Uint8Array, Record<string, string>>}
 */
const fingerprints = new WeakMap();

/**
 * The fingerprint of the scores that answer a setup's question. A placement on a larger board has another.
 * @param {Pick<Setup, "problem" | "settings">} setup
 */
function fingerprintOf({ problem, settings: { objective } }) {
  const known = fingerprints.get(problem) ?? {};
  fingerprints.set(problem, known);
  return (known[String(objective)] ??= fingerprint(problem, { objective }));
}

/**
 * Cheaper, or as cheap with more proved.
 * @param {Score} score
 * @param {Score} other
 */
const isBetter = (score, other) => score.cost < other.cost || (score.cost === other.cost && score.bound > other.bound);

/**
 * The best of both for each problem, the latest last. It is `kept` itself if `found` has nothing better.
 * @param {BestResult[]} kept
 * @param {BestResult[]} found
 */
export function mergedBests(kept, found) {
  let merged = kept;
  for (const result of found) {
    const rival = merged.find(({ score }) => score.fingerprint === result.score.fingerprint);
    if (!rival || isBetter(result.score, rival.score)) merged = [...merged.filter((other) => other !== rival), result];
  }
  return merged.length > MAX_PROBLEMS ? merged.slice(-MAX_PROBLEMS) : merged;
}

/**
 * Those of a stored list that have the shape of a result.
 * @param {unknown} stored
 * @returns {BestResult[]}
 */
export const readBests = (stored) =>
  Array.isArray(stored) ? stored.filter((best) => best?.score && best.settings && Array.isArray(best.placement)) : [];

/**
 * Notes the scene's result in the setup's project, if it is the best that its problem has had.
 * @param {Setup} setup
 * @param {import("../wasm/pinlay.js").Scene} scene
 */
export function keepIfBest(setup, scene) {
  const { project, startCost } = setup;
  const score = scene.score();
  if (score.fingerprint !== fingerprintOf(setup)) return;
  const settings = { ...setup.settings, effort: scene.numbers().effort };
  const found = { score, placement: [...scene.placement(true)], settings, startCost };
  project.bests = mergedBests(project.bests ?? [], [found]);
}

/**
 * The setup with the best placement of its problem, if that is better than the one that is shown.
 * @param {Setup} setup
 * @param {Score | undefined} shown
 * @returns {Setup | undefined}
 */
export function withBest(setup, shown) {
  const wanted = fingerprintOf(setup);
  const best = setup.project.bests?.find(({ score }) => score.fingerprint === wanted);
  if (!best || (shown?.fingerprint === wanted && !isBetter(best.score, shown))) return undefined;
  const { settings, score, startCost } = best;
  const stored = Int32Array.from(best.placement);
  try {
    if (recount(setup.problem, stored, settings) !== score.cost) return undefined;
  } catch {
    // A damaged placement must not keep its graph from opening.
    return undefined;
  }
  return { ...setup, settings: { ...settings }, stored, score, startCost, continues: false, setAside: undefined };
}
