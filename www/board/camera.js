// Pan and zoom.

import { session } from "../app.js";
import { beginTask } from "../model/pending.js";
import { setView, state } from "../views/state.js";
import { locate } from "./surface.js";

/** Zoom stops when a cell is this many pixels wide. */
const LARGEST_CELL = 400;
/** A large graph is drawn in full once the camera has rested this long. */
const STILL_MILLISECONDS = 150;

let stillness = 0;
let finishMoving = () => {};

/**
 * A camera moved by `shift` pixels, after zooming by `factor` about the pixel `about`.
 * @param {{zoom: number, pan: Point}} camera
 * @param {{unit: number, span: Point, centre: Point}} board as `locate` gives it
 * @param {{factor?: number, about?: Point, shift?: Point}} move
 */
export function moved({ zoom, pan }, { unit, span, centre }, { factor = 1, about = centre, shift = { x: 0, y: 0 } }) {
  const allowed = Math.max(Math.min(factor, LARGEST_CELL / unit), 0.5 / zoom);
  const along = (/** @type {"x" | "y"} */ axis) => {
    const pixels = (about[axis] - centre[axis]) * (1 - allowed) + shift[axis];
    return Math.max(-1, Math.min(1, pan[axis] + pixels / (span[axis] * allowed)));
  };
  return { zoom: zoom * allowed, pan: { x: along("x"), y: along("y") } };
}

/** @param {Parameters<typeof moved>[2]} move */
export function moveCamera(move) {
  if (!session.scene) return;
  setView({ ...moved(state.view, locate([]), move), moving: true });
  clearTimeout(stillness);
  finishMoving();
  finishMoving = beginTask();
  stillness = setTimeout(() => {
    setView({ moving: false });
    finishMoving();
  }, STILL_MILLISECONDS);
}

export const fit = () => setView({ zoom: 1, pan: { x: 0, y: 0 } });

/**
 * Brings a vertex or a cell to the middle, close enough to read.
 * @param {number | Cell} what
 */
export function centreOn(what) {
  const { x, y, unit, centre } = locate(what);
  if (unit < 20 || state.view.zoom > 1)
    moveCamera({ factor: Math.max(36 / unit, 1), about: { x, y }, shift: { x: centre.x - x, y: centre.y - y } });
}
