// The board and its three linked views. Pointing in one lights the others.

import { session } from "../app.js";
import { LARGE } from "../model/solving.js";
import { Surface, tween } from "./canvas.js";
import { byId } from "./dom.js";
import { on, prefersStillness, setView, view } from "./state.js";

/** Above this many vertices, side views wait for each beat's end, which leaves the frame's time to the board. */
const MOST_WITH_MOVING_SIDES = 300;
const GLIDE_MILLISECONDS = 450;

/** @param {Panel} panel */
function surface(panel) {
  return new Surface(byId(panel, HTMLCanvasElement), (context, width, height) => {
    session.scene?.paint(context, panel, view(), width, height);
  });
}

export const board = surface("board");
/** @type {[Panel, Surface][]} */
const sides = /** @type {const} */ (["strip", "structure", "chart"]).map((panel) => [panel, surface(panel)]);

/** Lets the vertices glide to their new places whenever the scene or its result is replaced. */
export function startGliding() {
  let gliding = new AbortController();
  /** @type {Float64Array | undefined} */
  let positions;
  session.on(["beforeScene"], () => {
    const glides = session.summary.vertices <= LARGE && !prefersStillness.matches;
    positions = glides ? session.scene?.positions(view(), ...board.size) : undefined;
  });
  session.on(["scene"], () => {
    gliding.abort();
    gliding = new AbortController();
    if (positions) session.scene?.glideFrom(positions);
    tween(positions ? GLIDE_MILLISECONDS : 0, (glide) => setView({ glide }), gliding.signal);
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

/**
 * @param {Panel} panel
 * @param {Surface} side
 */
function link(panel, side) {
  /**
   * @param {PointerEvent} event
   * @returns {Focus | null}
   */
  const target = (event) => {
    const { x, y } = side.pointOf(event);
    return session.scene?.target(panel, view(), ...side.size, x, y) ?? null;
  };
  /** For a drag of the ring: the place grabbed, less the turn at that time. */
  let grip = 0;
  const turn = (/** @type {Focus} */ { index }) => {
    const places = session.scene?.runLength(view()) ?? 1;
    setView({ tau: panel === "structure" ? (((index - grip) % places) + places) % places : index });
  };
  side.canvas.onpointerdown = (event) => {
    const focus = target(event);
    if (focus?.kind !== "turn") return setView({ selection: focus });
    grip = focus.index - (session.scene?.tau(view()) ?? 0);
    turn(focus);
  };
  side.canvas.onpointermove = (event) => {
    const focus = target(event);
    side.canvas.style.cursor = focus ? "pointer" : "";
    if (focus?.kind !== "turn") setView({ hover: event.pointerType === "touch" ? null : focus });
    else if (event.buttons) turn(focus);
  };
  side.canvas.onpointerleave = () => setView({ hover: null });
}

export function startPanels() {
  sides.forEach(([panel, side]) => link(panel, side));
  let drawn = "";
  const refresh = (/** @type {boolean} */ isNew) => {
    board.invalidate();
    // The camera and the pointers are the board's alone.
    const { stage, time = 0, hover, selection, tau, theme } = view();
    const shown = JSON.stringify([
      stage,
      session.summary.vertices > MOST_WITH_MOVING_SIDES ? Math.ceil(time) : time,
      Number.isInteger(time),
      hover,
      selection,
      tau,
      theme,
    ]);
    if (isNew || shown !== drawn) sides.forEach(([, side]) => side.invalidate());
    drawn = shown;
  };
  on(["scene", "mode"], () => refresh(true));
  on(["moment", "view"], () => refresh(false));
}
