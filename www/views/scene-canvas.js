// A scene on a canvas, wherever one is shown. It paints the scene, glides from one picture to the next, and tells
// what lies where. The scene is only borrowed: whoever made it frees it.

import { ResponsiveCanvas, tween } from "./canvas.js";

/** @typedef {import("../wasm/pinlay.js").Scene} Scene */
/**
 * @typedef {(scene: Scene, context: CanvasRenderingContext2D, view: View, width: number, height: number) => void}
 *   Painter
 */

/**
 * The vertex or the edge that a click there means.
 * @param {Hit} found
 * @returns {Focus | null}
 */
export function focusOf({ vertex, onDot, edge }) {
  if (edge !== null && !onDot) return { kind: "edge", index: edge };
  return vertex === null ? null : { kind: "vertex", index: vertex };
}

export class SceneCanvas extends ResponsiveCanvas {
  #viewer;
  #scene;
  #view;
  #panel;
  #painter;
  /** How far the vertices have come from the last picture, from 0 to 1. */
  #glide = 1;
  #gliding = new AbortController();

  /**
   * @param {Page["viewer"]} viewer whose theme and wish for stillness it follows
   * @param {HTMLCanvasElement} canvas
   * @param {object} source asked again for every frame
   * @param {() => Scene | undefined} source.scene without one, the canvas is blank
   * @param {() => View} source.view
   * @param {Panel} [source.panel]
   * @param {Painter} [source.painter] for a picture that is not one panel, such as an export
   */
  constructor(viewer, canvas, { scene, view, panel = "board", painter }) {
    super(viewer, canvas, (context, width, height) => this.#paint(context, width, height));
    this.#viewer = viewer;
    this.#scene = scene;
    this.#view = view;
    this.#panel = panel;
    this.#painter = painter;
  }

  /**
   * The view that is painted.
   * @returns {View}
   */
  get view() {
    return { theme: this.#viewer.theme(), ...this.#view(), glide: this.#glide };
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {number} width
   * @param {number} height
   */
  #paint(context, width, height) {
    const scene = this.#scene();
    if (!scene) {
      context.fillStyle = getComputedStyle(document.body).backgroundColor;
      context.fillRect(0, 0, width, height);
    } else if (this.#painter) {
      this.#painter(scene, context, this.view, width, height);
    } else {
      scene.paint(context, this.#panel, this.view, width, height);
    }
  }

  /**
   * What lies under a point of a board.
   * @param {Point} point
   * @param {View} [changes] to ask it of another view than the one painted
   * @returns {Hit | undefined}
   */
  hit({ x, y }, changes) {
    return this.#scene()?.hit({ ...this.view, ...changes }, ...this.size, x, y);
  }

  /**
   * What a point of any panel stands for.
   * @param {Point} point
   * @returns {Focus | null}
   */
  target({ x, y }) {
    return this.#scene()?.target(this.#panel, this.view, ...this.size, x, y) ?? null;
  }

  /**
   * Where a vertex or a cell is on the canvas, with the size of a cell and of the whole board.
   * @param {number | Cell} what
   * @param {View} [changes] to ask it of another view than the one painted
   */
  locate(what, changes) {
    const scene = this.#scene();
    if (!scene) throw new Error("there is no picture yet");
    const view = { ...this.view, ...changes };
    if (typeof what === "number") return scene.locate(view, ...this.size, what, new Int32Array());
    return scene.locate(view, ...this.size, undefined, new Int32Array(what));
  }

  /**
   * The pixels of the vertices. Ask before the scene changes, and give the answer to `glideFrom` after.
   * @param {View} [changes] to ask it of another view than the one painted
   */
  positions(changes) {
    return this.#scene()?.positions({ ...this.view, ...changes }, ...this.size);
  }

  /**
   * Moves the vertices from `positions` to their places in the scene. With no positions, they are there at once.
   * @param {Float64Array | undefined} positions
   * @param {number} milliseconds
   */
  glideFrom(positions, milliseconds) {
    this.finishGlide();
    if (!positions || this.#viewer.prefersStillness) return;
    this.#scene()?.glideFrom(positions);
    this.#gliding = new AbortController();
    tween(milliseconds, (share) => this.#showGlide(share), this.#gliding.signal);
  }

  finishGlide() {
    this.#gliding.abort();
    this.#showGlide(1);
  }

  /** @param {number} share */
  #showGlide(share) {
    this.#glide = share;
    this.invalidate();
  }

  dispose() {
    this.#gliding.abort();
    super.dispose();
  }
}
