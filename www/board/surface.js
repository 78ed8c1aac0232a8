// The board's canvas: painting it, gliding between pictures, and asking what lies where.

import { session } from "../app.js";
import { track } from "../model/pending.js";
import { LARGE } from "../model/solving.js";
import { Surface, tween } from "../views/canvas.js";
import { byId } from "../views/dom.js";
import { changed, on, prefersStillness, setView, view } from "../views/state.js";

const GLIDE_MILLISECONDS = 450;
/** A picture that follows the hand must keep up with it. */
const PREVIEW_GLIDE_MILLISECONDS = 120;

export const board = new Surface(byId("board", HTMLCanvasElement), (context, width, height) => {
  session.scene?.paint(context, "board", view(), width, height);
});

/** Lets the vertices glide to their new places whenever the scene or its result is replaced. */
export function startGliding() {
  let gliding = new AbortController();
  /** @type {Float64Array | undefined} */
  let positions;
  session.on(["beforeScene"], () => {
    const glides = session.summary.vertices <= LARGE && session.isAddressable && !prefersStillness.matches;
    positions = glides ? session.scene?.positions(view(), ...board.size) : undefined;
  });
  session.on(["scene"], () => {
    gliding.abort();
    gliding = new AbortController();
    if (positions) session.scene?.glideFrom(positions);
    const length = session.hasPreview ? PREVIEW_GLIDE_MILLISECONDS : GLIDE_MILLISECONDS;
    tween(positions ? length : 0, (glide) => setView({ glide }), gliding.signal);
  });
}

/**
 * What lies under a point of the board.
 * @param {Point} point
 * @returns {Hit | undefined}
 */
export const hit = ({ x, y }) => session.scene?.hit(view(), ...board.size, x, y);

/**
 * Where a vertex or a cell is on the board's canvas, with the size of a cell and of the whole board.
 * @param {number | Cell} what
 * @returns {import("../wasm/pinlay.js").Location}
 */
export function locate(what) {
  const isVertex = typeof what === "number";
  if (!session.scene) throw new Error("there is no picture yet");
  return session.scene.locate(view(), ...board.size, isVertex ? what : undefined, new Int32Array(isVertex ? [] : what));
}

export function startBoard() {
  on(["scene", "mode", "moment", "view", "tally"], () => board.invalidate());
  // A canvas does not paint itself again when its font arrives.
  track(document.fonts.load("1em Inter", "aα").then(() => changed("mode")));
}
