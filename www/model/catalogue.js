// What Rust says of its algorithms, formats and examples. The module must have loaded before any of this is asked.

import * as rust from "../wasm/pinlay.js";

/** @type {rust.Catalogue | undefined} */
let cached;

export const catalogue = () => (cached ??= rust.catalogue());

/**
 * A link may name an algorithm that does not exist, so there may be no entry.
 * @param {string} name
 */
export const algorithmInfo = (name) => catalogue().algorithms.find((info) => info.name === name);

/** @returns {Settings} */
export function defaultSettings() {
  const { algorithm, seed, epsilon, rows } = /** @type {Settings} */ (catalogue().defaults);
  return { algorithm, seed, epsilon, rows };
}

/**
 * Whether an algorithm can run on a problem.
 * @param {string} algorithm
 * @param {Summary} summary
 */
export const suits = (algorithm, summary) => summary.board !== null || !algorithmInfo(algorithm)?.needsBoundedBoard;

/**
 * The paper's algorithm for a problem, when none has been chosen.
 * @param {Summary} summary
 */
export const paperAlgorithm = (summary) => (summary.board ? catalogue().paperOnBoard : catalogue().paperOnLattice);

/**
 * An algorithm as an option of a list.
 * @param {AlgorithmName} name
 * @returns {[AlgorithmName, string]}
 */
export const labelled = (name) => [name, algorithmInfo(name)?.label ?? name];

/**
 * The algorithm whose stages are shown. A search has none, and follows the paper's for this board.
 * @param {AlgorithmName} algorithm
 * @param {Summary} summary
 */
export const narratedAlgorithm = (algorithm, summary) =>
  algorithmInfo(algorithm)?.searches ? paperAlgorithm(summary) : algorithm;

/**
 * The index of the stage that shows a run's result. Analysis may come after it.
 * @param {StageInfo[]} stages
 */
export const resultStageIndex = (stages) => stages.findLastIndex((stage) => stage.id !== "analysis");

/**
 * The index of the stage `id`. One that the run lacks stands for its result.
 * @param {StageInfo[]} stages
 * @param {string} id
 */
export function findStageIndex(stages, id) {
  const index = stages.findIndex((stage) => stage.id === id);
  return index < 0 ? resultStageIndex(stages) : index;
}
