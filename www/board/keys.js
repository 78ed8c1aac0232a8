// The keyboard on the board: a cell cursor that speaks, and a key for every edit.

import { session } from "../app.js";
import { announce } from "../views/notice.js";
import { board, hit, locate } from "../views/panels.js";
import { setView, state, view } from "../views/state.js";
import { centreOn, fit, moveCamera } from "./camera.js";
import { drop, free, joinTo, pinAt, swapPrompt, tryEdits } from "./edits.js";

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

/** @param {Hit} found */
function speak({ vertex, blocked }) {
  const place = cursor
    .map((coordinate, axis) => `${["column", "row", "layer"][axis] ?? "axis"} ${coordinate}`)
    .join(", ");
  const contents = vertex === null ? "empty" : session.scene?.describe(view(), { kind: "vertex", index: vertex });
  return `${place}: ${blocked ? "blocked" : contents}`;
}

/**
 * @param {number} axis
 * @param {number} step
 */
function moveCursor(axis, step) {
  const sides = session.summary.board;
  const within = (/** @type {number} */ coordinate, /** @type {number} */ axis) =>
    sides ? Math.max(0, Math.min(sides[axis] - 1, coordinate)) : coordinate;
  cursor = Array.from({ length: session.summary.dimension }, (_, index) =>
    within((cursor[index] ?? 0) + (index === axis ? step : 0), index),
  );
  const { x, y } = locate(cursor);
  const [width, height] = board.size;
  if (x < 0 || y < 0 || x > width || y > height) centreOn(cursor);
  const lifted = state.view.drag?.[0];
  const found = hit(locate(cursor));
  const said = lifted !== undefined && session.work.game ? swapPrompt(lifted, cursor) : found ? speak(found) : "";
  setView({ marked: [cursor], drag: lifted === undefined ? null : [lifted, cursor] }, said);
  return said;
}

/** @param {Hit} found */
function liftOrDrop(found) {
  const lifted = state.view.drag?.[0];
  if (lifted !== undefined) {
    setView({ drag: null }, "");
    drop(lifted, found);
  } else if (found.vertex !== null) {
    setView({ drag: [found.vertex, cursor] }, "Lifted. Arrows move it, Enter drops it, Escape cancels.");
    announce(state.prompt);
  }
}

/** @type {Record<string, (found: Hit) => unknown>} */
const EDITS = {
  p: pinAt,
  b: ({ cell, blocked }) => tryEdits({ kind: "block", from: cell, to: cell, blocked: !blocked }),
  v: () => tryEdits({ kind: "addVertex" }),
  e: ({ vertex }) => vertex !== null && joinTo(vertex),
  delete: ({ vertex, pinned }) =>
    vertex !== null && (pinned ? free(vertex) : state.tool === "graph" && tryEdits({ kind: "removeVertex", vertex })),
};

/** @type {Record<string, (found: Hit) => unknown>} */
const ALWAYS = {
  enter: liftOrDrop,
  s: ({ vertex }) => setView({ selection: vertex === null ? null : { kind: "vertex", index: vertex } }),
  "+": () => moveCamera({ factor: 1.4 }),
  "=": () => moveCamera({ factor: 1.4 }),
  "-": () => moveCamera({ factor: 1 / 1.4 }),
  0: fit,
};

export function startBoardKeys() {
  board.canvas.onkeydown = (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey || !session.scene) return;
    const key = event.key.toLowerCase().replace("backspace", "delete");
    const move = MOVES[event.key];
    const act = ALWAYS[key] ?? (session.work.game ? undefined : EDITS[key]);
    if (!move && !act) return;
    event.preventDefault();
    event.stopPropagation();
    if (move) return announce(moveCursor(...move));
    if (!"+=-0".includes(key)) moveCursor(0, 0);
    const found = hit(locate(cursor));
    if (found) act?.(found);
  };
  board.canvas.onblur = () => state.view.marked?.[0] === cursor && setView({ marked: [] }, "");
}
