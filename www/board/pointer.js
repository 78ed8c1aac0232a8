// Mouse, pen and touch on the board: telling taps from drags, pinches and long presses.

import { button, element } from "../views/dom.js";
import { focusOf } from "../views/scene-canvas.js";
import { free, removeVertex, swapPrompt, toggleBlock } from "./edits.js";
import { canPull, gestureFor, pieceAt, ringAt } from "./gestures.js";

const DRAG_PIXELS = 6;
const LONG_PRESS_MILLISECONDS = 550;

/**
 * @param {PageParts<"session" | "viewer">} page
 * @param {Hit} found
 * @param {PointerEvent | MouseEvent} event
 */
function showMenu(page, found, { clientX, clientY }) {
  const { viewer } = page;
  const { vertex, pinned, blocked, onBoard, onMinimap } = found;
  if (onMinimap) return;
  const actions = {
    "Free this pin": vertex !== null && pinned && (() => free(page, vertex)),
    "Select this vertex": vertex !== null && (() => viewer.setView({ selection: { kind: "vertex", index: vertex } })),
    "Remove this vertex": vertex !== null && (() => removeVertex(page, vertex)),
    [blocked ? "Unblock this cell" : "Block this cell"]: onBoard && !pinned && (() => toggleBlock(page, found)),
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
  viewer.on(["setup", "moment", "mode"], close, closed.signal);
  menu.showPopover();
  menu.style.left = `${Math.min(clientX + 12, innerWidth - menu.offsetWidth - 4)}px`;
  menu.style.top = `${Math.min(clientY + 12, innerHeight - menu.offsetHeight - 4)}px`;
  // It closes on the next press elsewhere, not on the end of the one that opened it.
  const { signal } = closed;
  addEventListener("pointerdown", (event) => event.composedPath().includes(menu) || close(), { signal, capture: true });
  addEventListener("keydown", (event) => event.key === "Escape" && close(), { signal });
}

/**
 * @param {PageParts<"camera">} page
 * @param {Point} point
 * @param {Point} from
 * @param {Point} other
 */
function pinch({ camera }, point, from, other) {
  const apart = (/** @type {Point} */ { x, y }) => Math.max(Math.hypot(x - other.x, y - other.y), 1);
  const about = { x: (from.x + other.x) / 2, y: (from.y + other.y) / 2 };
  camera.move({
    factor: apart(point) / apart(from),
    about,
    shift: { x: (point.x - from.x) / 2, y: (point.y - from.y) / 2 },
  });
}

/**
 * @param {PageParts<"session" | "viewer" | "board">} page
 * @param {Point} point
 */
function hover(page, point) {
  const { session, viewer, board } = page;
  const found = board.hit(point);
  if (!found) return;
  const { selection } = viewer.view;
  const isSwap = viewer.isPlacingByHand() && selection?.kind === "vertex" && found.vertex !== selection.index;
  const canCarry = viewer.isReadOnly()
    ? false
    : viewer.isPlacingByHand()
      ? found.vertex !== null && !found.pinned
      : viewer.tool === "pin" && found.pinned;
  const canGrab = canCarry || ringAt(page, found) || (found.onDot && canPull(page, found));
  const piece = pieceAt(page, found);
  // In Solve an edge has nothing to tell, unless it leads to a net.
  const leadsOn = viewer.place === "explore" || (session.summary.nets > 0 && viewer.look.edges);
  const wantsEdges = viewer.tool !== "block" && leadsOn && !viewer.isPlacingByHand();
  const isTile = viewer.place === "solve" && session.summary.nets > 0 && found.vertex !== null;
  const pointed = found.onDot || wantsEdges ? focusOf(found) : isTile ? focusOf({ ...found, edge: null }) : null;
  board.canvas.style.cursor = found.onHandle ? "nwse-resize" : canGrab ? "grab" : piece ? "pointer" : "";
  const hovered = piece && !found.onDot ? piece : pointed;
  viewer.setView({ hover: hovered }, isSwap ? swapPrompt(page, selection.index, found.cell) : viewer.prompt);
}

export class Pointer {
  /** @type {Map<number, Point>} */
  #pointers = new Map();
  /** @type {{gesture: import("./gestures.js").Gesture, start: Point, isDrag: boolean} | undefined} */
  #press;
  #longPress = 0;
  /** Whether a vertex that was set down is being kept there until the picture of that edit comes. */
  #isAwaitingPicture = false;
  #page;

  /** @param {PageParts<"session" | "viewer" | "player" | "board" | "camera">} page */
  constructor(page) {
    this.#page = page;
    const { session, viewer, board, camera } = page;
    const { canvas } = board;
    const canEdit = () => !viewer.isReadOnly() && session.isSceneEditable;
    session.on(["renumber"], () => this.cancelGesture());
    viewer.on(["interrupt"], () => this.cancelGesture());

    canvas.onpointerdown = (event) => {
      const point = board.pointOf(event);
      const found = board.hit(point);
      this.cancelGesture();
      if (!found || event.button === 2) return;
      canvas.setPointerCapture(event.pointerId);
      this.#pointers.set(event.pointerId, point);
      if (this.#pointers.size > 1) return;
      this.#press = { gesture: gestureFor(page, found, event, canEdit()), start: point, isDrag: false };
      if (event.pointerType === "touch" && canEdit() && !viewer.isPlacingByHand()) {
        this.#longPress = setTimeout(() => {
          this.cancelGesture();
          showMenu(page, found, event);
        }, LONG_PRESS_MILLISECONDS);
      }
    };

    canvas.onpointermove = (event) => {
      const point = board.pointOf(event);
      const from = this.#pointers.get(event.pointerId);
      if (!from) return event.pointerType === "touch" ? undefined : hover(page, point);
      const other = [...this.#pointers].find(([id]) => id !== event.pointerId)?.[1];
      const press = this.#press;
      if (other) pinch(page, point, from, other);
      else if (press) {
        const distance = Math.hypot(point.x - press.start.x, point.y - press.start.y);
        if (!press.isDrag && distance < DRAG_PIXELS) return;
        clearTimeout(this.#longPress);
        press.isDrag = true;
        press.gesture.drag(point, from);
      }
      this.#pointers.set(event.pointerId, point);
    };

    canvas.onpointerup = (event) => {
      this.#pointers.delete(event.pointerId);
      const ended = this.#press;
      if (!ended) return;
      const { setup } = session;
      this.#press = undefined;
      clearTimeout(this.#longPress);
      if (ended.isDrag) ended.gesture.release?.(board.pointOf(event));
      else ended.gesture.tap?.();
      // If that made an edit, its preview stays until its own run has a picture.
      session.cancelPreview();
      this.#isAwaitingPicture = session.setup !== setup && session.isStale && Boolean(viewer.view.drag);
      if (this.#isAwaitingPicture) viewer.setView({ marked: [] });
      else if (ended.isDrag) this.#endGesture();
    };
    viewer.on(["scene", "moment"], () => this.#isAwaitingPicture && this.#endGesture());
    // The browser follows a touch with a click, which would land on whatever the tap has just opened.
    canvas.addEventListener("touchend", (event) => event.cancelable && event.preventDefault());

    canvas.onpointercancel = (event) => {
      this.#pointers.delete(event.pointerId);
      this.cancelGesture();
    };
    canvas.onpointerleave = () => viewer.setView({ hover: null });

    canvas.oncontextmenu = (event) => {
      event.preventDefault();
      const found = board.hit(board.pointOf(event));
      if (!found || found.onMinimap || !canEdit() || viewer.isPlacingByHand() || this.#pointers.size > 0) return;
      if (found.pinned && found.vertex !== null) free(page, found.vertex);
      else showMenu(page, found, event);
    };

    const onWheel = (/** @type {WheelEvent} */ event) => {
      // An embedded page takes the wheel only once it has been clicked.
      if (viewer.isEmbedded && !document.hasFocus()) return;
      event.preventDefault();
      camera.move({ factor: Math.exp(-event.deltaY * (event.deltaMode ? 0.05 : 0.002)), about: board.pointOf(event) });
    };
    canvas.addEventListener("wheel", onWheel, { passive: false });
  }

  /** Drops whatever is in the hand. Tells whether there was anything. */
  cancelGesture() {
    this.#page.session.cancelPreview();
    return this.#endGesture();
  }

  #endGesture() {
    const { viewer, board } = this.#page;
    const { drag, camera, marked } = viewer.view;
    const wasActive = Boolean(this.#press ?? drag);
    this.#press = undefined;
    this.#isAwaitingPicture = false;
    clearTimeout(this.#longPress);
    const emptyHand = { drag: null, camera: null, band: null, span: null, marked: [] };
    if (drag || camera || marked?.length) board.glideTo(emptyHand, "");
    else viewer.setView(emptyHand, "");
    return wasActive;
  }
}
