// The keyboard on the board: a cell cursor that speaks, and a key for every edit.

import { session } from "../app.js";
import { announce } from "../views/notice.js";
import { isReadOnly, on, setView, state, view } from "../views/state.js";
import { centreOn, fit, moveCamera } from "./camera.js";
import { addVertex, drop, free, joinTo, pinAt, previewPin, removeVertex, swapPrompt, toggleBlock } from "./edits.js";
import { nearestCell } from "./gestures.js";
import { cancelGesture } from "./pointer.js";
import { board, locate } from "./surface.js";

/** @type {Record<string, [axis: number, step: number]>} */
const MOVES = {
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  ArrowUp: [1, -1],
  ArrowDown: [1, 1],
  "[": [2, -1],
  "]": [2, 1],
};

/** @type {Cell} */
let cursor = [];
/** After a removal another vertex takes the cell, so Delete waits until the cursor has moved. */
let hasRemoved = false;

/**
 * What is on the cursor's cell. It is asked of the whole board laid flat, where no cell hides another.
 * @returns {Hit | undefined}
 */
function underCursor() {
  const flat = { ...view(), rotation: null, drag: null, zoom: 1, pan: { x: 0, y: 0 } };
  const place = session.scene?.locate(flat, ...board.size, undefined, new Int32Array(cursor));
  const found = place && session.scene?.hit(flat, ...board.size, place.x, place.y);
  return found && { ...found, cell: cursor, point: cursor, onBoard: true };
}

/** @param {Hit} found */
function speak({ vertex, blocked }) {
  const place = cursor.map((coordinate, axis) => `${["column", "row", "layer"][axis] ?? "axis"} ${coordinate}`);
  const contents = vertex === null ? "empty" : session.scene?.describe(view(), { kind: "vertex", index: vertex });
  return `${place.join(", ")}: ${blocked ? "blocked" : contents}`;
}

/**
 * @param {number} axis
 * @param {number} step
 */
function moveCursor(axis, step) {
  const { dimension } = session.summary;
  cursor = nearestCell(
    Array.from({ length: dimension }, (_, index) => (cursor[index] ?? 0) + (index === axis ? step : 0)),
  );
  const { x, y } = locate(cursor);
  const [width, height] = board.size;
  if (x < 0 || y < 0 || x > width || y > height) centreOn(cursor);
  const lifted = state.view.drag?.[0];
  const found = underCursor();
  const said = lifted !== undefined && session.work.game ? swapPrompt(lifted, cursor) : found && speak(found);
  setView({ marked: [cursor], drag: lifted === undefined ? null : [lifted, cursor] }, said ?? "");
  if (step !== 0) hasRemoved = false;
  if (step !== 0 && lifted !== undefined) previewPin(lifted, cursor);
}

/** @param {Hit} found */
function liftOrDrop(found) {
  const lifted = state.view.drag?.[0];
  if (lifted !== undefined) {
    setView({ drag: null }, "");
    drop(lifted, cursor);
    session.cancelPreview();
  } else if (found.vertex !== null) {
    setView({ drag: [found.vertex, cursor] }, "Lifted. Arrows move it, Enter drops it, Escape cancels.");
    announce(state.prompt);
  }
}

/** @param {Hit} found */
function freeOrRemove({ vertex, pinned }) {
  if (vertex === null || hasRemoved || session.isStale) return;
  if (pinned) return free(vertex);
  if (state.tool !== "graph") return;
  hasRemoved = true;
  removeVertex(vertex);
}

/** @typedef {Record<string, (found: Hit) => unknown>} Keys */

/** @type {Keys} */
const EDITING = {
  p: pinAt,
  b: toggleBlock,
  v: ({ point }) => addVertex(point),
  e: ({ vertex }) => vertex !== null && joinTo(vertex),
  delete: freeOrRemove,
};

/** @type {Keys} */
const LOOKING = {
  s: ({ vertex }) => setView({ selection: vertex === null ? null : { kind: "vertex", index: vertex } }),
  "+": () => moveCamera({ factor: 1.4 }),
  "=": () => moveCamera({ factor: 1.4 }),
  "-": () => moveCamera({ factor: 1 / 1.4 }),
  0: fit,
};

/** @returns {Keys} */
function keysInUse() {
  if (isReadOnly()) return LOOKING;
  return { ...LOOKING, enter: liftOrDrop, ...(!session.work.game && EDITING) };
}

export function startBoardKeys() {
  board.canvas.onkeydown = (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey || !session.scene) return;
    const key = event.key.toLowerCase().replace("backspace", "delete");
    // In Present the arrows are the clicker's, even after a click on the board.
    const move = isReadOnly() ? undefined : MOVES[event.key];
    const act = keysInUse()[key];
    if (!move && !act) return;
    event.preventDefault();
    event.stopPropagation();
    if (move) {
      moveCursor(...move);
      announce(state.prompt);
      return;
    }
    if (!"+=-0".includes(key)) moveCursor(0, 0);
    const found = underCursor();
    if (found) act(found);
  };
  const hasCursor = () => state.view.marked?.[0] === cursor;
  board.canvas.onblur = () => hasCursor() && cancelGesture();
  on(["scene"], () => hasCursor() && !state.view.drag && !state.view.selection && moveCursor(0, 0));
}
