// What a drag on the board can do. Each is told where the pointer goes, and then where it is released.

import { chosenWith, tryChosen } from "../views/choices.js";
import { cellOf, drop, isDrawing, join, nearestCell, pin, previewPin, swapPrompt, tryEdits } from "./edits.js";

/** @typedef {{drag: (point: Point, from: Point) => void, release?: (point: Point) => void}} Drag */

/** A pin is freed only this many pixels or more beyond the board. Nearer, it lands on the nearest cell. */
const FREEING_PIXELS = { mouse: 36, touch: 60 };

/**
 * @param {PageParts<"viewer" | "camera">} page
 * @returns {Drag}
 */
export const panning = ({ viewer, camera }) => ({
  drag(point, from) {
    const { rotation } = viewer.view;
    if (rotation == null) camera.move({ shift: { x: point.x - from.x, y: point.y - from.y } });
    else viewer.setView({ rotation: rotation - (point.x - from.x) / 120 });
  },
});

/**
 * A drag that moves nothing, and says why.
 * @param {PageParts<"viewer">} page
 * @param {string} reason
 * @returns {Drag}
 */
export const refusing = ({ viewer }, reason) => ({ drag: () => viewer.setView({}, reason) });

/**
 * What lies under the pointer while a vertex is in the hand. The first call picks it up.
 * @param {PageParts<"viewer" | "player" | "board">} page
 * @param {number} vertex
 * @param {Hit} start
 * @param {Point} point
 */
function underHand({ viewer, player, board }, vertex, start, point) {
  if (!viewer.view.camera) {
    if (player.isPlaying) player.togglePlay();
    board.pickUp(vertex, start.point);
  }
  return board.hit(point) ?? start;
}

/**
 * Stretches a vertex's edges, and changes nothing.
 * @param {PageParts<"viewer" | "player" | "board">} page
 * @param {number} vertex
 * @param {Hit} start
 * @returns {Drag}
 */
export function pulling(page, vertex, start) {
  const { viewer } = page;
  const advice = viewer.isReadOnly() ? "" : " To pin it elsewhere, drag it with Shift or under Edit.";
  const prompt = `Let go, and it springs back.${advice}`;
  return { drag: (point) => viewer.setView({ drag: [vertex, underHand(page, vertex, start, point).point] }, prompt) };
}

/**
 * Takes a vertex to another cell: as a pin, or for a swap. A release does what was last announced.
 * @param {PageParts<"session" | "viewer" | "player" | "board">} page
 * @param {number} vertex
 * @param {Hit} start
 * @param {{isTouch: boolean, isSwap?: boolean}} how
 * @returns {Drag}
 */
export function carrying(page, vertex, start, { isTouch, isSwap = false }) {
  const { viewer } = page;
  const home = start.pinned || isSwap ? cellOf(page, vertex) : undefined;
  /** A pin that hangs on a string beside the board is not freed just by being touched. */
  let hasReachedBoard = start.onBoard;
  let cell = home;
  let prompt = "";

  const announcement = () => {
    if (isSwap) return cell ? swapPrompt(page, vertex, cell) : "";
    if (!cell && !start.pinned) return "Bring it onto the board to pin it.";
    const refusal = previewPin(page, vertex, cell);
    return (
      refusal ?? (cell ? `Release to pin it to (${cell.join(", ")}). Escape cancels.` : "Release here to free the pin.")
    );
  };
  return {
    drag(point) {
      const found = underHand(page, vertex, start, point);
      const isNear = found.outside * (viewer.view.camera?.unit ?? 0) <= FREEING_PIXELS[isTouch ? "touch" : "mouse"];
      hasReachedBoard ||= found.onBoard || (isNear && found.outside > 0);
      if (!hasReachedBoard) return viewer.setView({ drag: [vertex, found.point] }, "Bring it onto the board.");
      const before = cell;
      cell = isNear ? nearestCell(page, found.cell) : undefined;
      if (!prompt || String(cell) !== String(before)) prompt = announcement();
      viewer.setView({ drag: [vertex, cell ?? found.point], marked: cell ? [cell] : [] }, prompt);
    },
    release() {
      if (String(cell) !== String(home)) drop(page, vertex, cell, isSwap);
    },
  };
}

/**
 * Turns the ring of a sub-cluster, which chooses its shift.
 * @param {PageParts<"session" | "board">} page
 * @param {Extract<Narration["controls"][number], {kind: "tau"}>} control
 * @param {number} grip the place on the ring that was grabbed
 * @returns {Drag}
 */
export function turning(page, control, grip) {
  const { session, board } = page;
  let tau = control.value;
  return {
    drag(point) {
      const target = board.hit(point)?.target;
      if (target?.kind !== "turn") return;
      const before = tau;
      tau = (control.value + target.index - grip + control.size) % control.size;
      if (tau !== before) tryChosen(page, chosenWith(page, control, tau));
    },
    release() {
      if (tau !== control.value) session.choose(chosenWith(page, control, tau));
    },
  };
}

/**
 * @param {PageParts<"session" | "viewer" | "board">} page
 * @param {Hit} start
 * @param {boolean} isRectangle
 * @returns {Drag}
 */
export function painting(page, start, isRectangle) {
  const { viewer, board } = page;
  /** @type {Cell[]} */
  let cells = [start.cell];
  /** @type {(from: Cell, to?: Cell) => Edit} */
  const block = (from, to = from) => ({ kind: "block", from, to, blocked: !start.blocked });
  return {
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
 * Joins a vertex to the one on which it is released. In the drawing, a release anywhere else moves it there.
 * @param {PageParts<"session" | "viewer" | "player" | "board">} page
 * @param {number} vertex
 * @param {Hit} start
 * @returns {Drag}
 */
export function joiningOrMoving(page, vertex, start) {
  const { session, viewer, board } = page;
  const canMove = isDrawing(page);
  /** @type {(() => unknown) | undefined} */
  let announced;
  return {
    drag(point) {
      if (canMove && !viewer.view.camera) board.pickUp(vertex, start.point);
      const found = board.hit(point, { drag: null }) ?? start;
      const { vertex: other } = found;
      if (other !== null && other !== vertex && (found.onDot || !canMove)) {
        announced = () => join(page, vertex, other);
        viewer.setView({ drag: null, band: [vertex, point] }, "Release to join them.");
      } else if (canMove) {
        const cell = nearestCell(page, found.cell);
        const movePin = () => String(cell) === String(cellOf(page, vertex)) || pin(page, vertex, cell);
        announced = start.pinned ? movePin : () => session.moveInDrawing(vertex, found.point);
        viewer.setView(
          { drag: [vertex, start.pinned ? cell : found.point], band: null },
          "Release to move it here, or on another vertex to join them.",
        );
      } else {
        announced = undefined;
        viewer.setView({ band: [vertex, point] }, "Release on another vertex to join them.");
      }
    },
    release: () => announced?.(),
  };
}

/**
 * @param {PageParts<"session" | "viewer" | "board">} page
 * @returns {Drag}
 */
export function resizing(page) {
  const { viewer, board } = page;
  const sidesAt = (/** @type {Point} */ point) =>
    (board.hit(point)?.cell ?? []).map((coordinate) => Math.max(coordinate + 1, 1));
  return {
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
