// The placement that the user already has, and the setups that come of it.

import { repairedOwn } from "../wasm/pinlay.js";
import { defaultSettings } from "./catalogue.js";
import { revised } from "./setup.js";

/**
 * The user's placement, unless an edit has left nothing of it, as a change of dimension does.
 * @param {OwnPlacement | undefined} own
 * @param {Uint8Array} problem
 */
export function keptOwn(own, problem) {
  try {
    return own && repairedOwn(problem, own) && own;
  } catch {
    return undefined;
  }
}

/**
 * With this as the user's placement, and a search for the best beside it.
 * @param {Setup} setup
 * @param {{own: OwnPlacement, problem?: Uint8Array}} given
 * @returns {Setup}
 */
export function withOwn(setup, { own, problem }) {
  return { ...revised(setup, { algorithm: defaultSettings().algorithm, move_cost: undefined }, problem), own };
}

/**
 * Showing the user's placement, which can then be changed by hand.
 * @param {Setup} setup
 * @returns {Setup}
 */
export const showingOwn = (setup) => ({ ...setup, game: setup.own && repairedOwn(setup.problem, setup.own) });

/**
 * Where the user's placement has a vertex, if there is such a placement.
 * @param {Setup} setup
 * @param {number} vertex
 * @param {number} dimension
 */
export function ownCell(setup, vertex, dimension) {
  const { game } = showingOwn(setup);
  return game && [...game.slice(vertex * dimension, (vertex + 1) * dimension)];
}

/** @type {WeakMap<Setup, boolean>} */
const ownShown = new WeakMap();

/**
 * Whether the user's placement is shown as it was given. The pointer asks at every move, so the answer is kept.
 * @param {Setup} setup
 */
export function isShowingOwn(setup) {
  if (!setup.own || !setup.game) return false;
  if (!ownShown.has(setup)) ownShown.set(setup, String(setup.game) === String(showingOwn(setup).game));
  return Boolean(ownShown.get(setup));
}

/**
 * With another graph in the same set-up. The placement that was shown stays in view, as the user's own.
 * @param {Setup} setup
 * @param {import("../wasm/pinlay.js").Fitted} fitted
 * @param {Settings["objective"]} objective the new graph's own
 * @returns {Setup}
 */
export function withNewFigures(setup, fitted, objective) {
  const next = withOwn(setup, fitted);
  const settings = { ...next.settings, objective: next.settings.objective ?? objective };
  return showingOwn({ ...next, settings, qaplib: undefined, sketch: undefined, numbering: Symbol() });
}

/**
 * Showing one placement on the way from the user's own to the best. Later edits are solved at its move cost.
 * @param {Setup} setup
 * @param {import("../wasm/pinlay.js").TradeOff} chosen
 * @param {{score: Score, startCost: number}} known
 * @returns {Setup}
 */
export function withTradeOff(setup, { moveCost, placement, cost }, { score, startCost }) {
  const next = revised(setup, { algorithm: defaultSettings().algorithm, move_cost: moveCost });
  return { ...next, stored: Int32Array.from(placement), score: { ...score, cost }, startCost };
}
