// What a press on the board does, for each tool. A gesture is a tap, or a drag that ends or is cancelled.

import { session } from "../app.js";
import { setView, showsResult, state } from "../views/state.js";
import { moveCamera } from "./camera.js";
import {
  addVertex,
  drop,
  editWeight,
  join,
  joinTo,
  pinAt,
  previewPin,
  swapPrompt,
  toggleBlock,
  tryEdits,
} from "./edits.js";
import { hit, locate } from "./surface.js";

/** @typedef {{tap: () => void, drag: (point: Point, from: Point) => void, release?: (point: Point) => void}} Gesture */

/** A pin is freed only this many pixels or more beyond the board. Nearer, it lands on the nearest cell. */
const FREEING_PIXELS = { mouse: 36, touch: 60 };

/**
 * @param {Hit} found
 * @returns {Focus | null}
 */
export function focusOf({ vertex, onDot, edge }) {
  if (edge !== null && !onDot) return { kind: "edge", index: edge };
  return vertex === null ? null : { kind: "vertex", index: vertex };
}

/**
 * @param {() => void} tap
 * @returns {Gesture}
 */
function panning(tap) {
  const drag = (/** @type {Point} */ point, /** @type {Point} */ from) => {
    const { rotation } = state.view;
    if (rotation == null) moveCamera({ shift: { x: point.x - from.x, y: point.y - from.y } });
    else setView({ rotation: rotation - (point.x - from.x) / 120 });
  };
  return { tap, drag };
}

/**
 * @param {number} vertex
 * @param {Hit} start
 * @param {boolean} isTouch
 * @param {() => void} tap
 * @returns {Gesture}
 */
function carrying(vertex, start, isTouch, tap) {
  /** @param {Point} point */
  const cellUnder = (point) => {
    const { cell, outside } = hit(point) ?? start;
    if (outside * locate([]).unit > FREEING_PIXELS[isTouch ? "touch" : "mouse"]) return undefined;
    return nearestCell(cell);
  };
  let previewed = String(start.pinned && start.cell);
  return {
    tap,
    drag(point) {
      const cell = cellUnder(point);
      const pinPrompt = cell
        ? `Release to pin it to (${cell.join(", ")}). Escape cancels.`
        : "Release here to free the pin.";
      const prompt = session.work.game ? cell && swapPrompt(vertex, cell) : pinPrompt;
      setView(
        { drag: [vertex, cell ?? (hit(point) ?? start).cell], marked: cell ? [cell] : [], hover: null },
        prompt ?? "",
      );
      // The lattice has no edges for the camera to hold on to, so a new picture would move it under the hand.
      if (String(cell) !== previewed && session.summary.board) previewPin(vertex, cell);
      previewed = String(cell);
    },
    release(point) {
      const cell = cellUnder(point);
      const staysPut = String(cell) === String(start.cell) && (start.pinned || session.work.game);
      if (!staysPut && (cell || start.pinned)) drop(vertex, cell);
    },
  };
}

/**
 * The cell of the board that is nearest to any cell.
 * @param {Cell} cell
 */
export function nearestCell(cell) {
  const sides = session.summary.board;
  return sides ? cell.map((coordinate, axis) => Math.max(0, Math.min(sides[axis] - 1, coordinate))) : cell;
}

/**
 * @param {Hit} start
 * @param {boolean} isRectangle
 * @returns {Gesture}
 */
function painting(start, isRectangle) {
  /** @type {Cell[]} */
  let cells = [start.cell];
  /** @type {(from: Cell, to?: Cell) => Edit} */
  const block = (from, to = from) => ({ kind: "block", from, to, blocked: !start.blocked });
  return {
    tap: () => toggleBlock(start),
    drag(point, from) {
      // A quick stroke is followed in small steps, so that it skips no cell.
      const steps = isRectangle ? 1 : Math.min(Math.ceil(Math.hypot(point.x - from.x, point.y - from.y) / 8), 20);
      for (let step = 1; step <= steps; step++) {
        const found = hit({
          x: from.x + ((point.x - from.x) * step) / steps,
          y: from.y + ((point.y - from.y) * step) / steps,
        });
        if (found?.onBoard && isRectangle) cells = [start.cell, found.cell];
        else if (found?.onBoard && !cells.some((cell) => String(cell) === String(found.cell)))
          cells = [...cells, found.cell];
      }
      setView(isRectangle ? { span: [cells[0], cells.at(-1) ?? cells[0]] } : { marked: cells });
    },
    release: () => tryEdits(isRectangle ? [block(cells[0], cells.at(-1))] : cells.map((cell) => block(cell))),
  };
}

/**
 * @param {number} vertex
 * @returns {Gesture}
 */
function joining(vertex) {
  return {
    tap: () => joinTo(vertex),
    drag: (point) => setView({ band: [vertex, point] }, "Release on another vertex to join them."),
    release(point) {
      const other = hit(point)?.vertex;
      if (other != null && other !== vertex) join(vertex, other);
    },
  };
}

/** @returns {Gesture} */
function resizing() {
  const sidesAt = (/** @type {Point} */ point) =>
    (hit(point)?.cell ?? []).map((coordinate) => Math.max(coordinate + 1, 1));
  return {
    tap: () => setView({}, "Drag this corner to resize the board, or use Settings."),
    drag(point) {
      const sides = sidesAt(point);
      setView({ span: [sides.map(() => 0), sides.map((side) => side - 1)] }, `Release for a ${sides.join("×")} board.`);
    },
    release: (point) => tryEdits([{ kind: "board", board: sidesAt(point).join("x") }]),
  };
}

/**
 * In the game, one tap chooses a vertex and the next says where it goes.
 * @param {Hit} found
 */
function tapInGame(found) {
  const { selection } = state.view;
  setView({ selection: selection || found.vertex === null ? null : { kind: "vertex", index: found.vertex } });
  if (selection?.kind === "vertex" && selection.index !== found.vertex) drop(selection.index, found.cell);
}

/**
 * With the tools out, a click on the very middle of a cell means the cell, even if an edge passes through it.
 * @param {Hit} found
 */
const isMidCell = ({ cell, point }) => state.isEditing && cell.every((at, axis) => Math.abs(point[axis] - at) < 0.2);

/**
 * @param {Hit} found
 * @param {PointerEvent} event
 * @param {boolean} canEdit
 * @returns {Gesture}
 */
export function gestureFor(found, event, canEdit) {
  const { vertex, onDot, edge, pinned } = found;
  const isTouch = event.pointerType === "touch";
  const select = () => setView({ selection: focusOf(found) });
  if (found.onMinimap) return panning(() => {});
  if (!canEdit || state.view.tally || state.view.rotation != null || event.button === 1) return panning(select);
  if (session.work.game) {
    if (!showsResult()) return panning(select);
    return vertex === null || pinned
      ? panning(() => tapInGame(found))
      : carrying(vertex, found, isTouch, () => tapInGame(found));
  }
  if (found.onHandle) return resizing();
  switch (state.tool) {
    case "pin":
      return vertex !== null && (pinned || onDot)
        ? carrying(vertex, found, isTouch, () => pinAt(found))
        : panning(() => (edge !== null && state.place === "explore" && !isMidCell(found) ? select() : pinAt(found)));
    case "block":
      return found.onBoard ? painting(found, event.shiftKey) : panning(() => {});
    case "graph":
      if (vertex !== null && onDot) return joining(vertex);
      return panning(() => (edge === null ? found.onBoard && addVertex(found.point) : editWeight(edge)));
    default:
      return panning(select);
  }
}
