// Making one `Work` from a file, an example or another. Nothing here changes what it is given.

import { edit, example, summary } from "../wasm/pinlay.js";
import { defaultSettings, paperAlgorithm, suits } from "./catalogue.js";

/**
 * The members that are neither null nor undefined.
 * @template {object} T
 * @param {T} object
 */
export function withoutBlanks(object) {
  return /** @type {Partial<T>} */ (Object.fromEntries(Object.entries(object).filter(([, value]) => value != null)));
}

/**
 * @param {string} title
 * @returns {Project}
 */
export const ownProject = (title) => ({ title, isOwn: true, link: "" });

/**
 * @param {string} title
 * @param {string} link
 * @returns {Project}
 */
export const visit = (title, link) => ({ title, isOwn: false, link });

/** @param {string} name */
export const exampleVisit = (name) => visit(name, `#${new URLSearchParams({ v: "1", example: name })}`);

/**
 * A file's stored result brings its own settings. Any other file keeps the algorithm and the seed in use.
 * @param {string} title
 * @param {Reading} reading
 * @param {Settings} inUse
 * @returns {Work}
 */
export function workFromFile(title, { problem, qaplib, result }, inUse) {
  const settings = defaultSettings();
  if (result) {
    const { algorithm, seed, epsilon, rows, effort } = result.settings;
    const redraw = withoutBlanks(result.settings.redraw ?? {});
    Object.assign(settings, withoutBlanks({ algorithm, seed, epsilon, rows, effort }));
    if (Object.keys(redraw).length > 0) settings.redraw = redraw;
  } else {
    settings.seed = inUse.seed;
    if (suits(inUse.algorithm, summary(problem))) settings.algorithm = inUse.algorithm;
  }
  const work = { project: ownProject(title), problem, qaplib, settings };
  if (result?.byHand) return { ...work, game: result.placement };
  return { ...work, stored: result?.placement, startCost: result?.startCost };
}

/**
 * @param {string} name
 * @param {GivenSettings} [settings]
 * @returns {Work}
 */
export function workFromExample(name, settings) {
  return { project: exampleVisit(name), problem: example(name, {}), settings: { ...defaultSettings(), ...settings } };
}

/**
 * With new settings or a new problem, to which no earlier result, effort or game applies.
 * @param {Work} work
 * @param {GivenSettings} settings
 * @param {Uint8Array} [problem]
 * @returns {Work}
 */
export function revised(work, settings, problem = work.problem) {
  const { project, qaplib } = work;
  return { project, qaplib, problem, settings: { ...work.settings, effort: undefined, ...settings } };
}

/**
 * Throws if the edits are refused. An algorithm that cannot run on the new board gives way to the paper's that can.
 * @param {Work} work
 * @param {Edit[]} edits
 */
export function edited(work, edits) {
  const problem = edit(work.problem, edits);
  const changesBoard = edits.some((change) => change.kind === "board");
  const after = changesBoard ? summary(problem) : undefined;
  const settings = after && !suits(work.settings.algorithm, after) ? { algorithm: paperAlgorithm(after) } : {};
  return revised(work, settings, problem);
}

/**
 * Whether going from one work to the next makes something that a visit's link could not give back.
 * Choosing another algorithm or seed is only a way of looking.
 * @param {Work} before
 * @param {Work} after
 */
export function isEdit(before, after) {
  if (before.project !== after.project) return false;
  const isMove = Boolean(before.game && after.game) && before.game !== after.game;
  return before.problem !== after.problem || isMove || Boolean(after.continues);
}
