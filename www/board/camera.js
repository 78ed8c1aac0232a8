// Pan and zoom.

import { debounced } from "../model/pending.js";

/** Zoom stops when a cell is this many pixels wide. */
const MAX_CELL_PIXELS = 400;
/** A large graph is drawn in full once the camera has rested this long. */
const STILL_MILLISECONDS = 150;

/**
 * A camera moved by `shift` pixels, after zooming by `factor` about the pixel `about`.
 * @param {{zoom: number, pan: Point}} camera
 * @param {{unit: number, span: Point, centre: Point}} board as `locate` gives it
 * @param {{factor?: number, about?: Point, shift?: Point}} move
 */
export function movedCamera(
  { zoom, pan },
  { unit, span, centre },
  { factor = 1, about = centre, shift = { x: 0, y: 0 } },
) {
  const allowed = Math.max(Math.min(factor, MAX_CELL_PIXELS / unit), 0.5 / zoom);
  const along = (/** @type {"x" | "y"} */ axis) => {
    const pixels = (about[axis] - centre[axis]) * (1 - allowed) + shift[axis];
    return Math.max(-1, Math.min(1, pan[axis] + pixels / (span[axis] * allowed)));
  };
  return { zoom: zoom * allowed, pan: { x: along("x"), y: along("y") } };
}

export class Camera {
  #scheduleRest = debounced(STILL_MILLISECONDS, () => this.#page.viewer.setView({ moving: false }));
  #page;

  /** @param {PageParts<"session" | "viewer" | "board">} page */
  constructor(page) {
    this.#page = page;
  }

  /** @param {Parameters<typeof movedCamera>[2]} move */
  move(move) {
    const { session, viewer, board } = this.#page;
    if (!session.scene || viewer.view.camera) return;
    viewer.setView({ ...movedCamera(viewer.view, board.locate([]), move), moving: true });
    this.#scheduleRest();
  }

  fit() {
    this.#page.viewer.setView({ zoom: 1, pan: { x: 0, y: 0 } });
  }

  /**
   * Brings a vertex or a cell to the middle, close enough to read.
   * @param {number | Cell} what
   */
  centreOn(what) {
    const { viewer, board } = this.#page;
    const { x, y, unit, centre } = board.locate(what);
    if (unit < 20 || viewer.view.zoom > 1)
      this.move({ factor: Math.max(36 / unit, 1), about: { x, y }, shift: { x: centre.x - x, y: centre.y - y } });
  }
}
