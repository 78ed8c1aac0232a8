// The keyboard on the board: a cell cursor that speaks, and a key for every edit.

import { announce } from "../views/notice.js";
import { FLAT } from "./board.js";
import {
  addVertex,
  cellOf,
  drop,
  free,
  isDrawing,
  joinTo,
  nearestCell,
  pinAt,
  previewPin,
  removeVertex,
  swapPrompt,
  toggleBlock,
} from "./edits.js";

/** @type {Record<string, [axis: number, step: number]>} */
const MOVES = {
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  ArrowUp: [1, -1],
  ArrowDown: [1, 1],
  "[": [2, -1],
  "]": [2, 1],
};

/** @typedef {Record<string, (found: Hit, event: KeyboardEvent) => unknown>} Keys */

export class BoardKeys {
  /** @type {Cell} */
  #cursor = [];
  /**
   * The vertex that the cursor is on. In a sketch a cell may hold several, and one on a string has no cell.
   * @type {number | null}
   */
  #vertex = null;
  /** Whether that vertex is away from the cursor's cell. */
  #isAway = false;
  /** After a removal another vertex takes the cell, so Delete waits until the cursor has moved. */
  #hasRemoved = false;
  #page;

  /** @param {PageParts<"session" | "viewer" | "player" | "board" | "camera" | "pointer">} page */
  constructor(page) {
    this.#page = page;
    const { session, viewer, board, pointer } = page;
    board.canvas.onkeydown = (event) => {
      if (event.ctrlKey || event.metaKey || event.altKey || !session.scene) return;
      const key = event.key.toLowerCase().replace("backspace", "delete");
      // In Present the arrows are the clicker's, even after a click on the board.
      const move = viewer.isReadOnly() ? undefined : MOVES[event.key];
      const act = this.#keysInUse()[key];
      if (!move && !act) return;
      event.preventDefault();
      event.stopPropagation();
      if (move) {
        this.#moveCursor(...move);
        announce(viewer.prompt);
        return;
      }
      if (!"+=-0n".includes(key)) this.#moveCursor(0, 0);
      const found = this.#underCursor();
      if (found) act(found, event);
    };
    board.canvas.onblur = () => {
      if (!this.#isShown()) return;
      pointer.cancelGesture();
      viewer.setView({ hover: null });
    };
    session.on(["renumber", "open"], () => this.#leaveVertex());
    viewer.on(["scene"], () => {
      if (this.#isShown() && !viewer.view.drag && !viewer.view.selection) this.#moveCursor(0, 0);
    });
  }

  #isShown() {
    return this.#page.viewer.view.marked?.[0] === this.#cursor;
  }

  #leaveVertex() {
    this.#vertex = null;
    this.#isAway = false;
  }

  /**
   * The view in which the cursor's questions are asked.
   * @returns {View}
   */
  #flat() {
    return { ...FLAT, marked: [this.#cursor] };
  }

  /**
   * What is on the cursor's cell.
   * @returns {Hit | undefined}
   */
  #underCursor() {
    const { board } = this.#page;
    const vertex = this.#vertex;
    // With that vertex alone in the hand and far from any other, the answer is about it.
    const aside = {
      ...this.#flat(),
      drag: vertex === null ? null : /** @type {View["drag"]} */ ([vertex, [-1e4, -1e4]]),
    };
    const pinned = vertex !== null && Boolean(board.hit(board.locate(vertex, aside), aside)?.pinned);
    const found = board.hit(board.locate(this.#cursor, this.#flat()), this.#flat());
    return found && { ...found, vertex, pinned, cell: this.#cursor, point: this.#cursor, onBoard: true };
  }

  /** The vertices that are drawn in the cursor's cell, or above it in a row, from left to right. */
  #verticesHere() {
    const { session, board } = this.#page;
    const flat = this.#flat();
    const centre = board.locate(this.#cursor, flat);
    const found = board.hit(centre, flat);
    if (!found?.onBoard) return [];
    const own = found.vertex !== null && (found.canPull || found.pinned) ? [found.vertex] : [];
    if (found.canPull) return own;
    const pixels = board.positions(flat) ?? new Float64Array();
    const isHere = (/** @type {number} */ vertex) => {
      const point = { x: pixels[2 * vertex], y: pixels[2 * vertex + 1] };
      const right = Math.round((point.x - centre.x) / centre.unit);
      const down = Math.round((point.y - centre.y) / centre.unit);
      if (right !== 0) return false;
      return session.summary.dimension === 1 ? down <= 0 : down === 0 && board.hit(point, flat)?.onBoard;
    };
    const drawn = Array.from({ length: pixels.length / 2 }, (_, vertex) => vertex).filter(isHere);
    return [...new Set([...own, ...drawn])].sort((first, second) => pixels[2 * first] - pixels[2 * second]);
  }

  /** @param {boolean} isBlocked */
  #speak(isBlocked) {
    const { session, viewer } = this.#page;
    const place = this.#cursor.map((coordinate, axis) => `${["column", "row", "layer"][axis] ?? "axis"} ${coordinate}`);
    const vertex =
      this.#vertex !== null && session.scene?.describe(viewer.fullView(), { kind: "vertex", index: this.#vertex });
    if (vertex && this.#isAway) return vertex;
    return `${place.join(", ")}: ${vertex || (isBlocked ? "blocked" : "empty")}`;
  }

  /**
   * Left and right go through the vertices that share a cell before they leave it.
   * @param {number} axis
   * @param {number} step 0 to look again at where it is
   */
  #moveCursor(axis, step) {
    const { session, viewer } = this.#page;
    const lifted = viewer.view.drag?.[0];
    const cellAt = (/** @type {number} */ offset) =>
      nearestCell(
        this.#page,
        Array.from(
          { length: session.summary.dimension },
          (_, index) => (this.#cursor[index] ?? 0) + (index === axis ? offset : 0),
        ),
      );
    this.#cursor = cellAt(0);
    if (step !== 0 || !this.#isAway) {
      const here = this.#verticesHere();
      const place = here.indexOf(this.#vertex ?? -1);
      const neighbour = axis === 0 && place >= 0 && lifted === undefined ? here[place + step] : undefined;
      const next = neighbour === undefined ? cellAt(step) : this.#cursor;
      const stays = String(next) === String(this.#cursor);
      this.#cursor = next;
      const entered = () => this.#verticesHere().at(axis === 0 && step < 0 ? -1 : 0);
      this.#vertex = neighbour ?? (stays && place >= 0 ? this.#vertex : entered()) ?? null;
      this.#isAway = false;
    }
    if (step !== 0) this.#hasRemoved = false;
    this.#showCursor();
    if (step !== 0 && lifted !== undefined && !isDrawing(this.#page)) previewPin(this.#page, lifted, this.#cursor);
  }

  /**
   * Goes to the next vertex or the one before, wherever it is drawn.
   * @param {1 | -1} step
   */
  #moveToVertex(step) {
    const { session, viewer, board } = this.#page;
    if (viewer.view.drag) return;
    const { vertices, dimension } = session.summary;
    const vertex = ((this.#vertex ?? (step > 0 ? -1 : 0)) + step + vertices) % vertices;
    this.#cursor = nearestCell(
      this.#page,
      Array.from({ length: dimension }, (_, axis) => this.#cursor[axis] ?? 0),
    );
    const found = board.hit(board.locate(vertex, this.#flat()), this.#flat());
    this.#vertex = vertex;
    this.#hasRemoved = false;
    if (found?.onBoard) this.#cursor = found.cell;
    else if (this.#underCursor()?.pinned) this.#cursor = cellOf(this.#page, vertex);
    this.#isAway = !found?.onBoard;
    this.#showCursor();
    announce(viewer.prompt);
  }

  #showCursor() {
    const { session, viewer, board, camera } = this.#page;
    const lifted = viewer.view.drag?.[0];
    const said =
      lifted !== undefined && session.setup.game
        ? swapPrompt(this.#page, lifted, this.#cursor)
        : this.#speak(Boolean(this.#underCursor()?.blocked));
    /** @type {View} */
    const parts = {
      marked: [this.#cursor],
      drag: lifted === undefined ? null : [lifted, this.#cursor],
      hover: lifted === undefined && this.#vertex !== null ? { kind: "vertex", index: this.#vertex } : null,
    };
    // A picture with no board gives way when the cursor first shows.
    if (viewer.view.marked?.length) viewer.setView(parts, said);
    else board.glideTo(parts, said);
    const { x, y } = board.locate(this.#cursor);
    const [width, height] = board.size;
    if (x < 0 || y < 0 || x > width || y > height) camera.centreOn(this.#cursor);
  }

  /** @param {Hit} found */
  #liftOrDrop(found) {
    const { session, viewer } = this.#page;
    const lifted = viewer.view.drag?.[0];
    if (lifted !== undefined) {
      this.#vertex = lifted;
      const staysFree = isDrawing(this.#page) && !session.setup.game && !this.#underCursor()?.pinned;
      viewer.setView({ drag: null }, "");
      if (staysFree) session.moveInDrawing(lifted, this.#cursor);
      else drop(this.#page, lifted, this.#cursor);
      session.cancelPreview();
    } else if (found.vertex !== null) {
      viewer.setView({ drag: [found.vertex, this.#cursor] }, "Lifted. Arrows move it, Enter drops it, Escape cancels.");
      announce(viewer.prompt);
    }
  }

  /** @param {Hit} found */
  #freeOrRemove({ vertex, pinned }) {
    const { session, viewer } = this.#page;
    if (vertex === null || this.#hasRemoved || session.isStale) return;
    if (pinned) return free(this.#page, vertex);
    if (viewer.tool !== "graph") return;
    this.#hasRemoved = true;
    removeVertex(this.#page, vertex);
  }

  /** @returns {Keys} */
  #editingKeys() {
    return {
      p: (given) => pinAt(this.#page, this.#isAway ? { ...given, homeOf: null } : given),
      b: (given) => toggleBlock(this.#page, given),
      v: ({ point }) => addVertex(this.#page, point),
      e: ({ vertex }) => vertex !== null && joinTo(this.#page, vertex),
      delete: (given) => this.#freeOrRemove(given),
    };
  }

  /** @returns {Keys} */
  #lookingKeys() {
    const { viewer, camera } = this.#page;
    return {
      s: ({ vertex }) => viewer.setView({ selection: vertex === null ? null : { kind: "vertex", index: vertex } }),
      n: (_, { shiftKey }) => this.#moveToVertex(shiftKey ? -1 : 1),
      "+": () => camera.move({ factor: 1.4 }),
      "=": () => camera.move({ factor: 1.4 }),
      "-": () => camera.move({ factor: 1 / 1.4 }),
      0: () => camera.fit(),
    };
  }

  /** @returns {Keys} */
  #keysInUse() {
    const { viewer } = this.#page;
    if (viewer.isReadOnly()) return this.#lookingKeys();
    return {
      ...this.#lookingKeys(),
      enter: (found) => this.#liftOrDrop(found),
      ...(!viewer.isPlacingByHand() && this.#editingKeys()),
    };
  }
}
