// The keyboard on the board: a cell cursor that speaks, and a key for every edit.

import { announce } from "../views/notice.js";
import { addVertex, drop, free, joinTo, pinAt, previewPin, removeVertex, swapPrompt, toggleBlock } from "./edits.js";
import { nearestCell } from "./gestures.js";

/** @type {Record<string, [axis: number, step: number]>} */
const MOVES = {
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  ArrowUp: [1, -1],
  ArrowDown: [1, 1],
  "[": [2, -1],
  "]": [2, 1],
};

/** @typedef {Record<string, (found: Hit) => unknown>} Keys */

export class BoardKeys {
  /** @type {Cell} */
  #cursor = [];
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
      if (!"+=-0".includes(key)) this.#moveCursor(0, 0);
      const found = this.#underCursor();
      if (found) act(found);
    };
    const hasCursor = () => viewer.view.marked?.[0] === this.#cursor;
    board.canvas.onblur = () => hasCursor() && pointer.cancelGesture();
    viewer.on(["scene"], () => hasCursor() && !viewer.view.drag && !viewer.view.selection && this.#moveCursor(0, 0));
  }

  /**
   * What is on the cursor's cell. It is asked of the whole board laid flat, where no cell hides another.
   * @returns {Hit | undefined}
   */
  #underCursor() {
    const { board } = this.#page;
    const flat = { rotation: null, drag: null, zoom: 1, pan: { x: 0, y: 0 } };
    const found = board.hit(board.locate(this.#cursor, flat), flat);
    return found && { ...found, cell: this.#cursor, point: this.#cursor, onBoard: true };
  }

  /** @param {Hit} found */
  #speak({ vertex, blocked }) {
    const { session, viewer } = this.#page;
    const place = this.#cursor.map((coordinate, axis) => `${["column", "row", "layer"][axis] ?? "axis"} ${coordinate}`);
    const contents =
      vertex === null ? "empty" : session.scene?.describe(viewer.fullView(), { kind: "vertex", index: vertex });
    return `${place.join(", ")}: ${blocked ? "blocked" : contents}`;
  }

  /**
   * @param {number} axis
   * @param {number} step
   */
  #moveCursor(axis, step) {
    const { session, viewer, board, camera } = this.#page;
    const { dimension } = session.summary;
    this.#cursor = nearestCell(
      this.#page,
      Array.from({ length: dimension }, (_, index) => (this.#cursor[index] ?? 0) + (index === axis ? step : 0)),
    );
    const { x, y } = board.locate(this.#cursor);
    const [width, height] = board.size;
    if (x < 0 || y < 0 || x > width || y > height) camera.centreOn(this.#cursor);
    const lifted = viewer.view.drag?.[0];
    const found = this.#underCursor();
    const said =
      lifted !== undefined && session.setup.game
        ? swapPrompt(this.#page, lifted, this.#cursor)
        : found && this.#speak(found);
    viewer.setView({ marked: [this.#cursor], drag: lifted === undefined ? null : [lifted, this.#cursor] }, said ?? "");
    if (step !== 0) this.#hasRemoved = false;
    if (step !== 0 && lifted !== undefined) previewPin(this.#page, lifted, this.#cursor);
  }

  /** @param {Hit} found */
  #liftOrDrop(found) {
    const { session, viewer } = this.#page;
    const lifted = viewer.view.drag?.[0];
    if (lifted !== undefined) {
      viewer.setView({ drag: null }, "");
      drop(this.#page, lifted, this.#cursor);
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
      p: (given) => pinAt(this.#page, given),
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
      "+": () => camera.move({ factor: 1.4 }),
      "=": () => camera.move({ factor: 1.4 }),
      "-": () => camera.move({ factor: 1 / 1.4 }),
      0: () => camera.fit(),
    };
  }

  /** @returns {Keys} */
  #keysInUse() {
    const { session, viewer } = this.#page;
    if (viewer.isReadOnly()) return this.#lookingKeys();
    return {
      ...this.#lookingKeys(),
      enter: (found) => this.#liftOrDrop(found),
      ...(!session.setup.game && this.#editingKeys()),
    };
  }
}
