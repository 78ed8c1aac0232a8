// Edits of a `Setup`, with what they must carry along: the drawing, earlier boards, and an algorithm set aside.

import { edit, readPins, remedy, summary } from "../wasm/pinlay.js";
import { paperAlgorithm, suits } from "./catalogue.js";
import { keptOwn } from "./own.js";
import { revised } from "./setup.js";
import { editedSketch, fittedSketch } from "./sketch.js";

/**
 * Going to another dimension comes back to the board that was last used there, if everything still fits it.
 * @param {Setup} setup
 * @param {Edit[]} edits
 */
function editedProblem(setup, edits) {
  const problem = edit(setup.problem, edits);
  const last = edits.findLast((change) => change.kind !== "refit");
  const earlier = last?.kind === "dimension" && summary(problem).board && setup.boards?.[last.dimension];
  try {
    return earlier ? edit(problem, [{ kind: "board", board: earlier.join("x") }]) : problem;
  } catch {
    return problem;
  }
}

/**
 * An algorithm that cannot run on the new board gives way to the paper's that can, and returns once it can again.
 * @param {Setup} setup
 * @param {Summary} after
 * @returns {{algorithm: AlgorithmName, setAside?: AlgorithmName}}
 */
function algorithmFor({ settings, setAside }, after) {
  if (setAside && suits(setAside, after)) return { algorithm: setAside };
  if (suits(settings.algorithm, after)) return { algorithm: settings.algorithm, setAside };
  return { algorithm: paperAlgorithm(after), setAside: settings.algorithm };
}

/**
 * Throws if the edits are refused.
 * @param {Setup} setup
 * @param {Edit[]} edits
 * @param {{before: Summary, sketch?: Float32Array, point?: number[]}} context `point` is where a new vertex goes
 * @returns {Setup}
 */
export function edited(setup, edits, { before, sketch = setup.sketch, point = [] }) {
  const problem = editedProblem(setup, edits);
  const after = summary(problem);
  const { algorithm, setAside } = algorithmFor(setup, after);
  const drawn = sketch && after.dimension === before.dimension ? editedSketch(sketch, edits, after, point) : undefined;
  const isResized = String(after.board) !== String(before.board);
  return {
    ...revised(setup, { algorithm }, problem),
    setAside,
    own: keptOwn(setup.own, problem),
    boards: before.board ? { ...setup.boards, [before.dimension]: before.board } : setup.boards,
    sketch: drawn && isResized ? fittedSketch(drawn, after) : drawn,
    numbering: edits.some((change) => change.kind === "removeVertex") ? Symbol() : setup.numbering,
  };
}

/**
 * The edits that would do what refused ones meant, by what they do.
 * @param {Setup} setup
 * @param {Edit[]} edits
 * @param {unknown} error their refusal
 * @returns {[label: string, edits: Edit[]][]}
 */
export function remediesFor(setup, edits, error) {
  const { board } = /** @type {Refusal} */ (error);
  const setsBoard = edits.some((change) => change.kind === "board" || change.kind === "dimension");
  const refit = setsBoard ? remedy(setup.problem, edits) : undefined;
  if (refit) return [[refit.charAt(0).toUpperCase() + refit.slice(1), [...edits, { kind: "refit" }]]];
  return board ? [[`Grow to ${board.join("×")}`, [...edits, { kind: "board", board: board.join("x") }]]] : [];
}

/**
 * The edits that pin what a table of pins does. Throws if the table is refused.
 * @param {Uint8Array} problem
 * @param {InputFile} file
 * @returns {{edits: Edit[], notices: string[]}}
 */
export function pinEdits(problem, file) {
  const { pins, notices } = readPins(problem, file);
  return { edits: pins.map(([vertex, cell]) => ({ kind: "pin", vertex, cell })), notices };
}
