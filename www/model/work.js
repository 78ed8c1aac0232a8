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
  return { title, problem, qaplib, stored: result?.placement, settings };
}

/**
 * @param {string} name
 * @param {GivenSettings} [settings]
 * @returns {Work}
 */
export function workFromExample(name, settings) {
  return { title: name, problem: example(name, {}), settings: { ...defaultSettings(), ...settings } };
}

/**
 * With new settings or a new problem, to which no earlier result, effort or game applies.
 * @param {Work} work
 * @param {GivenSettings} settings
 * @param {Uint8Array} [problem]
 * @returns {Work}
 */
export function revised(work, settings, problem = work.problem) {
  const { title, qaplib } = work;
  return { title, qaplib, problem, settings: { ...work.settings, effort: undefined, ...settings } };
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
