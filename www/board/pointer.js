// Mouse, pen and touch on the board: telling taps from drags, pinches and long presses.

import { session } from "../app.js";
import { button, element } from "../views/dom.js";
import { isReadOnly, on, setView, state } from "../views/state.js";
import { moveCamera } from "./camera.js";
import { free, removeVertex, swapPrompt, toggleBlock } from "./edits.js";
import { focusOf, gestureFor } from "./gestures.js";
import { board, hit } from "./surface.js";

const DRAG_PIXELS = 6;
const LONG_PRESS_MILLISECONDS = 550;

/** @type {Map<number, Point>} */
const pointers = new Map();
/** @type {{gesture: import("./gestures.js").Gesture, start: Point, isDrag: boolean} | undefined} */
let press;
let longPress = 0;

/** Drops whatever is in the hand. Tells whether there was anything. */
export function cancelGesture() {
  session.cancelPreview();
  return endGesture();
}

function endGesture() {
  const wasActive = Boolean(press ?? state.view.drag);
  press = undefined;
  clearTimeout(longPress);
  setView({ drag: null, band: null, span: null, marked: [] }, "");
  return wasActive;
}

/**
 * @param {Hit} found
 * @param {PointerEvent | MouseEvent} event
 */
function showMenu(found, { clientX, clientY }) {
  const { vertex, pinned, blocked, onBoard, onMinimap } = found;
  if (onMinimap) return;
  const actions = {
    "Free this pin": vertex !== null && pinned && (() => free(vertex)),
    "Select this vertex": vertex !== null && (() => setView({ selection: { kind: "vertex", index: vertex } })),
    "Remove this vertex": vertex !== null && (() => removeVertex(vertex)),
    [blocked ? "Unblock this cell" : "Block this cell"]: onBoard && !pinned && (() => toggleBlock(found)),
  };
  const entries = Object.entries(actions).flatMap(([label, act]) =>
    act
      ? [
          button(label, () => {
            close();
            act();
          }),
        ]
      : [],
  );
  /** @type {HTMLElement} */
  const menu = element("div", { className: "popup", popover: "manual" }, ...entries);
  if (entries.length === 0) return;
  document.body.append(menu);
  // It speaks of the picture that it was opened on.
  const closed = new AbortController();
  const close = () => {
    closed.abort();
    menu.remove();
  };
  on(["work", "moment", "mode"], close, closed.signal);
  menu.showPopover();
  menu.style.left = `${Math.min(clientX + 12, innerWidth - menu.offsetWidth - 4)}px`;
  menu.style.top = `${Math.min(clientY + 12, innerHeight - menu.offsetHeight - 4)}px`;
  // It closes on the next press elsewhere, not on the end of the one that opened it.
  const { signal } = closed;
  addEventListener("pointerdown", (event) => event.composedPath().includes(menu) || close(), { signal, capture: true });
  addEventListener("keydown", (event) => event.key === "Escape" && close(), { signal });
}

/**
 * @param {Point} point
 * @param {Point} from
 * @param {Point} other
 */
function pinch(point, from, other) {
  const apart = (/** @type {Point} */ { x, y }) => Math.max(Math.hypot(x - other.x, y - other.y), 1);
  const about = { x: (from.x + other.x) / 2, y: (from.y + other.y) / 2 };
  moveCamera({
    factor: apart(point) / apart(from),
    about,
    shift: { x: (point.x - from.x) / 2, y: (point.y - from.y) / 2 },
  });
}

/** @param {Point} point */
function hover(point) {
  const found = hit(point);
  if (!found) return;
  const { selection } = state.view;
  const isSwap = session.work.game && selection?.kind === "vertex" && found.vertex !== selection.index;
  const canCarry = isReadOnly()
    ? false
    : session.work.game
      ? found.vertex !== null && !found.pinned
      : state.tool === "pin" && found.pinned;
  // In Solve an edge has nothing to tell, unless it leads to a net.
  const leadsOn = state.place === "explore" || (session.summary.nets > 0 && state.look.edges);
  const wantsEdges = state.tool !== "block" && leadsOn && !session.work.game;
  const isTile = state.place === "solve" && session.summary.nets > 0 && found.vertex !== null;
  const pointed = found.onDot || wantsEdges ? focusOf(found) : isTile ? focusOf({ ...found, edge: null }) : null;
  board.canvas.style.cursor = found.onHandle ? "nwse-resize" : canCarry ? "grab" : "";
  setView({ hover: pointed }, isSwap ? swapPrompt(selection.index, found.cell) : state.prompt);
}

/** @param {boolean} isEmbedded whether the page only shows, and takes the wheel only once clicked */
export function startPointer(isEmbedded) {
  const { canvas } = board;
  const canEdit = () => !isReadOnly() && session.isAddressable;
  session.on(["renumber"], cancelGesture);

  canvas.onpointerdown = (event) => {
    const point = board.pointOf(event);
    const found = hit(point);
    cancelGesture();
    if (!found || event.button === 2) return;
    canvas.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, point);
    if (pointers.size > 1) return;
    press = { gesture: gestureFor(found, event, canEdit()), start: point, isDrag: false };
    if (event.pointerType === "touch" && canEdit() && !session.work.game) {
      longPress = setTimeout(() => {
        cancelGesture();
        showMenu(found, event);
      }, LONG_PRESS_MILLISECONDS);
    }
  };

  canvas.onpointermove = (event) => {
    const point = board.pointOf(event);
    const from = pointers.get(event.pointerId);
    if (!from) return event.pointerType === "touch" ? undefined : hover(point);
    const other = [...pointers].find(([id]) => id !== event.pointerId)?.[1];
    if (other) pinch(point, from, other);
    else if (press && !press.isDrag && Math.hypot(point.x - press.start.x, point.y - press.start.y) < DRAG_PIXELS)
      return;
    else if (press) {
      clearTimeout(longPress);
      press.isDrag = true;
      press.gesture.drag(point, from);
    }
    pointers.set(event.pointerId, point);
  };

  canvas.onpointerup = (event) => {
    pointers.delete(event.pointerId);
    const ended = press;
    const { drag } = state.view;
    if (!ended) return;
    endGesture();
    if (ended.isDrag) ended.gesture.release?.(board.pointOf(event));
    else ended.gesture.tap();
    // If that made an edit, its preview stays until its own run has a picture.
    session.cancelPreview();
    // A pin that was set down stays there until the new picture comes.
    if (session.isStale && drag) setView({ drag });
  };
  on(["scene"], () => press || !state.view.drag || state.prompt || setView({ drag: null }));

  canvas.onpointercancel = (event) => {
    pointers.delete(event.pointerId);
    cancelGesture();
  };
  canvas.onpointerleave = () => setView({ hover: null });

  canvas.oncontextmenu = (event) => {
    event.preventDefault();
    const found = hit(board.pointOf(event));
    if (!found || found.onMinimap || !canEdit() || session.work.game || pointers.size > 0) return;
    if (found.pinned && found.vertex !== null) free(found.vertex);
    else showMenu(found, event);
  };

  const onWheel = (/** @type {WheelEvent} */ event) => {
    if (isEmbedded && !document.hasFocus()) return;
    event.preventDefault();
    moveCamera({ factor: Math.exp(-event.deltaY * (event.deltaMode ? 0.05 : 0.002)), about: board.pointOf(event) });
  };
  canvas.addEventListener("wheel", onWheel, { passive: false });
}
