// What a press on the board does, for each tool. A gesture is a tap, or a drag that ends or is cancelled.

import { focusOf } from "../views/scene-canvas.js";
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

/** @typedef {{tap: () => void, drag: (point: Point, from: Point) => void, release?: (point: Point) => void}} Gesture */

/** A pin is freed only this many pixels or more beyond the board. Nearer, it lands on the nearest cell. */
const FREEING_PIXELS = { mouse: 36, touch: 60 };

/**
 * @param {PageParts<"viewer" | "camera">} page
 * @param {() => void} tap
 * @returns {Gesture}
 */
function panning({ viewer, camera }, tap) {
  const drag = (/** @type {Point} */ point, /** @type {Point} */ from) => {
    const { rotation } = viewer.view;
    if (rotation == null) camera.move({ shift: { x: point.x - from.x, y: point.y - from.y } });
    else viewer.setView({ rotation: rotation - (point.x - from.x) / 120 });
  };
  return { tap, drag };
}

/**
 * @param {PageParts<"session" | "viewer" | "board">} page
 * @param {number} vertex
 * @param {Hit} start
 * @param {boolean} isTouch
 * @param {() => void} tap
 * @returns {Gesture}
 */
function carrying(page, vertex, start, isTouch, tap) {
  const { session, viewer, board } = page;
  /** @param {Point} point */
  const cellUnder = (point) => {
    const { cell, outside } = board.hit(point) ?? start;
    if (outside * board.locate([]).unit > FREEING_PIXELS[isTouch ? "touch" : "mouse"]) return undefined;
    return nearestCell(page, cell);
  };
  let previewed = String(start.pinned && start.cell);
  return {
    tap,
    drag(point) {
      const cell = cellUnder(point);
      const pinPrompt = cell
        ? `Release to pin it to (${cell.join(", ")}). Escape cancels.`
        : "Release here to free the pin.";
      const prompt = session.setup.game ? cell && swapPrompt(page, vertex, cell) : pinPrompt;
      viewer.setView(
        { drag: [vertex, cell ?? (board.hit(point) ?? start).cell], marked: cell ? [cell] : [], hover: null },
        prompt ?? "",
      );
      // The lattice has no edges for the camera to hold on to, so a new picture would move it under the hand.
      if (String(cell) !== previewed && session.summary.board) previewPin(page, vertex, cell);
      previewed = String(cell);
    },
    release(point) {
      const cell = cellUnder(point);
      const staysPut = String(cell) === String(start.cell) && (start.pinned || session.setup.game);
      if (!staysPut && (cell || start.pinned)) drop(page, vertex, cell);
    },
  };
}

/**
 * The cell of the board that is nearest to any cell.
 * @param {PageParts<"session">} page
 * @param {Cell} cell
 */
export function nearestCell({ session }, cell) {
  const sides = session.summary.board;
  return sides ? cell.map((coordinate, axis) => Math.max(0, Math.min(sides[axis] - 1, coordinate))) : cell;
}

/**
 * @param {PageParts<"session" | "viewer" | "board">} page
 * @param {Hit} start
 * @param {boolean} isRectangle
 * @returns {Gesture}
 */
function painting(page, start, isRectangle) {
  const { viewer, board } = page;
  /** @type {Cell[]} */
  let cells = [start.cell];
  /** @type {(from: Cell, to?: Cell) => Edit} */
  const block = (from, to = from) => ({ kind: "block", from, to, blocked: !start.blocked });
  return {
    tap: () => toggleBlock(page, start),
    drag(point, from) {
      // A quick stroke is followed in small steps, so that it skips no cell.
      const steps = isRectangle ? 1 : Math.min(Math.ceil(Math.hypot(point.x - from.x, point.y - from.y) / 8), 20);
      for (let step = 1; step <= steps; step++) {
        const found = board.hit({
          x: from.x + ((point.x - from.x) * step) / steps,
          y: from.y + ((point.y - from.y) * step) / steps,
        });
        if (found?.onBoard && isRectangle) cells = [start.cell, found.cell];
        else if (found?.onBoard && !cells.some((cell) => String(cell) === String(found.cell)))
          cells = [...cells, found.cell];
      }
      viewer.setView(isRectangle ? { span: [cells[0], cells.at(-1) ?? cells[0]] } : { marked: cells });
    },
    release: () => tryEdits(page, isRectangle ? [block(cells[0], cells.at(-1))] : cells.map((cell) => block(cell))),
  };
}

/**
 * @param {PageParts<"session" | "viewer" | "board">} page
 * @param {number} vertex
 * @returns {Gesture}
 */
function joining(page, vertex) {
  const { viewer, board } = page;
  return {
    tap: () => joinTo(page, vertex),
    drag: (point) => viewer.setView({ band: [vertex, point] }, "Release on another vertex to join them."),
    release(point) {
      const other = board.hit(point)?.vertex;
      if (other != null && other !== vertex) join(page, vertex, other);
    },
  };
}

/**
 * @param {PageParts<"session" | "viewer" | "board">} page
 * @returns {Gesture}
 */
function resizing(page) {
  const { viewer, board } = page;
  const sidesAt = (/** @type {Point} */ point) =>
    (board.hit(point)?.cell ?? []).map((coordinate) => Math.max(coordinate + 1, 1));
  return {
    tap: () => viewer.setView({}, "Drag this corner to resize the board, or use Settings."),
    drag(point) {
      const sides = sidesAt(point);
      viewer.setView(
        { span: [sides.map(() => 0), sides.map((side) => side - 1)] },
        `Release for a ${sides.join("×")} board.`,
      );
    },
    release: (point) => tryEdits(page, [{ kind: "board", board: sidesAt(point).join("x") }]),
  };
}

/**
 * In the game, one tap chooses a vertex and the next says where it goes.
 * @param {PageParts<"session" | "viewer">} page
 * @param {Hit} found
 */
function tapInGame(page, found) {
  const { viewer } = page;
  const { selection } = viewer.view;
  viewer.setView({ selection: selection || found.vertex === null ? null : { kind: "vertex", index: found.vertex } });
  if (selection?.kind === "vertex" && selection.index !== found.vertex) drop(page, selection.index, found.cell);
}

/**
 * With the tools out, a click on the very middle of a cell means the cell, even if an edge passes through it.
 * @param {PageParts<"viewer">} page
 * @param {Hit} found
 */
const isMidCell = ({ viewer }, { cell, point }) =>
  viewer.isEditing && cell.every((at, axis) => Math.abs(point[axis] - at) < 0.2);

/**
 * @param {PageParts<"session" | "viewer" | "player" | "board" | "camera">} page
 * @param {Hit} found
 * @param {PointerEvent} event
 * @param {boolean} canEdit
 * @returns {Gesture}
 */
export function gestureFor(page, found, event, canEdit) {
  const { session, viewer } = page;
  const { vertex, onDot, edge, pinned } = found;
  const isTouch = event.pointerType === "touch";
  const select = () => viewer.setView({ selection: focusOf(found) });
  if (found.onMinimap) return panning(page, () => {});
  if (!canEdit || viewer.view.tally || viewer.view.rotation != null || event.button === 1) return panning(page, select);
  if (session.setup.game) {
    if (!viewer.showsResult()) return panning(page, select);
    return vertex === null || pinned
      ? panning(page, () => tapInGame(page, found))
      : carrying(page, vertex, found, isTouch, () => tapInGame(page, found));
  }
  if (found.onHandle) return resizing(page);
  switch (viewer.tool) {
    case "pin":
      return vertex !== null && (pinned || onDot)
        ? carrying(page, vertex, found, isTouch, () => pinAt(page, found))
        : panning(page, () =>
            edge !== null && viewer.place === "explore" && !isMidCell(page, found) ? select() : pinAt(page, found),
          );
    case "block":
      return found.onBoard ? painting(page, found, event.shiftKey) : panning(page, () => {});
    case "graph":
      if (vertex !== null && onDot) return joining(page, vertex);
      return panning(page, () =>
        edge === null ? found.onBoard && addVertex(page, found.point) : editWeight(page, edge),
      );
    default:
      return panning(page, select);
  }
}
